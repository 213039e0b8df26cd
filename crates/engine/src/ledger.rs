//! What a path has drawn: object ids, unknown values and inputs.
//!
//! All flows of a region write to one ledger, so their ids never collide. An input is entered with
//! the guard of its flow, which tells later whether a given execution drew it.

use std::sync::Arc;

use jbraid_heap::{Allocator, Array};
use jbraid_region::Site;
use jbraid_term::{
    BinaryOp, Formula, Function, ObjectId, Primitive, Terms, UnaryOp, Value, Variable,
};
use rpds::{ListSync, RedBlackTreeMapSync};

use crate::InputValue;
use crate::crowd::Crowd;
use crate::fault::Fault;
use crate::initialize::SharedRun;
use crate::remarks::Remark;
use crate::search::Feed;
use crate::tour::Landmark;

/// No HotSpot JVM makes a longer array.
const LONGEST_ARRAY: i32 = i32::MAX - 2;
const LONGEST_GUESSED_ARRAY: i32 = 64;

#[derive(Clone, Default)]
pub(crate) struct Ledger {
    pub allocator: Allocator,
    /// Numbers variables and functions. Paths that draw alike get equal terms, and share answers.
    unknowns: u32,
    /// The arguments of the entry.
    pub arguments: Arc<[Value]>,
    /// The latest comes first.
    pub inputs: ListSync<Drawn>,
    /// The symbolic lengths of arrays, which a counterexample should keep small.
    pub sizes: ListSync<Value>,
    /// Whether the path stands for more executions than the program has.
    pub is_approximated: bool,
    /// Whether the path is the prover's, for which library code gives summaries instead of loops.
    pub is_proving: bool,
    /// What those summaries state for every index.
    pub laws: ListSync<Arc<Formula>>,
    /// What the prover knows of the objects that the heap does not list.
    pub crowds: Vec<Crowd>,
    /// The listed objects that a hidden reference may lead to.
    pub members: Vec<ObjectId>,
    /// The objects that the prover listed just in case, each with the condition that it exists.
    pub possible: Vec<(ObjectId, Value)>,
    /// Whether the path has just entered a costly case, and should let others go first.
    pub is_postponed: bool,
    /// Whether it has read a clock, a random number or the like, which no input can fix.
    pub is_by_chance: bool,
    /// Whether an argument is a stranger, which no inputs can build.
    pub has_stranger: bool,
    /// The immutable objects that a harness built, each with whether it is inside an argument.
    pub built: Vec<(ObjectId, bool)>,
    /// The landmarks passed, each with the condition under which it was.
    pub marks: RedBlackTreeMapSync<Landmark, Value>,
    /// What the path has just asked to print.
    pub remark: Option<Arc<Remark>>,
    pub supply: Supply,
    pub shared_run: Option<Arc<SharedRun>>,
}

/// Where the values of inputs come from.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) enum Supply {
    #[default]
    Symbolic,
    /// Fixed values for the inputs still to come, the next one last.
    Script(Vec<InputValue>),
    /// Small random values, from this seed.
    Dice(u64),
    /// The values that the search tries. Its runs take an estimate for the result of `Math.sin`.
    Guessed(Box<Feed>),
}

impl Supply {
    pub fn is_guessed(&self) -> bool {
        matches!(self, Self::Guessed(_))
    }
}

pub(crate) struct Drawn {
    pub guard: Value,
    pub source: Source,
    pub origin: DrawnAt,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Source {
    Primitive(Variable),
    String {
        length: Value,
        units: Function,
    },
    /// Among concrete inputs, it is its length and then each element.
    Array {
        length: Value,
        elements: Function,
    },
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum DrawnAt {
    Parameter(u32),
    /// In a harness, for a part of an argument.
    Argument(Site),
    /// The innermost call in the analysed code, if there is one.
    Call(Option<Site>),
}

/// The ids that a ledger has given out.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Numbering {
    allocator: Allocator,
    unknowns: u32,
}

impl Numbering {
    pub fn covers(self, other: Self) -> bool {
        self.allocator >= other.allocator && self.unknowns >= other.unknowns
    }
}

impl Ledger {
    pub fn numbering(&self) -> Numbering {
        Numbering { allocator: self.allocator, unknowns: self.unknowns }
    }

    /// Leaves ids unused. It refuses, with `false`, to give any out twice.
    pub fn skip_to(&mut self, numbering: Numbering) -> bool {
        let is_ahead = numbering.covers(self.numbering());
        if is_ahead {
            (self.allocator, self.unknowns) = (numbering.allocator, numbering.unknowns);
        }
        is_ahead
    }

    /// The index of the last variable or function.
    pub fn drawn(&self) -> u32 {
        self.unknowns
    }

    /// Sets so many indices aside, and gives the first.
    pub fn reserve(&mut self, count: u32) -> u32 {
        self.unknowns += count;
        self.unknowns - count + 1
    }

    /// Any value, where the real one is not known.
    pub fn approximate(&mut self, terms: &Terms, kind: Primitive) -> Value {
        self.is_approximated = true;
        terms.variable(self.variable(kind))
    }

    pub fn approximate_array(&mut self, element: Primitive, length: Value) -> Array {
        Array::unknown(self.approximate_function(element), length)
    }

    pub fn approximate_function(&mut self, result: Primitive) -> Function {
        self.is_approximated = true;
        self.function(result)
    }

    pub fn admit_member(&mut self, id: ObjectId) {
        if !self.members.contains(&id) {
            self.members.push(id);
        }
    }

    pub fn exists(&self, id: ObjectId) -> Value {
        self.possible.iter().find(|it| it.0 == id).map_or(Value::TRUE, |it| it.1)
    }

    pub fn input(
        &mut self,
        terms: &Terms,
        kind: Primitive,
        guard: Value,
        origin: DrawnAt,
    ) -> Result<Value, Fault> {
        match self.supplied(Some(kind), origin)? {
            Some(InputValue::Primitive(scripted, bits)) if scripted == kind => {
                Ok(Value::from_bits(kind, bits))
            }
            Some(_) => Err(off_script()),
            None => {
                let variable = self.variable(kind);
                let source = Source::Primitive(variable);
                self.inputs.push_front_mut(Drawn { guard, source, origin });
                Ok(terms.variable(variable))
            }
        }
    }

    /// The units of a string of any length.
    pub fn input_chars(
        &mut self,
        terms: &Terms,
        guard: Value,
        origin: DrawnAt,
    ) -> Result<Array, Fault> {
        match self.supplied(None, origin)? {
            Some(InputValue::String(units)) => Ok(Array::of(
                Some(Primitive::Char),
                units.iter().map(|it| Value::Int((*it).into())),
            )),
            Some(_) => Err(off_script()),
            None => {
                let bits = terms.variable(self.variable(Primitive::Int));
                let length = terms.and(bits, Value::Int(i32::MAX));
                let units = self.function(Primitive::Char);
                let source = Source::String { length, units };
                self.inputs.push_front_mut(Drawn { guard, source, origin });
                self.sizes.push_front_mut(length);
                Ok(Array::unknown(units, length))
            }
        }
    }

    /// An array of any length. `None` if the length that was guessed is not worth a run.
    pub fn input_array(
        &mut self,
        terms: &Terms,
        element: Primitive,
        origin: DrawnAt,
    ) -> Result<Option<Array>, Fault> {
        if self.supply == Supply::Symbolic {
            let bits = terms.variable(self.variable(Primitive::Int));
            let length = terms.and(bits, Value::Int(i32::MAX));
            let is_possible = terms.binary(BinaryOp::Le, length, Value::Int(LONGEST_ARRAY));
            let length = terms.ite(is_possible, length, Value::Int(0));
            let elements = self.function(element);
            let source = Source::Array { length, elements };
            self.inputs.push_front_mut(Drawn { guard: Value::TRUE, source, origin });
            self.sizes.push_front_mut(length);
            return Ok(Some(Array::unknown(elements, length)));
        }
        let longest = if self.supply.is_guessed() { LONGEST_GUESSED_ARRAY } else { LONGEST_ARRAY };
        let length = self.input(terms, Primitive::Int, Value::TRUE, origin)?.as_int();
        let Some(length) = length.filter(|it| (0..=longest).contains(it)) else { return Ok(None) };
        let elements = (0..length).map(|_| self.input(terms, element, Value::TRUE, origin));
        Ok(Some(Array::of(Some(element), elements.collect::<Result<Vec<_>, _>>()?.into_iter())))
    }

    /// A concrete input of a primitive type, or else a string.
    fn supplied(
        &mut self,
        kind: Option<Primitive>,
        origin: DrawnAt,
    ) -> Result<Option<InputValue>, Fault> {
        let seed = match &mut self.supply {
            Supply::Symbolic => return Ok(None),
            Supply::Script(script) => return script.pop().map(Some).ok_or_else(off_script),
            Supply::Guessed(feed) => return feed.draw(origin, kind).map(Some),
            Supply::Dice(seed) => seed,
        };
        let mut dice = fastrand::Rng::with_seed(*seed);
        let small = Value::Int(dice.i32(-4..12));
        *seed = dice.get_seed();
        Ok(Some(kind.map_or(InputValue::String(Vec::new()), |kind| {
            InputValue::Primitive(kind, UnaryOp::To(kind).apply(small).to_bits(kind).unwrap_or(0))
        })))
    }

    fn variable(&mut self, kind: Primitive) -> Variable {
        self.unknowns += 1;
        Variable { index: self.unknowns, kind }
    }

    fn function(&mut self, result: Primitive) -> Function {
        self.unknowns += 1;
        Function { index: self.unknowns, result }
    }
}

/// A replay that gets here ends at once.
fn off_script() -> Fault {
    Fault::Gap(crate::GapKind::NotReproduced, "the run asks for other inputs".into())
}
