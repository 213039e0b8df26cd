//! The text form of a body. A constant stands in place of its register,
//! and a register's source name follows its number: `r3.count`.

use std::fmt::{self, Display, Formatter};

use jbraid_classes::{Constant, InvokeKind, Type};
use jbraid_ir::{Block, BlockId, Body, Edge, End, Handler, Link, LinkId, Op, Reg};
use jbraid_term::{Sort, Value};

pub struct Text<'b>(pub &'b Body);

impl Display for Text<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let parameters = list((0..self.0.parameter_count).map(|it| self.declaration(Reg(it))));
        let remark = if self.0.reducible { "" } else { " irreducible" };
        writeln!(out, "parameters({parameters}){remark}")?;
        self.0.block_ids().try_for_each(|id| self.write_block(out, id))
    }
}

impl Text<'_> {
    fn write_block(&self, out: &mut Formatter, id: BlockId) -> fmt::Result {
        let Block { parameters, instructions, end, end_line, innermost_loop } = self.0.block(id);
        write!(out, "{id}")?;
        if !parameters.is_empty() {
            write!(out, "({})", list(parameters.iter().map(|&it| self.declaration(it))))?;
        }
        match innermost_loop.map(|it| self.0.loops[it.index()]).filter(|it| it.header == id) {
            Some(range) => writeln!(out, ": loop through {}", range.last)?,
            None => writeln!(out, ":")?,
        }
        let mut previous_line = 0;
        let mut write_line = |line: u32, text: String, handlers: &[Handler]| {
            let is_new = std::mem::replace(&mut previous_line, line) != line;
            writeln!(out, "{:>4}  {text}", if is_new { line.to_string() } else { String::new() })?;
            handlers.iter().try_for_each(|handler| {
                let class = handler.catches.map_or("any".into(), |it| self.link_text(it));
                writeln!(out, "        catch {class} -> {}", self.edge_text(&handler.edge))
            })
        };
        for instruction in instructions {
            let target = instruction.op.target().map(|it| self.declaration(it) + " = ");
            let text = target.unwrap_or_default() + &self.op_text(&instruction.op);
            write_line(
                instruction.line,
                text,
                instruction.handlers.as_deref().unwrap_or_default(),
            )?;
        }
        write_line(*end_line, self.end_text(end), end.handlers())
    }

    fn op_text(&self, op: &Op) -> String {
        let link = op.link().map(|link| self.link_text(link));
        let operands = op.operands().map(|it| self.operand(it));
        format!("{} {}", op.mnemonic(), list(link.into_iter().chain(operands)))
    }

    fn end_text(&self, end: &End) -> String {
        match end {
            End::Jump(edge) => format!("jump {}", self.edge_text(edge)),
            End::Branch { op, left, right, then, otherwise } => {
                let (left, right) = (self.operand(*left), self.operand(*right));
                let (then, otherwise) = (self.edge_text(then), self.edge_text(otherwise));
                format!("if {} {left}, {right} then {then} else {otherwise}", op.name())
            }
            End::Switch { key, cases, edges } => {
                let case = |&(key, edge): &(i32, u32)| {
                    format!("{key} -> {}", self.edge_text(&edges[edge as usize]))
                };
                let (cases, default) = (list(cases.iter().map(case)), self.edge_text(&edges[0]));
                format!("switch {}: {cases}, default -> {default}", self.operand(*key))
            }
            End::Return(None) => "return".into(),
            End::Return(Some(value)) => format!("return {}", self.operand(*value)),
            End::Throw { exception, .. } => format!("throw {}", self.operand(*exception)),
        }
    }

    fn edge_text(&self, Edge { target, arguments }: &Edge) -> String {
        if arguments.is_empty() {
            return target.to_string();
        }
        format!("{target}({})", list(arguments.iter().map(|&it| self.operand(it))))
    }

    fn link_text(&self, link: LinkId) -> String {
        match self.0.link(link) {
            Link::Class(name) => Type::Reference(name.clone()).to_string(),
            Link::Field(field) => {
                format!("{}.{}", Type::Reference(field.class.clone()), field.name)
            }
            Link::Method(kind, method) => {
                let kind = match kind {
                    InvokeKind::Static => "static",
                    InvokeKind::Special => "special",
                    InvokeKind::Virtual => "virtual",
                    InvokeKind::Interface => "interface",
                };
                let class = Type::Reference(method.class.clone());
                format!("{kind} {class}.{}{}", method.name, method.descriptor)
            }
            Link::CallSite(site) => format!("dynamic {}{}", site.name, site.descriptor),
            Link::Constant(Constant::String(units)) => {
                format!("{:?}", String::from_utf16_lossy(units))
            }
            Link::Constant(Constant::Class(name)) => {
                format!("{}.class", Type::Reference(name.clone()))
            }
            Link::Constant(other) => format!("<{}>", other.ty()),
        }
    }

    fn declaration(&self, register: Reg) -> String {
        let sort: Sort = self.0.sort(register);
        format!("{}: {}", self.operand(register), sort.primitive().map_or("ref", |it| it.name()))
    }

    fn operand(&self, register: Reg) -> String {
        match (self.0.constant(register), self.0.name(register)) {
            (Some(Value::Int(value)), _) => value.to_string(),
            (Some(Value::Long(value)), _) => format!("{value}L"),
            (Some(Value::Float(value)), _) => format!("{:?}f", value.get()),
            (Some(Value::Double(value)), _) => format!("{:?}", value.get()),
            (Some(_), _) => "null".into(),
            (None, Some(name)) => format!("{register}.{name}"),
            (None, None) => register.to_string(),
        }
    }
}

fn list(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}
