//! Class initialization (JVMS 5.5).
//!
//! The procedure itself is Java code, `jbraid.runtime.Initializer`. It runs on each path that needs
//! the class, unless no path could tell when it ran. Then it runs once, and its objects become part
//! of every heap; that saves the work, and lets a region use the class under any guard.
//!
//! No path can tell for a JDK class, which a JVM initializes whenever it likes, nor for a class of
//! the program whose initializer depends on nothing but constants and changes only its own class.

use std::sync::Arc;

use jbraid_classes::{ClassId, FieldId, MethodId, Origin, Type};
use jbraid_heap::Heap;
use jbraid_term::Value;
use parking_lot::Mutex;

use crate::Assumption;
use crate::fault::Fault;
use crate::interpret::{self, Ending, Pause};
use crate::ledger::Ledger;
use crate::program::Program;
use crate::state::State;

/// An initializer that needs more steps runs on each path, where time limits apply.
const MOST_SHARED_STEPS: i64 = 5_000_000;

/// Bounds the Rust stack, since one shared initialization can start another.
const MOST_NESTED: usize = 32;

/// The status of a class on a path. With one thread, a class in progress counts as initialized.
pub(crate) const INITIALIZED: Value = Value::Int(1);
pub(crate) const FAILED: Value = Value::Int(2);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scope {
    Shared,
    EachPath,
}

/// An attempt to initialize a class for all paths.
pub(crate) struct SharedRun {
    class: ClassId,
    is_application: bool,
    /// The classes that the run initializes itself.
    members: Mutex<Vec<ClassId>>,
}

impl Program<'_> {
    #[inline]
    pub fn require_initialized(
        &self,
        heap: &Heap,
        ledger: &Ledger,
        class: ClassId,
    ) -> Result<(), Fault> {
        match self.class_data(class).scope.get() {
            Some(Ok(Scope::Shared)) => Ok(()),
            _ => self.require_status(heap, ledger, class),
        }
    }

    /// The slot of the status in the object that holds a class's static fields.
    pub fn status_slot(&self, class: ClassId) -> usize {
        self.classes.class(class).static_fields.len()
    }

    fn require_status(&self, heap: &Heap, ledger: &Ledger, class: ClassId) -> Result<(), Fault> {
        if self.class_data(class).scope.get().is_none() && self.needs_nothing(class) {
            return self
                .class_data(class)
                .scope
                .get_or_init(|| Ok(Scope::Shared))
                .clone()
                .map(drop);
        }
        let scope = match &ledger.shared_run {
            Some(run) if run.takes_in(self, class) => Scope::EachPath,
            Some(_) if self.scope(class)? == Scope::EachPath => return Err(not_shared()),
            _ => self.scope(class)?,
        };
        let statics =
            heap.get(self.class_data(class).statics).expect("statics are initial objects");
        if scope == Scope::Shared || statics.fields()[self.status_slot(class)] == INITIALIZED {
            return Ok(());
        }
        Err(Fault::Uninitialized(class))
    }

    /// Whether neither the class nor what it inherits from has code to verify or to run first.
    fn needs_nothing(&self, class: ClassId) -> bool {
        self.classes.class(class).origin != Origin::Application
            && self.initializer_of(class).is_none()
            && self.classes.initialized_before(class).iter().all(|it| self.needs_nothing(*it))
    }

    fn scope(&self, class: ClassId) -> Result<Scope, Fault> {
        let scope = &self.class_data(class).scope;
        if let Some(scope) = scope.get() {
            return scope.clone();
        }
        let initializing = self.initializing.lock();
        if let Some(scope) = scope.get() {
            return scope.clone();
        }
        // What initializers that need each other leave depends on which class was used first.
        let needs_it = |other: &ClassId| *other != class && self.initializer_of(*other).is_some();
        if self.classes.class(class).origin == Origin::Application
            && initializing.borrow().contains(&class)
            && initializing.borrow().last().is_some_and(needs_it)
        {
            self.lean_on(Assumption::FirstCall);
        }
        if initializing.borrow().contains(&class) || initializing.borrow().len() >= MOST_NESTED {
            return Err(not_shared());
        }
        initializing.borrow_mut().push(class);
        let found = self.link_and_share(class);
        initializing.borrow_mut().pop();
        scope.get_or_init(|| found).clone()
    }

    fn link_and_share(&self, class: ClassId) -> Result<Scope, Fault> {
        let origin = self.classes.class(class).origin;
        let is_application = origin == Origin::Application;
        self.verify_with_interfaces(class)?;
        let is_shared = |other: &ClassId| matches!(self.scope(*other), Ok(Scope::Shared));
        if self.initializer_of(class).is_none()
            && self.classes.initialized_before(class).iter().all(is_shared)
        {
            return Ok(Scope::Shared);
        }
        let run = Arc::new(SharedRun { class, is_application, members: Mutex::new(vec![class]) });
        if !self.run_shared(&run)? {
            self.initialized_by_paths.push(class);
            return Ok(Scope::EachPath);
        }
        for member in run.members.lock().iter() {
            self.class_data(*member).scope.get_or_init(|| Ok(Scope::Shared));
        }
        Ok(Scope::Shared)
    }

    /// A JVM links all interfaces of a class with it, even those that it does not initialize.
    fn verify_with_interfaces(&self, class: ClassId) -> Result<(), Fault> {
        let (mut classes, mut next) = (vec![class], 0);
        while let Some(class) = classes.get(next).map(|it| self.classes.class(*it)) {
            next += 1;
            if class.origin == Origin::Application && !class.hidden {
                jbraid_ir::verify_class(self.classes, class.id)?;
            }
            for interface in &class.interfaces {
                classes.extend(Some(interface).filter(|it| !classes.contains(it)));
            }
        }
        Ok(())
    }

    fn run_shared(&self, run: &Arc<SharedRun>) -> Result<bool, Fault> {
        let mut ledger = Ledger::default();
        ledger.shared_run = Some(run.clone());
        let (heap, arguments) = (Heap::draft(&self.initial), [self.mirror(run.class)]);
        let mut state = State::calling(self, self.support.initialize, &arguments, heap, ledger)?;
        let pause = interpret::run(self, &mut state, &mut { MOST_SHARED_STEPS });
        let all_succeeded = run.members.lock().iter().all(|member| {
            let statics = state.heap.get(self.class_data(*member).statics);
            statics.is_some_and(|it| it.fields()[self.status_slot(*member)] == INITIALIZED)
        });
        if !matches!(pause, Pause::Ended(Ending::Returned(_)))
            || !all_succeeded
            || state.ledger.drawn() > 0
            || (run.is_application && state.ledger.is_approximated)
        {
            return Ok(false);
        }
        let own_statics = self.class_data(run.class).statics;
        Ok(state.heap.publish(|id, object| match run.is_application {
            true => id == own_statics,
            false => object.class == self.support.statics || object.class == self.support.class,
        }))
    }

    pub fn initializer_of(&self, class: ClassId) -> Option<MethodId> {
        let mut methods = self.classes.class(class).methods.iter().copied();
        methods.find(|method| {
            let method = self.classes.method(*method);
            &*method.name == "<clinit>" && &*method.descriptor == "()V"
        })
    }
}

impl SharedRun {
    /// Whether the class is initialized within this run. JDK initializers depend on each other in
    /// cycles, so they succeed or fail together.
    fn takes_in(&self, program: &Program, class: ClassId) -> bool {
        let mut members = self.members.lock();
        if members.contains(&class) {
            return true;
        }
        let takes = !self.is_application
            && program.classes.class(class).origin != Origin::Application
            && program.class_data(class).scope.get().is_none();
        members.extend(takes.then_some(class));
        takes
    }

    /// Refuses a static field whose value might differ by the time that a path needs the class.
    pub fn admit_access(&self, program: &Program, field: FieldId) -> Result<(), Fault> {
        let field = program.classes.field(field);
        let is_immutable = match &field.ty {
            Type::Reference(name) => &**name == "java/lang/String",
            _ => true,
        };
        let is_constant = field.is_final() && is_immutable;
        let is_among_jdk = !self.is_application
            && program.classes.class(field.class).origin != Origin::Application;
        match is_among_jdk || field.class == self.class || is_constant {
            true => Ok(()),
            false => Err(not_shared()),
        }
    }
}

/// Ends a shared run; no path sees it.
fn not_shared() -> Fault {
    Fault::internal("the class cannot be initialized for all paths at once")
}
