//! A short cut for work on known ints and arrays, which keeps its place and its fuel out of memory.
//!
//! It reads and writes single fields of values. Copying a whole value just after its parts were
//! written stalls the processor, and doubles a plain loop's time.

use jbraid_heap::{Heap, Object};
use jbraid_ir::{Check, End, Op, Reg};
use jbraid_region::Position;
use jbraid_term::{BinaryOp, ObjectId, Terms, Value};

use super::pass_arguments;
use crate::state::Frame;

/// Runs a frame up to what needs more than that, and gives the fuel that is left.
#[inline(never)]
pub(super) fn run(
    terms: &Terms,
    frame: &mut Frame,
    heap: &mut Heap,
    mut fuel: i64,
    may_jump: bool,
) -> i64 {
    let (body, registers) = (&frame.code.body, &mut frame.registers[..]);
    let (mut position, mut lengths) = (frame.position, LastLength(ObjectId::NULL, None));
    'blocks: loop {
        let block = body.block(position.block);
        while let Some(instruction) = block.instructions.get(position.index as usize) {
            match instruction.op {
                Op::Binary { target, op: BinaryOp::Add, left, right }
                    if let Some((x, y)) = ints(registers, left, right) =>
                {
                    registers[target.index()] = Value::Int(x.wrapping_add(y));
                }
                Op::Binary { target, op, left, right }
                    if let Some((x, y)) = ints(registers, left, right)
                        && let Value::Int(result) = op.apply(Value::Int(x), Value::Int(y)) =>
                {
                    registers[target.index()] = Value::Int(result);
                }
                Op::Check(Check::NonNull(object))
                    if let Value::Ref(id) = registers[object.index()]
                        && id != ObjectId::NULL => {}
                Op::Check(Check::Bounds { array, index })
                    if let Value::Int(index) = registers[index.index()]
                        && let Some(length) = lengths.of(heap, &registers[array.index()])
                        && (0..length).contains(&index) => {}
                Op::ArrayLength { target, array }
                    if let Some(length) = lengths.of(heap, &registers[array.index()]) =>
                {
                    registers[target.index()] = Value::Int(length);
                }
                Op::ArrayLoad { target, array, index }
                    if let Value::Int(index) = registers[index.index()]
                        && let Value::Ref(id) = registers[array.index()]
                        && let Some(array) = heap.get(id).and_then(Object::array)
                        && let Value::Int(element) = array.load(terms, Value::Int(index)) =>
                {
                    registers[target.index()] = Value::Int(element);
                }
                Op::ArrayStore { array, index, value }
                    if let Some((index, value)) = ints(registers, index, value)
                        && let Value::Ref(id) = registers[array.index()]
                        && let Some(array) = heap.get_mut(id).and_then(Object::array_mut) =>
                {
                    array.store(terms, Value::Int(index), Value::Int(value));
                }
                _ => break 'blocks,
            }
            (position.index, fuel) = (position.index + 1, fuel - 1);
        }
        let edge = match block.end {
            _ if !may_jump || fuel < 0 => break,
            End::Jump(ref edge) => edge,
            End::Branch { op, left, right, ref then, ref otherwise }
                if let Some((x, y)) = ints(registers, left, right) =>
            {
                if holds(op, x, y) {
                    then
                } else {
                    otherwise
                }
            }
            _ => break,
        };
        pass_arguments(body, registers, edge, None);
        (position, fuel) = (Position::start_of(edge.target), fuel - 1);
    }
    frame.position = position;
    fuel
}

/// Without a jump table, whose jump the processor would often mispredict.
#[inline(always)]
fn holds(op: BinaryOp, left: i32, right: i32) -> bool {
    let [if_less, if_equal, if_greater] = [1, 2, 4];
    let outcomes = match op {
        BinaryOp::Lt => if_less,
        BinaryOp::Le => if_less | if_equal,
        BinaryOp::Eq => if_equal,
        BinaryOp::Ne => if_less | if_greater,
        BinaryOp::Ge => if_equal | if_greater,
        _ => if_greater,
    };
    outcomes >> (left.cmp(&right) as i32 + 1) & 1 == 1
}

#[inline(always)]
fn ints(registers: &[Value], first: Reg, second: Reg) -> Option<(i32, i32)> {
    match (&registers[first.index()], &registers[second.index()]) {
        (Value::Int(first), Value::Int(second)) => Some((*first, *second)),
        _ => None,
    }
}

/// The array that was last measured. Only a native resizes one.
struct LastLength(ObjectId, Option<i32>);

impl LastLength {
    #[inline(always)]
    fn of(&mut self, heap: &Heap, array: &Value) -> Option<i32> {
        let Value::Ref(id) = *array else { return None };
        if id != self.0 {
            *self = Self(id, heap.get(id)?.array()?.length().as_int());
        }
        self.1
    }
}
