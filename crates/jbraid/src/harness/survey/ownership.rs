//! Whether the array or collection in a field is one that no other code can reach.

use std::collections::HashSet;

use jbraid_classes::{Field, Instruction, MemberRef, Method, Type, flags};
use jbraid_ir::{Link, Op, Reg};

use super::Survey;
use super::flow::{Flow, THIS, is_null_check};

/// The JDK's methods that keep no reference to their arguments, and give none back.
const READERS: [(&str, &[&str]); 4] = [
    ("java/lang/System", &["arraycopy"]),
    ("java/lang/String", &["<init>", "valueOf", "join", "getChars"]),
    (
        "java/util/Arrays",
        &["copyOf", "copyOfRange", "fill", "equals", "hashCode", "toString", "sort"],
    ),
    ("java/util/Collections", &["sort", "reverse", "max", "min"]),
];
/// Those of a collection whose result neither is a view of it, nor leads to one.
const CONTENT_READERS: [&str; 5] = ["toArray", "toString", "clone", "toList", "collect"];

impl<'a> Survey<'a> {
    pub fn is_owned(self, field: &'a Field) -> bool {
        self.is_kept(field, |_| false)
    }

    /// Others may have views of it that only read.
    pub(super) fn is_changed_only_by_owner(self, field: &'a Field) -> bool {
        self.is_kept(field, |it| {
            &*it.class == "java/util/Collections" && it.name.starts_with("unmodifiable")
        })
    }

    fn is_kept(self, field: &'a Field, is_harmless: fn(&MemberRef) -> bool) -> bool {
        let class = self.classes.class(field.class);
        let cloneable = self.load("java/lang/Cloneable");
        // A clone shares what its fields hold.
        let is_cloned = |it: &&jbraid_classes::Class| {
            cloneable.is_some_and(|marker| self.classes.is_subtype(it.id, marker.id))
        };
        // A stream or an `Optional` of a map's entries is not followed.
        let gives_entries = |it: &&Method| {
            let signature = self.declarations(it.class).of_method(it).signature;
            signature
                .is_some_and(|it| it.rsplit(')').next().is_some_and(|it| it.contains("Map$Entry")))
        };
        field.flags & flags::PRIVATE != 0
            && self.users(field).is_some_and(|users| !users.iter().any(gives_entries))
            && self.injection(&self.declarations(class.id).of_field(field)).is_none()
            && !self.concrete_classes(class).iter().any(is_cloned)
            && self.users(field).is_some_and(|users| {
                users.iter().all(|it| {
                    self.flow(it).is_some_and(|flow| self.keeps(&flow, field, is_harmless))
                })
            })
    }

    /// The methods that read or write a private field.
    pub(super) fn users(self, field: &Field) -> Option<Vec<&'a Method>> {
        let is_access = |it: &Instruction| match it {
            Instruction::GetField(member) | Instruction::PutField(member) => {
                self.is_field(member, field)
            }
            _ => false,
        };
        let mut found = self.insiders(self.classes.class(field.class), field.flags)?;
        found.retain(|it| self.mentions(it, is_access));
        Some(found)
    }

    /// Whether a method stores only new objects in a field, and lets nothing out that leads to one.
    fn keeps(self, flow: &Flow, field: &Field, is_harmless: fn(&MemberRef) -> bool) -> bool {
        let is_it = |op: &Op| flow.member(op).is_some_and(|it| self.is_field(it, field));
        let mut held = HashSet::new();
        for (at, op) in flow.operations().filter(|(_, op)| op.link().is_some() && is_it(op)) {
            match *op {
                Op::GetField { target, .. } => drop(held.insert(target)),
                Op::PutField { value, .. } if flow.body.constant(value).is_some() => {}
                // One object in the fields of two would be shared.
                Op::PutField { object, value, .. } => {
                    let is_in_step =
                        flow.definition(value).is_some_and(|it| it.0.block == at.block);
                    if !is_new(flow, value) || object != THIS && !is_in_step || !held.insert(value)
                    {
                        return false;
                    }
                }
                _ => {}
            }
        }
        spread(flow, &mut held, is_harmless);
        let lets_out = |op: &Op| match op {
            Op::PutField { value, .. } => held.contains(value) && !is_it(op),
            Op::PutStatic { value, .. } | Op::ArrayStore { value, .. } => held.contains(value),
            Op::Invoke { arguments, .. } if !flow.member(op).is_some_and(is_harmless) => {
                let passed = arguments.iter().enumerate().filter(|it| held.contains(it.1));
                passed.into_iter().any(|(index, _)| !only_reads(flow, op, index))
            }
            _ => false,
        };
        !flow.operations().any(|(_, op)| lets_out(op))
            && !flow.returns().any(|(result, _)| result.is_some_and(|it| held.contains(&it)))
    }
}

fn is_new(flow: &Flow, register: Reg) -> bool {
    let is_copy = |member: &MemberRef| {
        &*member.class == "java/util/Arrays" && member.name.starts_with("copyOf")
            || member.class.starts_with('[') && &*member.name == "clone"
    };
    match flow.definition(register) {
        Some((_, Op::NewArray { .. })) => true,
        Some((_, Op::New { link, .. })) => {
            matches!(flow.body.link(*link), Link::Class(it) if it.starts_with("java/"))
        }
        Some((_, op @ Op::Invoke { .. })) => flow.member(op).is_some_and(is_copy),
        _ => false,
    }
}

/// Adds the variables that get a held object, and the views of those. An element is no view.
fn spread(flow: &Flow, held: &mut HashSet<Reg>, is_harmless: fn(&MemberRef) -> bool) {
    // An entry writes through to its map.
    let has_entries =
        flow.operations().filter_map(|it| flow.member(it.1)).any(|it| &*it.name == "entrySet");
    let gives_view = |it: &MemberRef| gives_view(it) || has_entries && &*it.name == "next";
    loop {
        let count = held.len();
        for edge in flow.body.blocks.iter().flat_map(|it| it.edges()) {
            let pairs = flow
                .body
                .block(edge.target)
                .parameters
                .iter()
                .rev()
                .zip(edge.arguments.iter().rev());
            let reached: Vec<Reg> =
                pairs.filter(|it| held.contains(it.1)).map(|it| *it.0).collect();
            held.extend(reached);
        }
        for (_, op) in flow.operations() {
            if let (Op::Invoke { target: Some(target), arguments, .. }, Some(member)) =
                (op, flow.member(op))
                && arguments.first().is_some_and(|it| held.contains(it))
                && (is_null_check(member) || gives_view(member) && !is_harmless(member))
            {
                held.insert(*target);
            }
        }
        if held.len() == count {
            return;
        }
    }
}

fn gives_view(member: &MemberRef) -> bool {
    let returns = member.signature().returns;
    !CONTENT_READERS.contains(&&*member.name)
        && !member.name.starts_with("copyOf")
        && returns.as_ref().and_then(Type::class_name).is_some_and(|it| {
            it.starts_with("java/util/") && !it.starts_with("java/util/Optional")
                || it.ends_with("Builder")
                || it.ends_with("Buffer")
        })
}

/// Whether a call neither keeps nor passes on its argument with this index.
fn only_reads(flow: &Flow, call: &Op, index: usize) -> bool {
    let Some(member) = flow.member(call) else { return false };
    let (name, count) = (&*member.name, call.operands().count());
    let is_receiver = index == 0 && count > member.signature().parameters.len();
    let is_of_jdk = member.class.starts_with("java/") || member.class.starts_with('[');
    let is_copy = member.class.starts_with("java/util/")
        && matches!(name, "<init>" | "copyOf" | "addAll" | "putAll" | "containsAll")
        && !member.class.contains("Reference");
    is_receiver && is_of_jdk
        || is_null_check(member)
        || is_copy && !member.descriptor.contains("Ljava/lang/Object;")
        || READERS.iter().any(|it| it.0 == &*member.class && it.1.contains(&name))
}
