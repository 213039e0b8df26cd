//! Inputs for a method's tests, chosen so that runs which settle each branch choose the same.
//!
//! A coverage run by all means is a race between threads, and the winner picks the inputs. So it
//! is only asked which goals can be reached, of those that the seeded fuzzer has left over.

use std::collections::BTreeSet;
use std::time::Instant;

use jbraid_engine::{Coverage, CoverageGoal, Gap, Means, Options, Verdict};

use crate::check::Check;
use crate::failure::Failure;
use crate::supervisor::catch_panic;

/// Also gives what kept the coverage run from being complete.
pub fn find(
    check: Check,
    wanted: BTreeSet<CoverageGoal>,
    options: &Options,
) -> Result<(Coverage, Vec<Gap>), Failure> {
    let (classes, jvm) = (&check.subject.classes, check.jvm());
    let entry = check.plan.entry(classes)?;
    let covering = |goals| Options { coverage_goals: Some(goals), ..options.clone() };

    let now = Instant::now();
    let first = Options {
        deadline: now + options.deadline.saturating_duration_since(now) / 2,
        enables_assertions: check.subject.enables_assertions,
        generators: Some(check.plan.generators.clone()),
        ..covering(wanted.clone())
    };
    // A defect that matters also shows in the next coverage run, which reports it.
    let fuzzed = catch_panic(|| {
        jbraid_engine::cover_by_fuzzing(classes, entry, &first, &check.run.fresh_monitor(), &jvm)
    });
    let fuzzed = fuzzed.ok().flatten().unwrap_or_default();
    if fuzzed.is_complete {
        return Ok((fuzzed, Vec::new()));
    }

    let outcome = check.explore(entry, &covering(&wanted - &reached(&fuzzed)), &jvm);
    let mut coverage = outcome.coverage.unwrap_or_default();
    if coverage.is_complete && !coverage.cases.is_empty() {
        let by_one_thread =
            Options { means: Means::Exploration, explain: true, ..covering(reached(&coverage)) };
        let again = check.explore(entry, &by_one_thread, &jvm).coverage;
        if let Some(again) = again.filter(|it| reached(it) == reached(&coverage)) {
            coverage.cases = again.cases;
        }
    }
    coverage.uses_identity_hashes |= fuzzed.uses_identity_hashes;
    coverage.cases.splice(..0, fuzzed.cases);
    let gaps = match outcome.verdict {
        Verdict::Unknown(gaps) if !coverage.is_complete => gaps,
        _ => Vec::new(),
    };
    Ok((coverage, gaps))
}

fn reached(coverage: &Coverage) -> BTreeSet<CoverageGoal> {
    coverage.cases.iter().flat_map(|it| it.goals.iter().copied()).collect()
}
