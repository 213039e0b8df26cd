//! What a `Class` object tells about its class.

use jbraid_classes::{Class, ClassId, Origin};
use jbraid_region::NativeEffect;
use jbraid_term::Value;

use super::{Body, Key, NATIVE, Reply, returns, returns_boolean};
use crate::fault::Fault;
use crate::program::native::{Call, Interruption, misused};
use crate::{initialize, semantics};

pub(super) fn find((class, name, _): Key) -> Option<Body> {
    const CLASS: &str = "java/lang/Class";
    Some(match (class, name) {
        (CLASS, "isInstance") => |call| {
            let is_instance =
                semantics::is_instance(call.program, call.heap, call.arguments[1], call.class(0)?);
            returns(semantics::to_boolean(call.program, is_instance))
        },
        (NATIVE, "isSubtype") => {
            |call| returns_boolean(call.program.classes.is_subtype(call.class(0)?, call.class(1)?))
        }
        (CLASS, "isArray") => |call| returns_boolean(this(call)?.is_array()),
        (CLASS, "isInterface") => |call| returns_boolean(this(call)?.is_interface()),
        (CLASS, "isPrimitive") => |call| returns_boolean(this(call)?.is_primitive()),
        (CLASS, "isHidden") => |call| returns_boolean(this(call)?.hidden),
        (CLASS, "desiredAssertionStatus") => |call| {
            let is_analysed = this(call)?.origin == Origin::Application;
            returns_boolean(is_analysed && call.program.settings.enables_assertions)
        },
        (CLASS, "getModifiers") => |call| returns(Value::Int(this(call)?.modifiers().into())),
        (CLASS, "getGenericSignature0") => |call| {
            returns(this(call)?.signature.as_ref().map_or(Value::NULL, |it| call.literal(it)))
        },
        (CLASS, "getComponentType") => |call| mirror(call, this(call)?.component),
        (CLASS, "getSuperclass") => |call| {
            let class = this(call)?;
            mirror(call, class.super_class.filter(|_| !class.is_interface()))
        },
        (CLASS, "getName") => |call| match this(call)? {
            class if class.hidden => Err(Fault::unsupported("the name of a lambda's class").into()),
            class if class.origin == Origin::Support => {
                Err(Fault::unsupported("the name of a class that jbraid stands in for").into())
            }
            class => returns(call.literal(&class.java_name())),
        },
        (CLASS, "getPrimitiveClass") => |call| {
            let keyword = call.text(0)?.ok_or_else(misused)?;
            mirror(call, Some(call.program.classes.primitive(&keyword)))
        },
        (NATIVE, "innerName") => |call| {
            let name =
                this(call)?.nesting.as_ref().map(|it| it.simple_name.as_deref().unwrap_or(""));
            returns(name.map_or(Value::NULL, |name| call.literal(name)))
        },
        (NATIVE, "declaringClass") => |call| {
            let outer = this(call)?.nesting.as_ref().and_then(|it| it.outer_class.as_deref());
            mirror(call, outer.map(|name| call.program.classes.load(name)).transpose()?)
        },
        (NATIVE, "enumValues") => enum_values,
        (NATIVE, "jdkVersion") => {
            |call| returns(Value::Int(call.program.classes.jdk_version() as i32))
        }
        _ => return None,
    })
}

/// The class of the first argument.
fn this<'p>(call: &Call<'_, 'p>) -> Result<&'p Class, Interruption> {
    Ok(call.program.classes.class(call.class(0)?))
}

fn mirror(call: &Call, class: Option<ClassId>) -> Reply {
    returns(class.map_or(Value::NULL, |class| call.program.objects.mirror(class)))
}

fn enum_values(call: &mut Call) -> Reply {
    let (classes, class) = (call.program.classes, this(call)?);
    initialize::require_initialized(call.program, call.heap, call.context, class.id)?;
    let values = classes.find_method(class.id, "values", &format!("()[L{};", class.name));
    let values = values.filter(|values| classes.method(*values).is_static());
    let values = values.ok_or_else(|| Fault::unsupported("an enum without `values`"))?;
    Ok(NativeEffect::Call(values, Vec::new()))
}
