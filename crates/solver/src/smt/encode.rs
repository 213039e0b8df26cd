//! Java's operators in SMT-LIB's, where the two differ: masked shift counts, division by zero,
//! saturating casts and a single NaN.
//!
//! Every unknown, argument and function result is a bit vector, so that models are read one way.

use jbraid_term::{BinaryOp, Model, Node, Primitive, Sort, Term, Terms, UnaryOp, Value};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::formula::{ExpressionId, Formula, Operator, Rounding, Type};

pub(super) struct Encoder<'t> {
    terms: &'t Terms,
    pub(super) formula: Formula,
    encoded: FxHashMap<Term, ExpressionId>,
    /// The bits of each variable, and of each application followed by those of its arguments.
    probes: FxHashMap<Term, SmallVec<[ExpressionId; 3]>>,
}

/// Constraints in a formula, with the expressions whose values make up a model of them.
pub(super) struct Query {
    pub(super) assertions: Vec<ExpressionId>,
    pub(super) probes: Vec<ExpressionId>,
    pub(super) has_floats: bool,
    unknowns: Vec<Term>,
}

impl<'t> Encoder<'t> {
    pub(super) fn new(terms: &'t Terms) -> Self {
        Encoder {
            terms,
            formula: Formula::default(),
            encoded: FxHashMap::default(),
            probes: FxHashMap::default(),
        }
    }

    pub(super) fn query(&mut self, constraints: &[Value]) -> Query {
        let mut query = Query {
            assertions: Vec::new(),
            probes: Vec::new(),
            has_floats: false,
            unknowns: Vec::new(),
        };
        for term in self.terms.below(constraints) {
            if !self.encoded.contains_key(&term) {
                let expression = self.term(term);
                self.encoded.insert(term, expression);
            }
            if let Some(probes) = self.probes.get(&term) {
                query.unknowns.push(term);
                query.probes.extend(probes);
            }
            query.has_floats |= self.terms.sort(Value::Term(term)).is_floating();
        }
        query.assertions = constraints.iter().map(|&constraint| self.value(constraint)).collect();
        query
    }

    /// An operand, which is a constant or has been encoded.
    fn value(&mut self, value: Value) -> ExpressionId {
        let sort = self.terms.sort(value);
        match value {
            Value::Term(term) => self.encoded[&term],
            Value::Bool(truth) => self.formula.add(Operator::Truth(truth), &[], Type::Bool),
            Value::Ref(object) => self.constant(object.0.into(), sort.width()),
            _ => {
                let kind = number_kind(sort);
                let bits = self.constant(value.to_bits(kind).unwrap_or_default(), kind.width());
                self.decode(bits, kind)
            }
        }
    }

    fn term(&mut self, term: Term) -> ExpressionId {
        let sort = self.terms.sort(Value::Term(term));
        match self.terms.node(term) {
            Node::Variable(variable) => {
                self.unknown(term, Operator::Variable(variable), &[], variable.kind)
            }
            Node::Apply(function, a, b) => {
                let arguments = [a, b].map(|argument| self.bits(argument));
                self.unknown(term, Operator::Apply(function), &arguments, function.result)
            }
            Node::Unary(op, a) => self.unary(op, a, sort),
            Node::Binary(BinaryOp::Rem, ..) if sort.is_floating() => {
                let bits = self.formula.add(Operator::Free(term), &[], Type::Bits(sort.width()));
                self.decode(bits, number_kind(sort))
            }
            Node::Binary(op, a, b) => self.binary(op, a, b, sort),
            Node::Ite(condition, a, b) => {
                let [condition, a, b] = [condition, a, b].map(|operand| self.value(operand));
                self.ite(condition, a, b)
            }
        }
    }

    fn unknown(
        &mut self,
        term: Term,
        operator: Operator,
        arguments: &[ExpressionId],
        kind: Primitive,
    ) -> ExpressionId {
        let bits = self.formula.add(operator, arguments, Type::Bits(kind.width()));
        self.probes.insert(term, [bits].iter().chain(arguments).copied().collect());
        self.decode(bits, kind)
    }

    fn unary(&mut self, op: UnaryOp, operand: Value, sort: Sort) -> ExpressionId {
        let operator = match op {
            UnaryOp::To(kind) => return self.cast(operand, kind),
            UnaryOp::ToBits => return self.bits(operand),
            UnaryOp::Not => Operator::Not,
            UnaryOp::Neg if sort.is_integer() => Operator::BvNeg,
            UnaryOp::Neg => Operator::FpNeg,
            UnaryOp::FromBits => Operator::FpFromBits,
            UnaryOp::Abs => Operator::FpAbs,
            UnaryOp::Sqrt => Operator::FpSqrt,
            UnaryOp::Floor => Operator::FpRound(Rounding::Down),
            UnaryOp::Ceil => Operator::FpRound(Rounding::Up),
            UnaryOp::Rint => Operator::FpRound(Rounding::Nearest),
        };
        let operand = self.value(operand);
        self.formula.add(operator, &[operand], Type::of(sort))
    }

    fn binary(&mut self, op: BinaryOp, left: Value, right: Value, sort: Sort) -> ExpressionId {
        let operator = binary_operator(op, self.terms.sort(left));
        let (left, mut right) = (self.value(left), self.value(right));
        let width = sort.width();
        if op.is_shift() {
            let count = self.resize(right, width, false);
            let mask = self.constant(u64::from(width) - 1, width);
            right = self.formula.add(Operator::BvAnd, &[count, mask], Type::Bits(width));
        }
        let result = self.formula.add(operator, &[left, right], Type::of(sort));
        if operator != Operator::BvSdiv {
            return result;
        }
        let zero = self.constant(0, width);
        let by_zero = self.formula.add(Operator::Equal, &[right, zero], Type::Bool);
        self.ite(by_zero, zero, result)
    }

    fn cast(&mut self, operand: Value, kind: Primitive) -> ExpressionId {
        let (from, to) = (self.terms.sort(operand), kind.sort());
        let mut expression = self.value(operand);
        if to.is_floating() {
            let operator =
                if from.is_integer() { Operator::FpFromSigned } else { Operator::FpFromFp };
            return self.formula.add(operator, &[expression], Type::of(to));
        }
        if from.is_floating() {
            expression = self.saturate(expression, from, to.width());
        }
        let bits = self.resize(expression, kind.width(), true);
        self.decode(bits, kind)
    }

    fn saturate(&mut self, float: ExpressionId, sort: Sort, width: u32) -> ExpressionId {
        let top_bit = 1_u64 << (width - 1);
        let limit = self.value(UnaryOp::To(number_kind(sort)).apply(Value::double(top_bit as f64)));
        let negative_limit = self.formula.add(Operator::FpNeg, &[limit], Type::of(sort));
        let exceptions = [
            (self.formula.add(Operator::FpLe, &[limit, float], Type::Bool), top_bit - 1),
            (self.formula.add(Operator::FpLe, &[float, negative_limit], Type::Bool), top_bit),
            (self.formula.add(Operator::FpIsNan, &[float], Type::Bool), 0),
        ];
        let exact = self.formula.add(Operator::FpToSigned(width), &[float], Type::Bits(width));
        exceptions.into_iter().fold(exact, |otherwise, (condition, result)| {
            let result = self.constant(result, width);
            self.ite(condition, result, otherwise)
        })
    }

    /// The canonical bits of a number.
    fn bits(&mut self, number: Value) -> ExpressionId {
        let sort = self.terms.sort(number);
        if !sort.is_floating() {
            return self.value(number);
        }
        if number.is_concrete() {
            return self.value(UnaryOp::ToBits.apply(number));
        }
        let float = self.value(number);
        let nan = UnaryOp::To(number_kind(sort)).apply(Value::double(f64::NAN));
        let nan_bits = self.value(UnaryOp::ToBits.apply(nan));
        let is_nan = self.formula.add(Operator::FpIsNan, &[float], Type::Bool);
        let bits = self.formula.add(Operator::FpToBits, &[float], Type::Bits(sort.width()));
        self.ite(is_nan, nan_bits, bits)
    }

    /// The value that bits in the width of `kind` encode.
    fn decode(&mut self, bits: ExpressionId, kind: Primitive) -> ExpressionId {
        if kind.sort().is_floating() {
            return self.formula.add(Operator::FpFromBits, &[bits], Type::of(kind.sort()));
        }
        self.resize(bits, kind.sort().width(), kind.is_signed())
    }

    fn resize(&mut self, bits: ExpressionId, width: u32, signed: bool) -> ExpressionId {
        let operator = match width.checked_sub(self.formula.ty(bits).width()) {
            None => Operator::Truncate(width),
            Some(0) => return bits,
            Some(added) if signed => Operator::SignExtend(added),
            Some(added) => Operator::ZeroExtend(added),
        };
        self.formula.add(operator, &[bits], Type::Bits(width))
    }

    fn constant(&mut self, bits: u64, width: u32) -> ExpressionId {
        self.formula.add(Operator::Constant(bits), &[], Type::Bits(width))
    }

    fn ite(
        &mut self,
        condition: ExpressionId,
        then: ExpressionId,
        otherwise: ExpressionId,
    ) -> ExpressionId {
        self.formula.add(Operator::Ite, &[condition, then, otherwise], self.formula.ty(then))
    }
}

impl Query {
    /// The model in which the probes have these values. `None` if there are too few.
    pub(super) fn model(&self, terms: &Terms, values: &[u64]) -> Option<Model> {
        let mut values = values.iter();
        let mut next = |kind| values.next().map(|&bits| Value::from_bits(kind, bits));
        let mut model = Model::default();
        for &term in &self.unknowns {
            match terms.node(term) {
                Node::Variable(variable) => model.set(variable, next(variable.kind)?),
                Node::Apply(function, a, b) => {
                    let result = next(function.result)?;
                    let [a, b] = [a, b].map(|argument| next(number_kind(terms.sort(argument))));
                    model.set_application(function, a?, b?, result);
                }
                _ => {}
            }
        }
        Some(model)
    }
}

fn number_kind(sort: Sort) -> Primitive {
    sort.primitive().expect("the operator takes numbers")
}

fn binary_operator(op: BinaryOp, operands: Sort) -> Operator {
    use BinaryOp::*;
    let floating = operands.is_floating();
    match op {
        And if operands == Sort::Bool => Operator::And,
        Or if operands == Sort::Bool => Operator::Or,
        Xor if operands == Sort::Bool => Operator::Xor,
        Add if floating => Operator::FpAdd,
        Sub if floating => Operator::FpSub,
        Mul if floating => Operator::FpMul,
        Div if floating => Operator::FpDiv,
        Eq if floating => Operator::FpEq,
        Lt if floating => Operator::FpLt,
        Le if floating => Operator::FpLe,
        Add => Operator::BvAdd,
        Sub => Operator::BvSub,
        Mul => Operator::BvMul,
        Div => Operator::BvSdiv,
        Rem => Operator::BvSrem,
        And => Operator::BvAnd,
        Or => Operator::BvOr,
        Xor => Operator::BvXor,
        Shl => Operator::BvShl,
        Shr => Operator::BvAshr,
        Ushr => Operator::BvLshr,
        Eq => Operator::Equal,
        Lt => Operator::BvSlt,
        Le => Operator::BvSle,
        Below => Operator::BvUlt,
        Ne | Gt | Ge | CompareL | CompareG => unreachable!("{op:?} is never in a node"),
    }
}
