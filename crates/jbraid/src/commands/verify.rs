//! `jbraid verify`: one entry, one property, one verdict. `jbraid explain` is the same run, with
//! an account of its merging ahead of the report.

use std::collections::BTreeSet;
use std::time::{Duration, Instant};

use jbraid_classes::MethodId;
use jbraid_engine::Options;

use crate::check::Check;
use crate::failure::Failure;
use crate::harness::{self, Audience, Expression};
use crate::report::Report;
use crate::subject::Subject;
use crate::supervisor::Run;
use crate::{entry, extent};

/// A null is the first failure of many methods, and seldom the one that their authors care about.
const TIME_BEYOND_NULLS: Duration = Duration::from_secs(2);
const TIME_FOR_EXTENT: Duration = Duration::from_secs(1);
const TIME_FOR_LINES: Duration = Duration::from_secs(10);
/// Of a larger input, a page shows only the entry's class.
const MOST_CLASSES_SHOWN: usize = 100;

pub struct Request<'a> {
    /// In the form that `--entry` takes. Without one, it is the only `main`.
    pub entry: Option<&'a str>,
    pub passes_nulls: bool,
    /// Whether `main` gets any arguments, instead of none.
    pub passes_any_args: bool,
    /// Whether the report tells which lines inputs can reach.
    pub wants_lines: bool,
}

pub fn verify(
    subject: &Subject,
    request: Request,
    options: &Options,
    run: &Run,
) -> Result<Report, Failure> {
    let target = entry::select(subject, request.entry)?;
    let plan = |passes_nulls| {
        let passes_any_args = request.passes_any_args;
        harness::plan(
            subject,
            target,
            Audience { passes_any_args, ..Audience::neighbour(passes_nulls) },
        )
    };
    let check = Check { subject, plan: &plan(request.passes_nulls), run };
    // A further run gets half of the time that is left, so that it cannot cost the report.
    let within = |time: Duration| {
        let now = Instant::now();
        Options {
            deadline: now + time.min(run.deadline.saturating_duration_since(now) / 2),
            ..options.clone()
        }
    };
    let mut reach = Default::default();
    if request.wants_lines {
        reach = check.reach(&shown_methods(subject, target), &within(TIME_FOR_LINES))?;
    }
    let left = options.deadline.saturating_duration_since(Instant::now());
    let deadline = options.deadline - (2 * TIME_FOR_EXTENT).min(left / 20);
    let mut report = check.verify(&Options { deadline, ..options.clone() })?;
    if extent::is_wanted(&report) && !options.explain {
        report = extent::measure(check, report, &within(TIME_FOR_EXTENT))?;
    }
    let is_null = |it: &Expression| it.any(&|part| *part == Expression::Null);
    let has_null = (report.outcome.violations().filter_map(|it| check.plan.call(&it.inputs)))
        .any(|call| call.arguments.iter().any(is_null));
    if has_null && request.passes_nulls && !options.explain {
        let other = Check { plan: &plan(false), ..check }.verify(&within(TIME_BEYOND_NULLS))?;
        report = if other.findings.is_empty() { report } else { other };
    }
    Ok(Report { reach, ..report })
}

fn shown_methods(subject: &Subject, target: MethodId) -> BTreeSet<MethodId> {
    let classes = &subject.classes;
    let own =
        subject.own_classes.iter().filter(|_| subject.own_classes.len() <= MOST_CLASSES_SHOWN);
    let own = own.filter_map(|name| classes.load(name).ok()).chain([classes.method(target).class]);
    let own = own
        .map(|it| classes.class(it))
        .filter(|it| it.origin == jbraid_classes::Origin::Application);
    own.flat_map(|class| class.methods.iter().copied()).collect()
}
