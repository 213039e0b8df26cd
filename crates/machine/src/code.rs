//! A method that is ready to run, and the lazy resolution of its symbolic references.

use std::sync::OnceLock;

use jbraid_classes::{ClassId, Classes, Constant, FieldId, InvokeKind, MethodId};
use jbraid_ir::{BlockId, Body, End, Handler, Instruction, Link, LinkId, Op};
use jbraid_region::{Position, Procedure};
use jbraid_term::Value;

use crate::assumption::Reliance;
use crate::fault::Fault;
use crate::objects::CommonObjects;

pub struct Code {
    pub body: Body,
    procedure: OnceLock<Option<Procedure>>,
    links: Box<[OnceLock<Result<Linked, Fault>>]>,
}

enum Linked {
    Class(ClassId),
    Field(LinkedField),
    Call(LinkedCall),
    Constant(Value),
}

#[derive(Clone, Copy)]
pub struct LinkedField {
    pub id: FieldId,
    pub owner: ClassId,
    pub slot: u32,
}

pub struct LinkedCall {
    pub method: MethodId,
    pub dispatch: Dispatch,
}

pub enum Dispatch {
    /// After this class is initialized.
    Static(ClassId),
    Direct,
    /// By the receiver's class. Holds the first class seen, and what it selected.
    Virtual(OnceLock<(ClassId, MethodId)>),
}

/// What symbolic references are resolved against.
pub trait Linker {
    fn classes(&self) -> &Classes;
    fn objects(&self) -> &CommonObjects<'_>;
    fn reliance(&self) -> &Reliance;
}

impl Code {
    pub(crate) fn new(body: Body) -> Self {
        let links = body.links.iter().map(|_| OnceLock::new()).collect();
        Self { body, procedure: OnceLock::new(), links }
    }

    /// The result of the static phase of merging.
    pub fn procedure(&self) -> Option<&Procedure> {
        self.procedure.get_or_init(|| jbraid_region::prepare(&self.body)).as_ref()
    }

    pub fn is_loop_header(&self, block: BlockId) -> bool {
        self.body.loops.binary_search_by_key(&block, |it| it.header).is_ok()
    }

    /// `None` at the end of a block.
    #[inline]
    pub fn instruction(&self, position: Position) -> Option<&Instruction> {
        self.body.block(position.block).instructions.get(position.index as usize)
    }

    #[inline]
    pub fn handlers_at(&self, position: Position) -> &[Handler] {
        match self.instruction(position) {
            Some(instruction) => instruction.handlers.as_deref().unwrap_or_default(),
            None => End::handlers(&self.body.block(position.block).end),
        }
    }

    pub fn line_at(&self, position: Position) -> Option<u32> {
        let end_line = self.body.block(position.block).end_line;
        Some(self.instruction(position).map_or(end_line, |it| it.line)).filter(|line| *line != 0)
    }

    #[inline]
    pub fn class(&self, linker: &impl Linker, link: LinkId) -> Result<ClassId, Fault> {
        match self.link(linker, link, false)? {
            Linked::Class(class) => Ok(*class),
            _ => unreachable!("the IR gives this operation a class"),
        }
    }

    #[inline]
    pub fn field(
        &self,
        linker: &impl Linker,
        link: LinkId,
        is_static: bool,
    ) -> Result<LinkedField, Fault> {
        match self.link(linker, link, is_static)? {
            Linked::Field(field) => Ok(*field),
            _ => unreachable!("the IR gives this operation a field"),
        }
    }

    #[inline]
    pub fn call(&self, linker: &impl Linker, link: LinkId) -> Result<&LinkedCall, Fault> {
        match self.link(linker, link, false)? {
            Linked::Call(call) => Ok(call),
            _ => unreachable!("the IR gives this operation a method"),
        }
    }

    pub fn constant(&self, linker: &impl Linker, link: LinkId) -> Result<Value, Fault> {
        match self.link(linker, link, false)? {
            Linked::Constant(value) => Ok(*value),
            _ => unreachable!("the IR gives this operation a constant"),
        }
    }

    /// Resolves what an access or call refers to. A JVM does that before its null check.
    pub fn link_member(&self, linker: &impl Linker, op: &Op) -> Result<(), Fault> {
        match *op {
            Op::GetField { link, .. } | Op::PutField { link, .. } | Op::Invoke { link, .. } => {
                self.link(linker, link, false).map(drop)
            }
            _ => Ok(()),
        }
    }

    #[inline]
    fn link(&self, linker: &impl Linker, link: LinkId, is_static: bool) -> Result<&Linked, Fault> {
        let linked = self.links[link.index()].get_or_init(|| self.resolve(linker, link, is_static));
        linked.as_ref().map_err(Fault::clone)
    }

    #[cold]
    fn resolve(
        &self,
        linker: &impl Linker,
        link: LinkId,
        is_static: bool,
    ) -> Result<Linked, Fault> {
        let classes = linker.classes();
        let from = classes.method(self.body.method).class;
        let call = |method, kind| {
            let dispatch = match kind {
                InvokeKind::Static => Dispatch::Static(classes.method(method).class),
                InvokeKind::Special => Dispatch::Direct,
                InvokeKind::Virtual | InvokeKind::Interface => Dispatch::Virtual(OnceLock::new()),
            };
            Linked::Call(LinkedCall { method, dispatch })
        };
        Ok(match self.body.link(link) {
            Link::Class(name) => Linked::Class(classes.resolve_class(from, name)?),
            Link::Field(member) => {
                let field = classes.field(classes.resolve_field(from, member, is_static)?);
                if is_static {
                    linker.reliance().note_static_access(classes, &self.body, link, field);
                }
                Linked::Field(LinkedField { id: field.id, owner: field.class, slot: field.slot })
            }
            Link::Method(kind, member) => {
                let method = classes.resolve_method(from, *kind, member)?;
                linker.reliance().note_call(classes, self.body.method, method);
                match classes.link_var_handle(method, member)? {
                    Some(access) => call(access, InvokeKind::Special),
                    None => call(method, *kind),
                }
            }
            Link::CallSite(site) => {
                call(classes.link_call_site(self.body.method, site)?, InvokeKind::Static)
            }
            Link::Constant(Constant::String(units)) => {
                Linked::Constant(Value::Ref(linker.objects().literal(units)))
            }
            Link::Constant(Constant::Class(name)) => {
                Linked::Constant(linker.objects().mirror(classes.resolve_class(from, name)?))
            }
            Link::Constant(_) => {
                return Err(Fault::unsupported("a method handle, method type or dynamic constant"));
            }
        })
    }
}
