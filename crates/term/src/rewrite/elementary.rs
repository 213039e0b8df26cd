//! Applications of `sin`, `pow` and their like, which fold only where the result is specified.

use crate::Elementary::{self, Pow};
use crate::{BinaryOp, Library, Node, Terms, Value};

/// A γ of more constants than this stays below the function.
const MOST_CASES: usize = 16;

impl Terms {
    /// Both arguments are Doubles. The result may be a term even if they are constants.
    pub fn elementary(&self, kind: Elementary, library: Library, x: Value, y: Value) -> Value {
        let over_cases = |value: Value, apply: &dyn Fn(Value) -> Value| {
            let cases = self.cases(value).filter(|cases| cases.len() <= MOST_CASES)?;
            let results = cases.iter().map(|case| (case.guard, apply(case.value)));
            Some(self.select(&results.collect::<Vec<_>>()))
        };
        let known = match (x.as_floating(), y.as_floating()) {
            (Some(x), Some(y)) => kind.specified(x, y).map(Value::double),
            (None, Some(0.0)) if kind == Pow => Some(Value::double(1.0)),
            (None, Some(1.0)) if kind == Pow => Some(x),
            (None, Some(2.0)) if kind == Pow => Some(self.binary(BinaryOp::Mul, x, x)),
            (None, Some(_)) => over_cases(x, &|x| self.elementary(kind, library, x, y)),
            (Some(_), None) => over_cases(y, &|y| self.elementary(kind, library, x, y)),
            (None, None) => None,
        };
        known.unwrap_or_else(|| self.intern(Node::Apply(kind.function(library), x, y)))
    }
}
