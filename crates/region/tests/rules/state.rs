//! Symbolic states: the one that a test starts in, and the concrete state that a model picks.

use std::collections::BTreeMap;

use fastrand::Rng;
use jbraid_heap::{Allocator, Array, Heap, InitialObjects, Object};
use jbraid_region::{Frame, Position, Procedure, Witness};
use jbraid_term::{BinaryOp, Model, ObjectId, Primitive, Terms, Value, Variable};

use crate::concrete::{self, Machine};
use crate::host::{INPUTS, PathContext};
use crate::world::{Class, LITERAL, STATICS, find};

const MOST_INPUTS: i32 = 12;

#[derive(Clone)]
pub struct State<'p> {
    /// The innermost comes last.
    pub frames: Vec<Frame<'p>>,
    pub heap: Heap<'p>,
    pub context: PathContext,
}

/// Where the runs of a program begin.
pub struct Origin<'p> {
    pub state: State<'p>,
    pub models: Vec<Witness>,
    pub roots: Vec<ObjectId>,
}

impl<'p> Origin<'p> {
    /// The entry has up to seven parameters: two nodes, two ints, an array of numbers, an array of
    /// nodes and a depth. References are often γs, and the nodes refer to each other at random.
    pub fn new(
        terms: &'p Terms,
        initial: &'p InitialObjects,
        entry: &'p Procedure,
        model_count: usize,
        random: &mut Rng,
    ) -> Self {
        let blank = |class: Class| Object::with_fields(class.id(), class.blank());
        assert_eq!(
            [STATICS, LITERAL],
            [Class::Statics, Class::Node].map(|it| initial.add(blank(it)))
        );
        let (mut heap, mut allocator) = (Heap::new(initial), Allocator::default());
        let classes = [Class::Node, Class::Left, Class::Right];
        let nodes = classes.map(|class| heap.allocate(&mut allocator, blank(class)));
        let mut roots = [&nodes[..], &[STATICS, LITERAL]].concat();
        let mut unknowns =
            Unknowns { terms, models: vec![Model::default(); model_count], count: 0, random };
        // The literal stays as it is, so that a flow can be the first to write to it.
        for id in &roots[..4] {
            for field in heap.get_mut(*id).unwrap().fields_mut() {
                *field = unknowns.like(*field, &nodes);
            }
        }
        let arrays = [Class::Ints, Class::Bytes, Class::Nodes, Class::Lefts].map(|class| {
            let length = match unknowns.random.bool() {
                true => Value::Int(4),
                false => unknowns.among(Primitive::Int, &[4, 4, 4, 4, 2, 2, 3, 0]),
            };
            let mut array = Array::zeroed(class.primitive(), length);
            for index in (0..3).map(Value::Int) {
                let elements = if class == Class::Lefts { &nodes[1..2] } else { &nodes };
                let element = unknowns.like(array.load(terms, index), elements);
                array.store(terms, index, element);
            }
            heap.allocate(&mut allocator, Object::with_array(class.id(), array))
        });
        roots.extend(arrays);
        let arguments = [
            unknowns.reference(&nodes),
            unknowns.reference(&nodes),
            unknowns.number(),
            unknowns.number(),
            unknowns.reference(&arrays[..2]),
            unknowns.reference(&arrays[2..]),
            unknowns.among(Primitive::Byte, &[0, 1, 1, 2]),
        ];
        for model in &mut unknowns.models {
            for index in (0..MOST_INPUTS).map(Value::Int) {
                let input = Value::Int(unknowns.random.i32(-1..4));
                model.set_application(INPUTS, index, Value::Int(0), input);
            }
        }
        let (mut registers, count) = (entry.registers.clone(), entry.parameter_count as usize);
        registers[..count].copy_from_slice(&arguments[..count]);
        let state = State {
            frames: vec![Frame { procedure: entry, position: Position::ENTRY, registers }],
            heap,
            context: PathContext { allocator, drawn: Value::Int(0), printed: Vec::new() },
        };
        Self { state, models: unknowns.models.into_iter().map(Witness::new).collect(), roots }
    }
}

struct Unknowns<'a> {
    terms: &'a Terms,
    models: Vec<Model>,
    count: u32,
    random: &'a mut Rng,
}

impl Unknowns<'_> {
    fn like(&mut self, zero: Value, objects: &[ObjectId]) -> Value {
        match zero {
            Value::NULL => self.reference(objects),
            _ if self.random.u8(..4) == 0 => Value::Int(self.random.i32(0..4)),
            _ => self.number(),
        }
    }

    fn number(&mut self) -> Value {
        match self.random.bool() {
            true => self.among(Primitive::Byte, &[-1, 0, 1, 2, 3, 5, 69]),
            false => self
                .among(Primitive::Int, &[-1, 0, 0, 1, 1, 2, 2, 3, 3, 4, 200, i32::MIN, i32::MAX]),
        }
    }

    fn reference(&mut self, objects: &[ObjectId]) -> Value {
        let mut reference = Value::Ref(objects[self.random.usize(..objects.len())]);
        while self.random.bool() {
            let (other, chances): (_, &[i32]) = match self.random.u8(..4) {
                0 => (ObjectId::NULL, &[1, 0, 0, 0, 0, 0, 0, 0]),
                _ => (objects[self.random.usize(..objects.len())], &[1, 0]),
            };
            let flag = self.among(Primitive::Boolean, chances);
            let is_other = self.terms.binary(BinaryOp::Ne, flag, Value::Int(0));
            reference = self.terms.ite(is_other, Value::Ref(other), reference);
        }
        reference
    }

    fn among(&mut self, kind: Primitive, values: &[i32]) -> Value {
        let variable = Variable { index: self.count, kind };
        self.count += 1;
        for model in &mut self.models {
            model.set(variable, Value::Int(values[self.random.usize(..values.len())]));
        }
        self.terms.variable(variable)
    }
}

impl State<'_> {
    /// The state under a model, about to run `procedures`, whose registers its own begin with.
    pub fn concretize<'q>(
        &self,
        terms: &Terms,
        model: &Witness,
        procedures: &'q [Procedure],
        roots: &[ObjectId],
    ) -> Machine<'q> {
        let evaluate = |value: &Value| model.evaluate(terms, *value);
        let frame = |frame: &Frame| Frame {
            procedure: find(procedures, frame.procedure.method),
            position: frame.position,
            registers: frame.registers.iter().map(evaluate).collect(),
        };
        let frames: Vec<_> = self.frames.iter().map(frame).collect();
        let printed = self.context.printed.iter().filter(|it| model.satisfies(terms, it.1));
        let printed: Vec<_> = printed.map(|it| evaluate(&it.0)).collect();

        // A register that this path did not define may refer to an object that it did not make.
        let registers = frames.iter().flat_map(|it| &it.registers).chain(&printed);
        let mut reached: Vec<_> = registers.filter_map(|it| it.as_object()).collect();
        reached.extend(roots);
        let mut heap = BTreeMap::new();
        while let Some(id) = reached.pop() {
            let Some(object) = self.heap.get(id).filter(|_| !heap.contains_key(&id)) else {
                continue;
            };
            let mut cells: Vec<_> = object.fields().iter().map(evaluate).collect();
            if let Some(array) = object.array() {
                let indices = (0..evaluate(&array.length()).as_int().unwrap()).map(Value::Int);
                cells.extend(indices.map(|index| evaluate(&array.load(terms, index))));
            }
            reached.extend(cells.iter().filter_map(|it| it.as_object()));
            heap.insert(id, concrete::Object { class: Class::of(object.class), cells });
        }
        let table = model.model();
        let input = |index| table.application(INPUTS, Value::Int(index), Value::Int(0));
        Machine {
            procedures,
            frames,
            heap,
            inputs: (0..MOST_INPUTS).map(input).collect(),
            drawn: evaluate(&self.context.drawn).as_int().unwrap() as usize,
            printed,
            steps: Vec::new(),
        }
    }
}
