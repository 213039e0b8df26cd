//! A short local search for a model near the known one.
//!
//! Each move takes a failing constraint and walks down to one unknown, working out at each operator
//! which operand would give the wanted result. Most branch conditions fall to one move, and the
//! values are zero or next to the program's own constants, so they read well in a report.

use fastrand::Rng;
use jbraid_term::BinaryOp::{self, Add, And, Div, Mul, Or, Rem, Shl, Shr, Sub, Ushr, Xor};
use jbraid_term::{Evaluator, Facts, Model, Node, Primitive, Sort, UnaryOp, Value};

use crate::bounds::Narrowed;
use crate::slices::Slice;

const MAX_MOVES: usize = 12;
/// Beyond the first few moves, the search ends when it has evaluated this many terms.
const MAX_WORK: usize = 3000;
const SURE_MOVES: usize = 2;

/// A model of the slice, found by changing `start`.
pub(crate) fn repair(narrowed: &Narrowed, slice: &Slice, start: Model) -> Option<Model> {
    let mut search = Search {
        narrowed,
        evaluator: Evaluator::new(start),
        random: Rng::with_seed(0),
        is_bold: false,
    };
    let mut work = 0;
    for moves in 0.. {
        let mut constraints = slice.constraints.iter().rev();
        let Some(&failing) =
            constraints.find(|&&constraint| search.value(constraint) == Value::FALSE)
        else {
            return Some(search.evaluator.model().clone());
        };
        work += search.evaluator.evaluated();
        if moves == MAX_MOVES || (moves >= SURE_MOVES && work > MAX_WORK) {
            break;
        }
        search.is_bold = moves >= SURE_MOVES;
        if let Some(model) = search.moved(failing) {
            search.evaluator = Evaluator::new(model);
        }
    }
    None
}

struct Search<'n> {
    narrowed: &'n Narrowed<'n>,
    evaluator: Evaluator,
    random: Rng,
    /// Whether to pick among the fitting values at random, and not the plainest.
    is_bold: bool,
}

impl Search<'_> {
    fn moved(&mut self, failing: Value) -> Option<Model> {
        let (mut value, mut wanted) = (failing, Value::TRUE);
        let mut model = self.evaluator.model().clone();
        loop {
            (value, wanted) = match self.narrowed.terms.node_of(value)? {
                Node::Variable(variable) => {
                    model.set(variable, UnaryOp::To(variable.kind).apply(wanted));
                    return Some(model);
                }
                Node::Apply(function, a, b) => {
                    let result = UnaryOp::To(function.result).apply(wanted);
                    model.set_application(function, self.value(a), self.value(b), result);
                    return Some(model);
                }
                Node::Unary(op, a) => (a, self.unary_operand(op, a, wanted)?),
                Node::Binary(op, a, b) => self.binary_operand(op, a, b, wanted)?,
                Node::Ite(condition, a, b) => self.ite_operand(condition, a, b, wanted),
            };
        }
    }

    fn unary_operand(&self, op: UnaryOp, operand: Value, wanted: Value) -> Option<Value> {
        Some(match op {
            UnaryOp::Not | UnaryOp::Neg => op.apply(wanted),
            UnaryOp::To(_) => {
                UnaryOp::To(self.narrowed.terms.sort(operand).primitive()?).apply(wanted)
            }
            UnaryOp::ToBits => UnaryOp::FromBits.apply(wanted),
            UnaryOp::FromBits => UnaryOp::ToBits.apply(wanted),
            UnaryOp::Sqrt => Mul.apply(wanted, wanted),
            UnaryOp::Abs | UnaryOp::Floor | UnaryOp::Ceil | UnaryOp::Rint => wanted,
        })
    }

    fn binary_operand(
        &mut self,
        op: BinaryOp,
        a: Value,
        b: Value,
        wanted: Value,
    ) -> Option<(Value, Value)> {
        let (x, y) = (self.value(a), self.value(b));
        let sort = self.narrowed.terms.sort(a);
        let is_left = match op {
            And | Or if sort == Sort::Bool && x != y => x != wanted,
            _ if a.is_concrete() || b.is_concrete() => b.is_concrete(),
            _ => op.is_shift() || self.random.bool(),
        };
        let (operand, own, other) = if is_left { (a, x, y) } else { (b, y, x) };
        let facts = self.narrowed.facts(operand);
        let mut candidates = match self.narrowed.terms.sort(operand).primitive() {
            None => vec![UnaryOp::Not.apply(own)],
            Some(kind) if op.is_comparison() => neighbours(kind, other, facts),
            Some(_) if op.is_shift() && !is_left => {
                vec![Value::Int(self.random.i32(0..sort.width() as i32))]
            }
            Some(_) => inverses(op, is_left, own, other, wanted),
        };
        if self.is_bold {
            self.random.shuffle(&mut candidates);
        }
        let result = |candidate| {
            if is_left { op.apply(candidate, other) } else { op.apply(other, candidate) }
        };
        let best = candidates
            .into_iter()
            .min_by_key(|&candidate| (result(candidate) != wanted, !facts.allows(candidate)))?;
        Some((operand, best))
    }

    fn ite_operand(
        &mut self,
        condition: Value,
        then: Value,
        otherwise: Value,
        wanted: Value,
    ) -> (Value, Value) {
        let holds = self.value(condition) == Value::TRUE;
        let (taken, other) = if holds { (then, otherwise) } else { (otherwise, then) };
        let switches = !self.narrowed.facts(taken).allows(wanted)
            || taken.is_concrete()
            || self.value(other) == wanted
            || (self.is_bold && self.random.u32(0..4) == 0);
        if switches { (condition, Value::Bool(!holds)) } else { (taken, wanted) }
    }

    fn value(&mut self, value: Value) -> Value {
        self.evaluator.evaluate(self.narrowed.terms, value)
    }
}

/// Values on each side of `other`, the plainest first.
fn neighbours(kind: Primitive, other: Value, facts: Facts) -> Vec<Value> {
    let cast = |value| UnaryOp::To(kind).apply(value);
    let one = cast(Value::Int(1));
    let mut values = vec![kind.zero(), other, Add.apply(other, one), Sub.apply(other, one)];
    match facts {
        Facts::Integer(facts) => {
            values.extend([facts.range.min, facts.range.max].map(|end| cast(Value::Long(end))))
        }
        Facts::Floating(facts) => {
            let far = [facts.min / 2.0 + facts.max / 2.0, facts.min, facts.max, f64::NAN];
            values.extend(far.map(|value| cast(Value::double(value))));
        }
    }
    values
}

/// Values for one operand, now `own`, that are likely to make the result `wanted`.
fn inverses(op: BinaryOp, is_left: bool, own: Value, other: Value, wanted: Value) -> Vec<Value> {
    match (op, is_left) {
        (Add, _) => vec![Sub.apply(wanted, other)],
        (Sub, true) => vec![Add.apply(wanted, other)],
        (Sub | Div, false) => vec![op.apply(other, wanted)],
        (Mul, _) => vec![Div.apply(wanted, other), wanted],
        (Div, true) => vec![Mul.apply(wanted, other)],
        (Rem, true) => vec![Add.apply(Sub.apply(own, Rem.apply(own, other)), wanted), wanted],
        (Rem, false) => vec![Sub.apply(other, wanted)],
        // Flip the bits that are wrong, and keep those that the other operand hides.
        (And | Or | Xor, _) => vec![Xor.apply(own, Xor.apply(op.apply(own, other), wanted))],
        (Shl, _) => vec![Shr.apply(wanted, other)],
        (Shr | Ushr, _) => vec![Shl.apply(wanted, other)],
        _ => Vec::new(),
    }
}
