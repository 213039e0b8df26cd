//! Bulk operations on arrays, whose cost does not depend on a length.

use jbraid_heap::Hidden;
use jbraid_term::{BinaryOp, Formula, Primitive, Sort};

use super::{Body, Key, NATIVE, Reply, returns, returns_boolean, returns_nothing};
use crate::program::native::{Call, misused};
use crate::semantics;

pub(super) fn find(key: Key) -> Option<Body> {
    Some(match key {
        (NATIVE, "copy", _) => copy,
        (NATIVE, "fill", _) => fill,
        (NATIVE, "fitsInto", _) => fits_into,
        (NATIVE, "rearrange", _) => rearrange,
        (NATIVE, "resize", _) => resize,
        (NATIVE, "newArray", _) => new_array,
        (NATIVE, "isConcrete", "([C)Z" | "([B)Z") => is_concrete,
        _ => return None,
    })
}

fn copy(call: &mut Call) -> Reply {
    let terms = &call.program.terms;
    let &[source, from, target, to, length] = call.arguments else { return Err(misused()) };
    let sources: Vec<_> = (call.heap.objects(terms, source).into_iter())
        .filter_map(|(guard, id)| Some((guard, call.heap.get(id)?.array()?.clone())))
        .collect();
    call.heap.update_array(
        terms,
        target,
        |_| true,
        |target| {
            let element = target.element();
            let fitting = sources.iter().filter(|(_, source)| source.element() == element);
            let copies = fitting.map(|(guard, source)| {
                let mut copy = target.clone();
                copy.copy(terms, source, from, to, length);
                (*guard, copy)
            });
            let merged =
                copies.reduce(|(_, rest), (guard, copy)| (guard, copy.merge(terms, guard, &rest)));
            if let Some((_, merged)) = merged {
                *target = merged;
            }
        },
    );
    returns_nothing()
}

fn fill(call: &mut Call) -> Reply {
    let terms = &call.program.terms;
    let &[array, from, to, value] = call.arguments else { return Err(misused()) };
    let length = terms.binary(BinaryOp::Sub, to, from);
    let fits = |array: &jbraid_heap::Array| array.sort() == terms.sort(value);
    call.heap.update_array(terms, array, fits, |array| array.fill(from, length, value));
    returns_nothing()
}

fn fits_into(call: &mut Call) -> Reply {
    let (classes, terms, heap) = (call.program.classes, &call.program.terms, &*call.heap);
    let component = classes.class(call.object(1)?.class).component.ok_or_else(misused)?;
    let takes_all = classes.class(component).super_class.is_none();
    let fits = |(_, id)| {
        let class = match Hidden::behind(id) {
            Some(Hidden::Instance(class)) => Some(class),
            _ => heap.get(id).map(|it| it.class),
        };
        takes_all || class.is_some_and(|it| classes.is_subtype(it, component))
    };
    let any_index = terms.variable(Formula::INDEX);
    let elements = heap.array_load(terms, call.arguments[0], any_index, Sort::Ref);
    returns_boolean(elements.is_some_and(|it| heap.objects(terms, it).into_iter().all(fits)))
}

fn rearrange(call: &mut Call) -> Reply {
    let terms = &call.program.terms;
    let &[array, source] = call.arguments else { return Err(misused()) };
    let has_numbers = |array: &jbraid_heap::Array| array.element().is_some();
    call.heap.update_array(terms, array, has_numbers, |array| {
        array.define(Formula::new(terms, array.load(terms, source)));
    });
    returns_nothing()
}

fn resize(call: &mut Call) -> Reply {
    let &[array, length] = call.arguments else { return Err(misused()) };
    let is_chars = |array: &jbraid_heap::Array| array.element() == Some(Primitive::Char);
    call.heap.update_array(&call.program.terms, array, is_chars, |array| array.set_length(length));
    returns_nothing()
}

fn new_array(call: &mut Call) -> Reply {
    let class = call.program.classes.array_of(call.class(0)?);
    returns(semantics::new_array(
        call.program,
        call.heap,
        call.context,
        class,
        &call.arguments[1..],
    ))
}

fn is_concrete(call: &mut Call) -> Reply {
    let array = call.arguments[0].as_object().and_then(|id| call.heap.get(id)?.array());
    let elements = array.and_then(|array| array.elements(&call.program.terms));
    returns_boolean(elements.is_some_and(|mut elements| elements.all(|it| it.is_concrete())))
}
