//! Class initialization (JVMS 5.5).
//!
//! The procedure itself is Java code, `jbraid.runtime.Initializer`. It runs on each path that needs
//! the class, unless no path could tell when it ran. Then it runs once, and its objects become part
//! of every heap; that saves the work, and lets a region use the class under any guard.
//!
//! No path can tell for a JDK class, which a JVM initializes whenever it likes, nor for a class of
//! the program whose initializer depends on nothing but constants and changes only its own class.

use std::sync::Arc;

use jbraid_classes::{ClassId, MethodId, Origin};
use jbraid_heap::Heap;
use jbraid_term::Value;
use parking_lot::Mutex;

use crate::assumption::Assumption;
use crate::context::PathContext;
use crate::fault::Fault;
use crate::program::Program;
use crate::shared_run::{Scope, SharedRun, not_shared};

/// An initializer that needs more steps runs on each path, where time limits apply.
const MOST_SHARED_STEPS: i64 = 5_000_000;

/// Bounds the Rust stack, since one shared initialization can start another.
const MOST_NESTED: usize = 32;

/// The status of a class on a path. With one thread, a class in progress counts as initialized.
pub const INITIALIZED: Value = Value::Int(1);
pub const FAILED: Value = Value::Int(2);

#[inline]
pub fn require_initialized(
    program: &Program,
    heap: &Heap,
    context: &PathContext,
    class: ClassId,
) -> Result<(), Fault> {
    match program.objects.class_data(class).scope.get() {
        Some(Ok(Scope::Shared)) => Ok(()),
        _ => require_status(program, heap, context, class),
    }
}

/// The slot of the status in the object that holds a class's static fields.
pub fn status_slot(program: &Program, class: ClassId) -> usize {
    program.classes.class(class).static_fields.len()
}

fn require_status(
    program: &Program,
    heap: &Heap,
    context: &PathContext,
    class: ClassId,
) -> Result<(), Fault> {
    let known = &program.objects.class_data(class).scope;
    let is_unsettled = || known.get().is_none();
    if is_unsettled() && needs_nothing(program, class) {
        return known.get_or_init(|| Ok(Scope::Shared)).clone().map(drop);
    }
    let scope = match &context.shared_run {
        Some(run) if run.takes_in(program.classes, class, is_unsettled) => Scope::EachPath,
        Some(_) if scope(program, class)? == Scope::EachPath => return Err(not_shared()),
        _ => scope(program, class)?,
    };
    let statics =
        heap.get(program.objects.class_data(class).statics).expect("statics are initial objects");
    if scope == Scope::Shared || statics.fields()[status_slot(program, class)] == INITIALIZED {
        return Ok(());
    }
    Err(Fault::Uninitialized(class))
}

/// Whether neither the class nor what it inherits from has code to verify or to run first.
fn needs_nothing(program: &Program, class: ClassId) -> bool {
    program.classes.class(class).origin != Origin::Application
        && initializer_of(program, class).is_none()
        && program.classes.initialized_before(class).iter().all(|it| needs_nothing(program, *it))
}

fn scope(program: &Program, class: ClassId) -> Result<Scope, Fault> {
    let scope = &program.objects.class_data(class).scope;
    if let Some(scope) = scope.get() {
        return scope.clone();
    }
    let initializing = program.shared_runs.under_way.lock();
    if let Some(scope) = scope.get() {
        return scope.clone();
    }
    // What initializers that need each other leave depends on which class was used first.
    let needs_it = |other: &ClassId| *other != class && initializer_of(program, *other).is_some();
    if program.classes.class(class).origin == Origin::Application
        && initializing.borrow().contains(&class)
        && initializing.borrow().last().is_some_and(needs_it)
    {
        program.lean_on(Assumption::FirstCall);
    }
    if initializing.borrow().contains(&class) || initializing.borrow().len() >= MOST_NESTED {
        return Err(not_shared());
    }
    initializing.borrow_mut().push(class);
    let found = link_and_share(program, class);
    initializing.borrow_mut().pop();
    scope.get_or_init(|| found).clone()
}

fn link_and_share(program: &Program, class: ClassId) -> Result<Scope, Fault> {
    let origin = program.classes.class(class).origin;
    let is_application = origin == Origin::Application;
    verify_with_interfaces(program, class)?;
    let is_shared = |other: &ClassId| matches!(scope(program, *other), Ok(Scope::Shared));
    if initializer_of(program, class).is_none()
        && program.classes.initialized_before(class).iter().all(is_shared)
    {
        return Ok(Scope::Shared);
    }
    let run = Arc::new(SharedRun { class, is_application, members: Mutex::new(vec![class]) });
    if !run_shared(program, &run)? {
        program.shared_runs.left_to_paths.push(class);
        return Ok(Scope::EachPath);
    }
    for member in run.members.lock().iter() {
        program.objects.class_data(*member).scope.get_or_init(|| Ok(Scope::Shared));
    }
    Ok(Scope::Shared)
}

/// A JVM links all interfaces of a class with it, even those that it does not initialize.
fn verify_with_interfaces(program: &Program, class: ClassId) -> Result<(), Fault> {
    let (mut classes, mut next) = (vec![class], 0);
    while let Some(class) = classes.get(next).map(|it| program.classes.class(*it)) {
        next += 1;
        if class.origin == Origin::Application && !class.hidden {
            jbraid_ir::verify_class(program.classes, class.id)?;
        }
        for interface in &class.interfaces {
            classes.extend(Some(interface).filter(|it| !classes.contains(it)));
        }
    }
    Ok(())
}

fn run_shared(program: &Program, run: &Arc<SharedRun>) -> Result<bool, Fault> {
    let context = PathContext { shared_run: Some(run.clone()), ..PathContext::default() };
    let (heap, mut fuel) = (Heap::draft(&program.objects.initial), MOST_SHARED_STEPS);
    let left = (program.executors.initialize)(program, run.class, heap, context, &mut fuel)?;
    let Some((heap, context)) = left else { return Ok(false) };
    let all_succeeded = run.members.lock().iter().all(|member| {
        let statics = heap.get(program.objects.class_data(*member).statics);
        statics.is_some_and(|it| it.fields()[status_slot(program, *member)] == INITIALIZED)
    });
    if !all_succeeded
        || context.ids.drawn() > 0
        || (run.is_application && context.caveats.is_approximated)
    {
        return Ok(false);
    }
    let own_statics = program.objects.class_data(run.class).statics;
    Ok(heap.publish(|id, object| match run.is_application {
        true => id == own_statics,
        false => object.class == program.support.statics || object.class == program.support.class,
    }))
}

pub fn initializer_of(program: &Program, class: ClassId) -> Option<MethodId> {
    let mut methods = program.classes.class(class).methods.iter().copied();
    methods.find(|method| {
        let method = program.classes.method(*method);
        &*method.name == "<clinit>" && &*method.descriptor == "()V"
    })
}
