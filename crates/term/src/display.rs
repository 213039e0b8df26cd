//! Terms as Java-like text for people. Sharing makes the full text exponential, so it is cut short.

use std::fmt::{self, Formatter};

use crate::{BinaryOp, Node, ObjectId, Sort, Terms, UnaryOp, Value};

/// The number of operators shown, which also bounds the recursion.
const MAX_OPERATORS: u32 = 60;

type Naming<'n> = dyn Fn(Value) -> Option<String> + 'n;

impl Terms {
    pub fn display(&self, value: Value) -> impl fmt::Display {
        self.display_named(value, &|_| None)
    }

    /// Writes each part that has a name as that name.
    pub fn display_named(&self, value: Value, name: &Naming) -> impl fmt::Display {
        fmt::from_fn(move |out| {
            Printer { terms: self, name, out, left: MAX_OPERATORS }.value(value, false)
        })
    }
}

struct Printer<'a, 'f> {
    terms: &'a Terms,
    name: &'a Naming<'a>,
    out: &'a mut Formatter<'f>,
    left: u32,
}

impl Printer<'_, '_> {
    fn value(&mut self, value: Value, nested: bool) -> fmt::Result {
        if let Some(name) = (self.name)(value) {
            return self.out.write_str(&name);
        }
        match value {
            Value::Bool(value) => write!(self.out, "{value}"),
            Value::Int(value) => write!(self.out, "{value}"),
            Value::Long(value) => write!(self.out, "{value}L"),
            Value::Float(value) if value.get().is_finite() => write!(self.out, "{value:?}f"),
            Value::Float(value) => self.double(value.get().into()),
            Value::Double(value) => self.double(value.get()),
            Value::Ref(ObjectId::NULL) => self.out.write_str("null"),
            Value::Ref(object) => write!(self.out, "@{}", object.0),
            Value::Term(term) => self.node(self.terms.node(term), nested),
        }
    }

    fn double(&mut self, value: f64) -> fmt::Result {
        if value.is_infinite() {
            return self.out.write_str(if value < 0.0 { "-Infinity" } else { "Infinity" });
        }
        write!(self.out, "{value:?}")
    }

    fn node(&mut self, node: Node, nested: bool) -> fmt::Result {
        match node {
            Node::Variable(variable) => return write!(self.out, "x{}", variable.index),
            _ if self.left == 0 => return self.out.write_str("…"),
            _ => self.left -= 1,
        }
        match node {
            Node::Apply(function, a, _) if let Some(kind) = crate::Elementary::of(function) => {
                let operands = if kind.is_binary() { node } else { Node::Unary(UnaryOp::Abs, a) };
                self.call(format_args!("{}", kind.name()), operands)
            }
            Node::Apply(function, ..) => self.call(format_args!("f{}", function.index), node),
            Node::Unary(UnaryOp::Not, a) => self.negation(a, nested),
            Node::Unary(UnaryOp::Neg, a) => self.prefix(format_args!("-"), a),
            Node::Unary(UnaryOp::To(kind), a) => self.prefix(format_args!("({}) ", kind.name()), a),
            Node::Unary(op, _) => self.call(format_args!("{}", op.name()), node),
            Node::Binary(op, a, b) => self.infix(a, symbol(op, self.terms.sort(a)), b, nested),
            Node::Variable(_) | Node::Ite(..) => self.call(format_args!("γ"), node),
        }
    }

    /// Shows a negated comparison or conjunction as the operator that it stands for.
    fn negation(&mut self, operand: Value, nested: bool) -> fmt::Result {
        let terms = self.terms;
        match terms.node_of(operand).filter(|_| (self.name)(operand).is_none()) {
            Some(Node::Binary(BinaryOp::Eq, a, b)) => self.infix(a, "!=", b, nested),
            Some(Node::Binary(BinaryOp::Lt, a, b)) if terms.sort(a).is_integer() => {
                self.infix(a, ">=", b, nested)
            }
            Some(Node::Binary(BinaryOp::And, a, b)) => {
                self.infix(terms.not(a), "||", terms.not(b), nested)
            }
            _ => self.prefix(format_args!("!"), operand),
        }
    }

    fn prefix(&mut self, prefix: fmt::Arguments, operand: Value) -> fmt::Result {
        self.out.write_fmt(prefix)?;
        self.value(operand, true)
    }

    fn infix(&mut self, left: Value, symbol: &str, right: Value, nested: bool) -> fmt::Result {
        self.out.write_str(if nested { "(" } else { "" })?;
        self.value(left, true)?;
        write!(self.out, " {symbol} ")?;
        self.value(right, true)?;
        self.out.write_str(if nested { ")" } else { "" })
    }

    fn call(&mut self, name: fmt::Arguments, node: Node) -> fmt::Result {
        self.out.write_fmt(name)?;
        for (position, operand) in node.operands().enumerate() {
            self.out.write_str(if position == 0 { "(" } else { ", " })?;
            self.value(operand, false)?;
        }
        self.out.write_str(")")
    }
}

fn symbol(op: BinaryOp, sort: Sort) -> &'static str {
    match op {
        BinaryOp::Add => "+",
        BinaryOp::Sub => "-",
        BinaryOp::Mul => "*",
        BinaryOp::Div => "/",
        BinaryOp::Rem => "%",
        BinaryOp::And if sort == Sort::Bool => "&&",
        BinaryOp::Or if sort == Sort::Bool => "||",
        BinaryOp::And => "&",
        BinaryOp::Or => "|",
        BinaryOp::Xor => "^",
        BinaryOp::Shl => "<<",
        BinaryOp::Shr => ">>",
        BinaryOp::Ushr => ">>>",
        BinaryOp::Eq => "==",
        BinaryOp::Lt => "<",
        BinaryOp::Le => "<=",
        _ => op.name(),
    }
}
