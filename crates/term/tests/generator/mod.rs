//! Seeded terms and models that favour boundary values and the shapes that rules look for.

use fastrand::Rng;
use jbraid_term::{
    BinaryOp, Function, Model, Node, ObjectId, Primitive, Sort, Terms, UnaryOp, Value, Variable,
};

const VARIABLES_PER_KIND: u32 = 2;

/// One call of a constructor: what was asked for, and what it returned.
#[derive(Copy, Clone)]
pub struct Step {
    pub asked: Node,
    pub built: Value,
}

pub struct Generator<'t> {
    pub random: Rng,
    terms: &'t Terms,
    sorts: &'t [Sort],
    /// Everything built so far. Operands mostly come from its end, so that they share parts.
    pool: Vec<Value>,
}

impl<'t> Generator<'t> {
    /// `sorts` starts with Bool and Int.
    pub fn new(terms: &'t Terms, sorts: &'t [Sort], seed: u64) -> Self {
        Generator { random: Rng::with_seed(seed), terms, sorts, pool: Vec::new() }
    }

    pub fn step(&mut self) -> Step {
        let asked = loop {
            if let Some(node) = self.node() {
                break node;
            }
        };
        let built = match asked {
            Node::Variable(variable) => self.terms.variable(variable),
            Node::Apply(function, a, b) => self.terms.apply(function, a, b),
            Node::Unary(op, a) => self.terms.unary(op, a),
            Node::Binary(op, a, b) => self.terms.binary(op, a, b),
            Node::Ite(condition, a, b) => self.terms.ite(condition, a, b),
        };
        if !built.is_concrete() {
            self.pool.push(built);
        }
        Step { asked, built }
    }

    pub fn model(&mut self) -> Model {
        let mut model = Model::default();
        for kind in Primitive::ALL {
            for index in 0..VARIABLES_PER_KIND {
                model.set(Variable { index, kind }, self.constant_of_kind(kind));
            }
        }
        for argument in -2..4 {
            let result = self.constant_of_kind(FUNCTION.result);
            model.set_application(FUNCTION, Value::Int(argument), Value::Int(0), result);
        }
        model
    }

    fn node(&mut self) -> Option<Node> {
        let latest =
            self.pool.last().filter(|_| self.random.bool()).map(|&value| self.terms.sort(value));
        let sort = latest.or_else(|| self.random.choice(self.sorts).copied())?;
        let sorts = self.sorts;
        let is_wanted = |result: Option<Sort>| result.filter(|result| sorts.contains(result));
        let node = match self.random.u32(0..41) {
            0 if sort == Sort::Int => Node::Apply(FUNCTION, self.operand(sort), Value::Int(0)),
            0..8 => {
                let op = self.random.choice(UnaryOp::ALL)?;
                is_wanted(op.result_sort(sort))?;
                Node::Unary(op, self.term(sort))
            }
            8..13 => Node::Ite(self.term(Sort::Bool), self.operand(sort), self.operand(sort)),
            13 => Node::Ite(self.term(Sort::Bool), self.constant(sort), self.constant(sort)),
            14 => Node::Ite(self.term(Sort::Bool), Value::Int(1), Value::Int(0)),
            15..20 => {
                let op = self.random.choice([BinaryOp::And, BinaryOp::Or])?;
                Node::Binary(op, self.term(Sort::Bool), self.term(Sort::Bool))
            }
            20..23 if sort.is_integer() => {
                Node::Binary(BinaryOp::Add, self.term(sort), self.constant(sort))
            }
            23 => Node::Unary(UnaryOp::Not, self.term(Sort::Bool)),
            _ => {
                // Repeating the latest operator reaches the rules for nested ones.
                let repeated = self.pool.last().and_then(|&value| self.terms.node_of(value));
                let op = match repeated {
                    Some(Node::Binary(op, ..)) if self.random.u32(0..4) == 0 => op,
                    _ => self.random.choice(BinaryOp::ALL)?,
                };
                let right = if op.is_shift() { Sort::Int } else { sort };
                is_wanted(op.result_sort(sort, right))?;
                let (a, b) = (self.term(sort), self.operand(right));
                if sort == right && self.random.u32(0..3) == 0 {
                    Node::Binary(op, b, a)
                } else {
                    Node::Binary(op, a, b)
                }
            }
        };
        Some(node)
    }

    fn operand(&mut self, sort: Sort) -> Value {
        if self.random.u32(0..5) < 2 { self.constant(sort) } else { self.term(sort) }
    }

    fn term(&mut self, sort: Sort) -> Value {
        let recent = self.pool.iter().rev().filter(|&&value| self.terms.sort(value) == sort);
        if let Some(&value) = recent.take(6).find(|_| self.random.u32(0..5) < 2) {
            let parts = self.terms.node_of(value).into_iter().flat_map(Node::operands);
            let parts: Vec<Value> = parts.filter(|&part| self.terms.sort(part) == sort).collect();
            return self
                .random
                .choice(parts)
                .filter(|_| self.random.u32(0..4) == 0)
                .unwrap_or(value);
        }
        let value = match sort {
            Sort::Bool => {
                let op = self.random.choice([BinaryOp::Eq, BinaryOp::Lt, BinaryOp::Ge]).unwrap();
                self.terms.binary(op, self.variable(Sort::Int), self.constant(Sort::Int))
            }
            Sort::Ref => {
                self.terms.ite(self.term(Sort::Bool), self.constant(sort), self.constant(sort))
            }
            _ => self.variable(sort),
        };
        self.pool.push(value);
        value
    }

    fn variable(&mut self, sort: Sort) -> Value {
        let kinds: Vec<_> = Primitive::ALL.into_iter().filter(|kind| kind.sort() == sort).collect();
        let kind = self.random.choice(kinds).unwrap();
        self.terms.variable(Variable { index: self.random.u32(0..VARIABLES_PER_KIND), kind })
    }

    fn constant(&mut self, sort: Sort) -> Value {
        match sort.primitive() {
            Some(kind) => self.constant_of_kind(kind),
            None if sort == Sort::Bool => Value::Bool(self.random.bool()),
            None => Value::Ref(ObjectId(self.random.u32(0..4))),
        }
    }

    fn constant_of_kind(&mut self, kind: Primitive) -> Value {
        let edge =
            1_i64 << self.random.choice([3, 5, 6, 7, 8, 15, 16, 24, 31, 32, 53, 63]).unwrap();
        let whole = match self.random.u32(0..10) {
            0..3 => self.random.i64(-1..=1),
            3..6 => self.random.i64(-3..=5),
            6 | 7 => edge.wrapping_add(self.random.i64(-2..=1)),
            8 => edge.wrapping_neg().wrapping_add(self.random.i64(-1..=1)),
            _ => return Value::from_bits(kind, self.random.u64(..)),
        };
        if kind.sort().is_integer() {
            return Value::from_bits(kind, whole as u64);
        }
        let special = [
            f64::NAN,
            f64::INFINITY,
            f64::MAX,
            f32::MAX.into(),
            0.0,
            0.5,
            0.1,
            2.5,
            5e-324,
            1.4e-45,
        ];
        let value = match self.random.u32(0..6) {
            0 => self.random.choice(special).unwrap(),
            1 => -self.random.choice(special).unwrap(),
            _ => whole as f64,
        };
        UnaryOp::To(kind).apply(Value::double(value))
    }
}

const FUNCTION: Function = Function { index: 0, result: Primitive::Byte };
