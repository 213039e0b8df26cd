//! Lambdas and method references, as `LambdaMetafactory` specifies them.
//!
//! The hidden class implements the interface and holds the captured values. A site that captures
//! nothing always gives the same instance, as on a JVM.

use std::sync::Arc;

use super::convert::Rigour;
use super::{Linked, Linker};
use crate::Assembler;
use crate::flags::{FINAL, PRIVATE, PUBLIC};
use crate::types::OBJECT;
use crate::{
    Constant, HandleKind, Instruction, InvokeKind, Kind, MemberRef, MethodHandle, Signature, Type,
};

const SERIALIZABLE: i32 = 1;
const HAS_MARKERS: i32 = 2;
const HAS_BRIDGES: i32 = 4;

/// What a site asks for beyond one method of one interface.
#[derive(Default)]
struct Options {
    is_serializable: bool,
    markers: Vec<Arc<str>>,
    bridges: Vec<Signature>,
}

/// The call that the lambda's methods make.
struct Implementation {
    kind: InvokeKind,
    method: MemberRef,
    constructs: bool,
    /// With the receiver as its first parameter, and a constructor's class as its result.
    signature: Signature,
}

pub(super) fn plain(linker: &mut Linker) -> Linked<Assembler> {
    linker.require(linker.arguments().len() == 3, "it does not have three static arguments")?;
    generate(linker, Options::default())
}

pub(super) fn with_options(linker: &mut Linker) -> Linked<Assembler> {
    let options = linker.arguments().get(3..).and_then(read_options);
    generate(linker, options.ok_or_else(|| linker.wrong_arguments())?)
}

fn read_options(arguments: &[Constant]) -> Option<Options> {
    let [Constant::Int(flags), rest @ ..] = arguments else { return None };
    let (markers, rest) = split_counted(rest, flags & HAS_MARKERS != 0)?;
    let (bridges, []) = split_counted(rest, flags & HAS_BRIDGES != 0)? else { return None };
    let markers = markers.iter().map(|marker| match marker {
        Constant::Class(name) => Some(name.clone()),
        _ => None,
    });
    Some(Options {
        is_serializable: flags & SERIALIZABLE != 0,
        markers: markers.collect::<Option<_>>()?,
        bridges: bridges.iter().map(signature_of).collect::<Option<_>>()?,
    })
}

fn split_counted(list: &[Constant], is_present: bool) -> Option<(&[Constant], &[Constant])> {
    match list {
        _ if !is_present => Some((&[], list)),
        [Constant::Int(count), rest @ ..] => rest.split_at_checked(usize::try_from(*count).ok()?),
        _ => None,
    }
}

fn signature_of(constant: &Constant) -> Option<Signature> {
    let Constant::MethodType(descriptor) = constant else { return None };
    Signature::parse(descriptor)
}

fn generate(linker: &mut Linker, options: Options) -> Linked<Assembler> {
    let [erased, Constant::MethodHandle(handle), dynamic, ..] = linker.arguments() else {
        return Err(linker.wrong_arguments());
    };
    let signatures = signature_of(erased).zip(signature_of(dynamic));
    let (erased, dynamic) = signatures.ok_or_else(|| linker.wrong_arguments())?;
    let Some(Type::Reference(interface)) = linker.signature.returns.clone() else {
        return Err(linker.invalid("it does not return an interface"));
    };
    let implementation = resolve(linker, handle)?;
    check_implementation(linker, &implementation, &dynamic)?;
    add_interfaces(linker, &interface, &options)?;

    let captured = linker.signature.parameters.clone();
    let fields = captured.iter().enumerate();
    let fields = fields.map(|(index, ty)| linker.add_field(&format!("captured{index}"), ty, FINAL));
    let fields: Vec<_> = fields.collect();
    for signature in [erased].iter().chain(&options.bridges) {
        check_method(linker, signature, &dynamic)?;
        let descriptor = signature.descriptor();
        let is_new = linker.hidden.methods.iter().all(|method| *method.descriptor != descriptor);
        linker.require(is_new, "it asks for one method twice")?;
        let code = forward(linker, &fields, signature, &dynamic, &implementation);
        linker.add_method(&linker.site.name, &descriptor, PUBLIC, code);
    }

    let class = linker.hidden.name.clone();
    let constructor = Signature { parameters: captured.clone(), returns: None }.descriptor();
    linker.add_method("<init>", &constructor, PRIVATE, capture(linker, &fields));
    let create = |code: &mut Assembler| {
        code.allocate(&class);
        (0..captured.len()).for_each(|index| code.load(index));
        code.construct(&class, &constructor);
    };
    if captured.is_empty() {
        return Ok(linker.single_instance(&Type::Reference(interface), create));
    }
    let mut code = Assembler::new(&captured);
    create(&mut code);
    code.emit(Instruction::Return(Some(Kind::Reference)));
    Ok(code)
}

fn resolve(linker: &Linker, handle: &MethodHandle) -> Linked<Implementation> {
    let (classes, host) = (linker.classes, linker.host);
    let (mut kind, constructs) = match handle.kind {
        HandleKind::Invoke(kind) => (kind, false),
        HandleKind::Construct => (InvokeKind::Special, true),
        _ => return Err(linker.invalid("its implementation is a field, not a method")),
    };
    let mut method = handle.member.clone();
    let mut signature = method.signature();
    let resolved = classes.method(classes.resolve_method(host.id, kind, &method)?);
    linker.resolve_signature(&signature)?;
    if constructs {
        signature.returns = Some(Type::Reference(method.class.clone()));
    } else if kind == InvokeKind::Special {
        signature.parameters.insert(0, Type::Reference(host.name.clone()));
        // The hidden class has other superclasses than the host, so it names the selected method.
        let owner = classes.class(resolved.class);
        (method.class, method.interface) = (owner.name.clone(), owner.is_interface());
        if resolved.is_private() {
            kind = if method.interface { InvokeKind::Interface } else { InvokeKind::Virtual };
        }
    } else if kind != InvokeKind::Static {
        signature.parameters.insert(0, Type::Reference(method.class.clone()));
    }
    Ok(Implementation { kind, method, constructs, signature })
}

/// `dynamic` is the interface method's signature with its type arguments filled in.
fn check_implementation(linker: &Linker, target: &Implementation, dynamic: &Signature) -> Linked {
    linker.resolve_signature(dynamic)?;
    let (captured, wanted) = (&linker.signature.parameters, &target.signature.parameters);
    let arity = captured.len() + dynamic.parameters.len();
    linker.require(arity == wanted.len(), "its implementation takes another number of values")?;
    if !linker.classes.is_checked(linker.host.id) {
        return Ok(());
    }
    let has_receiver = target.kind != InvokeKind::Static && !target.constructs;
    for (index, (given, wanted)) in
        captured.iter().chain(&dynamic.parameters).zip(wanted).enumerate()
    {
        let fits = match index {
            0 if has_receiver => linker.is_assignable(given, wanted)?,
            _ if index < captured.len() => given == wanted,
            _ => linker.is_adaptable(given, wanted, Rigour::Strict)?,
        };
        linker.require(fits, &format!("its implementation takes {wanted}, not {given}"))?;
    }
    let fits = match (&target.signature.returns, &dynamic.returns) {
        (Some(given), Some(wanted)) => linker.is_adaptable(given, wanted, Rigour::Casting)?,
        (_, wanted) => wanted.is_none(),
    };
    linker.require(fits, "its implementation has the wrong type of result")
}

/// Checks that the lambda can serve a method of its interface.
fn check_method(linker: &Linker, method: &Signature, dynamic: &Signature) -> Linked {
    linker.resolve_signature(method)?;
    let mut fits = method.parameters.len() == dynamic.parameters.len()
        && method.returns.is_some() == dynamic.returns.is_some();
    if linker.classes.is_checked(linker.host.id) {
        for (erased, given) in method.parameters.iter().zip(&dynamic.parameters) {
            fits &= linker.is_assignable(given, erased)?;
        }
        if let Some((erased, given)) = method.returns.as_ref().zip(dynamic.returns.as_ref()) {
            fits &= linker.is_adaptable(given, erased, Rigour::Strict)?;
        }
    }
    linker.require(fits, "its type does not fit the interface's method")
}

fn add_interfaces(linker: &mut Linker, interface: &Arc<str>, options: &Options) -> Linked {
    let classes = linker.classes;
    let mut ids = Vec::new();
    for name in [interface].into_iter().chain(&options.markers) {
        let class = classes.class(classes.resolve_class(linker.host.id, name)?);
        linker.require(class.is_interface(), &format!("{} is no interface", class.java_name()))?;
        if !ids.contains(&class.id) {
            ids.push(class.id);
        }
    }
    if options.is_serializable {
        let serializable = classes.load("java/io/Serializable")?;
        if !ids.iter().any(|id| classes.is_subtype(*id, serializable)) {
            ids.push(serializable);
        }
    }
    linker.hidden.interfaces = ids.iter().map(|id| classes.class(*id).name.clone()).collect();
    Ok(())
}

/// The code of the constructor.
fn capture(linker: &Linker, fields: &[MemberRef]) -> Assembler {
    let mut code = instance_method(linker, &linker.signature);
    code.load(0);
    code.construct(OBJECT, "()V");
    for (index, field) in fields.iter().enumerate() {
        code.load(0);
        code.load(1 + index);
        code.emit(Instruction::PutField(field.clone()));
    }
    code.emit(Instruction::Return(None));
    code
}

/// The code of one of the interface's methods.
fn forward(
    linker: &Linker,
    fields: &[MemberRef],
    method: &Signature,
    dynamic: &Signature,
    target: &Implementation,
) -> Assembler {
    let mut code = instance_method(linker, method);
    if target.constructs {
        code.allocate(&target.method.class);
    }
    for field in fields {
        code.load(0);
        code.emit(Instruction::GetField(field.clone()));
    }
    for (index, wanted) in target.signature.parameters[fields.len()..].iter().enumerate() {
        code.load(1 + index);
        code.convert(&method.parameters[index], &dynamic.parameters[index]);
        code.convert(&dynamic.parameters[index], wanted);
    }
    code.emit(Instruction::Invoke(target.kind, target.method.clone()));
    match (&target.signature.returns, &method.returns) {
        (Some(given), Some(wanted)) => code.convert(given, wanted),
        (Some(unused), None) if unused.slots() == 2 => code.emit(Instruction::Pop2),
        (Some(_), None) => code.emit(Instruction::Pop),
        (None, _) => {}
    }
    code.emit(Instruction::Return(method.returns.as_ref().map(Type::kind)));
    code
}

fn instance_method(linker: &Linker, signature: &Signature) -> Assembler {
    let receiver = [Type::Reference(linker.hidden.name.clone())];
    Assembler::new(&[&receiver, &signature.parameters[..]].concat())
}
