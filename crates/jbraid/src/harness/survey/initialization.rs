//! Whether code can see a field before its first assignment, or one that no instruction shows.

use jbraid_classes::{Constant, Field, Instruction, Method};
use jbraid_ir::Position;

use super::flow::Flow;
use super::{Survey, callees};
use crate::harness::is_constructor;

impl<'a> Survey<'a> {
    /// Whether a read may come before a constructor has set the field.
    pub(super) fn reads_early(
        self,
        reader: &'a Method,
        flow: &Flow,
        at: Position,
        field: &Field,
    ) -> bool {
        if is_constructor(reader) && reader.class == field.class {
            return !self.is_assigned_at(flow, at, field, 0);
        }
        let owners = self.classes.superclasses(field.class).filter(|it| self.is_application(it.id));
        let mut constructors =
            owners.flat_map(|it| self.methods_of(it)).filter(|it| is_constructor(it));
        !self.is_assigned_at(flow, at, field, 0)
            && constructors.any(|it| self.may_lead_to(it, reader))
    }

    /// As by a field updater or a variable handle, which the initializer gets by the field's name.
    pub(super) fn is_written_unseen(self, field: &Field) -> bool {
        let names_it = |it: &Instruction| {
            matches!(it, Instruction::Constant(Constant::String(units))
                if units.iter().copied().eq(field.name.encode_utf16()))
        };
        let mut methods = self.methods_of(self.classes.class(field.class));
        methods.any(|it| &*it.name == "<clinit>" && self.mentions(it, names_it))
    }

    fn may_lead_to(self, start: &'a Method, goal: &Method) -> bool {
        let calls_it = |it: &Instruction| callees(it).iter().any(|it| self.may_run(it, goal));
        self.with_callees(start).iter().any(|it| self.mentions(it, calls_it))
    }
}
