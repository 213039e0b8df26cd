//! The inputs that a path has drawn, and where their values come from.
//!
//! An input is entered with the guard of its flow, which tells later whether a given execution drew
//! it.

use std::any::Any;
use std::sync::Arc;

use jbraid_heap::Array;
use jbraid_region::Site;
use jbraid_term::{BinaryOp, Function, ObjectId, Primitive, Terms, UnaryOp, Value, Variable};
use rpds::ListSync;

use crate::fault::{Fault, GapKind};
use crate::ids::FreshIds;

/// No HotSpot JVM makes a longer array.
pub(crate) const LONGEST_ARRAY: i32 = i32::MAX - 2;
const LONGEST_GUESSED_ARRAY: i32 = 64;

#[derive(Clone, Default)]
pub struct Inputs {
    pub supply: Supply,
    /// Whether clocks, random numbers and settings give any value, whatever the supply.
    pub leaves_world_open: bool,
    /// The arguments of the entry.
    pub arguments: Arc<[Value]>,
    /// The symbolic inputs. The latest comes first.
    pub drawn: ListSync<Drawn>,
    /// How many numbers and strings have been asked for, symbolic or not.
    pub count: u64,
    /// The symbolic lengths of arrays, which a counterexample should keep small.
    pub sizes: ListSync<Value>,
    /// The immutable objects that a harness built, each with whether it is inside an argument.
    pub built: Vec<(ObjectId, bool)>,
    /// Whether an argument is a sample, beside which an unknown object would add nothing.
    pub has_sample: bool,
    /// How many stubs a harness has made.
    pub stubs: u32,
}

/// Where the values of inputs come from.
#[derive(Clone, Default)]
pub enum Supply {
    #[default]
    Symbolic,
    /// Fixed values for the inputs still to come, the next one last.
    Script(Vec<InputValue>),
    /// Small random values, from this seed.
    Dice(u64),
    /// Values that the driver makes up. Such a run takes an estimate for the result of `Math.sin`.
    Guessed(Box<dyn Guesser>),
}

pub trait Guesser: Any + Send + Sync {
    /// A value of a primitive type, or else a string.
    fn draw(&mut self, origin: DrawnAt, kind: Option<Primitive>) -> Result<InputValue, Fault>;

    /// An int from zero up to but excluding `count`.
    fn choose(&mut self, origin: DrawnAt, count: i32) -> Result<i32, Fault>;

    fn boxed_clone(&self) -> Box<dyn Guesser>;
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum InputValue {
    /// The type and the raw bits, zero-extended.
    Primitive(Primitive, u64),
    String(Vec<u16>),
}

pub struct Drawn {
    pub guard: Value,
    pub source: Source,
    pub origin: DrawnAt,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DrawnAt {
    Parameter(u32),
    /// In a harness, for a part of an argument.
    Argument(Site),
    /// In a harness, for the next call of a sequence. Zero ends the sequence.
    NextCall(Site),
    /// Only marks where the stub with this number is made.
    Stub(u32),
    /// Chooses among the answers that a stub has for a method. The inputs of the answer follow.
    Answer {
        stub: u32,
        method: u32,
    },
    /// The innermost call in the analysed code, if there is one.
    Call(Option<Site>),
    /// Likewise, for the raw material of a [reading](crate::readings).
    World(Option<Site>),
}

impl Clone for Box<dyn Guesser> {
    fn clone(&self) -> Self {
        self.boxed_clone()
    }
}

impl Supply {
    pub fn is_symbolic(&self) -> bool {
        matches!(self, Self::Symbolic)
    }

    pub fn is_guessed(&self) -> bool {
        matches!(self, Self::Guessed(_))
    }

    /// The guesser, as the run has left it.
    pub fn into_guesser<G: Guesser>(self) -> Option<Box<G>> {
        let Self::Guessed(guesser) = self else { return None };
        (guesser as Box<dyn Any>).downcast().ok()
    }
}

impl Inputs {
    /// The symbolic inputs, the earliest first.
    pub fn in_order(&self) -> Vec<&Drawn> {
        let mut drawn: Vec<_> = self.drawn.iter().collect();
        drawn.reverse();
        drawn
    }

    pub fn primitive(
        &mut self,
        ids: &mut FreshIds,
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
                let variable = ids.variable(kind);
                let source = Source::Primitive(variable);
                self.drawn.push_front_mut(Drawn { guard, source, origin });
                Ok(terms.variable(variable))
            }
        }
    }

    /// An int that is to be from zero up to but excluding `count`. A concrete one is.
    pub fn choice(
        &mut self,
        ids: &mut FreshIds,
        terms: &Terms,
        count: i32,
        origin: DrawnAt,
    ) -> Result<Value, Fault> {
        match &mut self.supply {
            Supply::Guessed(source) => source.choose(origin, count).map(Value::Int),
            Supply::Dice(seed) => {
                let mut dice = fastrand::Rng::with_seed(*seed);
                let choice = dice.i32(0..count);
                *seed = dice.get_seed();
                Ok(Value::Int(choice))
            }
            _ => self.primitive(ids, terms, Primitive::Int, Value::TRUE, origin),
        }
    }

    /// The units of a string of any length.
    pub fn chars(
        &mut self,
        ids: &mut FreshIds,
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
                let bits = terms.variable(ids.variable(Primitive::Int));
                let length = terms.and(bits, Value::Int(i32::MAX));
                let units = ids.function(Primitive::Char);
                let source = Source::String { length, units };
                self.drawn.push_front_mut(Drawn { guard, source, origin });
                self.sizes.push_front_mut(length);
                Ok(Array::unknown(units, length))
            }
        }
    }

    /// An array of any length. `None` if the length that was guessed is not worth a run.
    pub fn array(
        &mut self,
        ids: &mut FreshIds,
        terms: &Terms,
        element: Primitive,
        origin: DrawnAt,
    ) -> Result<Option<Array>, Fault> {
        if self.supply.is_symbolic() {
            let bits = terms.variable(ids.variable(Primitive::Int));
            let length = terms.and(bits, Value::Int(i32::MAX));
            let is_possible = terms.binary(BinaryOp::Le, length, Value::Int(LONGEST_ARRAY));
            let length = terms.ite(is_possible, length, Value::Int(0));
            let elements = ids.function(element);
            let source = Source::Array { length, elements };
            self.drawn.push_front_mut(Drawn { guard: Value::TRUE, source, origin });
            self.sizes.push_front_mut(length);
            return Ok(Some(Array::unknown(elements, length)));
        }
        let longest = if self.supply.is_guessed() { LONGEST_GUESSED_ARRAY } else { LONGEST_ARRAY };
        let length = self.primitive(ids, terms, Primitive::Int, Value::TRUE, origin)?.as_int();
        let Some(length) = length.filter(|it| (0..=longest).contains(it)) else { return Ok(None) };
        let elements =
            (0..length).map(|_| self.primitive(ids, terms, element, Value::TRUE, origin));
        Ok(Some(Array::of(Some(element), elements.collect::<Result<Vec<_>, _>>()?.into_iter())))
    }

    /// A concrete input of a primitive type, or else a string.
    fn supplied(
        &mut self,
        kind: Option<Primitive>,
        origin: DrawnAt,
    ) -> Result<Option<InputValue>, Fault> {
        self.count += 1;
        let seed = match &mut self.supply {
            Supply::Symbolic => return Ok(None),
            Supply::Script(script) => return script.pop().map(Some).ok_or_else(off_script),
            Supply::Guessed(source) => return source.draw(origin, kind).map(Some),
            Supply::Dice(seed) => seed,
        };
        let mut dice = fastrand::Rng::with_seed(*seed);
        let small = Value::Int(dice.i32(-4..12));
        *seed = dice.get_seed();
        Ok(Some(kind.map_or(InputValue::String(Vec::new()), |kind| {
            InputValue::Primitive(kind, UnaryOp::To(kind).apply(small).to_bits(kind).unwrap_or(0))
        })))
    }
}

/// A replay that gets here ends at once.
fn off_script() -> Fault {
    Fault::Gap(GapKind::NotReproduced, "the run asks for other inputs".into())
}
