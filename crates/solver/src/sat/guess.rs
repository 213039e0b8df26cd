//! Changes to an assignment that are worth simulating.
//!
//! The first rounds change the goal's unknowns to plain values, which make the most readable
//! models. Later rounds change more, and more wildly. The sequence depends on the query alone.

use fastrand::Rng;
use jbraid_term::{BinaryOp, UnaryOp, Value};

use super::query::{Query, bits_of};

/// New bits for the unknown at a place in [`Query::unknowns`].
#[derive(Clone, Copy)]
pub struct Change {
    pub unknown: usize,
    pub bits: u64,
}

pub struct Guesser<'q> {
    query: &'q Query,
    random: Rng,
}

const PLAIN_ROUNDS: usize = 2;
/// Cast to integers, the infinities are the extremes of those too.
const EXTREMES: [f64; 6] = [f64::INFINITY, f64::NEG_INFINITY, f64::NAN, 0.0, -0.0, 0.5];

impl<'q> Guesser<'q> {
    pub fn new(query: &'q Query) -> Self {
        Guesser { query, random: Rng::with_seed(0) }
    }

    /// Emits the changes of one guess.
    pub fn guess(&mut self, round: usize, position: &[u64], mut emit: impl FnMut(Change)) {
        let count = match self.random.u8(..16) {
            _ if round == 0 => 1,
            0..9 => 1,
            9..13 => 2,
            13..15 => 3,
            _ => position.len().min(32),
        };
        for change in 0..count.min(position.len()) {
            let near_goal = change == 0 && (round == 0 || self.random.bool());
            let favored = if near_goal { self.query.goal_unknowns } else { 0 };
            let unknown = self.place(favored, position.len());
            emit(Change { unknown, bits: self.bits(unknown, position, round >= PLAIN_ROUNDS) });
        }
    }

    fn bits(&mut self, place: usize, position: &[u64], wild: bool) -> u64 {
        let unknown = &self.query.unknowns[place];
        let kind = unknown.kind;
        let number = match self.random.u8(..if wild { 16 } else { 10 }) {
            0..3 if !unknown.partners.is_empty() => {
                unknown.partners[self.random.usize(..unknown.partners.len())]
            }
            0 | 3 => self.constant(),
            4 => Value::from_bits(kind, position[place]),
            1 | 5 | 6 => self.current(position),
            2 | 7 | 8 => {
                let other =
                    if self.random.bool() { self.constant() } else { self.current(position) };
                let op = if self.random.bool() { BinaryOp::Add } else { BinaryOp::Sub };
                let cast = |number| UnaryOp::To(kind).apply(number);
                op.apply(cast(self.current(position)), cast(other))
            }
            9 => return bits_of(Value::Int(self.random.i32(-4..12)), kind),
            10 => Value::double(EXTREMES[self.random.usize(..EXTREMES.len())]),
            11 => Value::Long(self.random.i64(..) >> self.random.u32(..64)),
            12 => return self.random.u64(..),
            _ => {
                let step = 1 << self.random.u32(..kind.width());
                return position[place].wrapping_add_signed(if self.random.bool() {
                    step
                } else {
                    step.wrapping_neg()
                });
            }
        };
        bits_of(number, kind).wrapping_add_signed([-1, 0, 0, 1][self.random.usize(..4)])
    }

    fn constant(&mut self) -> Value {
        let constants = &self.query.constants;
        if constants.is_empty() {
            return Value::Int(self.random.i32(-128..256));
        }
        let favored = if self.random.bool() { self.query.goal_constants } else { 0 };
        constants[self.place(favored, constants.len())]
    }

    /// The value of some unknown.
    fn current(&mut self, position: &[u64]) -> Value {
        let place = self.random.usize(..position.len());
        Value::from_bits(self.query.unknowns[place].kind, position[place])
    }

    /// A place among the first `favored`, or among all if there are none of those.
    fn place(&mut self, favored: usize, all: usize) -> usize {
        self.random.usize(..if favored == 0 { all } else { favored })
    }
}
