//! `jbraid equiv`: whether two versions of a method behave alike.
//!
//! The engine runs both in one program, with the old version's classes renamed. A difference counts
//! once two JVMs have shown it, each on one version as the user gave it.

mod renaming;
mod witness;

use std::time::Instant;

use jbraid_classes::rewrite;
use jbraid_engine::{Options, Property, Verdict};

use self::renaming::Renaming;
use self::witness::Versions;
use crate::arguments::EquivArguments;
use crate::check::{Check, DEFAULT_TIMEOUT, supervised};
use crate::failure::Failure;
use crate::harness::{self, Audience};
use crate::report::Report;
use crate::subject::Subject;
use crate::supervisor::Run;
use crate::tools::java::Jvm;
use crate::{Exit, entry};

/// What each proof covers, beyond its arguments.
const SCOPE: [&str; 4] = [
    "the inputs on which both versions end without overflowing the stack",
    "the inputs that the constructors and assumptions of both versions accept",
    "results, exceptions and effects on arguments, but not printed output, static fields, \
     exception messages, other fields of the JDK's exceptions, or the identity of results",
    "the fields of objects and the items of collections, but not the code of their methods, \
     or the class of a JDK collection",
];

pub fn run(arguments: EquivArguments, started: Instant) -> Result<Exit, String> {
    let (format, run) = (arguments.format, Run::new(arguments.limits, DEFAULT_TIMEOUT, started));
    let report = supervised(&run, Property::ValidAssert, move |run| compare(&arguments, run))?;
    Report { is_comparison: true, ..report }.deliver(&format.into(), started.elapsed())
}

fn compare(arguments: &EquivArguments, run: &Run) -> Result<Report, Failure> {
    let options = arguments.engine.options(Property::All, run.deadline)?;
    let options = Options { compares_versions: true, ..options };
    let old = Subject::load(&arguments.old, &arguments.java, run)?;
    let new = Subject::load(&arguments.new, &arguments.java, run)?;
    let old_target =
        entry::select(old, Some(arguments.old_entry.as_ref().unwrap_or(&arguments.entry)))?;
    let old_method = old.classes.method(old_target);
    let old_member = harness::member(&old.classes, old_method);

    let renaming = Renaming { old, new };
    let both = new.with_classes(renaming.class_files(&old_member.class)?, run)?;
    let target = entry::select(both, Some(&arguments.entry))?;
    let method = both.classes.method(target);
    let owner = harness::member(&both.classes, method).class;
    if (&method.descriptor, method.is_static()) != (&old_method.descriptor, old_method.is_static())
        || !method.is_static() && owner != old_member.class
    {
        return Err(Failure::BadInput(format!(
            "the old {} and the new {} differ in their parameters, result type or receiver; write a \
             method of the same signature around each, and compare those",
            entry::describe(&old.classes, old_target),
            entry::describe(&both.classes, target),
        )));
    }
    let audience = Audience::neighbour(!arguments.no_nulls);
    let plan = harness::plan(both, target, audience);
    let check = Check { subject: both, plan: &plan, run };
    let jvms = [Jvm::new(old, &plan, old_member.clone(), &run.scratch), check.jvm()];
    let entry = plan.comparison(&both.classes, &old_member, &|name| renaming.applies_to(name))?;
    let outcome = check.explore(entry, &options, &Versions::new(&both.classes, &plan, jvms));
    let mut report = check.report(outcome, &options);
    match &mut report.outcome.verdict {
        Verdict::Safe(_) => report.covers.extend(SCOPE.map(str::to_owned)),
        Verdict::Unknown(gaps) => {
            gaps.iter_mut().for_each(|it| it.message = rewrite::in_plain_words(&it.message));
        }
        Verdict::Violation(_) => {}
    }
    Ok(report)
}
