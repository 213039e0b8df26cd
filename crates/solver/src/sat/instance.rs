//! A CaDiCaL instance and the part of the gate graph that it has been told about.
//!
//! A gate is encoded when a root or a clause first needs it. Its variable is signed so that `true`,
//! which CaDiCaL tries first, is the gate's value in lane 0 of the simulation: the search starts from
//! a consistent assignment near the hint. A deferred gate is a free variable until it is opened, so
//! Unsat is final, while Sat must be confirmed by simulation.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

use super::gates::{Bit, Gate, Gates};
use super::simulation::Simulation;
use crate::backend::Limit;

pub struct Instance {
    solver: cadical::Solver<Limit>,
    /// By gate index.
    literals: FxHashMap<u32, i32>,
    /// The indices of the deferred gates that are tied to their circuits, or will be when encoded.
    opened: FxHashSet<usize>,
    clauses: FxHashSet<[Bit; 3]>,
}

/// What encoding reads.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub gates: &'a Gates,
    pub simulation: &'a Simulation,
    pub limit: &'a Limit,
}

/// The most operands that a tree of conjunctions is flattened to.
const MAX_CONJUNCTS: usize = 64;
/// A number of variables.
const SLOW_TO_FREE: usize = 100_000;

type Operands = SmallVec<[Bit; 8]>;

impl cadical::Callbacks for Limit {
    fn terminate(&mut self) -> bool {
        self.is_reached()
    }
}

impl Drop for Instance {
    /// Freeing millions of clauses takes seconds, which would hold an answer past its limit.
    fn drop(&mut self) {
        if self.variables() > SLOW_TO_FREE {
            let solver = std::mem::take(&mut self.solver);
            // If no thread starts, the solver is freed here.
            let _ = std::thread::Builder::new().spawn(move || drop(solver));
        }
    }
}

/// Methods that encode give `None` if the limit is reached. The instance stays usable.
impl Instance {
    pub fn new() -> Instance {
        Instance {
            solver: cadical::Solver::new(),
            literals: FxHashMap::default(),
            opened: FxHashSet::default(),
            clauses: FxHashSet::default(),
        }
    }

    pub fn variables(&self) -> usize {
        self.literals.len()
    }

    /// Whether the assumptions are satisfiable, or `None` at the limit or after so many conflicts.
    pub fn solve(
        &mut self,
        context: Context,
        assumptions: &[Bit],
        conflicts: Option<i32>,
    ) -> Option<bool> {
        let assumptions = assumptions.iter().map(|&bit| self.encode(context, bit));
        let assumptions: Vec<i32> = assumptions.collect::<Option<_>>()?;
        self.solver.set_callbacks(Some(context.limit.clone()));
        self.solver.set_limit("conflicts", conflicts.unwrap_or(-1)).ok()?;
        self.solver.solve_with(assumptions)
    }

    /// After a satisfiable [`Instance::solve`], the value of a bit that it knows.
    pub fn value(&self, bit: Bit) -> Option<bool> {
        let literal = self.literal(bit)?;
        Some(self.solver.value(literal.abs())? == (literal > 0))
    }

    /// Adds a clause for good, and tells whether it is new.
    pub fn require(&mut self, context: Context, clause: [Bit; 3]) -> Option<bool> {
        if self.clauses.contains(&clause) {
            return Some(false);
        }
        let bits = clause.into_iter().filter(|&bit| bit != Bit::FALSE);
        let literals: SmallVec<[i32; 3]> =
            bits.map(|bit| self.encode(context, bit)).collect::<Option<_>>()?;
        self.solver.add_clause(literals);
        self.clauses.insert(clause);
        Some(true)
    }

    /// After a satisfiable [`Instance::solve`], the free deferred gates that it got wrong.
    pub fn misjudged(&self, context: Context) -> Vec<Bit> {
        let is_wrong = |&bit: &Bit| {
            matches!(context.gates.gate(bit), Gate::Deferred(_))
                && !self.opened.contains(&bit.index())
                && self.value(bit) == Some(!context.simulation.holds(bit, 0))
        };
        context.simulation.cone().iter().copied().filter(is_wrong).collect()
    }

    /// Ties a deferred gate, and the rest of its word, to their circuit.
    pub fn open(&mut self, context: Context, deferred: Bit) -> Option<()> {
        if self.opened.contains(&deferred.index()) {
            return Some(());
        }
        for (bit, circuit) in context.gates.deferred_around(deferred) {
            if let Some(free) = self.literal(bit)
                && !self.opened.contains(&bit.index())
            {
                let circuit = self.encode(context, circuit)?;
                self.tie(free, circuit);
            }
            self.opened.insert(bit.index());
        }
        Some(())
    }

    fn literal(&self, bit: Bit) -> Option<i32> {
        let literal = *self.literals.get(&(bit.index() as u32))?;
        Some(if bit.is_negated() { -literal } else { literal })
    }

    fn encode(&mut self, context: Context, root: Bit) -> Option<i32> {
        let mut stack: SmallVec<[Bit; 32]> = smallvec![root];
        while let Some(&bit) = stack.last() {
            if self.literal(bit).is_some() {
                stack.pop();
                continue;
            }
            let operands = self.operands(context.gates, bit);
            let waiting = stack.len();
            stack.extend(operands.iter().copied().filter(|&bit| self.literal(bit).is_none()));
            if stack.len() > waiting {
                continue;
            }
            if self.variables() % 1024 == 1023 && context.limit.is_reached() {
                return None;
            }
            let operands: SmallVec<[i32; 8]> =
                operands.iter().filter_map(|&bit| self.literal(bit)).collect();
            self.define(context, bit.positive(), &operands);
        }
        self.literal(root)
    }

    /// What a gate's clauses mention. A conjunction takes in those that nothing else reads.
    fn operands(&self, gates: &Gates, bit: Bit) -> Operands {
        let gate = gates.gate(bit);
        if matches!(gate, Gate::Deferred(_)) && !self.opened.contains(&bit.index()) {
            return Operands::new();
        }
        let mut operands: Operands = gate.operands().collect();
        let mut place = 0;
        while matches!(gate, Gate::And(..))
            && place < operands.len()
            && operands.len() < MAX_CONJUNCTS
        {
            let operand = operands[place];
            match gates.gate(operand) {
                Gate::And(a, b) if !operand.is_negated() && !gates.is_shared(operand) => {
                    operands[place] = a;
                    operands.push(b);
                }
                _ => place += 1,
            }
        }
        operands
    }

    fn define(&mut self, context: Context, bit: Bit, operands: &[i32]) {
        let gate = context.gates.gate(bit);
        let first_value = match (gate, operands) {
            (Gate::And(..), _) => operands.iter().all(|&literal| literal > 0),
            (Gate::Xor(..), &[a, b]) => (a > 0) != (b > 0),
            (Gate::Mux(..), &[c, a, b]) => (if c > 0 { a } else { b }) > 0,
            (Gate::Majority(..), &[a, b, c]) => a.signum() + b.signum() + c.signum() > 0,
            _ => context.simulation.holds(bit, 0),
        };
        let variable = self.variables() as i32 + 1;
        let out = if first_value { variable } else { -variable };
        self.literals.insert(bit.index() as u32, out);
        match (gate, operands) {
            (Gate::False, _) => self.solver.add_clause([-out]),
            (Gate::Deferred(_), &[circuit]) => self.tie(out, circuit),
            (Gate::And(..), _) => {
                for &operand in operands {
                    self.solver.add_clause([-out, operand]);
                }
                self.solver.add_clause(operands.iter().map(|&operand| -operand).chain([out]));
            }
            (Gate::Xor(..), &[a, b]) => {
                self.add_all(&[[-a, -b, -out], [a, b, -out], [-a, b, out], [a, -b, out]]);
            }
            (Gate::Mux(..), &[c, a, b]) => {
                self.add_all(&[[-c, -a, out], [-c, a, -out], [c, -b, out], [c, b, -out]]);
            }
            (Gate::Majority(..), &[a, b, c]) => {
                self.add_all(&[[-a, -b, out], [-a, -c, out], [-b, -c, out]]);
                self.add_all(&[[a, b, -out], [a, c, -out], [b, c, -out]]);
            }
            _ => {}
        }
    }

    fn add_all(&mut self, clauses: &[[i32; 3]]) {
        for &clause in clauses {
            self.solver.add_clause(clause);
        }
    }

    fn tie(&mut self, a: i32, b: i32) {
        self.solver.add_clause([-a, b]);
        self.solver.add_clause([a, -b]);
    }
}
