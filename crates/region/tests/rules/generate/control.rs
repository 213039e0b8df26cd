//! The statements that jump.

use jbraid_ir::{Check, End, Op, Reg};
use jbraid_term::{BinaryOp, Value};

use super::*;
use crate::census::Feature;

impl Generator<'_> {
    pub(super) fn branch(&mut self) {
        let (then, otherwise) = self.condition(0);
        let after = self.arm(then, Self::statements);
        match self.below(2) {
            0 => self.graph.place(otherwise),
            _ => {
                let end = self.arm(otherwise, Self::statements);
                self.graph.place(end);
            }
        }
        self.graph.place(after);
    }

    /// `if (condition) body`
    pub(super) fn sometimes(&mut self, body: impl FnOnce(&mut Self)) {
        let (then, otherwise) = match self.nesting > 0 && self.below(2) == 0 {
            true => (self.graph.leave(), Label::new()),
            false => self.condition(1),
        };
        let after = self.arm(then, body);
        self.graph.place([after, otherwise].concat());
    }

    pub(super) fn switch(&mut self) {
        let (key, arms) = (self.int(), 1 + self.below(3));
        let keys = [i32::MIN, -1, 0, 1, 2, 3, 5, i32::MAX];
        let cases = keys.map(|key| (key, self.below(arms + 2) as u32));
        let cases = cases.into_iter().filter(|case| case.1 as usize <= arms).collect();
        let end = |edges: Vec<_>| End::Switch { key, cases, edges: edges.into() };
        let (mut after, mut falling) = (Label::new(), Label::new());
        for label in self.graph.fork(arms + 1, end).into_iter().rev() {
            self.graph.mark(&label, Feature::Switch);
            falling = self.arm([falling, label].concat(), Self::statements);
            if self.below(3) < 2 {
                after.append(&mut falling);
            }
        }
        self.graph.place([after, falling].concat());
    }

    pub(super) fn repeat(&mut self) {
        let counter = COUNTERS[self.loops.len()];
        let mut bound = self.atom();
        bound = self.binary(BinaryOp::And, bound, constant(3));
        self.assign(counter, constant(0));
        let fixed = self.below(COUNTERS[0]);
        let assigned: Vec<_> = (0..=counter).filter(|it| ![fixed, DEPTH].contains(it)).collect();
        let header = self.graph.begin_loop(&assigned);
        let round = self.graph.get(counter);
        let next = self.binary(BinaryOp::Add, round, constant(1));
        self.assign(counter, next);
        let (body, breaks) = self.compare(BinaryOp::Lt, round, bound);
        self.loops.push(OpenLoop { breaks, continues: Label::new(), fixed });
        let end = self.arm(body, Self::statements);
        let OpenLoop { breaks, continues, .. } = self.loops.pop().unwrap();
        let back_edges = [continues, end].concat();
        let feature = if self.loops.is_empty() { Feature::Loop } else { Feature::NestedLoop };
        self.graph.mark(&back_edges, feature);
        self.graph.end_loop(header, back_edges);
        self.graph.place(breaks);
    }

    /// A `break` or a `continue`, of any of the loops around it.
    pub(super) fn leave_round(&mut self) {
        let (label, which) = (self.graph.leave(), self.below(self.loops.len()));
        if self.below(2) == 0 {
            self.graph.mark(&label, Feature::Break);
            self.loops[which].breaks.extend(label);
        } else {
            self.graph.mark(&label, Feature::Continue);
            self.loops[which].continues.extend(label);
        }
    }

    pub(super) fn give(&mut self) {
        if self.below(4) < 3 {
            self.print(&[&NODES[..], &INTS, &[NUMBERS, ARRAY_OF_NODES, THROWABLE]].concat());
        }
        let value =
            result_of(self.method).map(|it| if it == ZERO { self.int() } else { self.node() });
        self.graph.give(value, (self.nesting > 1).then_some(Feature::NestedEarlyReturn));
    }

    pub(super) fn attempt(&mut self) {
        use Class::*;
        let classes = [None, Some(Trap), Some(Failure), Some(BadFailure), Some(Throwable)];
        let outer = self.graph.catches.len();
        for _ in 0..=self.below(2) {
            let catches = self.pick(&classes).map(|class| Link::Class(class).id());
            self.graph.catches.push((catches, Label::new()));
        }
        let start = self.graph.leave();
        let mut after = self.arm(start, |this| {
            if this.below(2) == 1 && this.method.0 + 1 < METHODS {
                let callee = MethodId(this.method.0 + 1);
                this.call(Link::Method(callee), callee);
            }
            this.statements();
        });
        for (_, label) in self.graph.catches.split_off(outer) {
            if label.is_empty() {
                continue;
            }
            let exception = self.graph.catch(label);
            self.assign(THROWABLE, exception);
            let code = self.get_field(exception, Field::Code);
            self.assign_any(&INTS, code);
            self.statements();
            after.extend(self.graph.leave());
        }
        self.graph.place(after);
    }

    pub(super) fn throw(&mut self) {
        let class = self.pick(&[Class::Failure, Class::BadFailure, Class::Failure, Class::Object]);
        if class == Class::Object {
            let caught = self.graph.get(THROWABLE);
            self.graph.add(Op::Check(Check::NonNull(caught)));
            return self.graph.throw(caught);
        }
        let (link, code) = (Link::Class(class).id(), self.atom());
        let exception = self.graph.define(Value::NULL, |target| Op::New { target, link });
        self.put_field(exception, Field::Code, code);
        self.graph.throw(exception);
    }

    /// Puts code at a label, and gives the edges that leave its end.
    fn arm(&mut self, label: Label, body: impl FnOnce(&mut Self)) -> Label {
        self.graph.place(label);
        self.nesting += 1;
        body(self);
        self.nesting -= 1;
        self.graph.leave()
    }

    fn statements(&mut self) {
        for _ in 0..=self.below(3) {
            if self.graph.is_reachable() {
                self.statement();
            }
        }
    }

    /// The labels for true and for false.
    fn condition(&mut self, depth: u32) -> (Label, Label) {
        use BinaryOp::*;
        match self.below(8) {
            choice @ (6 | 7) if depth < 2 => {
                let is_and = choice == 6;
                let orient = |(a, b)| if is_and { (a, b) } else { (b, a) };
                let (undecided, decided) = orient(self.condition(depth + 1));
                self.graph.mark(&decided, Feature::ShortCircuit);
                self.graph.place(undecided);
                let (both, second) = orient(self.condition(depth + 1));
                orient((both, [decided, second].concat()))
            }
            5 => {
                let (op, left, right) = (self.pick(&[Eq, Ne]), self.node(), self.node());
                self.compare(op, left, right)
            }
            _ => {
                let (op, left) = (self.pick(&[Lt, Ge, Le, Gt, Eq, Ne]), self.int());
                let right = match self.below(4) {
                    3 => self.atom(),
                    small => constant(small as i32),
                };
                self.compare(op, left, right)
            }
        }
    }

    pub(super) fn compare(&mut self, op: BinaryOp, left: Reg, right: Reg) -> (Label, Label) {
        let mut labels = self.graph.fork(2, |mut edges| End::Branch {
            op,
            left,
            right,
            then: edges.remove(0),
            otherwise: edges.remove(0),
        });
        (labels.remove(0), labels.remove(0))
    }
}
