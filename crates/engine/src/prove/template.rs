//! The generalized state at a loop's header: the entry state with a placeholder in each open cell.

use jbraid_heap::Array;
use jbraid_term::{BinaryOp, Function, ObjectId, Primitive, Sort, Value, Variable};

use super::houdini::Binding;
use super::shape::{Cell, Holder, MOST_SLOTS, Shape};
use crate::program::Program;
use crate::worker::Task;

pub(super) struct Template<'p> {
    pub task: Task<'p>,
    /// One for each slot. Each run of a loop in one context numbers them alike.
    pub placeholders: Vec<Value>,
    /// For each slot, the condition under which it is part of the state.
    pub in_use: Vec<Value>,
    /// What holds of the placeholders by their nature.
    pub axioms: Vec<Value>,
    /// The variables from this index on are drawn within the loop.
    pub first_drawn: u32,
}

impl<'p> Template<'p> {
    pub fn new(program: &'p Program<'p>, entry: &Task<'p>, shape: &Shape) -> Self {
        let (terms, mut task) = (&program.terms, entry.clone());
        let state = &mut task.state;
        let first = state.ledger.reserve(MOST_SLOTS as u32);
        let objects: Vec<ObjectId> = (shape.stand_ins.iter())
            .map(|(class, _)| match program.classes.class(*class).is_array() {
                true => program.blank_array(*class, Value::Int(0)),
                false => program.blank(*class),
            })
            .map(|object| state.heap.allocate(&mut state.ledger.allocator, object))
            .collect();
        let id = |holder| match holder {
            Holder::Old(id) => id,
            Holder::StandIn(index) => objects[index],
        };

        let (mut placeholders, mut axioms) = (Vec::new(), Vec::new());
        for (slot, index) in shape.slots.iter().zip(first..) {
            let kind = slot.sort.primitive().unwrap_or(Primitive::Int);
            let placeholder = terms.variable(Variable { index, kind });
            placeholders.push(placeholder);
            let mut value = placeholder;
            if slot.sort == Sort::Ref {
                let option = |(holder, nth): (&Holder, i32)| {
                    (terms.eq(placeholder, Value::Int(nth)), Value::Ref(id(*holder)))
                };
                let arms: Vec<_> = slot.options.iter().zip(0..).map(option).collect();
                axioms.push(terms.binary(
                    BinaryOp::Below,
                    placeholder,
                    Value::Int(arms.len() as i32),
                ));
                value = terms.select(&arms);
            }
            let object = slot.cell.holder().and_then(|holder| state.heap.get_mut(id(holder)));
            match (slot.cell, object) {
                (Cell::Register(register), _) => state.frame.registers[register.index()] = value,
                (Cell::Field(_, field), Some(object)) => {
                    object.fields_mut()[field as usize] = value
                }
                (cell, object) => {
                    let array =
                        object.and_then(|it| it.array_mut()).expect("the cell is an array's");
                    if let Cell::Length(_) = cell {
                        axioms.push(terms.binary(BinaryOp::Ge, placeholder, Value::Int(0)));
                        array.set_length(terms.and(placeholder, Value::Int(i32::MAX)));
                    } else {
                        let result = array.element().expect("only arrays of primitives are opened");
                        *array = Array::unknown(Function { index, result }, array.length());
                    }
                }
            }
        }
        let in_use = in_use(program, shape, &placeholders);
        Self { task, placeholders, in_use, axioms, first_drawn: first + MOST_SLOTS as u32 }
    }

    /// What the placeholders stand for in a state that [`Shape::read`] gave these values for.
    pub fn bind(&self, program: &'p Program<'p>, values: &[Option<Value>]) -> Binding<'p> {
        let terms = &program.terms;
        let zero =
            |it: Value| terms.sort(it).primitive().expect("a placeholder is a number").zero();
        let pairs = self.placeholders.iter().zip(values);
        Binding::new(terms, pairs.map(|(it, value)| (*it, value.unwrap_or_else(|| zero(*it)))))
    }
}

/// A stand-in is in use at least where the slot that first held it is, and picks it.
fn in_use(program: &Program, shape: &Shape, placeholders: &[Value]) -> Vec<Value> {
    let (terms, mut in_use) = (&program.terms, Vec::<Value>::new());
    for slot in &shape.slots {
        let Some(holder @ Holder::StandIn(index)) = slot.cell.holder() else {
            in_use.push(Value::TRUE);
            continue;
        };
        let parent = shape.stand_ins[index].1;
        let nth = shape.slots[parent].options.iter().position(|it| *it == holder);
        let picks =
            nth.map_or(Value::FALSE, |nth| terms.eq(placeholders[parent], Value::Int(nth as i32)));
        in_use.push(terms.and(in_use[parent], picks));
    }
    in_use
}
