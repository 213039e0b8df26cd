//! The theorems of the dynamic phase.
//!
//! All properties make the same claim, that of [`explore`]. They differ in the statements that they
//! stress, and in what they require to have run inside regions.

use fastrand::Rng;

use crate::cases::for_all;
use crate::census::Census;
use crate::census::Feature::{self, *};
use crate::explore::explore;
use crate::generate::Kind;
use crate::host::Policy;
use crate::world::Native;

/// Each feature must have run inside a region of at least one program in fifty.
fn holds(profile: &[Kind], policy: fn(&mut Rng) -> Policy, features: &[Feature]) {
    let mut census = Census::default();
    let cases = for_all(profile, |case| {
        census.begin_program(case.marks.clone());
        explore(&case.program, case.seed, policy, &mut census);
    });
    println!("of {cases} programs: {:?}", census.programs);
    for feature in features {
        let programs = census.programs.get(feature).copied().unwrap_or(0);
        assert!(programs * 50 >= cases, "{feature:?} ran in {programs} of {cases} programs");
    }
}

#[test]
fn tr4_renaming_keeps_activations_and_rounds_apart() {
    holds(&[Kind::Call, Kind::Call, Kind::Loop], Policy::random, &[Call, Recursion, Loop]);
}

#[test]
fn tr5_substitution_binds_the_frame_and_the_arguments() {
    holds(&[Kind::Assign, Kind::Call, Kind::Print], Policy::random, &[Call, StartInCall]);
}

#[test]
fn tr6_inlining_is_sound() {
    let features = [Recursion, NestedEarlyReturn, CallDepthExit, EarlyReturnExit];
    holds(&[Kind::Call, Kind::Call, Kind::Return], Policy::random, &features);
}

#[test]
fn tr7_field_ssa_is_sound() {
    let profile = [Kind::Alias, Kind::Field, Kind::Call, Kind::Alias, Kind::Static];
    holds(&profile, Policy::random, &[AliasAtAnotherDepth, CallBetweenAccesses]);
}

#[test]
fn tr8_reference_propagation_is_sound() {
    let profile = [Kind::Move, Kind::Field, Kind::Cast, Kind::Alias];
    holds(&profile, Policy::random, &[AliasAtAnotherDepth, Trap]);
}

#[test]
fn array_ssa_is_sound() {
    let profile = [Kind::Array, Kind::Array, Kind::Array, Kind::Allocate];
    holds(&profile, Policy::random, &[ElementReadBack, Trap]);
}

#[test]
fn single_path_cases_resume_where_they_stand() {
    let policy = |random: &mut Rng| Policy { blocked: 8, ..Policy::random(random) };
    holds(&[Kind::Throw, Kind::Try, Kind::Call], policy, &[AbruptExit, BlockedExit, Trap]);
}

#[test]
fn linearization_is_sound() {
    let profile = [Kind::If, Kind::Assign, Kind::Switch, Kind::Assign, Kind::Return];
    holds(&profile, Policy::random, &[ShortCircuit, Switch, NestedEarlyReturn, FallThroughExit]);
}

#[test]
fn loops_unroll_soundly() {
    let features = [Loop, NestedLoop, Break, Continue, LoopBoundExit];
    holds(&[Kind::Loop, Kind::Loop, Kind::Break, Kind::Assign], Policy::random, &features);
}

#[test]
fn exceptions_reach_their_handlers() {
    let features = [CaughtTrap, CaughtAcrossCall, CaughtByCallerOfEntry];
    holds(&[Kind::Try, Kind::Throw, Kind::Try, Kind::Call], Policy::random, &features);
}

#[test]
fn allocation_is_sound() {
    holds(
        &[Kind::Allocate, Kind::Field, Kind::Allocate, Kind::Loop],
        Policy::random,
        &[Allocation],
    );
}

#[test]
fn gamma_receivers_dispatch_soundly() {
    holds(&[Kind::Visit, Kind::Move, Kind::Allocate], Policy::random, &[SeveralTargets]);
}

#[test]
fn natives_run_under_their_guards() {
    use Native::*;
    let natives = [Input, Print, Assume, Halt, Forward, Exchange].map(Feature::Native);
    holds(&[Kind::Native, Kind::Native, Kind::Assign], Policy::random, &natives);
}

#[test]
fn the_region_after_any_number_of_rewrites_is_sound() {
    let policy =
        |random: &mut Rng| Policy { most_steps: random.u64(..60), ..Policy::random(random) };
    holds(&[], policy, &[BudgetExit]);
}

#[test]
fn the_fixpoint_is_sound_with_an_exact_host() {
    holds(&[], |_| Policy::GENEROUS, &[Call, Loop, Switch, Trap, Allocation]);
}

#[test]
fn the_fixpoint_is_sound_with_a_host_that_decides_nothing() {
    let policy = |_: &mut Rng| Policy { decided: 0, ..Policy::GENEROUS };
    holds(&[], policy, &[Call, Loop, Switch, Trap, Allocation]);
}
