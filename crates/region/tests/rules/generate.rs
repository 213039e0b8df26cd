//! Random programs, as the IR's bodies.
//!
//! Each method is read off a tape of bytes, on which zero is the simplest choice, so that a failing
//! case shrinks. All programs end: a loop counts to a small bound, and a call goes to a later method
//! or uses up some of the `DEPTH` parameter.

mod control;
mod expression;
mod graph;

use jbraid_classes::MethodId;
use jbraid_ir::{Body, Check, Op, Reg};
use jbraid_term::{BinaryOp, Value};

pub use self::graph::Mark;
use self::graph::{Graph, Label};
use crate::jdk::any_body;
use crate::world::{Class, FORWARDED, Field, Link, METHODS, Native};

/// A kind of statement. A profile lists those that it wants more of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Assign,
    Print,
    If,
    Move,
    Field,
    Alias,
    Static,
    Array,
    Allocate,
    Cast,
    Call,
    Visit,
    Native,
    Switch,
    Loop,
    Break,
    Return,
    Try,
    Throw,
}

const KINDS: [Kind; 22] = {
    use Kind::*;
    [
        Assign, Print, If, If, If, Move, Field, Alias, Static, Array, Allocate, Cast, Call, Visit,
        Native, Switch, Loop, Break, Return, Try, Throw, Assign,
    ]
};

// The variables. Each method has the first seven as its parameters.
const NODES: [usize; 2] = [0, 1];
const INTS: [usize; 3] = [2, 3, 7];
const NUMBERS: usize = 4;
const ARRAY_OF_NODES: usize = 5;
const DEPTH: usize = 6;
const ANYTHING: usize = 8;
const THROWABLE: usize = 9;
const COUNTERS: [usize; 3] = [10, 11, 12];

const ZERO: Value = Value::Int(0);
const PARAMETERS: [Value; 7] =
    [Value::NULL, Value::NULL, ZERO, ZERO, Value::NULL, Value::NULL, ZERO];
const CONSTANTS: [i32; 9] = [0, 1, 2, 3, -1, 5, 70, 200, i32::MAX];
const NULL: Reg = Reg((PARAMETERS.len() + CONSTANTS.len()) as u32);

pub fn generate(method: MethodId, tape: &[u8], profile: &[Kind]) -> (Body, Vec<Mark>) {
    let registers = PARAMETERS.into_iter().chain(CONSTANTS.map(Value::Int)).chain([Value::NULL]);
    let parameters = (0..PARAMETERS.len() as u32).map(Reg);
    let locals = [constant(1), NULL, NULL].into_iter().chain(COUNTERS.map(|_| constant(0)));
    let wanted = profile.iter().chain(&[Kind::If]).cycle().take(KINDS.len());
    let mut generator = Generator {
        graph: Graph::new(registers.collect(), parameters.chain(locals).collect()),
        tape: tape.iter(),
        kinds: KINDS.iter().chain(wanted.filter(|_| !profile.is_empty())).copied().collect(),
        method,
        budget: if method.0 == 0 { 18 } else { 9 },
        nesting: 0,
        loops: Vec::new(),
    };
    generator.method_body();
    let (registers, blocks, loops, marks) = generator.graph.finish();
    let mut body = any_body();
    (body.method, body.registers, body.blocks, body.loops) = (method, registers, blocks, loops);
    body.parameter_count = PARAMETERS.len() as u32;
    (body, marks)
}

/// The zero of what a method returns.
fn result_of(method: MethodId) -> Option<Value> {
    match method.0 {
        1 => None,
        2 => Some(Value::NULL),
        _ => Some(ZERO),
    }
}

fn constant(value: i32) -> Reg {
    Reg((PARAMETERS.len() + CONSTANTS.iter().position(|it| *it == value).unwrap()) as u32)
}

struct Generator<'t> {
    graph: Graph,
    tape: std::slice::Iter<'t, u8>,
    kinds: Vec<Kind>,
    method: MethodId,
    /// How many more statements the method may have.
    budget: u32,
    nesting: u32,
    loops: Vec<OpenLoop>,
}

struct OpenLoop {
    breaks: Label,
    continues: Label,
    /// A variable that the loop leaves alone, and so has no φ for.
    fixed: usize,
}

impl Generator<'_> {
    /// Most entries start with a branch past all their code, which makes that one large region.
    fn method_body(&mut self) {
        let mut skipped = Label::new();
        if self.method.0 == 0 && self.below(3) > 0 {
            let (key, rest) = (self.graph.get(INTS[1]), self.pick(&[2, 3]));
            let taken;
            (taken, skipped) = self.compare(BinaryOp::Ne, key, constant(rest));
            self.graph.place(taken);
        }
        while self.budget > 0 && self.graph.is_reachable() && self.tape.len() > 0 {
            self.statement();
        }
        self.graph.place(skipped);
        if self.graph.is_reachable() {
            self.give();
        }
    }

    fn statement(&mut self) {
        self.budget = self.budget.saturating_sub(1);
        let choice = self.below(self.kinds.len());
        let can_nest = self.nesting < 4 && self.budget > 0;
        match self.kinds[choice] {
            Kind::Print => {
                let variable = self.below(COUNTERS[0]);
                self.print(&[variable]);
            }
            Kind::Move => {
                let node = self.node();
                self.assign_any(&NODES, node);
            }
            Kind::Field => self.write_field(),
            Kind::Alias => self.alias(),
            Kind::Static => {
                let (field, value) = match self.below(2) {
                    0 => (Field::Count, self.int()),
                    _ => (Field::Root, self.node()),
                };
                self.graph.add(Op::PutStatic { link: Link::Field(field).id(), value });
            }
            Kind::Array => self.use_array(),
            Kind::Allocate => self.allocate(),
            Kind::Cast => self.cast(),
            Kind::Call => {
                let callee = MethodId(self.below(METHODS as usize) as u32);
                self.call(Link::Method(callee), callee);
            }
            Kind::Visit => self.call(Link::Visit, Class::Node.visitor()),
            Kind::Native => self.native(),
            Kind::If if can_nest => self.branch(),
            Kind::Switch if can_nest => self.switch(),
            Kind::Loop if can_nest && self.loops.len() < COUNTERS.len() => self.repeat(),
            Kind::Try if can_nest => self.attempt(),
            Kind::Break if !self.loops.is_empty() => self.sometimes(Self::leave_round),
            Kind::Return => self.sometimes(Self::give),
            Kind::Throw => self.sometimes(Self::throw),
            _ => {
                let value = self.int();
                self.assign_any(&INTS, value);
            }
        }
    }

    fn write_field(&mut self) {
        let object = self.node();
        let (field, value) = match self.pick(&[Field::X, Field::Y, Field::Next]) {
            Field::Next => (Field::Next, self.node()),
            field => (field, self.int()),
        };
        self.put_field(object, field, value);
    }

    /// `a.next.x = e; y = b.x`, or the reverse: the paper's case study where the two are one cell.
    fn alias(&mut self) {
        let (near, far) = (self.variable(&NODES), self.variable(&NODES));
        let mut objects = [self.get_field(far, Field::Next), near];
        objects.rotate_left(self.below(2));
        let value = self.int();
        self.put_field(objects[0], Field::X, value);
        let read = self.get_field(objects[1], Field::X);
        self.assign_any(&INTS, read);
    }

    fn use_array(&mut self) {
        let variable = self.pick(&[NUMBERS, NUMBERS, ARRAY_OF_NODES]);
        let (array, index) = (self.graph.get(variable), self.index());
        if self.below(3) == 0 {
            let zero = PARAMETERS[if variable == NUMBERS { INTS[0] } else { NODES[0] }];
            let element = self.load(array, index, zero);
            return self.assign_any(if variable == NUMBERS { &INTS } else { &NODES }, element);
        }
        let value = if variable == NUMBERS { self.int() } else { self.node() };
        self.check_bounds(array, index);
        if variable == ARRAY_OF_NODES {
            self.graph.add(Op::Check(Check::Store { array, value }));
        }
        self.graph.add(Op::ArrayStore { array, index, value });
    }

    fn allocate(&mut self) {
        use Class::*;
        let class = self.pick(&[Node, Left, Right, Ints, Bytes, Nodes, Lefts]);
        let link = Link::Class(class).id();
        if !class.is_array() {
            let node = self.graph.define(Value::NULL, |target| Op::New { target, link });
            let next = self.variable(&NODES);
            self.put_field(node, Field::Next, next);
            return self.assign_any(&NODES, node);
        }
        let (size, bound) = (self.int(), self.pick(&[5, 5, 70]));
        let mut length = self.binary(BinaryOp::Rem, size, constant(bound));
        if self.below(3) > 0 {
            length = self.binary(BinaryOp::Add, length, constant(2));
        }
        self.graph.add(Op::Check(Check::NonNegative(length)));
        let lengths = [length].into();
        let array = self.graph.define(Value::NULL, |target| Op::NewArray { target, link, lengths });
        self.assign(if class.primitive().is_some() { NUMBERS } else { ARRAY_OF_NODES }, array);
    }

    /// Makes references whose cases have classes that the later accesses do not fit.
    fn cast(&mut self) {
        let class = self.pick(&[Class::Left, Class::Right, Class::Node, Class::Ints, Class::Nodes]);
        let source = self.pick(&[NODES[0], NODES[1], NUMBERS, ARRAY_OF_NODES, THROWABLE]);
        self.sometimes(|this| {
            let value = this.graph.get(source);
            this.assign(ANYTHING, value);
        });
        let object = self.variable(&[ANYTHING, NODES[0], ANYTHING]);
        let link = Link::Class(class).id();
        let mut skipped = Label::new();
        if self.below(3) > 0 {
            let fits = self.graph.define(ZERO, |target| Op::InstanceOf { target, object, link });
            let passed;
            (passed, skipped) = self.compare(BinaryOp::Ne, fits, constant(0));
            self.graph.place(passed);
        }
        self.graph.add(Op::Check(Check::Cast { object, link }));
        match class {
            Class::Left | Class::Right => {
                let field = if class == Class::Left { Field::Weight } else { Field::Twin };
                let variables: &[_] = if class == Class::Left { &INTS } else { &NODES };
                let (old, new) = (self.get_field(object, field), self.variable(variables));
                self.put_field(object, field, new);
                self.assign_any(variables, old);
            }
            Class::Node => self.assign_any(&NODES, object),
            Class::Ints => self.assign(NUMBERS, object),
            _ => self.assign(ARRAY_OF_NODES, object),
        }
        self.graph.place(skipped);
    }

    /// `first` is the earliest method that the call may run.
    fn call(&mut self, link: Link, first: MethodId) {
        let (mut depth, mut skipped) = (self.graph.get(DEPTH), Label::new());
        if first <= self.method {
            let deeper;
            (deeper, skipped) = self.compare(BinaryOp::Gt, depth, constant(0));
            self.graph.place(deeper);
            depth = self.binary(BinaryOp::Sub, depth, constant(1));
        }
        let (nodes, ints) =
            ([self.node(), self.variable(&NODES)], [self.int(), self.variable(&INTS)]);
        let arrays = [self.graph.get(NUMBERS), self.graph.get(ARRAY_OF_NODES)];
        let arguments = [&nodes[..], &ints, &arrays, &[depth]].concat();
        // A read on each side of the call, of a cell that the callee may write.
        let watched = (self.below(3) == 1).then(|| self.get_field(nodes[0], Field::X));
        if link == Link::Visit {
            self.graph.add(Op::Check(Check::NonNull(nodes[0])));
        }
        let zero = result_of(first).filter(|_| self.below(8) < 7);
        if let Some(result) = self.invoke(link, zero, &arguments) {
            self.assign_any(if zero == Some(ZERO) { &INTS } else { &NODES }, result);
        }
        if let Some(before) = watched {
            let after = self.get_field(nodes[0], Field::X);
            self.invoke(Link::Method(Native::Print.method()), None, &[before, after]);
        }
        self.graph.place(skipped);
    }

    fn native(&mut self) {
        use Native::*;
        let native = self.pick(&[Input, Input, Input, Exchange, Exchange, Forward, Assume, Halt]);
        let link = Link::Method(native.method());
        match native {
            Forward => self.call(link, FORWARDED),
            Halt => self.sometimes(|this| _ = this.invoke(link, None, &[])),
            Assume => {
                let arguments = [self.int(), self.literal()];
                self.invoke(link, None, &arguments);
            }
            _ => {
                let argument = self.variable(&[INTS[2], INTS[2], INTS[0]]);
                let result = self.invoke(link, Some(ZERO), &[argument]).unwrap();
                self.assign_any(&INTS, result);
            }
        }
    }

    fn print(&mut self, variables: &[usize]) {
        let values: Vec<_> = variables.iter().map(|it| self.graph.get(*it)).collect();
        self.invoke(Link::Method(Native::Print.method()), None, &values);
    }

    fn invoke(&mut self, link: Link, zero: Option<Value>, arguments: &[Reg]) -> Option<Reg> {
        let op = |target| Op::Invoke { target, link: link.id(), arguments: arguments.into() };
        let Some(zero) = zero else {
            self.graph.add(op(None));
            return None;
        };
        Some(self.graph.define(zero, |target| op(Some(target))))
    }

    fn assign_any(&mut self, variables: &[usize], value: Reg) {
        let variable = self.pick(variables);
        self.assign(variable, value);
    }

    fn assign(&mut self, variable: usize, value: Reg) {
        if self.loops.iter().all(|it| it.fixed != variable) {
            self.graph.get(variable);
            self.graph.variables[variable] = value;
        }
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    fn below(&mut self, bound: usize) -> usize {
        self.tape.next().map_or(0, |byte| *byte as usize % bound)
    }
}
