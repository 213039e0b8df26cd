//! The types that a stub can stand for, and the methods that it has to answer.

use jbraid_classes::{Class, Declared, Method, Origin, Type};

use super::expression::{StubMethod, StubType};
use super::generic::{Bindings, Generic};
use super::member;
use super::survey::{Constraints, Survey};

/// The JDK's interfaces and packages that promise nothing of an answer, and throw only what they declare.
const CALLBACKS: [&str; 7] = [
    "java/io/Closeable",
    "java/io/Flushable",
    "java/lang/AutoCloseable",
    "java/lang/Runnable",
    "java/util/concurrent/Callable",
    "java/util/concurrent/Executor",
    "java/util/function/",
];

/// An abstract method, as a member of the type that inherits it.
pub struct Question<'a> {
    pub method: &'a Method,
    pub declared: Declared,
    pub result: Option<Generic>,
    pub constraints: Constraints,
}

/// Whether any answer of the right type keeps the contract of a class's abstract methods.
pub fn takes_any_answer(class: &Class) -> bool {
    let is_it = |it: &&str| &*class.name == *it || it.ends_with('/') && class.name.starts_with(it);
    class.origin == Origin::Application || CALLBACKS.iter().any(is_it)
}

/// Whether code from outside can extend a type.
pub fn is_open(survey: Survey, class: &Class) -> bool {
    class.is_abstract()
        && !class.is_array()
        && !class.is_enum()
        && survey.classes.permitted_subclasses(class.id).is_none()
}

/// The methods that a subclass has to implement, but for those of `Object`.
pub fn questions<'a>(
    survey: Survey<'a>,
    of: &Generic,
    class: &'a Class,
    are_general: bool,
) -> Vec<Question<'a>> {
    let classes = survey.classes;
    let (mut owners, mut next) = (vec![class.id], 0);
    while let Some(owner) = owners.get(next).map(|it| classes.class(*it)) {
        next += 1;
        for parent in owner.super_class.iter().chain(&owner.interfaces) {
            owners.extend(Some(parent).filter(|it| !owners.contains(it)));
        }
    }
    let object = classes.superclasses(class.id).last().map_or(class.id, |it| it.id);
    let is_left = |it: &&Method| {
        it.is_abstract()
            && classes.find_method(class.id, &it.name, &it.descriptor) == Some(it.id)
            && !(classes.class(it.class).is_interface()
                && classes
                    .find_method(object, &it.name, &it.descriptor)
                    .is_some_and(|it| classes.method(it).is_public()))
    };
    let methods = owners.into_iter().flat_map(|it| survey.methods_of(classes.class(it)));
    methods.filter(is_left).map(|it| Question::new(survey, of, it, are_general)).collect()
}

impl<'a> Question<'a> {
    pub fn new(survey: Survey<'a>, of: &Generic, method: &'a Method, are_general: bool) -> Self {
        let (classes, declared) =
            (survey.classes, survey.declarations(method.class).of_method(method));
        let bindings = Bindings::inherited(classes, of, method.class, are_general);
        let result = bindings.method(classes, method, declared.signature.as_deref(), &[]).1;
        Question { method, declared, result, constraints: survey.constraints(method, None) }
    }

    /// The checked exceptions that it declares.
    pub fn exceptions(&self, survey: Survey<'a>) -> Vec<&'a Class> {
        let is_checked = |class: &&Class| {
            let mut parents = survey.classes.superclasses(class.id);
            !parents.any(|it| matches!(&*it.name, "java/lang/RuntimeException" | "java/lang/Error"))
        };
        self.declared.throws.iter().filter_map(|it| survey.load(it)).filter(is_checked).collect()
    }
}

/// Source names a generic class without arguments, and then sees all its members erased.
pub fn stub_type(survey: Survey, class: &Class, questions: &[Question]) -> StubType {
    let (classes, ty) = (survey.classes, Type::Reference(class.name.clone()));
    let is_raw = class.signature.as_ref().is_some_and(|it| it.starts_with('<'));
    let method = |question: &Question| {
        let bindings =
            Bindings::inherited(classes, &Generic::raw(ty.clone()), question.method.class, true);
        let signature = question.declared.signature.as_deref().filter(|_| !is_raw);
        let (parameters, result) = bindings.method(classes, question.method, signature, &[]);
        StubMethod {
            member: member(classes, question.method),
            parameters: parameters.into_iter().map(|it| it.erasure).collect(),
            returns: result.map(|it| it.erasure),
            throws: question.declared.throws.iter().map(|it| Type::reference(it)).collect(),
        }
    };
    StubType { methods: questions.iter().map(method).collect(), ty }
}
