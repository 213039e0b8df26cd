//! Questions about supertypes. They load nothing, and none of them recurses.

use std::iter::successors;

use rustc_hash::FxHashSet;

use crate::{Class, ClassId, Classes, FieldId, Method, MethodId};

impl Classes {
    /// Whether a value of class `sub` may be cast to `sup`.
    #[inline]
    pub fn is_subtype(&self, mut sub: ClassId, mut sup: ClassId) -> bool {
        while sub != sup {
            let loaded = self.loaded(sub);
            match loaded.class.component.and_then(|it| Some((it, self.class(sup).component?))) {
                Some(components) => (sub, sup) = components,
                None => return loaded.supertypes.binary_search(&sup).is_ok(),
            }
        }
        true
    }

    /// Searches supertypes too, but not for a constructor or static initializer.
    pub fn find_method(&self, class: ClassId, name: &str, descriptor: &str) -> Option<MethodId> {
        if name.starts_with('<') {
            return self.declared_method(class, name, descriptor).map(|method| method.id);
        }
        let is_interface = self.class(class).is_interface();
        let found = self.superclasses(class).find_map(|owner| {
            let method = self.declared_method(owner.id, name, descriptor)?;
            // An interface has only the public instance methods of `Object`.
            let is_foreign = is_interface && owner.id != class;
            (!is_foreign || method.is_public() && !method.is_static()).then_some(method)
        });
        let found = found.or_else(|| {
            let candidates = self.maximally_specific(class, name, descriptor);
            candidates.into_iter().min_by_key(|method| method.is_abstract())
        });
        found.map(|method| method.id)
    }

    /// Searches supertypes too.
    pub fn find_field(&self, class: ClassId, name: &str) -> Option<FieldId> {
        let mut owners = self.field_search_order(class);
        owners.find_map(|owner| self.declared_fields(owner, name).next()).map(|field| field.id)
    }

    /// What must be initialized first, in order: the superclass, and then each superinterface that
    /// has an instance method with code (JVMS 5.5, step 7).
    pub fn initialized_before(&self, class: ClassId) -> Vec<ClassId> {
        let class = self.class(class);
        if class.is_interface() {
            return Vec::new();
        }
        let mut order = Vec::from_iter(class.super_class);
        let mut seen = FxHashSet::default();
        let mut stack = vec![(class, class.interfaces.iter())];
        while let Some((current, interfaces)) = stack.last_mut() {
            if let Some(next) = interfaces.find(|id| seen.insert(**id)) {
                stack.push((self.class(*next), self.class(*next).interfaces.iter()));
                continue;
            }
            let mut methods = current.methods.iter().map(|id| self.method(*id));
            if current.is_interface() && methods.any(|it| !it.is_abstract() && !it.is_static()) {
                order.push(current.id);
            }
            stack.pop();
        }
        order
    }

    /// From the class itself up to `Object`.
    pub fn superclasses(&self, class: ClassId) -> impl Iterator<Item = &Class> {
        successors(Some(self.class(class)), |class| class.super_class.map(|id| self.class(id)))
    }

    /// A class, then its superinterfaces, then its superclass, depth first (JVMS 5.4.3.2).
    pub(crate) fn field_search_order(&self, class: ClassId) -> impl Iterator<Item = ClassId> {
        let mut seen = FxHashSet::default();
        let mut stack = vec![class];
        std::iter::from_fn(move || {
            let class = self.class(std::iter::from_fn(|| stack.pop()).find(|id| seen.insert(*id))?);
            stack.extend(class.super_class.filter(|_| !class.is_interface()));
            stack.extend(class.interfaces.iter().rev());
            Some(class.id)
        })
    }

    /// The methods of superinterfaces that no other superinterface overrides (JVMS 5.4.3.3).
    pub(crate) fn maximally_specific(
        &self,
        class: ClassId,
        name: &str,
        descriptor: &str,
    ) -> Vec<&Method> {
        let supertypes = self.loaded(class).supertypes.iter();
        let interfaces = supertypes.filter(|id| self.class(**id).is_interface());
        let methods = interfaces.filter_map(|id| self.declared_method(*id, name, descriptor));
        let mut kept: Vec<&Method> = Vec::new();
        // A subtype has a higher id than its supertypes, so this meets overriding methods first.
        for method in methods.rev().filter(|method| !method.is_private() && !method.is_static()) {
            if !kept.iter().any(|other| self.is_subtype(other.class, method.class)) {
                kept.push(method);
            }
        }
        kept
    }
}
