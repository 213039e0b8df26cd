//! The type rules for fields, calls and constructors, with the rule for protected members
//! (JVMS 4.10.1.8).

use jbraid_classes::{ClassId, Instruction, InvokeKind, MemberRef, Signature, flags};

use super::frame::Machine;
use super::types::{OBJECT, Typed, superclasses};
use crate::error::Outcome;

impl Machine<'_> {
    pub(super) fn get_field(&mut self, field: &MemberRef) -> Outcome {
        let object = self.pop_any()?;
        self.expect_holder(&object, field)?;
        self.push(Typed::of(&field.field_type()))
    }

    pub(super) fn put_field(&mut self, field: &MemberRef) -> Outcome {
        self.pop(&Typed::of(&field.field_type()))?;
        let object = self.pop_any()?;
        // A constructor may set the fields of its own class before it calls another.
        let is_early = object == Typed::UninitializedThis
            && field.class == self.class.name
            && self.declared_flags(self.class.id, field).is_some();
        if is_early { Ok(()) } else { self.expect_holder(&object, field) }
    }

    fn expect_holder(&self, object: &Typed, field: &MemberRef) -> Outcome {
        if field.class.starts_with('[') {
            return self.refuse("an array has no fields");
        }
        self.expect(object, &Typed::Object(field.class.clone()))?;
        self.check_protected(object, field)
    }

    /// A call site has no `method`.
    pub(super) fn invoke(
        &mut self,
        method: Option<(InvokeKind, &MemberRef)>,
        signature: &Signature,
    ) -> Outcome {
        for parameter in signature.parameters.iter().rev() {
            self.pop(&Typed::of(parameter))?;
        }
        match method {
            None | Some((InvokeKind::Static, _)) => {}
            Some((InvokeKind::Special, method)) if &*method.name == "<init>" => {
                self.construct(method)?;
            }
            Some((InvokeKind::Special, method)) => {
                self.check_special(method)?;
                self.pop(&self.this())?;
            }
            Some((kind, method)) => {
                let receiver = self.pop(&Typed::Object(method.class.clone()))?;
                // The `clone` of an array is public.
                let clones_array = &*method.name == "clone" && receiver.component().is_some();
                if kind == InvokeKind::Virtual && !clones_array {
                    self.check_protected(&receiver, method)?;
                }
            }
        }
        signature.returns.as_ref().map_or(Ok(()), |ty| self.push(Typed::of(ty)))
    }

    fn check_special(&self, method: &MemberRef) -> Outcome {
        let is_named = |&class: &ClassId| self.classes.class(class).name == method.class;
        let mut direct = self.class.interfaces.iter().chain(&self.class.super_class);
        if is_named(&self.class.id) || direct.any(is_named) {
            return Ok(());
        }
        if method.interface {
            return self.refuse("`invokespecial` names no direct superinterface");
        }
        self.expect(&self.this(), &Typed::Object(method.class.clone()))
    }

    fn construct(&mut self, constructor: &MemberRef) -> Outcome {
        let object = self.pop_any()?;
        let named = Typed::Object(constructor.class.clone());
        let initialized = match object {
            Typed::UninitializedThis => {
                let mut allowed = superclasses(self.classes, self.class.id).take(2);
                if !allowed.any(|it| self.classes.class(it).name == constructor.class) {
                    return self
                        .refuse("it calls a constructor of neither this class nor its parent");
                }
                self.frame.this_is_uninitialized = false;
                self.this()
            }
            Typed::Uninitialized(made_at) => {
                let made = self.code.instructions.get(made_at as usize);
                if made != Some(&Instruction::New(constructor.class.clone())) {
                    return self
                        .refuse("it calls the constructor of another class than `new` named");
                }
                self.check_protected(&named, constructor)?;
                named
            }
            _ => return self.refuse(format!("it calls a constructor on {object}")),
        };
        self.frame.replace(&object, &initialized);
        Ok(())
    }

    /// A protected member of a superclass in another package is reachable only through this class.
    fn check_protected(&self, object: &Typed, member: &MemberRef) -> Outcome {
        let name = |class: ClassId| &*self.classes.class(class).name;
        let above = superclasses(self.classes, self.class.id).skip(1);
        let mut searched = above.skip_while(|&class| name(class) != &*member.class);
        let Some((owner, flags)) =
            searched.find_map(|class| Some((class, self.declared_flags(class, member)?)))
        else {
            return Ok(());
        };
        let package = |class| name(class).rsplit_once('/').map(|(package, _)| package);
        if flags & flags::PROTECTED == 0 || package(owner) == package(self.class.id) {
            return Ok(());
        }
        let is_plain_object = matches!(object, Typed::Object(name) if &**name == OBJECT);
        if !is_plain_object && object.is_assignable_to(&self.this(), self.classes)? {
            return Ok(());
        }
        self.refuse(format!("it reaches the protected {member} through {object}"))
    }

    fn declared_flags(&self, class: ClassId, member: &MemberRef) -> Option<u16> {
        let class = self.classes.class(class);
        if member.descriptor.starts_with('(') {
            let mut methods = class.methods.iter().map(|&it| self.classes.method(it));
            let method =
                methods.find(|it| it.name == member.name && it.descriptor == member.descriptor);
            return method.map(|it| it.flags);
        }
        let mut fields = class.fields.iter().map(|&it| self.classes.field(it));
        fields.find(|it| it.name == member.name && it.ty == member.field_type()).map(|it| it.flags)
    }
}
