//! The natives behind `Resources`.

use jbraid_classes::Resource;
use jbraid_heap::{Array, Object};
use jbraid_term::{Primitive, Value};

use super::{Body, Key, Reply, returns, returns_boolean};
use crate::assumption::Assumption;
use crate::fault::Fault;
use crate::program::native::{Call, Interruption};

pub(super) fn find((class, name, _): Key) -> Option<Body> {
    if class != "jbraid/runtime/Resources" {
        return None;
    }
    Some(match name {
        "read" => |call| match on_class_path(call)? {
            Some(Resource::Loose(content) | Resource::Packed(content)) => {
                bytes(call, Some(content))
            }
            Some(Resource::Folder) => Err(Fault::unsupported("a resource that is a folder").into()),
            None => returns(Value::NULL),
        },
        "isPacked" => {
            |call| returns_boolean(matches!(on_class_path(call)?, Some(Resource::Packed(_))))
        }
        "ofModule" => |call| {
            let (module, name) = (name_at(call, 0)?, name_at(call, 1)?);
            bytes(call, call.program.classes.path().resource_of_module(&module, &name)?)
        },
        "ofJdk" => |call| bytes(call, call.program.classes.path().data_of_jdk(&name_at(call, 0)?)?),
        _ => return None,
    })
}

/// A new `byte[]`, or null.
pub(super) fn bytes(call: &mut Call, content: Option<Vec<u8>>) -> Reply {
    let Some(content) = content else { return returns(Value::NULL) };
    let classes = call.program.classes;
    let cells = content.into_iter().map(|it| Value::Int((it as i8).into()));
    let array = Array::of(Some(Primitive::Byte), cells);
    returns(call.allocate(Object::with_array(classes.array_of(classes.primitive("byte")), array)))
}

fn on_class_path(call: &Call) -> Result<Option<Resource>, Interruption> {
    let (path, name) = (call.program.classes.path(), name_at(call, 0)?);
    let index = call.arguments[1].as_int().ok_or_else(unknown)?;
    // Folders, jars and modules each have rules of their own for these.
    if name.split('/').any(|it| it == "." || it == "..")
        || name.contains("//")
        || name == "module-info.class"
        || path.module_of(&name).is_some()
    {
        return Err(Fault::unsupported(format!("asking for the resource {name}")).into());
    }
    let found = path.resource(&name, index as usize)?;
    // The JDK looks for providers of its own services, whatever the program does.
    if found.is_none() && name.starts_with("META-INF/services/java.") {
        return Ok(None);
    }
    // Each version has resources of its own, but both share one class path here.
    if call.program.settings.compares_versions {
        return Err(Fault::unsupported("comparing code that reads a resource").into());
    }
    call.program.lean_on(Assumption::Resources);
    Ok(found)
}

fn name_at(call: &Call, index: usize) -> Result<String, Interruption> {
    call.text(index)?.ok_or_else(unknown)
}

fn unknown() -> Interruption {
    Fault::unsupported("a resource whose name depends on input").into()
}
