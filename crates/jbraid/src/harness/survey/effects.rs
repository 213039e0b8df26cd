//! What methods may change, and which types they test for.

use std::collections::BTreeSet;

use jbraid_classes::{
    Class, ClassId, Field, Instruction, InvokeKind, MemberRef, Method, Origin, flags,
};
use jbraid_engine::is_immutable;
use jbraid_ir::Op;

use super::flow::THIS;
use super::{MOST_FOLLOWED, Survey, callees, handles};
use crate::harness::is_constructor;

const MOST_TESTED: usize = 14;

/// How the names start of the JDK's methods that change their receiver.
const CHANGES: [&str; 20] = [
    "add",
    "append",
    "arraycopy",
    "clear",
    "compare",
    "compute",
    "decrement",
    "delete",
    "fill",
    "getAnd",
    "increment",
    "insert",
    "merge",
    "offer",
    "po",
    "pu",
    "remove",
    "retain",
    "set",
    "sort",
];
/// The JDK's classes and packages whose methods change nothing that exists before the call.
const PURE: [&str; 9] = [
    "jbraid/checks/",
    "java/lang/",
    "java/math/",
    "java/time/",
    "java/util/Objects",
    "java/util/Locale",
    "java/util/regex/",
    "java/util/UUID",
    "java/util/Currency",
];
const IMPURE: [&str; 4] =
    ["java/lang/System", "java/lang/Thread", "java/lang/Runtime", "java/lang/reflect/"];
/// The JDK's classes that a class may extend without gaining state.
const STATELESS: [&str; 3] = ["java/lang/Object", "java/lang/Number", "java/lang/Record"];

/// What an induction over the calls on one object needs.
pub struct Induction<'a> {
    /// The fields that only its own methods write, and only on itself.
    pub fields: Vec<&'a Field>,
    /// Those of them with an array of references that no other code reads or writes.
    pub arrays: Vec<&'a Field>,
    /// Each way from outside to such a write.
    pub steps: Vec<&'a Method>,
}

impl<'a> Survey<'a> {
    /// A guess, for choosing the calls of a sample.
    pub fn seems_to_change_state(self, method: &'a Method) -> bool {
        let changes = |it: &&Method| {
            let reads_field = self.mentions(it, |it| matches!(it, Instruction::GetField(_)));
            !is_constructor(it)
                && self.mentions(it, |it| {
                    matches!(it, Instruction::PutField(_)) || reads_field && is_change(it)
                })
        };
        self.with_callees(method).iter().any(changes)
    }

    /// The static methods of a method's class that seem to change static state which it reads.
    pub fn static_mutators(self, target: &'a Method) -> Vec<&'a Method> {
        let class = self.classes.class(target.class);
        let fields = class.static_fields.iter().map(|it| self.classes.field(*it));
        let is_state = |it: &&Field| {
            it.flags & flags::SYNTHETIC == 0
                && !(it.is_final() && is_immutable(self.classes, &it.ty))
        };
        let mut fields: Vec<&Field> = fields.filter(is_state).collect();
        let reads = |method: &Method, field: &Field| {
            self.mentions(
                method,
                |it| matches!(it, Instruction::GetStatic(it) if self.is_field(it, field)),
            )
        };
        if !fields.is_empty() {
            let reached = self.with_callees(target);
            fields.retain(|field| reached.iter().any(|it| reads(it, field)));
        }
        let changes = |method: &Method, field: &Field| {
            self.mentions(
                method,
                |it| matches!(it, Instruction::PutStatic(it) if self.is_field(it, field)),
            ) || reads(method, field) && self.changes_what_it_reads(method, field)
        };
        let is_mutator = |it: &&'a Method| {
            self.with_callees(it).iter().any(|it| fields.iter().any(|field| changes(it, field)))
        };
        let statics =
            self.methods_of(class).filter(|it| it.is_static() && !it.name.starts_with('<'));
        statics.filter(|_| !fields.is_empty()).filter(is_mutator).collect()
    }

    fn changes_what_it_reads(self, method: &Method, field: &Field) -> bool {
        let Some(flow) = self.flow(method) else { return false };
        let is_read = |register| {
            let definition =
                flow.definition(register).filter(|it| matches!(it.1, Op::GetStatic { .. }));
            definition.and_then(|it| flow.member(it.1)).is_some_and(|it| self.is_field(it, field))
        };
        flow.operations().any(|(_, op)| match op {
            Op::ArrayStore { array, .. } => is_read(*array),
            Op::Invoke { arguments, .. } => {
                arguments.first().is_some_and(|it| is_read(*it))
                    && flow.member(op).is_some_and(is_changing_call)
            }
            _ => false,
        })
    }

    /// The classes that a method tests for with `instanceof`, among the proper subtypes of one.
    pub fn tested_classes(self, method: &'a Method, parent: &Class) -> Vec<ClassId> {
        let mut found = BTreeSet::new();
        found.extend((&*method.name == "equals" && !method.is_static()).then_some(method.class));
        for method in self.with_callees(method) {
            for instruction in &self.code(method).instructions {
                if let (Instruction::InstanceOf(name), true) =
                    (instruction, found.len() < MOST_TESTED)
                {
                    found.extend(self.load(name).map(|it| it.id));
                }
            }
        }
        found
            .into_iter()
            .filter(|it| *it != parent.id && self.classes.is_subtype(*it, parent.id))
            .collect()
    }

    /// Whether a constructor may run at any time without anyone being able to tell.
    pub fn is_pure(self, constructor: &'a Method) -> bool {
        let is_harmless = |instruction: &Instruction| match instruction {
            Instruction::PutStatic(_) => false,
            Instruction::GetStatic(member) => self.field(member).is_some_and(|it| {
                it.is_final()
                    && (is_immutable(self.classes, &it.ty) || it.flags & flags::SYNTHETIC != 0)
            }),
            Instruction::Invoke(kind, member) => self.method(member).is_some_and(|it| {
                let class = self.classes.class(it.class);
                match class.origin {
                    Origin::Application => {
                        matches!(kind, InvokeKind::Static | InvokeKind::Special)
                            || it.is_private()
                            || class.is_final()
                    }
                    _ => {
                        PURE.iter().any(|it| class.name.starts_with(it))
                            && !IMPURE.iter().any(|it| class.name.starts_with(it))
                    }
                }
            }),
            Instruction::InvokeDynamic(site) => handles(site).next().is_none(),
            _ => true,
        };
        let reached = self.with_callees(constructor);
        constructor.parameters.iter().all(|it| is_immutable(self.classes, it))
            && reached.len() < MOST_FOLLOWED
            && reached.iter().all(|it| !it.is_native() && !self.mentions(it, |it| !is_harmless(it)))
    }

    /// `None` if the class inherits state from the JDK, depends on a static variable, or has code that cannot
    /// be listed.
    pub fn induction(self, class: &'a Class) -> Option<Induction<'a>> {
        let (own, inherited): (Vec<_>, Vec<_>) =
            self.classes.superclasses(class.id).partition(|it| self.is_application(it.id));
        inherited.iter().all(|it| STATELESS.contains(&&*it.name)).then_some(())?;
        let (mut fields, mut arrays, mut writers) = (Vec::new(), Vec::new(), Vec::new());
        for field in class.instance_fields.iter().map(|it| self.classes.field(*it)) {
            let is_injected =
                self.injection(&self.declarations(field.class).of_field(field)).is_some();
            if is_injected
                || self.is_written_unseen(field)
                || field.flags & flags::VOLATILE != 0
                || field.flags & (flags::PRIVATE | flags::FINAL) == 0
            {
                continue;
            }
            let users = self.users(field)?;
            if !users.iter().all(|it| self.is_on_this(it, field, true)) {
                continue;
            }
            fields.push(field);
            let holds_references = field.ty.component().is_some_and(|it| it.class_name().is_some());
            let is_exclusive = holds_references
                && self.is_owned(field)
                && users.iter().all(|it| self.is_on_this(it, field, false));
            arrays.extend(is_exclusive.then_some(field));
            let stores = |it: &Instruction| matches!(it, Instruction::PutField(it) if self.is_field(it, field));
            writers.extend(
                users.into_iter().filter(|it| {
                    self.mentions(it, |it| stores(it) || is_exclusive && is_change(it))
                }),
            );
        }
        let steps = self.entries_to(writers, &own)?;
        let constructors = self.methods_of(class).filter(|it| is_constructor(it));
        let mut reached =
            constructors.chain(steps.iter().copied()).flat_map(|it| self.with_callees(it));
        // Other objects may have changed it, between any two calls.
        let reads_static_variable = |it: &Instruction| matches!(it, Instruction::GetStatic(it) if self.field(it).is_some_and(|it| !it.is_final()));
        (!reached.any(|it| self.mentions(it, reads_static_variable))).then_some(())?;
        Some(Induction { fields, arrays, steps })
    }

    /// Whether a method accesses a field of no object but its receiver.
    fn is_on_this(self, method: &Method, field: &Field, is_about_writes: bool) -> bool {
        let is_own = !method.is_static() && method.class == field.class;
        self.flow(method).is_some_and(|flow| {
            flow.operations().all(|(_, op)| match *op {
                Op::GetField { .. } if is_about_writes => true,
                Op::GetField { object, .. } | Op::PutField { object, .. } => {
                    is_own && object == THIS
                        || !flow.member(op).is_some_and(|it| self.is_field(it, field))
                }
                _ => true,
            })
        })
    }

    /// The methods through which other code gets to some, on one object of these classes. A private
    /// one counts where anything but that object's own method calls it.
    fn entries_to(
        self,
        mut reaching: Vec<&'a Method>,
        classes: &[&'a Class],
    ) -> Option<Vec<&'a Method>> {
        let (mut entries, mut next) = (Vec::<&Method>::new(), 0);
        while let Some(&method) = reaching.get(next) {
            next += 1;
            if is_constructor(method) || reaching[..next - 1].iter().any(|it| it.id == method.id) {
                continue;
            }
            let mut is_entry = !method.is_private();
            let callers = match is_entry {
                // An override may call it, and is then a step instead.
                true => classes
                    .iter()
                    .flat_map(|it| self.methods_of(it))
                    .filter(|it| self.calls_super(it, method))
                    .collect(),
                false => self.inside_callers(method)?,
            };
            for caller in callers {
                let is_direct = classes.iter().any(|it| it.id == caller.class)
                    && self.calls_on_this(caller, method);
                // No call of the harness's gets past an override, as `Outer.super.m()` does.
                (is_direct || method.is_private()).then_some(())?;
                is_entry |= !is_direct;
                reaching.extend(is_direct.then_some(caller));
            }
            entries.extend(is_entry.then_some(method));
        }
        Some(entries)
    }

    fn calls_super(self, caller: &Method, method: &Method) -> bool {
        self.mentions(caller, |it| matches!(it, Instruction::Invoke(InvokeKind::Special, it) if self.may_run(it, method)))
    }

    fn calls_on_this(self, caller: &Method, method: &Method) -> bool {
        let makes_lambda = |it: &Instruction| {
            matches!(it, Instruction::InvokeDynamic(_))
                && callees(it).iter().any(|it| self.may_run(it, method))
        };
        let flow = self
            .flow(caller)
            .filter(|_| !caller.is_static() && !self.mentions(caller, makes_lambda));
        flow.is_some_and(|flow| {
            let mut calls = flow
                .operations()
                .filter(|(_, op)| flow.member(op).is_some_and(|it| self.may_run(it, method)));
            calls.all(|(_, op)| op.operands().next() == Some(THIS))
        })
    }
}

fn is_change(instruction: &Instruction) -> bool {
    match instruction {
        Instruction::ArrayStore(_) => true,
        Instruction::Invoke(_, member) => {
            member.class.starts_with("java/") && is_changing_call(member)
        }
        _ => false,
    }
}

fn is_changing_call(member: &MemberRef) -> bool {
    CHANGES.iter().any(|it| member.name.starts_with(it))
        && &*member.name != "compareTo"
        && &*member.name != "compare"
        && !["java/math/", "java/lang/Math", "java/time/"]
            .iter()
            .any(|it| member.class.starts_with(it))
}
