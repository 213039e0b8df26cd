//! How `--merge auto` backs off.
//!
//! A state that was merged cannot be taken apart, and all that follows from it keeps its hard
//! formulas. So once merging has cost enough, a second exploration starts from the entry and forks
//! at the costly sites. The first goes on, since a proof may need every merge. Either covers all
//! executions by itself, and the first verdict counts.

use std::time::{Duration, Instant};

use jbraid_machine::fault::GapKind;

use super::outcome::{Others, conclude};
use crate::exploration::Exploration;
use crate::job::Job;
use crate::monitor::Monitor;
use crate::options::{MergeMode, Options};
use crate::stepping::costs::Costs;
use crate::verdict::{Outcome, Verdict};

/// What merging may cost an exploration before the next one starts. The last does not merge.
const ALLOWANCES: [Duration; 3] =
    [Duration::from_millis(15), Duration::from_millis(15), Duration::from_millis(30)];

/// Beyond so many open paths, forking will not finish and only takes memory.
const MOST_WAITING: u64 = 200_000;

const POLL: Duration = Duration::from_millis(2);

/// The outcome of an exploration with less merging, if one reaches a verdict.
pub(super) fn with_less_merging(first: &Exploration) -> Option<Outcome> {
    while first.costs.total() < ALLOWANCES[0] {
        if first.monitor.is_stopped() {
            return None;
        }
        std::thread::sleep(POLL);
    }
    let mut costs = Costs::inheriting(first.costs);
    for allowance in ALLOWANCES[1..].iter().copied().map(Some).chain([None]) {
        let outcome = explore_afresh(first, &costs, allowance);
        if is_final(&outcome.verdict) {
            return Some(outcome);
        }
        if first.monitor.is_stopped() || allowance.is_some_and(|it| costs.total() < it) {
            break;
        }
        costs = Costs::inheriting(&costs);
    }
    None
}

fn explore_afresh(first: &Exploration, costs: &Costs, allowance: Option<Duration>) -> Outcome {
    let merge = if allowance.is_some() { MergeMode::Auto } else { MergeMode::Off };
    let jobs = first.options.jobs.div_ceil(2);
    let options = Options { merge, jobs, explain: false, ..first.options.clone() };
    let monitor = Monitor::default();
    let mut run =
        Exploration::new(first.analysis, &options, &monitor, first.jvm, first.cases, costs);
    run.avoids_costly_sites = true;
    run.seed();
    std::thread::scope(|scope| {
        let run = &run;
        let start = |index| Job::start(scope, move || run.work(index)).ok();
        for job in (0..options.jobs).filter_map(start).collect::<Vec<_>>() {
            while !job.ends_by(Instant::now() + POLL) {
                let is_too_costly = allowance.is_some_and(|it| costs.total() >= it);
                let is_too_wide = run.frontier.unfinished() > MOST_WAITING;
                if first.monitor.is_stopped() || is_too_costly || is_too_wide {
                    monitor.stop(GapKind::Interrupted);
                }
            }
        }
    });
    let outcome = conclude(run, Others::default());
    monitor.merge_checks.mismatch.get().into_iter().for_each(|mismatch| {
        first.monitor.merge_checks.mismatch.get_or_init(|| mismatch.clone());
    });
    outcome
}

/// Whether no other exploration could come to more.
fn is_final(verdict: &Verdict) -> bool {
    match verdict {
        Verdict::Unknown(gaps) => gaps[0].kind == GapKind::Vacuous,
        Verdict::Safe(_) | Verdict::Violation(_) => true,
    }
}
