//! Code that probes for an optional class gets the JVM's exception if the class is missing.
//!
//! Most missing classes are a jar that the user forgot, and a verdict without it would be about
//! another program. So only a handler for that exception makes a use a probe, and the report names
//! the class.

use jbraid_classes::{LinkError, Origin};
use jbraid_heap::Heap;
use jbraid_ir::Link;
use jbraid_region::Site;
use jbraid_term::{ObjectId, Value};

use crate::fault::{Fault, GapKind};
use crate::program::Program;

const NOT_DEFINED: &str = "java/lang/NoClassDefFoundError";
const NOT_FOUND: &str = "java/lang/ClassNotFoundException";

/// Any code may miss a class to link, so a handler for all errors tells nothing.
const HANDLERS_OF_LINKS: [&str; 2] = [NOT_DEFINED, "java/lang/LinkageError"];
const HANDLERS_OF_LOOK_UPS: [&str; 4] = [
    NOT_FOUND,
    "java/lang/ReflectiveOperationException",
    "java/lang/Exception",
    "java/lang/Throwable",
];

/// The name of the class as a string, if an instruction that misses it is a probe.
pub(crate) fn failing_link(
    program: &Program,
    sites: impl Iterator<Item = Site>,
    error: &LinkError,
) -> Option<Value> {
    let class = error.missing_class()?;
    catcher(program, sites, |site, caught| {
        program.is_in_application(site) && HANDLERS_OF_LINKS.contains(&caught)
    })?;
    program.reliance.lean_on_absence(class);
    Some(Value::Ref(program.objects.literal(&class.encode_utf16().collect::<Vec<_>>())))
}

/// Whether looking for a missing class by its name is a probe.
pub(crate) fn is_failing_look_up(
    program: &Program,
    sites: impl Iterator<Item = Site>,
    class: &str,
) -> bool {
    let classes = program.classes;
    let catcher = catcher(program, sites, |site, caught| match program.is_in_application(site) {
        true => HANDLERS_OF_LOOK_UPS.contains(&caught),
        false => {
            caught == NOT_FOUND
                && classes.class(classes.method(site.method).class).origin == Origin::Jdk
        }
    });
    // The JDK looks for a class before each file of a resource bundle.
    if catcher.is_some_and(|it| program.is_in_application(it)) {
        program.reliance.lean_on_absence(class);
    }
    catcher.is_some()
}

/// Refuses to end a path with the exception of a probe, which its handler has thrown again.
pub(crate) fn admit_escape(
    program: &Program,
    heap: &Heap,
    exception: ObjectId,
) -> Result<(), Fault> {
    let class = heap.get(exception).map(|it| &*program.classes.class(it.class).name);
    if !matches!(class, Some(NOT_DEFINED | NOT_FOUND)) {
        return Ok(());
    }
    program.reliance.absent_classes().pop_first().map_or(Ok(()), |class| {
        Err(Fault::Gap(GapKind::MissingClass, LinkError::MissingClass(class).to_string().into()))
    })
}

/// The innermost site with a handler that counts.
fn catcher(
    program: &Program,
    sites: impl Iterator<Item = Site>,
    counts: impl Fn(Site, &str) -> bool,
) -> Option<Site> {
    for site in sites {
        let code = program.code_at(site);
        for link in code.handlers_at(site.position).iter().filter_map(|it| it.catches) {
            // No exception gets past a handler whose own class is missing.
            code.class(program, link).ok()?;
            if matches!(code.body.link(link), Link::Class(caught) if counts(site, caught)) {
                return Some(site);
            }
        }
    }
    None
}
