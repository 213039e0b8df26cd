//! The quick modes of the nets that test whole commands. See docs/internals/differential-commands.md.

use jbraid_differential::harness::{self, Arguments, Tally};
use jbraid_differential::pairs;

fn first(seeds: u64) -> Arguments {
    let jbraid = env!("CARGO_BIN_EXE_jbraid").into();
    Arguments { from: 0, to: seeds, jbraid, limit: 3, show: false }
}

/// A net says nothing unless it has both proofs to break and failures to hide.
fn assert_agrees(tally: &Tally, seeds: u64) {
    assert!(tally.disagreements.is_empty(), "{tally}");
    assert!(tally.safe >= seeds / 4 && tally.violations >= seeds / 20, "{tally}");
    assert!(tally.calls >= 20 * tally.safe, "{tally}");
}

#[test]
fn a_safe_method_fails_on_no_covered_arguments() {
    assert_agrees(&harness::tally(&first(120)).unwrap(), 120);
}

#[test]
fn safe_versions_are_alike_and_refactored_ones_no_violation() {
    assert_agrees(&pairs::tally(&first(80)).unwrap(), 80);
}
