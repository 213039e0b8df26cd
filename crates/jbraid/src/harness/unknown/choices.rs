//! The cases into which the values of a description fall.

use jbraid_classes::{
    Assembler, Class, ClassId, FieldId, Instruction, InvokeKind, LinkError, MemberRef, MethodId,
    Origin, Type,
};
use jbraid_engine::{Insight, has_immutable_objects, primitive_of};

use super::collections::Nature;
use super::opaque::Stub;
use super::{Author, Description, Kind, UNKNOWN, or_earlier, regenerable};
use crate::harness::code::{
    ARGUMENTS, RETURN_OBJECT, choose_among, class_constant, input, value_of,
};
use crate::harness::collaborator::is_open;
use crate::harness::expression::{boxed_kind, type_of};
use crate::harness::generic::Generic;
use crate::harness::survey::Source;
use crate::harness::{OBJECT, STRING, member};

const ANY_VALUES: &str = "jbraid/runtime/AnyValues";
const ANY_TEXT: &str = "jbraid/opaque/AnyText";
const OPTIONAL: &str = "java/util/Optional";

#[derive(Clone, PartialEq)]
enum Choice {
    Null,
    Constant(FieldId),
    /// The result of a static method without parameters.
    Lambda(MethodId),
    /// Any object of a class that has a model for that.
    Modelled(ClassId),
    Instance(ClassId),
    /// Unless it is exact, its component type may be any subtype.
    Array {
        class: ClassId,
        is_exact: bool,
    },
    Collection(ClassId, Nature),
    Text,
    Opaque(Stub),
}

impl<'a> Author<'a> {
    /// The whole of a method.
    pub(super) fn any_of(
        &mut self,
        code: &mut Assembler,
        description: &Description,
    ) -> Result<(), LinkError> {
        let classes = self.survey.classes;
        let class = classes.class(classes.load_type(&description.generic.erasure)?);
        let mut choices = Vec::new();
        for choice in
            description.origins.iter().flat_map(|it| self.choices(description, class, *it))
        {
            choices.extend(Some(choice).filter(|it| !choices.contains(it)));
        }
        // One formula for both costs no path. But a constructor may leave no object to have it with.
        let joins_null = choices.len() == 2
            && !choices.iter().any(|it| matches!(it, Choice::Instance(_)))
            && choices
                .iter()
                .position(|it| *it == Choice::Null)
                .map(|it| choices.remove(it))
                .is_some();
        if choices.is_empty() {
            choices.push(Choice::Opaque(Stub::silent(description.generic.clone())));
        }
        for (choice, label) in choices.iter().zip(choose_among(code, choices.len())) {
            code.place(label);
            self.choice(code, description, class, choice)?;
            if joins_null {
                code.call_static(UNKNOWN, "orNull", "(Ljava/lang/Object;)Ljava/lang/Object;");
            }
            code.emit(RETURN_OBJECT);
        }
        Ok(())
    }

    fn choices(&self, description: &Description, class: &'a Class, source: Source) -> Vec<Choice> {
        let classes = self.survey.classes;
        let is_subtype = |sub: ClassId| classes.is_subtype(sub, class.id);
        let overlaps = |other: &Class| {
            is_subtype(other.id)
                || classes.is_subtype(class.id, other.id)
                || (other.is_interface() || class.is_interface())
                    && !other.is_final()
                    && !class.is_final()
        };
        match source {
            Source::Null => vec![Choice::Null],
            Source::Constant(field) => {
                let (field, own) =
                    (classes.field(field), classes.load_type(&classes.field(field).ty));
                match own.map(|it| classes.class(it)) {
                    Ok(own)
                        if own.is_enum() && field.flags & jbraid_classes::flags::ENUM != 0
                            || field.constant.is_some() && own.id == class.id =>
                    {
                        self.choices(description, class, Source::Other(own.id))
                    }
                    Ok(own) if is_subtype(own.id) => vec![Choice::Constant(field.id)],
                    Ok(own) if !overlaps(own) => Vec::new(),
                    _ => [vec![Choice::Null], self.of_type(description, class, false)].concat(),
                }
            }
            Source::Lambda(maker) => {
                let made = classes
                    .method(maker)
                    .returns
                    .as_ref()
                    .and_then(|it| classes.load_type(it).ok());
                Vec::from_iter(made.is_none_or(is_subtype).then_some(Choice::Lambda(maker)))
            }
            Source::Instance(made) | Source::Ordered(made) if is_subtype(made) => {
                vec![self.made(
                    description,
                    class,
                    classes.class(made),
                    source == Source::Ordered(made),
                )]
            }
            Source::Other(other) if is_subtype(other) => {
                self.of_type(description, classes.class(other), false)
            }
            Source::Other(other) if overlaps(classes.class(other)) => {
                self.of_type(description, class, false)
            }
            Source::FixedCollection if self.contract(class).is_some() => {
                vec![Choice::Collection(class.id, Nature::Fixed)]
            }
            Source::FixedCollection if class.origin == Origin::Jdk && !class.is_final() => {
                self.of_type(description, class, false)
            }
            Source::Instance(_)
            | Source::Ordered(_)
            | Source::Other(_)
            | Source::FixedCollection => Vec::new(),
            Source::Outside => {
                let tested = description.tested.iter().map(|it| classes.class(*it));
                let tested = tested.flat_map(|it| {
                    self.of_type(
                        &Description { tested: Vec::new(), ..description.clone() },
                        it,
                        true,
                    )
                });
                tested.chain(self.of_type(description, class, true)).collect()
            }
        }
    }

    /// An object of just one class, where a type is declared.
    fn made(
        &self,
        description: &Description,
        declared: &Class,
        class: &'a Class,
        is_ordered: bool,
    ) -> Choice {
        match Nature::of(class, is_ordered).filter(|_| self.contract(declared).is_some()) {
            _ if class.is_array() => Choice::Array { class: class.id, is_exact: true },
            Some(nature) => Choice::Collection(declared.id, nature),
            None if self.is_modelled(class) => Choice::Modelled(class.id),
            None if class.origin == Origin::Application => Choice::Instance(class.id),
            None => Choice::Opaque(Stub::silent(self.generic(description, class))),
        }
    }

    /// All objects of a type. Only one from outside is a collaborator, whose code is not the class's concern.
    fn of_type(
        &self,
        description: &Description,
        class: &'a Class,
        is_from_outside: bool,
    ) -> Vec<Choice> {
        let (survey, generic) = (self.survey, self.generic(description, class));
        let silent = Choice::Opaque(Stub::silent(generic.clone()));
        if &*class.name == "java/lang/CharSequence" {
            let string = survey.load(STRING).map(|it| Choice::Modelled(it.id));
            return string
                .into_iter()
                .chain([if is_from_outside { Choice::Text } else { silent }])
                .collect();
        }
        if survey.records.audience.compares_versions() {
            return vec![silent];
        }
        if class.is_array() {
            return vec![Choice::Array { class: class.id, is_exact: false }];
        }
        if self.is_modelled(class) {
            return vec![Choice::Modelled(class.id)];
        }
        if is_from_outside
            && self.contract(class).is_some()
            && (class.is_interface() || Nature::of(class, false) == Some(Nature::Plain))
        {
            return vec![Choice::Collection(class.id, Nature::Foreign)];
        }
        let is_receiver = description.insight == Insight::Invariants;
        let stub = match is_from_outside {
            true => Choice::Opaque(Stub::answering(generic, description.tested.clone())),
            false => silent,
        };
        if class.origin != Origin::Application || is_open(survey, class) && !is_receiver {
            return vec![stub];
        }
        let of_heir = |it: &&'a Class| match it.is_enum() {
            true => Choice::Modelled(
                it.super_class.filter(|it| survey.classes.class(*it).is_enum()).unwrap_or(it.id),
            ),
            false => Choice::Instance(it.id),
        };
        let open_heirs = survey
            .classes
            .permitted_subclasses(class.id)
            .unwrap_or_default()
            .iter()
            .filter_map(|it| survey.load(it));
        let open_heirs = open_heirs
            .filter(|it| it.is_abstract() && !it.is_enum())
            .flat_map(|it| self.of_type(description, it, is_from_outside));
        (survey.concrete_classes(class).iter().map(of_heir))
            .chain(is_open(survey, class).then_some(stub))
            .chain(open_heirs)
            .collect()
    }

    fn choice(
        &mut self,
        code: &mut Assembler,
        description: &Description,
        declared: &Class,
        choice: &Choice,
    ) -> Result<(), LinkError> {
        let classes = self.survey.classes;
        let type_of_class = |it: ClassId| Type::Reference(classes.class(it).name.clone());
        match choice {
            Choice::Null => code.emit(Instruction::Null),
            Choice::Constant(field) => {
                let field = classes.field(*field);
                let owner = &classes.class(field.class).name;
                code.emit(Instruction::GetStatic(MemberRef::new(
                    owner,
                    &field.name,
                    &field.ty.descriptor(),
                )));
            }
            Choice::Lambda(maker) => {
                code.emit(Instruction::Invoke(
                    InvokeKind::Static,
                    member(classes, classes.method(*maker)),
                ));
            }
            Choice::Modelled(class) => self.modelled(code, description, classes.class(*class)),
            Choice::Instance(class) => {
                let generic = self.generic(description, classes.class(*class));
                self.value(code, Kind::Instance(generic, description.insight));
                or_earlier(
                    code,
                    &type_of_class(*class),
                    !has_immutable_objects(classes, classes.class(*class)),
                );
            }
            Choice::Array { class, is_exact } => {
                self.array(code, description, classes.class(*class), *is_exact)?;
                if !description.is_owned {
                    or_earlier(code, &type_of_class(*class), true);
                }
            }
            Choice::Collection(class, nature) => {
                self.collection(code, description, classes.class(*class), *nature)?;
                if !description.is_owned {
                    // Collections share their stamps, but an iterator has a position of its own.
                    let has_position = &*classes.class(*class).name == "java/util/Iterator";
                    or_earlier(code, &type_of_class(*class), has_position);
                }
            }
            Choice::Text => {
                code.allocate(ANY_TEXT);
                code.construct(ANY_TEXT, "()V");
            }
            Choice::Opaque(stub) => {
                self.value(code, Kind::Opaque(stub.clone()));
                if (&*declared.name != OBJECT || description.is_element)
                    && !self.survey.records.audience.compares_versions()
                {
                    or_earlier(code, stub.parent(), stub.has_state(classes));
                }
            }
        }
        Ok(())
    }

    fn is_modelled(&self, class: &Class) -> bool {
        class.is_enum()
            || matches!(&*class.name, STRING | OPTIONAL)
            || boxed_kind(&class.name).is_some()
            || self.model(class).is_some()
    }

    /// The method of the support code that gives any object of a class.
    fn model(&self, class: &Class) -> Option<MemberRef> {
        let models = self.survey.load(ANY_VALUES).filter(|_| class.origin == Origin::Jdk)?;
        let descriptor = format!("()L{};", class.name);
        let found = self.survey.methods_of(models).find(|it| *it.descriptor == descriptor);
        found.map(|it| member(self.survey.classes, it))
    }

    fn modelled(&mut self, code: &mut Assembler, description: &Description, class: &'a Class) {
        let (classes, ty) = (self.survey.classes, Type::Reference(class.name.clone()));
        if class.is_enum() {
            class_constant(code, &ty);
            return code.call_static(UNKNOWN, "constant", "(Ljava/lang/Class;)Ljava/lang/Object;");
        }
        if let Some(model) = self.model(class) {
            code.emit(Instruction::Invoke(InvokeKind::Static, model));
        } else if let Some(kind) = boxed_kind(&class.name) {
            input(code, kind);
            value_of(code, &type_of(kind));
        } else if &*class.name == STRING {
            code.call_static(ARGUMENTS, "string", "()Ljava/lang/String;");
        } else {
            let mut content =
                description.element(self.survey, self.generic(description, class).argument(0));
            content.origins.insert(Source::Null);
            self.value(code, Kind::Of(content));
            code.call_static(OPTIONAL, "ofNullable", "(Ljava/lang/Object;)Ljava/util/Optional;");
        }
        if has_immutable_objects(classes, class) || class.name.starts_with(OPTIONAL) {
            regenerable(code, self.kinds.number(Kind::Of(description.clone().present())));
        } else if !description.is_owned {
            or_earlier(code, &ty, true);
        }
    }

    fn array(
        &mut self,
        code: &mut Assembler,
        description: &Description,
        class: &'a Class,
        is_exact: bool,
    ) -> Result<(), LinkError> {
        let (classes, ty) = (self.survey.classes, Type::Reference(class.name.clone()));
        let erasure = ty.component().expect("the class is an array's");
        if primitive_of(&erasure).is_some() {
            class_constant(code, &ty);
            code.call_static(ARGUMENTS, "array", "(Ljava/lang/Class;)Ljava/lang/Object;");
            return Ok(());
        }
        let levels: Vec<&Class> =
            std::iter::successors(Some(class), |it| Some(classes.class(it.component?))).collect();
        let (innermost, dimensions) = (levels[levels.len() - 1], levels.len() as i32 - 1);
        match is_exact || innermost.is_final() || innermost.is_enum() {
            true => {
                class_constant(code, &erasure);
                code.int(1);
            }
            false => {
                let stub = self.stub_class(&Stub::silent(Generic::raw(Type::Reference(
                    innermost.name.clone(),
                ))))?;
                class_constant(code, &Type::Reference(classes.class(stub).name.clone()));
                code.int(dimensions);
            }
        }
        self.number(
            code,
            Kind::Of(
                description
                    .element(self.survey, Generic { erasure, ..description.generic.clone() }),
            ),
        );
        code.call_static(UNKNOWN, "array", "(Ljava/lang/Class;II)Ljava/lang/Object;");
        Ok(())
    }

    /// The arguments of a type say nothing of its subtypes' variables.
    pub(super) fn generic(&self, description: &Description, class: &Class) -> Generic {
        let erasure = Type::Reference(class.name.clone());
        if erasure == description.generic.erasure {
            description.generic.clone()
        } else {
            Generic::raw(erasure)
        }
    }
}
