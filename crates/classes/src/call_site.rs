//! Links `invokedynamic` without running `java.lang.invoke`.
//!
//! Each call site becomes a hidden class with a static method of the site's descriptor, whose code
//! does what the JDK's bootstrap method would have arranged. Hidden code has no access checks, so
//! whatever the site names is first resolved from the class that holds the site.

mod concat;
mod convert;
mod lambda;
mod record;
mod switch;
mod var_handle;

use crate::Assembler;
use crate::definition::{Definition, MethodDefinition};
use crate::flags::{PRIVATE, STATIC, SYNTHETIC};
use crate::parse::FieldDefinition;
use crate::{
    CallSite, Class, Classes, Comparison, Constant, HandleKind, Instruction, InvokeKind, Kind,
    LinkError, MemberRef, MethodId, Signature, Type,
};

/// The name of the static method. A lambda's own methods cannot have it.
const TARGET: &str = "call/site";

/// A call site, and the hidden class that is being made for it.
struct Linker<'a> {
    classes: &'a Classes,
    host: &'a Class,
    site: &'a CallSite,
    signature: Signature,
    hidden: Definition,
}

type Linked<T = ()> = Result<T, LinkError>;

impl Classes {
    /// A static method with the call site's descriptor, the same for each call with one site.
    pub fn link_call_site(&self, from: MethodId, site: &CallSite) -> Result<MethodId, LinkError> {
        if let Some(known) = self.call_sites.read().get(&(from, site.offset)) {
            return known.clone();
        }
        let linked = link(self, from, site);
        self.call_sites.write().insert((from, site.offset), linked.clone());
        linked
    }
}

fn link(classes: &Classes, from: MethodId, site: &CallSite) -> Linked<MethodId> {
    let bootstrap = &site.bootstrap.method;
    let unsupported = || LinkError::UnsupportedBootstrap(bootstrap_name(site));
    if bootstrap.kind != HandleKind::Invoke(InvokeKind::Static) {
        return Err(unsupported());
    }
    type Generate = fn(&mut Linker) -> Linked<Assembler>;
    let (role, generate): (_, Generate) = match (&*bootstrap.member.class, &*bootstrap.member.name)
    {
        ("java/lang/invoke/LambdaMetafactory", "metafactory") => ("Lambda", lambda::plain),
        ("java/lang/invoke/LambdaMetafactory", "altMetafactory") => {
            ("Lambda", lambda::with_options)
        }
        ("java/lang/invoke/StringConcatFactory", "makeConcat") => ("Concat", concat::plain),
        ("java/lang/invoke/StringConcatFactory", "makeConcatWithConstants") => {
            ("Concat", concat::with_recipe)
        }
        ("java/lang/runtime/ObjectMethods", "bootstrap") => ("Record", record::method),
        ("java/lang/runtime/SwitchBootstraps", "typeSwitch") => ("Switch", switch::on_type),
        ("java/lang/runtime/SwitchBootstraps", "enumSwitch") => ("Switch", switch::on_enum),
        _ => return Err(unsupported()),
    };
    let host = classes.class(classes.method(from).class);
    // No class file can hold a name with a dot. This one does not depend on the order of linking.
    let name = format!("{}$${role}.{}_{}", host.name, from.0 - host.methods[0].0, site.offset);
    let mut hidden = Definition::made(&name, host.origin);
    hidden.hidden = true;
    hidden.flags |= SYNTHETIC;

    let mut linker = Linker { classes, host, site, signature: site.signature(), hidden };
    linker.check_bootstrap()?;
    linker.resolve_signature(&linker.signature)?;
    let code = generate(&mut linker)?;
    linker.add_method(TARGET, &site.descriptor, STATIC, code);
    let hidden = classes.define_hidden(linker.hidden)?;
    Ok(*classes.class(hidden).methods.last().expect("the target was added last"))
}

impl Linker<'_> {
    /// Refuses a bootstrap method that only has the name of the JDK's.
    fn check_bootstrap(&self) -> Linked {
        if !self.classes.is_checked(self.host.id) {
            return Ok(());
        }
        let method = &self.site.bootstrap.method.member;
        self.classes.resolve_method(self.host.id, InvokeKind::Static, method).map(drop)
    }

    /// A JVM resolves each class in a method type. The JDK's own are known to be there.
    fn resolve_signature(&self, signature: &Signature) -> Linked {
        if !self.classes.is_checked(self.host.id) {
            return Ok(());
        }
        let types = signature.parameters.iter().chain(&signature.returns);
        let mut names = types.filter_map(Type::class_name);
        names.try_for_each(|name| self.classes.resolve_class(self.host.id, name).map(drop))
    }

    fn add_method(&mut self, name: &str, descriptor: &str, flags: u16, code: Assembler) {
        let method = MethodDefinition::made(name, descriptor, flags | SYNTHETIC, code.finish());
        self.hidden.methods.push(method);
    }

    fn add_field(&mut self, name: &str, ty: &Type, flags: u16) -> MemberRef {
        let flags = flags | PRIVATE | SYNTHETIC;
        let field = FieldDefinition { name: name.into(), ty: ty.clone(), flags, constant: None };
        self.hidden.fields.push(field);
        MemberRef::new(&self.hidden.name, name, &ty.descriptor())
    }

    /// Code for a site that always gives one object, which `create` pushes.
    ///
    /// The static initializer creates it, so that calls only read it. But the initializer of a
    /// superinterface runs earlier and may reach the site, so a call creates it if it is missing.
    fn single_instance(&mut self, ty: &Type, create: impl FnOnce(&mut Assembler)) -> Assembler {
        let instance = self.add_field("instance", ty, STATIC);
        let signature = self.signature.clone();
        let mut initializer = Assembler::new(&[]);
        // Such a site has only references for parameters, and ignores them.
        signature.parameters.iter().for_each(|_| initializer.emit(Instruction::Null));
        initializer.call_static(&self.hidden.name, TARGET, &self.site.descriptor);
        initializer.emit_all([Instruction::Pop, Instruction::Return(None)]);
        self.add_method("<clinit>", "()V", STATIC, initializer);

        let mut code = Assembler::new(&signature.parameters);
        let exists = code.label();
        code.emit(Instruction::GetStatic(instance.clone()));
        code.emit(Instruction::IfZero(Kind::Reference, Comparison::Ne, exists));
        create(&mut code);
        code.emit(Instruction::PutStatic(instance.clone()));
        code.place(exists);
        code.emit_all([
            Instruction::GetStatic(instance),
            Instruction::Return(Some(Kind::Reference)),
        ]);
        code
    }

    fn arguments(&self) -> &[Constant] {
        &self.site.bootstrap.arguments
    }

    fn require(&self, holds: bool, otherwise: &str) -> Linked {
        if holds { Ok(()) } else { Err(self.invalid(otherwise)) }
    }

    fn invalid(&self, cause: &str) -> LinkError {
        let (class, bootstrap) = (self.host.java_name(), bootstrap_name(self.site));
        LinkError::BadCallSite { class, bootstrap, cause: cause.into() }
    }

    fn wrong_arguments(&self) -> LinkError {
        self.invalid("its static arguments are not of the expected kinds")
    }
}

fn bootstrap_name(site: &CallSite) -> String {
    let method = &site.bootstrap.method.member;
    format!("{}.{}", method.class.replace('/', "."), method.name)
}
