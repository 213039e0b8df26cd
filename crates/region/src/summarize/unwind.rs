//! Exceptions: a throw is a jump to a handler, in its own procedure or in one that called it.

use jbraid_term::Value;

use super::{Arrival, Flow, Summarizer};
use crate::{ExitKind, Host, Resume};

impl<'p, H: Host<'p>> Summarizer<'_, 'p, H> {
    /// Throws from the frontier.
    pub(super) fn unwind(&mut self, flow: Flow<'p>, exception: Value) {
        let (procedure, position) = (self.top().procedure, self.top().position);
        if !self.host.knows_class(&flow.heap, exception) {
            return self.leave(flow, ExitKind::Blocked, Resume::Throw(exception));
        }
        let mut rest = Some(flow);
        for handler in procedure.handlers_at(position) {
            let Some(flow) = rest.take() else { return };
            let catches = match handler.catches.map(|link| self.host.class(procedure.method, link))
            {
                None => Value::TRUE,
                Some(Ok(caught)) => flow
                    .heap
                    .has_class(self.terms, exception, |class| self.host.is_subtype(class, caught)),
                Some(Err(_)) => {
                    return self.leave(flow, ExitKind::Blocked, Resume::Throw(exception));
                }
            };
            let caught;
            (caught, rest) = self.split(flow, catches);
            self.jump(caught, handler.edge, Some(exception));
        }
        let Some(flow) = rest else { return };
        if self.is_caller_protected() {
            self.top_mut().thrown.push(Arrival { flow, values: smallvec::smallvec![exception] });
        } else {
            self.leave(flow, ExitKind::Abrupt, Resume::Propagate(exception));
        }
    }

    /// The flows that leave the innermost activation with an exception, merged.
    pub(super) fn take_thrown(&mut self) -> Option<Arrival<'p>> {
        let thrown = std::mem::take(&mut self.top_mut().thrown);
        self.linearize(thrown)
    }

    /// Whether some handler could see an exception from the frontier.
    pub(super) fn is_protected(&self) -> bool {
        let top = self.top();
        !top.procedure.handlers_at(top.position).is_empty() || self.is_caller_protected()
    }

    fn is_caller_protected(&self) -> bool {
        let mut callers = self.stack.iter().rev().skip(1);
        callers.any(|caller| !caller.procedure.handlers_at(caller.position).is_empty())
            || self.host.has_handler_from(self.callers_taken)
    }
}
