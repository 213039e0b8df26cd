//! A query as a standalone script in standard SMT-LIB 2.6.
//!
//! Java's operators differ from SMT-LIB's in masked shift counts, division by zero, saturating casts
//! and a single NaN. Every unknown, argument and function result is a bit vector, so that models are
//! read one way. Sharing is written as nested `let`s, because Z3 takes quadratic time over a chain of
//! `define-fun`s.

use std::collections::BTreeSet;
use std::fmt::{self, Display, Formatter};

use jbraid_term::{BinaryOp, Model, Node, Primitive, Sort, Term, Terms, UnaryOp, Value};

/// Displays as commands that end in `(check-sat)`.
pub(crate) struct Script<'t> {
    terms: &'t Terms,
    declarations: BTreeSet<String>,
    /// Each term with its expression, operands first.
    bindings: Vec<(Term, String)>,
    assertions: Vec<String>,
    /// The symbols for the bits of each variable, and of each application and then its arguments.
    probes: Vec<String>,
    has_functions: bool,
    has_floats: bool,
}

impl<'t> Script<'t> {
    pub(crate) fn new(terms: &'t Terms, constraints: &[Value]) -> Self {
        let mut script = Script {
            terms,
            declarations: BTreeSet::new(),
            bindings: Vec::new(),
            assertions: Vec::new(),
            probes: Vec::new(),
            has_functions: false,
            has_floats: false,
        };
        for term in terms.below(constraints) {
            let expression = script.term(term);
            script.bindings.push((term, expression));
            let mut values = terms.node(term).operands().chain([Value::Term(term)]);
            script.has_floats |= values.any(|value| terms.sort(value).is_floating());
        }
        for &constraint in constraints {
            script.assertions.push(script.value(constraint));
        }
        script
    }

    /// The command that asks for a model, unless there is nothing to ask for.
    pub(super) fn model_request(&self) -> Option<String> {
        (!self.probes.is_empty()).then(|| format!("(get-value ({}))\n", self.probes.join(" ")))
    }

    /// Reads the reply to [`Self::model_request`]. `None` if it has too few values or too many.
    pub(super) fn model(&self, reply: &str) -> Option<Model> {
        let words = reply.split(|c: char| c.is_whitespace() || c == '(' || c == ')');
        let mut values = words.filter_map(|word| {
            let radixes = [("#b", 2), ("#x", 16), ("bv", 10)];
            radixes.iter().find_map(|&(prefix, radix)| {
                u64::from_str_radix(word.strip_prefix(prefix)?, radix).ok()
            })
        });
        let mut next = |kind| values.next().map(|bits| Value::from_bits(kind, bits));
        let mut model = Model::default();
        for &(term, _) in &self.bindings {
            match self.terms.node(term) {
                Node::Variable(variable) => model.set(variable, next(variable.kind)?),
                Node::Apply(function, a, b) => {
                    let result = next(function.result)?;
                    let [a, b] = [a, b].map(|it| next(number_kind(self.terms.sort(it))));
                    model.set_application(function, a?, b?, result);
                }
                _ => {}
            }
        }
        values.next().is_none().then_some(model)
    }

    /// An operand: a constant, or the name of a term.
    fn value(&self, value: Value) -> String {
        let sort = self.terms.sort(value);
        match value {
            Value::Term(term) => format!("e{}", term.index()),
            Value::Bool(truth) => truth.to_string(),
            Value::Ref(object) => constant(object.0.into(), sort.width()),
            _ => {
                let kind = number_kind(sort);
                decode(constant(value.to_bits(kind).unwrap_or_default(), kind.width()), kind)
            }
        }
    }

    fn term(&mut self, term: Term) -> String {
        let sort = self.terms.sort(Value::Term(term));
        match self.terms.node(term) {
            Node::Variable(variable) => {
                let symbol = format!("x{}_{}", variable.index, variable.kind.name());
                self.declare(&symbol, &[], variable.kind.width());
                self.probes.push(symbol.clone());
                decode(symbol, variable.kind)
            }
            Node::Apply(function, a, b) => {
                self.has_functions = true;
                let symbol = format!("f{}_{}", function.index, function.result.name());
                let widths = [a, b].map(|argument| self.terms.sort(argument).width());
                self.declare(&symbol, &widths, function.result.width());
                let [a, b] = [a, b].map(|argument| self.bits(argument));
                let result = format!("({symbol} {a} {b})");
                self.probe(&result, function.result.width());
                self.probe(&a, widths[0]);
                self.probe(&b, widths[1]);
                decode(result, function.result)
            }
            Node::Unary(op, a) => self.unary(op, a, sort),
            Node::Binary(BinaryOp::Rem, ..) if sort.is_floating() => {
                let symbol = format!("free{}", term.index());
                self.declare(&symbol, &[], sort.width());
                decode(symbol, number_kind(sort))
            }
            Node::Binary(op, a, b) => self.binary(op, a, b),
            Node::Ite(condition, a, b) => {
                let [condition, a, b] = [condition, a, b].map(|operand| self.value(operand));
                format!("(ite {condition} {a} {b})")
            }
        }
    }

    fn declare(&mut self, symbol: &str, argument_widths: &[u32], width: u32) {
        let domain: Vec<_> = argument_widths.iter().map(|it| format!("(_ BitVec {it})")).collect();
        let domain = domain.join(" ");
        self.declarations.insert(format!("(declare-fun {symbol} ({domain}) (_ BitVec {width}))"));
    }

    /// `get-value` cannot see into the `let`s, so the bits get a symbol.
    fn probe(&mut self, bits: &str, width: u32) {
        let symbol = format!("v{}", self.probes.len());
        self.declare(&symbol, &[], width);
        self.assertions.push(format!("(= {symbol} {bits})"));
        self.probes.push(symbol);
    }

    fn unary(&mut self, op: UnaryOp, operand: Value, sort: Sort) -> String {
        let operator = match op {
            UnaryOp::To(kind) => return self.cast(operand, kind),
            UnaryOp::ToBits => return self.bits(operand),
            UnaryOp::FromBits => to_float(sort),
            UnaryOp::Not => "not",
            UnaryOp::Neg if sort.is_integer() => "bvneg",
            UnaryOp::Neg => "fp.neg",
            UnaryOp::Abs => "fp.abs",
            UnaryOp::Sqrt => "fp.sqrt RNE",
            UnaryOp::Floor => "fp.roundToIntegral RTN",
            UnaryOp::Ceil => "fp.roundToIntegral RTP",
            UnaryOp::Rint => "fp.roundToIntegral RNE",
        };
        format!("({operator} {})", self.value(operand))
    }

    fn binary(&self, op: BinaryOp, left: Value, right: Value) -> String {
        let sort = self.terms.sort(left);
        let (operator, width) = (binary_operator(op, sort), sort.width());
        let (a, b) = (self.value(left), self.value(right));
        if op.is_shift() {
            let count = resize(b, self.terms.sort(right).width(), width, false);
            let mask = constant(u64::from(width) - 1, width);
            format!("({operator} {a} (bvand {count} {mask}))")
        } else if op == BinaryOp::Div && sort.is_integer() {
            let zero = constant(0, width);
            format!("(ite (= {b} {zero}) {zero} ({operator} {a} {b}))")
        } else {
            format!("({operator} {a} {b})")
        }
    }

    fn cast(&self, operand: Value, kind: Primitive) -> String {
        let (from, to) = (self.terms.sort(operand), kind.sort());
        if to.is_floating() {
            return format!("({} RNE {})", to_float(to), self.value(operand));
        }
        let (integer, width) = match from.is_floating() {
            true => (self.saturate(operand, to.width()), to.width()),
            false => (self.value(operand), from.width()),
        };
        decode(resize(integer, width, kind.width(), true), kind)
    }

    /// `fp.to_sbv` is unspecified for NaN and out of range.
    fn saturate(&self, float: Value, width: u32) -> String {
        let top_bit = 1_u64 << (width - 1);
        let kind = number_kind(self.terms.sort(float));
        let limit = self.value(UnaryOp::To(kind).apply(Value::double(top_bit as f64)));
        let [zero, min, max] = [0, top_bit, top_bit - 1].map(|bits| constant(bits, width));
        let float = self.value(float);
        format!(
            "(ite (fp.isNaN {float}) {zero} \
             (ite (fp.leq {float} (fp.neg {limit})) {min} \
             (ite (fp.leq {limit} {float}) {max} \
             ((_ fp.to_sbv {width}) RTZ {float}))))"
        )
    }

    /// The canonical bits of a number.
    fn bits(&mut self, number: Value) -> String {
        let sort = self.terms.sort(number);
        if !sort.is_floating() {
            return self.value(number);
        }
        let Some(term) = number.as_term() else { return self.value(UnaryOp::ToBits.apply(number)) };
        // The standard only converts the other way.
        let (symbol, float) = (format!("bits{}", term.index()), self.value(number));
        self.declare(&symbol, &[], sort.width());
        self.assertions.push(format!("(= ({} {symbol}) {float})", to_float(sort)));
        let nan = UnaryOp::To(number_kind(sort)).apply(Value::double(f64::NAN));
        format!("(ite (fp.isNaN {float}) {} {symbol})", self.value(UnaryOp::ToBits.apply(nan)))
    }
}

impl Display for Script<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let logic = match (self.has_functions, self.has_floats) {
            (false, false) => "QF_BV",
            (true, false) => "QF_UFBV",
            (false, true) => "QF_BVFP",
            (true, true) => "ALL",
        };
        writeln!(out, "(set-option :produce-models true)\n(set-logic {logic})")?;
        self.declarations.iter().try_for_each(|declaration| writeln!(out, "{declaration}"))?;
        writeln!(out, "(assert")?;
        for (term, expression) in &self.bindings {
            writeln!(out, " (let ((e{} {expression}))", term.index())?;
        }
        let closing = ")".repeat(self.bindings.len());
        writeln!(out, " (and true {}){closing})\n(check-sat)", self.assertions.join(" "))
    }
}

fn constant(bits: u64, width: u32) -> String {
    format!("(_ bv{bits} {width})")
}

/// The value that bits in the width of `kind` encode.
fn decode(bits: String, kind: Primitive) -> String {
    match kind.sort() {
        sort if sort.is_floating() => format!("({} {bits})", to_float(sort)),
        sort => resize(bits, kind.width(), sort.width(), kind.is_signed()),
    }
}

fn resize(bits: String, from: u32, to: u32, signed: bool) -> String {
    match to.checked_sub(from) {
        None => format!("((_ extract {} 0) {bits})", to - 1),
        Some(0) => bits,
        Some(added) if signed => format!("((_ sign_extend {added}) {bits})"),
        Some(added) => format!("((_ zero_extend {added}) {bits})"),
    }
}

fn to_float(sort: Sort) -> &'static str {
    if sort == Sort::Float { "(_ to_fp 8 24)" } else { "(_ to_fp 11 53)" }
}

fn number_kind(sort: Sort) -> Primitive {
    sort.primitive().expect("the operator takes numbers")
}

fn binary_operator(op: BinaryOp, operands: Sort) -> &'static str {
    use BinaryOp::*;
    let floating = operands.is_floating();
    match op {
        And if operands == Sort::Bool => "and",
        Or if operands == Sort::Bool => "or",
        Xor if operands == Sort::Bool => "xor",
        Add if floating => "fp.add RNE",
        Sub if floating => "fp.sub RNE",
        Mul if floating => "fp.mul RNE",
        Div if floating => "fp.div RNE",
        Eq if floating => "fp.eq",
        Lt if floating => "fp.lt",
        Le if floating => "fp.leq",
        Add => "bvadd",
        Sub => "bvsub",
        Mul => "bvmul",
        Div => "bvsdiv",
        Rem => "bvsrem",
        And => "bvand",
        Or => "bvor",
        Xor => "bvxor",
        Shl => "bvshl",
        Shr => "bvashr",
        Ushr => "bvlshr",
        Eq => "=",
        Lt => "bvslt",
        Le => "bvsle",
        Below => "bvult",
        Ne | Gt | Ge | CompareL | CompareG => unreachable!("{op:?} is never in a node"),
    }
}
