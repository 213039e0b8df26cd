//! Resolves symbolic references (JVMS 5.4.3), and applies each instruction's own linking rules.

use crate::{
    Class, ClassId, Classes, FieldId, InvokeKind, LinkError, MemberRef, Method, MethodId, Origin,
    Type, accessors, flags,
};

impl Classes {
    pub fn resolve_class(&self, from: ClassId, name: &str) -> Result<ClassId, LinkError> {
        let class = self.load(name)?;
        self.check_class_access(from, class)?;
        Ok(class)
    }

    pub fn resolve_field(
        &self,
        from: ClassId,
        member: &MemberRef,
        is_static: bool,
    ) -> Result<FieldId, LinkError> {
        let named = self.resolve_class(from, &member.class)?;
        let ty = Type::parse(&member.descriptor);
        let field = self.field_search_order(named).find_map(|owner| {
            self.declared_fields(owner, &member.name).find(|field| Some(&field.ty) == ty.as_ref())
        });
        let field = field.ok_or_else(|| LinkError::MissingField(member.to_string()))?;
        self.check_member_access(from, member, named, field.class, field.flags)?;
        check_static(member, is_static, field.is_static())?;
        Ok(field.id)
    }

    /// For `Special` this is the method to run. For `Virtual` and `Interface`, pass it to `select`.
    ///
    /// A signature-polymorphic method keeps its declared descriptor, which is not the call's.
    pub fn resolve_method(
        &self,
        from: ClassId,
        kind: InvokeKind,
        member: &MemberRef,
    ) -> Result<MethodId, LinkError> {
        let named = self.class(self.resolve_class(from, &member.class)?);
        // Support code may take an interface of the JDK for a class, through its overlay.
        if named.is_interface() != member.interface && self.is_checked(from) {
            let is = if member.interface { "is not" } else { "is" };
            let cause =
                format!("{} {is} an interface, unlike what a call expects", named.java_name());
            return Err(LinkError::Incompatible(cause));
        }
        let method = self.signature_polymorphic(named, &member.name);
        let method =
            method.or_else(|| self.find_method(named.id, &member.name, &member.descriptor));
        let method =
            self.method(method.ok_or_else(|| LinkError::MissingMethod(member.to_string()))?);
        let is_array_clone = named.is_array() && &*method.name == "clone";
        if !is_array_clone && !accessors::is_accessor(method) {
            self.check_member_access(from, member, named.id, method.class, method.flags)?;
        }
        check_static(member, kind == InvokeKind::Static, method.is_static())?;
        if kind == InvokeKind::Special && &*method.name != "<init>" {
            return self.select_special(self.class(from), named, method);
        }
        Ok(method.id)
    }

    /// JVMS 2.9.3.
    fn signature_polymorphic(&self, class: &Class, name: &str) -> Option<MethodId> {
        let owners = ["java/lang/invoke/MethodHandle", "java/lang/invoke/VarHandle"];
        if class.origin != Origin::Jdk || !class.name.starts_with("java/lang/invoke/") {
            return None;
        }
        let owner = self.superclasses(class.id).find(|it| owners.contains(&&*it.name))?;
        let required = flags::NATIVE | flags::VARARGS;
        let fits = |method: &Method| &*method.name == name && method.flags & required == required;
        owner.methods.iter().copied().find(|id| fits(self.method(*id)))
    }
}

fn check_static(member: &MemberRef, expected: bool, actual: bool) -> Result<(), LinkError> {
    if expected == actual {
        return Ok(());
    }
    let is = if actual { "is" } else { "is not" };
    Err(LinkError::Incompatible(format!("{member} {is} static, unlike what its user expects")))
}
