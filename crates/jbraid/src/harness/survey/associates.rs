//! The classes of the inputs whose code the target's class may run. What they do to an object counts as
//! the program's own doing. All other code is a caller, and keeps to what a verdict covers.

use std::collections::BTreeSet;

use jbraid_classes::{Class, ClassId, Instruction, Method};

use super::{Survey, callees};

impl<'a> Survey<'a> {
    pub(super) fn associates(self) -> impl Iterator<Item = &'a Class> {
        let all = self.records.associates.get_or_init(|| self.find_associates());
        all.iter().map(move |it| self.classes.class(*it))
    }

    pub(super) fn methods_of_associates(self) -> impl Iterator<Item = &'a Method> {
        self.associates().flat_map(move |it| self.methods_of(it))
    }

    fn find_associates(self) -> BTreeSet<ClassId> {
        let (mut found, mut names) = (BTreeSet::new(), BTreeSet::new());
        let mut pending = vec![self.classes.class(self.records.target)];
        while let Some(class) = pending.pop() {
            if !self.is_own(class) || !found.insert(class.id) {
                continue;
            }
            let parents = class.super_class.iter().chain(&class.interfaces);
            pending.extend(parents.map(|it| self.classes.class(*it)));
            pending.extend(self.concrete_classes(class));
            for method in self.methods_of(class) {
                for instruction in &self.code(method).instructions {
                    let mut members = callees(instruction);
                    if let Instruction::GetField(field)
                    | Instruction::PutField(field)
                    | Instruction::GetStatic(field) = instruction
                    {
                        members.push(field);
                    }
                    members.retain(|it| {
                        !it.class.starts_with("java/") && names.insert(it.class.clone())
                    });
                    pending.extend(members.into_iter().filter_map(|it| self.load(&it.class)));
                }
            }
        }
        found
    }
}
