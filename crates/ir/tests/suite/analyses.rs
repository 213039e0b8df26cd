//! Liveness, on bodies whose text is in `texts`.

use jbraid_ir::{BlockId, Body};

use crate::texts::body;

fn live(body: &Body, block: u32, index: usize) -> String {
    let live = body.live_at(BlockId(block), index);
    live.into_iter().map(|it| body.name(it).unwrap_or("_")).collect::<Vec<_>>().join(" ")
}

#[test]
fn what_a_later_round_of_a_loop_reads_is_live() {
    let sum = body("Loops", "sum");
    assert_eq!(live(&sum, 0, 0), "values scale");
    assert_eq!(live(&sum, 2, 0), "values scale total i");
    assert_eq!(live(&sum, 3, 0), "total");
}

#[test]
fn what_only_a_handler_reads_is_live_until_nothing_can_throw() {
    let fallback = body("Handlers", "fallback");
    assert_eq!(live(&fallback, 0, 0), "a b otherwise");
    assert_eq!(live(&fallback, 0, 1), "a b");
    assert_eq!(live(&fallback, 0, 2), "_");
}
