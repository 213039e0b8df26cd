//! Whether all that is left of an execution cannot break the property, whatever its values are.
//!
//! This walks the code and not the states, so it needs no invariant and no shape of the heap. Any
//! check may fail, any branch may go either way, and a virtual call may reach any class that has an
//! object. It gives up where an exception of the property may get past all handlers, and at all that
//! could run code which it has not seen: most natives, class initialization, and failures to link.
//! It follows methods and not their contracts, since they are what an execution runs.

use jbraid_classes::{ClassId, MethodId};
use jbraid_ir::{BlockId, End, Handler, Op, Reg};
use jbraid_machine::assumption::Assumption;
use jbraid_machine::code::{Code, Dispatch};
use jbraid_machine::program::{Callable, Program};
use jbraid_machine::state::State;
use jbraid_machine::{initialize, semantics};
use jbraid_region::Position;
use rustc_hash::FxHashSet;

use crate::options::Options;

/// A walk that gets this far into a library will meet a native.
const MOST_METHODS: usize = 400;

/// What a failed check throws. These have objects although no `new` is seen.
const TRAPS: [&str; 6] = [
    "java/lang/NullPointerException",
    "java/lang/ArrayIndexOutOfBoundsException",
    "java/lang/ArithmeticException",
    "java/lang/NegativeArraySizeException",
    "java/lang/ClassCastException",
    "java/lang/ArrayStoreException",
];

/// The state must be about to execute the instruction at which it stands, with all its callers.
pub(super) fn is_harmless(program: &Program, options: &Options, state: &State) -> bool {
    options
        .failure_classes()
        .iter()
        .all(|root| Walk::through(program, options, state, root).is_some())
}

/// Its methods give `None` where the rest of the execution may matter.
struct Walk<'a, 'p> {
    program: &'a Program<'a>,
    options: &'a Options,
    state: &'a State<'p>,
    /// The class whose instances must not leave the entry.
    root: ClassId,
    can_traps_harm: bool,
    /// Each with whether a caller catches the root.
    seen: FxHashSet<(MethodId, bool)>,
    pending: Vec<(MethodId, bool)>,
    virtual_calls: FxHashSet<(MethodId, bool)>,
    /// Callers with their callees, and virtual methods with their overrides.
    calls: FxHashSet<(MethodId, MethodId)>,
}

impl<'a, 'p> Walk<'a, 'p> {
    fn through(
        program: &'a Program<'a>,
        options: &'a Options,
        state: &'a State<'p>,
        root: &str,
    ) -> Option<()> {
        let classes = program.classes;
        let (root, mut can_traps_harm) = (classes.load(root).ok()?, false);
        for trap in TRAPS {
            can_traps_harm |= classes.is_subtype(classes.load(trap).ok()?, root);
        }
        let (seen, pending, virtual_calls, calls) = Default::default();
        let mut walk = Self {
            program,
            options,
            state,
            root,
            can_traps_harm,
            seen,
            pending,
            virtual_calls,
            calls,
        };

        let mut is_caught = false;
        for caller in state.thread.callers.iter().collect::<Vec<_>>().into_iter().rev() {
            let (code, position) = (caller.frame.code, caller.frame.position);
            let handlers = code.handlers_at(position);
            let after = if caller.retries { position } else { position.next() };
            let starts = handlers.iter().map(|it| Position::start_of(it.edge.target));
            walk.code(code, starts.chain([after]).collect(), is_caught)?;
            is_caught |= walk.catches(code, handlers)?;
        }
        walk.code(state.thread.frame.code, vec![state.thread.frame.position], is_caught)?;
        walk.callees()?;
        if has_cycle(walk.calls) {
            program.lean_on(Assumption::EnoughStack);
        }
        Some(())
    }

    /// Every object's class is loaded, and walking a `new` loads its class.
    fn callees(&mut self) -> Option<()> {
        let classes = self.program.classes;
        loop {
            while let Some((method, is_caught)) = self.pending.pop() {
                match self
                    .program
                    .callable(method)
                    .ok()
                    .filter(|_| self.seen.len() < MOST_METHODS)?
                {
                    Callable::Code(code) => self.code(code, vec![Position::ENTRY], is_caught)?,
                    // What is left may hold an assumption that no input meets.
                    Callable::Native(native) if native.may_end_execution() => {
                        self.options.admits_vacuous_proof.then_some(())?
                    }
                    Callable::Native(native) => native.is_inert().then_some(())?,
                }
            }
            for (method, is_caught) in self.virtual_calls.clone() {
                let declaring = classes.method(method).class;
                let receivers = classes
                    .loaded_so_far()
                    .filter(|it| !it.is_abstract() && !it.is_interface() || it.is_array());
                for receiver in receivers.filter(|it| classes.is_subtype(it.id, declaring)) {
                    let selected = classes.select(method, receiver.id).ok()?;
                    self.calls.extend((selected != method).then_some((method, selected)));
                    self.reach(selected, is_caught);
                }
            }
            if self.pending.is_empty() {
                return Some(());
            }
        }
    }

    fn reach(&mut self, method: MethodId, is_caught: bool) {
        if self.seen.insert((method, is_caught)) {
            self.pending.push((method, is_caught));
        }
    }

    fn code(&mut self, code: &Code, mut starts: Vec<Position>, is_caught: bool) -> Option<()> {
        let mut entered = FxHashSet::<BlockId>::default();
        while let Some(start) = starts.pop() {
            let block = code.body.block(start.block);
            let rest = block.instructions.get(start.index as usize..)?;
            for instruction in rest {
                let handlers = instruction.handlers.as_deref().unwrap_or_default();
                self.operation(code, &instruction.op, self.catches(code, handlers)? || is_caught)?;
            }
            let is_caught = self.catches(code, block.end.handlers())? || is_caught;
            if let (End::Throw { exception, .. }, false) = (&block.end, is_caught) {
                let class = self.class_of_new(code, *exception)?;
                (!self.program.classes.is_subtype(class, self.root)).then_some(())?;
            }
            let targets = block.edges().map(|edge| edge.target);
            starts.extend(targets.filter(|it| entered.insert(*it)).map(Position::start_of));
        }
        Some(())
    }

    fn operation(&mut self, code: &Code, op: &Op, is_caught: bool) -> Option<()> {
        let (program, State { heap, context, .. }) = (self.program, self.state);
        let initialized =
            |class| initialize::require_initialized(program, heap, context, class).ok();
        match *op {
            Op::Check(_) if self.can_traps_harm && !is_caught => return None,
            Op::Check(_) | Op::NewArray { .. } | Op::InstanceOf { .. } => {
                op.link().map(|link| code.class(program, link)).transpose().ok()?;
            }
            Op::Constant { link, .. } => code.constant(program, link).map(drop).ok()?,
            Op::GetField { .. }
            | Op::PutField { .. }
            | Op::GetStatic { .. }
            | Op::PutStatic { .. } => {
                semantics::place(program, heap, context, code, op).ok()?;
            }
            Op::New { link, .. } => {
                let class = program.classes.class(code.class(program, link).ok()?);
                initialized(class.id).filter(|()| !class.is_abstract() && !class.is_interface())?;
            }
            Op::Invoke { link, .. } => {
                let call = code.call(program, link).ok()?;
                self.calls.insert((code.body.method, call.method));
                match call.dispatch {
                    Dispatch::Static(class) => {
                        initialized(class)?;
                        self.reach(call.method, is_caught);
                    }
                    Dispatch::Direct => self.reach(call.method, is_caught),
                    Dispatch::Virtual(_) => {
                        self.virtual_calls.insert((call.method, is_caught));
                    }
                }
            }
            Op::Unary { .. } | Op::Binary { .. } => {}
            Op::ArrayLength { .. } | Op::ArrayLoad { .. } | Op::ArrayStore { .. } => {}
        }
        Some(())
    }

    /// Whether every instance of the root is caught.
    fn catches(&self, code: &Code, handlers: &[Handler]) -> Option<bool> {
        let mut catches = false;
        for handler in handlers {
            let class =
                handler.catches.map(|link| code.class(self.program, link)).transpose().ok()?;
            catches |= class.is_none_or(|it| self.program.classes.is_subtype(self.root, it));
        }
        Some(catches)
    }

    fn class_of_new(&self, code: &Code, object: Reg) -> Option<ClassId> {
        let mut instructions = code.body.blocks.iter().flat_map(|block| &block.instructions);
        match instructions.find(|it| it.op.target() == Some(object))?.op {
            Op::New { link, .. } => code.class(self.program, link).ok(),
            _ => None,
        }
    }
}

fn has_cycle(mut calls: FxHashSet<(MethodId, MethodId)>) -> bool {
    loop {
        let callers: FxHashSet<MethodId> = calls.iter().map(|it| it.0).collect();
        let count = calls.len();
        calls.retain(|it| callers.contains(&it.1));
        if calls.len() == count {
            return count > 0;
        }
    }
}
