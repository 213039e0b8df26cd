//! `jbraid equiv`: whether two versions of a method behave alike.
//!
//! The engine runs both in one program, with the old version's classes renamed. A difference counts
//! once two JVMs have shown it, each on one version as the user gave it.

mod renaming;
mod witness;

use jbraid_classes::rewrite;
use jbraid_engine::{Options, Verdict};

use self::renaming::Renaming;
use self::witness::Versions;
use crate::check::Check;
use crate::entry;
use crate::failure::Failure;
use crate::harness::{self, Audience};
use crate::replay::Jvm;
use crate::report::Report;
use crate::subject::Subject;
use crate::supervisor::Run;

/// What each proof covers, beyond its arguments.
const SCOPE: [&str; 4] = [
    "the inputs on which both versions end without overflowing the stack",
    "the inputs that the constructors and assumptions of both versions accept",
    "results, exceptions and effects on arguments, but not printed output, static fields, \
     exception messages, other fields of the JDK's exceptions, or the identity of results",
    "the fields of objects and the items of collections, but not the code of their methods, \
     or the class of a JDK collection",
];

pub struct Version<'a> {
    pub subject: &'a Subject,
    /// In the form that `--entry` takes.
    pub entry: &'a str,
}

pub fn compare(
    Version { subject: old, entry: old_entry }: Version,
    Version { subject: new, entry: new_entry }: Version,
    passes_nulls: bool,
    options: Options,
    run: &Run,
) -> Result<Report, Failure> {
    let options = Options { compares_versions: true, ..options };
    let old_target = entry::select(old, Some(old_entry))?;
    let old_method = old.classes.method(old_target);
    let old_member = harness::member(&old.classes, old_method);

    let renaming = Renaming { old, new };
    let both = new.with_classes(renaming.class_files(&old_member.class)?, run)?.leak();
    let target = entry::select(both, Some(new_entry))?;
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
    let audience =
        Audience { purpose: harness::Purpose::Comparison, ..Audience::neighbour(passes_nulls) };
    let plan = harness::plan(both, target, audience);
    let check = Check { subject: both, plan: &plan, run };
    let jvms = [Jvm::new(old, &plan, old_member.clone(), run), check.jvm()];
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
