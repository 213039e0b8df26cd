//! Which arguments, and which parts of them, may be one object.
//!
//! A plan tries each argument as each earlier one that it can be. The engine itself knows that strings
//! and unknown objects may be other objects, and is told the same of immutable objects inside arguments.

use std::sync::Arc;

use jbraid_classes::{Classes, Origin, Type};
use jbraid_term::Primitive;

use super::Parameter;
use super::expression::{Expression, array_of, boxed_kind, type_of};
use super::generic::Generic;
use super::shape::Shape;

/// The earlier arguments that a proof about a shape must cover too.
pub fn needed(classes: &Classes, ty: &Type, shape: &Shape, earlier: &[Parameter]) -> Vec<Shape> {
    let own = new_objects(shape);
    let may_be_one = |it: &Parameter| new_objects(&it.shape).iter().any(|it| own.contains(it));
    let twins = earlier.iter().enumerate().filter(|(_, it)| it.is_input && may_be_one(it));
    twins.map(|(index, it)| same(classes, ty, index, &it.ty)).collect()
}

/// Earlier arguments as samples, the nearest first. Generic types have to fit, or a failure could be
/// one that no caller can bring about.
pub fn samples(
    classes: &Classes,
    ty: &Type,
    generic: &Generic,
    earlier: &[Parameter],
) -> Vec<Shape> {
    let fits = |it: &Parameter| {
        let is_enum = classes.load_type(&it.ty).is_ok_and(|it| classes.class(it).is_enum());
        it.is_input
            && !is_enum
            && it.ty != Type::reference(super::STRING)
            && is_subtype(classes, &it.ty, ty)
            && is_subtype(classes, &it.generic.erasure, &generic.erasure)
            && (generic.arguments.is_empty()
                || it.generic.arguments.is_empty()
                || generic.arguments == it.generic.arguments)
    };
    let twins = earlier.iter().enumerate().rev().filter(|(_, it)| fits(it));
    twins.map(|(index, it)| same(classes, ty, index, &it.ty)).collect()
}

/// The immutable classes of which one object may be inside an argument, and somewhere else too.
pub fn shared_classes(classes: &Classes, parameters: &[Parameter]) -> Vec<Arc<str>> {
    let mut places = Vec::new();
    parameters.iter().for_each(|it| immutable_objects(classes, &it.shape, false, &mut places));
    let is_shared = |class: &Arc<str>| places.iter().filter(|it| it.0 == *class).count() > 1;
    places.iter().filter(|it| it.1 && is_shared(&it.0)).map(|it| it.0.clone()).collect()
}

/// Whether a proof about a shape is about objects that nothing else holds.
pub fn has_new_objects(shape: &Shape) -> bool {
    !new_objects(shape).is_empty()
}

/// The class of a shape that makes a new immutable object.
pub fn immutable_class(shape: &Shape) -> Option<Arc<str>> {
    match shape {
        Shape::Boxed(kind) => has_new_boxes(*kind).then(|| type_of(*kind).wrapper().into()),
        Shape::Call(constructor, _) => Some(constructor.class.clone()),
        _ => None,
    }
}

/// The classes of the objects that the fields of an immutable class lead to, at any depth.
pub fn held_classes(classes: &Classes, holder: &Arc<str>) -> Vec<Arc<str>> {
    let (mut found, mut next) = (vec![holder.clone()], 0);
    while let Some(name) = found.get(next).cloned() {
        next += 1;
        let class = classes.load(&name).ok().map(|it| classes.class(it));
        let Some(class) = class.filter(|it| it.origin == Origin::Application && !it.is_enum())
        else {
            continue;
        };
        let fields = class.instance_fields.iter().map(|it| &classes.field(*it).ty);
        let heirs = classes.permitted_subclasses(class.id).unwrap_or_default();
        for held in fields.filter_map(Type::class_name).chain(heirs) {
            if !found.contains(held) {
                found.push(held.clone());
            }
        }
    }
    found.split_off(1)
}

/// Each with whether it is inside an argument.
fn immutable_objects(
    classes: &Classes,
    shape: &Shape,
    is_inside: bool,
    found: &mut Vec<(Arc<str>, bool)>,
) {
    found.extend(immutable_class(shape).map(|class| (class, is_inside)));
    match shape {
        Shape::OneOf(shapes) => {
            shapes.iter().for_each(|it| immutable_objects(classes, it, is_inside, found))
        }
        Shape::Call(constructor, parts) => {
            let start = found.len();
            parts.iter().for_each(|it| immutable_objects(classes, it, true, found));
            // A caller can also pass on what the constructor makes for itself.
            let mut made = held_classes(classes, &constructor.class);
            made.retain(|class| found[start..].iter().all(|it| it.0 != *class));
            made.retain(|class| has_twins(classes, class));
            found.extend(made.into_iter().map(|class| (class, true)));
        }
        Shape::Constrained(_, shape, _) => immutable_objects(classes, shape, is_inside, found),
        _ => {}
    }
}

/// `valueOf` takes all others from a cache.
fn has_new_boxes(kind: Primitive) -> bool {
    !matches!(kind, Primitive::Boolean | Primitive::Byte)
}

/// Whether two equal objects of a class can differ, other than as strings do.
fn has_twins(classes: &Classes, name: &Arc<str>) -> bool {
    let class = classes.load(name).ok().map(|it| classes.class(it));
    boxed_kind(name).is_some_and(has_new_boxes)
        || class.is_some_and(|it| it.origin == Origin::Application && !it.is_enum())
}

/// The types of the objects that a proof about a shape makes anew.
fn new_objects(shape: &Shape) -> Vec<Type> {
    match shape {
        Shape::OneOf(shapes) => shapes.iter().flat_map(new_objects).collect(),
        Shape::Constrained(_, shape, _) => new_objects(shape),
        Shape::PrimitiveArray(kind) => vec![array_of(&type_of(*kind))],
        _ => immutable_class(shape).map(Type::Reference).into_iter().collect(),
    }
}

fn same(classes: &Classes, ty: &Type, index: usize, earlier: &Type) -> Shape {
    match Expression::Same(index) {
        same if earlier == ty => Shape::Fixed(same),
        same if is_subtype(classes, earlier, ty) => {
            Shape::Fixed(Expression::Cast(ty.clone(), same.into()))
        }
        _ => Shape::Narrowed(ty.clone(), index),
    }
}

fn is_subtype(classes: &Classes, sub: &Type, sup: &Type) -> bool {
    let load = |ty: &Type| ty.class_name().and_then(|_| classes.load_type(ty).ok());
    load(sub).zip(load(sup)).is_some_and(|(sub, sup)| classes.is_subtype(sub, sup))
}
