//! One query, blasted: its root bits and its unknowns, and how to read a model off a simulation.

use jbraid_term::{Evaluator, Model, Node, Primitive, Sort, Term, UnaryOp, Value};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::blast::Blaster;
use super::conjuncts::Conjuncts;
use super::gates::Bit;
use super::simulation::Simulation;
use super::words::Word;
use crate::backend::Limit;

/// Lists start with what the goal, the last constraint, depends on.
#[derive(Default)]
pub struct Query {
    /// One for each constraint, in their order.
    pub roots: Vec<Bit>,
    pub targets: Vec<Target>,
    pub terms: Vec<Term>,
    pub unknowns: Vec<Unknown>,
    /// The numeric operands that are constants, with repeats.
    pub constants: Vec<Value>,
    pub goal_unknowns: usize,
    pub goal_constants: usize,
    /// What the clauses of congruence may read.
    argument_bits: Vec<Bit>,
    places: FxHashMap<Term, usize>,
}

/// A conjunct, for measuring how far an assignment is from a model.
pub struct Target {
    pub bit: Bit,
    /// The operands of a comparison.
    pub sides: Option<[Word; 2]>,
    /// Their width, if they are floats.
    pub floating: Option<u32>,
}

/// A variable or an application.
pub struct Unknown {
    node: Node,
    pub kind: Primitive,
    pub inputs: Word,
    pub hint: u64,
    /// The constants that an operator pairs it with.
    pub partners: SmallVec<[Value; 2]>,
    /// Both empty for a variable.
    arguments: [Word; 2],
    term: Term,
}

/// Two applications of one function, by their places in [`Query::unknowns`].
pub type Clash = (usize, usize);

impl Query {
    /// `None` if the limit is reached or the blaster outgrows `max_size`.
    pub fn blast(
        blaster: &mut Blaster,
        constraints: &[Value],
        hint: &Model,
        limit: &Limit,
        max_size: usize,
    ) -> Option<Query> {
        let mut query = Query::default();
        let mut hint = Evaluator::new(hint.clone());
        let mut done = FxHashSet::default();
        let mut stack = Vec::new();
        let mut next_check = 0;
        for (place, constraint) in constraints.iter().rev().enumerate() {
            stack.extend(constraint.as_term().filter(|term| !done.contains(term)));
            while let Some(&term) = stack.last() {
                let node = blaster.terms.node(term);
                let mut operands = node.operands().filter_map(Value::as_term);
                if let Some(operand) = operands.find(|operand| !done.contains(operand)) {
                    stack.push(operand);
                    continue;
                }
                stack.pop();
                done.insert(term);
                if !blaster.has(term) {
                    blaster.add(term);
                }
                query.record(blaster, term, node, &mut hint);
                let work = blaster.size() + done.len();
                if work >= next_check {
                    if blaster.size() > max_size || limit.is_reached() {
                        return None;
                    }
                    next_check = work + 4096;
                }
            }
            if place == 0 {
                query.goal_unknowns = query.unknowns.len();
                query.goal_constants = query.constants.len();
            }
        }
        query.roots = constraints.iter().map(|&constraint| blaster.bit(constraint)).collect();
        Some(query)
    }

    fn record(&mut self, blaster: &Blaster, term: Term, node: Node, hint: &mut Evaluator) {
        self.terms.push(term);
        let is_number =
            |value: &Value| value.as_integer().is_some() || value.as_floating().is_some();
        self.constants.extend(node.operands().filter(is_number));
        if let Node::Binary(_, a, b) = node
            && let Some(number) = [a, b].into_iter().find(is_number)
            && let Some(operand) = a.as_term().or(b.as_term())
            && let Some(&place) = self.places.get(&operand)
        {
            self.unknowns[place].partners.push(number);
        }
        let (kind, arguments) = match node {
            Node::Variable(variable) => (variable.kind, Default::default()),
            Node::Apply(function, a, b) => (function.result, [blaster.word(a), blaster.word(b)]),
            _ => return,
        };
        let hint = bits_of(hint.evaluate(blaster.terms, Value::Term(term)), kind);
        let inputs = blaster.inputs(term).to_vec();
        for argument in node.operands().filter(|argument| !argument.is_concrete()) {
            let parts = blaster.summands(argument).into_iter().chain([argument]);
            self.argument_bits.extend(parts.flat_map(|part| blaster.word(part)));
        }
        let partners = SmallVec::new();
        self.places.insert(term, self.unknowns.len());
        self.unknowns.push(Unknown { node, kind, inputs, hint, partners, arguments, term });
    }

    pub fn aim_at(&mut self, conjuncts: &Conjuncts, blaster: &Blaster) {
        let targets = conjuncts.list.iter().map(|conjunct| {
            let sides = conjunct.sides(blaster.terms);
            let sort = sides.map(|(_, left, _)| blaster.terms.sort(left));
            Target {
                bit: blaster.bit(Value::Term(conjunct.term)).negated_if(!conjunct.holds),
                sides: sides.map(|(_, left, right)| [blaster.word(left), blaster.word(right)]),
                floating: sort.filter(|sort| sort.is_floating()).map(Sort::width),
            }
        });
        self.targets = targets.collect();
    }

    /// Gives the unknowns these bits in every lane.
    pub fn write(&self, simulation: &mut Simulation, values: impl Iterator<Item = u64>) {
        for (unknown, bits) in self.unknowns.iter().zip(values) {
            simulation.write(&unknown.inputs, u64::MAX, bits);
        }
    }

    pub fn write_hint(&self, simulation: &mut Simulation) {
        self.write(simulation, self.unknowns.iter().map(|unknown| unknown.hint));
    }

    /// The bits that a simulation must cover.
    pub fn observed(&self) -> impl Iterator<Item = Bit> {
        let targets = self
            .targets
            .iter()
            .flat_map(|target| target.sides.iter().flatten().flatten().chain([&target.bit]));
        self.roots.iter().chain(&self.argument_bits).chain(targets).copied()
    }

    pub fn satisfied_lanes(&self, simulation: &Simulation) -> u64 {
        self.roots.iter().fold(u64::MAX, |lanes, &root| lanes & simulation.lanes(root))
    }

    /// The assignment in one lane, or the applications that it gives equal arguments and
    /// different results.
    pub fn model(
        &self,
        blaster: &Blaster,
        simulation: &Simulation,
        lane: u32,
    ) -> Result<Model, Vec<Clash>> {
        let mut model = Model::default();
        let mut points = FxHashMap::default();
        let mut clashes = Vec::new();
        for (place, unknown) in self.unknowns.iter().enumerate() {
            let value = Value::from_bits(unknown.kind, simulation.read(&unknown.inputs, lane));
            let argument =
                |operand: Value, word: &Word| match blaster.terms.sort(operand).primitive() {
                    Some(kind) => Value::from_bits(kind, simulation.read(word, lane)),
                    None => Value::Bool(simulation.holds(word[0], lane)),
                };
            match unknown.node {
                Node::Variable(variable) => model.set(variable, value),
                Node::Apply(function, a, b) => {
                    let a = argument(a, &unknown.arguments[0]);
                    let b = argument(b, &unknown.arguments[1]);
                    let (first, result) = *points.entry((function, a, b)).or_insert((place, value));
                    if result != value {
                        clashes.push((first, place));
                    }
                    model.set_application(function, a, b, value);
                }
                _ => unreachable!("only variables and applications are unknowns"),
            }
        }
        if clashes.is_empty() { Ok(model) } else { Err(clashes) }
    }

    /// The valid clause that equal arguments give these two applications equal results.
    pub fn congruence(&self, blaster: &mut Blaster, (first, second): Clash) -> [Bit; 3] {
        let (first, second) = (&self.unknowns[first], &self.unknowns[second]);
        let mut clause = [blaster.same_bits(Value::Term(first.term), Value::Term(second.term)); 3];
        for (place, (a, b)) in first.node.operands().zip(second.node.operands()).enumerate() {
            clause[place] = !blaster.same_bits(a, b);
        }
        clause
    }
}

pub fn bits_of(number: Value, kind: Primitive) -> u64 {
    UnaryOp::To(kind).apply(number).to_bits(kind).expect("a cast gives a constant of its kind")
}
