//! Access control (JVMS 5.4.4). Only the application's own class files are subject to it.

use std::iter::successors;

use crate::types::package_of;
use crate::{
    Class, ClassId, Classes, Code, Instruction, LinkError, MemberRef, Method, Origin, flags,
};

impl Classes {
    pub(crate) fn is_checked(&self, from: ClassId) -> bool {
        let class = self.class(from);
        class.origin == Origin::Application && !class.hidden
    }

    pub(crate) fn check_class_access(&self, from: ClassId, to: ClassId) -> Result<(), LinkError> {
        if !self.is_checked(from) {
            return Ok(());
        }
        let element = successors(Some(to), |id| self.class(*id).component).last().unwrap_or(to);
        let (from, to) = (self.class(from), self.class(element));
        if !to.is_public() && !share_package(from, to) {
            let target = format!("class {}", to.java_name());
            return Err(LinkError::Inaccessible { from: from.java_name(), target });
        }
        if !self.is_exported(to) {
            return Err(LinkError::NotExported { from: from.java_name(), class: to.java_name() });
        }
        Ok(())
    }

    /// `named` is the class in the reference, and `owner` the one that declares the member.
    pub(crate) fn check_member_access(
        &self,
        from: ClassId,
        member: &MemberRef,
        named: ClassId,
        owner: ClassId,
        member_flags: u16,
    ) -> Result<(), LinkError> {
        let has = |flag: u16| member_flags & flag != 0;
        if has(flags::PUBLIC) || from == owner || !self.is_checked(from) {
            return Ok(());
        }
        let is_allowed = if has(flags::PRIVATE) {
            self.nest_host(from)? == self.nest_host(owner)?
        } else {
            let is_related = self.is_subtype(named, from) || self.is_subtype(from, named);
            let is_heir = self.is_subtype(from, owner) && (has(flags::STATIC) || is_related);
            has(flags::PROTECTED) && is_heir || share_package(self.class(from), self.class(owner))
        };
        if is_allowed {
            return Ok(());
        }
        let (from, target) = (self.class(from).java_name(), member.to_string());
        Err(LinkError::Inaccessible { from, target })
    }

    /// Refuses a method that assigns a final field which is not its own to initialize.
    pub(crate) fn check_final_assignments(
        &self,
        method: &Method,
        code: &Code,
    ) -> Result<(), LinkError> {
        if !self.is_checked(method.class) {
            return Ok(());
        }
        for instruction in &code.instructions {
            let (member, is_static, initializer) = match instruction {
                Instruction::PutField(member) => (member, false, "<init>"),
                Instruction::PutStatic(member) => (member, true, "<clinit>"),
                _ => continue,
            };
            // A field that does not resolve matters only if the assignment runs.
            let Ok(field) = self.resolve_field(method.class, member, is_static) else { continue };
            let field = self.field(field);
            let initializes = &*method.name == initializer || self.class(method.class).version < 53;
            if field.is_final() && !(field.class == method.class && initializes) {
                let cause = format!("{} assigns the final field {member}", self.describe(method));
                return Err(LinkError::Incompatible(cause));
            }
        }
        Ok(())
    }

    /// Whether code on the class path may use the package of a class.
    pub fn is_exported(&self, class: &Class) -> bool {
        let package = package_of(&class.name);
        // Nearly every run uses only these, and so never reads a module's descriptor.
        let is_core = matches!(package, "java/lang" | "java/util" | "java/io");
        class.origin != Origin::Jdk
            || class.is_primitive()
            || is_core
            || self.path.image.exports(package)
    }

    /// A class whose host does not list it is its own host. One that is missing is the better clue.
    pub fn nest_host(&self, class: ClassId) -> Result<ClassId, LinkError> {
        let class = self.class(class);
        let Some(host) = &class.nest_host else { return Ok(class.id) };
        let host = self.loaded(self.load(host)?);
        let is_listed = host.nest_members.binary_search(&class.name).is_ok();
        Ok(if is_listed && share_package(class, &host.class) { host.class.id } else { class.id })
    }
}

/// Whether two classes are in one run-time package. Support code shares the application's loader.
pub(crate) fn share_package(one: &Class, other: &Class) -> bool {
    (one.origin == Origin::Jdk) == (other.origin == Origin::Jdk)
        && package_of(&one.name) == package_of(&other.name)
}
