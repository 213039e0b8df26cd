//! Lets the support code give a proof an array of any number of objects.

use jbraid_term::{Primitive, Sort, Value};

use super::{Body, Key, NATIVE, Reply, returns_nothing};
use crate::abstraction::Choices;
use crate::fault::Fault;
use crate::gathering::Gathering;
use crate::program::native::{Call, misused};

pub(super) fn find((class, name, _): Key) -> Option<Body> {
    matches!((class, name), (NATIVE, "populate")).then_some(populate)
}

fn populate(call: &mut Call) -> Reply {
    let (program, terms) = (call.program, &call.program.terms);
    let (array, model) = (call.reference(0)?, call.arguments[1]);
    let others = call.object(2)?.array().and_then(|it| it.elements(terms));
    let others: Vec<Value> = others.ok_or_else(misused)?.collect();
    let Call { heap, context, .. } = call;

    let (mut scratch, mut options) = (context.clone(), Choices::default());
    let mut gathering = Gathering::new(
        program,
        heap,
        &mut scratch,
        &mut context.abstraction.summary_objects,
        &|_| false,
    );
    gathering.hide(model, Value::TRUE).ok_or_else(Fault::hidden)?;
    for newcomer in gathering.finish().0 {
        context.abstraction.summary_objects[newcomer.summary_object].facts.clear();
    }
    for other in &others {
        let objects = heap.objects(terms, *other).into_iter();
        objects.for_each(|(_, id)| context.abstraction.admit_member(id));
    }
    for element in others.into_iter().chain(Some(model).filter(|it| *it != Value::NULL)) {
        options.admit_hidden(terms, heap, &context.abstraction, element);
    }
    let elements = options.at_each_index(terms, heap, context.approximate_function(Primitive::Int));
    let array = heap.get_mut(array).and_then(|it| it.array_mut());
    array.filter(|it| it.sort() == Sort::Ref).ok_or_else(misused)?.define(elements);
    returns_nothing()
}
