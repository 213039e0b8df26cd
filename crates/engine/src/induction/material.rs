//! The numbers and references that guesses are made of.

use jbraid_term::Value;

/// A number that changes from iteration to iteration, from call to call, or from object to object.
#[derive(Clone, Copy)]
pub(super) struct Varying {
    pub placeholder: Value,
    /// Its value at the start, where it has one.
    pub first: Option<Value>,
    /// Where this fails, nothing is claimed of it.
    pub in_use: Value,
    /// How many options a reference has, and the index of null among them.
    pub options: usize,
    pub null: Option<Value>,
}

#[derive(Default)]
pub(super) struct Material {
    pub varying: Vec<Varying>,
    /// Those with more than one option.
    pub references: Vec<Varying>,
    /// That a reference picks an object, and that this exists.
    pub existence: Vec<(Value, Value)>,
    /// Each is an array's element at any index.
    pub elements: Vec<Varying>,
    /// Numbers that stay as they are, constants among them.
    pub fixed: Vec<Value>,
    /// Comparisons that the program itself makes.
    pub guards: Vec<Value>,
    /// Values of all that varies, in concrete runs.
    pub rows: Vec<Vec<Option<Value>>>,
}
