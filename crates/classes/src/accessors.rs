//! Sends accesses and calls through the `get$`, `set$` and `call$` methods of overlays.

use crate::overlay::{Accessor, CALLER, GETTER, SETTER};
use crate::{ClassId, Classes, Code, Instruction, InvokeKind, LinkError, MemberRef, Method};

impl Classes {
    /// Turns each access to a field that has an accessor into a call, with the same stack effect.
    pub(crate) fn call_accessors(&self, from: ClassId, code: &mut Code) -> Result<(), LinkError> {
        let accessors = self.overlays.accessors()?;
        for instruction in &mut code.instructions {
            let (field, prefix, kind) = match &*instruction {
                Instruction::GetField(field) => (field, GETTER, InvokeKind::Virtual),
                Instruction::PutField(field) => (field, SETTER, InvokeKind::Virtual),
                Instruction::GetStatic(field) => (field, GETTER, InvokeKind::Static),
                Instruction::PutStatic(field) => (field, SETTER, InvokeKind::Static),
                Instruction::Invoke(InvokeKind::Static, callee) => {
                    let own = &self.class(from).name;
                    let fits = |it: &&Accessor| it.target == &**own && it.name.starts_with(CALLER);
                    let candidates = accessors.get(&*callee.name);
                    if let Some(other) = candidates.and_then(|all| all.iter().find(fits))
                        && self.declared_method(from, &other.name, &callee.descriptor).is_some()
                    {
                        let call = MemberRef::new(own, &other.name, &callee.descriptor);
                        *instruction = Instruction::Invoke(InvokeKind::Static, call);
                    }
                    continue;
                }
                _ => continue,
            };
            let Some(candidates) = accessors.get(&*field.name) else { continue };
            // The code may name a subclass of the target. If it does not link, it fails when run.
            let Ok(resolved) = self.resolve_field(from, field, kind == InvokeKind::Static) else {
                continue;
            };
            let owner = &self.class(self.field(resolved).class).name;
            let fits = |it: &&Accessor| it.target == &**owner && it.name.starts_with(prefix);
            let Some(accessor) = candidates.iter().find(fits) else { continue };
            // With the field's own type, an accessor that does not fit this JDK fails to link.
            let ty = &field.descriptor;
            let descriptor = if prefix == GETTER { format!("(){ty}") } else { format!("({ty})V") };
            let call = MemberRef::new(owner, &accessor.name, &descriptor);
            *instruction = Instruction::Invoke(kind, call);
        }
        Ok(())
    }
}

/// A call of an accessor stands for an access to a field, which has had its access check.
pub(crate) fn is_accessor(method: &Method) -> bool {
    method.overlaid && (method.name.starts_with(GETTER) || method.name.starts_with(SETTER))
}
