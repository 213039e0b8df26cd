//! Runs a property on generated programs. The seed is fixed, and `JBRAID_SEEDS` sets their number.

use std::cell::RefCell;
use std::fmt::{self, Debug, Formatter};

use jbraid_classes::MethodId;
use jbraid_ir::Body;
use jbraid_region::prepare::recover;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::generate::{Kind, Mark, generate};
use crate::world::{METHODS, Program};

pub struct Case {
    pub bodies: Vec<Body>,
    pub marks: Vec<Vec<Mark>>,
    pub program: Program,
    /// For the initial state, its models and the host's choices.
    pub seed: u64,
}

impl Debug for Case {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        writeln!(out, "seed {}", self.seed)?;
        self.program.recovered.iter().try_for_each(|procedure| writeln!(out, "{procedure}"))
    }
}

/// Gives the number of cases. Each test has programs of its own, since its name is in the seed.
pub fn for_all(profile: &[Kind], property: impl FnMut(&Case)) -> u32 {
    let cases = std::env::var("JBRAID_SEEDS").map_or(120, |seeds| seeds.parse().unwrap());
    let name = std::thread::current().name().unwrap_or_default().to_string();
    let seed = name.bytes().fold(0, |hash: u64, byte| hash.wrapping_mul(31) ^ u64::from(byte));
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(seed),
        failure_persistence: None,
        ..Config::default()
    };
    let tape = prop::collection::vec(any::<u8>(), 0..400);
    let tapes = prop::collection::vec(tape, METHODS as usize);
    let strategy = (tapes, any::<u64>().no_shrink()).prop_map(|(tapes, seed)| {
        let methods = tapes.iter().zip(0..).map(|(tape, it)| generate(MethodId(it), tape, profile));
        let (bodies, marks): (Vec<_>, _) = methods.unzip();
        let program = Program::new(bodies.iter().map(|body| recover(body).unwrap()).collect());
        Case { bodies, marks, program, seed }
    });
    let property = RefCell::new(property);
    let result = TestRunner::new(config).run(&strategy, |case| {
        property.borrow_mut()(&case);
        Ok(())
    });
    result.unwrap_or_else(|failure| panic!("{failure}"));
    cases
}
