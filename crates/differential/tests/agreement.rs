//! The quick differential run, and checks that it is not vacuous.

use std::collections::BTreeSet;
use std::time::Duration;

use jbraid_differential::{
    Finding, Generator, MODES, Oracle, Program, Proofs, Settings, Summary, judge, reduce,
};

const PROGRAMS: u64 = 200;
/// The time is far more than any program needs, so that a slow machine passes too.
const SETTINGS: Settings = Settings { timeout: Duration::from_secs(120), check_merges: false };

#[test]
fn the_engine_agrees_with_the_jvm() {
    let mut summary = Summary::starting_at(0);
    summary.extend_to(PROGRAMS, &mut Oracle::start().unwrap(), SETTINGS).unwrap();
    assert!(summary.disagreements.is_empty(), "{summary}");
    assert!(summary.agreed >= PROGRAMS - PROGRAMS / 100, "too many are unknown: {summary}");

    let off = &summary.modes["off"];
    assert_eq!(off.merged_regions, 0);
    for merging in [&summary.modes["auto"], &summary.modes["always"]] {
        assert!(merging.merged_regions >= 2 * PROGRAMS, "{summary}");
        assert!(2 * merging.solver_queries < off.solver_queries, "{summary}");
    }
    for feature in Generator::default().features() {
        assert!(summary.features.contains_key(feature), "no program has {feature}: {summary}");
    }
}

#[test]
fn induction_proves_nothing_that_fails_late() {
    // A failing program can keep the prover busy for long, and a timeout only hides a fault.
    let settings = Settings { timeout: Duration::from_secs(1), ..SETTINGS };
    let mut proofs = Proofs::default();
    proofs.try_seeds(0..60, &mut Oracle::start().unwrap(), settings).unwrap();
    assert!(proofs.unsound.is_empty() && proofs.proved_twins >= 6, "{proofs}");
}

#[test]
fn a_second_result_or_a_lost_one_is_a_disagreement() {
    let program = |name: &str, body: &str| {
        let body = body.replace("Verifier", "org.sosy_lab.sv_benchmarks.Verifier");
        let members = format!("public static int run() {{ {body} }}");
        Program::new(name.to_owned(), members, BTreeSet::new())
    };
    let programs = [
        program("Unpinned", "Trial.begin(); return Verifier.nondetInt();"),
        // Before `begin`, `chosen` is the trial's number on the JVM, but zero in the engine.
        program(
            "Lost",
            "long number = Trial.chosen; Trial.begin(); \
             Verifier.assume(Trial.inputInt(0, 1, 2, 3) == number); Trial.pin(); return 0;",
        ),
    ];
    let reasons = ["an execution ends in OtherResult", "trial 1 has no execution"];
    let mut oracle = Oracle::start().unwrap();
    let batch = oracle.run(&programs).unwrap();
    for (program, reason) in programs.iter().zip(reasons) {
        for (_, mode) in MODES {
            let finding = judge(&batch, program, mode, SETTINGS).unwrap().finding;
            assert_eq!(finding, Finding::Disagreement(reason.to_owned()));
        }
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
