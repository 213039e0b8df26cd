//! Random changes to the inputs of a run.

use fastrand::Rng;
use jbraid_machine::inputs::InputValue;
use jbraid_solver::moves;
use jbraid_term::{BinaryOp, Primitive, UnaryOp, Value};

use super::dictionary::Dictionary;
use super::inputs::{Cell, Stream, input};

const LONGEST_TEXT: usize = 1 << 12;

pub(super) struct Mutator<'m> {
    pub random: &'m mut Rng,
    pub dictionary: &'m Dictionary,
    /// The operands of the test that is to go the other way.
    pub operands: Option<[Value; 2]>,
    /// Another run, to borrow from.
    pub partner: &'m [Stream],
}

impl Mutator<'_> {
    pub fn mutated(&mut self, streams: &[Stream]) -> Vec<Stream> {
        let mut streams = streams.to_vec();
        for _ in 0..[1, 1, 1, 2, 2, 4][self.random.usize(0..6)] {
            if let Some(cell) = Cell::any(self.random, &streams) {
                self.change(&mut streams, cell);
            }
        }
        streams
    }

    fn change(&mut self, streams: &mut [Stream], cell: Cell) {
        let other = Cell::any(self.random, streams).filter(|it| it.stream != cell.stream);
        let other = other.map(|it| streams[it.stream].values[it.position].clone());
        let stream = &mut streams[cell.stream];
        let is_twin = |it: &&Stream| it.origin == stream.origin && it.kind == stream.kind;
        let has_many = stream.values.len() > 1;
        match (self.random.u32(0..16), &mut stream.values[cell.position]) {
            (0, _) => {
                let twin = self.partner.iter().find(is_twin);
                twin.into_iter().for_each(|twin| stream.values.clone_from(&twin.values));
            }
            (1..5, _) if has_many => rearrange(self.random, &mut stream.values),
            (5 | 6, _) if has_many => self.sweep(stream, cell.position),
            // Code often looks for one of its texts in another.
            (13 | 14, InputValue::String(units)) if let Some(InputValue::String(other)) = other => {
                if self.random.bool() {
                    units.clear();
                }
                units.extend(other);
                units.truncate(LONGEST_TEXT);
            }
            (7..13, InputValue::String(units)) => self.edit(units),
            _ => {
                let Some((kind, value)) = cell.get(streams) else { return };
                let value = self.number(streams, kind, value);
                cell.set(streams, value);
            }
        }
    }

    fn number(&mut self, streams: &[Stream], kind: Primitive, value: Value) -> Value {
        let cast = |value| UnaryOp::To(kind).apply(value);
        let operands = self.operands.filter(|it| it.iter().all(|operand| operand.rank().is_some()));
        match self.random.u32(0..16) {
            _ if kind == Primitive::Boolean => moves::near(self.random, kind, value),
            0 if let Some((_, other)) =
                Cell::any(self.random, streams).and_then(|cell| cell.get(streams)) =>
            {
                cast(other)
            }
            1 if let Some(operands) = operands => cast(operands[self.random.usize(0..2)]),
            // Right if the input is a summand of one operand.
            2 if let Some([left, right]) = operands => {
                let op = if self.random.bool() { BinaryOp::Add } else { BinaryOp::Sub };
                cast(op.apply(value, BinaryOp::Sub.apply(cast(left), cast(right))))
            }
            0..9 => moves::near(self.random, kind, value),
            _ => moves::fresh(self.random, kind, &self.dictionary.numbers),
        }
    }

    /// Gives a stretch of a stream one value, since a loop often fails by being pushed one way.
    fn sweep(&mut self, stream: &mut Stream, position: usize) {
        let value = match stream.kind.filter(|_| self.random.bool()) {
            Some(kind) => input(kind, moves::fresh(self.random, kind, &self.dictionary.numbers)),
            None => stream.values[position].clone(),
        };
        // The last value may be the one that ends the loop.
        let last = stream.values.len() - 1;
        let stretch = match self.random.u32(0..3) {
            0 => 0..last,
            1 => 0..last + 1,
            _ => position..self.random.usize(position..=last) + 1,
        };
        stream.values[stretch].fill(value);
    }

    fn edit(&mut self, units: &mut Vec<u16>) {
        let at = self.random.usize(0..=units.len());
        let word = self.random.choice(&self.dictionary.texts);
        match (self.random.u32(0..7), word) {
            (0, Some(word)) => *units = word.to_vec(),
            (1, Some(word)) => drop(units.splice(at..at, word.iter().copied())),
            (2 | 3, _) if !units.is_empty() => rearrange(self.random, units),
            // No single test leads to the long numerals at which a parser overflows.
            (4, _) => {
                let count = 1 << self.random.u32(0..5);
                units.splice(at..at, (0..count).map(|_| self.random.digit(10) as u16));
            }
            _ => {
                let unit = moves::fresh(self.random, Primitive::Char, &self.dictionary.numbers);
                units.insert(at, unit.as_int().unwrap_or_default() as u16);
            }
        }
        units.truncate(LONGEST_TEXT);
    }
}

/// Repeats or drops a stretch of a list that is not empty.
fn rearrange<T: Clone>(random: &mut Rng, items: &mut Vec<T>) {
    let start = if random.u32(0..4) == 0 { 0 } else { random.usize(0..items.len()) };
    let most = if random.bool() { items.len() - start } else { (items.len() - start).min(3) };
    let stretch = start..start + random.usize(1..=most);
    if random.u32(0..3) == 0 {
        items.drain(stretch);
    } else {
        let times = if stretch.len() <= 3 { 1 << random.u32(0..5) } else { 1 };
        let copies = std::iter::repeat_n(items[stretch].to_vec(), times).flatten();
        items.splice(start..start, copies);
    }
}
