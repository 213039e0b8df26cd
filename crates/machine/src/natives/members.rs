//! What `Members` tells about classes, fields and methods.

use jbraid_classes::{Class, ClassId, Field, FieldId, Method, MethodId, Origin, Type};
use jbraid_heap::{Array, Object};
use jbraid_term::{Primitive, Value};

use super::{Body, Key, Reply, returns, returns_boolean};
use crate::fault::Fault;
use crate::program::native::{Call, Interruption, misused};

pub(super) const MEMBERS: &str = "jbraid/runtime/Members";

/// These read a system property only by a key that they are given.
const PROPERTY_FACADES: [&str; 6] = [
    "java/lang/System",
    "java/util/Properties",
    "java/lang/Boolean",
    "java/lang/Integer",
    "java/lang/Long",
    "java/lang/reflect/Method",
];

pub(super) fn find((class, name, _): Key) -> Option<Body> {
    if class != MEMBERS {
        return None;
    }
    Some(match name {
        "forName" => for_name,
        "packageName" => |call| {
            let package = this(call)?.name.rsplit_once('/').map_or("", |(package, _)| package);
            returns(call.literal(&package.replace('/', ".")))
        },
        "isJdk" => |call| returns_boolean(this(call)?.origin == Origin::Jdk),
        "isExported" => |call| returns_boolean(call.program.classes.is_exported(this(call)?)),
        "areNestMates" => |call| {
            let classes = call.program.classes;
            returns_boolean(
                classes.nest_host(call.class(0)?)? == classes.nest_host(call.class(1)?)?,
            )
        },
        "classFlags" => |call| returns(Value::Int(this(call)?.flags.into())),
        "interfaces" => |call| mirrors(call, &this(call)?.interfaces),
        "enclosingClass" => {
            |call| match this(call)?.nesting.as_ref().and_then(|it| it.enclosing_class.as_deref()) {
                Some(name) => {
                    returns(call.program.objects.mirror(call.program.classes.load(name)?))
                }
                None => returns(Value::NULL),
            }
        }
        "permittedSubclasses" => permitted_subclasses,
        "recordComponents" => record_components,
        "caller" => |call| {
            let running = call.callers.next().ok_or_else(misused)?.method;
            let is_reflective = |class: &Class, method: &Method| {
                &*class.name == "java/lang/reflect/Method" && &*method.name == "invoke"
            };
            // `Reflection.getCallerClass` asks on behalf of the method that called it.
            if &*call.program.classes.method(running).name == "getCallerClass" {
                call.callers.next();
            }
            first_caller(call, is_reflective)
        },
        "callerOf" => |call| {
            let facade = call.class(0)?;
            first_caller(call, |class, _| class.id == facade)
        },
        "askerOfProperty" => {
            |call| first_caller(call, |class, _| PROPERTY_FACADES.contains(&&*class.name))
        }
        "fields" => |call| {
            let fields = call.program.classes.fields_in_file(call.class(0)?)?;
            numbers(call, fields.iter().map(|it| it.0).collect())
        },
        "findField" => |call| {
            let field = call.program.classes.find_field(call.class(0)?, &known_name(call, 1)?);
            returns(Value::Int(field.map_or(-1, |it| it.0 as i32)))
        },
        "fieldOwner" => |call| returns(call.program.objects.mirror(field(call, 0)?.class)),
        "fieldName" => |call| returns(call.literal(&field(call, 0)?.name)),
        "fieldType" => |call| mirror_of(call, Some(&field(call, 0)?.ty)),
        "fieldFlags" => |call| returns(Value::Int(field(call, 0)?.flags.into())),
        "methods" => |call| {
            let methods = this(call)?.methods.iter().map(|it| call.program.classes.method(*it));
            let listed =
                methods.filter(|it| it.declared_flags.is_some() && &*it.name != "<clinit>");
            numbers(call, listed.map(|it| it.id.0).collect())
        },
        "methodName" => |call| returns(call.literal(&method(call, 0)?.name)),
        "methodFlags" => {
            |call| returns(Value::Int(method(call, 0)?.declared_flags.ok_or_else(misused)?.into()))
        }
        "parameterTypes" => |call| {
            let types = method(call, 0)?.parameters.iter();
            let types = types.map(|it| call.program.classes.load_type(it));
            mirrors(call, &types.collect::<Result<Vec<_>, _>>()?)
        },
        "returnType" => |call| mirror_of(call, method(call, 0)?.returns.as_ref()),
        _ => return None,
    })
}

pub(super) fn field<'p>(call: &Call<'_, 'p>, index: usize) -> Result<&'p Field, Interruption> {
    Ok(call.program.classes.field(FieldId(number(call, index)?)))
}

pub(super) fn method<'p>(call: &Call<'_, 'p>, index: usize) -> Result<&'p Method, Interruption> {
    Ok(call.program.classes.method(MethodId(number(call, index)?)))
}

/// The number of a member. Merging may have made it one of several.
fn number(call: &Call, index: usize) -> Result<u32, Interruption> {
    match call.arguments[index] {
        Value::Int(number) => u32::try_from(number).map_err(|_| misused()),
        merged if call.program.terms.cases(merged).is_some() => Err(Interruption::Split(index)),
        _ => Err(Fault::unsupported("a choice among so many fields or methods").into()),
    }
}

fn this<'p>(call: &Call<'_, 'p>) -> Result<&'p Class, Interruption> {
    Ok(call.program.classes.class(call.class(0)?))
}

pub(super) fn known_name(call: &Call, index: usize) -> Result<String, Interruption> {
    let unknown = || Fault::unsupported("reflection on a name that depends on input").into();
    call.text(index)?.ok_or_else(unknown)
}

fn for_name(call: &mut Call) -> Reply {
    let (classes, name) = (call.program.classes, known_name(call, 0)?);
    let class = classes.class(classes.load(&name.replace('.', "/"))?);
    let has_versions =
        call.program.settings.compares_versions && class.origin == Origin::Application;
    if class.java_name() != name || class.origin == Origin::Support || class.hidden || has_versions
    {
        return Err(Fault::unsupported(format!("loading a class by the name {name}")).into());
    }
    returns(call.program.objects.mirror(class.id))
}

fn permitted_subclasses(call: &mut Call) -> Reply {
    let classes = call.program.classes;
    let Some(names) = classes.permitted_subclasses(call.class(0)?) else {
        return returns(Value::NULL);
    };
    mirrors(call, &names.iter().map(|name| classes.load(name)).collect::<Result<Vec<_>, _>>()?)
}

fn record_components(call: &mut Call) -> Reply {
    let class = this(call)?;
    let Some(components) = &class.record_components else { return returns(Value::NULL) };
    let fields = components.iter().map(|it| call.program.classes.find_field(class.id, &it.name));
    let fields = fields.map(|field| field.map(|it| it.0)).collect::<Option<_>>();
    numbers(call, fields.ok_or_else(|| Fault::unsupported("a record component without a field"))?)
}

fn first_caller(call: &mut Call, is_skipped: impl Fn(&Class, &Method) -> bool) -> Reply {
    let classes = call.program.classes;
    let methods = (&mut *call.callers).map(|site| classes.method(site.method));
    let mut frames = methods.map(|method| (classes.class(method.class), method));
    match frames
        .find(|(class, method)| class.origin != Origin::Support && !is_skipped(class, method))
    {
        Some((class, _)) if !class.hidden => returns(call.program.objects.mirror(class.id)),
        None => returns(call.program.objects.mirror(classes.method(call.program.entry).class)),
        _ => Err(Fault::unsupported("a reference to a method that depends on its caller").into()),
    }
}

/// `None` stands for `void`.
fn mirror_of(call: &Call, ty: Option<&Type>) -> Reply {
    let classes = call.program.classes;
    let class = ty.map_or(Ok(classes.primitive("void")), |ty| classes.load_type(ty))?;
    returns(call.program.objects.mirror(class))
}

pub(super) fn mirrors(call: &mut Call, classes: &[ClassId]) -> Reply {
    let program = call.program;
    let array = Array::of(None, classes.iter().map(|class| program.objects.mirror(*class)));
    returns(
        call.allocate(Object::with_array(program.classes.array_of(program.support.class), array)),
    )
}

fn numbers(call: &mut Call, numbers: Vec<u32>) -> Reply {
    let classes = call.program.classes;
    let array =
        Array::of(Some(Primitive::Int), numbers.into_iter().map(|it| Value::Int(it as i32)));
    returns(call.allocate(Object::with_array(classes.array_of(classes.primitive("int")), array)))
}
