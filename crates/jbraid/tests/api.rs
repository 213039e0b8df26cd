//! The Rust API in a host that is not `jbraid`, so a copy of the host could play no child's role.

use std::fs;
use std::time::Duration;

use jbraid::{Property, Verdict, Verification, Violation};
use tempfile::TempDir;

const PRICES: &str = "class Prices {
  static int clamp(int price) {
    int clamped = price < 0 ? 0 : price > 100 ? 100 : price;
    assert clamped >= 0 && clamped <= 100;
    return clamped;
  }

  static int share(int people) {
    return 100 / (people - 7);
  }

  static int length(String code) {
    return code.length();
  }

  static native int rate();

  static void convert() {
    assert rate() > 0;
  }
}";

/// The source lasts as long as the folder.
fn verification_of(source: &str) -> (TempDir, Verification) {
    let folder = TempDir::new().unwrap();
    let file = folder.path().join("Prices.java");
    fs::write(&file, source).unwrap();
    (folder, Verification::new([file]).timeout(Duration::MAX))
}

fn violation_of(verification: Verification) -> Violation {
    match verification.run().unwrap() {
        Verdict::Violation(violation) => violation,
        other => panic!("{other:?}"),
    }
}

fn ran_unconfined(violation: &Violation) -> bool {
    violation.notes().iter().any(|it| it.starts_with("only the jbraid program can confine"))
}

#[test]
fn a_proof_states_its_claim() {
    let (_folder, verification) = verification_of(PRICES);
    let verdict = verification.entry("Prices.clamp").property(Property::ValidAssert).run().unwrap();
    let Verdict::Safe(proof) = verdict else { panic!("{verdict:?}") };
    assert_eq!(proof.entry(), "Prices.clamp(int)");
    assert_eq!(proof.claim(), "no input makes Prices.clamp(int) throw an AssertionError");
    assert!(proof.covers().is_empty() && proof.assumptions().is_empty(), "{proof:?}");
}

#[test]
fn a_proof_tells_which_inputs_it_covers() {
    let (_folder, verification) = verification_of(PRICES);
    let verdict = verification.entry("Prices.length").nulls(false).run().unwrap();
    let Verdict::Safe(proof) = verdict else { panic!("{verdict:?}") };
    assert_eq!(proof.covers(), ["code: any String", "no null, as an argument or inside one"]);
}

#[test]
fn a_violation_has_its_inputs_and_leaves_the_signals_to_the_host() {
    let (_folder, verification) = verification_of(PRICES);
    let violation = violation_of(verification.entry("Prices.share"));
    assert_eq!(violation.exception(), "java.lang.ArithmeticException");
    assert_eq!(violation.message(), Some("/ by zero"));
    assert_eq!(violation.location().and_then(|it| it.line), Some(9));
    let [input] = violation.inputs() else { panic!("{violation:?}") };
    assert_eq!(input.name.as_deref(), Some("people"));
    assert_eq!((&*input.type_name, &*input.value), ("int", "7"));
    assert!(ran_unconfined(&violation), "{violation:?}");

    #[cfg(target_os = "linux")]
    {
        let status = fs::read_to_string("/proc/self/status").unwrap();
        let caught = status.lines().find_map(|it| it.strip_prefix("SigCgt:")).unwrap();
        let caught = u128::from_str_radix(caught.trim(), 16).unwrap();
        for signal in [libc::SIGHUP, libc::SIGINT, libc::SIGTERM, libc::SIGXFSZ] {
            assert_eq!(caught & (1 << (signal - 1)), 0, "signal {signal} has a handler");
        }
    }
}

#[test]
fn jvms_can_start_through_the_jbraid_program() {
    let (_folder, verification) = verification_of(PRICES);
    let verification =
        verification.entry("Prices.share").confine_with(env!("CARGO_BIN_EXE_jbraid"));
    let violation = violation_of(verification);
    assert_eq!(violation.inputs()[0].value, "7");
    assert!(!ran_unconfined(&violation), "{violation:?}");
}

#[test]
fn what_cannot_be_decided_has_a_reason() {
    let (_folder, verification) = verification_of(PRICES);
    let verdict = verification.entry("Prices.convert").run().unwrap();
    let Verdict::Unknown(unknown) = verdict else { panic!("{verdict:?}") };
    assert_eq!(unknown.reasons[0].kind, "unsupported");
    assert!(unknown.reasons[0].message.contains("Prices.rate"), "{unknown:?}");
}

#[test]
fn bad_input_is_an_error() {
    let (folder, prices) = verification_of(PRICES);
    let (_other, broken) = verification_of("class Prices {");
    for (verification, expected) in [
        (Verification::new([folder.path().join("Missing.java")]), "cannot read"),
        (broken, "javac could not compile"),
        (prices.clone().entry("Prices.nothing"), "names no method"),
        (prices.confine_with(folder.path()), "name the jbraid program"),
    ] {
        let message = verification.run().unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}
