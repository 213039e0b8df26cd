//! What soundness does not say: that paths do merge, and that a region ends where it should.
//!
//! Each example is also checked against the concrete semantics.

use fastrand::Rng;
use jbraid_heap::InitialObjects;
use jbraid_ir::{LinkId, Reg};
use jbraid_region::{
    Event, ExitKind, Names, Question, Start, Text, Witness, summarize, switch_conditions,
};
use jbraid_term::{BinaryOp, Model, Primitive, Terms, Value, Variable};

use crate::census::Census;
use crate::explore::explore;
use crate::host::{MockHost, Policy, Sighting};
use crate::parse::parse;
use crate::state::Origin;
use crate::world::Program;

const UNDECIDED: Policy = Policy { decided: 0, ..Policy::GENEROUS };

/// The region that starts with the first block of a program.
struct Region {
    /// Each as its kind and the stack of its methods and blocks.
    exits: Vec<String>,
    joins: u32,
    steps: u64,
    questions: Vec<Question>,
    events: Vec<Sighting>,
    is_unconditional: bool,
}

/// The entry's parameters are two nodes and two ints.
fn region(policy: Policy, procedures: &[&str]) -> Region {
    let program = Program::new(procedures.iter().map(|text| parse(text)).collect());
    (0..8).for_each(|seed| explore(&program, seed, Policy::random, &mut Census::default()));

    let (terms, initial) = (&Terms::new(), InitialObjects::default());
    let Origin { mut state, roots, .. } =
        Origin::new(terms, &initial, &program.prepared[0], 0, &mut Rng::with_seed(0));
    // The nodes are distinct and known, and the ints take all pairs of values from 0 to 3.
    let variables = [1000, 1001].map(|index| Variable { index, kind: Primitive::Int });
    let mut frame = state.frames.remove(0);
    frame.registers[..2].copy_from_slice(&[roots[0], roots[1]].map(Value::Ref));
    frame.registers[2..4].copy_from_slice(&variables.map(|it| terms.variable(it)));
    let model = |number: i32| {
        let mut model = Model::default();
        model.set(variables[0], Value::Int(number % 4));
        model.set(variables[1], Value::Int(number / 4));
        Witness::new(model)
    };
    let models: Vec<_> = (0..16).map(model).collect();
    let mut host = MockHost::new(terms, &program.prepared, &[], &models, state.context, policy, 0);
    let summary =
        summarize(&mut host, Start { frame, heap: state.heap, witness: models[0].clone() });
    let exits = summary.exits.iter().map(|exit| {
        let frames = exit.frames.iter();
        let stack = frames.map(|it| format!(" m{}:{}", it.procedure.method.0, it.position.block));
        let kind = match exit.kind {
            ExitKind::LoopBound(_) => "LoopBound".into(),
            kind => format!("{kind:?}"),
        };
        kind + &stack.collect::<String>()
    });
    Region {
        exits: exits.collect(),
        joins: summary.joins,
        steps: summary.steps,
        questions: host.questions,
        events: host.events,
        is_unconditional: summary.exits.iter().all(|exit| exit.condition == Value::TRUE),
    }
}

impl Region {
    fn count(&self, event: Event) -> usize {
        self.events.iter().filter(|it| it.event == event).count()
    }

    fn rounds(&self) -> usize {
        let is_round =
            |it: &&Sighting| matches!(it.event, Event::Entered { is_next_iteration: true, .. });
        self.events.iter().filter(is_round).count()
    }

    fn guard_at(&self, block: u32) -> Value {
        let is_entry = |it: &&Sighting| matches!(it.event, Event::Entered { .. });
        self.events
            .iter()
            .filter(is_entry)
            .find(|it| it.site.position.block.0 == block)
            .unwrap()
            .guard
    }
}

/// `if (a > 0) { n.next.x = b; print(n.x); }`
const ALIAS_ORDER: &str = "
    procedure m0(r0, r1, r2, r3)
    registers null, null, 0, 0, 0, null, 0
    b0:
        check_non_null r0
        put_field Next, r0, r0
        if gt r2, r4 then b1 via g0 else b2 via g1
    b1: from g0
        r5 = get_field Next, r0
        check_non_null r5
        put_field X, r5, r3
        r6 = get_field X, r0
        invoke Print, r6
        jump b2 via g2
    b2: from g1, g2
        invoke Print, r2
        return";

#[test]
fn a_read_waits_for_a_write_through_a_deeper_alias() {
    let region = region(UNDECIDED, &[ALIAS_ORDER]);
    assert_eq!(region.exits, ["FallThrough m0:b2"]);
    assert_eq!((region.joins, region.steps, region.is_unconditional), (1, 9, true));
    // The witness shows that the other arm is feasible.
    assert_eq!(region.questions, [Question::Arm]);
}

#[test]
fn a_spent_region_leaves_its_flows_as_they_stand() {
    let region = region(Policy { most_steps: 0, ..UNDECIDED }, &[ALIAS_ORDER]);
    assert_eq!(region.exits, ["Budget m0:b1", "FallThrough m0:b2"]);
    assert!(!region.is_unconditional);
}

#[test]
fn the_guard_after_tangled_branches_is_the_one_before_them() {
    let tangle = "
        procedure m0(r0, r1, r2, r3)
        registers null, null, 0, 0, 0, 1, 0
        b0:
            if gt r2, r4 then b1 via g0 else b3 via g1
        b1: from g0
            if gt r3, r4 then b2 via g2 else b3 via g3
        b2: from g2
            if lt r2, r3 then b4 via g4 else b3 via g5
        b3: from g1, g3, g5
            if eq r3, r5 then b4 via g6 else b5 via g7
        b4: from g4, g6
            jump b5 via g8
        b5: from g7, g8
            r6 = φ(r4, r5)
            return r6";
    let region = region(UNDECIDED, &[tangle]);
    assert_eq!((region.guard_at(5), region.joins), (Value::TRUE, 4));
}

#[test]
fn a_guard_settles_a_condition_that_it_has_tested() {
    let twice = "
        procedure m0(r0, r1, r2, r3)
        registers null, null, 0, 0, 0, null
        b0:
            if ne r3, r4 then b1 via g0 else b7 via g1
        b1: from g0
            if gt r2, r4 then b2 via g2 else b2 via g3
        b2: from g2, g3
            r5 = φ(r0, r1)
            if gt r2, r4 then b3 via g4 else b4 via g5
        b3: from g4
            if lt r2, r3 then b4 via g6 else b7 via g7
        b4: from g5, g6
            jump b5 via g8
        b5: from g8
            if eq r3, r4 then b6 via g9 else b7 via g10
        b6: from g9
            invoke Halt
            jump b7 via g11
        b7: from g1, g7, g10, g11
            return";
    let region = region(UNDECIDED, &[twice]);
    assert_eq!(region.exits, ["FallThrough m0:b7"]);
}

#[test]
fn a_receiver_is_narrowed_by_the_guard() {
    let caller = "
        procedure m0(r0, r1, r2, r3)
        registers null, null, 0, 0, 0, null
        b0:
            check_non_null r0
            check_non_null r1
            if ne r3, r4 then b1 via g0 else b4 via g1
        b1: from g0
            if gt r2, r4 then b2 via g2 else b2 via g3
        b2: from g2, g3
            r5 = φ(r0, r1)
            if gt r2, r4 then b3 via g4 else b4 via g5
        b3: from g4
            invoke Visit, r5
            jump b4 via g6
        b4: from g1, g5, g6
            return";
    let visitor = |method| format!("procedure m{method}(r0)\nregisters null\nb0:\nreturn");
    let narrowed = region(UNDECIDED, &[caller, &visitor(3), &visitor(4)]);
    assert_eq!((narrowed.count(Event::Inlined), narrowed.joins), (1, 3));
    let negated = caller.replace("gt r2, r4 then b3", "le r2, r4 then b3");
    assert_eq!(region(UNDECIDED, &[&negated, &visitor(3), &visitor(4)]).count(Event::Inlined), 1);
    let other_test = caller.replace("gt r2, r4 then b3", "gt r2, r3 then b3");
    let both = region(UNDECIDED, &[&other_test, &visitor(3), &visitor(4)]);
    assert_eq!((both.count(Event::Inlined), both.joins), (2, 4));
}

/// `if (b != 0) for (i = 0; i < a; i++);`
const COUNTING: &str = "
    procedure m0(r0, r1, r2, r3)
    registers null, null, 0, 0, 0, 1, 3, 0, 0, 0, 0
    b0:
        r10 = and r2, r6
        if ne r3, r4 then b1 via g0 else b3 via g1
    b1: from g0, g4 loop through b2
        r7 = φ(r4, r8)
        if lt r7, r10 then b2 via g2 else b3 via g3
    b2: from g2
        r8 = add r7, r5
        jump b1 via g4
    b3: from g1, g3
        r9 = φ(r4, r7)
        return r9";

#[test]
fn only_rounds_under_a_narrower_guard_count_against_the_limit() {
    let limited = |unroll_limit| Policy { unroll_limit, ..UNDECIDED };
    assert_eq!(region(limited(3), &[COUNTING]).exits, ["FallThrough m0:b3"]);
    let cut = region(limited(2), &[COUNTING]);
    assert_eq!(cut.exits, ["LoopBound m0:b1", "FallThrough m0:b3"]);
    // Each of the three rounds is asked about at the loop's test, and again at its back edge.
    assert_eq!(cut.questions.iter().filter(|it| **it == Question::Iteration).count(), 6);
    let concrete = region(limited(0), &[&COUNTING.replace("r7, r10", "r7, r6")]);
    assert_eq!((concrete.rounds(), concrete.exits), (3, vec!["FallThrough m0:b3".into()]));
}

#[test]
fn the_last_flow_in_a_loop_falls_through() {
    let endless = "
        procedure m0(r0, r1, r2, r3)
        registers null, null, 0, 0, 0
        b0:
            if ne r3, r4 then b1 via g0 else b1 via g1
        b1: from g0, g1, g2 loop through b1
            jump b1 via g2";
    assert_eq!(region(UNDECIDED, &[endless]).exits, ["FallThrough m0:b1"]);
}

/// `if (b != 0) down(a & 3);`
const RECURSION: [&str; 2] = [
    "procedure m0(r0, r1, r2, r3)
     registers null, null, 0, 0, 0, 3, 0
     b0:
         if ne r3, r4 then b1 via g0 else b2 via g1
     b1: from g0
         r6 = and r2, r5
         invoke m1, r6
         jump b2 via g2
     b2: from g1, g2
         return",
    "procedure m1(r0)
     registers 0, 0, 1, 0
     b0:
         if gt r0, r1 then b1 via g0 else b2 via g1
     b1: from g0
         r3 = sub r0, r2
         invoke m1, r3
         jump b2 via g2
     b2: from g1, g2
         return",
];

#[test]
fn only_recursion_under_a_narrower_guard_counts_against_the_limit() {
    let limited = |recursion_limit| Policy { recursion_limit, ..UNDECIDED };
    let cut = region(limited(1), &RECURSION);
    assert_eq!(cut.exits, ["CallDepth m0:b1 m1:b1 m1:b1", "FallThrough m0:b2"]);
    assert_eq!(cut.questions.iter().filter(|it| **it == Question::Iteration).count(), 2);
    let concrete = RECURSION[0].replace("m1, r6", "m1, r5");
    let whole = region(limited(0), &[&concrete, RECURSION[1]]);
    assert_eq!((whole.count(Event::Inlined), whole.exits), (4, vec!["FallThrough m0:b2".into()]));
}

#[test]
fn concrete_recursion_stops_before_the_stack_overflows() {
    let deep = RECURSION[0].replace("m1, r6", "m1, r5").replace("0, 3, 0", "0, 100, 0");
    let region = region(UNDECIDED, &[&deep, RECURSION[1]]);
    assert!(region.exits[0].starts_with("CallDepth"));
    assert_eq!(region.count(Event::Inlined), 63);
}

/// `if (b != 0) try { divide(a); } catch (Trap e) {}`
const CAUGHT: [&str; 2] = [
    "procedure m0(r0, r1, r2, r3)
     registers null, null, 0, 0, 0, null
     b0:
         if ne r3, r4 then b1 via g0 else b3 via g1
     b1: from g0
         invoke m1, r2 catch Trap -> b2 via g2
         jump b3 via g3
     b2: from g2
         r5 = caught
         jump b3 via g4
     b3: from g1, g3, g4
         return",
    "procedure m1(r0)
     registers 0
     b0:
         check_non_zero r0
         return",
];

#[test]
fn a_trap_is_merged_where_it_is_caught_and_an_exit_elsewhere() {
    assert_eq!(region(UNDECIDED, &CAUGHT).exits, ["FallThrough m0:b3"]);
    let uncaught = CAUGHT[0].replace(" catch Trap -> b2 via g2", "");
    let exits = region(UNDECIDED, &[&uncaught, CAUGHT[1]]).exits;
    assert_eq!(exits, ["Abrupt m0:b1 m1:b0", "FallThrough m0:b3"]);
    let other_class = CAUGHT[0].replace("Trap", "Failure");
    let exits = region(UNDECIDED, &[&other_class, CAUGHT[1]]).exits;
    assert_eq!(exits, ["Abrupt m0:b1", "FallThrough m0:b3"]);
}

#[test]
fn code_that_can_only_throw_is_not_merged() {
    let assertion = "
        procedure m0(r0, r1, r2, r3)
        registers null, null, 0, 0, 0, null
        b0:
            if ne r3, r4 then b1 via g0 else b2 via g1
        b1: from g0 always throws
            r5 = new Failure
            throw r5
        b2: from g1
            return";
    let region = region(UNDECIDED, &[assertion]);
    assert_eq!(
        (region.steps, region.exits),
        (1, vec!["Abrupt m0:b1".into(), "FallThrough m0:b2".into()])
    );
}

#[test]
fn a_run_of_keys_is_tested_as_a_range() {
    let terms = Terms::new();
    let key = terms.variable(Variable { index: 0, kind: Primitive::Int });
    let at_most = |left, right| terms.binary(BinaryOp::Le, left, right);
    let range = terms.and(at_most(Value::Int(3), key), at_most(key, Value::Int(5)));
    let conditions = switch_conditions(&terms, key, &[(3, 1), (4, 1), (5, 1), (6, 2), (7, 0)]);
    assert_eq!(conditions, [(1, range), (2, terms.eq(key, Value::Int(6)))]);
}

#[test]
fn the_text_takes_its_names_from_the_caller() {
    struct Letters;
    impl Names for Letters {
        fn register(&self, register: Reg) -> String {
            char::from(b'a' + register.0 as u8).into()
        }

        fn link(&self, _: LinkId) -> String {
            "f".into()
        }
    }
    let text = "procedure m0(r0) gives r3\nregisters 0, 5L, 0, 0\nb0:\n   7  r2 = invoke link0, r0\n      \
                jump b1 via g0\nb1: from g0, g1\n      r3 = γ(g0, r2, r0)\n   9  finish\n";
    let procedure = parse(text);
    assert_eq!(procedure.to_string(), text);
    assert_eq!(procedure.blocks[0].text(&Letters), "   7  c = invoke f, a\n      jump b1 via g0\n");
}
