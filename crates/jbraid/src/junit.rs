//! JUnit 5 tests: their bodies, and the files that hold them.

mod assertions;
mod files;

use jbraid_classes::{Classes, Method, Type};
use serde::{Deserialize, Serialize};

pub use self::files::{file_for, write_files};
use crate::harness::source::{Writer, can_name, is_identifier};
use crate::harness::{self, Call, Expression, has_receiver, is_constructor, package_of};
use crate::replay::Observation;

/// A longer expression would not be read, and might not compile.
const LONGEST_LINE: usize = 4000;

/// Class names in it are marked, as `harness::source` describes.
#[derive(Clone, Serialize, Deserialize)]
pub struct Test {
    /// The internal name of the class under test.
    pub class: String,
    pub name: String,
    pub body: Vec<String>,
    pub may_throw: bool,
    pub changes_statics: bool,
}

/// The statements that lead up to a call, and the call.
struct Staging {
    variables: Vec<String>,
    statements: Vec<String>,
    call: String,
}

impl Test {
    /// One that fails for as long as the call does. `None` if no test can make the call.
    pub fn failing(classes: &Classes, call: &Call, exception: &str) -> Option<Test> {
        let Staging { mut statements, call: text, .. } = Staging::new(classes, call, &[])?;
        statements.push(assertions::does_not_throw(&text));
        let suffix = exception
            .rsplit(['.', '$'])
            .next()
            .filter(|it| is_identifier(it))
            .unwrap_or("Anything");
        Test::new(classes, call, &format!("DoesNotThrow{suffix}"), statements, false)
    }

    /// One that asserts what the JVM did. A result by chance is left out.
    pub fn observed(
        classes: &Classes,
        call: &Call,
        seen: &Observation,
        is_by_chance: bool,
    ) -> Option<Test> {
        let method = classes.method(call.plan.target);
        let is_container =
            |it: &Expression| matches!(it, Expression::Array(..) | Expression::Collection(..));
        let is_changed = |index: &usize| {
            let (before, after) = (&call.arguments[*index], &seen.arguments[*index]);
            is_container(before)
                && before != after
                && !before.any(&|it| matches!(it, Expression::Call(..)))
        };
        let changed: Vec<usize> =
            (0..seen.arguments.len()).filter(is_changed).filter(|_| !is_by_chance).collect();
        let Staging { variables, mut statements, call: text } =
            Staging::new(classes, call, &changed)?;
        let package = package_of(classes.class(method.class));
        let asserter =
            assertions::Asserter { writer: Writer { classes, variables: &variables }, package };
        let effects: Vec<String> = (changed.iter())
            .filter_map(|it| {
                asserter.equal(
                    &seen.arguments[*it],
                    &variables[*it],
                    &call.plan.parameters()[*it].ty,
                )
            })
            .collect();
        let suffix = match &seen.outcome {
            Err(exception) => {
                let (class, simple_name) = asserter.nameable_exception(exception)?;
                statements.push(format!("assertThrows({class}.class, () -> {text});"));
                format!("Throws{simple_name}")
            }
            Ok(result) if !is_by_chance && (method.returns.is_some() || is_constructor(method)) => {
                statements.extend(asserter.result(result, &text, method));
                String::new()
            }
            Ok(_) => {
                statements.push(if effects.is_empty() {
                    assertions::does_not_throw(&text)
                } else {
                    format!("{text};")
                });
                String::new()
            }
        };
        statements.extend(effects);
        Test::new(classes, call, &suffix, statements, seen.changes_statics)
    }

    fn new(
        classes: &Classes,
        call: &Call,
        suffix: &str,
        body: Vec<String>,
        changes_statics: bool,
    ) -> Option<Test> {
        let method = classes.method(call.plan.target);
        let may_throw = |method: &Method| classes.declaration(method.id).has_throws_clause;
        let builder_may_throw = |part: &Expression| builder(classes, part).is_some_and(may_throw);
        body.iter().all(|line| line.len() <= LONGEST_LINE).then(|| Test {
            class: classes.class(method.class).name.to_string(),
            name: format!(
                "{}{suffix}",
                if is_constructor(method) { "constructor" } else { &method.name }
            ),
            body,
            may_throw: may_throw(method)
                || call.arguments.iter().any(|it| it.any(&builder_may_throw)),
            changes_statics,
        })
    }
}

impl Staging {
    /// The arguments with the `kept` indices get variables, as do the receiver and shared objects.
    fn new(classes: &Classes, call: &Call, kept: &[usize]) -> Option<Staging> {
        let (plan, method) = (call.plan, classes.method(call.plan.target));
        let class = classes.class(method.class);
        let can_name = |ty: &Type| can_name(classes, ty, package_of(class));
        let is_private = |part: &Expression| builder(classes, part).is_some_and(Method::is_private);
        let is_callable = !method.is_private()
            && !call.arguments.iter().any(|it| it.any(&is_private))
            && (is_constructor(method) || is_identifier(&method.name))
            && can_name(&Type::Reference(class.name.clone()))
            && method.parameters.iter().all(can_name);
        if !is_callable || !call.drawn.is_empty() || plan.is_test() {
            return None;
        }
        let name = |index: usize| match plan.name(index) {
            name if name == "this" => "subject".to_owned(),
            name if is_identifier(&name) && !["subject", "result"].contains(&&*name) => name,
            _ => format!("argument{index}"),
        };
        let variables: Vec<String> = (0..call.arguments.len()).map(name).collect();
        let writer = Writer { classes, variables: &variables };
        let (mut statements, mut arguments) = (Vec::new(), call.arguments.clone());
        let receivers = usize::from(has_receiver(method));
        for (index, (argument, parameter)) in
            arguments.iter_mut().zip(plan.parameters()).enumerate()
        {
            if index < receivers
                || kept.contains(&index)
                || call.arguments.iter().any(|it| it.any(&|it| *it == Expression::Same(index)))
            {
                let (ty, value) =
                    (writer.ty(&parameter.ty), writer.value(argument, &parameter.ty, false));
                statements.push(format!("{ty} {} = {value};", variables[index]));
                *argument = Expression::Same(index);
            }
        }
        let receiver = variables[..receivers].first().map(String::as_str);
        let call =
            writer.call(&harness::member(classes, method), receiver, &arguments[receivers..]);
        Some(Staging { variables, statements, call })
    }
}

/// The constructor or factory that an expression calls.
fn builder<'c>(classes: &'c Classes, expression: &Expression) -> Option<&'c Method> {
    let Expression::Call(member, _) = expression else { return None };
    let class = classes.load(&member.class).ok()?;
    Some(classes.method(classes.find_method(class, &member.name, &member.descriptor)?))
}
