//! The objects that all paths have from the start: static fields, literals and `Class` objects.
//! Each is made on first use.

use std::sync::{Arc, OnceLock};

use jbraid_classes::{ClassId, Classes, Constant, FieldId, Type};
use jbraid_heap::{Array, InitialObjects, Object};
use jbraid_ir::primitive_of;
use jbraid_term::{ObjectId, Primitive, Value};
use parking_lot::{Mutex, RwLock};
use rustc_hash::FxHashMap;

use crate::fault::Fault;
use crate::shared_run::Scope;
use crate::support::Support;
use crate::table::Table;

pub struct CommonObjects<'p> {
    classes: &'p Classes,
    support: Support,
    pub initial: InitialObjects,
    class_data: Table<ClassData>,
    literals: Mutex<FxHashMap<Arc<[u16]>, ObjectId>>,
    mirrored: RwLock<FxHashMap<ObjectId, ClassId>>,
    statics_of: RwLock<FxHashMap<ObjectId, ClassId>>,
}

pub struct ClassData {
    /// Holds the static fields by slot, and then the status of initialization.
    pub statics: ObjectId,
    pub scope: OnceLock<Result<Scope, Fault>>,
    blank: Object,
    mirror: OnceLock<ObjectId>,
}

impl<'p> CommonObjects<'p> {
    pub fn new(classes: &'p Classes, support: Support) -> Self {
        let (initial, class_data, literals, mirrored, statics_of) = Default::default();
        Self { classes, support, initial, class_data, literals, mirrored, statics_of }
    }

    #[inline]
    pub fn class_data(&self, class: ClassId) -> &ClassData {
        self.class_data.get_or_init(class.0, || {
            let statics = self.classes.class(class).static_fields.iter();
            let statics = statics.map(|field| self.first_value(*field)).chain([Value::Int(0)]);
            let statics = self.initial.add(Object::with_fields(self.support.statics, statics));
            self.statics_of.write().insert(statics, class);
            ClassData {
                statics,
                scope: OnceLock::new(),
                blank: self.zeroed(class),
                mirror: OnceLock::new(),
            }
        })
    }

    /// An instance whose fields are all zero.
    pub fn blank(&self, class: ClassId) -> Object {
        self.class_data(class).blank.clone()
    }

    pub fn blank_array(&self, class: ClassId, length: Value) -> Object {
        let component = self.classes.class(class).component.expect("the class is an array class");
        let element = self.classes.class(component).primitive.as_ref().and_then(primitive_of);
        Object::with_array(class, Array::zeroed(element, length))
    }

    /// The one `String` that stands for a literal.
    pub fn literal(&self, units: &[u16]) -> ObjectId {
        let mut literals = self.literals.lock();
        if let Some(string) = literals.get(units) {
            return *string;
        }
        let chars = units.iter().map(|unit| Value::Int(i32::from(*unit)));
        let chars = Object::with_array(self.support.chars, Array::of(Some(Primitive::Char), chars));
        let mut string = self.zeroed(self.support.string);
        string.fields_mut()[self.support.string_chars as usize] =
            Value::Ref(self.initial.add(chars));
        *literals.entry(units.into()).or_insert(self.initial.add(string))
    }

    /// The `Class` object of a class.
    pub fn mirror(&self, class: ClassId) -> Value {
        Value::Ref(*self.class_data(class).mirror.get_or_init(|| {
            let mirror = self.initial.add(self.zeroed(self.support.class));
            self.mirrored.write().insert(mirror, class);
            mirror
        }))
    }

    pub fn mirrored(&self, mirror: ObjectId) -> Option<ClassId> {
        self.mirrored.read().get(&mirror).copied()
    }

    /// The class whose static fields an object holds.
    pub fn class_with_statics(&self, holder: ObjectId) -> Option<ClassId> {
        self.statics_of.read().get(&holder).copied()
    }

    fn zeroed(&self, class: ClassId) -> Object {
        let fields = self.classes.class(class).instance_fields.iter();
        Object::with_fields(class, fields.map(|field| zero_of(&self.classes.field(*field).ty)))
    }

    /// No code can run between a class's preparation and the setting of its constants.
    fn first_value(&self, field: FieldId) -> Value {
        let field = self.classes.field(field);
        match field.constant {
            Some(Constant::Int(value)) => Value::Int(value),
            Some(Constant::Long(value)) => Value::Long(value),
            Some(Constant::Float(value)) => Value::float(value),
            Some(Constant::Double(value)) => Value::double(value),
            Some(Constant::String(ref units)) => Value::Ref(self.literal(units)),
            _ => zero_of(&field.ty),
        }
    }
}

fn zero_of(ty: &Type) -> Value {
    primitive_of(ty).map_or(Value::NULL, Primitive::zero)
}
