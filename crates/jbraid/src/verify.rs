//! `jbraid verify`: one entry, one property, one verdict. `jbraid explain` is the same run, with
//! an account of its merging ahead of the report.

use std::time::Instant;

use jbraid_engine::Verdict;

use crate::arguments::{Format, VerifyArguments};
use crate::failure::Failure;
use crate::report::{self, Report};
use crate::subject::Subject;
use crate::supervisor::{Ended, Run, catch_panic};
use crate::tools::java::Jvm;
use crate::{Exit, console, entry};

pub fn run(arguments: VerifyArguments, explain: bool, started: Instant) -> Result<Exit, String> {
    let (format, property) = (arguments.format, arguments.property);
    let run = Run::new(arguments.limits, started);
    let unfinished = |gap| Report::unfinished(gap, property, run.monitor.statistics());
    let mut report = match run.supervise(move |run| verify(&arguments, explain, run)) {
        Ended::Finished(report) => report,
        Ended::Unfinished(gap) => unfinished(gap),
        Ended::BadInput(message) => return Err(message),
    };
    let explanation = explain.then(|| run.monitor.explanation());
    let render = |report: &Report| match format {
        Format::Text => {
            let account = explanation.as_ref().map(|it| report::explanation(it, &report.sources));
            account.unwrap_or_default() + &report::text(report, started.elapsed())
        }
        Format::Json => report::json(report, explanation.as_ref(), started.elapsed()),
    };
    let rendered = catch_panic(|| render(&report)).unwrap_or_else(|gap| {
        report = unfinished(gap);
        render(&report)
    });
    match format {
        Format::Text => console::print_styled(&rendered)?,
        Format::Json => console::print_plain(&rendered)?,
    }
    Ok(match report.outcome.verdict {
        Verdict::Safe(_) => Exit::Safe,
        Verdict::Violation(_) => Exit::Violation,
        Verdict::Unknown(_) => Exit::Unknown,
    })
}

fn verify(arguments: &VerifyArguments, explain: bool, run: &Run) -> Result<Report, Failure> {
    let mut options = arguments.engine.options(arguments.property, run.deadline)?;
    if explain {
        (options.explain, options.jobs, options.means) =
            (true, 1, jbraid_engine::Means::Exploration);
    }
    // Never freed: the process is about to exit.
    let subject = &*Box::leak(Box::new(Subject::load(&arguments.subject, run)?));
    let entry = entry::select(subject, arguments.entry.as_deref())?;
    let jvm = Jvm::new(subject, entry, &run.scratch);
    let outcome = jbraid_engine::verify(&subject.classes, entry, &options, &run.monitor, &jvm);
    let location = match &outcome.verdict {
        Verdict::Violation(violation) => {
            let stack = &violation.reproduction.stack;
            stack.iter().find(|frame| subject.defines(&frame.class)).or(stack.first()).cloned()
        }
        _ => None,
    };
    Ok(Report {
        outcome,
        property: arguments.property,
        entry: Some(entry::describe(&subject.classes, entry)),
        java_version: Some(subject.jdk.version),
        location,
        sources: subject.sources.clone(),
    })
}
