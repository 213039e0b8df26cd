//! The Z3 library as a back end.
//!
//! Most queries are small and share a prefix with the one before, which suits Z3's incremental
//! core. Those that it does not settle quickly, and all with floats, go to a fresh solver, because
//! only that one simplifies and bit-blasts the whole query.

use jbraid_term::{Model, Terms, Value};

use super::encode::{Encoder, Query};
use super::formula::ExpressionId;
use super::z3_api::{Context, Engine, Outcome};
use crate::Answer;
use crate::backend::{Limit, Procedure};

/// Z3 forgets nothing and slows down with age, so a context serves this many queries.
const QUERIES_PER_CONTEXT: u32 = 500;

pub(crate) struct Z3<'t> {
    terms: &'t Terms,
    session: Option<Session<'t>>,
}

struct Session<'t> {
    encoder: Encoder<'t>,
    context: Context,
    /// What the incremental solver holds, one in each scope.
    asserted: Vec<ExpressionId>,
    queries: u32,
}

impl<'t> Z3<'t> {
    pub(crate) fn new(terms: &'t Terms) -> Self {
        Z3 { terms, session: None }
    }
}

impl Procedure for Z3<'_> {
    fn check(&mut self, constraints: &[Value], _hint: &Model, limit: &Limit) -> Answer {
        let session = self.session.take().or_else(|| Session::new(self.terms));
        let Some(mut session) = session else { return Answer::Unknown };
        let query = session.encoder.query(constraints);
        let answer = match session.decide(&query, limit) {
            Some(Outcome::Sat(values)) => {
                query.model(self.terms, &values).map_or(Answer::Unknown, Answer::Sat)
            }
            Some(Outcome::Unsat) => Answer::Unsat,
            // After an error or an interruption the context is not to be trusted.
            Some(Outcome::Undecided) | None => return Answer::Unknown,
        };
        session.queries += 1;
        self.session =
            (session.queries < QUERIES_PER_CONTEXT && !limit.is_reached()).then_some(session);
        answer
    }
}

impl<'t> Session<'t> {
    fn new(terms: &'t Terms) -> Option<Self> {
        Some(Session {
            encoder: Encoder::new(terms),
            context: Context::new()?,
            asserted: Vec::new(),
            queries: 0,
        })
    }

    fn decide(&mut self, query: &Query, limit: &Limit) -> Option<Outcome> {
        self.context.translate(&self.encoder.formula)?;
        if !query.has_floats {
            let kept = self
                .asserted
                .iter()
                .zip(&query.assertions)
                .take_while(|(old, new)| old == new)
                .count();
            let engine = Engine::Incremental { popped: self.asserted.len() - kept };
            let outcome =
                self.context.check(engine, &query.assertions[kept..], &query.probes, limit)?;
            self.asserted.clone_from(&query.assertions);
            if !matches!(outcome, Outcome::Undecided) {
                return Some(outcome);
            }
        }
        self.context.check(Engine::Fresh, &query.assertions, &query.probes, limit)
    }
}
