//! The contents of an array, as a function from index to value.
//!
//! Cells written at known indices lie over a base. A write whose extent is not known pushes all
//! that came before into a layer, so no operation needs a bound on the length.

use jbraid_term::{BinaryOp, Formula, Function, Terms, Value};
use rustc_hash::FxHashMap;
use triomphe::Arc;

use crate::cells::Cells;

#[derive(Clone)]
pub(crate) struct Contents {
    cells: Cells,
    base: Base,
}

#[derive(Clone)]
enum Base {
    Fill(Value),
    Unknown(Function),
    Defined(Arc<Formula>),
    Layer(Arc<Layer>),
}

enum Layer {
    /// `source[from..]` lies over `under[to..to + length]`.
    Copy {
        source: Contents,
        from: Value,
        to: Value,
        length: Value,
        under: Contents,
    },
    Choice {
        condition: Value,
        then: Contents,
        otherwise: Contents,
    },
}

/// The indices that an access can have where it is feasible, both ends included.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Span {
    pub first: u32,
    pub last: u32,
}

impl Span {
    const ANY: Self = Self { first: 0, last: i32::MAX as u32 };

    /// The indices that an array of this length can have.
    pub fn below(terms: &Terms, length: Value) -> Self {
        Self { first: 0, last: (terms.range(length).max - 1).max(0) as u32 }
    }

    /// Never empty: where nothing is left, the access is infeasible and any index will do.
    pub fn narrowed_to(self, terms: &Terms, index: Value) -> Self {
        let range = terms.range(index);
        let first = range.min.clamp(self.first.into(), self.last.into()) as u32;
        Self { first, last: range.max.clamp(first.into(), self.last.into()) as u32 }
    }
}

/// Layers nest as deep as the program's loops run.
fn with_stack<R>(work: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(256 << 10, 8 << 20, work)
}

impl Contents {
    pub fn filled(value: Value) -> Self {
        Self::over(Base::Fill(value))
    }

    pub fn unknown(function: Function) -> Self {
        Self::over(Base::Unknown(function))
    }

    pub fn defined(formula: Formula) -> Self {
        Self::over(Base::Defined(Arc::new(formula)))
    }

    fn over(base: Base) -> Self {
        Self { cells: Cells::default(), base }
    }

    #[inline]
    pub fn cell(&self, terms: &Terms, index: u32) -> Value {
        match (self.cells.get(index), &self.base) {
            (Some(value), _) | (None, &Base::Fill(value)) => value,
            (None, base) => Reader::new(terms).base(base, Value::Int(index as i32), Span::ANY),
        }
    }

    #[inline(always)]
    pub fn set_cell(&mut self, index: u32, value: Value) {
        self.cells.set(index, value);
    }

    pub fn is_same(&self, other: &Self) -> bool {
        self.cells.is_same(&other.cells) && self.base.is_same(&other.base)
    }

    pub fn read(&self, terms: &Terms, index: Value, span: Span) -> Value {
        Reader::new(terms).contents(self, index, span)
    }

    /// Lays `source[from..]` over `self[to..to + length]`.
    pub fn overlay(&mut self, source: Self, from: Value, to: Value, length: Value) {
        let layer = Layer::Copy { source, from, to, length, under: self.clone() };
        *self = Self::over(Base::Layer(Arc::new(layer)));
    }

    /// The contents that are `self` where the condition holds, and `otherwise` elsewhere.
    pub fn merge(mut self, terms: &Terms, condition: Value, otherwise: &Self) -> Self {
        if !self.base.is_same(&otherwise.base) {
            let layer = Layer::Choice { condition, then: self, otherwise: otherwise.clone() };
            return Self::over(Base::Layer(Arc::new(layer)));
        }
        let mut reader = Reader::new(terms);
        let cells = std::mem::take(&mut self.cells);
        self.cells = cells.merge(&otherwise.cells, |index, ours, theirs| {
            let mut unwritten = || reader.base(&self.base, Value::Int(index as i32), Span::ANY);
            let ours = ours.unwrap_or_else(&mut unwritten);
            terms.ite(condition, ours, theirs.unwrap_or_else(unwritten))
        });
        self
    }
}

impl Drop for Contents {
    fn drop(&mut self) {
        if let Base::Layer(_) = self.base {
            with_stack(|| self.base = Base::Fill(Value::NULL));
        }
    }
}

impl Base {
    fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Fill(ours), Self::Fill(theirs)) => ours == theirs,
            (Self::Unknown(ours), Self::Unknown(theirs)) => ours == theirs,
            (Self::Defined(ours), Self::Defined(theirs)) => Arc::ptr_eq(ours, theirs),
            (Self::Layer(ours), Self::Layer(theirs)) => Arc::ptr_eq(ours, theirs),
            _ => false,
        }
    }
}

struct Reader<'t> {
    terms: &'t Terms,
    /// Merged arrays share their older layers, so a plain walk would be exponential.
    seen: FxHashMap<(*const Layer, Value, Span), Value>,
}

impl<'t> Reader<'t> {
    fn new(terms: &'t Terms) -> Self {
        Self { terms, seen: FxHashMap::default() }
    }

    fn contents(&mut self, contents: &Contents, index: Value, span: Span) -> Value {
        let span = span.narrowed_to(self.terms, index);
        let written = contents.cells.within(span.first..=span.last);
        let is_covered = written.len() as u32 > span.last - span.first;
        let unwritten = (!is_covered).then(|| self.base(&contents.base, index, span));

        let mut runs: Vec<(u32, Value)> = Vec::new();
        let mut next = span.first;
        for (at, value) in written {
            runs.extend(unwritten.filter(|_| next < at).map(|hole| (next, hole)));
            runs.push((at, value));
            next = at + 1;
        }
        runs.extend(unwritten.filter(|_| next <= span.last).map(|hole| (next, hole)));
        runs.dedup_by_key(|(_, value)| *value);
        self.search(&runs, index)
    }

    /// A balanced tree of comparisons over runs of equal values, each given by its first index.
    fn search(&self, runs: &[(u32, Value)], index: Value) -> Value {
        if let [(_, only)] = runs {
            return *only;
        }
        let (low, high) = runs.split_at(runs.len() / 2);
        let is_low = self.terms.binary(BinaryOp::Lt, index, Value::Int(high[0].0 as i32));
        self.terms.ite(is_low, self.search(low, index), self.search(high, index))
    }

    fn base(&mut self, base: &Base, index: Value, span: Span) -> Value {
        let layer = match base {
            Base::Fill(value) => return *value,
            Base::Unknown(function) => return self.terms.apply(*function, index, Value::Int(0)),
            Base::Defined(formula) => return formula.at(self.terms, index),
            Base::Layer(layer) => layer,
        };
        let key = (Arc::as_ptr(layer), index, span);
        if let Some(value) = self.seen.get(&key) {
            return *value;
        }
        let value = with_stack(|| self.layer(layer, index, span));
        self.seen.insert(key, value);
        value
    }

    fn layer(&mut self, layer: &Layer, index: Value, span: Span) -> Value {
        let terms = self.terms;
        match layer {
            Layer::Choice { condition, then, otherwise } => {
                let then = self.contents(then, index, span);
                terms.ite(*condition, then, self.contents(otherwise, index, span))
            }
            Layer::Copy { source, from, to, length, under } => {
                let offset = terms.binary(BinaryOp::Sub, index, *to);
                let is_inside = match length {
                    Value::Int(1) => terms.eq(index, *to),
                    _ => terms.binary(BinaryOp::Below, offset, *length),
                };
                if is_inside == Value::FALSE {
                    return self.contents(under, index, span);
                }
                let source_index = terms.binary(BinaryOp::Add, *from, offset);
                let copied = self.contents(source, source_index, Span::ANY);
                if is_inside == Value::TRUE {
                    return copied;
                }
                terms.ite(is_inside, copied, self.contents(under, index, span))
            }
        }
    }
}
