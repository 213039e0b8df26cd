//! The natives behind `Canonical` and `Modules`, and those of the platform's assumptions.

use std::sync::atomic::Ordering::Relaxed;

use jbraid_classes::Origin;
use jbraid_term::Value;

use super::members::{known_name, mirrors};
use super::{Body, Key, Reply, returns, returns_boolean, returns_nothing};
use crate::assumption::Assumption;
use crate::fault::Fault;
use crate::identity::MOST_UNITS_INTERNED;
use crate::program::native::{Call, misused};
use crate::{initialize, probes, semantics};

pub(super) fn find((class, name, _): Key) -> Option<Body> {
    Some(match (class.strip_prefix("jbraid/runtime/")?, name) {
        ("Assumptions", "logging") => |call| lean_on(call, Assumption::Logging),
        ("Assumptions", "defaultTimeZone") => |call| lean_on(call, Assumption::DefaultTimeZone),
        ("Canonical", "named") => named,
        ("Canonical", "noteInterned") => |call| {
            let units = call.object(0)?.array().and_then(|it| it.elements(&call.program.terms));
            let text = units.ok_or_else(misused)?.take(MOST_UNITS_INTERNED).collect();
            call.program.canonical_objects.note_interned(text);
            call.context.caveats.is_approximated = true;
            returns_nothing()
        },
        ("Canonical", "standIn") => |call| {
            let class = call.program.classes.stand_in(call.class(0)?, call.class(1)?)?;
            call.program.canonical_objects.has_stand_ins.store(true, Relaxed);
            returns(call.program.objects.mirror(class))
        },
        ("ClassPathLoader", "isMissingInProbe") => is_missing_in_probe,
        ("Modules", "nameOf") => |call| {
            let path = format!("{}/", known_name(call, 0)?.replace('.', "/"));
            let module = call.program.classes.path().module_of(&path);
            returns(module.map_or(Value::NULL, |it| call.literal(it)))
        },
        ("Modules", "exports") => |call| {
            let package = known_name(call, 0)?.replace('.', "/");
            returns_boolean(call.program.classes.path().exports(&package))
        },
        ("Modules", "find") => find_in_module,
        ("Modules", "providers") => providers,
        _ => return None,
    })
}

fn lean_on(call: &Call, assumption: Assumption) -> Reply {
    call.program.lean_on(assumption);
    returns_nothing()
}

fn named(call: &mut Call) -> Reply {
    let (program, class) = (call.program, call.class(0)?);
    initialize::require_initialized(program, call.heap, call.context, class)?;
    if let Some(name) = call.text(1)? {
        let object = program.canonical_objects.get(program.classes, &program.objects, class, name);
        return returns(Value::Ref(object.ok_or_else(misused)?));
    }
    let object = semantics::instantiate(program, call.heap, call.context, class)?;
    let field =
        program.classes.field(program.classes.find_field(class, "name").ok_or_else(misused)?);
    call.heap.put_field(&program.terms, object, field.slot, |_| true, call.arguments[1]);
    returns(object)
}

fn is_missing_in_probe(call: &mut Call) -> Reply {
    // A class that only the old version has goes by another name here.
    if call.program.settings.compares_versions {
        return returns_boolean(false);
    }
    let name = known_name(call, 0)?;
    let error = call.program.classes.load(&name.replace('.', "/")).err();
    // If it is a supertype that is missing, the failure is one of linking.
    let is_missing = error.is_some_and(|it| it.missing_class() == Some(&name));
    returns_boolean(
        is_missing && probes::is_failing_look_up(call.program, &mut *call.callers, &name),
    )
}

fn find_in_module(call: &mut Call) -> Reply {
    let (classes, module) = (call.program.classes, known_name(call, 0)?);
    let name = known_name(call, 1)?;
    let path = name.replace('.', "/");
    if name.contains('/') || classes.path().module_of(&path) != Some(&module) {
        return returns(Value::NULL);
    }
    match classes.load(&path) {
        Err(error) if error.missing_class() == Some(&name) => returns(Value::NULL),
        found => returns(call.program.objects.mirror(found?)),
    }
}

fn providers(call: &mut Call) -> Reply {
    let classes = call.program.classes;
    let service = classes.class(call.class(0)?);
    let by_module = match service.origin {
        Origin::Jdk => classes.path().providers_in_jdk(&service.name)?,
        _ => Vec::new(),
    };
    // Their order is not specified.
    if by_module.len() > 1 {
        return Err(Fault::unsupported("a service that several modules provide").into());
    }
    let found = by_module.iter().flatten().map(|it| classes.load(it));
    mirrors(call, &found.collect::<Result<Vec<_>, _>>()?)
}
