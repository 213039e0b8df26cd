//! What all states and threads of a run share. Everything in it is made on first use.

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, OnceLock};

use jbraid_classes::{ClassId, Classes, Constant, FieldId, MethodId, Type};
use jbraid_heap::{Array, InitialObjects, Object};
use jbraid_term::{ObjectId, Primitive, Terms, Value};
use parking_lot::{Mutex, ReentrantMutex, RwLock};
use rustc_hash::FxHashMap;

use crate::assumption::Reliance;
use crate::code::Callable;
use crate::fault::Fault;
use crate::initialize::Scope;
use crate::natives::boxes::Boxes;
use crate::recheck::Refutations;
use crate::replays::Replays;
use crate::strangers::Strangers;
use crate::support::Support;
use crate::table::Table;
use crate::tour::Logbook;
use crate::{Assumption, Options};

pub(crate) struct Program<'p> {
    pub classes: &'p Classes,
    pub terms: Terms,
    pub initial: InitialObjects,
    pub support: Support,
    pub entry: MethodId,
    pub options: &'p Options,
    pub strangers: Strangers,
    pub tour: Option<Logbook<'p>>,
    pub boxes: Boxes,
    /// The field that marks a JVM's preallocated exceptions, once a path may have one.
    pub preallocated: OnceLock<FieldId>,
    pub replays: Replays,
    pub reliance: Reliance,
    /// Whether an execution was seen to get through the target. See `completion`.
    pub has_completed: AtomicBool,
    pub refutations: Refutations,
    /// The classes whose shared initialization is under way, outermost first.
    pub initializing: ReentrantMutex<std::cell::RefCell<Vec<ClassId>>>,
    /// The classes whose initializer cannot be shared.
    pub initialized_by_paths: boxcar::Vec<ClassId>,
    callables: Table<Result<Callable, Fault>>,
    class_data: Table<ClassData>,
    literals: Mutex<FxHashMap<Arc<[u16]>, ObjectId>>,
    mirrored: RwLock<FxHashMap<ObjectId, ClassId>>,
    statics_of: RwLock<FxHashMap<ObjectId, ClassId>>,
}

pub(crate) struct ClassData {
    /// Holds the static fields by slot, and then the status of initialization.
    pub statics: ObjectId,
    pub scope: OnceLock<Result<Scope, Fault>>,
    blank: Object,
    mirror: OnceLock<ObjectId>,
}

impl<'p> Program<'p> {
    pub fn new(classes: &'p Classes, entry: MethodId, options: &'p Options) -> Result<Self, Fault> {
        Ok(Self {
            classes,
            terms: Terms::new(),
            initial: InitialObjects::default(),
            support: Support::find(classes)?,
            entry,
            options,
            strangers: Strangers::default(),
            tour: options.tour.as_ref().map(Logbook::new),
            boxes: Boxes::default(),
            preallocated: OnceLock::new(),
            replays: Replays::default(),
            reliance: Reliance::default(),
            has_completed: AtomicBool::new(false),
            refutations: Refutations::default(),
            initializing: ReentrantMutex::default(),
            initialized_by_paths: boxcar::Vec::new(),
            callables: Table::default(),
            class_data: Table::default(),
            literals: Mutex::default(),
            mirrored: RwLock::default(),
            statics_of: RwLock::default(),
        })
    }

    #[inline]
    pub fn callable(&self, method: MethodId) -> Result<&Callable, Fault> {
        let callable = self.callables.get_or_init(method.0, || Callable::new(self, method));
        callable.as_ref().map_err(Fault::clone)
    }

    /// The methods that have been made ready to run, which happens at the first call.
    pub fn called_methods(&self) -> impl Iterator<Item = MethodId> {
        self.callables.entries().map(|(id, _)| MethodId(id))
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

    /// The class whose static fields an object holds. It searches all classes.
    pub fn owner_of_statics(&self, holder: ObjectId) -> Option<ClassId> {
        self.class_data.position(|data| data.statics == holder).map(ClassId)
    }

    pub fn class_with_statics(&self, holder: ObjectId) -> Option<ClassId> {
        self.statics_of.read().get(&holder).copied()
    }

    pub fn lean_on(&self, assumption: Assumption) {
        self.reliance.lean_on(assumption);
    }

    /// Whether anything has called the method so far.
    pub fn has_called(&self, method: MethodId) -> bool {
        self.callables.contains(method.0)
    }

    /// As in a stack trace: `java.lang.String.length`.
    pub fn method_name(&self, method: MethodId) -> String {
        let method = self.classes.method(method);
        format!("{}.{}", self.classes.class(method.class).java_name(), method.name)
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

pub fn primitive_of(ty: &Type) -> Option<Primitive> {
    Some(match ty {
        Type::Boolean => Primitive::Boolean,
        Type::Byte => Primitive::Byte,
        Type::Char => Primitive::Char,
        Type::Short => Primitive::Short,
        Type::Int => Primitive::Int,
        Type::Long => Primitive::Long,
        Type::Float => Primitive::Float,
        Type::Double => Primitive::Double,
        Type::Reference(_) => return None,
    })
}

fn zero_of(ty: &Type) -> Value {
    primitive_of(ty).map_or(Value::NULL, Primitive::zero)
}
