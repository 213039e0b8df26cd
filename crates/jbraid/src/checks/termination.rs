//! The probes at which a state can be seen to repeat.

use std::collections::BTreeMap;

use jbraid_classes::rewrite::Probe;
use jbraid_classes::{Classes, Code, Instruction, InvokeKind, Kind, MemberRef, Method, flags};

use super::flow::{Flow, targets};

const REPEATS: &str = "jbraid/checks/Repeats";
/// The starts of the names of classes through which a thread hears from others.
const OF_THREADS: [&str; 2] = ["java/lang/Thread", "java/util/concurrent/"];

#[derive(Clone, Copy)]
pub enum Place {
    /// The start of a method that calls itself.
    Start(usize),
    /// Where a jump back leads.
    Loop(usize),
}

impl Place {
    pub fn index(self) -> usize {
        match self {
            Place::Start(index) | Place::Loop(index) => index,
        }
    }
}

/// A loop that may be waiting for another thread is left out. With one thread it would never end.
pub fn places(classes: &Classes, method: &Method, code: &Code) -> Vec<Place> {
    let mut loops = BTreeMap::new();
    for (index, instruction) in code.instructions.iter().enumerate() {
        loops.extend(
            targets(instruction).into_iter().filter(|it| *it <= index).map(|it| (it, index)),
        );
    }
    loops.retain(|header, last| {
        !code.instructions[*header..=*last].iter().any(|it| may_wait(classes, method, it))
    });
    let is_own_call = |instruction: &Instruction| {
        matches!(instruction, Instruction::Invoke(kind, callee)
            if (&callee.name, &callee.descriptor) == (&method.name, &method.descriptor)
                && (matches!(kind, InvokeKind::Virtual | InvokeKind::Interface)
                    || callee.class == classes.class(method.class).name))
    };
    let start = code.instructions.iter().any(is_own_call).then(|| Place::Start(start_of(code)));
    loops.into_keys().map(Place::Loop).chain(start).collect()
}

/// It shows a JVM the live numbers and their names. A replay names the place that it watches.
pub fn probe(classes: &Classes, method: &Method, flow: &Flow, place: Place) -> Vec<Probe> {
    let call = |name, descriptor| Probe::CallStatic(MemberRef::new(REPEATS, name, descriptor));
    let (index, mut probe, mut names) = (place.index(), Vec::new(), Vec::new());
    for (slot, kind) in flow.live_at(index) {
        let descriptor = match kind {
            Kind::Long => "(J)V",
            Kind::Float => "(F)V",
            Kind::Double => "(D)V",
            _ => "(I)V",
        };
        probe.extend([Probe::Load(kind, slot), call("note", descriptor)]);
        names.push(flow.name_at(index, slot).map_or(format!("variable {slot}"), str::to_owned));
    }
    let class = classes.class(method.class).java_name();
    let name = if matches!(place, Place::Start(_)) { "atCall" } else { "atLoop" };
    probe.extend([
        Probe::Text(place_name(&class, &method.name, flow.code.lines[index])),
        Probe::Text(names.join(";")),
        call(name, "(Ljava/lang/String;Ljava/lang/String;)V"),
    ]);
    probe
}

/// Line 0 is an unknown one.
pub fn place_name(class: &str, method: &str, line: u32) -> String {
    format!("{class}.{method}:{line}").escape_default().to_string()
}

/// Past what is left of JaCoCo's prologue, which is recognized only at the very start.
fn start_of(code: &Code) -> usize {
    let skipped = code.instructions.iter().take_while(|it| **it == Instruction::Nop).count();
    match code.instructions[skipped..] {
        [Instruction::Null, Instruction::Store(..), _, ..] => skipped + 2,
        _ => 0,
    }
}

fn may_wait(classes: &Classes, from: &Method, instruction: &Instruction) -> bool {
    let is_volatile = |field, is_static| {
        let field = classes.resolve_field(from.class, field, is_static);
        field.is_ok_and(|it| classes.field(it).flags & flags::VOLATILE != 0)
    };
    match instruction {
        Instruction::GetField(field) => is_volatile(field, false),
        Instruction::GetStatic(field) => is_volatile(field, true),
        Instruction::MonitorEnter => true,
        Instruction::Invoke(_, method) => {
            &*method.name == "wait" || OF_THREADS.iter().any(|it| method.class.starts_with(it))
        }
        _ => false,
    }
}
