//! Inputs for a method's tests, chosen so that runs which settle each branch choose the same.
//!
//! A tour by all means is a race between threads, and the winner picks the inputs. So it is only
//! asked which landmarks can be reached, of those that the seeded input search has left over.

use std::collections::BTreeSet;
use std::time::Instant;

use jbraid_engine::{Gap, Landmark, Means, Options, Tour, Verdict};

use crate::check::Check;
use crate::failure::Failure;
use crate::supervisor::catch_panic;

/// Also gives what kept the tour from being complete.
pub fn find(
    check: Check,
    wanted: BTreeSet<Landmark>,
    options: &Options,
) -> Result<(Tour, Vec<Gap>), Failure> {
    let (classes, jvm) = (&check.subject.classes, check.jvm());
    let entry = check.plan.entry(classes)?;
    let touring = |landmarks| Options { tour: Some(landmarks), ..options.clone() };

    let now = Instant::now();
    let first = Options {
        deadline: now + options.deadline.saturating_duration_since(now) / 2,
        enables_assertions: check.subject.enables_assertions,
        ..touring(wanted.clone())
    };
    // A defect that matters also shows in the next tour, which reports it.
    let fuzzed =
        catch_panic(|| Tour::by_fuzzing(classes, entry, &first, &check.run.fresh_monitor(), &jvm));
    let fuzzed = fuzzed.ok().flatten().unwrap_or_default();
    if fuzzed.is_complete {
        return Ok((fuzzed, Vec::new()));
    }

    let outcome = check.explore(entry, &touring(&wanted - &reached(&fuzzed)), &jvm);
    let mut tour = outcome.tour.unwrap_or_default();
    if tour.is_complete && !tour.cases.is_empty() {
        let by_one_thread =
            Options { means: Means::Exploration, explain: true, ..touring(reached(&tour)) };
        let again = check.explore(entry, &by_one_thread, &jvm).tour;
        if let Some(again) = again.filter(|it| reached(it) == reached(&tour)) {
            tour.cases = again.cases;
        }
    }
    tour.cases.splice(..0, fuzzed.cases);
    let gaps = match outcome.verdict {
        Verdict::Unknown(gaps) if !tour.is_complete => gaps,
        _ => Vec::new(),
    };
    Ok((tour, gaps))
}

fn reached(tour: &Tour) -> BTreeSet<Landmark> {
    tour.cases.iter().flat_map(|it| it.landmarks.iter().copied()).collect()
}
