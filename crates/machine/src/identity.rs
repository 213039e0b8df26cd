//! Two ids that may stand for one object.
//!
//! An opaque object may be any object of its type. A symbolic string that is an argument, or was
//! interned, may be any equal string, and so may one whose known text was interned. An immutable object
//! inside an argument may be any like one that the harness built, and beside an unknown object any like
//! one at all. Nothing can write to these, so only `==` and identity hashes tell, and both leave it open.

mod short_cut;
pub mod summaries;

use std::cell::LazyCell;

use jbraid_classes::{ClassId, FieldId, Instruction, Origin};
use jbraid_heap::{Array, Heap, Object};
use jbraid_region::Site;
use jbraid_term::{BinaryOp, Function, ObjectId, Primitive, Sort, Value};

use self::short_cut::is_short_cut;
use crate::context::PathContext;
use crate::immutable::has_immutable_objects;
use crate::opaque;
use crate::program::Program;

/// Tells of two ids whether they are one object. No path context and no name of a term counts so
/// far.
const ARE_ONE: Function = Function { index: (1 << 31) - 1, result: Primitive::Boolean };
const HASH_OF: Function = Function { index: (1 << 31) - 2, result: Primitive::Int };

/// Longer texts that were interned are told apart by so many units.
pub(crate) const MOST_UNITS_INTERNED: usize = 256;
const MOST_UNITS_COMPARED: i32 = 256;
/// Where neither length is known. It makes the short strings of a counterexample equal.
const FIRST_UNITS_COMPARED: i32 = 4;

/// The condition under which the different ids that a branch compares stand for one object.
pub fn are_one_object(
    program: &Program,
    heap: &Heap,
    context: &PathContext,
    branch: Site,
    operands: [Value; 2],
) -> Value {
    let shares_strings = program.unknowns.have_string_argument();
    if !shares_strings
        && !program.unknowns.exist()
        && context.inputs.built.is_empty()
        && !program.canonical_objects.has_interned()
    {
        return Value::FALSE;
    }
    let is_short_cut =
        LazyCell::new(|| is_short_cut(&program.code_at(branch).body, branch.position.block));
    let may_be_one = |pair: [ObjectId; 2]| {
        let objects = [heap.get(pair[0])?, heap.get(pair[1])?];
        match pair.map(|it| opaque::class_if_opaque(program, heap, it)) {
            [Some(_), Some(_)] => return Some(Value::TRUE),
            [Some(class), None] => return may_stand_for(program, class, pair[1], objects[1]),
            [None, Some(class)] => return may_stand_for(program, class, pair[0], objects[0]),
            [None, None] => {}
        }
        let class = Some(objects[0].class).filter(|it| *it == objects[1].class)?;
        if class == program.support.string {
            if let Some(text) = interned_text(program, heap, objects[0])
                && interned_text(program, heap, objects[1]) == Some(text)
            {
                return (!*is_short_cut).then_some(Value::TRUE);
            }
            return (shares_strings && !*is_short_cut)
                .then(|| may_be_one_string(program, heap, objects));
        }
        // The implicit `equals` of a record, in a hidden class, starts with such a short cut.
        let is_implicit = program.classes.class(program.classes.method(branch.method).class).hidden;
        let is_idle = || (is_implicit || *is_short_cut) && has_plain_equals(program, class);
        let is_constant = |id| program.objects.initial.holds(id);
        let are_twins = may_be_twins(context, pair)
            || !pair.into_iter().all(is_constant) && may_be_unknown_value(program, context, class);
        (are_twins && !is_idle()).then(|| have_like_fields(program, objects))
    };
    let (terms, mut any) = (&program.terms, Value::FALSE);
    for (first_guard, first) in heap.objects(terms, operands[0]) {
        for (second_guard, second) in heap.objects(terms, operands[1]) {
            let Some(are_alike) = may_be_one([first, second]) else { continue };
            let [low, high] = [first.0.min(second.0), first.0.max(second.0)];
            let choice = terms.apply(ARE_ONE, Value::Int(low as i32), Value::Int(high as i32));
            let are_one = terms.and(are_alike, terms.eq(choice, Value::Int(1)));
            any = terms.or(any, terms.and(terms.and(first_guard, second_guard), are_one));
        }
    }
    any
}

/// `None` unless an opaque object of a class may be another one.
fn may_stand_for(
    program: &Program,
    opaque: ClassId,
    id: ObjectId,
    other: &Object,
) -> Option<Value> {
    let is_excluded = match program.objects.mirrored(id) {
        Some(class) if program.classes.is_subtype(opaque, other.class) => {
            program.unknowns.exclude(program.classes, opaque, class)
        }
        _ => opaque::is_instance(program, opaque, other.class) == Some(false),
    };
    (!is_excluded).then_some(Value::TRUE)
}

/// Generators make each such object anew.
fn may_be_unknown_value(program: &Program, context: &PathContext, class: ClassId) -> bool {
    let class = program.classes.class(class);
    context.caveats.has_unknown_object
        && !class.is_enum()
        && class.id != program.support.class
        && (has_immutable_objects(program.classes, class) || &*class.name == "java/util/Optional")
}

/// Any number, for an id whose object may have another id too, and so that one's hash. Those
/// that a proof lists stand for objects that had other ids in earlier iterations.
pub fn open_hash(
    program: &Program,
    heap: &Heap,
    context: &PathContext,
    id: ObjectId,
) -> Option<Value> {
    let is_shared_string = |it: &Object| {
        it.class == program.support.string
            && !units(program, heap, it).is_some_and(|it| is_known(program, it))
    };
    let is_open = context.inputs.built.contains(&(id, true))
        || is_stand_in(context, id)
        || heap.get(id).is_some_and(|it| summaries::is_summary(program, it) != Value::FALSE)
        || opaque::class_if_opaque(program, heap, id).is_some()
        || heap.get(id).is_some_and(|it| may_be_unknown_value(program, context, it.class))
        || heap.get(id).is_some_and(|it| interned_text(program, heap, it).is_some())
        || program.unknowns.have_string_argument() && heap.get(id).is_some_and(is_shared_string);
    is_open.then(|| program.terms.apply(HASH_OF, Value::Int(id.0 as i32), Value::Int(0)))
}

/// The units of a string, if one with that text was interned that was no literal.
fn interned_text(program: &Program, heap: &Heap, object: &Object) -> Option<Vec<Value>> {
    if !program.canonical_objects.has_interned() || object.class != program.support.string {
        return None;
    }
    let units = units(program, heap, object)?.elements(&program.terms)?;
    let text = units.take(MOST_UNITS_INTERNED).collect::<Vec<_>>();
    program.canonical_objects.was_interned(&text).then_some(text)
}

/// Follows from their being one. A concrete argument is interned, so it needs no such choice.
fn may_be_one_string(program: &Program, heap: &Heap, strings: [&Object; 2]) -> Value {
    let terms = &program.terms;
    let [Some(first), Some(second)] = strings.map(|it| units(program, heap, it)) else {
        return Value::TRUE;
    };
    if is_known(program, first) && is_known(program, second) {
        return Value::FALSE;
    }
    let length = if second.length().is_concrete() { second.length() } else { first.length() };
    let count = length.as_int().unwrap_or(FIRST_UNITS_COMPARED).min(MOST_UNITS_COMPARED);
    (0..count).map(Value::Int).fold(terms.eq(first.length(), second.length()), |all, index| {
        let is_beyond = terms.binary(BinaryOp::Ge, index, length);
        let are_equal = terms.eq(first.load(terms, index), second.load(terms, index));
        terms.and(all, terms.or(is_beyond, are_equal))
    })
}

/// Whether a class that a harness builds is a box, or a record with the implicit `equals`.
fn has_plain_equals(program: &Program, class: ClassId) -> bool {
    let is_implicit =
        |it: &Instruction| matches!(it, Instruction::InvokeDynamic(it) if &*it.name == "equals");
    let equals = program.classes.find_method(class, "equals", "(Ljava/lang/Object;)Z");
    program.classes.class(class).origin == Origin::Jdk
        || (equals.and_then(|it| program.classes.code(it).ok()?))
            .is_some_and(|it| it.instructions.iter().any(is_implicit))
}

/// Follows from their being one.
fn have_like_fields(program: &Program, [first, second]: [&Object; 2]) -> Value {
    let (terms, classes) = (&program.terms, program.classes);
    let are_alike = |slot: &FieldId| {
        let field = classes.field(*slot);
        let [one, other] = [first, second].map(|it| it.fields()[field.slot as usize]);
        let is_enum = || classes.load_type(&field.ty).is_ok_and(|it| classes.class(it).is_enum());
        match terms.sort(one) {
            Sort::Ref if !is_enum() => {
                let [one, other] = [one, other].map(|it| terms.eq(it, Value::NULL));
                terms.or(terms.and(one, other), terms.not(terms.or(one, other)))
            }
            // A NaN does not equal itself.
            Sort::Float | Sort::Double => {
                let [one_is_number, other_is_number] = [one, other].map(|it| terms.eq(it, it));
                terms.or(terms.eq(one, other), terms.not(terms.or(one_is_number, other_is_number)))
            }
            _ => terms.eq(one, other),
        }
    };
    let fields = classes.class(first.class).instance_fields.iter();
    fields.map(are_alike).fold(Value::TRUE, |all, it| terms.and(all, it))
}

fn units<'h>(program: &Program, heap: &'h Heap, string: &Object) -> Option<&'h Array> {
    heap.get(string.fields()[program.support.string_chars as usize].as_object()?)?.array()
}

fn is_known(program: &Program, units: &Array) -> bool {
    units.elements(&program.terms).is_some_and(|mut all| all.all(Value::is_concrete))
}

/// A harness tries for itself whether two whole arguments are one. The elements of an array that it
/// gives a proof are stand-ins.
fn may_be_twins(context: &PathContext, pair: [ObjectId; 2]) -> bool {
    let is_inside = |id| context.inputs.built.iter().find(|it| it.0 == id).map(|it| it.1);
    match pair.map(is_inside) {
        [Some(first), Some(second)] => first || second,
        [Some(_), None] => is_stand_in(context, pair[1]),
        [None, Some(_)] => is_stand_in(context, pair[0]),
        [None, None] => false,
    }
}

fn is_stand_in(context: &PathContext, id: ObjectId) -> bool {
    context.abstraction.possible.iter().any(|it| it.0 == id)
}
