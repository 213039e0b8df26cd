//! Makes failing inputs few, small and plain.

use jbraid_machine::inputs::InputValue;
use jbraid_solver::moves::{self, Trial};
use jbraid_term::{Primitive, Value};

use super::Fuzzer;
use super::inputs::{Cell, Feed, Stream};
use super::run::Run;

/// Looks only help the reader, so they get little fuel.
const LEAST_FUEL: u64 = 3_000_000;
const MOST_FUEL: u64 = 60_000_000;
const RUNS: u64 = 60;
const PASSES: usize = 2;

struct Simplifier<'s, 'a, 'p> {
    fuzzer: &'s mut Fuzzer<'a, 'p>,
    /// The simplest failing run so far, and its inputs.
    run: Run,
    streams: Vec<Stream>,
    ends_at: u64,
}

impl Fuzzer<'_, '_> {
    /// A run that wins the same prize, on inputs that no JVM has refused.
    pub(super) fn simplify(&mut self, run: Run) -> Run {
        let ends_at = self.pace.spent + (RUNS * run.cost).clamp(LEAST_FUEL, MOST_FUEL);
        let streams = run.feed.clone().into_streams();
        let mut simplifier = Simplifier { fuzzer: self, run, streams, ends_at };
        for _ in 0..PASSES {
            let before = simplifier.streams.clone();
            for stream in 0..before.len() {
                simplifier.shorten(|streams| Some(&mut streams.get_mut(stream)?.values));
            }
            for stream in 0..simplifier.streams.len() {
                simplifier.simplify_stream(stream);
            }
            if simplifier.streams == before {
                break;
            }
        }
        simplifier.run
    }
}

impl Simplifier<'_, '_, '_> {
    fn simplify_stream(&mut self, stream: usize) {
        for position in 0.. {
            let value = self.streams.get(stream).and_then(|it| it.values.get(position));
            let Some(value) = value.filter(|_| !self.is_over()) else { return };
            let cells = match value {
                InputValue::Primitive(..) => 1,
                InputValue::String(units) => units.len(),
            };
            self.shorten(|streams| match streams.get_mut(stream)?.values.get_mut(position)? {
                InputValue::String(units) => Some(units),
                InputValue::Primitive(..) => None,
            });
            (0..cells).for_each(|unit| self.simplify_cell(Cell { stream, position, unit }));
        }
    }

    /// Drops ever smaller stretches of a list.
    fn shorten<T>(&mut self, list: impl Fn(&mut [Stream]) -> Option<&mut Vec<T>>) {
        let length = |streams: &mut [Stream]| list(streams).map_or(0, |it| it.len());
        let (mut stretch, mut start) = (length(&mut self.streams), 0);
        while stretch > 0 && !self.is_over() {
            let before = length(&mut self.streams);
            if start + stretch > before {
                (stretch, start) = (stretch / 2, 0);
                continue;
            }
            let mut streams = self.streams.clone();
            list(&mut streams).into_iter().for_each(|it| drop(it.drain(start..start + stretch)));
            // A stream that runs dry is filled up again with zeros.
            if !self.attempt(streams) || length(&mut self.streams) >= before {
                start += stretch;
            }
        }
    }

    fn simplify_cell(&mut self, cell: Cell) {
        let Some((kind, mut value)) = cell.get(&self.streams) else { return };
        let is_plain =
            moves::plainer(kind, value).into_iter().any(|it| self.attempt_value(cell, it));
        if !kind.sort().is_integer() || kind == Primitive::Char {
            return;
        }
        if is_plain {
            value = cell.get(&self.streams).map_or(value, |(_, value)| value);
        }
        let size = |value: Value| value.rank().map_or(0, i64::unsigned_abs);
        let mut least = size(value);
        moves::slide(kind, value, |value| match size(value) < least {
            _ if self.is_over() => Trial::Last,
            true if self.attempt_value(cell, value) => {
                least = size(value);
                Trial::Better
            }
            _ => Trial::Worse,
        });
    }

    fn attempt_value(&mut self, cell: Cell, value: Value) -> bool {
        let fits = cell.get(&self.streams).is_some_and(|(kind, _)| value.fits(kind));
        fits && self.attempt(cell.with(&self.streams, value))
    }

    /// Keeps the inputs if they fail alike.
    fn attempt(&mut self, streams: Vec<Stream>) -> bool {
        if self.is_over() {
            return false;
        }
        let prize = |run: &Run| run.find.as_ref().map(|it| it.prize);
        let run = self.fuzzer.run(Feed::new(streams, None), 2 * self.run.cost);
        let Some(run) = run.filter(|it| prize(it) == prize(&self.run)) else {
            return false;
        };
        let streams = run.feed.clone().into_streams();
        let is_kept = !self.fuzzer.refused.contains(&streams);
        if is_kept {
            (self.run, self.streams) = (run, streams);
        }
        is_kept
    }

    fn is_over(&self) -> bool {
        self.fuzzer.pace.spent > self.ends_at || self.fuzzer.stepper.monitor.is_stopped()
    }
}
