//! An array whose length, indices and elements may all be symbolic.

use jbraid_term::{BinaryOp, Formula, Function, Primitive, Sort, Terms, UnaryOp, Value};

use crate::contents::{Contents, Span};

/// A store at a symbolic index updates up to this many cells in place. That keeps later reads at
/// known indices cheap; beyond it, a layer is smaller.
const MOST_CELLS_UPDATED: u32 = 64;

/// A copy between known places moves up to this many cells one by one.
const MOST_CELLS_COPIED: i32 = 1 << 20;

#[derive(Clone)]
pub struct Array {
    /// `None` for references.
    element: Option<Primitive>,
    length: Value,
    contents: Contents,
}

impl Array {
    pub fn zeroed(element: Option<Primitive>, length: Value) -> Self {
        let zero = element.map_or(Value::NULL, Primitive::zero);
        Self { element, length, contents: Contents::filled(zero) }
    }

    /// Element `i` is `function(i, 0)`.
    pub fn unknown(function: Function, length: Value) -> Self {
        Self { element: Some(function.result), length, contents: Contents::unknown(function) }
    }

    /// The values must be within the element type.
    pub fn of(element: Option<Primitive>, values: impl ExactSizeIterator<Item = Value>) -> Self {
        let mut array = Self::zeroed(element, Value::Int(values.len() as i32));
        values.zip(0..).for_each(|(value, index)| array.contents.set_cell(index, value));
        array
    }

    pub fn element(&self) -> Option<Primitive> {
        self.element
    }

    pub fn sort(&self) -> Sort {
        self.element.map_or(Sort::Ref, Primitive::sort)
    }

    #[inline]
    pub fn length(&self) -> Value {
        self.length
    }

    /// Elements beyond the old length are unspecified until they are written.
    pub fn set_length(&mut self, length: Value) {
        self.length = length;
    }

    /// Whether neither was written to since one was copied from the other.
    pub fn shares_contents(&self, other: &Self) -> bool {
        self.contents.is_same(&other.contents)
    }

    /// All elements, if the length is known.
    pub fn elements(&self, terms: &Terms) -> Option<impl ExactSizeIterator<Item = Value>> {
        let length = u32::try_from(self.length.as_int()?).ok()?;
        Some((0..length).map(move |index| self.contents.cell(terms, index)))
    }

    #[inline]
    pub fn load(&self, terms: &Terms, index: Value) -> Value {
        match index {
            Value::Int(index) => self.contents.cell(terms, index as u32),
            _ => self.contents.read(terms, index, Span::below(terms, self.length)),
        }
    }

    /// Narrows the value to the element type, as the store instructions do.
    #[inline(always)]
    pub fn store(&mut self, terms: &Terms, index: Value, value: Value) {
        let value = match self.element {
            _ if matches!(value, Value::Int(0 | 1)) => value,
            Some(
                kind @ (Primitive::Boolean | Primitive::Byte | Primitive::Char | Primitive::Short),
            ) => terms.unary(UnaryOp::To(kind), value),
            _ => value,
        };
        match index {
            Value::Int(index) => self.contents.set_cell(index as u32, value),
            _ => self.store_at_symbolic(terms, index, value),
        }
    }

    fn store_at_symbolic(&mut self, terms: &Terms, index: Value, value: Value) {
        let span = Span::below(terms, self.length).narrowed_to(terms, index);
        if span.last - span.first >= MOST_CELLS_UPDATED {
            return self.fill(index, Value::Int(1), value);
        }
        for cell in span.first..=span.last {
            let is_hit = terms.eq(index, Value::Int(cell as i32));
            let updated = terms.ite(is_hit, value, self.contents.cell(terms, cell));
            self.contents.set_cell(cell, updated);
        }
    }

    /// The value must be within the element type.
    pub fn fill(&mut self, from: Value, length: Value, value: Value) {
        match known_cells(from, length) {
            Some(cells) => cells.for_each(|cell| self.contents.set_cell(cell, value)),
            None => self.contents.overlay(Contents::filled(value), Value::Int(0), from, length),
        }
    }

    /// Gives each element the value of a formula at its index, which must be within the type.
    pub fn define(&mut self, formula: Formula) {
        self.contents = Contents::defined(formula);
    }

    /// Copies `source[from..from + length]` to `self[to..]`.
    pub fn copy(&mut self, terms: &Terms, source: &Self, from: Value, to: Value, length: Value) {
        let Some(cells) =
            known_cells(to, length).filter(|cells| from.is_concrete() || cells.len() < 2)
        else {
            return self.contents.overlay(source.contents.clone(), from, to, length);
        };
        for (cell, offset) in cells.zip(0..) {
            let index = terms.binary(BinaryOp::Add, from, Value::Int(offset));
            self.contents.set_cell(cell, source.load(terms, index));
        }
    }

    /// The array that is `self` where the condition holds, and `otherwise` elsewhere.
    pub fn merge(self, terms: &Terms, condition: Value, otherwise: &Self) -> Self {
        Self {
            element: self.element,
            length: terms.ite(condition, self.length, otherwise.length),
            contents: self.contents.merge(terms, condition, &otherwise.contents),
        }
    }
}

fn known_cells(first: Value, length: Value) -> Option<std::ops::Range<u32>> {
    if length == Value::Int(0) {
        return Some(0..0);
    }
    let length = length.as_int().filter(|length| (0..=MOST_CELLS_COPIED).contains(length))?;
    let first = u32::try_from(first.as_int()?).ok()?;
    Some(first..first + length as u32)
}
