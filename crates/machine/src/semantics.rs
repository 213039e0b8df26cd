//! The meaning of the operations that need classes, for the interpreter and for regions alike.

use jbraid_classes::{ClassId, MethodId};
use jbraid_heap::{Heap, Object};
use jbraid_ir::{Check, LinkId, Op};
use jbraid_region::{Place, Position, Site, Target};
use jbraid_term::{BinaryOp, Primitive, Sort, Value};
use smallvec::{SmallVec, smallvec};

use crate::assumption::Assumption;
use crate::code::{Code, Dispatch, LinkedCall};
use crate::context::PathContext;
use crate::fault::{Fault, GapKind};
use crate::program::Program;
use crate::{admit, identity, initialize, rejection};

/// An array of more elements than this may well exhaust a JVM's heap.
const LARGE_ARRAY: i64 = 1 << 26;

/// A nested array of more rows than this is allocated by a loop in Java.
const MOST_ROWS: i64 = 1 << 16;

/// The condition under which a check passes.
#[inline(always)]
pub fn passes(
    program: &Program,
    heap: &Heap,
    code: &Code,
    check: Check,
    registers: &[Value],
) -> Result<Value, Fault> {
    let terms = &program.terms;
    Ok(match check {
        Check::NonNull(object) => {
            terms.binary(BinaryOp::Ne, registers[object.index()], Value::NULL)
        }
        Check::Bounds { array, index } => {
            let length = heap.array_length(terms, registers[array.index()]);
            let is_inside =
                |length| terms.binary(BinaryOp::Below, registers[index.index()], length);
            length.map_or(Value::TRUE, is_inside)
        }
        Check::NonZero(divisor) => {
            let divisor = registers[divisor.index()];
            terms.binary(BinaryOp::Ne, divisor, Value::integer(terms.sort(divisor), 0))
        }
        Check::NonNegative(size) => {
            terms.binary(BinaryOp::Ge, registers[size.index()], Value::Int(0))
        }
        Check::Cast { object, .. } if registers[object.index()] == Value::NULL => Value::TRUE,
        Check::Cast { object, link } => {
            let (object, class) = (registers[object.index()], code.class(program, link)?);
            admit::admit_type_test(program, heap, object, class)?;
            is_assignable(program, heap, object, class)
        }
        Check::Store { array, value } => {
            admit::admit_store(program, heap, registers[array.index()], registers[value.index()])?;
            let accepts = |array: &Object| {
                let component = program.classes.class(array.class).component?;
                Some(is_assignable(program, heap, registers[value.index()], component))
            };
            heap.read(terms, registers[array.index()], accepts).unwrap_or(Value::TRUE)
        }
    })
}

/// The condition of a branch, which may compare references.
#[inline(always)]
pub fn compare(
    program: &Program,
    heap: &Heap,
    context: &PathContext,
    branch: Site,
    op: BinaryOp,
    operands: [Value; 2],
) -> Value {
    let (terms, [left, right]) = (&program.terms, operands);
    let by_id = terms.binary(op, left, right);
    if operands.iter().any(|it| matches!(*it, Value::Int(_) | Value::NULL))
        || terms.sort(left) != Sort::Ref
    {
        return by_id;
    }
    let are_one = program.boxes.are_one(terms, heap, left, right);
    let are_one =
        terms.or(are_one, program.preallocated.are_one(program.classes, terms, heap, left, right));
    let are_one =
        terms.or(are_one, identity::are_one_object(program, heap, context, branch, operands));
    let are_one = terms.or(are_one, identity::summaries::are_one_number(program, heap, operands));
    match op {
        BinaryOp::Eq => terms.or(by_id, are_one),
        _ => terms.and(by_id, terms.not(are_one)),
    }
}

/// The call that throws the exception of the check at a position.
pub fn trap(
    program: &Program,
    heap: &Heap,
    code: &Code,
    position: Position,
    registers: &[Value],
) -> Result<(MethodId, Vec<Value>), Fault> {
    let Some(&Op::Check(check)) = code.instruction(position).map(|it| &it.op) else {
        unreachable!("only a check traps")
    };
    let support = &program.support;
    Ok(match check {
        Check::NonNull(_) => {
            if let Some(guarded) = code.instruction(position.next()) {
                code.link_member(program, &guarded.op)?;
            }
            (support.null_pointer, vec![])
        }
        Check::Bounds { array, index } => {
            let length = heap.array_length(&program.terms, registers[array.index()]);
            (support.array_index, vec![registers[index.index()], length.unwrap_or(Value::Int(0))])
        }
        Check::NonZero(_) => (support.zero_divisor, vec![]),
        Check::NonNegative(size) => (support.negative_size, vec![registers[size.index()]]),
        Check::Cast { .. } => (support.class_cast, vec![]),
        Check::Store { value, .. } => (support.array_store, vec![registers[value.index()]]),
    })
}

/// Where the field of an access lives.
#[inline]
pub fn place(
    program: &Program,
    heap: &Heap,
    context: &PathContext,
    code: &Code,
    op: &Op,
) -> Result<Place, Fault> {
    match *op {
        Op::GetField { link, .. } | Op::PutField { link, .. } => {
            let field = code.field(program, link, false)?;
            Ok(Place::Instance { owner: field.owner, slot: field.slot })
        }
        Op::GetStatic { link, .. } | Op::PutStatic { link, .. } => {
            let field = code.field(program, link, true)?;
            initialize::require_initialized(program, heap, context, field.owner)?;
            if let Some(run) = &context.shared_run {
                run.admit_access(program.classes, field.id)?;
            }
            Ok(Place::Static {
                holder: program.objects.class_data(field.owner).statics,
                slot: field.slot,
            })
        }
        _ => unreachable!("only field accesses have a place"),
    }
}

/// The value of a `Constant`, `New`, `NewArray` or `InstanceOf`. `None` for a nested array
/// whose rows need a loop.
pub fn evaluate(
    program: &Program,
    heap: &mut Heap,
    context: &mut PathContext,
    code: &Code,
    op: &Op,
    registers: &[Value],
) -> Result<Option<Value>, Fault> {
    Ok(Some(match *op {
        Op::Constant { link, .. } => code.constant(program, link)?,
        Op::New { link, .. } => {
            let class = code.class(program, link)?;
            let object = instantiate(program, heap, context, class)?;
            if program.settings.marks_rejections {
                rejection::note_rejection(program, heap, code.body.method, class, object);
            }
            object
        }
        Op::NewArray { link, ref lengths, .. } => {
            let lengths: SmallVec<[Value; 2]> =
                lengths.iter().map(|length| registers[length.index()]).collect();
            let outer = &lengths[..lengths.len() - 1];
            let rows = outer.iter().try_fold(1, |rows: i64, length| {
                Some(rows * i64::from(length.as_int()?)).filter(|rows| *rows <= MOST_ROWS)
            });
            if rows.is_none() {
                return Ok(None);
            }
            new_array(program, heap, context, code.class(program, link)?, &lengths)
        }
        Op::InstanceOf { object, .. } if registers[object.index()] == Value::NULL => Value::Int(0),
        Op::InstanceOf { object, link, .. } => {
            let (class, object) = (code.class(program, link)?, registers[object.index()]);
            let is_open = admit::admit_open_test(program, heap, object, class)?;
            let known = to_boolean(program, is_instance(program, heap, object, class));
            match is_open {
                Value::FALSE => known,
                _ => {
                    let any = context.approximate(&program.terms, Primitive::Int);
                    program.terms.ite(is_open, program.terms.and(any, Value::Int(1)), known)
                }
            }
        }
        _ => unreachable!("the operation is not one that is evaluated"),
    }))
}

pub fn instantiate(
    program: &Program,
    heap: &mut Heap,
    context: &mut PathContext,
    class: ClassId,
) -> Result<Value, Fault> {
    let declared = program.classes.class(class);
    if declared.is_abstract() || declared.is_interface() || declared.is_array() {
        let message = format!("{} cannot be instantiated; recompile", declared.java_name());
        return Err(Fault::Gap(GapKind::Linkage, message.into()));
    }
    initialize::require_initialized(program, heap, context, class)?;
    Ok(Value::Ref(heap.allocate(&mut context.ids.allocator, program.objects.blank(class))))
}

/// All lengths but the last are concrete.
pub fn new_array(
    program: &Program,
    heap: &mut Heap,
    context: &mut PathContext,
    class: ClassId,
    lengths: &[Value],
) -> Value {
    let (length, inner) = (lengths[0], &lengths[1..]);
    if program.terms.range(length).max > LARGE_ARRAY {
        program.lean_on(Assumption::EnoughMemory);
    }
    if !length.is_concrete() {
        context.inputs.sizes.push_front_mut(length);
    }
    let mut object = program.objects.blank_array(class, length);
    if let (Some(rows), Some(row_class), [_, ..]) =
        (length.as_int(), program.classes.class(class).component, inner)
    {
        let array = object.array_mut().expect("an array was made");
        for index in 0..rows {
            let row = new_array(program, heap, context, row_class, inner);
            array.store(&program.terms, Value::Int(index), row);
        }
    }
    Value::Ref(heap.allocate(&mut context.ids.allocator, object))
}

/// The methods that a call may run. A path of a proof gets their contracts.
#[inline]
pub fn targets(
    program: &Program,
    heap: &Heap,
    context: &PathContext,
    code: &Code,
    link: LinkId,
    receiver: Option<Value>,
) -> Result<SmallVec<[Target; 1]>, Fault> {
    let call = code.call(program, link)?;
    if let (Dispatch::Virtual(_), Some(receiver)) = (&call.dispatch, receiver) {
        admit::admit_call(program, heap, receiver, call.method)?;
    }
    let contract = |method| context.abstraction.is_proving.then(|| program.contract(method))?;
    let offered = |method| contract(method).unwrap_or(method);
    let only = |method| smallvec![Target { condition: Value::TRUE, method, receiver: None }];
    let method = match (&call.dispatch, receiver) {
        // A contract falls back on the very method that it stands for, and not on an override.
        _ if contract(call.method) == Some(code.body.method) => return Ok(only(call.method)),
        (Dispatch::Static(class), _) => {
            initialize::require_initialized(program, heap, context, *class)?;
            call.method
        }
        (Dispatch::Direct, _) => call.method,
        (Dispatch::Virtual(_), Some(Value::Ref(receiver))) => match heap.get(receiver) {
            Some(receiver) => select(program, call, receiver.class)?,
            None => return Ok(SmallVec::new()),
        },
        (Dispatch::Virtual(_), receiver) => {
            let mut all = dispatch(program, heap, call, receiver.expect("the call has a receiver"));
            all.iter_mut().for_each(|it| it.method = offered(it.method));
            return Ok(all);
        }
    };
    Ok(only(offered(method)))
}

fn dispatch(
    program: &Program,
    heap: &Heap,
    call: &LinkedCall,
    receiver: Value,
) -> SmallVec<[Target; 1]> {
    let terms = &program.terms;
    let declaring = program.classes.class(program.classes.method(call.method).class);
    let mut groups: Vec<(MethodId, Vec<(Value, Value)>)> = Vec::new();
    for (guard, id) in heap.objects(terms, receiver) {
        let Some(class) = heap.get(id).map(|object| object.class) else { continue };
        // The verifier rules out a receiver of the wrong class, but not of the wrong interface.
        if !declaring.is_interface() && !program.classes.is_subtype(class, declaring.id) {
            continue;
        }
        let method = select(program, call, class).unwrap_or(program.support.unlinkable);
        match groups.iter_mut().find(|(selected, _)| *selected == method) {
            Some((_, objects)) => objects.push((guard, Value::Ref(id))),
            None => groups.push((method, vec![(guard, Value::Ref(id))])),
        }
    }
    let target = |(method, objects): (MethodId, Vec<(Value, Value)>)| Target {
        condition: objects.iter().fold(Value::FALSE, |any, (guard, _)| terms.or(any, *guard)),
        method,
        receiver: Some(terms.select(&objects)),
    };
    groups.into_iter().map(target).collect()
}

#[inline]
fn select(program: &Program, call: &LinkedCall, class: ClassId) -> Result<MethodId, Fault> {
    let Dispatch::Virtual(first) = &call.dispatch else { return Ok(call.method) };
    if let Some((seen, method)) = first.get()
        && *seen == class
    {
        return Ok(*method);
    }
    let method = program.classes.select(call.method, class)?;
    first.get_or_init(|| (class, method));
    Ok(method)
}

#[inline]
pub fn is_instance(program: &Program, heap: &Heap, reference: Value, class: ClassId) -> Value {
    heap.has_class(&program.terms, reference, |actual| program.classes.is_subtype(actual, class))
}

fn is_assignable(program: &Program, heap: &Heap, reference: Value, class: ClassId) -> Value {
    program
        .terms
        .or(program.terms.eq(reference, Value::NULL), is_instance(program, heap, reference, class))
}

/// A condition as the int that Java code sees.
pub fn to_boolean(program: &Program, condition: Value) -> Value {
    program.terms.ite(condition, Value::Int(1), Value::Int(0))
}
