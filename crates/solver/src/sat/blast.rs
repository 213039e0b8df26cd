//! From terms to words of gates.
//!
//! Under any values of the inputs, a term's word is what the term evaluates to when each variable
//! and application takes the value of its input bits. Nothing here makes applications congruent.

use jbraid_term::{BinaryOp, Node, Primitive, Range, Sort, Term, Terms, UnaryOp, Value};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::blasted::Blasted;
use super::float_casts::Rounding;
use super::float_format::{Format, with_sign, without_sign};
use super::gates::{Bit, Gates};
use super::order::Order;
use super::products::Division;
use super::words::{Word, constant, resize_signed, resize_unsigned, sign, signed_width};

pub struct Blaster<'t> {
    pub terms: &'t Terms,
    pub gates: Gates,
    pub order: Order,
    blasted: Blasted<'t>,
    /// The free bits of each variable and application, as wide as its kind.
    inputs: FxHashMap<Term, Word>,
    divisions: FxHashMap<(Value, Value), Division>,
}

/// A product or quotient with a narrower operand is too cheap to defer.
const DEFERRED_WIDTH: usize = 10;
const MAX_SUMMANDS: usize = 4;

impl<'t> Blaster<'t> {
    pub fn new(terms: &'t Terms) -> Self {
        Blaster {
            terms,
            gates: Gates::default(),
            order: Order::default(),
            blasted: Blasted::new(terms),
            inputs: FxHashMap::default(),
            divisions: FxHashMap::default(),
        }
    }

    /// Memory in use, in units of one gate.
    pub fn size(&self) -> usize {
        self.gates.len() + self.order.size() + 4 * self.blasted.words.len()
    }

    pub fn has(&self, term: Term) -> bool {
        self.blasted.words.contains_key(&term)
    }

    /// Blasts a term whose operands have been blasted.
    pub fn add(&mut self, term: Term) {
        let node = self.terms.node(term);
        self.order.note(self.terms, term, node);
        let word = match node {
            Node::Variable(variable) => self.unknown(term, variable.kind),
            Node::Apply(function, ..) => self.unknown(term, function.result),
            Node::Unary(op, operand) => self.unary(op, operand),
            Node::Binary(op, left, right) => self.binary(term, op, left, right),
            Node::Ite(condition, then, otherwise) => {
                let width = self.needed_width(term);
                let (then, otherwise) = (self.word(then), self.word(otherwise));
                self.gates.choose(self.bit(condition), &then[..width], &otherwise[..width])
            }
        };
        let word = self.narrowed(term, &word);
        self.blasted.words.insert(term, word);
    }

    pub fn word(&self, value: Value) -> Word {
        self.blasted.word(value)
    }

    pub fn bit(&self, condition: Value) -> Bit {
        self.blasted.bit(condition)
    }

    pub fn inputs(&self, unknown: Term) -> &[Bit] {
        &self.inputs[&unknown]
    }

    /// Whether two words are equal. Common summands cancel first, and constants combine:
    /// `base + i + 1 == base + 3` is `i == 2`.
    pub fn same_bits(&mut self, left: Value, right: Value) -> Bit {
        let (left, right) = if left.is_concrete() { (right, left) } else { (left, right) };
        let (mut ours, mut theirs) = (self.summands(left), self.summands(right));
        let count = ours.len();
        ours.retain(|summand| {
            let twin = theirs.iter().position(|other| other == summand);
            twin.map(|place| theirs.remove(place)).is_none()
        });
        if let Some(place) = ours.iter().position(|summand| summand.as_integer().is_some())
            && let Some(other) = theirs.iter_mut().find(|summand| summand.is_concrete())
        {
            *other = BinaryOp::Sub.apply(*other, ours.remove(place));
        }
        let zero = constant(0, self.terms.sort(left).width() as usize);
        let [left, right] = if ours.len() == count {
            [self.word(left), self.word(right)]
        } else {
            [ours, theirs].map(|summands| {
                summands
                    .into_iter()
                    .fold(zero.clone(), |sum, next| self.gates.add(&sum, &self.word(next)))
            })
        };
        self.gates.equal(&left, &right)
    }

    /// A few values that add up to this one. [`Blaster::same_bits`] may read their words.
    pub fn summands(&self, value: Value) -> SmallVec<[Value; MAX_SUMMANDS]> {
        let mut summands: SmallVec<[Value; MAX_SUMMANDS]> = smallvec![value];
        let mut place = 0;
        while self.terms.sort(value).is_integer()
            && place < summands.len()
            && summands.len() < MAX_SUMMANDS
        {
            match summands[place].as_term().map(|term| self.terms.node(term)) {
                Some(Node::Binary(BinaryOp::Add, a, b)) => {
                    summands[place] = a;
                    summands.push(b);
                }
                _ => place += 1,
            }
        }
        summands
    }

    /// How many low bits determine the rest.
    fn needed_width(&self, term: Term) -> usize {
        let value = Value::Term(term);
        let sort = self.terms.sort(value);
        if !sort.is_integer() {
            return sort.width() as usize;
        }
        let Range { min, max } = self.terms.range(value);
        let digits = |bound: i64| 64 - (bound ^ (bound >> 63)).leading_zeros() as usize;
        (digits(min).max(digits(max)) + usize::from(min < 0)).max(1)
    }

    /// The whole word from its needed bits, with constants for the bits that are known.
    fn narrowed(&self, term: Term, word: &[Bit]) -> Word {
        let value = Value::Term(term);
        let sort = self.terms.sort(value);
        if !sort.is_integer() {
            return word.to_vec();
        }
        let extend = if self.terms.range(value).min < 0 { resize_signed } else { resize_unsigned };
        let mut word = extend(&word[..self.needed_width(term)], sort.width() as usize);
        let known = self.terms.known_bits(value);
        for (place, bit) in word.iter_mut().enumerate() {
            if (known.zeros | known.ones) >> place & 1 == 1 {
                *bit = Bit::from(known.ones >> place & 1 == 1);
            }
        }
        word
    }

    fn unknown(&mut self, term: Term, kind: Primitive) -> Word {
        let inputs: Word = (0..kind.width()).map(|_| self.gates.input()).collect();
        let word = if kind.sort().is_floating() {
            self.gates.canonical_float(&inputs)
        } else {
            cast_integer(&inputs, kind)
        };
        self.inputs.insert(term, inputs);
        word
    }

    fn unary(&mut self, op: UnaryOp, operand: Value) -> Word {
        let floating = self.terms.sort(operand).is_floating();
        let word = self.word(operand);
        let gates = &mut self.gates;
        match op {
            UnaryOp::Not => vec![!word[0]],
            UnaryOp::Neg if floating => gates.float_negate(&word),
            UnaryOp::Neg => gates.negate_if(Bit::TRUE, &word),
            UnaryOp::To(kind) => self.cast(word, floating, kind),
            UnaryOp::ToBits => word,
            UnaryOp::FromBits => gates.canonical_float(&word),
            UnaryOp::Abs => with_sign(without_sign(&word), Bit::FALSE),
            UnaryOp::Sqrt => {
                let root = gates.float_square_root(&word);
                self.defer(&root)
            }
            UnaryOp::Floor => gates.float_to_whole(&word, Rounding::Down),
            UnaryOp::Ceil => gates.float_to_whole(&word, Rounding::Up),
            UnaryOp::Rint => gates.float_to_whole(&word, Rounding::NearestEven),
        }
    }

    fn cast(&mut self, word: Word, from_floating: bool, kind: Primitive) -> Word {
        let width = kind.sort().width() as usize;
        let format = if kind == Primitive::Float { Format::FLOAT } else { Format::DOUBLE };
        match (from_floating, kind.sort().is_floating()) {
            (false, false) => cast_integer(&word, kind),
            (false, true) => self.gates.integer_to_float(&word, format),
            (true, false) => cast_integer(&self.gates.float_to_integer(&word, width), kind),
            (true, true) if word.len() == width => word,
            (true, true) => self.gates.float_to_float(&word, format),
        }
    }

    fn binary(&mut self, term: Term, op: BinaryOp, left: Value, right: Value) -> Word {
        let sort = self.terms.sort(left);
        if sort.is_floating() {
            return self.float_binary(op, &self.word(left), &self.word(right));
        }
        if let Some(bit) = self.order.compare(&mut self.gates, &self.blasted, term, op, left, right)
        {
            return vec![bit];
        }
        let width = self.needed_width(term);
        let (a, b) = (self.word(left), self.word(right));
        let count = &b[..if sort == Sort::Long { 6 } else { 5.min(b.len()) }];
        let gates = &mut self.gates;
        match op {
            BinaryOp::Add => gates.add(&a[..width], &b[..width]),
            BinaryOp::Sub => gates.subtract(&a[..width], &b[..width]),
            BinaryOp::Mul => self.multiply(&a[..width], &b[..width]),
            BinaryOp::Div => self.divide(left, right).quotient,
            BinaryOp::Rem => self.divide(left, right).remainder,
            BinaryOp::And => gates.bitwise(&a, &b, Gates::and),
            BinaryOp::Or => gates.bitwise(&a, &b, Gates::or),
            BinaryOp::Xor => gates.bitwise(&a, &b, Gates::xor),
            BinaryOp::Shl => gates.shift_left(&a[..width], count),
            BinaryOp::Shr => gates.shift_right(&a, count, sign(&a)),
            BinaryOp::Ushr => gates.shift_right(&a, count, Bit::FALSE),
            BinaryOp::Eq => vec![self.same_bits(left, right)],
            BinaryOp::Lt => vec![gates.less_signed(&a, &b)],
            BinaryOp::Le => vec![!gates.less_signed(&b, &a)],
            BinaryOp::Below => vec![gates.less_unsigned(&a, &b)],
            _ => unreachable!("`{}` does not occur in a term", op.name()),
        }
    }

    fn float_binary(&mut self, op: BinaryOp, a: &[Bit], b: &[Bit]) -> Word {
        let gates = &mut self.gates;
        let expensive = match op {
            BinaryOp::Eq => return vec![gates.float_equal(a, b)],
            BinaryOp::Lt => return vec![gates.float_less(a, b)],
            BinaryOp::Le => return vec![gates.float_at_most(a, b)],
            BinaryOp::Add => gates.float_add(a, b),
            BinaryOp::Sub => gates.float_add(a, &with_sign(without_sign(b), !sign(b))),
            BinaryOp::Mul => gates.float_multiply(a, b),
            BinaryOp::Div => gates.float_divide(a, b),
            BinaryOp::Rem => gates.float_remainder(a, b),
            _ => unreachable!("`{}` does not occur in a term on floats", op.name()),
        };
        self.defer(&expensive)
    }

    fn multiply(&mut self, a: &[Bit], b: &[Bit]) -> Word {
        let product = self.gates.multiply(a, b);
        if is_wide(a) && is_wide(b) { self.defer(&product) } else { product }
    }

    fn divide(&mut self, dividend: Value, divisor: Value) -> Division {
        if let Some(division) = self.divisions.get(&(dividend, divisor)) {
            return division.clone();
        }
        let (a, b) = (self.word(dividend), self.word(divisor));
        let mut division = self.gates.divide_signed(&a, &b);
        if is_wide(&a) && is_wide(&b) {
            division.quotient = self.defer(&division.quotient);
            division.remainder = self.defer(&division.remainder);
        }
        self.divisions.insert((dividend, divisor), division.clone());
        division
    }

    fn defer(&mut self, word: &[Bit]) -> Word {
        word.iter().map(|&bit| self.gates.deferred(bit)).collect()
    }
}

fn is_wide(word: &[Bit]) -> bool {
    let unknown = word[..signed_width(word)].iter().filter(|bit| bit.constant().is_none());
    unknown.count() >= DEFERRED_WIDTH
}

fn cast_integer(word: &[Bit], kind: Primitive) -> Word {
    let kept = resize_signed(word, kind.width() as usize);
    let extend = if kind.is_signed() { resize_signed } else { resize_unsigned };
    extend(&kept, kind.sort().width() as usize)
}
