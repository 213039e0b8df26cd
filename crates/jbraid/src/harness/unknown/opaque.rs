//! Objects of unknown class: collaborators that give any answer, and objects that code may only pass on.

use jbraid_classes::{
    Assembler, Class, ClassId, Classes, Instruction, LinkError, Method, Origin, Type,
};
use jbraid_engine::{STUB_PREFIX, primitive_of};

use super::{Author, Description, Kind, UNKNOWN, regenerable};
use crate::harness::OBJECT;
use crate::harness::code::{assume_all, choose_among, input};
use crate::harness::collaborator::{Question, questions, takes_any_answer};
use crate::harness::generic::Generic;
use crate::harness::survey::Source;

const THROWABLE: &str = "java/lang/Throwable";

/// The JDK's methods that give some answer on any object of their class, and do nothing that shows. One
/// whose name ends in a question mark may give null.
const QUERIES: [(&str, &[&str]); 15] = [
    (OBJECT, &["toString", "hashCode", "equals"]),
    ("java/lang/Appendable", &["append"]),
    (
        "java/lang/Class",
        &[
            "getName",
            "getSimpleName",
            "getTypeName",
            "getModifiers",
            "getSuperclass?",
            "getComponentType?",
            "isArray",
            "isAssignableFrom",
            "isEnum",
            "isInstance",
            "isInterface",
            "isPrimitive",
        ],
    ),
    ("java/lang/Comparable", &["compareTo"]),
    ("java/lang/Enum", &["name", "ordinal"]),
    (
        "java/lang/Number",
        &["byteValue", "shortValue", "intValue", "longValue", "floatValue", "doubleValue"],
    ),
    (
        THROWABLE,
        &["getMessage?", "getLocalizedMessage?", "getCause?", "addSuppressed", "printStackTrace"],
    ),
    ("java/time/Clock", &["instant", "millis", "getZone"]),
    ("java/time/ZoneId", &["getId", "getRules"]),
    ("java/time/ZoneOffset", &["getTotalSeconds"]),
    ("java/time/zone/ZoneRules", &["getOffset"]),
    ("java/util/Comparator", &["compare"]),
    ("java/util/Currency", &["getCurrencyCode", "getDefaultFractionDigits", "getNumericCode"]),
    ("java/util/Locale", &["getLanguage", "getCountry", "getVariant", "toLanguageTag"]),
    ("java/util/TimeZone", &["getID", "getRawOffset"]),
];

#[derive(Clone, PartialEq)]
pub(in crate::harness) struct Stub {
    parent: Generic,
    answers: bool,
    /// It is an instance of none of these. As a `Class` object, it stands for none of their subclasses.
    excluded: Vec<ClassId>,
    /// As a `Class` object, it stands for a subclass of all these.
    bounds: Vec<ClassId>,
}

impl Stub {
    pub fn silent(parent: Generic) -> Stub {
        Stub { parent, answers: false, excluded: Vec::new(), bounds: Vec::new() }
    }

    pub fn answering(parent: Generic, excluded: Vec<ClassId>) -> Stub {
        Stub { answers: true, excluded, ..Stub::silent(parent) }
    }

    pub fn of_class_object(classes: &Classes, opaque: ClassId, known: Option<&Stub>) -> Stub {
        let class = classes.class(opaque);
        let parents = class.super_class.iter().chain(&class.interfaces).copied();
        let excluded = known.map(|it| it.excluded.clone()).unwrap_or_default();
        Stub {
            bounds: parents.filter(|_| known.is_some()).collect(),
            ..Stub::answering(Generic::raw(Type::reference("java/lang/Class")), excluded)
        }
    }

    pub fn parent(&self) -> &Type {
        &self.parent.erasure
    }

    pub fn excludes(&self, classes: &Classes, class: ClassId) -> bool {
        self.excluded.iter().any(|it| classes.is_subtype(class, *it))
            || self.bounds.iter().any(|it| !classes.is_subtype(class, *it))
    }

    /// Whether it has fields that code can get at.
    pub fn has_state(&self, classes: &Classes) -> bool {
        let fields = classes
            .load_type(self.parent())
            .map_or(&[][..], |it| &classes.class(it).instance_fields);
        fields.iter().map(|it| classes.field(*it)).any(|field| {
            let owner = classes.class(field.class);
            owner.origin == Origin::Application
                || !field.is_final()
                    && !matches!(
                        &*owner.name,
                        THROWABLE | "java/lang/Class" | "java/lang/RuntimeException"
                    )
        })
    }
}

impl<'a> Author<'a> {
    /// Pushes the object of a stub, whose kind has this number.
    pub(super) fn opaque(
        &mut self,
        code: &mut Assembler,
        stub: &Stub,
        kind: u32,
    ) -> Result<(), LinkError> {
        let classes = self.survey.classes;
        let class = self.stub_class(stub)?;
        self.blank(code, classes.class(class), &stub.parent);
        if !stub.has_state(classes) {
            regenerable(code, kind);
        }
        Ok(())
    }

    pub(super) fn stub_class(&mut self, stub: &Stub) -> Result<ClassId, LinkError> {
        if let Some((_, known)) = self.kinds.stubs.iter().find(|it| it.0 == *stub) {
            return Ok(*known);
        }
        let (survey, classes) = (self.survey, self.survey.classes);
        let parent = classes.class(classes.load_type(stub.parent())?);
        let mut methods = Vec::new();
        if stub.answers {
            let mut open = questions(survey, &stub.parent, parent, true);
            open.retain(|it| takes_any_answer(classes.class(it.method.class)));
            for question in open.into_iter().chain(self.queries(&stub.parent, parent)) {
                let Method { name, descriptor, .. } = question.method;
                if methods
                    .iter()
                    .all(|it: &(String, String, _)| (&*it.0, &*it.1) != (&**name, &**descriptor))
                {
                    methods.push((
                        name.to_string(),
                        descriptor.to_string(),
                        self.answer(&question),
                    ));
                }
            }
        }
        let name = format!("{STUB_PREFIX}{}", classes.loaded_so_far().count());
        let class = classes.define_stub(&name, parent.id, &[], methods)?;
        self.kinds.stubs.push((stub.clone(), class));
        Ok(class)
    }

    /// Those that a class has, and that the application does not implement.
    fn queries(&self, of: &Generic, class: &'a Class) -> Vec<Question<'a>> {
        let (survey, classes, mut found) = (self.survey, self.survey.classes, Vec::new());
        for (owner, names) in QUERIES {
            let owner = classes.loaded_so_far().find(|it| &*it.name == owner);
            let owner = owner.filter(|it| classes.is_subtype(class.id, it.id));
            for method in owner
                .into_iter()
                .flat_map(|it| survey.methods_of(it))
                .filter(|it| it.is_public() && !it.is_static())
            {
                let Some(name) = names.iter().find(|it| it.trim_end_matches('?') == &*method.name)
                else {
                    continue;
                };
                let own = classes
                    .find_method(class.id, &method.name, &method.descriptor)
                    .map(|it| classes.method(it));
                if own.is_none_or(|it| {
                    it.is_abstract() || classes.class(it.class).origin != Origin::Application
                }) {
                    let mut question = Question::new(survey, of, method, true);
                    question.constraints.is_nullable = Some(name.ends_with('?'));
                    found.push(question);
                }
            }
        }
        found
    }

    /// The whole of a stub's method.
    fn answer(&mut self, question: &Question<'a>) -> Assembler {
        let (survey, method) = (self.survey, question.method);
        let owner = survey.classes.class(method.class);
        let mut code =
            Assembler::new(&[&[Type::reference(OBJECT)], &method.parameters[..]].concat());
        code.call_static("jbraid/runtime/Assumptions", "stubs", "()V");
        let may_refuse_null = !takes_any_answer(owner)
            && !matches!(&*method.name, "equals" | "isInstance" | "append");
        for (ty, index) in
            method.parameters.iter().zip(1..).filter(|it| it.0.class_name().is_some())
        {
            let mut pass = |name| {
                code.load(index);
                code.call_static(UNKNOWN, name, "(Ljava/lang/Object;)V");
            };
            if may_refuse_null {
                pass("requirePresent");
            }
            if takes_any_answer(owner) {
                pass("escape");
            }
            if ty.component().is_some_and(|it| it.class_name().is_none()) {
                code.load(index);
                code.int(-1);
                code.int(0);
                code.call_static(UNKNOWN, "overwrite", "(Ljava/lang/Object;IZ)V");
            }
        }
        let exceptions = question.exceptions(survey);
        let labels = choose_among(&mut code, 1 + exceptions.len());
        code.place(labels[0]);
        if let Some(result) = &question.result {
            match primitive_of(&result.erasure) {
                Some(kind) => input(&mut code, kind),
                None => {
                    let origins = survey.outside(&question.constraints);
                    self.value(&mut code, Kind::Of(Description::new(result.clone(), origins)));
                }
            }
            assume_all(&mut code, &result.erasure, &question.constraints.tests);
        }
        code.emit(Instruction::Return(method.returns.as_ref().map(Type::kind)));
        let unchecked = ["java/lang/RuntimeException", "java/lang/Error"].map(|it| survey.load(it));
        let unchecked: Vec<ClassId> = unchecked.into_iter().flatten().map(|it| it.id).collect();
        for (exception, label) in exceptions.iter().zip(&labels[1..]) {
            code.place(*label);
            let generic = Generic::raw(Type::Reference(exception.name.clone()));
            let any =
                Description::new(generic.clone(), [[Source::Outside].into(), survey.anything()]);
            match exception.origin {
                Origin::Application => self.value(&mut code, Kind::Of(any)),
                _ => {
                    self.value(&mut code, Kind::Opaque(Stub::answering(generic, unchecked.clone())))
                }
            }
            code.emit(Instruction::Throw);
        }
        code
    }
}
