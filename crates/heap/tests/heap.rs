//! Symbolic arrays and heaps against plain vectors, under a model.

use jbraid_classes::ClassId;
use jbraid_heap::{Allocator, Array, Heap, InitialObjects, Object};
use jbraid_term::{Evaluator, Model, Primitive, Terms, Value, Variable};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const LENGTH: usize = 100;

/// A number, and whether the array sees it as a constant or as a variable.
type Operand = (usize, bool);

#[derive(Clone, Debug)]
enum Change {
    Store(Operand, i32),
    Fill(Operand, Operand, i32),
    Copy(Operand, Operand, Operand),
    Branch(bool, Vec<Change>, Vec<Change>),
}

fn operand(below: usize) -> impl Strategy<Value = Operand> + Clone {
    (0..below, any::<bool>())
}

fn change() -> impl Strategy<Value = Change> {
    let half = operand(LENGTH / 2);
    let simple = prop_oneof![
        (operand(LENGTH), 1..1000).prop_map(|(at, value)| Change::Store(at, value)),
        (half.clone(), half.clone(), 1..1000).prop_map(|(at, n, value)| Change::Fill(at, n, value)),
        (half.clone(), half.clone(), half).prop_map(|(from, to, n)| Change::Copy(from, to, n)),
    ];
    simple.prop_recursive(2, 8, 3, |inner| {
        let arm = proptest::collection::vec(inner, 0..3);
        (any::<bool>(), arm.clone(), arm).prop_map(|(holds, a, b)| Change::Branch(holds, a, b))
    })
}

struct World {
    terms: Terms,
    model: Model,
    variables: u32,
}

impl World {
    fn new() -> Self {
        Self { terms: Terms::new(), model: Model::default(), variables: 0 }
    }

    fn value(&mut self, (number, is_symbolic): Operand) -> Value {
        if !is_symbolic {
            return Value::Int(number as i32);
        }
        self.variables += 1;
        let variable = Variable { index: self.variables, kind: Primitive::Int };
        self.model.set(variable, Value::Int(number as i32));
        self.terms.variable(variable)
    }

    fn condition(&mut self, holds: bool) -> Value {
        let value = self.value((holds.into(), true));
        self.terms.eq(value, Value::Int(1))
    }

    fn evaluate(&self, value: Value) -> Value {
        Evaluator::new(self.model.clone()).evaluate(&self.terms, value)
    }

    fn apply(&mut self, change: &Change, array: &mut Array, plain: &mut Vec<i32>) {
        match *change {
            Change::Store(at, value) => {
                let index = self.value(at);
                array.store(&self.terms, index, Value::Int(value));
                plain[at.0] = value;
            }
            Change::Fill(at, count, value) => {
                array.fill(self.value(at), self.value(count), Value::Int(value));
                plain[at.0..at.0 + count.0].fill(value);
            }
            Change::Copy(from, to, count) => {
                let [source_index, target_index, length] =
                    [from, to, count].map(|it| self.value(it));
                array.copy(&self.terms, &array.clone(), source_index, target_index, length);
                plain.copy_within(from.0..from.0 + count.0, to.0);
            }
            Change::Branch(holds, ref then, ref otherwise) => {
                let (mut other_array, mut other_plain) = (array.clone(), plain.clone());
                then.iter().for_each(|it| self.apply(it, array, plain));
                otherwise.iter().for_each(|it| self.apply(it, &mut other_array, &mut other_plain));
                let condition = self.condition(holds);
                *array = array.clone().merge(&self.terms, condition, &other_array);
                if !holds {
                    *plain = other_plain;
                }
            }
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 200,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn an_array_reads_what_was_written(
        has_symbolic_length: bool,
        changes in proptest::collection::vec(change(), 0..6),
        reads in proptest::collection::vec(operand(LENGTH), 8),
    ) {
        let mut world = World::new();
        let length = world.value((LENGTH, has_symbolic_length));
        let (mut array, mut plain) = (Array::zeroed(Some(Primitive::Int), length), vec![0; LENGTH]);
        changes.iter().for_each(|change| world.apply(change, &mut array, &mut plain));
        for at in reads {
            let index = world.value(at);
            let element = array.load(&world.terms, index);
            prop_assert_eq!(world.evaluate(element), Value::Int(plain[at.0]));
        }
    }
}

#[test]
fn a_store_narrows_to_the_element_type() {
    let terms = Terms::new();
    for (kind, stored) in
        [(Primitive::Boolean, 0), (Primitive::Byte, -2), (Primitive::Char, 0xFFFE)]
    {
        let mut array = Array::zeroed(Some(kind), Value::Int(1));
        array.store(&terms, Value::Int(0), Value::Int(-2));
        assert_eq!(array.load(&terms, Value::Int(0)), Value::Int(stored));
    }
}

#[test]
fn a_long_chain_of_symbolic_stores_fits_the_stack() {
    let mut world = World::new();
    let mut array = Array::zeroed(Some(Primitive::Int), Value::Int(i32::MAX));
    for at in 0..50_000 {
        let index = world.value((at, true));
        array.store(&world.terms, index, Value::Int(at as i32 + 1));
    }
    assert_eq!(world.evaluate(array.load(&world.terms, Value::Int(7))), Value::Int(8));
}

fn cell(value: i32) -> Object {
    Object::with_fields(ClassId(0), [Value::Int(value)])
}

#[test]
fn a_merged_heap_is_one_side_or_the_other() {
    for holds in [true, false] {
        let (mut world, initial) = (World::new(), InitialObjects::default());
        let (mut then, mut allocator) = (Heap::new(&initial), Allocator::default());
        let old = Value::Ref(initial.add(cell(1)));
        let new = Value::Ref(then.allocate(&mut allocator, cell(2)));
        let mut otherwise = then.clone();
        then.put_field(&world.terms, old, 0, |_| true, Value::Int(10));
        otherwise.put_field(&world.terms, new, 0, |_| true, Value::Int(20));
        let later = Value::Ref(otherwise.allocate(&mut allocator, cell(3)));

        let condition = world.condition(holds);
        let merged = then.merge(&world.terms, condition, otherwise);
        let chosen = world.terms.ite(condition, old, later);
        let values = [old, new, chosen].map(|reference| {
            world.evaluate(merged.get_field(&world.terms, reference, 0, |_| true).unwrap())
        });
        assert_eq!(values, if holds { [10, 2, 10] } else { [1, 20, 3] }.map(Value::Int));
    }
}

#[test]
fn a_draft_reaches_all_heaps_unless_one_has_written_to_what_it_changes() {
    let (terms, initial) = (Terms::new(), InitialObjects::default());
    let holder = Value::Ref(initial.add(cell(0)));
    let mut heap = Heap::new(&initial);
    let publish = |value| {
        let mut draft = Heap::draft(&initial);
        let made = draft.allocate(&mut Allocator::default(), cell(value));
        draft.put_field(&terms, holder, 0, |_| true, Value::Ref(made));
        draft.publish(|_, _| true)
    };
    let through_holder = |heap: &Heap| {
        heap.get_field(&terms, heap.get_field(&terms, holder, 0, |_| true)?, 0, |_| true)
    };

    assert!(publish(5));
    assert_eq!(through_holder(&heap), Some(Value::Int(5)));
    heap.put_field(&terms, holder, 0, |_| true, Value::NULL);
    assert!(!publish(6));
    assert_eq!(through_holder(&Heap::new(&initial)), Some(Value::Int(5)));
}
