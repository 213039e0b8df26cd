//! Runs bytecode on registers in place of values, which gives a draft in maximal SSA form.
//!
//! A block is a span of bytecode entered with one shape of frame. Without subroutines a span has
//! one shape, or else the code is unverifiable. With them, a return address is part of the shape
//! and takes no register, so each subroutine is cloned for each of its callers.

use std::sync::Arc;

use jbraid_classes::{Code, InvokeKind, Kind, MemberRef, Method};
use jbraid_term::{Sort, Value};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::draft::{Binding, Draft, DraftBlock, Register, Step};
use super::live_locals::live_locals;
use crate::body::sort_of_constant;
use crate::error::{Budget, Outcome, unverifiable};
use crate::graph::Graph;
use crate::spans::{FALLS_OFF, Spans};
use crate::stack::{Stack, Words};
use crate::{BlockId, Edge, End, Handler, Link, LinkId, Op, Reg};

pub(super) struct Builder<'a> {
    pub method: &'a Method,
    code: &'a Code,
    spans: &'a Spans<'a>,
    live: &'a Graph,
    pub budget: &'a mut Budget,
    pub draft: Draft,
    constants: FxHashMap<Value, Reg>,
    links: FxHashMap<LinkKey<'a>, LinkId>,
    /// For each block of the draft, how it is entered.
    entries: Vec<Entry>,
    /// For each span, its blocks.
    clones: Vec<SmallVec<[BlockId; 2]>>,

    pub block: DraftBlock,
    span: u32,
    /// The instruction being lifted.
    pub position: u32,
    /// A slot that is not live may hold anything.
    locals: Vec<Slot>,
    pub stack: Stack<Slot>,
    /// The block's handler list for the present locals, once something has needed it.
    catch: Option<u32>,
}

#[derive(Clone, Copy)]
pub(super) enum Slot {
    Empty,
    Value(Reg, Sort),
    ReturnAddress(u32),
}

/// The links that instructions share.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum LinkKey<'a> {
    Class(&'a Arc<str>),
    Field(&'a MemberRef),
    Method(InvokeKind, &'a MemberRef),
}

#[derive(Default)]
struct Entry {
    span: u32,
    /// The span's live locals, then the stack.
    frame: Vec<Slot>,
    /// A block that receives an exception only passes it on, so that the handler's code can be
    /// entered by a jump as well.
    receives_exception: bool,
}

pub(super) fn build(
    method: &Method,
    code: &Code,
    spans: &Spans,
    budget: &mut Budget,
) -> Outcome<Draft> {
    let live = live_locals(code, spans, budget)?;
    let mut builder = Builder {
        method,
        code,
        spans,
        live: &live,
        budget,
        draft: Draft::default(),
        constants: FxHashMap::default(),
        links: FxHashMap::default(),
        entries: vec![Entry::default()],
        clones: vec![SmallVec::new(); spans.count() as usize],
        block: DraftBlock::new(0),
        span: 0,
        position: 0,
        locals: vec![Slot::Empty; code.max_locals.into()],
        stack: Stack::new(code.max_stack),
        catch: None,
    };
    builder.build_entry()?;
    let mut next = 1;
    while next < builder.entries.len() {
        builder.build_block(next)?;
        next += 1;
    }
    Ok(builder.draft)
}

impl<'a> Builder<'a> {
    fn build_entry(&mut self) -> Outcome {
        self.draft.has_receiver = !self.method.is_static();
        let receiver = self.draft.has_receiver.then_some(Kind::Reference);
        let mut slot = 0;
        for kind in receiver.into_iter().chain(self.method.parameters.iter().map(|it| it.kind())) {
            let value = Slot::Value(self.draft.new_register(sort_of(kind)), sort_of(kind));
            if slot + value.words() > self.locals.len() {
                return self.refuse("the parameters exceed max_locals");
            }
            self.set_local(slot as u16, value, 0);
            self.draft.parameter_count += 1;
            slot += value.words();
        }
        self.draft.blocks.push(DraftBlock::new(0));
        self.draft.blocks[0].end = End::Jump(self.edge_to(0)?);
        Ok(())
    }

    fn build_block(&mut self, id: usize) -> Outcome {
        self.span = self.entries[id].span;
        let range = self.spans.instructions(self.span);
        self.budget.spend(Budget::ALLOCATION * 8 * range.len())?;
        (self.position, self.catch) = (range.start, None);
        self.load_frame(id)?;
        let mut end = None;
        if self.entries[id].receives_exception {
            end = Some(End::Jump(self.edge_to(range.start)?));
        } else {
            for position in range.clone() {
                self.position = position;
                end = self.translate(&self.code.instructions[position as usize])?;
            }
        }
        self.block.end = match end {
            Some(end) => end,
            None => End::Jump(self.edge_to(range.end)?),
        };
        self.block.end_line = self.line();
        let (built, place) = (&mut self.block, &mut self.draft.blocks[id]);
        built.parameters = std::mem::take(&mut place.parameters);
        (built.position, built.receives_exception) = (place.position, place.receives_exception);
        *place = std::mem::replace(built, DraftBlock::new(0));
        Ok(())
    }

    fn load_frame(&mut self, id: usize) -> Outcome {
        let live = self.live.of(self.span);
        let (locals, stack) = self.entries[id].frame.split_at(live.len());
        for (&slot, &value) in live.iter().zip(locals) {
            self.locals[slot as usize] = value;
        }
        self.stack.clear();
        let pushed = stack.iter().try_for_each(|&value| self.stack.push(value));
        pushed.or_else(|reason| self.refuse(reason))
    }

    /// The edge that carries the present frame to the instruction `target`.
    pub fn edge_to(&mut self, target: u32) -> Outcome<Edge> {
        self.edge(target, false)
    }

    fn edge(&mut self, target: u32, receives_exception: bool) -> Outcome<Edge> {
        let span = self.spans.at(target);
        if span == self.spans.count() {
            return self.refuse(FALLS_OFF);
        }
        let locals = self.live.of(span).iter().map(|&slot| self.locals[slot as usize]);
        let mut frame: SmallVec<[Slot; 16]> = locals.collect();
        if !receives_exception {
            frame.extend_from_slice(self.stack.entries());
        }
        let arguments = frame.iter().filter_map(|slot| slot.register()).collect();
        if receives_exception {
            frame.push(Slot::Value(Reg(0), Sort::Ref));
        }
        let clones = &self.clones[span as usize];
        self.budget.spend((Budget::ALLOCATION / 2 + clones.len()) * (1 + frame.len()))?;
        for &block in clones {
            let entry = &self.entries[block.index()];
            if entry.receives_exception != receives_exception {
                continue;
            }
            let same_size = entry.frame.len() == frame.len();
            if same_size && entry.frame.iter().zip(&frame).all(|(a, b)| a.has_shape_of(*b)) {
                return Ok(Edge { target: block, arguments });
            }
            if !self.spans.has_subroutines {
                return unverifiable(target, "paths meet with different stacks or local variables");
            }
        }
        let entry = Entry { span, frame: frame.into_vec(), receives_exception };
        Ok(Edge { target: self.add_block(target, entry), arguments })
    }

    /// Gives each value in the entry's frame a parameter.
    fn add_block(&mut self, position: u32, mut entry: Entry) -> BlockId {
        let mut block = DraftBlock::new(position);
        let mut slots = self.live.of(entry.span).iter();
        for value in &mut entry.frame {
            let slot = slots.next();
            let Slot::Value(register, sort) = value else { continue };
            *register = self.draft.new_register(*sort);
            block.parameters.push(*register);
            if let Some(&slot) = slot {
                self.bind(*register, slot as u16, position);
            }
        }
        if entry.receives_exception {
            block.receives_exception = true;
            block.parameters.rotate_right(1);
        }
        let id = BlockId(self.entries.len() as u32);
        self.clones[entry.span as usize].push(id);
        self.entries.push(entry);
        self.draft.blocks.push(block);
        id
    }

    pub fn emit(&mut self, op: Op) -> Outcome {
        let catch = if op.can_throw() { self.catch()? } else { None };
        self.block.steps.push(Step { op, line: self.line(), catch });
        Ok(())
    }

    /// The handler list for an exception at this point. It ends at the first that catches all.
    pub fn catch(&mut self) -> Outcome<Option<u32>> {
        if self.catch.is_some() || self.spans.handlers(self.span).len() == 0 {
            return Ok(self.catch);
        }
        let mut handlers = Vec::new();
        for handler in self.spans.handlers(self.span) {
            let class = handler.catches.as_ref().filter(|it| &***it != "java/lang/Throwable");
            let catches = class.map(|class| self.link(LinkKey::Class(class)));
            handlers.push(Handler { catches, edge: self.edge(handler.target, true)? });
            if catches.is_none() {
                break;
            }
        }
        self.catch = Some(self.block.catches.len() as u32);
        self.block.catches.push(handlers);
        Ok(self.catch)
    }

    pub fn local(&self, slot: u16) -> Slot {
        self.locals[usize::from(slot)]
    }

    /// The variable's name is looked up at instruction `visible_at`.
    pub fn set_local(&mut self, slot: u16, value: Slot, visible_at: u32) {
        let index = usize::from(slot);
        if index > 0 && self.locals[index - 1].words() == 2 {
            self.locals[index - 1] = Slot::Empty;
        }
        self.locals[index + value.words() - 1] = Slot::Empty;
        self.locals[index] = value;
        self.catch = None;
        if let Some(register) = value.register() {
            self.bind(register, slot, visible_at);
        }
    }

    fn bind(&mut self, register: Reg, slot: u16, instruction: u32) {
        if !self.code.local_variables.is_empty() {
            self.draft.bindings.push(Binding { register, slot, instruction });
        }
    }

    pub fn constant(&mut self, value: Value) -> Reg {
        *self.constants.entry(value).or_insert_with(|| {
            self.draft.registers.push(Register { value, is_constant: true, declared: None });
            Reg(self.draft.registers.len() as u32 - 1)
        })
    }

    pub fn push_constant(&mut self, value: Value) -> Outcome {
        let register = self.constant(value);
        self.push(Slot::Value(register, sort_of_constant(value)))
    }

    pub fn link(&mut self, key: LinkKey<'a>) -> LinkId {
        *self.links.entry(key).or_insert_with(|| {
            self.draft.new_link(match key {
                LinkKey::Class(name) => Link::Class(name.clone()),
                LinkKey::Field(field) => Link::Field(field.clone()),
                LinkKey::Method(kind, method) => Link::Method(kind, method.clone()),
            })
        })
    }

    pub fn push(&mut self, value: Slot) -> Outcome {
        self.stack.push(value).or_else(|reason| self.refuse(reason))
    }

    pub fn pop_any(&mut self) -> Outcome<Slot> {
        self.stack.pop().or_else(|reason| self.refuse(reason))
    }

    pub fn pop(&mut self, kind: Kind) -> Outcome<Reg> {
        let value = self.pop_any()?;
        self.expect(value, kind)
    }

    pub fn expect(&self, value: Slot, kind: Kind) -> Outcome<Reg> {
        let found = match value {
            Slot::Value(register, sort) if sort == sort_of(kind) => return Ok(register),
            Slot::Value(_, sort) => describe(sort),
            Slot::Empty => "an unset variable",
            Slot::ReturnAddress(_) => "a return address",
        };
        self.refuse(format!("it needs {}, but finds {found}", describe(sort_of(kind))))
    }

    pub fn refuse<T>(&self, reason: impl Into<String>) -> Outcome<T> {
        unverifiable(self.position, reason)
    }

    fn line(&self) -> u32 {
        self.code.lines.get(self.position as usize).copied().unwrap_or(0)
    }
}

impl Slot {
    fn register(self) -> Option<Reg> {
        if let Slot::Value(register, _) = self { Some(register) } else { None }
    }

    fn has_shape_of(self, other: Slot) -> bool {
        match (self, other) {
            (Slot::Empty, Slot::Empty) => true,
            (Slot::Value(_, a), Slot::Value(_, b)) => a == b,
            (Slot::ReturnAddress(a), Slot::ReturnAddress(b)) => a == b,
            _ => false,
        }
    }
}

impl Words for Slot {
    fn words(&self) -> usize {
        if matches!(self, Slot::Value(_, Sort::Long | Sort::Double)) { 2 } else { 1 }
    }
}

pub(crate) fn sort_of(kind: Kind) -> Sort {
    match kind {
        Kind::Int => Sort::Int,
        Kind::Long => Sort::Long,
        Kind::Float => Sort::Float,
        Kind::Double => Sort::Double,
        Kind::Reference => Sort::Ref,
    }
}

fn describe(sort: Sort) -> &'static str {
    match sort {
        Sort::Bool | Sort::Int => "an int",
        Sort::Long => "a long",
        Sort::Float => "a float",
        Sort::Double => "a double",
        Sort::Ref => "a reference",
    }
}
