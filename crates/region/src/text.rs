//! The text form of the region language, for people and for tests.
//!
//! With [`Numbers`] for names it loses nothing, and the tests parse it back:
//!
//! ```text
//! procedure m0(r0) gives r3
//! registers 0, 5, 0, 0
//! b0:
//!    7  if lt r0, r1 then b1 via g0 else b2 via g1
//! b1: from g0
//!    8  r2 = invoke link0, r0
//!       jump b2 via g2
//! b2: from g1, g2
//!       r3 = γ(g1, r1, r2)
//!    9  finish
//! ```

use std::fmt::{self, Display, Formatter};

use jbraid_ir::{BlockId, LinkId, Reg};
use jbraid_term::Value;

use crate::{Block, Edge, End, Gate, Handler, Join, Procedure, Statement};

/// What to write for the registers and links of one procedure.
pub trait Names {
    fn register(&self, register: Reg) -> String {
        register.to_string()
    }

    fn link(&self, link: LinkId) -> String {
        link.to_string()
    }
}

/// The names that `Display` uses: `r3` and `link0`.
pub struct Numbers;

impl Names for Numbers {}

/// A part of the region language. Only a procedure and a block take several lines, and only they
/// end with a line break.
pub trait Text {
    fn text(&self, names: &dyn Names) -> String;
}

impl Text for Procedure {
    fn text(&self, names: &dyn Names) -> String {
        let parameters = list((0..self.parameter_count).map(|it| names.register(Reg(it))));
        let mut text = format!("procedure m{}({parameters})", self.method.0);
        if let Some(result) = self.result {
            text += &format!(" gives {}", names.register(result));
        }
        text += &format!("\nregisters {}\n", list(self.registers.iter().map(constant)));
        text.extend((0..self.blocks.len() as u32).map(|it| self.block_text(BlockId(it), names)));
        text
    }
}

impl Procedure {
    /// A block under its label.
    pub fn block_text(&self, id: BlockId, names: &dyn Names) -> String {
        let block = self.block(id);
        let mut label = format!("{id}:");
        if !block.entries.is_empty() {
            label += &format!(" from {}", list(block.entries.iter().map(Gate::to_string)));
        }
        if let Some(range) = self.loop_at(id) {
            label += &format!(" loop through {}", range.last);
        }
        if block.always_throws {
            label += " always throws";
        }
        format!("{label}\n{}", block.text(names))
    }
}

impl Text for Block {
    /// The margin shows the source line wherever that changes.
    fn text(&self, names: &dyn Names) -> String {
        let caught = self.caught.map(|it| format!("{} = caught", names.register(it)));
        let joins = caught.into_iter().chain(self.joins.iter().map(|it| it.text(names)));
        let statements = self.statements.iter().map(|it| (it.line, it.text(names)));
        let end = (self.end_line, self.end.text(names));
        let (mut text, mut previous) = (String::new(), 0);
        for (line, rest) in joins.map(|join| (0, join)).chain(statements).chain([end]) {
            let margin = if line == previous { String::new() } else { line.to_string() };
            text += &format!("{margin:>4}  {rest}\n");
            previous = line;
        }
        text
    }
}

impl Text for Join {
    fn text(&self, names: &dyn Names) -> String {
        let value = match self {
            Self::Phi { operands, .. } => {
                format!("φ({})", list(operands.iter().map(|it| names.register(*it))))
            }
            Self::Gamma { arms, otherwise, .. } => {
                let arm = |&(gate, value)| format!("γ({gate}, {}, ", names.register(value));
                let opened: String = arms.iter().map(arm).collect();
                opened + &names.register(*otherwise) + &")".repeat(arms.len())
            }
        };
        format!("{} = {value}", names.register(self.target()))
    }
}

impl Text for Statement {
    fn text(&self, names: &dyn Names) -> String {
        let target = self.op.target().map(|it| names.register(it) + " = ").unwrap_or_default();
        let link = self.op.link().map(|it| names.link(it));
        let operands = link.into_iter().chain(self.op.operands().map(|it| names.register(it)));
        let handlers = handlers(&self.handlers, names);
        format!("{target}{} {}{handlers}", self.op.mnemonic(), list(operands))
    }
}

impl Text for End {
    fn text(&self, names: &dyn Names) -> String {
        match self {
            Self::Jump(edge) => format!("jump {edge}"),
            Self::Branch { op, left, right, then, otherwise } => {
                let (left, right) = (names.register(*left), names.register(*right));
                format!("if {} {left}, {right} then {then} else {otherwise}", op.name())
            }
            Self::Switch { key, cases, edges } => {
                let mut text = format!("switch {}", names.register(*key));
                for (edge, index) in edges.iter().zip(0..) {
                    let keys = cases.iter().filter(|case| case.1 == index);
                    let default = (index == 0).then(|| "default".to_string());
                    let keys = default.into_iter().chain(keys.map(|case| case.0.to_string()));
                    text += &format!(" case {} -> {edge}", list(keys));
                }
                text
            }
            Self::Return(None) => "return".into(),
            Self::Return(Some(value)) => format!("return {}", names.register(*value)),
            Self::Throw { exception, handlers: table } => {
                format!("throw {}{}", names.register(*exception), handlers(table, names))
            }
            Self::Finish => "finish".into(),
        }
    }
}

macro_rules! display_with_numbers {
    ($($part:ty),*) => {$(
        impl Display for $part {
            fn fmt(&self, out: &mut Formatter) -> fmt::Result {
                out.write_str(&self.text(&Numbers))
            }
        }
    )*};
}

display_with_numbers!(Procedure, Block, Join, Statement, End);

impl Display for Gate {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        write!(out, "g{}", self.0)
    }
}

impl Display for Edge {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        write!(out, "{} via {}", self.target, self.gate)
    }
}

fn handlers(handlers: &[Handler], names: &dyn Names) -> String {
    let text = |handler: &Handler| {
        let class = handler.catches.map_or("any".into(), |it| names.link(it));
        format!(" catch {class} -> {}", handler.edge)
    };
    handlers.iter().map(text).collect()
}

fn constant(value: &Value) -> String {
    match *value {
        Value::Bool(value) => value.to_string(),
        Value::Int(value) => value.to_string(),
        Value::Long(value) => format!("{value}L"),
        Value::Float(value) => format!("{value:?}F"),
        Value::Double(value) => format!("{value:?}D"),
        Value::NULL => "null".into(),
        Value::Ref(_) | Value::Term(_) => unreachable!("a new frame holds only literals"),
    }
}

fn list(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}
