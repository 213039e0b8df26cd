//! The orders of life-cycle methods. A proof covers each that a framework's documentation allows,
//! and a finding needs the one that it takes.

use super::{LifeCycle, Step, unfollowed};

const MOST_ORDERS: usize = 48;

/// Steps that may come in any order.
pub struct Block {
    pub steps: Vec<Step>,
    /// Whether the framework is known to take them as they stand.
    pub is_as_run: bool,
}

impl From<Step> for Block {
    fn from(step: Step) -> Block {
        Block { steps: vec![step], is_as_run: true }
    }
}

/// The order as it stands comes first.
pub fn life_cycles(blocks: &[Block], doubts: &[(&'static str, String)]) -> Vec<LifeCycle> {
    let open = blocks.iter().filter(|it| it.steps.len() > 1).flat_map(|it| &it.steps);
    let names = open.filter_map(Step::hook_name).collect::<Vec<_>>().join(", ");
    let cure = "which is not defined; call them from one life-cycle method";

    let count = blocks.iter().flat_map(|it| 1..=it.steps.len()).fold(1, usize::saturating_mul);
    let is_as_run = blocks.iter().all(|it| it.is_as_run);
    let life_cycle = |index| {
        let mut doubts = doubts.to_vec();
        if index > 0 || !is_as_run {
            let reason = format!("the test fails in some order of {names}, {cure}");
            doubts.push(("java/lang/Throwable", reason));
        }
        LifeCycle { steps: nth_order(blocks, index), doubts }
    };
    match count <= MOST_ORDERS {
        true => (0..count).map(life_cycle).collect(),
        false => {
            vec![
                life_cycle(0),
                unfollowed(&format!("the test may depend on the order of {names}, {cure}")),
            ]
        }
    }
}

fn nth_order(blocks: &[Block], mut index: usize) -> Vec<Step> {
    let mut steps = Vec::new();
    for block in blocks {
        let mut left = block.steps.clone();
        for choices in (1..=left.len()).rev() {
            steps.push(left.remove(index % choices));
            index /= choices;
        }
    }
    steps
}
