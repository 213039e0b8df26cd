//! A query as a standalone script in standard SMT-LIB 2.6.
//!
//! Sharing is written as nested `let`s, because Z3 takes quadratic time over a chain of `define-fun`s.

use std::fmt::{self, Display, Formatter};

use jbraid_term::{Model, Terms, Value};
use rustc_hash::FxHashSet;

use super::encode::{Encoder, Query};
use super::formula::{Expression, Formula, Operator, Rounding, Type, symbol};

/// Displays as commands that end in `(check-sat)`.
pub(crate) struct Script {
    formula: Formula,
    query: Query,
}

impl Script {
    pub(crate) fn new(terms: &Terms, constraints: &[Value]) -> Script {
        let mut encoder = Encoder::new(terms);
        let query = encoder.query(constraints);
        Script { formula: encoder.formula, query }
    }

    /// The command that asks for a model, unless there is nothing to ask for.
    pub(super) fn model_request(&self) -> Option<String> {
        let names: Vec<_> =
            self.query.probes.iter().map(|probe| self.outer_name(probe.index())).collect();
        (!names.is_empty()).then(|| format!("(get-value ({}))\n", names.join(" ")))
    }

    /// Reads the reply to [`Self::model_request`].
    pub(super) fn model(&self, terms: &Terms, reply: &str) -> Option<Model> {
        let words = reply.split(|c: char| c.is_whitespace() || c == '(' || c == ')');
        let values = words.filter_map(|word| {
            let radixes = [("#b", 2), ("#x", 16), ("bv", 10)];
            radixes.iter().find_map(|&(prefix, radix)| {
                u64::from_str_radix(word.strip_prefix(prefix)?, radix).ok()
            })
        });
        let values: Vec<u64> = values.collect();
        self.query.model(terms, &values).filter(|_| values.len() == self.query.probes.len())
    }

    /// What an expression is called outside the `let`s.
    fn outer_name(&self, index: usize) -> String {
        match self.formula.expressions[index].operator {
            operator @ Operator::Variable(_) => symbol(operator).unwrap_or_default(),
            _ => format!("v{index}"),
        }
    }

    /// Declares the symbols, and returns the equations that tie outer names to their expressions.
    fn declare(&self, out: &mut Formatter<'_>) -> Result<Vec<String>, fmt::Error> {
        let probes: FxHashSet<usize> =
            self.query.probes.iter().map(|probe| probe.index()).collect();
        let mut declared = FxHashSet::default();
        let mut equations = Vec::new();
        for (index, expression) in self.formula.expressions.iter().enumerate() {
            let Expression { operator, ref operands, ty } = *expression;
            if let Some(symbol) = symbol(operator).filter(|symbol| declared.insert(symbol.clone()))
            {
                let domain: Vec<_> =
                    operands.iter().map(|&operand| self.formula.ty(operand).to_string()).collect();
                writeln!(out, "(declare-fun {symbol} ({}) {ty})", domain.join(" "))?;
            }
            equations.push(match operator {
                Operator::Variable(_) => continue,
                // The standard only converts the other way.
                Operator::FpToBits => {
                    let decode = head(Operator::FpFromBits, self.formula.ty(operands[0]));
                    format!("(= ({decode} v{index}) e{})", operands[0].index())
                }
                _ if probes.contains(&index) => format!("(= v{index} e{index})"),
                _ => continue,
            });
            writeln!(out, "(declare-fun v{index} () {ty})")?;
        }
        Ok(equations)
    }

    fn logic(&self) -> &'static str {
        let uses = |test: fn(&Expression) -> bool| self.formula.expressions.iter().any(test);
        let functions = uses(|expression| matches!(expression.operator, Operator::Apply(_)));
        match (functions, uses(|expression| matches!(expression.ty, Type::Float { .. }))) {
            (false, false) => "QF_BV",
            (true, false) => "QF_UFBV",
            (false, true) => "QF_BVFP",
            (true, true) => "ALL",
        }
    }
}

impl Display for Script {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        writeln!(out, "(set-option :produce-models true)\n(set-logic {})", self.logic())?;
        let equations = self.declare(out)?;
        writeln!(out, "(assert")?;
        for (index, Expression { operator, operands, ty }) in
            self.formula.expressions.iter().enumerate()
        {
            let operands: String =
                operands.iter().map(|operand| format!(" e{}", operand.index())).collect();
            match *operator {
                Operator::FpToBits => writeln!(out, " (let ((e{index} v{index}))"),
                leaf if operands.is_empty() => {
                    writeln!(out, " (let ((e{index} {}))", head(leaf, *ty))
                }
                operator => writeln!(out, " (let ((e{index} ({}{operands})))", head(operator, *ty)),
            }?;
        }
        let assertions =
            self.query.assertions.iter().map(|assertion| format!("e{}", assertion.index()));
        let conjuncts: Vec<String> = assertions.chain(equations).collect();
        let closing = ")".repeat(self.formula.expressions.len());
        writeln!(out, " (and true {}){closing})\n(check-sat)", conjuncts.join(" "))
    }
}

impl Display for Type {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Type::Bool => out.write_str("Bool"),
            Type::Bits(width) => write!(out, "(_ BitVec {width})"),
            Type::Float { exponent, significand } => {
                write!(out, "(_ FloatingPoint {exponent} {significand})")
            }
        }
    }
}

/// What comes before the operands.
fn head(operator: Operator, ty: Type) -> String {
    use Operator::*;
    let to_float = |mode: &str| match ty {
        Type::Float { exponent, significand } => {
            format!("(_ to_fp {exponent} {significand}){mode}")
        }
        _ => unreachable!("{operator:?} gives a float"),
    };
    let name = match operator {
        Truth(truth) => return truth.to_string(),
        Constant(bits) => return format!("(_ bv{bits} {})", ty.width()),
        Variable(_) | Free(_) | Apply(_) => return symbol(operator).unwrap_or_default(),
        Truncate(width) => return format!("(_ extract {} 0)", width - 1),
        SignExtend(added) => return format!("(_ sign_extend {added})"),
        ZeroExtend(added) => return format!("(_ zero_extend {added})"),
        FpToSigned(width) => return format!("(_ fp.to_sbv {width}) RTZ"),
        FpFromBits => return to_float(""),
        FpFromFp | FpFromSigned => return to_float(" RNE"),
        FpToBits => unreachable!("it is written as an equation"),
        Not => "not",
        And => "and",
        Or => "or",
        Xor => "xor",
        Equal => "=",
        Ite => "ite",
        BvNeg => "bvneg",
        BvAdd => "bvadd",
        BvSub => "bvsub",
        BvMul => "bvmul",
        BvSdiv => "bvsdiv",
        BvSrem => "bvsrem",
        BvAnd => "bvand",
        BvOr => "bvor",
        BvXor => "bvxor",
        BvShl => "bvshl",
        BvAshr => "bvashr",
        BvLshr => "bvlshr",
        BvSlt => "bvslt",
        BvSle => "bvsle",
        BvUlt => "bvult",
        FpNeg => "fp.neg",
        FpAbs => "fp.abs",
        FpSqrt => "fp.sqrt RNE",
        FpRound(Rounding::Nearest) => "fp.roundToIntegral RNE",
        FpRound(Rounding::Up) => "fp.roundToIntegral RTP",
        FpRound(Rounding::Down) => "fp.roundToIntegral RTN",
        FpAdd => "fp.add RNE",
        FpSub => "fp.sub RNE",
        FpMul => "fp.mul RNE",
        FpDiv => "fp.div RNE",
        FpEq => "fp.eq",
        FpLt => "fp.lt",
        FpLe => "fp.leq",
        FpIsNan => "fp.isNaN",
    };
    name.to_owned()
}
