//! Reads and writes through a reference that may be one of several objects.
//!
//! A read gives `None`, and a write does nothing, if no case of the reference fits the access. The
//! checks before the access then leave no execution that reaches it.

use jbraid_classes::ClassId;
use jbraid_term::{ObjectId, Sort, Terms, Value};
use smallvec::SmallVec;

use crate::{Array, Heap, Object};

impl Heap<'_> {
    /// The γ-expression over what `view` gives for each object that the reference may be.
    #[inline]
    pub fn read(
        &self,
        terms: &Terms,
        reference: Value,
        mut view: impl FnMut(&Object) -> Option<Value>,
    ) -> Option<Value> {
        if let Value::Ref(id) = reference {
            return view(self.get(id)?);
        }
        let arms: SmallVec<[(Value, Value); 4]> = (self.objects(terms, reference).into_iter())
            .filter_map(|(guard, id)| Some((guard, view(self.get(id)?)?)))
            .collect();
        (!arms.is_empty()).then(|| terms.select(&arms))
    }

    /// Applies `change` to each object that the reference may be and that `fits`, under its guard.
    #[inline]
    pub fn write(
        &mut self,
        terms: &Terms,
        reference: Value,
        fits: impl Fn(&Object) -> bool,
        mut change: impl FnMut(&mut Object, Value),
    ) {
        if let Value::Ref(id) = reference {
            if let Some(object) = self.get_mut(id).filter(|object| fits(object)) {
                change(object, Value::TRUE);
            }
            return;
        }
        let mut targets = self.objects(terms, reference);
        targets.retain(|(_, id)| self.get(*id).is_some_and(&fits));
        if let [(guard, _)] = targets.as_mut_slice() {
            *guard = Value::TRUE;
        }
        for (guard, id) in targets {
            change(self.get_mut(id).expect("only objects were kept"), guard);
        }
    }

    /// The objects that a reference may be, each with its guard. Null is left out.
    pub fn objects(&self, terms: &Terms, reference: Value) -> SmallVec<[(Value, ObjectId); 4]> {
        let cases = terms.cases(reference).expect("a reference always has cases");
        (cases.iter())
            .filter_map(|case| Some((case.guard, case.value.as_object()?)))
            .filter(|(_, id)| *id != ObjectId::NULL)
            .collect()
    }

    /// The condition under which a reference is an object whose class passes a test.
    pub fn has_class(
        &self,
        terms: &Terms,
        reference: Value,
        test: impl Fn(ClassId) -> bool,
    ) -> Value {
        let passes = |id| self.get(id).is_some_and(|object| test(object.class));
        if let Value::Ref(id) = reference {
            return Value::Bool(passes(id));
        }
        let (passing, failing): (Vec<_>, Vec<_>) =
            self.objects(terms, reference).into_iter().partition(|(_, id)| passes(*id));
        if failing.is_empty() {
            return terms.not(terms.eq(reference, Value::NULL));
        }
        passing.iter().fold(Value::FALSE, |any, (guard, _)| terms.or(any, *guard))
    }

    /// `owns` tells which classes have the field.
    #[inline]
    pub fn get_field(
        &self,
        terms: &Terms,
        reference: Value,
        slot: u32,
        owns: impl Fn(ClassId) -> bool,
    ) -> Option<Value> {
        self.read(terms, reference, |object| {
            owns(object.class).then(|| object.fields().get(slot as usize).copied())?
        })
    }

    #[inline]
    pub fn put_field(
        &mut self,
        terms: &Terms,
        reference: Value,
        slot: u32,
        owns: impl Fn(ClassId) -> bool,
        value: Value,
    ) {
        let fits = |object: &Object| owns(object.class);
        self.write(terms, reference, fits, |object, guard| {
            let field = &mut object.fields_mut()[slot as usize];
            *field = if guard == Value::TRUE { value } else { terms.ite(guard, value, *field) };
        });
    }

    #[inline(always)]
    pub fn array_length(&self, terms: &Terms, array: Value) -> Option<Value> {
        if let Value::Ref(id) = array {
            return Some(self.get(id)?.array()?.length());
        }
        self.read(terms, array, |object| object.array().map(Array::length))
    }

    #[inline]
    pub fn array_load(
        &self,
        terms: &Terms,
        array: Value,
        index: Value,
        sort: Sort,
    ) -> Option<Value> {
        self.read(terms, array, |object| {
            Some(object.array().filter(|array| array.sort() == sort)?.load(terms, index))
        })
    }

    #[inline]
    pub fn array_store(&mut self, terms: &Terms, array: Value, index: Value, value: Value) {
        let sort = terms.sort(value);
        self.update_array(
            terms,
            array,
            |array| array.sort() == sort,
            |array| {
                array.store(terms, index, value);
            },
        );
    }

    /// Applies `change` to each array that the reference may be and that `fits`, under its guard.
    #[inline]
    pub fn update_array(
        &mut self,
        terms: &Terms,
        reference: Value,
        fits: impl Fn(&Array) -> bool,
        mut change: impl FnMut(&mut Array),
    ) {
        let fits = |object: &Object| object.array().is_some_and(&fits);
        self.write(terms, reference, fits, |object, guard| {
            let array = object.array_mut().expect("only arrays fit");
            if guard == Value::TRUE {
                return change(array);
            }
            let mut changed = array.clone();
            change(&mut changed);
            *array = changed.merge(terms, guard, array);
        });
    }
}
