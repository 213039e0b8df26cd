//! Selects the method that a call runs (JVMS 5.4.5, 5.4.6, and `invokespecial` in 6.5).

use crate::access::share_package;
use crate::{Class, ClassId, Classes, Instruction, InvokeKind, LinkError, Method, MethodId, flags};

impl Classes {
    /// The method that a virtual or interface call runs. It is never abstract.
    pub fn select(&self, resolved: MethodId, receiver: ClassId) -> Result<MethodId, LinkError> {
        if let Some(known) = self.selections.read().get(&(resolved, receiver)) {
            return known.clone();
        }
        let selected = self.select_virtual(self.method(resolved), self.class(receiver));
        self.selections.write().insert((resolved, receiver), selected.clone());
        selected
    }

    /// A public class gets a bridge to each public method that it inherits from one that is not. This
    /// gives the inherited method for such a bridge, and any other method as it is.
    pub fn behind_bridge(&self, id: MethodId) -> MethodId {
        let method = self.method(id);
        let calls_namesake = |it: &Instruction| {
            matches!(it, Instruction::Invoke(InvokeKind::Special, callee)
                if (&callee.name, &callee.descriptor) == (&method.name, &method.descriptor))
        };
        let code = (method.flags & flags::BRIDGE != 0).then(|| self.code(id).ok()?).flatten();
        let parent = code.filter(|it| it.instructions.iter().any(calls_namesake));
        let parent = parent.and(self.class(method.class).super_class);
        parent.and_then(|it| self.find_method(it, &method.name, &method.descriptor)).unwrap_or(id)
    }

    pub(crate) fn select_special(
        &self,
        from: &Class,
        named: &Class,
        resolved: &Method,
    ) -> Result<MethodId, LinkError> {
        let is_super_call =
            !named.is_interface() && named.id != from.id && self.is_subtype(from.id, named.id);
        let start = from.super_class.filter(|_| is_super_call).unwrap_or(named.id);
        let mut owners = self.superclasses(start);
        let found = owners.find_map(|owner| {
            let method = self.namesake(owner, resolved)?;
            let is_foreign = named.is_interface() && owner.id != named.id;
            (!is_foreign || method.is_public()).then_some(method)
        });
        self.or_default_method(found, resolved, self.class(start))
    }

    fn select_virtual(&self, resolved: &Method, receiver: &Class) -> Result<MethodId, LinkError> {
        let declaring = self.class(resolved.class);
        // The verifier lets any reference pass for an interface.
        if !self.is_subtype(receiver.id, declaring.id) {
            let (class, expected) = (receiver.java_name(), declaring.java_name());
            return Err(LinkError::Incompatible(format!("{class} is not a subtype of {expected}")));
        }
        if resolved.is_private() {
            return Ok(resolved.id);
        }
        let below = self.superclasses(receiver.id).take_while(|class| class.id != declaring.id);
        let below = below.filter_map(|class| self.namesake(class, resolved));
        let candidates: Vec<_> = below.filter(|method| !method.is_private()).collect();
        if declaring.is_interface() {
            let found = candidates.first().copied();
            if let Some(method) = found.filter(|method| !method.is_public()) {
                let (method, interface) = (self.describe(method), declaring.java_name());
                let cause = format!("{method} implements {interface} but is not public");
                return Err(LinkError::Incompatible(cause));
            }
            return self.or_default_method(found, resolved, receiver);
        }
        // A package-private method can be overridden from afar through a more visible override.
        let is_open = |method: &Method| method.is_public() || method.is_protected();
        let (mut found, mut opened) = (resolved, is_open(resolved));
        for candidate in candidates.into_iter().rev() {
            if opened || share_package(self.class(candidate.class), declaring) {
                found = candidate;
                opened |= is_open(candidate);
            }
        }
        self.or_default_method(Some(found), resolved, receiver)
    }

    /// The instance method that a class declares with the same name and descriptor.
    fn namesake(&self, class: &Class, like: &Method) -> Option<&Method> {
        self.declared_method(class.id, &like.name, &like.descriptor).filter(|it| !it.is_static())
    }

    fn or_default_method(
        &self,
        found: Option<&Method>,
        resolved: &Method,
        class: &Class,
    ) -> Result<MethodId, LinkError> {
        let mut candidates = match found {
            Some(method) => vec![method],
            None => self.maximally_specific(class.id, &resolved.name, &resolved.descriptor),
        };
        candidates.retain(|method| !method.is_abstract());
        match candidates[..] {
            [only] => Ok(only.id),
            [] => Err(LinkError::AbstractMethod {
                class: class.java_name(),
                method: self.describe(resolved),
            }),
            [first, second, ..] => Err(LinkError::Incompatible(format!(
                "class {} inherits both {} and {}",
                class.java_name(),
                self.describe(first),
                self.describe(second)
            ))),
        }
    }
}
