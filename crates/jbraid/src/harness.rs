//! How a method gets its receiver and arguments.
//!
//! A [`Plan`] gives each parameter a [`Shape`]: a recipe with holes for inputs. `code` turns the
//! recipes into a method for the engine to run. The inputs that the engine finds fill the holes,
//! which gives a [`Call`] of plain expressions for a JVM to replay and a report to print.
//!
//! Failures are looked for in `samples`. Proofs are about the objects of `unknown`, which a `survey` of
//! their classes' code describes.

mod aliases;
mod audience;
mod code;
mod collaborator;
mod comparison;
mod covers;
mod exact;
mod expression;
mod filling;
mod generic;
mod laws;
mod life_cycle;
pub mod literal;
mod planner;
mod producers;
mod samples;
mod shape;
pub mod source;
mod staging;
mod survey;
mod unknown;

use std::sync::Arc;

use jbraid_classes::{Classes, MemberRef, Method, MethodId, Type};
use jbraid_engine::{Generators, Input, Location};

pub use self::audience::{Audience, Purpose};
pub use self::expression::{CollectionKind, Expression};
use self::filling::Filling;
use self::generic::Generic;
pub use self::life_cycle::{Hook, LifeCycle, Passing, Step};
pub use self::planner::{parameter_names, plan, plan_laws};
use self::shape::Shape;
pub use self::source::package_of;
pub use self::staging::Staging;
pub use self::survey::{Constraint, is_generated};

pub struct Plan {
    pub target: MethodId,
    /// The receiver comes first.
    parameters: Vec<Parameter>,
    /// An int chooses among several, as among shapes. Empty unless the target is a test.
    life_cycles: Vec<LifeCycle>,
    pub audience: Audience,
    /// Calls of static methods that come before all else.
    prelude: Option<Shape>,
    /// What the result must keep.
    pub claims: Vec<Constraint>,
    /// The method of the support code that is called in place of the target, to test a contract of it.
    pub law: Option<MemberRef>,
    pub generators: Arc<dyn Generators>,
    /// Lines on what a verdict covers, beyond those that the shapes give.
    remarks: Vec<String>,
    /// Whether a receiver may be of a class that overrides the target.
    may_be_overridden: bool,
    /// Whether the target is a constructor that subclasses may call too.
    leaves_out_subclasses: bool,
}

pub struct Parameter {
    pub name: Option<String>,
    pub ty: Type,
    /// Whether the caller chooses it, unlike `main`'s `args` and the instance of a test class.
    pub is_input: bool,
    generic: Generic,
    shape: Shape,
    /// What the shape leaves out, beyond what it shows.
    remark: Option<&'static str>,
}

/// A plan with its holes filled.
pub struct Call<'a> {
    pub plan: &'a Plan,
    pub life_cycle: LifeCycle,
    pub prelude: Option<Expression>,
    /// One for each parameter. Null stands for the instance of a test class.
    pub arguments: Vec<Expression>,
    /// The inputs that the program draws itself.
    pub drawn: Vec<&'a Input>,
}

impl Plan {
    pub fn parameters(&self) -> &[Parameter] {
        &self.parameters
    }

    /// Whether a test framework runs the target, so that any exception fails it.
    pub fn is_test(&self) -> bool {
        !self.life_cycles.is_empty()
    }

    /// Gives `main` these arguments.
    pub fn pass_to_main(&mut self, arguments: &[String]) {
        let literal = |it: &String| Expression::String(it.encode_utf16().collect());
        for parameter in self.parameters.iter_mut().filter(|it| it.ty.component().is_some()) {
            let items = arguments.iter().map(|it| Shape::Fixed(literal(it))).collect();
            parameter.shape = Shape::Array(Type::reference(STRING), items);
        }
    }

    /// `None` if the inputs are not those of an execution of this plan.
    pub fn call<'a>(&'a self, inputs: &'a [Input]) -> Option<Call<'a>> {
        let (own, drawn): (Vec<_>, Vec<_>) = inputs.iter().partition(|it| it.is_argument());
        let mut filling = Filling::new(own);
        let life_cycle = match &self.life_cycles[..] {
            [] => LifeCycle::plain(),
            [only] => only.clone(),
            several => filling.choose(several)?.clone(),
        };
        let mut prelude = match &self.prelude {
            Some(calls) => Some(filling.fill(calls)?).filter(|it| *it != Expression::Null),
            None => None,
        };
        let arguments = self.parameters.iter().map(|it| filling.fill(&it.shape));
        let mut arguments: Vec<Expression> = arguments.collect::<Option<_>>()?;
        filling.complete(prelude.iter_mut().chain(&mut arguments))?;
        Some(Call { plan: self, life_cycle, prelude, arguments, drawn })
    }

    /// What gets the arguments.
    pub fn callee(&self, classes: &Classes) -> MemberRef {
        self.law.clone().unwrap_or_else(|| member(classes, classes.method(self.target)))
    }

    /// The target's first line. It stands for the place of a failure that lies in no code of the
    /// program, such as one that a test framework finds.
    pub fn start(&self, classes: &Classes) -> Location {
        let code = classes.code(self.target).ok().flatten();
        Location::in_method(classes, self.target, code.map_or(0, |it| it.lines[0]))
    }

    /// A parameter without a name goes by its position.
    pub fn name(&self, index: usize) -> String {
        self.parameters[index].name.clone().unwrap_or_else(|| format!("input{}", index + 1))
    }
}

const STRING: &str = "java/lang/String";
const OBJECT: &str = "java/lang/Object";

pub fn member(classes: &Classes, method: &Method) -> MemberRef {
    let class = classes.class(method.class);
    let member = MemberRef::new(&class.name, &method.name, &method.descriptor);
    MemberRef { interface: class.is_interface(), ..member }
}

pub fn is_constructor(method: &Method) -> bool {
    &*method.name == "<init>"
}

pub fn has_receiver(method: &Method) -> bool {
    !method.is_static() && !is_constructor(method)
}

/// As `String.hashCode` has it.
pub fn string_hash(units: impl Iterator<Item = u16>) -> i32 {
    units.fold(0, |hash: i32, unit| hash.wrapping_mul(31).wrapping_add(unit.into()))
}
