//! Branches and switches: a flow splits, and each part waits at the block that it jumps to.

use jbraid_term::Value;

use super::unroll::Turn;
use super::{Arrival, Event, Flow, Summarizer};
use crate::{Edge, End, Feasibility, Host, Join, Question, switch_conditions};

impl<'p, H: Host<'p>> Summarizer<'_, 'p, H> {
    pub(super) fn branch(&mut self, flow: Flow<'p>, end: &'p End) {
        match *end {
            End::Jump(edge) => self.jump(Some(flow), edge, None),
            End::Branch { op, left, right, then, otherwise } => {
                let operands = [self.value(left), self.value(right)];
                let condition = self.host.compare(&flow.heap, self.site(), op, operands);
                if let Value::Bool(holds) = condition {
                    return self.jump(Some(flow), if holds { then } else { otherwise }, None);
                }
                let questions = [self.question(then, otherwise), self.question(otherwise, then)];
                let (taken, other) = self.split_asking(flow, condition, questions);
                self.jump(taken, then, None);
                self.jump(other, otherwise, None);
            }
            End::Switch { key, ref cases, ref edges } => {
                let mut rest = Some(flow);
                for (edge, condition) in switch_conditions(self.terms, self.value(key), cases) {
                    let taken = self.split_off(&mut rest, condition);
                    self.jump(taken, edges[edge], None);
                }
                self.jump(rest, edges[0], None);
            }
            End::Throw { exception, .. } => self.unwind(flow, self.value(exception)),
            End::Return(_) | End::Finish => unreachable!("TR2 and TR3 leave no return to run"),
        }
    }

    /// Staying in a loop where the other edge leaves it starts a round.
    fn question(&self, edge: Edge, other: Edge) -> Question {
        let (procedure, block) = (self.top().procedure, self.top().position.block);
        let mut around = procedure.loops.iter().filter(|it| it.contains(block));
        let decides = around.any(|it| it.contains(edge.target) && !it.contains(other.target));
        if decides && !procedure.block(other.target).always_throws {
            Question::Iteration
        } else {
            Question::Arm
        }
    }

    /// Sends a flow along an edge, with the arm of each γ that the edge's gate selects.
    pub(super) fn jump(&mut self, flow: Option<Flow<'p>>, edge: Edge, exception: Option<Value>) {
        let Some(flow) = flow else { return };
        self.observe(Event::Jumped(edge), &flow);
        let selected = self.top().procedure.block(edge.target).joins.iter().map(|join| {
            let Join::Gamma { arms, otherwise, .. } = join else {
                unreachable!("TR1 leaves no φ")
            };
            let arm = arms.binary_search_by_key(&edge.gate, |(gate, _)| *gate);
            self.value(arm.map_or(*otherwise, |arm| arms[arm].1))
        });
        let values = exception.into_iter().chain(selected).collect();
        let top = self.top_mut();
        let turn = Turn::of(top.procedure, top.position.block, edge.target);
        top.waiting.entry(turn).or_default().push(Arrival { flow, values });
    }

    /// Takes the part of a flow in which a condition holds, and leaves the rest.
    pub(super) fn split_off(
        &mut self,
        rest: &mut Option<Flow<'p>>,
        condition: Value,
    ) -> Option<Flow<'p>> {
        let taken;
        (taken, *rest) = self.split(rest.take()?, condition);
        taken
    }

    /// The parts of a flow in which a condition holds and fails. A refuted part is left out.
    pub(super) fn split(
        &mut self,
        flow: Flow<'p>,
        condition: Value,
    ) -> (Option<Flow<'p>>, Option<Flow<'p>>) {
        self.split_asking(flow, condition, [Question::Arm; 2])
    }

    fn split_asking(
        &mut self,
        flow: Flow<'p>,
        condition: Value,
        questions: [Question; 2],
    ) -> (Option<Flow<'p>>, Option<Flow<'p>>) {
        let condition = self.guards.simplify(self.terms, flow.guard, condition);
        let holds = match self.feasibility(&flow, questions[0], condition) {
            Feasibility::Impossible => return (None, Some(flow)),
            _ if condition == Value::TRUE => return (Some(flow), None),
            other => other,
        };
        let fails = match self.feasibility(&flow, questions[1], self.terms.not(condition)) {
            Feasibility::Impossible => return (Some(flow), None),
            other => other,
        };
        let (then, otherwise) = self.guards.split(self.terms, flow.guard, condition);
        let part = |guard, heap, feasibility| {
            let witness = match feasibility {
                Feasibility::Possible(witness) => Some(witness),
                _ => None,
            };
            Some(Flow { guard, heap, witness })
        };
        (part(then, flow.heap.clone(), holds), part(otherwise, flow.heap, fails))
    }

    fn feasibility(
        &mut self,
        flow: &Flow<'p>,
        question: Question,
        condition: Value,
    ) -> Feasibility {
        match (condition, &flow.witness) {
            (Value::FALSE, _) => Feasibility::Impossible,
            (Value::TRUE, _) => Feasibility::Undecided,
            (_, Some(witness)) if witness.satisfies(self.terms, condition) => {
                Feasibility::Possible(witness.clone())
            }
            (_, Some(witness)) => {
                let (site, mut guard) = (self.site(), self.guards.literals(flow.guard));
                self.host.decide_under(site, question, &mut guard, witness, condition)
            }
            (_, None) => self.decide(flow, question, condition),
        }
    }

    /// The flow, unless the host refutes its guard.
    pub(super) fn confirm_round(&mut self, mut flow: Flow<'p>) -> Option<Flow<'p>> {
        if flow.witness.is_none() {
            match self.decide(&flow, Question::Iteration, Value::TRUE) {
                Feasibility::Impossible => return self.refute(flow),
                Feasibility::Possible(witness) => flow.witness = Some(witness),
                Feasibility::Undecided => {}
            }
        }
        Some(flow)
    }

    fn decide(&mut self, flow: &Flow<'p>, question: Question, condition: Value) -> Feasibility {
        match self.terms.and(self.guards.condition(flow.guard), condition) {
            Value::FALSE => Feasibility::Impossible,
            both => self.host.decide(self.site(), question, both),
        }
    }

    /// Ends a flow that no execution takes.
    pub(super) fn refute<T>(&mut self, infeasible: Flow<'p>) -> Option<T> {
        self.observe(Event::Refuted, &infeasible);
        self.guards.end();
        None
    }
}
