//! The types of the local variables and the operand stack at one point of a method.

use jbraid_classes::{Class, Classes, Code, Kind, Method};

use super::types::{OBJECT, Typed};
use crate::error::{Outcome, unverifiable};
use crate::stack::{Stack, Words};

#[derive(Clone)]
pub(super) struct Frame {
    /// By slot, so `Top` follows a long or double. Slots beyond the end hold `Top` too.
    pub locals: Vec<Typed>,
    pub stack: Stack<Typed>,
    /// A constructor has yet to call another.
    pub this_is_uninitialized: bool,
}

/// Runs one method's instructions on types.
pub(super) struct Machine<'a> {
    pub classes: &'a Classes,
    pub class: &'a Class,
    pub method: &'a Method,
    pub code: &'a Code,
    pub position: u32,
    pub frame: Frame,
}

impl Frame {
    pub fn local(&self, slot: usize) -> &Typed {
        self.locals.get(slot).unwrap_or(&Typed::Top)
    }

    pub fn set_local(&mut self, slot: usize, value: Typed) {
        let end = slot + value.words();
        if self.locals.len() < end {
            self.locals.resize(end, Typed::Top);
        }
        if slot > 0 && self.locals[slot - 1].words() == 2 {
            self.locals[slot - 1] = Typed::Top;
        }
        self.locals[end - 1] = Typed::Top;
        self.locals[slot] = value;
    }

    pub fn size(&self) -> usize {
        1 + self.locals.len() + self.stack.entries().len()
    }

    /// Both types take one word.
    pub fn replace(&mut self, old: &Typed, new: &Typed) {
        let values = self.locals.iter_mut().chain(self.stack.entries_mut());
        values.filter(|it| *it == old).for_each(|it| *it = new.clone());
    }
}

impl<'a> Machine<'a> {
    /// Starts with the frame on entry to the method.
    pub fn new(classes: &'a Classes, method: &'a Method, code: &'a Code) -> Outcome<Machine<'a>> {
        let class = classes.class(method.class);
        let this_is_uninitialized = &*method.name == "<init>" && &*class.name != OBJECT;
        let stack = Stack::new(code.max_stack);
        let mut frame = Frame { locals: Vec::new(), stack, this_is_uninitialized };
        if this_is_uninitialized {
            frame.locals.push(Typed::UninitializedThis);
        } else if !method.is_static() {
            frame.locals.push(Typed::Object(class.name.clone()));
        }
        for parameter in &method.parameters {
            frame.set_local(frame.locals.len(), Typed::of(parameter));
        }
        if frame.locals.len() > code.max_locals.into() {
            return unverifiable(0, "the parameters exceed max_locals");
        }
        Ok(Machine { classes, class, method, code, position: 0, frame })
    }

    pub fn this(&self) -> Typed {
        Typed::Object(self.class.name.clone())
    }

    pub fn push(&mut self, value: Typed) -> Outcome {
        self.frame.stack.push(value).or_else(|reason| self.refuse(reason))
    }

    pub fn pop_any(&mut self) -> Outcome<Typed> {
        self.frame.stack.pop().or_else(|reason| self.refuse(reason))
    }

    pub fn pop(&mut self, wanted: &Typed) -> Outcome<Typed> {
        let found = self.pop_any()?;
        self.expect(&found, wanted)?;
        Ok(found)
    }

    /// A reference may be uninitialized.
    pub fn pop_kind(&mut self, kind: Kind) -> Outcome {
        let found = self.pop_any()?;
        self.expect_kind(&found, kind)
    }

    pub fn expect(&self, found: &Typed, wanted: &Typed) -> Outcome {
        if found.is_assignable_to(wanted, self.classes)? {
            return Ok(());
        }
        self.refuse(format!("it needs {wanted}, but finds {found}"))
    }

    pub fn expect_kind(&self, found: &Typed, kind: Kind) -> Outcome {
        if found.has_kind(kind) {
            return Ok(());
        }
        self.refuse(format!("it needs {}, but finds {found}", Typed::of_kind(kind)))
    }

    pub fn refuse<T>(&self, reason: impl Into<String>) -> Outcome<T> {
        unverifiable(self.position, reason)
    }
}
