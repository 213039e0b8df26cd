//! The inputs of one concrete run.
//!
//! Each place that draws has a stream of its own, so a change to one input does not shift the
//! others to other places.

use fastrand::Rng;
use jbraid_machine::fault::Fault;
use jbraid_machine::inputs::{DrawnAt, Guesser, InputValue};
use jbraid_solver::moves;
use jbraid_term::{Primitive, Value};

const MOST_DRAWS: usize = 1 << 18;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Stream {
    pub origin: DrawnAt,
    /// `None` for strings.
    pub kind: Option<Primitive>,
    pub values: Vec<InputValue>,
}

/// Hands out the values of streams, and makes up more where one runs dry.
#[derive(Clone)]
pub(super) struct Feed {
    streams: Vec<Stream>,
    /// How many values each stream has given.
    taken: Vec<usize>,
    /// The stream of each draw.
    order: Vec<u32>,
    /// Without dice, made-up values are zero.
    dice: Option<Rng>,
    /// One made-up value in so many is new. The rest repeat, as a long run of a loop often needs.
    monotony: u32,
    /// Whether only booleans are ever new. One number in a thousand would break an assumption.
    is_steady: bool,
    period: usize,
}

impl Feed {
    pub fn new(streams: Vec<Stream>, mut dice: Option<Rng>) -> Self {
        let (monotony, period) = match &mut dice {
            Some(dice) => (1 << (dice.u32(0..4) * dice.u32(0..4)), dice.usize(1..3)),
            None => (1, 1),
        };
        let is_steady = dice.as_mut().is_some_and(Rng::bool);
        Self {
            is_steady,
            taken: vec![0; streams.len()],
            streams,
            order: Vec::new(),
            dice,
            monotony,
            period,
        }
    }

    /// What was drawn, in order.
    pub fn drawn(&self) -> impl Iterator<Item = (DrawnAt, &InputValue)> {
        let mut taken = vec![0; self.streams.len()];
        self.order.iter().map(move |&index| {
            let (stream, taken) = (&self.streams[index as usize], &mut taken[index as usize]);
            *taken += 1;
            (stream.origin, &stream.values[*taken - 1])
        })
    }

    /// The streams without what was not drawn.
    pub fn into_streams(mut self) -> Vec<Stream> {
        self.streams.iter_mut().zip(self.taken).for_each(|(it, taken)| it.values.truncate(taken));
        self.streams.retain(|stream| !stream.values.is_empty());
        self.streams
    }
}

impl Guesser for Feed {
    fn draw(&mut self, origin: DrawnAt, kind: Option<Primitive>) -> Result<InputValue, Fault> {
        if self.order.len() == MOST_DRAWS {
            return Err(Fault::unsupported("such a number of inputs"));
        }
        let known = self.streams.iter().position(|it| it.origin == origin && it.kind == kind);
        let index = known.unwrap_or_else(|| {
            self.streams.push(Stream { origin, kind, values: Vec::new() });
            self.taken.push(0);
            self.streams.len() - 1
        });
        let (values, next) = (&mut self.streams[index].values, self.taken[index]);
        if next == values.len() {
            let repeats = (self.is_steady && kind != Some(Primitive::Boolean))
                || self.dice.as_mut().is_some_and(|it| it.u32(0..self.monotony) > 0);
            values.push(match (&mut self.dice, kind) {
                _ if repeats && next > 0 => values[next.saturating_sub(self.period)].clone(),
                (Some(dice), Some(kind)) => input(kind, moves::fresh(dice, kind, &[])),
                (None, Some(kind)) => InputValue::Primitive(kind, 0),
                (Some(dice), None) => InputValue::String(made_up_text(dice)),
                (None, None) => InputValue::String(Vec::new()),
            });
        }
        self.taken[index] += 1;
        self.order.push(index as u32);
        Ok(values[next].clone())
    }

    fn choose(&mut self, origin: DrawnAt, count: i32) -> Result<i32, Fault> {
        let known: usize = self.streams.iter().map(|it| it.values.len()).sum();
        self.draw(origin, Some(Primitive::Int))?;
        let is_made_up = self.streams.iter().map(|it| it.values.len()).sum::<usize>() > known;
        let stream = *self.order.last().expect("a value was drawn") as usize;
        let value = &mut self.streams[stream].values[self.taken[stream] - 1];
        let choice = match *value {
            InputValue::Primitive(_, bits) if bits < count as u64 && !is_made_up => bits as i32,
            _ => self.dice.as_mut().map_or(0, |it| it.i32(0..count)),
        };
        *value = input(Primitive::Int, Value::Int(choice));
        Ok(choice)
    }

    fn boxed_clone(&self) -> Box<dyn Guesser> {
        Box::new(self.clone())
    }
}

/// One of a few, so that a key which one call stores is often the one that the next looks up.
fn made_up_text(dice: &mut Rng) -> Vec<u16> {
    ["", "a", "a", "a", "b"][dice.usize(0..5)].encode_utf16().collect()
}

/// A number among the inputs: a primitive, or a unit of a string.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub stream: usize,
    pub position: usize,
    pub unit: usize,
}

impl Cell {
    pub fn get(self, streams: &[Stream]) -> Option<(Primitive, Value)> {
        Some(match streams.get(self.stream)?.values.get(self.position)? {
            InputValue::Primitive(kind, bits) => (*kind, Value::from_bits(*kind, *bits)),
            InputValue::String(units) => {
                (Primitive::Char, Value::Int((*units.get(self.unit)?).into()))
            }
        })
    }

    /// A copy of the streams, in which this cell holds the value.
    pub fn with(self, streams: &[Stream], value: Value) -> Vec<Stream> {
        let mut streams = streams.to_vec();
        self.set(&mut streams, value);
        streams
    }

    pub fn set(self, streams: &mut [Stream], value: Value) {
        match &mut streams[self.stream].values[self.position] {
            InputValue::Primitive(kind, bits) => *bits = value.to_bits(*kind).unwrap_or_default(),
            InputValue::String(units) => {
                units[self.unit] = value.as_int().unwrap_or_default() as u16
            }
        }
    }

    /// Each stream is as likely as any other. The cell may be in an empty string.
    pub fn any(random: &mut Rng, streams: &[Stream]) -> Option<Cell> {
        let stream = random.choice(0..streams.len())?;
        let position = random.choice(0..streams[stream].values.len())?;
        let unit = match &streams[stream].values[position] {
            InputValue::String(units) => random.choice(0..units.len()).unwrap_or(0),
            InputValue::Primitive(..) => 0,
        };
        Some(Cell { stream, position, unit })
    }
}

pub(super) fn input(kind: Primitive, value: Value) -> InputValue {
    InputValue::Primitive(kind, value.to_bits(kind).unwrap_or_default())
}
