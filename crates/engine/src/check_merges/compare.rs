//! What must hold on a path for a summary to be right about it.
//!
//! Both runs number their objects and unknowns alike, so references compare as they are. An object
//! that only the exit has belongs to another path: if all else is equal, nothing leads to it.

use jbraid_heap::{Array, Heap};
use jbraid_ir::Reg;
use jbraid_machine::context::PathContext;
use jbraid_machine::inputs::Drawn;
use jbraid_machine::program::Program;
use jbraid_machine::state::{Frame, Next, State};
use jbraid_region::{Site, Witness};
use jbraid_term::{BinaryOp, ObjectId, Primitive, Sort, UnaryOp, Value, Variable};

use super::Region;
use super::describe::place;
use super::unmerged::Unmerged;

/// No path context gives this out. It stands for any index, so one query covers all elements.
const ANY_INDEX: Variable = Variable { index: u32::MAX, kind: Primitive::Int };

/// Up to this length, elements are compared one by one, which mostly needs no solver.
const MOST_CELLS: i32 = 64;

pub(super) struct Claims<'p> {
    program: &'p Program<'p>,
    claims: Vec<Claim>,
}

/// Where `premise` holds, the two values are the same.
struct Claim {
    about: About,
    premise: Value,
    merged: Value,
    unmerged: Value,
}

#[derive(Clone, Copy)]
enum About {
    /// Of a part of the state that holds no value, and that differs.
    Structure(&'static str),
    Exit(usize),
    Pending,
    Hinted,
    Register(Site, Reg),
    Field(ObjectId, usize),
    Length(ObjectId),
    Element(ObjectId, Value),
    Input(usize),
}

impl<'p> Claims<'p> {
    pub fn of(program: &'p Program<'p>, region: &Region<'_, 'p>, run: &Unmerged<'p>) -> Self {
        let mut claims = Self { program, claims: Vec::new() };
        let taken = run.exit.filter(|_| !run.is_assumed_away);
        for (index, exit) in region.exits.iter().enumerate() {
            claims.equal(About::Exit(index), exit.condition, Value::Bool(taken == Some(index)));
        }
        for (merged, unmerged) in &run.hinted {
            claims.equal(About::Hinted, *merged, *unmerged);
        }
        if let Some(taken) = taken {
            let (merged, unmerged) = (&region.exits[taken].state, &run.state);
            claims.control(merged, unmerged);
            claims.heaps(&merged.heap, &unmerged.heap);
            claims.contexts(&region.entry.state.context, &merged.context, &unmerged.context);
        }
        claims
    }

    pub fn all(&self) -> Value {
        let terms = &self.program.terms;
        self.claims.iter().fold(Value::TRUE, |all, claim| terms.and(all, self.holds(claim)))
    }

    /// In words, the first claim that an input breaks.
    pub fn first_broken(&self, witness: &Witness) -> String {
        let (program, terms) = (self.program, &self.program.terms);
        let mut broken = self.claims.iter().filter(|it| !witness.satisfies(terms, self.holds(it)));
        let Some(claim) = broken.next() else {
            return "a conjunction is false where all its parts are true".to_owned();
        };
        let show = |value| terms.display(witness.evaluate(terms, value));
        let subject = match claim.about {
            About::Structure(what) => return format!("the two runs differ in {what}"),
            About::Exit(index) => format!("whether exit {} is taken", index + 1),
            About::Pending => "the value being returned or thrown".to_owned(),
            About::Hinted => "a value that the support code asks about".to_owned(),
            About::Register(site, register) => {
                let name = program.code_at(site).body.name(register);
                let name = name.map_or(register.to_string(), |name| format!("{name} ({register})"));
                format!("{name} at {}", place(program, site))
            }
            About::Field(object, slot) => format!("field {slot} of @{}", object.0),
            About::Length(array) => format!("the length of @{}", array.0),
            About::Element(array, index) => format!("element {} of @{}", show(index), array.0),
            About::Input(nth) => format!("whether the region's input {} is drawn", nth + 1),
        };
        format!("{subject} is {} merged, but {} unmerged", show(claim.merged), show(claim.unmerged))
    }

    /// Unlike Java's `==`, it tells the two zeros apart and takes NaN for NaN.
    fn holds(&self, claim: &Claim) -> Value {
        let terms = &self.program.terms;
        if terms.sort(claim.merged) != terms.sort(claim.unmerged) {
            return Value::FALSE;
        }
        let bits = |value| match terms.sort(value) {
            Sort::Float | Sort::Double => terms.unary(UnaryOp::ToBits, value),
            _ => value,
        };
        let is_same = match terms.sort(claim.merged) {
            Sort::Bool => terms.ite(claim.merged, claim.unmerged, terms.not(claim.unmerged)),
            _ => terms.eq(bits(claim.merged), bits(claim.unmerged)),
        };
        terms.or(terms.not(claim.premise), is_same)
    }

    fn equal(&mut self, about: About, merged: Value, unmerged: Value) {
        if merged != unmerged {
            self.claims.push(Claim { about, premise: Value::TRUE, merged, unmerged });
        }
    }

    fn require(&mut self, is_same: bool, what: &'static str) -> bool {
        self.equal(About::Structure(what), Value::Bool(is_same), Value::TRUE);
        is_same
    }

    /// The run has stopped at the exit's depth, and with the same kind of thing to do next.
    fn control(&mut self, merged: &State<'p>, unmerged: &State<'p>) {
        match (&merged.thread.next, &unmerged.thread.next) {
            (Next::Return(Some(ours)), Next::Return(Some(theirs)))
            | (Next::Propagate(ours), Next::Propagate(theirs))
            | (Next::Throw(ours), Next::Throw(theirs)) => {
                self.equal(About::Pending, *ours, *theirs)
            }
            (Next::Return(ours), Next::Return(theirs)) => {
                self.require(ours == theirs, "whether a value is returned");
            }
            _ => {}
        }
        // A frame that is being left has nothing live.
        if !matches!(merged.thread.next, Next::Return(_) | Next::Propagate(_) | Next::Halt) {
            self.frames(&merged.thread.frame, &unmerged.thread.frame);
        }
        let callers = merged.thread.callers.iter().zip(unmerged.thread.callers.iter());
        for (ours, theirs) in callers.take_while(|(ours, theirs)| !std::ptr::eq(*ours, *theirs)) {
            self.require(ours.retries == theirs.retries, "how a caller goes on");
            self.frames(&ours.frame, &theirs.frame);
        }
    }

    fn frames(&mut self, merged: &Frame, unmerged: &Frame) {
        let site = unmerged.site();
        if !self.require(merged.site() == site, "where a frame stands") {
            return;
        }
        let body = &unmerged.code.body;
        let constants = (0..body.constant_count).map(|nth| Reg(body.parameter_count + nth));
        for live in constants.chain(body.live_at(site.position.block, site.position.index as usize))
        {
            let index = live.index();
            self.equal(
                About::Register(site, live),
                merged.registers[index],
                unmerged.registers[index],
            );
        }
    }

    fn heaps(&mut self, merged: &Heap<'p>, unmerged: &Heap<'p>) {
        for id in merged.differences(unmerged) {
            let Some(theirs) = unmerged.get(id) else { continue };
            let Some(ours) = merged.get(id).filter(|ours| ours.class == theirs.class) else {
                self.require(false, "the objects that they allocate");
                continue;
            };
            self.require(ours.fields().len() == theirs.fields().len(), "an object's size");
            for (slot, (ours, theirs)) in ours.fields().iter().zip(theirs.fields()).enumerate() {
                self.equal(About::Field(id, slot), *ours, *theirs);
            }
            if let (Some(ours), Some(theirs)) = (ours.array(), theirs.array()) {
                self.arrays(id, ours, theirs);
            }
        }
    }

    fn arrays(&mut self, id: ObjectId, merged: &Array, unmerged: &Array) {
        let (terms, length) = (&self.program.terms, unmerged.length());
        self.equal(About::Length(id), merged.length(), length);
        let indices = match length {
            Value::Int(length @ ..=MOST_CELLS) => (0..length).map(Value::Int).collect(),
            _ => vec![terms.variable(ANY_INDEX)],
        };
        for index in indices {
            let (merged, unmerged) = (merged.load(terms, index), unmerged.load(terms, index));
            if merged != unmerged {
                let premise = terms.binary(BinaryOp::Below, index, length);
                self.claims.push(Claim {
                    about: About::Element(id, index),
                    premise,
                    merged,
                    unmerged,
                });
            }
        }
    }

    /// The inputs whose guards hold are those that the path drew, in the same order.
    fn contexts(&mut self, entry: &PathContext, merged: &PathContext, unmerged: &PathContext) {
        fn since<'l>(entry: &PathContext, context: &'l PathContext) -> Vec<&'l Drawn> {
            let count = context.inputs.drawn.len().saturating_sub(entry.inputs.drawn.len());
            let mut drawn: Vec<_> = context.inputs.drawn.iter().take(count).collect();
            drawn.reverse();
            drawn
        }
        let mut drawn = since(entry, unmerged).into_iter().peekable();
        for (nth, ours) in since(entry, merged).into_iter().enumerate() {
            let same = drawn.next_if(|it| (it.source, it.origin) == (ours.source, ours.origin));
            self.equal(About::Input(nth), ours.guard, Value::Bool(same.is_some()));
        }
        self.require(drawn.next().is_none(), "the inputs that they draw");
        self.require(
            merged.caveats.is_approximated || !unmerged.caveats.is_approximated,
            "being exact",
        );
        self.require(merged.ids.covers(unmerged.ids), "the ids that are free");
    }
}
