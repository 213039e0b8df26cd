//! The quick differential run, and checks that it is not vacuous.

use std::time::Duration;

use jbraid_differential::{Generator, Oracle, Summary, reduce};

const PROGRAMS: u64 = 300;
/// Far more than any program needs, so that a slow machine passes too.
const TIMEOUT: Duration = Duration::from_secs(120);

#[test]
fn the_engine_agrees_with_the_jvm() {
    let mut summary = Summary::starting_at(0);
    summary.extend_to(PROGRAMS, &mut Oracle::start().unwrap(), TIMEOUT).unwrap();
    assert!(summary.disagreements.is_empty(), "{summary}");
    assert!(summary.agreed >= PROGRAMS - PROGRAMS / 100, "too many are unknown: {summary}");

    let off = &summary.modes["off"];
    assert_eq!(off.merged_regions, 0);
    for merging in [&summary.modes["auto"], &summary.modes["always"]] {
        assert!(merging.merged_regions >= 2 * PROGRAMS, "{summary}");
        assert!(merging.paths < off.paths, "{summary}");
    }
    for feature in Generator::default().features() {
        assert!(summary.features.contains_key(feature), "no program has {feature}: {summary}");
    }
}

#[test]
fn a_seed_stands_for_one_program() {
    let source = |seed| Generator::default().program(seed).source();
    assert_eq!(source(7), source(7));
    assert_ne!(source(7).replace("P7", "P8"), source(8));
}

#[test]
fn the_reducer_keeps_only_what_shows_the_fault() {
    let generator = Generator::default();
    let mut programs = (0..).map(|seed| generator.program(seed));
    let program = programs.find(|it| it.source().matches("switch").count() > 1).unwrap();
    let reduced = reduce(&mut Oracle::start().unwrap(), program.clone(), |_, variant| {
        Ok(variant.source().contains("switch"))
    });
    let reduced = reduced.unwrap();
    assert_eq!(reduced.name, program.name);
    assert_eq!(reduced.source().matches("switch").count(), 1);
}
