//! Chooses the shapes of a method's arguments.
//!
//! A shape is exact where its type allows: primitives, strings, boxes, enums, arrays of primitives,
//! and immutable classes made of those. Any other type gets samples, to find failures with, and a
//! last shape that accounts for the rest of the type.

use jbraid_classes::{Class, Classes, Method, MethodId, Origin, Type};
use jbraid_engine::primitive_of;

use super::covers::{JUST_THAT_CLASS, NO_OVERRIDES};
use super::expression::{CollectionKind, Expression, boxed_kind};
use super::generic::{Bindings, Generic};
use super::life_cycle::{is_injected, life_cycles};
use super::producers::{Viewpoint, sample_file};
use super::shape::Shape;
use super::source::package_of;
use super::{OBJECT, Parameter, Plan, STRING, aliases, has_receiver, is_constructor, member};
use crate::subject::Subject;

/// How deep objects nest in a sample, and how many ways to build one are tried at each depth.
const WAYS_BY_DEPTH: [usize; 3] = [5, 2, 1];
const LONGEST_SAMPLE: usize = 3;
const MOST_EXACT_DEPTH: usize = 4;

/// Who calls the method.
#[derive(Clone, Copy)]
pub struct Audience {
    pub passes_nulls: bool,
    pub keeps_to_public_api: bool,
    /// Whether `main` is launched with any arguments, instead of none.
    pub passes_any_args: bool,
}

impl Audience {
    /// Code in the method's own package.
    pub fn neighbour(passes_nulls: bool) -> Audience {
        Audience { passes_nulls, keeps_to_public_api: false, passes_any_args: false }
    }
}

struct Planner<'a> {
    classes: &'a Classes,
    viewpoint: Viewpoint<'a>,
    own_classes: Vec<&'a str>,
    passes_nulls: bool,
}

pub fn plan(subject: &Subject, target: MethodId, audience: Audience) -> Plan {
    let classes = &subject.classes;
    let method = classes.method(target);
    let class = classes.class(method.class);
    let package = (!audience.keeps_to_public_api).then(|| package_of(class));
    let planner = Planner {
        classes,
        viewpoint: Viewpoint { classes, package },
        own_classes: subject.own_classes.iter().map(String::as_str).collect(),
        passes_nulls: audience.passes_nulls,
    };
    let life_cycles = life_cycles(subject, method);
    let is_test = !life_cycles.is_empty();
    // To the users of an API, `main` is a method like any other.
    let is_main = !audience.keeps_to_public_api
        && &*method.name == "main"
        && matches!(&*method.descriptor, "()V" | "([Ljava/lang/String;)V");

    let own = Generic::raw(Type::Reference(class.name.clone()));
    let mut parameters = Vec::new();
    if has_receiver(method) {
        let plain = classes.find_method(class.id, "<init>", "()V").map(|it| classes.method(it));
        let plain = plain.filter(|it| it.class == class.id && !class.is_abstract());
        let plain = plain.map(|it| Shape::Call(member(classes, it), Vec::new()));
        let is_input = !is_test && (plain.is_none() || !is_main);
        let shape = match plain {
            _ if is_test => Shape::Fixed(Expression::Null),
            Some(fresh) if !is_input => fresh,
            _ => match (plain, planner.receiver(class, &own)) {
                // Only the class's own code can make its objects.
                (Some(fresh), rest @ Shape::Uncovered(_))
                    if package.is_some() && !class.is_enum() =>
                {
                    Shape::Samples(vec![fresh, rest])
                }
                (_, shape) => shape,
            },
        };
        let (name, ty, generic) = (Some("this".to_owned()), own.erasure.clone(), own.clone());
        parameters.push(Parameter { name, ty, is_input, generic, shape, remark: None });
    }
    let is_open = !class.is_final() && !class.is_abstract() && !class.is_enum();
    let mut may_be_overridden = false;
    if let Some(receiver) = parameters.first_mut().filter(|it| it.is_input) {
        may_be_overridden = (!class.is_final() || enum_around(classes, class).is_some())
            && !receiver.shape.is_just_of(&class.name);
        let is_just_that_class = is_open && receiver.shape.is_exact();
        receiver.remark = (is_just_that_class.then_some(JUST_THAT_CLASS))
            .or(may_be_overridden.then_some(NO_OVERRIDES));
    }
    let generics = Bindings::of(classes, &own).parameters(classes, method, &[]);
    for ((ty, generic), name) in
        method.parameters.iter().zip(generics).zip(parameter_names(classes, method))
    {
        let is_main = is_main && !is_test;
        let shape = match is_main {
            true if audience.passes_any_args => {
                let launcher = Planner { passes_nulls: false, own_classes: Vec::new(), ..planner };
                launcher.argument(ty, &generic, &[])
            }
            true => Shape::Array(Type::reference(STRING), Vec::new()),
            // Only a framework can make one, and it is never null.
            false if is_test && is_injected(ty) => Shape::Opaque(ty.clone()),
            false => planner.argument(ty, &generic, &parameters),
        };
        let (ty, remark) = (ty.clone(), None);
        let is_input = !is_main || audience.passes_any_args;
        parameters.push(Parameter { name, ty, is_input, generic, shape, remark });
    }
    Plan {
        target,
        parameters,
        life_cycles,
        passes_nulls: audience.passes_nulls,
        may_be_overridden,
        leaves_out_subclasses: is_open && is_constructor(method),
    }
}

/// The enum of which a class is the body of a constant.
fn enum_around<'c>(classes: &'c Classes, class: &Class) -> Option<&'c Class> {
    class.super_class.map(|it| classes.class(it)).filter(|it| it.is_enum())
}

impl Planner<'_> {
    fn receiver(&self, class: &Class, own: &Generic) -> Shape {
        let exact = match class.is_abstract() {
            true => self.exact(&own.erasure, own, 0),
            false => self.exact_instance(enum_around(self.classes, class).unwrap_or(class), own, 0),
        };
        exact.unwrap_or_else(|| self.with_rest(own, Shape::Uncovered(own.erasure.clone()), vec![]))
    }

    fn argument(&self, ty: &Type, generic: &Generic, earlier: &[Parameter]) -> Shape {
        let Some(name) = ty.class_name() else { return self.plain(ty).expect("it is a primitive") };
        let class = self.classes.load(name).ok().map(|it| self.classes.class(it));
        let may_be_opaque = |it: &Class| it.is_interface() || it.is_array() || &*it.name == OBJECT;
        let is_value = |it: &Type| matches!(self.plain(it), Some(Shape::String | Shape::Boxed(_)));
        let twins = || aliases::samples(self.classes, ty, generic, earlier);
        let mut shapes = match self.exact(ty, generic, 0) {
            Some(exact) => vec![exact],
            None if let Some(component) = ty.component().filter(is_value) => {
                let has_nulls = self.passes_nulls;
                vec![self.with_rest(generic, Shape::Values { component, has_nulls }, vec![])]
            }
            None if &**name == "java/lang/CharSequence" => {
                let builder =
                    self.samples(&Generic::raw(Type::reference("java/lang/StringBuilder")), 0);
                vec![
                    Shape::String,
                    Shape::Samples(builder.into_iter().chain([Shape::Text]).collect()),
                ]
            }
            // Each twin multiplies the paths that come before a proof.
            None if class.is_some_and(may_be_opaque) => {
                let nearest = twins().into_iter().take(1).collect();
                vec![self.with_rest(generic, Shape::Opaque(ty.clone()), nearest)]
            }
            None => vec![self.with_rest(generic, Shape::Uncovered(ty.clone()), twins())],
        };
        shapes.extend(aliases::needed(self.classes, ty, &shapes[0], earlier));
        self.or_null(Shape::one_of(shapes).expect("there is a first shape"))
    }

    fn with_rest(&self, generic: &Generic, rest: Shape, twins: Vec<Shape>) -> Shape {
        let samples = [self.samples(generic, 0), twins].concat();
        if samples.is_empty() {
            rest
        } else {
            Shape::Samples(samples.into_iter().chain([rest]).collect())
        }
    }

    fn or_null(&self, shape: Shape) -> Shape {
        match shape {
            Shape::Primitive(_) => shape,
            _ if !self.passes_nulls => shape,
            Shape::OneOf(shapes) => {
                Shape::OneOf([shapes, vec![Shape::Fixed(Expression::Null)]].concat())
            }
            _ => Shape::OneOf(vec![shape, Shape::Fixed(Expression::Null)]),
        }
    }

    /// For the types whose values are inputs as they stand.
    fn plain(&self, ty: &Type) -> Option<Shape> {
        let Some(name) = ty.class_name() else { return primitive_of(ty).map(Shape::Primitive) };
        let element = ty.component().as_ref().and_then(primitive_of);
        let shape = element.map(Shape::PrimitiveArray).or(boxed_kind(name).map(Shape::Boxed));
        shape.or((&**name == STRING).then_some(Shape::String))
    }

    /// All objects of a type, null aside.
    fn exact(&self, ty: &Type, generic: &Generic, depth: usize) -> Option<Shape> {
        if let Some(plain) = self.plain(ty) {
            return Some(plain);
        }
        let class = self.classes.class(self.classes.load_type(ty).ok()?);
        if depth >= MOST_EXACT_DEPTH || class.is_array() {
            return None;
        }
        if class.is_final() || class.is_enum() {
            return self.exact_instance(class, generic, depth);
        }
        let heirs = self.classes.permitted_subclasses(class.id).filter(|_| class.is_abstract())?;
        let heirs = heirs.iter().map(|it| Type::Reference(it.clone()));
        Shape::one_of(
            heirs
                .map(|it| self.exact(&it, &Generic::raw(it.clone()), depth + 1))
                .collect::<Option<_>>()?,
        )
    }

    /// The objects of just this class, if nothing but the arguments of its constructors tells them apart.
    fn exact_instance(&self, class: &Class, generic: &Generic, depth: usize) -> Option<Shape> {
        if class.is_enum() {
            return Shape::one_of(self.constants(class).collect());
        }
        let is_fixed = |ty: &Type| {
            ty.component().is_none()
                && self.exact(ty, &Generic::raw(ty.clone()), depth + 1).is_some()
        };
        let mut fields = class.instance_fields.iter().map(|it| self.classes.field(*it));
        if class.origin != Origin::Application
            || !fields.all(|it| it.is_final() && is_fixed(&it.ty))
        {
            return None;
        }
        let producers = self.viewpoint.producers(class);
        let bindings = Bindings::of(self.classes, generic);
        let call = |constructor: &Method| {
            producers.iter().find(|it| it.id == constructor.id)?;
            let generics = bindings.parameters(self.classes, constructor, &[]);
            let argument =
                |(ty, generic)| Some(self.or_null(self.exact(ty, &generic, depth + 1)?));
            let arguments = constructor.parameters.iter().zip(generics).map(argument);
            Some(Shape::Call(member(self.classes, constructor), arguments.collect::<Option<_>>()?))
        };
        let methods = class.methods.iter().map(|it| self.classes.method(*it));
        let mut ways: Vec<Shape> =
            methods.filter(|it| is_constructor(it)).map(call).collect::<Option<_>>()?;
        // Code often tells the class's own constants from their equals.
        let statics = class.static_fields.iter().map(|it| self.classes.field(*it));
        let kept = statics.filter(|it| it.ty.class_name() == Some(&class.name)).count();
        let constructors = ways.len();
        ways.extend(self.constants(class));
        (ways.len() == constructors + kept).then(|| Shape::one_of(ways))?.filter(Shape::is_exact)
    }

    /// Some objects of a type.
    fn samples(&self, generic: &Generic, depth: usize) -> Vec<Shape> {
        let ty = &generic.erasure;
        if let Some(plain) = self.plain(ty) {
            return vec![plain];
        }
        let (Ok(class), Some(&ways)) = (self.classes.load_type(ty), WAYS_BY_DEPTH.get(depth))
        else {
            return Vec::new();
        };
        let class = self.classes.class(class);
        let repeated = |parts: &[Generic]| {
            let item: Option<Vec<Shape>> =
                parts.iter().map(|it| self.sample(it, depth + 1)).collect();
            let longest = if item.is_none() { 0 } else { LONGEST_SAMPLE.min(ways) };
            (0..=longest).map(move |count| vec![item.clone().unwrap_or_default(); count].concat())
        };
        let collection = |kind, parts: &[Generic]| {
            repeated(parts).map(|it| Shape::Collection(kind, it)).collect()
        };
        let of = |names: &[&str]| {
            names.iter().filter_map(|it| self.plain(&Type::reference(it))).collect()
        };
        if let Some(erasure) = ty.component() {
            let element = class.component.map(|it| self.classes.class(it));
            let items = repeated(&[Generic { erasure: erasure.clone(), ..generic.clone() }]);
            let items = items.filter(|_| element.is_some_and(|it| self.viewpoint.sees_class(it)));
            return items.map(|it| Shape::Array(erasure.clone(), it)).collect();
        }
        match class.name.strip_prefix("java/").unwrap_or_default() {
            "lang/Object" | "io/Serializable" => of(&["java/lang/Integer", STRING]),
            "lang/CharSequence" => of(&[STRING]),
            "io/File" | "nio/file/Path" => vec![sample_file(&class.name)],
            "lang/Number" => of(&["java/lang/Integer", "java/lang/Double"]),
            "lang/Comparable" => self
                .plain(&generic.argument(0).erasure)
                .map_or_else(|| of(&["java/lang/Integer"]), |it| vec![it]),
            "lang/Class" => vec![Shape::Fixed(Expression::Class(generic.argument(0).erasure))],
            "lang/Iterable" | "util/Collection" | "util/List" | "util/ArrayList" => {
                collection(CollectionKind::List, &[generic.argument(0)])
            }
            "util/Set" | "util/HashSet" | "util/LinkedHashSet" => {
                collection(CollectionKind::Set, &[generic.argument(0)])
            }
            "util/Map" | "util/HashMap" | "util/LinkedHashMap" => {
                collection(CollectionKind::Map, &[generic.argument(0), generic.argument(1)])
            }
            _ if class.is_enum() => self.constants(class).collect(),
            _ => self.built(class, generic, depth).take(ways).collect(),
        }
    }

    fn sample(&self, generic: &Generic, depth: usize) -> Option<Shape> {
        Some(self.or_null(Shape::one_of(self.samples(generic, depth))?))
    }

    /// Through the class's constructors, factories and constants, and then through its subclasses.
    fn built<'s>(
        &'s self,
        class: &'s Class,
        generic: &'s Generic,
        depth: usize,
    ) -> impl Iterator<Item = Shape> + 's {
        let bindings = Bindings::of(self.classes, generic);
        let call = move |method: &Method| {
            let given = if method.is_static() { &generic.arguments[..] } else { &[] };
            // The last link of a chain is null, even where nulls are not passed.
            let end = |it: &Generic| {
                (it.erasure == generic.erasure
                    && is_constructor(method)
                    && method.parameters.len() > 1)
                    .then_some(Shape::Fixed(Expression::Null))
            };
            let arguments = bindings.parameters(self.classes, method, given).into_iter();
            let arguments = arguments.map(|it| self.sample(&it, depth + 1).or_else(|| end(&it)));
            Some(Shape::Call(member(self.classes, method), arguments.collect::<Option<_>>()?))
        };
        let has_heirs = class.origin == Origin::Application && class.is_abstract();
        let heirs = std::iter::once_with(move || {
            if has_heirs {
                self.viewpoint.subclasses(class.id, &self.own_classes)
            } else {
                Vec::new()
            }
        });
        let of_heirs = heirs.flatten().filter_map(move |heir| {
            let own = Generic { erasure: Type::Reference(heir.name.clone()), ..generic.clone() };
            self.samples(&own, depth).into_iter().next()
        });
        self.viewpoint
            .producers(class)
            .into_iter()
            .filter_map(call)
            .chain(self.constants(class))
            .chain(of_heirs)
    }

    fn constants(&self, class: &Class) -> impl Iterator<Item = Shape> + use<> {
        let constants = self.viewpoint.constants(class).into_iter();
        constants.map(|(class, name)| Shape::Fixed(Expression::Constant { class, name }))
    }
}

/// Those of the parameters, where the class file tells.
pub fn parameter_names(classes: &Classes, method: &Method) -> Vec<Option<String>> {
    let variables = classes.code(method.id).ok().flatten().unwrap_or_default().local_variables;
    let mut slot = u16::from(!method.is_static());
    let name = |ty: &Type| {
        let variable = variables.iter().find(|it| it.slot == slot && it.start == 0);
        slot += ty.slots();
        variable.map(|it| it.name.to_string())
    };
    method.parameters.iter().map(name).collect()
}
