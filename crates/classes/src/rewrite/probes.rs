//! Puts straight code in front of any of a method's instructions, to watch what it computes.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::class_file::{ClassFile, words};
use super::pool::{METHOD, Pool, STRING};
use super::shift::Insertion;
use crate::{Kind, MemberRef};

const SIPUSH: u8 = 0x11;
const LDC_W: u8 = 0x13;
const ILOAD: u8 = 0x15;
const ISTORE: u8 = 0x36;
const DUP: u8 = 0x59;
const DUP2: u8 = 0x5c;
const INVOKESTATIC: u8 = 0xb8;
const WIDE: u8 = 0xc4;

/// No probe may add more slots to the stack.
const MOST_STACK: u16 = 6;

/// One instruction of a probe.
#[derive(Clone, Debug, PartialEq)]
pub enum Probe {
    Load(Kind, u16),
    Store(Kind, u16),
    Short(i16),
    Text(String),
    Dup,
    Dup2,
    CallStatic(MemberRef),
}

/// What is added to one method.
#[derive(Default)]
pub struct Probes {
    /// By the index of the instruction that they come before. A jump to it leads to them.
    pub before: BTreeMap<u32, Vec<Probe>>,
    /// What runs once, ahead of all else.
    pub start: Vec<Probe>,
    /// How many int variables follow the method's own. They start as 0. The two slots after them
    /// keep a value within one probe.
    pub ints: u16,
}

/// The method must have code, with `max_locals` variables.
pub fn add_probes(
    bytes: &[u8],
    method: &MemberRef,
    max_locals: u16,
    probes: &Probes,
) -> Option<Vec<u8>> {
    let mut file = ClassFile::read(bytes)?;
    let end = max_locals.checked_add(probes.ints)?;
    let zeroes = (max_locals..end).flat_map(|it| [Probe::Short(0), Probe::Store(Kind::Int, it)]);
    let start: Vec<Probe> = zeroes.chain(probes.start.clone()).collect();
    let mut callees = FxHashMap::default();
    let mut encode_all = |probes: &[Probe]| {
        let encoded = probes.iter().map(|it| encode(&mut file.pool, &mut callees, it));
        Some(encoded.collect::<Option<Vec<_>>>()?.concat())
    };
    let insertion = Insertion {
        code: encode_all(&start)?,
        before: (probes.before.iter())
            .map(|(index, probes)| Some((*index, encode_all(probes)?)))
            .collect::<Option<_>>()?,
        stack: MOST_STACK,
        locals: end.checked_add(2)?,
        variables: Vec::new(),
        ints: probes.ints,
        target: None,
    };
    file.insert(method, insertion)?;
    Some(file.write())
}

fn encode(
    pool: &mut Pool,
    callees: &mut FxHashMap<MemberRef, u16>,
    probe: &Probe,
) -> Option<Vec<u8>> {
    // Loads and stores come in the order of the kinds.
    let access = |first: u8, kind: Kind, slot: u16| match u8::try_from(slot) {
        Ok(slot) => Some(vec![first + kind as u8, slot]),
        Err(_) => Some([vec![WIDE, first + kind as u8], words(&[slot])].concat()),
    };
    let (opcode, operand) = match probe {
        Probe::Load(kind, slot) => return access(ILOAD, *kind, *slot),
        Probe::Store(kind, slot) => return access(ISTORE, *kind, *slot),
        Probe::Dup => return Some(vec![DUP]),
        Probe::Dup2 => return Some(vec![DUP2]),
        Probe::Short(value) => (SIPUSH, *value as u16),
        Probe::Text(text) => (LDC_W, pool.add_named(STRING, text)?),
        Probe::CallStatic(method) => {
            if !callees.contains_key(method) {
                callees.insert(method.clone(), pool.add_member(METHOD, method)?);
            }
            (INVOKESTATIC, callees[method])
        }
    };
    Some([vec![opcode], words(&[operand])].concat())
}
