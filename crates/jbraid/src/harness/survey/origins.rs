//! Where the references in a field can come from, whatever is called in whatever order.
//!
//! It follows each value that the class's own code stores back to its sources, through variables, calls
//! and other fields. The elements of collections are followed likewise, but are not told apart: what one
//! collection of a nest gets, any may hold. One that other code can change may hold what any collection of
//! the associates gets.

mod insertions;

use std::collections::{BTreeSet, HashSet};

use jbraid_classes::{
    ClassId, Field, FieldId, Instruction, MemberRef, Method, MethodId, Type, flags,
};
use jbraid_engine::is_immutable;
use jbraid_ir::{Link, Op, Position, Reg};
use jbraid_term::Value;

use self::insertions::{is_of_collections, sets_order};
use super::flow::{Flow, THIS, Use, is_null_check};
use super::{Constraints, Survey, callees, handles, is_lambda};
use crate::harness::is_constructor;

const MOST_STEPS: usize = 3000;
const MOST_CALLS: usize = 4;

/// The JDK's classes and packages whose methods give null at most as an `Object`.
const NEVER_GIVE_NULL: [&str; 16] = [
    "java/lang/Boolean",
    "java/lang/Character",
    "java/lang/Double",
    "java/lang/Enum",
    "java/lang/Integer",
    "java/lang/Long",
    "java/lang/String",
    "java/lang/StringBuilder",
    "java/math",
    "java/time",
    "java/util/Arrays",
    "java/util/Locale",
    "java/util/Optional",
    "java/util/UUID",
    "java/util/regex/Pattern",
    "java/lang/StringBuffer",
];
const MAY_GIVE_NULL: [&str; 7] = [
    "getInteger",
    "getLong",
    "getName",
    "getExtension",
    "getUnicodeLocaleType",
    "lookup",
    "lookupTag",
];
/// Methods of collections, by what they do with elements.
const READS: [&str; 7] = ["next", "getKey", "getValue", "getFirst", "getLast", "element", "pop"];
const VIEWS: [&str; 7] =
    ["iterator", "keySet", "values", "entrySet", "subList", "reversed", "stream"];
const FIXED: [&str; 6] = ["of", "copyOf", "unmodifiable", "empty", "singleton", "asList"];

pub type Origins = BTreeSet<Source>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Source {
    Null,
    /// A caller or a collaborator has passed it in.
    Outside,
    /// An object of just this class.
    Instance(ClassId),
    /// One of the JDK's collections, whose constructor may have been told how to order it.
    Ordered(ClassId),
    Constant(FieldId),
    /// A lambda that captures nothing, by the method that makes it.
    Lambda(MethodId),
    /// A collection of the JDK that may be unmodifiable.
    FixedCollection,
    /// Any object of this type.
    Other(ClassId),
}

/// What is asked of a value.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Aspect {
    Itself,
    UnlessNull,
    Elements,
}

/// The calls that the search has entered, the outermost first.
type Calls = Vec<(MethodId, Position)>;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Question {
    Register(MethodId, Use, Calls),
    Field(FieldId),
    Parameter(MethodId, usize),
    /// What the nest of this class puts into collections.
    Insertions(ClassId),
    /// What any code puts into a collection that it can reach.
    SharedInsertions,
}

struct Search<'a> {
    survey: Survey<'a>,
    asked: HashSet<(Question, Aspect)>,
    pending: Vec<(Question, Aspect)>,
    found: Origins,
}

impl<'a> Survey<'a> {
    /// Those of its values, and those of their elements.
    pub fn origins_of_field(self, field: &Field) -> [Origins; 2] {
        self.origins(Question::Field(field.id), &field.ty)
    }

    pub fn origins_of_parameter(self, method: &Method, index: usize) -> [Origins; 2] {
        self.origins(Question::Parameter(method.id, index), &method.parameters[index])
    }

    /// Those of the elements of a container that is itself an element of a field's, with these origins.
    pub fn nested(self, containers: &Origins) -> Origins {
        let is_closed = |class: ClassId| {
            is_immutable(self.classes, &Type::Reference(self.classes.class(class).name.clone()))
        };
        let is_followed = |source: &Source| match *source {
            Source::Null | Source::Outside | Source::Lambda(_) | Source::Ordered(_) => true,
            Source::Instance(class) => !self.classes.class(class).is_array(),
            Source::Constant(field) => is_immutable(self.classes, &self.classes.field(field).ty),
            Source::Other(class) => is_closed(class),
            Source::FixedCollection => false,
        };
        if !containers.iter().all(is_followed) {
            return self.anything();
        }
        let search = || self.search(Question::SharedInsertions, Aspect::Elements);
        containers | self.records.shared_elements.get_or_init(search)
    }

    /// Those of a value that comes straight from outside, and of its elements.
    pub fn outside(self, constraints: &Constraints) -> [Origins; 2] {
        let has_nulls = constraints.has_nullable_elements || self.records.audience.passes_nulls;
        [self.may_be_null(constraints), has_nulls].map(|is_nullable| {
            [Source::Outside].into_iter().chain(is_nullable.then_some(Source::Null)).collect()
        })
    }

    /// The methods among a method's own code that call it, or make a lambda of it.
    pub fn inside_callers(self, method: &'a Method) -> Option<Vec<&'a Method>> {
        let mut found = self.insiders(self.classes.class(method.class), method.flags)?;
        found.retain(|it| {
            self.mentions(it, |it| callees(it).iter().any(|it| self.may_run(it, method)))
        });
        Some(found)
    }

    pub(super) fn may_run(self, named: &MemberRef, method: &Method) -> bool {
        let is_virtual = !method.is_static() && !method.is_private() && !is_constructor(method);
        (&named.name, &named.descriptor) == (&method.name, &method.descriptor)
            && (is_virtual || self.method(named).is_none_or(|it| it.id == method.id))
    }

    fn origins(self, question: Question, ty: &Type) -> [Origins; 2] {
        let search = |aspect| self.search(question.clone(), aspect);
        // Only the JDK's containers are followed. An array starts with nulls, and gets anything.
        let has_elements = ty
            .class_name()
            .is_some_and(|it| it.starts_with("java/util/") || &**it == "java/lang/Iterable");
        [
            search(Aspect::Itself),
            if has_elements { search(Aspect::Elements) } else { self.anything() },
        ]
    }

    fn search(self, question: Question, aspect: Aspect) -> Origins {
        let pending = vec![(question, aspect)];
        Search { survey: self, asked: HashSet::new(), pending, found: Origins::new() }.run()
    }

    pub fn anything(self) -> Origins {
        let object = self.load("java/lang/Object").map(|it| Source::Other(it.id));
        object.into_iter().chain([Source::Null]).collect()
    }
}

impl<'a> Search<'a> {
    fn run(mut self) -> Origins {
        while let Some((question, aspect)) = self.pending.pop() {
            if !self.asked.insert((question.clone(), aspect)) {
                continue;
            }
            let classes = self.survey.classes;
            let answered = match question {
                _ if self.asked.len() > MOST_STEPS => None,
                Question::Register(method, at, calls) => {
                    self.register(classes.method(method), at, calls, aspect)
                }
                Question::Field(field) => self.field(classes.field(field), aspect),
                Question::Parameter(method, index) => {
                    self.parameter(classes.method(method), index, aspect)
                }
                Question::Insertions(class) => self.insertions(classes.class(class)),
                Question::SharedInsertions => self.shared_insertions(),
            };
            if answered.is_none() {
                self.add(self.survey.anything(), aspect);
            }
        }
        self.found
    }

    // These give `None` where the value may be anything.

    fn field(&mut self, field: &'a Field, aspect: Aspect) -> Option<()> {
        let (survey, class) = (self.survey, self.survey.classes.class(field.class));
        if !survey.is_application(class.id) || survey.is_written_unseen(field) {
            return None;
        }
        if aspect == Aspect::Elements {
            self.pending.push((Question::Insertions(class.id), aspect));
            if survey.is_changed_only_by_owner(field) {
                return Some(());
            }
            self.pending.push((Question::SharedInsertions, aspect));
        }
        let injection = survey.injection(&survey.declarations(class.id).of_field(field));
        let mut constraints = survey.field_constraints(field);
        if let Some(is_required) = injection {
            constraints.is_nullable = Some(!is_required || constraints.is_nullable == Some(true));
        }
        if injection.is_some() || !field.is_final() && self.is_open(field.flags) {
            self.add_outside(&constraints, aspect);
        }
        let mut constructors = survey.methods_of(class).filter(|it| is_constructor(it));
        let is_injector = |it: &&Method| {
            !is_constructor(it)
                && survey.injection(&survey.declarations(class.id).of_method(it)) == Some(true)
        };
        if aspect == Aspect::Itself
            && injection.is_none()
            && !constructors.all(|it| survey.assigns(it, field, 0))
            && !survey.methods_of(class).filter(is_injector).any(|it| survey.assigns(it, field, 0))
        {
            self.found.insert(Source::Null);
        }
        let is_store = |it: &Instruction| matches!(it, Instruction::PutField(it) if survey.is_field(it, field));
        for writer in survey.writers(field)?.into_iter().filter(|it| survey.mentions(it, is_store))
        {
            let flow = survey.flow(writer)?;
            for (at, op) in flow.operations() {
                if let Op::PutField { value, .. } = *op
                    && survey.is_field(flow.member(op)?, field)
                {
                    self.ask(writer, (value, at), &Vec::new(), aspect);
                }
            }
        }
        Some(())
    }

    fn parameter(&mut self, method: &'a Method, index: usize, aspect: Aspect) -> Option<()> {
        let survey = self.survey;
        let callers = survey.inside_callers(method)?;
        if self.is_open(method.flags) || callers.is_empty() {
            self.add_outside(&survey.constraints(method, Some(index)), aspect);
        }
        for caller in callers {
            let is_handle = |it: &Instruction| matches!(it, Instruction::InvokeDynamic(site) if handles(site).any(|it| survey.may_run(&it.member, method)));
            let flow = survey.flow(caller).filter(|_| !survey.mentions(caller, is_handle))?;
            for (at, op) in flow.operations() {
                if let Op::Invoke { arguments, .. } = op
                    && flow.member(op).is_some_and(|it| survey.may_run(it, method))
                {
                    let argument = arguments[arguments.len() - method.parameters.len() + index];
                    self.ask(caller, (argument, at), &Vec::new(), aspect);
                }
            }
        }
        Some(())
    }

    fn register(
        &mut self,
        method: &'a Method,
        (register, at): Use,
        calls: Calls,
        mut aspect: Aspect,
    ) -> Option<()> {
        let (survey, flow) = (self.survey, self.survey.flow(method)?);
        if aspect == Aspect::Itself && survey.is_checked(&flow, (register, at), 0) {
            aspect = Aspect::UnlessNull;
        }
        if flow.body.constant(register) == Some(Value::NULL) {
            self.found.extend((aspect == Aspect::Itself).then_some(Source::Null));
        } else if register.0 < flow.body.parameter_count {
            self.argument(method, register, calls, aspect)?;
        } else if let Some((at, op)) = flow.definition(register) {
            self.operation(method, &flow, (at, op), calls, aspect)?;
        } else {
            flow.incoming(register)?
                .into_iter()
                .for_each(|it| self.ask(method, it, &calls, aspect));
        }
        Some(())
    }

    fn argument(
        &mut self,
        method: &'a Method,
        register: Reg,
        mut calls: Calls,
        aspect: Aspect,
    ) -> Option<()> {
        let (survey, class) = (self.survey, self.survey.classes.class(method.class));
        if let Some((caller, at)) = calls.pop() {
            let (caller, flow) =
                (survey.classes.method(caller), survey.flow(survey.classes.method(caller))?);
            let argument = flow.body.block(at.block).instructions[at.index as usize]
                .op
                .operands()
                .nth(register.index())?;
            self.ask(caller, (argument, at), &calls, aspect);
        } else if register == THIS && !method.is_static() {
            (aspect != Aspect::Elements).then_some(())?;
            self.found
                .extend(survey.concrete_classes(class).iter().map(|it| Source::Instance(it.id)));
            self.found.extend(class.is_abstract().then_some(Source::Other(class.id)));
        } else {
            let index = register.index() - usize::from(!method.is_static());
            self.pending.push((Question::Parameter(method.id, index), aspect));
        }
        Some(())
    }

    fn operation(
        &mut self,
        method: &'a Method,
        flow: &Flow,
        (at, op): (Position, &Op),
        calls: Calls,
        aspect: Aspect,
    ) -> Option<()> {
        let (survey, is_about_elements) = (self.survey, aspect == Aspect::Elements);
        match (op, flow.body.link(op.link()?)) {
            (Op::New { .. }, Link::Class(name)) if is_about_elements => {
                name.starts_with("java/util/").then_some(())?;
                self.pending.push((Question::Insertions(method.class), aspect));
                self.pending.push((Question::SharedInsertions, aspect));
            }
            (Op::GetField { .. }, Link::Field(member)) => {
                let field = survey.field(member)?;
                if aspect == Aspect::Itself && survey.reads_early(method, flow, at, field) {
                    self.found.insert(Source::Null);
                }
                self.pending.push((Question::Field(field.id), aspect));
            }
            (Op::Invoke { .. }, Link::Method(..)) => {
                self.call(method, flow, (at, op), calls, aspect)?
            }
            _ if is_about_elements => return None,
            (Op::New { .. } | Op::NewArray { .. }, Link::Class(name)) => {
                let is_ordered = survey.mentions(method, |it| matches!(it, Instruction::Invoke(_, it) if it.class == *name && sets_order(it)));
                let class = survey.load(name)?.id;
                self.found.insert(if is_ordered {
                    Source::Ordered(class)
                } else {
                    Source::Instance(class)
                });
            }
            (Op::Constant { .. }, Link::Constant(constant))
                if !matches!(constant, jbraid_classes::Constant::Dynamic(_)) =>
            {
                self.other(&constant.ty(), Aspect::UnlessNull)?;
            }
            (Op::GetStatic { .. }, Link::Field(member)) => {
                let field = survey.field(member).filter(|it| it.is_final())?;
                self.found.insert(Source::Constant(field.id));
            }
            (Op::Invoke { arguments, .. }, Link::CallSite(site))
                if is_lambda(site) && arguments.is_empty() =>
            {
                self.found
                    .insert(Source::Lambda(survey.classes.link_call_site(method.id, site).ok()?));
            }
            (Op::Invoke { .. }, Link::CallSite(site)) => {
                self.other(
                    &jbraid_classes::Signature::parse(&site.descriptor)?.returns?,
                    Aspect::UnlessNull,
                )?;
            }
            _ => return None,
        }
        Some(())
    }

    fn call(
        &mut self,
        method: &'a Method,
        flow: &Flow,
        (at, op): (Position, &Op),
        calls: Calls,
        aspect: Aspect,
    ) -> Option<()> {
        let (survey, member) = (self.survey, flow.member(op)?);
        let (arguments, returns) = (op.operands().collect::<Vec<_>>(), member.signature().returns?);
        // A framework has made it, and it only takes messages.
        if returns.class_name().is_some_and(|it| it.ends_with("/Logger") || it.ends_with("/Log"))
            && is_immutable(survey.classes, &returns)
        {
            self.found.insert(Source::Outside);
            return (aspect != Aspect::Elements).then_some(());
        }
        if let Some(callee) = survey.bound_callee(flow, op) {
            let calls = [calls, vec![(method.id, at)]].concat();
            return (calls.len() <= MOST_CALLS).then(|| self.results(callee, &calls, aspect))?;
        }
        let (name, is_about_elements) = (&*member.name, aspect == Aspect::Elements);
        let present = if is_about_elements { aspect } else { Aspect::UnlessNull };
        let is_among = |prefixes: &[&str]| {
            is_of_collections(member) && prefixes.iter().any(|it| name.starts_with(it))
        };
        if is_null_check(member) {
            self.ask(method, (arguments[0], at), &calls, present);
        } else if (&*member.class, name) == ("java/util/Objects", "requireNonNullElse") {
            arguments.iter().for_each(|it| self.ask(method, (*it, at), &calls, present));
        } else if is_of_collections(member)
            && (READS.contains(&name)
                || (name, &*member.descriptor) == ("get", "(I)Ljava/lang/Object;"))
        {
            (!is_about_elements).then_some(())?;
            self.ask(method, (*arguments.first()?, at), &calls, Aspect::Elements);
        } else if is_among(&FIXED) || is_about_elements && is_among(&VIEWS) {
            self.found.extend((!is_about_elements).then_some(Source::FixedCollection));
            if name == "entrySet" {
                self.other(&Type::reference("java/util/Map$Entry"), Aspect::UnlessNull)?;
            }
            let types = member.signature().parameters;
            let types = std::iter::repeat_n(None, arguments.len() - types.len())
                .chain(types.iter().map(Some));
            for (argument, ty) in arguments.iter().zip(types).filter(|_| is_about_elements) {
                match ty.map(|it| it.class_name().map(|it| &**it)) {
                    Some(None) => {}
                    Some(Some("java/lang/Object")) => {
                        self.ask(method, (*argument, at), &calls, Aspect::Itself)
                    }
                    _ => self.ask(method, (*argument, at), &calls, aspect),
                }
            }
        } else if member.class.starts_with('[') && name == "clone" {
            self.other(&Type::Reference(member.class.clone()), present)?;
        } else {
            let is_of = |it: &&str| {
                &*member.class == *it
                    || member.class.rsplit_once('/').is_some_and(|(package, _)| package == *it)
            };
            let is_present = NEVER_GIVE_NULL.iter().any(is_of)
                && !MAY_GIVE_NULL.contains(&name)
                && returns != Type::reference("java/lang/Object");
            self.other(&returns, if is_present { present } else { aspect })?;
        }
        Some(())
    }

    fn results(&mut self, method: &'a Method, calls: &Calls, aspect: Aspect) -> Option<()> {
        let flow = self.survey.flow(method)?;
        for (result, at) in flow.returns() {
            self.ask(method, (result?, at), calls, aspect);
        }
        Some(())
    }

    fn other(&mut self, ty: &Type, aspect: Aspect) -> Option<()> {
        let class =
            self.survey.classes.load_type(ty).ok().filter(|_| aspect != Aspect::Elements)?;
        self.add([Source::Other(class), Source::Null].into(), aspect);
        Some(())
    }

    fn add_outside(&mut self, constraints: &Constraints, aspect: Aspect) {
        let [itself, elements] = self.survey.outside(constraints);
        self.add(if aspect == Aspect::Elements { elements } else { itself }, aspect);
    }

    fn add(&mut self, origins: Origins, aspect: Aspect) {
        self.found.extend(
            origins.into_iter().filter(|it| *it != Source::Null || aspect != Aspect::UnlessNull),
        );
    }

    fn ask(&mut self, method: &Method, at: Use, calls: &Calls, aspect: Aspect) {
        self.pending.push((Question::Register(method.id, at, calls.clone()), aspect));
    }

    /// Whether callers from outside can use a member.
    fn is_open(&self, member_flags: u16) -> bool {
        member_flags & (flags::PUBLIC | flags::PROTECTED) != 0
            || member_flags & (flags::PRIVATE | flags::SYNTHETIC) == 0
                && !self.survey.records.audience.keeps_to_public_api
    }
}

impl<'a> Survey<'a> {
    /// The methods among which are all of the own code that can assign a field.
    pub(super) fn writers(self, field: &Field) -> Option<Vec<&'a Method>> {
        let class = self.classes.class(field.class);
        if field.is_final() {
            return Some(self.methods_of(class).collect());
        }
        self.insiders(class, field.flags)
    }
}
