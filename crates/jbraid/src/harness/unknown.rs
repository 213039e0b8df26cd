//! Writes, on demand, the generators that give a proof any object of a type.
//!
//! A [`Kind`] says what a reference may be. Its generator picks a class, makes an object with any numbers
//! in it, and leaves each reference in that to a further kind. See the machine's `unknown`.

mod choices;
mod collections;
mod instances;
mod opaque;

use std::collections::HashMap;

use jbraid_classes::{Assembler, ClassId, Classes, FieldId, LinkError, MethodId, Type};
use jbraid_engine::{Generators, Insight, is_immutable};
use parking_lot::Mutex;

use super::code::{RETURN_OBJECT, UNKNOWN, or_earlier};
use super::generic::{Bindings, Generic};
use super::survey::{Origins, Records, Source, Survey};

const GENERATOR: &str = "()Ljava/lang/Object;";

pub struct Unknowns(Mutex<(Records, Kinds)>);

#[derive(Default)]
pub(super) struct Kinds {
    all: Vec<Kind>,
    generators: HashMap<u32, MethodId>,
    /// By what each extends, and how it answers.
    stubs: Vec<(opaque::Stub, ClassId)>,
}

#[derive(Clone, PartialEq)]
pub(super) enum Kind {
    Of(Description),
    /// What a field of an object of this type can hold. Only what is loaded needs a survey.
    Field {
        holder: Generic,
        field: FieldId,
        is_present: bool,
    },
    /// The elements of the array in such a field.
    Elements {
        holder: Generic,
        field: FieldId,
        is_present: bool,
    },
    /// An object of just this class of the application, as far as this level of insight tells.
    Instance(Generic, Insight),
    Opaque(opaque::Stub),
    /// No object: it makes any number of calls of these static methods.
    StaticCalls(Vec<MethodId>),
}

#[derive(Clone, PartialEq)]
pub(super) struct Description {
    pub generic: Generic,
    pub origins: Origins,
    /// Those of its elements, at any depth.
    pub elements: Origins,
    /// Whether no other field, and no other code, can reach it.
    pub is_owned: bool,
    /// Whether it is in a field, at any depth, so that the program may have filled it.
    pub is_held: bool,
    /// Whether it is in a container, so that it may be what the call has stored there.
    pub is_element: bool,
    /// The subtypes that get cases of their own, since the code tests for them.
    pub tested: Vec<ClassId>,
    /// The most that is worth finding out about it.
    pub insight: Insight,
}

/// Writes the class of one generator.
pub(super) struct Author<'a> {
    pub survey: Survey<'a>,
    kinds: &'a mut Kinds,
    name: String,
    methods: Vec<(String, String, Assembler)>,
}

impl Description {
    pub fn new(generic: Generic, [origins, elements]: [Origins; 2]) -> Description {
        let (is_owned, is_held, is_element, tested) = Default::default();
        let insight = Insight::Constructors;
        Description { generic, origins, elements, is_owned, is_held, is_element, tested, insight }
    }

    /// That of its elements, which have this type.
    fn element(&self, survey: Survey, generic: Generic) -> Description {
        let may_have_elements = generic
            .erasure
            .class_name()
            .is_some_and(|it| it.starts_with('[') || it.starts_with("java/"))
            && !is_immutable(survey.classes, &generic.erasure);
        let nested = match self.is_held && may_have_elements {
            true => survey.nested(&self.elements),
            false => self.elements.clone(),
        };
        let plain = Description::new(generic, [self.elements.clone(), nested]);
        Description { is_held: self.is_held, is_element: true, ..plain }
    }

    fn present(mut self) -> Description {
        self.origins.remove(&Source::Null);
        self
    }
}

impl Unknowns {
    pub(super) fn new(records: Records, kinds: Kinds) -> Unknowns {
        Unknowns(Mutex::new((records, kinds)))
    }
}

impl Generators for Unknowns {
    fn of_kind(&self, classes: &Classes, kind: u32) -> Result<MethodId, LinkError> {
        let (records, kinds) = &mut *self.0.lock();
        if let Some(known) = kinds.generators.get(&kind) {
            return Ok(*known);
        }
        // No class file can hold a name with a dot.
        let name = format!("jbraid/Generator.{}", classes.loaded_so_far().count());
        let mut author =
            Author { survey: Survey { classes, records }, kinds, name, methods: Vec::new() };
        let mut code = Assembler::new(&[]);
        author.generate(&mut code, kind)?;
        author.methods.push(("any".to_owned(), GENERATOR.to_owned(), code));
        let class = classes.class(classes.define_support(&author.name, author.methods)?);
        Ok(*kinds
            .generators
            .entry(kind)
            .or_insert(*class.methods.last().expect("it was added last")))
    }

    fn of_class_object(&self, classes: &Classes, opaque: ClassId) -> Result<MethodId, LinkError> {
        let kind = {
            let kinds = &mut self.0.lock().1;
            let stub = opaque::Stub::of_class_object(classes, opaque, kinds.stub_of(opaque));
            kinds.number(Kind::Opaque(stub))
        };
        self.of_kind(classes, kind)
    }

    fn exclude(&self, classes: &Classes, opaque: ClassId, class: ClassId) -> bool {
        self.0.lock().1.stub_of(opaque).is_some_and(|it| it.excludes(classes, class))
    }
}

impl Kinds {
    pub fn number(&mut self, kind: Kind) -> u32 {
        self.all.iter().position(|it| *it == kind).unwrap_or_else(|| {
            self.all.push(kind);
            self.all.len() - 1
        }) as u32
    }

    /// That of an object which code may only pass on.
    pub fn opaque(&mut self, ty: &Type) -> u32 {
        self.number(Kind::Opaque(opaque::Stub::silent(Generic::raw(ty.clone()))))
    }

    fn stub_of(&self, class: ClassId) -> Option<&opaque::Stub> {
        self.stubs.iter().find(|it| it.1 == class).map(|it| &it.0)
    }
}

impl Author<'_> {
    /// The whole of a method.
    fn generate(&mut self, code: &mut Assembler, kind: u32) -> Result<(), LinkError> {
        match self.kinds.all[kind as usize].clone() {
            Kind::Of(description) => return self.any_of(code, &description),
            Kind::Field { holder, field, is_present } => {
                let description = self.field(&holder, field);
                return self
                    .any_of(code, &if is_present { description.present() } else { description });
            }
            Kind::Elements { holder, field, is_present } => {
                let array = self.field(&holder, field);
                let erasure = array.generic.erasure.component().expect("the field holds an array");
                let description =
                    array.element(self.survey, Generic { erasure, ..array.generic.clone() });
                return self
                    .any_of(code, &if is_present { description.present() } else { description });
            }
            Kind::Instance(of, insight) => self.instance(code, &of, insight)?,
            Kind::Opaque(stub) => self.opaque(code, &stub, kind)?,
            Kind::StaticCalls(methods) => self.static_calls(code, &methods),
        }
        code.emit(RETURN_OBJECT);
        Ok(())
    }

    fn field(&self, holder: &Generic, field: FieldId) -> Description {
        let (survey, field) = (self.survey, self.survey.classes.field(field));
        let signature = survey.declarations(field.class).of_field(field).signature;
        let bindings = Bindings::inherited(survey.classes, holder, field.class, true);
        let generic = bindings.field(survey.classes, field, signature.as_deref());
        let may_be_owned =
            field.ty.class_name().is_some_and(|it| it.starts_with('[') || it.starts_with("java/"));
        Description {
            is_owned: may_be_owned && survey.is_owned(field),
            is_held: true,
            ..Description::new(generic, survey.origins_of_field(field))
        }
    }

    /// Pushes the number of a kind.
    fn number(&mut self, code: &mut Assembler, kind: Kind) {
        code.int(self.kinds.number(kind) as i32);
    }

    /// Pushes a value of a kind.
    fn value(&mut self, code: &mut Assembler, kind: Kind) {
        self.number(code, kind);
        code.call_static(UNKNOWN, "of", "(I)Ljava/lang/Object;");
    }

    /// Adds a static method, and calls it.
    fn call_new(&mut self, code: &mut Assembler, descriptor: &str, method: Assembler) {
        let name = format!("part{}", self.methods.len());
        code.call_static(&self.name, &name, descriptor);
        self.methods.push((name, descriptor.to_owned(), method));
    }
}

/// Takes the object on the stack for one that a kind covers for good.
fn regenerable(code: &mut Assembler, kind: u32) {
    code.int(kind as i32);
    code.call_static(UNKNOWN, "regenerable", "(Ljava/lang/Object;I)Ljava/lang/Object;");
}
