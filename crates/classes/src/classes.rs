//! The store of loaded classes, shared by all threads.
//!
//! It only grows. Reading by id takes no lock; one lock orders all additions, so a class's members
//! have consecutive ids, and a class is complete before any other thread learns its id.

use std::sync::{Arc, OnceLock};

use parking_lot::{Mutex, MutexGuard, RwLock};
use rustc_hash::FxHashMap;

use crate::definition::{Body, Definition, MethodDefinition};
use crate::overlay::Overlays;
use crate::parse::{ClassFile, Declaration, FieldDefinition, jacoco};
use crate::types::PRIMITIVES;
use crate::{
    Annotations, Class, ClassId, ClassPath, Code, Field, FieldId, LinkError, MemberRef, Method,
    MethodId, Origin, Signature, StackMapFrame, Type, flags,
};

type Cache<Key, Value> = RwLock<FxHashMap<Key, Result<Value, LinkError>>>;

pub struct Classes {
    pub(crate) path: ClassPath,
    pub(crate) overlays: Overlays,
    /// Failures are kept too, so that a name has one meaning for a whole run.
    pub(crate) by_name: Cache<Arc<str>, ClassId>,
    /// By resolved method and receiver.
    pub(crate) selections: Cache<(MethodId, ClassId), MethodId>,
    /// By method and offset.
    pub(crate) call_sites: Cache<(MethodId, u32), MethodId>,
    classes: boxcar::Vec<Loaded>,
    methods: boxcar::Vec<(Method, Body)>,
    fields: boxcar::Vec<Field>,
    adding: Mutex<()>,
}

/// A class, and what only this crate needs to know of it.
pub(crate) struct Loaded {
    pub class: Class,
    /// Sorted, and without the class itself. For an array, only those that are not arrays.
    pub supertypes: Vec<ClassId>,
    /// The length of the longest chain of supertypes.
    pub depth: u32,
    /// Sorted.
    pub nest_members: Vec<Arc<str>>,
    pub permitted_subclasses: Option<Vec<Arc<str>>>,
    pub array: OnceLock<ClassId>,
    /// Sorted by name and descriptor.
    methods: Vec<MethodId>,
    /// Sorted by name.
    fields: Vec<FieldId>,
}

/// The direct supertypes of a new class, and what kind of class it is.
#[derive(Default)]
pub(crate) struct Placement {
    pub super_class: Option<ClassId>,
    pub interfaces: Vec<ClassId>,
    pub component: Option<ClassId>,
    pub primitive: Option<Type>,
}

/// The right to add classes.
pub(crate) struct Adding<'c> {
    _guard: MutexGuard<'c, ()>,
}

impl Classes {
    pub fn new(path: ClassPath) -> Classes {
        let classes = Classes {
            overlays: Overlays::new(path.support, path.image.version()),
            path,
            by_name: Cache::default(),
            selections: Cache::default(),
            call_sites: Cache::default(),
            classes: boxcar::Vec::new(),
            methods: boxcar::Vec::new(),
            fields: boxcar::Vec::new(),
            adding: Mutex::default(),
        };
        for primitive in PRIMITIVES.map(Some).into_iter().chain([None]) {
            let name = primitive.as_ref().map_or("void".into(), Type::to_string);
            let mut definition = Definition::made(&name, Origin::Jdk);
            definition.flags |= flags::PUBLIC | flags::ABSTRACT;
            classes.add(
                definition,
                Placement { primitive, ..Placement::default() },
                &classes.lock(),
            );
        }
        classes
    }

    /// The feature release, such as 17.
    pub fn jdk_version(&self) -> u32 {
        self.path.image.version()
    }

    #[inline]
    pub fn class(&self, id: ClassId) -> &Class {
        &self.loaded(id).class
    }

    pub fn loaded_so_far(&self) -> impl Iterator<Item = &Class> {
        self.classes.iter().map(|(_, loaded)| &loaded.class)
    }

    #[inline]
    pub fn method(&self, id: MethodId) -> &Method {
        &self.methods[id.0 as usize].0
    }

    #[inline]
    pub fn field(&self, id: FieldId) -> &Field {
        &self.fields[id.0 as usize]
    }

    /// Panics unless `name` is `void` or a primitive type's.
    pub fn primitive(&self, name: &str) -> ClassId {
        let mut primitives = (0..=PRIMITIVES.len() as u32).map(ClassId);
        primitives.find(|id| &*self.class(*id).name == name).expect("the name is a primitive's")
    }

    /// `None` unless the class is sealed.
    pub fn permitted_subclasses(&self, id: ClassId) -> Option<&[Arc<str>]> {
        self.loaded(id).permitted_subclasses.as_deref()
    }

    /// Those that a nest's host lists, as class files do from Java 11 on.
    pub fn nest_members(&self, host: ClassId) -> &[Arc<str>] {
        &self.loaded(host).nest_members
    }

    /// Decodes the method anew. `None` if it is abstract or native.
    pub fn code(&self, id: MethodId) -> Result<Option<Code>, LinkError> {
        let (method, body) = &self.methods[id.0 as usize];
        let mut code = match body {
            Body::Absent => return Ok(None),
            Body::Made(code) => return Ok(Some(Code::clone(code))),
            Body::Encoded(file, index) => file.code(*index)?,
        };
        self.check_final_assignments(method, &code)?;
        if !method.overlaid {
            self.call_accessors(method.class, &mut code)?;
        }
        Ok(Some(code))
    }

    /// Empty for a method without code. A JVM does not check these attributes, so nor does this.
    pub fn declaration(&self, id: MethodId) -> Declaration {
        match &self.methods[id.0 as usize].1 {
            Body::Encoded(file, index) => file.declaration(*index),
            Body::Absent | Body::Made(_) => Declaration::default(),
        }
    }

    /// The class file that a name stands for.
    pub fn bytes(&self, name: &str) -> Result<Vec<u8>, LinkError> {
        match crate::types::is_class_name(name) {
            true => Ok(self.path.find(name)?.bytes.into_owned()),
            false => Err(LinkError::MissingClass(name.replace('/', "."))),
        }
    }

    /// For resources and modules.
    pub fn path(&self) -> &ClassPath {
        &self.path
    }

    /// Reads the class's file anew.
    pub fn annotations(&self, class: ClassId) -> Result<Annotations, LinkError> {
        ClassFile::parse(self.path.find(&self.class(class).name)?, self.jdk_version())?
            .annotations()
    }

    /// Reads the class's file anew.
    pub fn declarations(&self, class: ClassId) -> Result<crate::Declarations, LinkError> {
        ClassFile::parse(self.path.find(&self.class(class).name)?, self.jdk_version())?
            .declarations()
    }

    /// For each of JaCoCo's runtimes that a class read so far calls, a name and a class file.
    pub fn jacoco_stand_ins(&self) -> Vec<(String, Vec<u8>)> {
        let runtimes = self.path.jacoco_runtimes.lock();
        runtimes.iter().map(|it| (it.clone(), jacoco::stand_in(it))).collect()
    }

    /// The result of a native method of `StrictMath`, which takes just these arguments. `None` if
    /// the JDK's libraries cannot be loaded into this process.
    pub fn call_strict_math(&self, method: &str, arguments: &[f64]) -> Option<f64> {
        self.path.strict_math.call(method, arguments)
    }

    /// Empty if the method has none.
    pub fn stack_map(&self, id: MethodId) -> Result<Vec<StackMapFrame>, LinkError> {
        match &self.methods[id.0 as usize].1 {
            Body::Encoded(file, index) => file.stack_map(*index),
            Body::Absent | Body::Made(_) => Ok(Vec::new()),
        }
    }

    #[inline]
    pub(crate) fn loaded(&self, id: ClassId) -> &Loaded {
        &self.classes[id.0 as usize]
    }

    pub(crate) fn declared_method(
        &self,
        class: ClassId,
        name: &str,
        descriptor: &str,
    ) -> Option<&Method> {
        let methods = &self.loaded(class).methods;
        let index = methods.binary_search_by_key(&(name, descriptor), |id| self.method_key(*id));
        Some(self.method(methods[index.ok()?]))
    }

    /// In the order of their declaration. A class file can give one name to fields of several types.
    pub(crate) fn declared_fields(
        &self,
        class: ClassId,
        name: &str,
    ) -> impl Iterator<Item = &Field> {
        let fields = &self.loaded(class).fields;
        let first = fields.partition_point(|id| &*self.field(*id).name < name);
        fields[first..].iter().map(|id| self.field(*id)).take_while(move |it| &*it.name == name)
    }

    /// For messages.
    pub(crate) fn describe(&self, method: &Method) -> String {
        MemberRef::new(&self.class(method.class).name, &method.name, &method.descriptor).to_string()
    }

    pub(crate) fn lock(&self) -> Adding<'_> {
        Adding { _guard: self.adding.lock() }
    }

    /// Lays out a class whose place in the hierarchy has been checked. It has no name yet.
    pub(crate) fn add(&self, definition: Definition, placement: Placement, _: &Adding) -> ClassId {
        let Definition { name, origin, flags, version, hidden, mut attributes, .. } = definition;
        let Placement { super_class, interfaces, component, primitive } = placement;
        let inherited = super_class.map(|parent| self.class(parent).instance_fields.clone());
        let mut class = Class {
            id: ClassId(self.classes.count() as u32),
            name,
            origin,
            flags,
            version,
            super_class,
            interfaces,
            fields: Vec::new(),
            methods: Vec::new(),
            instance_fields: inherited.unwrap_or_default(),
            static_fields: Vec::new(),
            component,
            primitive,
            source_file: attributes.source_file,
            signature: attributes.signature,
            hidden,
            nesting: attributes.nesting,
            nest_host: attributes.nest_host,
            record_components: attributes.record_components,
        };
        definition.fields.into_iter().for_each(|field| self.add_field(&mut class, field));
        definition.methods.into_iter().for_each(|method| self.add_method(&mut class, method));

        let (mut supertypes, mut depth) = (Vec::new(), 0);
        for direct in class.super_class.iter().chain(&class.interfaces) {
            supertypes.push(*direct);
            supertypes.extend(&self.loaded(*direct).supertypes);
            depth = depth.max(self.loaded(*direct).depth + 1);
        }
        supertypes.sort_unstable();
        supertypes.dedup();
        supertypes.shrink_to_fit();
        let (mut methods, mut fields) = (class.methods.clone(), class.fields.clone());
        methods.sort_by_cached_key(|id| self.method_key(*id));
        fields.sort_by_key(|id| &self.field(*id).name);
        attributes.nest_members.sort_unstable();
        ClassId(self.classes.push(Loaded {
            class,
            supertypes,
            depth,
            nest_members: attributes.nest_members,
            permitted_subclasses: attributes.permitted_subclasses,
            array: OnceLock::new(),
            methods,
            fields,
        }) as u32)
    }

    fn add_field(&self, class: &mut Class, field: FieldDefinition) {
        let FieldDefinition { name, ty, flags, constant } = field;
        let id = FieldId(self.fields.count() as u32);
        let is_static = flags & flags::STATIC != 0;
        let slots = if is_static { &mut class.static_fields } else { &mut class.instance_fields };
        let slot = slots.len() as u32;
        slots.push(id);
        class.fields.push(id);
        self.fields.push(Field { id, class: class.id, name, ty, slot, flags, constant });
    }

    fn add_method(&self, class: &mut Class, method: MethodDefinition) {
        let Signature { parameters, returns } = method.signature();
        let MethodDefinition { name, descriptor, flags, declared_flags, body, overlaid, .. } =
            method;
        let id = MethodId(self.methods.count() as u32);
        class.methods.push(id);
        let class = class.id;
        let method = Method {
            id,
            class,
            name,
            descriptor,
            parameters,
            returns,
            flags,
            declared_flags,
            overlaid,
        };
        self.methods.push((method, body));
    }

    fn method_key(&self, id: MethodId) -> (&str, &str) {
        let method = self.method(id);
        (&method.name, &method.descriptor)
    }
}
