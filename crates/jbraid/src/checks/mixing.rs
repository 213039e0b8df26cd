//! Hashes and bit mixing, where arithmetic is meant to wrap.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use jbraid_classes::Arithmetic::{Add, And, Mul, Or, Shl, Sub, Ushr, Xor};
use jbraid_classes::{Code, Constant, Instruction, Kind, MemberRef, Method, MethodId, Type};

use super::flow::Flow;

/// In the name of a method, a field or a variable.
const WORDS: [&str; 6] = ["hash", "hashcode", "checksum", "crc", "digest", "seed"];
/// With a sum after it, as in `31 * h + c`.
const SMALL_FACTORS: [i64; 3] = [31, 33, 37];
const LEAST_LARGE_FACTOR: u64 = 1 << 16;
const LEAST_LARGE_SUMMAND: u64 = 1 << 28;
/// In the names of the methods of `Integer` and `Long` that take a number for its bits.
const ON_BITS: [&str; 9] =
    ["Unsigned", "rotate", "reverse", "Bit", "bit", "numberOf", "Hex", "Octal", "Binary"];

/// The methods that are named for a hash, and those outside the public API that only they call.
pub fn hashers<'m>(methods: impl Iterator<Item = (&'m Method, Code)>) -> BTreeSet<MethodId> {
    let (mut hashers, mut helpers) = (BTreeSet::new(), Vec::new());
    // The class is left out, since a call may name any subclass or supertype.
    let mut callers = BTreeMap::<(Arc<str>, Arc<str>), BTreeSet<MethodId>>::new();
    for (method, code) in methods {
        if names_hash(&method.name) {
            hashers.insert(method.id);
        } else if !method.is_public() && !method.is_protected() {
            helpers.push(method);
        }
        for callee in code.instructions.iter().flat_map(callees) {
            let key = (callee.name.clone(), callee.descriptor.clone());
            callers.entry(key).or_default().insert(method.id);
        }
    }
    loop {
        let serves_hashers = |method: &mut &Method| {
            callers.get(&(method.name.clone(), method.descriptor.clone())).is_some_and(|all| {
                all.iter().any(|it| *it != method.id)
                    && all.iter().all(|it| *it == method.id || hashers.contains(it))
            })
        };
        let found: Vec<MethodId> = helpers.extract_if(.., serves_hashers).map(|it| it.id).collect();
        if found.is_empty() {
            return hashers;
        }
        hashers.extend(found);
    }
}

/// For each instruction, whether it takes its operands for their bits.
pub fn mixers(flow: &Flow) -> Vec<bool> {
    let mut is_mixed = vec![false; flow.makers.len()];
    for index in flow.indices() {
        if let (Instruction::Load(_, slot), [variable]) =
            (flow.instruction(index), &flow.operands[index][..])
        {
            is_mixed[*variable] |= flow.name_at(index, *slot).is_some_and(names_hash);
        }
    }
    flow.spread(&mut is_mixed, |index, is_mixed| {
        starts_mixing(flow, index)
            || keeps_low_bits(flow.instruction(index))
                && flow.operands[index].iter().any(|it| is_mixed[*it])
    });
    let mixes = |index: usize| match flow.instruction(index) {
        Instruction::Arithmetic(_, And | Or | Xor | Shl | Ushr) => true,
        Instruction::Convert(_, Type::Byte | Type::Char | Type::Short) => true,
        Instruction::PutField(field) | Instruction::PutStatic(field) => names_hash(&field.name),
        Instruction::Invoke(_, method) => takes_bits(method),
        Instruction::Store(..) => flow.results[index].is_some_and(|it| is_mixed[it]),
        other => {
            keeps_low_bits(other)
                && (starts_mixing(flow, index)
                    || flow.operands[index].iter().any(|it| is_mixed[*it]))
        }
    };
    flow.indices().map(mixes).collect()
}

fn starts_mixing(flow: &Flow, index: usize) -> bool {
    let mut constants = flow.operands[index].iter().filter_map(|it| flow.constant(*it));
    let is_summed = || {
        let mut takers = flow.results[index].iter().flat_map(|it| &flow.takers[*it]);
        takers.any(|it| matches!(flow.instruction(*it), Instruction::Arithmetic(_, Add | Xor)))
    };
    match flow.instruction(index) {
        Instruction::Arithmetic(_, Xor | Shl) => true,
        Instruction::Arithmetic(_, Mul) => constants.any(|it| {
            looks_random(it, LEAST_LARGE_FACTOR) || SMALL_FACTORS.contains(&it) && is_summed()
        }),
        // Adding the least value turns an unsigned comparison into a signed one.
        Instruction::Arithmetic(kind, Add | Sub) => {
            let least = if *kind == Kind::Int { i32::MIN.into() } else { i64::MIN };
            constants.any(|it| looks_random(it, LEAST_LARGE_SUMMAND) || it == least)
        }
        Instruction::GetField(field) | Instruction::GetStatic(field) => names_hash(&field.name),
        Instruction::Invoke(_, method) => gives_bits(method),
        _ => false,
    }
}

/// Odd and large, but neither a limit nor a round amount or one below that.
fn looks_random(constant: i64, least: u64) -> bool {
    let size = constant.unsigned_abs();
    size >= least
        && size % 2 == 1
        && !size.is_multiple_of(25)
        && !(size + 1).is_multiple_of(100)
        && !(size + 1).is_power_of_two()
}

fn keeps_low_bits(instruction: &Instruction) -> bool {
    use Instruction::{Arithmetic, Convert, Increment, Load, Negate, Store};
    matches!(instruction, Arithmetic(_, Add | Sub | Mul) | Negate(_) | Increment(..))
        || matches!(instruction, Load(..) | Store(..) | Convert(_, Type::Int | Type::Long))
}

fn takes_bits(method: &MemberRef) -> bool {
    names_hash(&method.name)
        || is_of_numbers(method) && ON_BITS.iter().any(|it| method.name.contains(it))
        || is_of_random(method) && &*method.name == "<init>"
}

/// Only the difference of two readings of `nanoTime` means anything, even where it wraps.
fn gives_bits(method: &MemberRef) -> bool {
    let name = &*method.name;
    names_hash(name)
        || is_of_numbers(method) && (name.starts_with("rotate") || name.starts_with("reverse"))
        || is_of_random(method) && matches!(&*method.descriptor, "()I" | "()J")
        || (&*method.class, name) == ("java/lang/System", "nanoTime")
}

fn is_of_numbers(method: &MemberRef) -> bool {
    matches!(&*method.class, "java/lang/Integer" | "java/lang/Long")
}

fn is_of_random(method: &MemberRef) -> bool {
    method.class.starts_with("java/") && method.class.contains("Random")
}

/// By whole words, so that `hashtags` is none.
fn names_hash(name: &str) -> bool {
    let (mut spaced, mut is_after_lower) = (String::new(), false);
    for letter in name.chars() {
        spaced.extend((letter.is_uppercase() && is_after_lower).then_some(' '));
        spaced.push(letter.to_ascii_lowercase());
        is_after_lower = letter.is_lowercase();
    }
    spaced.split(|it: char| !it.is_alphabetic()).any(|it| WORDS.contains(&it))
}

fn callees(instruction: &Instruction) -> Vec<&MemberRef> {
    match instruction {
        Instruction::Invoke(_, method) => vec![method],
        Instruction::InvokeDynamic(site) => (site.bootstrap.arguments.iter())
            .filter_map(|it| match it {
                Constant::MethodHandle(handle) => Some(&handle.member),
                _ => None,
            })
            .collect(),
        _ => Vec::new(),
    }
}
