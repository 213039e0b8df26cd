//! Conditions made of many.

use jbraid_term::{Terms, Value};

pub(crate) fn conjunction(terms: &Terms, conditions: impl IntoIterator<Item = Value>) -> Value {
    conditions.into_iter().fold(Value::TRUE, |all, condition| terms.and(all, condition))
}
