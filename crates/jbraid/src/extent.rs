//! Finds out how far an undecided method can be taken: which branches inputs reach, and up to which
//! bound it is safe.

use std::time::Instant;

use jbraid_engine::{GapKind, Options, Verdict};

use crate::check::Check;
use crate::exit::Exit;
use crate::failure::Failure;
use crate::harness::{self, Audience};
use crate::reach::{self, Status};
use crate::report::{Extent, Report};

const BOUNDS: [u32; 6] = [1, 2, 3, 4, 6, 8];

/// Whether the report is an `unknown` after which there is any use in going on.
pub fn is_wanted(report: &Report) -> bool {
    use GapKind::{Internal, Interrupted, Memory, Vacuous};
    let is_final = |kind| matches!(kind, Internal | Interrupted | Memory | Vacuous);
    matches!(&report.outcome.verdict, Verdict::Unknown(gaps) if !gaps.iter().any(|it| is_final(it.kind)))
}

/// The report with its extent, or that of a run under a bound which found a violation.
pub fn measure(check: Check, report: Report, options: &Options) -> Result<Report, Failure> {
    let Check { subject, plan, .. } = check;
    let now = Instant::now();
    let deadline = now + options.deadline.saturating_duration_since(now) / 2;
    let methods = reach::with_helpers(&subject.classes, plan.target);
    let mut extent = Extent::default();
    if reach::goals(&subject.classes, &methods).any(|(_, spot)| reach::is_branch(spot)) {
        let places = check.reach(&methods, &Options { deadline, ..options.clone() })?.places;
        let branches = || places.iter().filter(|it| it.branch_to.is_some());
        extent.branches = branches().count();
        extent.branches_covered = branches().filter(|it| it.status == Status::Covered).count();
    }
    let is_narrower = |bound: &u32| plan.audience.bound.is_none_or(|given| *bound < given);
    for bound in BOUNDS.into_iter().filter(is_narrower) {
        let audience = Audience { bound: Some(bound), ..plan.audience };
        let plan = &harness::plan(subject, plan.target, audience);
        let bounded = Check { plan, ..check }.verify(options)?;
        match bounded.exit() {
            Exit::Violation => return Ok(bounded),
            Exit::Safe => extent.safe_up_to = Some(bound),
            _ => break,
        }
    }
    Ok(Report { extent: Some(extent), ..report })
}
