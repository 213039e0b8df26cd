//! Invariants as a reader wants them: with source names, and without those that others imply.

use std::time::{Duration, Instant};

use jbraid_machine::abstraction::Choices;
use jbraid_machine::state::State;
use jbraid_region::Site;
use jbraid_solver::{Answer, PathCondition};
use jbraid_term::{Model, ObjectId, Sort, Terms, Value};
use rustc_hash::FxHashMap;

use super::Prover;
use super::footprint::{Cell, Footprint, Holder, Slot};
use super::invariant::{Invariant, InvariantKind};
use super::template::Template;
use crate::conditions::conjunction;
use crate::stepping::task::Task;

/// Tidying only helps the reader, so it gets little time.
const TIME_TO_TIDY: Duration = Duration::from_millis(150);
const TIME_FOR_EACH: Duration = Duration::from_millis(5);

const ANY_INDEX: &str = "index";

/// What was proved at one place.
pub(super) struct Finding {
    kind: InvariantKind,
    facts: Vec<Value>,
    /// What goes without saying.
    axioms: Vec<Value>,
    names: FxHashMap<Value, String>,
}

impl<'p> Prover<'p> {
    pub(super) fn note_invariants(
        &mut self,
        kind: InvariantKind,
        entry: &Task<'p>,
        footprint: &Footprint,
        template: &Template,
        facts: &[Value],
    ) {
        let (terms, mut axioms) = (&self.stepper.program.terms, template.axioms.clone());
        // The facts may mention the placeholders of the loops before and around this one.
        let mut names: FxHashMap<Value, String> = self
            .findings
            .values()
            .flat_map(|it| it.names.clone())
            .map(|(value, name)| (value, format!("earlier({name})")))
            .filter(|it| !it.1.starts_with("earlier(earlier("))
            .collect();
        names.extend(self.names_in(&entry.state, footprint));
        let mut slot_names: Vec<String> = Vec::new();
        for (slot, placeholder) in footprint.slots.iter().zip(&template.placeholders) {
            let holder = match slot.cell.holder() {
                Some(Holder::StandIn(index)) => {
                    Some(slot_names[footprint.stand_ins[index].1].clone())
                }
                Some(Holder::Old(id)) => names.get(&Value::Ref(id)).cloned(),
                None => None,
            };
            let member =
                |own: String| holder.as_ref().map_or(own.clone(), |it| format!("{it}.{own}"));
            let name = match slot.cell {
                Cell::Register(it) => {
                    entry.state.thread.frame.code.body.name(it).map_or(it.to_string(), Into::into)
                }
                Cell::Result => "result".to_owned(),
                Cell::Field(Holder::StandIn(index), field) => {
                    member(self.field_name(footprint.stand_ins[index].0, field))
                }
                Cell::Field(Holder::Old(id), field) => {
                    member(self.field_of(&entry.state, id, field))
                }
                Cell::Length(_) => member("length".to_owned()),
                Cell::Elements(_) => {
                    format!("{}[{ANY_INDEX}]", holder.as_deref().unwrap_or("array"))
                }
            };
            name_cell(
                terms,
                &mut names,
                *placeholder,
                &name,
                &slot.options.map(|it| it == Holder::Old(ObjectId::NULL)),
            );
            slot_names.push(name);
        }
        for summary_object in &footprint.summary_objects {
            let class = self.stepper.program.classes.class(summary_object.class);
            for (part, nth) in summary_object.parts.iter().zip(0..) {
                let own = if class.is_array() {
                    "length".to_owned()
                } else {
                    self.field_name(class.id, nth)
                };
                let name = format!("each({}).{own}", class.java_name());
                name_cell(
                    terms,
                    &mut names,
                    part.placeholder,
                    &name,
                    &part.options.map(|it| it == ObjectId::NULL),
                );
                axioms.push(part.options.include(terms, part.placeholder));
            }
        }
        self.name_elements(&entry.state, template.any_index, &mut names);
        let facts = facts.iter().copied().chain(footprint.summary_object_facts()).collect();
        self.note(entry.state.thread.frame.site(), Finding { kind, facts, axioms, names });
    }

    /// Those that the named arrays have on entry.
    fn name_elements(&self, state: &State, at: Value, names: &mut FxHashMap<Value, String>) {
        names.insert(at, ANY_INDEX.to_owned());
        for (value, name) in names.clone() {
            let array = value.as_object().and_then(|id| state.heap.get(id)?.array());
            if let Some(array) =
                array.filter(|it| it.sort() != Sort::Ref && !it.length().is_concrete())
            {
                let element = array.load(&self.stepper.program.terms, at);
                let name = format!("{name}[{ANY_INDEX}]");
                let is_changed = names.values().any(|it| *it == name);
                names.entry(element).or_insert(if is_changed {
                    format!("entry({name})")
                } else {
                    name
                });
            }
        }
    }

    pub(super) fn note_irrelevance(&mut self, site: Site) {
        let (facts, axioms, names) = Default::default();
        self.note(site, Finding { kind: InvariantKind::Irrelevance, facts, axioms, names });
    }

    fn note(&mut self, site: Site, finding: Finding) {
        self.findings.insert(self.stepper.program.location(site), finding);
    }

    /// The live variables of the innermost frame, and the lengths of its arrays.
    fn names_in(&self, state: &State, footprint: &Footprint) -> FxHashMap<Value, String> {
        let (body, mut names) = (&state.thread.frame.code.body, FxHashMap::default());
        for register in body.live_at(state.thread.frame.position.block, 0) {
            let Some(name) = body.name(register) else { continue };
            let value = state.thread.frame.registers[register.index()];
            let varies = |it: &Slot| it.cell == Cell::Register(register) && it.options.0.len() != 1;
            if footprint.slots.iter().any(varies) {
                names.entry(value).or_insert(format!("entry({name})"));
                continue;
            }
            names.insert(value, name.to_owned());
            let array = value.as_object().and_then(|id| state.heap.get(id)?.array());
            if let Some(array) = array {
                names.entry(array.length()).or_insert(format!("{name}.length"));
            }
        }
        names
    }

    fn field_of(&self, state: &State, id: ObjectId, slot: u32) -> String {
        let program = self.stepper.program;
        match program.objects.class_with_statics(id) {
            Some(class) => {
                let class = program.classes.class(class);
                format!(
                    "{}.{}",
                    class.java_name(),
                    program.classes.field(class.static_fields[slot as usize]).name
                )
            }
            None => self.field_name(state.heap.get(id).expect("the object is old").class, slot),
        }
    }

    fn field_name(&self, class: jbraid_classes::ClassId, slot: u32) -> String {
        let classes = self.stepper.program.classes;
        classes.field(classes.class(class).instance_fields[slot as usize]).name.to_string()
    }

    pub(super) fn report(&mut self) -> Vec<Invariant> {
        let (terms, deadline) = (&self.stepper.program.terms, Instant::now() + TIME_TO_TIDY);
        let mut invariants = Vec::new();
        for (location, Finding { kind, mut facts, axioms, names }) in
            std::mem::take(&mut self.findings)
        {
            // The more involved guesses come last, and go first.
            for index in (0..facts.len()).rev().take_while(|_| Instant::now() < deadline) {
                let fact = facts.remove(index);
                let is_news = terms
                    .and(conjunction(terms, axioms.iter().chain(&facts).copied()), terms.not(fact));
                let answer = self.stepper.decider.solve(
                    &PathCondition::default(),
                    &Model::default(),
                    is_news,
                    TIME_FOR_EACH,
                );
                if !matches!(answer, Answer::Unsat) {
                    facts.insert(index, fact);
                }
            }
            let name = |value: Value| value.as_term().and(names.get(&value).cloned());
            let facts =
                facts.iter().map(|fact| terms.display_named(*fact, &name).to_string()).collect();
            let show = |value| terms.display_named(value, &name).to_string();
            let ranking = self.rankings.get(&location).map(|it| it.in_words(show));
            invariants.push(Invariant { kind, location, facts, ranking });
        }
        invariants
    }
}

/// A reference's placeholder is the index of an option, which only tells a reader whether it is null.
fn name_cell(
    terms: &Terms,
    names: &mut FxHashMap<Value, String>,
    placeholder: Value,
    name: &str,
    are_null: &Choices<bool>,
) {
    let is_number = are_null.0.is_empty();
    names.insert(placeholder, if is_number { name.to_owned() } else { format!("choice({name})") });
    let is_clear = are_null.0.len() == 2 && are_null.0.contains(&true);
    for (is_null, nth) in are_null.0.iter().zip(0..).filter(|it| *it.0 || is_clear) {
        let is_picked = terms.eq(placeholder, Value::Int(nth));
        for (condition, means_null) in [(is_picked, *is_null), (terms.not(is_picked), !is_null)] {
            names.insert(
                condition,
                format!("({name} {} null)", if means_null { "==" } else { "!=" }),
            );
        }
    }
}
