//! What all states of a run share. Everything in it is made on first use.

pub mod native;

use std::sync::atomic::AtomicBool;

use jbraid_classes::{ClassId, Classes, MethodId, Origin};
use jbraid_heap::Heap;
use jbraid_region::Site;
use jbraid_term::Terms;

use self::native::Native;
use crate::assumption::{Assumption, Reliance};
use crate::boxes::Boxes;
use crate::canonical::CanonicalObjects;
use crate::code::{Code, Linker};
use crate::context::PathContext;
use crate::fault::Fault;
use crate::goals::Goals;
use crate::location::Location;
use crate::objects::CommonObjects;
use crate::preallocated::Preallocated;
use crate::settings::Settings;
use crate::shared_run::SharedRuns;
use crate::support::Support;
use crate::table::Table;
use crate::unknown::Unknowns;

pub struct Program<'p> {
    pub classes: &'p Classes,
    pub entry: MethodId,
    pub settings: Settings,
    pub goals: Option<Goals>,
    pub terms: Terms,
    pub support: Support,
    pub objects: CommonObjects<'p>,
    pub reliance: Reliance,
    pub shared_runs: SharedRuns,
    pub(crate) canonical_objects: CanonicalObjects,
    pub unknowns: Unknowns,
    pub(crate) boxes: Boxes,
    pub(crate) preallocated: Preallocated,
    /// Until a big number is a summary, those with different ids are different.
    pub(crate) has_summarized_number: AtomicBool,
    pub(crate) executors: Executors,
    callables: Table<Result<Callable, Fault>>,
    contracts: Table<Option<MethodId>>,
}

/// What runs code. Both work on a program and are needed by it: resolving a call may give a native,
/// and using a class may run its initializer. Each is asked once for a method or a class.
pub(crate) struct Executors {
    pub find_native: fn(&Classes, MethodId) -> Option<Native>,
    pub initialize: Initialize,
}

/// Gives what the initialization of a class leaves, if it returns within the fuel and with no
/// choice.
type Initialize = for<'p> fn(
    &'p Program<'p>,
    ClassId,
    Heap<'p>,
    PathContext,
    &mut i64,
) -> Result<Option<(Heap<'p>, PathContext)>, Fault>;

pub enum Callable {
    Code(Box<Code>),
    Native(Native),
}

impl<'p> Program<'p> {
    pub(crate) fn new(
        classes: &'p Classes,
        entry: MethodId,
        settings: Settings,
        goals: Option<Goals>,
        executors: Executors,
    ) -> Result<Self, Fault> {
        let support = Support::find(classes)?;
        Ok(Self {
            classes,
            entry,
            unknowns: Unknowns::new(settings.generators.clone()),
            settings,
            goals,
            terms: Terms::new(),
            support,
            objects: CommonObjects::new(classes, support),
            reliance: Reliance::default(),
            shared_runs: SharedRuns::default(),
            canonical_objects: CanonicalObjects::default(),
            boxes: Boxes::default(),
            preallocated: Preallocated::default(),
            has_summarized_number: AtomicBool::new(false),
            executors,
            callables: Table::default(),
            contracts: Table::default(),
        })
    }

    #[inline]
    pub fn callable(&self, method: MethodId) -> Result<&Callable, Fault> {
        let callable = self.callables.get_or_init(method.0, || Callable::new(self, method));
        callable.as_ref().map_err(Fault::clone)
    }

    /// What a proof calls in place of a method: the sibling `name$contract` that support code gives.
    pub fn contract(&self, method: MethodId) -> Option<MethodId> {
        *self.contracts.get_or_init(method.0, || {
            let method = self.classes.method(method);
            let name = format!("{}$contract", method.name);
            let found = self.classes.find_method(method.class, &name, &method.descriptor)?;
            let is_library = self.classes.class(method.class).origin != Origin::Application;
            (is_library && self.classes.method(found).class == method.class).then_some(found)
        })
    }

    /// The methods that have been made ready to run, which happens at the first call.
    pub fn called_methods(&self) -> impl Iterator<Item = MethodId> {
        self.callables.entries().map(|(id, _)| MethodId(id))
    }

    pub fn lean_on(&self, assumption: Assumption) {
        self.reliance.lean_on(assumption);
    }

    /// Whether anything has called the method so far.
    pub fn has_called(&self, method: MethodId) -> bool {
        self.callables.contains(method.0)
    }

    /// As in a stack trace: `java.lang.String.length`.
    pub fn method_name(&self, method: MethodId) -> String {
        let method = self.classes.method(method);
        format!("{}.{}", self.classes.class(method.class).java_name(), method.name)
    }

    /// The innermost of the sites that the user wrote.
    pub fn innermost_in_application(&self, mut sites: impl Iterator<Item = Site>) -> Option<Site> {
        sites.find(|site| self.is_in_application(*site))
    }

    /// The JDK method that the user's code called on the way to the first site.
    pub fn library_call(&self, sites: impl Iterator<Item = Site>) -> Option<String> {
        let in_library = sites.take_while(|site| !self.is_in_application(*site)).filter(|site| {
            self.classes.class(self.classes.method(site.method).class).origin == Origin::Jdk
        });
        in_library.last().map(|site| self.method_name(site.method))
    }

    pub fn location(&self, site: Site) -> Location {
        Location::in_method(
            self.classes,
            site.method,
            self.code_at(site).line_at(site.position).unwrap_or(0),
        )
    }

    pub fn code_at(&self, site: Site) -> &Code {
        match self.callable(site.method) {
            Ok(Callable::Code(code)) => code,
            _ => unreachable!("a site is in a method that runs"),
        }
    }

    /// Whether the site is in generated code that builds the arguments of the user's method.
    pub fn is_in_harness(&self, site: Site) -> bool {
        let class = self.classes.method(site.method).class;
        class == self.classes.method(self.entry).class && self.classes.class(class).hidden
    }

    /// Whether the site is in a harness, a stub or a generator.
    pub fn is_generated(&self, site: Site) -> bool {
        let class = self.classes.class(self.classes.method(site.method).class);
        class.origin == Origin::Support && class.hidden && !class.name.contains("$$")
    }

    pub fn is_in_application(&self, site: Site) -> bool {
        let method = self.classes.method(site.method);
        let class = self.classes.class(method.class);
        class.origin == Origin::Application && !class.hidden && !method.overlaid
    }
}

impl Linker for Program<'_> {
    fn classes(&self) -> &Classes {
        self.classes
    }

    fn objects(&self) -> &CommonObjects<'_> {
        &self.objects
    }

    fn reliance(&self) -> &Reliance {
        &self.reliance
    }
}

impl Callable {
    fn new(program: &Program, method: MethodId) -> Result<Self, Fault> {
        let classes = program.classes;
        if let Some(native) = (program.executors.find_native)(classes, method) {
            return Ok(Self::Native(native));
        }
        let declared = classes.method(method);
        if declared.is_native() {
            let class = classes.class(declared.class).java_name();
            let kind = if declared.overlaid { "method" } else { "native method" };
            return Err(Fault::unsupported(format!("the {kind} {class}.{}", declared.name)));
        }
        let body = jbraid_ir::lift_edited(classes, method, |code| {
            program.goals.as_ref()?.mark(method, code)
        })?;
        program.reliance.note_body(classes, &body);
        Ok(Self::Code(Box::new(Code::new(body))))
    }
}
