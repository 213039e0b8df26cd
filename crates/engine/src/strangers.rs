//! Arguments that stand for many objects at once.
//!
//! A parameter of type `Object`, of an interface or of an array of references has endless shapes. A
//! stranger stands for all of them: code may store it, pass it on, compare it and read its length,
//! and all else is a gap. So a method that never looks inside such an argument can be proved.
//!
//! A symbolic string that is an argument, or was interned, may be the very object that another
//! variable holds, which only `==` can tell.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::{Acquire, Release};

use jbraid_classes::{ClassId, MethodId, Origin};
use jbraid_heap::{Array, Heap, Object};
use jbraid_term::{Function, ObjectId, Primitive, Sort, Value};
use parking_lot::RwLock;
use rustc_hash::FxHashSet;

use crate::GapKind;
use crate::fault::Fault;
use crate::program::Program;

/// Tells of two ids whether they are one object. No ledger and no name of a term counts so far.
const ARE_ONE: Function = Function { index: (1 << 31) - 1, result: Primitive::Boolean };
const MOST_UNITS_COMPARED: i32 = 256;

pub(crate) const UNCOVERED: &str = "an argument or receiver can have more shapes than were tried; \
    to prove more, write a method that builds it from primitives and strings, and verify that";

#[derive(Default)]
pub(crate) struct Strangers {
    exist: AtomicBool,
    ids: RwLock<FxHashSet<ObjectId>>,
    has_string_argument: AtomicBool,
}

impl Strangers {
    pub fn note_string_argument(&self) {
        self.has_string_argument.store(true, Release);
    }
}

pub(crate) fn uncovered() -> Fault {
    Fault::Gap(GapKind::Shape, UNCOVERED.into())
}

impl Program<'_> {
    /// The object's class is what is known of the stranger's.
    pub fn add_stranger(&self, object: Object) -> Value {
        let id = self.initial.add(object);
        self.strangers.ids.write().insert(id);
        self.strangers.exist.store(true, Release);
        Value::Ref(id)
    }

    /// Refuses a reference that may be a stranger.
    #[inline]
    pub fn admit_use(&self, heap: &Heap, value: Value) -> Result<(), Fault> {
        self.admit(heap, value, |_| false)
    }

    /// Only a stranger of a support class has methods: those that its interface's contract fixes.
    #[inline]
    pub fn admit_call(&self, heap: &Heap, receiver: Value) -> Result<(), Fault> {
        self.admit(heap, receiver, |known| self.classes.class(known).origin == Origin::Support)
    }

    /// Refuses a test that some objects of a stranger would pass and others fail.
    #[inline]
    pub fn admit_type_test(&self, heap: &Heap, value: Value, class: ClassId) -> Result<(), Fault> {
        self.admit(heap, value, |known| {
            let (tested, declared) = (self.classes.class(class), self.classes.class(known));
            let is_excluded = match declared.origin {
                // Strings are a shape of their own.
                Origin::Support => class == self.support.string,
                _ => {
                    tested.is_final()
                        && !tested.is_array()
                        && !self.classes.is_subtype(class, known)
                }
            };
            self.classes.is_subtype(known, class) || is_excluded
        })
    }

    #[inline]
    pub fn admit_store(&self, heap: &Heap, array: Value, element: Value) -> Result<(), Fault> {
        if !self.strangers.exist.load(Acquire) {
            return Ok(());
        }
        self.admit_use(heap, array)?;
        let arrays = heap.objects(&self.terms, array).into_iter();
        let mut components =
            arrays.filter_map(|(_, id)| self.classes.class(heap.get(id)?.class).component);
        components.try_for_each(|component| self.admit_type_test(heap, element, component))
    }

    /// The condition under which two different ids stand for one object that a caller passed.
    pub fn are_one_argument(&self, heap: &Heap, method: MethodId, operands: [Value; 2]) -> Value {
        // The JDK compares strings by identity only as a short cut.
        let shares_strings = self.strangers.has_string_argument.load(Acquire)
            && self.classes.class(self.classes.method(method).class).origin == Origin::Application;
        if !shares_strings && !self.strangers.exist.load(Acquire) {
            return Value::FALSE;
        }
        let (terms, mut any) = (&self.terms, Value::FALSE);
        for (first_guard, first) in heap.objects(terms, operands[0]) {
            for (second_guard, second) in heap.objects(terms, operands[1]) {
                let are_alike = match [first, second] {
                    pair if pair.iter().any(|it| self.strangers.ids.read().contains(it)) => {
                        Value::TRUE
                    }
                    pair if shares_strings => self.may_be_one_string(heap, pair),
                    _ => continue,
                };
                let [low, high] = [first.0.min(second.0), first.0.max(second.0)];
                let choice = terms.apply(ARE_ONE, Value::Int(low as i32), Value::Int(high as i32));
                let are_one = terms.and(are_alike, terms.eq(choice, Value::Int(1)));
                any = terms.or(any, terms.and(terms.and(first_guard, second_guard), are_one));
            }
        }
        any
    }

    /// Follows from their being one. A concrete argument is interned, so it needs no such choice.
    fn may_be_one_string(&self, heap: &Heap, pair: [ObjectId; 2]) -> Value {
        let terms = &self.terms;
        let text = |id| -> Option<&Array> {
            let string = heap.get(id).filter(|it| it.class == self.support.string)?;
            heap.get(string.fields()[self.support.string_chars as usize].as_object()?)?.array()
        };
        let is_string = |id| heap.get(id).is_some_and(|it| it.class == self.support.string);
        let [Some(first), Some(second)] = pair.map(text) else {
            return Value::Bool(pair.into_iter().all(is_string));
        };
        let is_concrete =
            |it: &Array| it.elements(terms).is_some_and(|mut all| all.all(Value::is_concrete));
        if is_concrete(first) && is_concrete(second) {
            return Value::FALSE;
        }
        let count = first.length().as_int().or(second.length().as_int());
        let count = count.unwrap_or(0).min(MOST_UNITS_COMPARED);
        (0..count).map(Value::Int).fold(terms.eq(first.length(), second.length()), |all, index| {
            terms.and(all, terms.eq(first.load(terms, index), second.load(terms, index)))
        })
    }

    #[inline]
    fn admit(
        &self,
        heap: &Heap,
        value: Value,
        allows: impl Fn(ClassId) -> bool,
    ) -> Result<(), Fault> {
        if !self.strangers.exist.load(Acquire) || self.terms.sort(value) != Sort::Ref {
            return Ok(());
        }
        let is_refused = |id| {
            let is_stranger = self.strangers.ids.read().contains(&id);
            is_stranger && !heap.get(id).is_some_and(|it| allows(it.class))
        };
        match heap.objects(&self.terms, value).into_iter().any(|(_, id)| is_refused(id)) {
            true => Err(uncovered()),
            false => Ok(()),
        }
    }
}
