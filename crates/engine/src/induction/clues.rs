//! What a survey of a body shows that is worth guessing from.

use jbraid_term::{Binding, Node, Sort, Terms, Value};
use rustc_hash::FxHashSet;

use super::footprint::{Cell, Footprint, Unknowns};
use super::reading::Reading;
use super::template::Template;

const MOST_GUARDS: usize = 24;
const MOST_COUNTERS: usize = 4;
const MOST_FOR_A_COUNTER: usize = 4;

pub(super) struct Clues {
    /// The comparisons that the code makes of what varies, elements aside.
    pub guards: Vec<Value>,
    /// What it does with elements at a counter, with any index in the counter's place.
    pub steps: Vec<(Value, Step)>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Step {
    Compares(Value),
    /// The value may mention the element, which then means the one that was there before.
    Stores {
        element: Value,
        value: Value,
    },
}

impl Clues {
    /// `roots` are conditions and values of the survey, and `iterations` its states at the next
    /// iteration.
    pub fn new(
        terms: &Terms,
        footprint: &Footprint,
        template: &Template,
        roots: &[Value],
        iterations: &[Reading],
    ) -> Self {
        let slots = || footprint.slots.iter().zip(&template.placeholders).enumerate();
        let is_array = |cell| matches!(cell, Cell::Elements(_));
        let (arrays, numbers): (Vec<_>, Vec<_>) = slots().partition(|it| is_array(it.1.0.cell));
        let varying: Vec<Value> = numbers.iter().map(|it| *it.1.1).collect();
        let (mut guards, on_elements) = comparisons(terms, roots, &varying, footprint.unknowns);
        guards.truncate(MOST_GUARDS);

        let mut steps = Vec::new();
        let is_counter = |it: &&Value| terms.sort(**it) == Sort::Int;
        for &counter in varying.iter().filter(is_counter).take(MOST_COUNTERS) {
            let mut to_any = Binding::new(terms, [(counter, template.any_index)]);
            let mut to_counter = Binding::new(terms, [(template.any_index, counter)]);
            let mut general = |value| {
                Some(to_any.apply(value))
                    .filter(|it| is_about(terms, *it, footprint.unknowns, template))
            };
            let mut found = Vec::new();
            for &(slot, (_, &element)) in arrays.iter().filter(|it| it.1.0.kind.is_some()) {
                let stored =
                    iterations.iter().filter_map(|iteration| *iteration.values.get(slot)?);
                let stored = stored.filter_map(|it| general(to_counter.apply(it)));
                found.extend(stored.map(|value| Step::Stores { element, value }));
            }
            let compared = on_elements.iter().filter_map(|it| general(*it).filter(|new| new != it));
            found.extend(compared.take(MOST_FOR_A_COUNTER).map(Step::Compares));
            steps.extend(found.into_iter().map(|step| (counter, step)));
        }
        Self { guards, steps }
    }

    pub fn concern_elements(&self, footprint: &Footprint) -> bool {
        !self.steps.is_empty()
            || footprint.slots.iter().any(|it| matches!(it.cell, Cell::Elements(_)))
    }
}

/// Whether a value mentions only what was drawn before a generalized state.
pub(super) fn is_older(terms: &Terms, value: Value, unknowns: Unknowns) -> bool {
    terms.below(&[value]).into_iter().all(|term| match terms.node(term) {
        Node::Variable(variable) => variable.index < unknowns.first,
        Node::Apply(function, ..) => function.index < unknowns.first,
        _ => true,
    })
}

/// Whether all that it mentions is older or a placeholder. A binding could not replace anything else.
fn is_about(terms: &Terms, value: Value, unknowns: Unknowns, template: &Template) -> bool {
    terms.below(&[value]).into_iter().all(|term| match terms.node(term) {
        Node::Variable(variable) => variable.index < unknowns.end(),
        Node::Apply(function, ..) => {
            function.index < unknowns.first || template.placeholders.contains(&Value::Term(term))
        }
        _ => true,
    })
}

/// The comparisons below some terms that mention a placeholder, and nothing that the body drew: those
/// that read no element, and those that do.
fn comparisons(
    terms: &Terms,
    roots: &[Value],
    placeholders: &[Value],
    unknowns: Unknowns,
) -> (Vec<Value>, Vec<Value>) {
    let mut varies = FxHashSet::from_iter(placeholders.iter().copied());
    let (mut is_drawn, mut reads) = (FxHashSet::default(), FxHashSet::default());
    let (mut plain, mut on_elements) = (Vec::new(), Vec::new());
    for term in terms.below(roots) {
        let (value, node) = (Value::Term(term), terms.node(term));
        let is_among = |set: &FxHashSet<Value>| node.operands().any(|it| set.contains(&it));
        let is_new = match node {
            Node::Variable(variable) => {
                variable.index >= unknowns.first && !varies.contains(&value)
            }
            _ => is_among(&is_drawn),
        };
        if is_new {
            is_drawn.insert(value);
            continue;
        }
        if matches!(node, Node::Apply(..)) || is_among(&reads) {
            reads.insert(value);
        }
        if is_among(&varies) {
            varies.insert(value);
            let list = if reads.contains(&value) { &mut on_elements } else { &mut plain };
            let compares = matches!(node, Node::Binary(op, a, _) if op.is_comparison() && terms.sort(a) != Sort::Bool);
            list.extend(compares.then_some(value));
        }
    }
    (plain, on_elements)
}
