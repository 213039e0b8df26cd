//! The theorems and structural properties of recovery and of TR1 to TR3.

use std::collections::BTreeSet;

use fastrand::Rng;
use jbraid_heap::InitialObjects;
use jbraid_ir::{self as ir, BlockId, Body, Reg};
use jbraid_region::prepare::{
    create_gammas, eliminate_early_returns, prepare, recover, remove_final_return,
};
use jbraid_region::{Block, Edge, End, Join, Procedure, Resume};
use jbraid_term::Terms;

use crate::cases::{Case, for_all};
use crate::concrete::{Ending, MOST_STEPS};
use crate::generate::Kind;
use crate::jdk;
use crate::parse::parse;
use crate::state::Origin;

type Transformation = fn(Procedure) -> Procedure;

const PHASE: [Transformation; 3] = [create_gammas, eliminate_early_returns, remove_final_return];

#[test]
fn recovery_keeps_the_graph() {
    for_all(&[Kind::Try, Kind::Throw, Kind::Loop], |case| {
        case.bodies.iter().for_each(check_recovery)
    });
}

#[test]
fn recovery_refuses_irreducible_loops() {
    let mut body = jdk::any_body();
    body.reducible = false;
    assert_eq!(prepare(&body), None);
}

#[test]
fn tr1_is_sound_and_leaves_no_phi() {
    for_all(&[Kind::Assign, Kind::Switch, Kind::Loop], |case| {
        for procedure in check_rule(case, 1) {
            let mut joins = procedure.blocks.iter().flat_map(|block| &block.joins);
            assert!(joins.all(|join| matches!(join, Join::Gamma { .. })));
        }
    });
}

#[test]
fn tr2_is_sound_and_leaves_one_return_at_the_end() {
    for_all(&[Kind::Return, Kind::Call], |case| {
        for (procedure, before) in check_rule(case, 2).iter().zip(&case.program.recovered) {
            let last = returns(before).first().map(|_| procedure.blocks.len() - 1);
            assert_eq!(returns(procedure), Vec::from_iter(last));
        }
    });
}

#[test]
fn tr3_is_sound_and_leaves_no_return() {
    for_all(&[Kind::Return, Kind::Call], |case| {
        check_rule(case, 3).iter().for_each(|procedure| assert_eq!(returns(procedure), []));
    });
}

#[test]
fn the_text_parses_back_after_each_transformation() {
    for_all(&[], |case| case.program.recovered.iter().cloned().for_each(check_forms));
}

#[test]
fn the_static_phase_keeps_its_properties_on_the_jdk() {
    let bodies = jdk::bodies(&["java/util/HashMap", "java/lang/Math", "java/util/regex/Pattern"]);
    assert!(bodies.len() > 100);
    for body in bodies.iter().filter(|body| body.reducible) {
        check_recovery(body);
        check_forms(recover(body).unwrap());
    }
}

/// Holds the program after `count` transformations against the one before the last of them.
fn check_rule(case: &Case, count: usize) -> Vec<Procedure> {
    let transformed = |count: usize| -> Vec<_> {
        let apply = |it| PHASE[..count].iter().fold(it, |it, rule| rule(it));
        case.program.recovered.iter().cloned().map(apply).collect()
    };
    let stages = [transformed(count - 1), transformed(count)];
    let (terms, initial) = (Terms::new(), InitialObjects::default());
    let Origin { state, models, roots } =
        Origin::new(&terms, &initial, &case.program.prepared[0], 8, &mut Rng::with_seed(case.seed));
    for model in &models {
        let [(before, steps), (after, _)] = stages.each_ref().map(|procedures| {
            state.concretize(&terms, model, procedures, &roots).run(Resume::Execute, &roots)
        });
        // TR2 adds a step to each return, which may take a long run over the limit.
        if after.ending != Ending::TooLong || 2 * steps.len() <= MOST_STEPS {
            assert_eq!(after, before);
        }
    }
    let [_, after] = stages;
    after.iter().for_each(check_ssa);
    after
}

fn check_forms(mut procedure: Procedure) {
    for rule in [std::convert::identity as Transformation].into_iter().chain(PHASE) {
        procedure = rule(procedure);
        check_ssa(&procedure);
        assert_eq!(parse(&procedure.to_string()), procedure);
    }
}

fn check_recovery(body: &Body) {
    let procedure = recover(body).unwrap();
    assert_eq!(prepare(body), Some(PHASE.iter().fold(procedure.clone(), |it, rule| rule(it))));
    assert_eq!((&procedure.registers, &procedure.loops), (&body.registers, &body.loops));
    assert_eq!(procedure.blocks.len(), body.blocks.len());
    // Turns a gate back into the arguments of an edge.
    let arguments = |Edge { gate, target }| {
        let block = procedure.block(target);
        let entry = block.entries.iter().position(|it| *it == gate).unwrap();
        let operand = |join: &Join| match join {
            Join::Phi { operands, .. } => operands[entry],
            Join::Gamma { .. } => panic!("recovery makes no γ"),
        };
        ir::Edge { target, arguments: block.joins.iter().map(operand).collect() }
    };
    for (id, (ours, theirs)) in body.block_ids().zip(procedure.blocks.iter().zip(&body.blocks)) {
        assert!(parameters(ours).eq(theirs.parameters.iter().copied()));
        assert!(edges(ours).map(arguments).eq(theirs.edges().cloned()));
        assert!(handlers(ours).map(|it| it.catches).eq(theirs.handlers().map(|it| it.catches)));
        let statements = ours.statements.iter().map(|it| (&it.op, it.line, it.handlers.len()));
        let count = |handlers: &ir::Handlers| handlers.as_ref().map_or(0, |it| it.len());
        assert!(statements.eq(theirs.instructions.iter().map(|it| (
            &it.op,
            it.line,
            count(&it.handlers)
        ))));
        assert_eq!(ours.always_throws, always_throws(body, id), "{id}");
        let end = match ours.end.clone() {
            End::Jump(edge) => ir::End::Jump(arguments(edge)),
            End::Branch { op, left, right, then, otherwise } => {
                let (then, otherwise) = (arguments(then), arguments(otherwise));
                ir::End::Branch { op, left, right, then, otherwise }
            }
            End::Switch { key, cases, edges } => {
                ir::End::Switch { key, cases, edges: edges.into_iter().map(arguments).collect() }
            }
            End::Return(value) => ir::End::Return(value),
            End::Throw { exception, .. } => {
                let handlers = Some(theirs.end.handlers()).filter(|it| !it.is_empty());
                ir::End::Throw { exception, handlers: handlers.map(Into::into) }
            }
            End::Finish => panic!("recovery makes no finish"),
        };
        assert_eq!((&end, ours.end_line), (&theirs.end, theirs.end_line));
    }
}

/// No path from the block returns, goes round a loop or meets a handler.
fn always_throws(body: &Body, start: BlockId) -> bool {
    let mut pending = BTreeSet::from([start]);
    while let Some(id) = pending.pop_first() {
        let block = body.block(id);
        let loops = block.edges().any(|edge| edge.target <= id);
        if loops || block.handlers().next().is_some() || matches!(block.end, ir::End::Return(_)) {
            return false;
        }
        pending.extend(block.edges().map(|edge| edge.target));
    }
    true
}

/// Each register has one definition, each gate one target, and each γ tests entries in order.
fn check_ssa(procedure: &Procedure) {
    let mut defined: BTreeSet<_> = (0..procedure.parameter_count).map(Reg).collect();
    let mut entries = BTreeSet::new();
    let mut gates = BTreeSet::new();
    for (block, id) in procedure.blocks.iter().zip(0..) {
        let targets = block.statements.iter().filter_map(|it| it.op.target());
        for register in parameters(block).chain(targets) {
            assert!(defined.insert(register) && register.index() < procedure.registers.len());
        }
        assert!(block.entries.is_sorted() && block.entries.iter().all(|it| gates.insert(*it)));
        entries.extend(block.entries.iter().map(|gate| (*gate, BlockId(id))));
        for join in &block.joins {
            match join {
                Join::Phi { operands, .. } => assert_eq!(operands.len(), block.entries.len()),
                Join::Gamma { arms, otherwise, .. } => {
                    assert!(arms.is_sorted_by(|a, b| a.0 < b.0));
                    assert!(
                        arms.iter().all(|it| block.entries.contains(&it.0) && it.1 != *otherwise)
                    );
                }
            }
        }
    }
    let taken = procedure.blocks.iter().flat_map(edges).map(|edge| (edge.gate, edge.target));
    assert_eq!(taken.collect::<BTreeSet<_>>(), entries);
}

fn returns(procedure: &Procedure) -> Vec<usize> {
    let blocks = procedure.blocks.iter().enumerate();
    blocks.filter(|(_, block)| matches!(block.end, End::Return(_))).map(|it| it.0).collect()
}

fn parameters(block: &Block) -> impl Iterator<Item = Reg> {
    block.caught.into_iter().chain(block.joins.iter().map(Join::target))
}

fn handlers(block: &Block) -> impl Iterator<Item = &jbraid_region::Handler> {
    let last = if let End::Throw { handlers, .. } = &block.end { &handlers[..] } else { &[] };
    block.statements.iter().flat_map(|it| &it.handlers).chain(last)
}

fn edges(block: &Block) -> impl Iterator<Item = Edge> {
    handlers(block).map(|it| it.edge).chain(block.end.edges())
}
