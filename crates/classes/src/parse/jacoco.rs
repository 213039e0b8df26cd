//! Classes that JaCoCo has instrumented offline, read as they were before.
//!
//! Each method starts by fetching an array of probes from JaCoCo's runtime into a variable of its
//! own, and sets an element wherever it passes. Nothing else reads the array. So the engine gets the
//! code without these steps, and a JVM gets a runtime that does nothing but make the array.

use crate::{Code, Constant, Element, Instruction, InvokeKind, Kind, MemberRef};

/// The name goes on with a hash that differs between releases.
const RUNTIME_START: &str = "org/jacoco/agent/rt/internal";
const RUNTIME_END: &str = "/Offline";
const GET_PROBES: (&str, &str) = ("getProbes", "(JLjava/lang/String;I)[Z");
const INITIALIZER: &str = "$jacocoInit";
const PROBES: &str = "$jacocoData";
const PROBE_LENGTH: usize = 4;

/// The runtime that a class file names.
pub(crate) fn runtime_in(bytes: &[u8]) -> Option<&str> {
    let start = RUNTIME_START.as_bytes();
    let mut starts =
        (2..bytes.len()).filter(|&at| bytes[at] == start[0] && bytes[at..].starts_with(start));
    starts.find_map(|at| {
        let length = u16::from_be_bytes([bytes[at - 2], bytes[at - 1]]);
        str::from_utf8(bytes[at..].get(..length.into())?).ok().filter(|it| is_runtime(it))
    })
}

fn is_runtime(class: &str) -> bool {
    let hash = class.strip_prefix(RUNTIME_START).and_then(|it| it.strip_suffix(RUNTIME_END));
    hash.is_some_and(|it| it.chars().all(|it| it == '_' || it.is_ascii_alphanumeric()))
}

/// Leaves the code as it is unless probes are all that use the array. No instruction moves, so the
/// stack map stays true. `is_generated` tells whether a method is the class's own and synthetic,
/// which no source can declare.
pub(crate) fn remove_probes(code: &mut Code, is_generated: impl FnOnce(&MemberRef) -> bool) {
    // The overflow check sets its own variables first.
    let sets_int = |it: &&[Instruction]| {
        matches!(it, [Instruction::Constant(Constant::Int(0)), Instruction::Store(Kind::Int, _)])
    };
    let start = 2 * code.instructions.chunks(2).take_while(sets_int).count();
    let Some(length) = fetch_length(&code.instructions[start..], is_generated) else { return };
    let fetch = start + length;
    let Some(&Instruction::Store(Kind::Reference, array)) = code.instructions.get(fetch) else {
        return;
    };
    let mut is_removed = vec![false; code.instructions.len()];
    is_removed[start..fetch].fill(true);
    for at in fetch + 1..code.instructions.len() {
        use Instruction::{ArrayStore, Constant as Push, Load, Store};
        match code.instructions[at..] {
            [
                Load(Kind::Reference, slot),
                Push(Constant::Int(_)),
                Push(Constant::Int(1)),
                ArrayStore(Element::ByteOrBoolean),
                ..,
            ] if slot == array => is_removed[at..at + PROBE_LENGTH].fill(true),
            [Load(_, slot) | Store(_, slot), ..] if slot == array => return,
            _ => {}
        }
    }
    for (instruction, _) in code.instructions.iter_mut().zip(is_removed).filter(|it| it.1) {
        *instruction = Instruction::Nop;
    }
    code.instructions[fetch - 1] = Instruction::Null;
}

/// How many instructions at the start put the array on the stack. Their form depends on the
/// version of the class file, and on whether it is an interface.
fn fetch_length(
    code: &[Instruction],
    is_generated: impl FnOnce(&MemberRef) -> bool,
) -> Option<usize> {
    use Instruction::{CheckCast, Constant as Push, Dup, Invoke, PutStatic};
    match code {
        [Invoke(InvokeKind::Static, method), ..] => {
            (&*method.name == INITIALIZER && is_generated(method)).then_some(1)
        }
        [Push(Constant::Dynamic(constant)), CheckCast(_), ..] => (&*constant.name == PROBES
            && is_generated(&constant.bootstrap.method.member))
        .then_some(2),
        [Push(_), Push(_), Push(_), Invoke(InvokeKind::Static, method), rest @ ..]
            if is_runtime(&method.class) && (&*method.name, &*method.descriptor) == GET_PROBES =>
        {
            Some(if matches!(rest, [Dup, PutStatic(it), ..] if &*it.name == PROBES) {
                6
            } else {
                4
            })
        }
        _ => None,
    }
}

/// A public class with the one method `getProbes(id, name, count) { return new boolean[count]; }`.
pub(crate) fn stand_in(name: &str) -> Vec<u8> {
    const MAGIC_AND_JAVA_5: [u8; 8] = [0xCA, 0xFE, 0xBA, 0xBE, 0, 0, 0, 49];
    const UTF8: u8 = 1;
    const CLASS: u8 = 7;
    const ILOAD_3_NEWARRAY_BOOLEAN_ARETURN: [u16; 2] = [0x1DBC, 0x04B0];
    let mut file = MAGIC_AND_JAVA_5.to_vec();
    file.extend(8_u16.to_be_bytes());
    for text in [name, "java/lang/Object", GET_PROBES.0, GET_PROBES.1, "Code"] {
        file.push(UTF8);
        file.extend((text.len() as u16).to_be_bytes());
        file.extend(text.bytes());
    }
    file.extend([CLASS, 0, 1, CLASS, 0, 2]);
    let rest: [&[u16]; 5] = [
        // Flags, this class, its superclass, and the counts of interfaces, fields and methods.
        &[crate::flags::PUBLIC, 6, 7, 0, 0, 1],
        // The method's flags, name and descriptor, and its one attribute.
        &[crate::flags::PUBLIC | crate::flags::STATIC, 3, 4, 1],
        // That attribute's name and length, the stack, the variables, and the length of the code.
        &[5, 0, 16, 1, 4, 0, 4],
        &ILOAD_3_NEWARRAY_BOOLEAN_ARETURN,
        // No handlers, and no attributes of the code or the class.
        &[0, 0, 0],
    ];
    file.extend(rest.concat().into_iter().flat_map(u16::to_be_bytes));
    file
}
