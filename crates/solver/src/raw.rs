//! Terms that are built without simplification, for axioms and lemmas.
//!
//! The constructors know the same facts, and would fold them away before a back end could learn them.

use jbraid_term::{BinaryOp, Node, Terms, UnaryOp, Value};

pub(crate) trait RawBuilder {
    fn terms(&self) -> &Terms;

    fn unary(&self, op: UnaryOp, operand: Value) -> Value {
        match operand.is_concrete() {
            true => op.apply(operand),
            false => self.terms().raw(Node::Unary(op, operand)),
        }
    }

    fn binary(&self, op: BinaryOp, left: Value, right: Value) -> Value {
        match left.is_concrete() && right.is_concrete() {
            true => op.apply(left, right),
            false => self.terms().raw(Node::Binary(op, left, right)),
        }
    }

    fn implies(&self, condition: Value, consequence: Value) -> Value {
        self.binary(BinaryOp::Or, self.unary(UnaryOp::Not, condition), consequence)
    }
}
