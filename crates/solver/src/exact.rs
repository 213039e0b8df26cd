//! The last resort: the configured back end, asked until its model survives evaluation.

use std::hash::BuildHasher;

use jbraid_system::write_atomically;
use jbraid_term::{Evaluator, Model, Terms, Value};
use rustc_hash::FxBuildHasher;

use crate::backend::{Limit, Procedure};
use crate::elementary::Application;
use crate::remainder::Remainder;
use crate::sat::Sat;
use crate::smt::Script;
use crate::{Answer, Backend, Config};

/// Each round settles float remainders and elementary functions near one more model, which need not converge.
const MAX_REFINEMENTS: usize = 48;

pub(crate) struct Exact<'t> {
    terms: &'t Terms,
    config: Config,
    procedure: Option<Box<dyn Procedure + 't>>,
    pub(crate) queries: u64,
}

impl<'t> Exact<'t> {
    pub(crate) fn new(terms: &'t Terms, config: &Config) -> Self {
        Exact { terms, config: config.clone(), procedure: None, queries: 0 }
    }

    /// A `Sat` model satisfies the constraints and says nothing of other unknowns.
    pub(crate) fn check(&mut self, constraints: &[Value], hint: &Model, limit: &Limit) -> Answer {
        self.queries += 1;
        let remainders = Remainder::all_below(self.terms, constraints);
        let mut query = constraints.to_vec();
        query.extend(remainders.iter().flat_map(Remainder::axioms));
        let applications = Application::all_below(self.terms, constraints);
        query.extend(applications.iter().map(Application::axiom));
        for _ in 0..MAX_REFINEMENTS {
            if limit.is_reached() {
                break;
            }
            self.dump(&query);
            let model = match self.procedure().check(&query, hint, limit) {
                Answer::Sat(model) => model,
                answer => return answer,
            };
            let mut evaluator = Evaluator::new(model.clone());
            if constraints.iter().all(|&constraint| evaluator.holds(self.terms, constraint)) {
                return Answer::Sat(model);
            }
            let lemmas = remainders.iter().flat_map(|remainder| remainder.lemmas(&mut evaluator));
            let mut lemmas: Vec<Value> = lemmas.collect();
            lemmas.extend(applications.iter().flat_map(|it| it.lemmas(&mut evaluator)));
            lemmas.retain(|lemma| !query.contains(lemma));
            if lemmas.is_empty() {
                debug_assert!(
                    matches!(self.config.backend, Backend::Command(_)),
                    "the back end gave a wrong model: {model:?}"
                );
                break;
            }
            query.extend(lemmas);
        }
        Answer::Unknown
    }

    fn procedure(&mut self) -> &mut (dyn Procedure + 't) {
        let procedure = self.procedure.get_or_insert_with(|| match &self.config.backend {
            Backend::Auto | Backend::Sat => Box::new(Sat::new(self.terms)),
            Backend::Command(command) => Box::new(self.config.process(self.terms, command)),
        });
        procedure.as_mut()
    }

    /// Files are named by content, so that threads need no shared counter.
    fn dump(&self, query: &[Value]) {
        let Some(folder) = &self.config.dump else { return };
        let text = Script::new(self.terms, query).to_string();
        let name = format!("{:06}-{:016x}.smt2", self.queries, FxBuildHasher.hash_one(&text));
        // `Config::validate` has tried the folder, and a lost file does not change the answer.
        let _ = write_atomically(&folder.join(name), |out| out.write_all(text.as_bytes()));
    }
}
