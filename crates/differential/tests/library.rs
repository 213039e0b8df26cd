//! The quick run of library sequences, on each JDK found, and checks that it is not vacuous.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::Duration;

use jbraid_classes::{ClassPath, Classes};
use jbraid_differential::library::{Bench, Coverage, Finding, Subject, Tally};

/// Each JDK gets the next so many.
const SEEDS: usize = 1_500;

/// Running out of it only hides a fault.
const TIME_FOR_A_SEED: Duration = Duration::from_millis(300);

/// Far more than any row needs, so that a slow machine passes too.
const TIME_FOR_A_ROW: Duration = Duration::from_secs(120);

/// A busy machine leaves more sequences undecided, so it may need more of them to reach each method.
const MOST_ROUNDS: u64 = 10;

#[test]
fn the_library_agrees_with_each_jdk_and_each_of_its_methods_is_checked() {
    let jdks = jdks();
    let mut benches: Vec<_> = jdks.values().map(|home| Bench::start(home).unwrap()).collect();
    for bench in &mut benches {
        let rows: Vec<_> = (0..bench.rows()).map(Subject::Row).collect();
        for trial in bench.try_out(&rows, TIME_FOR_A_ROW).unwrap() {
            assert!(trial.finding == Finding::Agreement, "{trial}");
        }
    }

    // Some methods run on only one of these.
    let can_reach_all = jdks.contains_key(&17) && jdks.contains_key(&25);
    let (mut tally, mut coverage, mut seeds) = (Tally::default(), Coverage::default(), 0..);
    for _ in 0..MOST_ROUNDS {
        for (bench, version) in benches.iter_mut().zip(jdks.keys()) {
            let subjects: Vec<_> = seeds.by_ref().take(SEEDS).map(Subject::Seed).collect();
            bench.try_out(&subjects, TIME_FOR_A_SEED).unwrap().iter().for_each(|it| tally.add(it));
            assert!(
                tally.disagreements.is_empty(),
                "JDK {version}: {}",
                tally.disagreements.join("\n")
            );
            coverage.join(bench.coverage());
        }
        if !can_reach_all || coverage.unchecked().is_empty() {
            break;
        }
    }
    for mode in ["concrete", "pinned", "free", "proved"] {
        assert!(3 * tally.modes[mode].agreed > tally.modes[mode].tried, "too few agree: {tally}");
    }
    let unchecked = coverage.unchecked();
    assert!(
        !can_reach_all || unchecked.is_empty(),
        "no sequence runs these; add a row, or give the reason in unchecked.txt: {unchecked:#?}"
    );
}

/// One of each version from 17 on.
fn jdks() -> BTreeMap<u32, PathBuf> {
    let installed = std::fs::read_dir("/usr/lib/jvm").into_iter().flatten().flatten();
    let homes = installed.map(|it| it.path()).chain(jbraid_differential::java_home());
    let with_version = |home: PathBuf| {
        let path = ClassPath::new(&home, jbraid_support::RUNTIME).ok()?;
        home.join("bin/javac").exists().then(|| (Classes::new(path).jdk_version(), home))
    };
    homes.filter_map(with_version).collect()
}
