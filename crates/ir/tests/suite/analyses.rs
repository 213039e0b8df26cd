//! Liveness and dominators, on bodies whose text is in `texts`.

use jbraid_ir::{BlockId, Body, Dominators};

use crate::texts::body;

fn live(body: &Body, block: u32, index: usize) -> String {
    let live = body.live_at(BlockId(block), index);
    live.into_iter().map(|it| body.name(it).unwrap_or("_")).collect::<Vec<_>>().join(" ")
}

fn parents(body: &Body, tree: &Dominators) -> Vec<Option<u32>> {
    body.block_ids().map(|block| tree.immediate(block).map(|it| it.0)).collect()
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

#[test]
fn a_diamond_is_dominated_by_its_top_and_post_dominated_by_its_bottom() {
    let diamond = body("Branches", "diamond");
    assert_eq!(parents(&diamond, &diamond.dominators()), [None, Some(0), Some(0)]);
    assert_eq!(parents(&diamond, &diamond.post_dominators()), [Some(2), Some(2), None]);
    assert!(diamond.dominators().dominates(BlockId(0), BlockId(2)));
    assert!(!diamond.dominators().dominates(BlockId(1), BlockId(2)));
}

#[test]
fn loops_have_post_dominators_only_if_they_end() {
    let sum = body("Loops", "sum");
    assert_eq!(parents(&sum, &sum.dominators()), [None, Some(0), Some(1), Some(1)]);
    assert_eq!(parents(&sum, &sum.post_dominators()), [Some(1), Some(3), Some(1), None]);
    let forever = body("Loops", "forever");
    assert_eq!(parents(&forever, &forever.post_dominators()), [None, None]);
}
