//! JUnit 5 tests: their bodies, and the files that hold them.

mod assertions;
mod files;

use jbraid_classes::Classes;
use serde::{Deserialize, Serialize};

pub use self::files::{file_for, write_files};
use crate::harness::source::{Writer, is_identifier, may_throw};
use crate::harness::{Call, Expression, Staging, is_constructor, package_of};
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

impl Test {
    /// One that fails for as long as the call does. `None` if no test can make the call.
    pub fn failing(classes: &Classes, call: &Call, exception: &str) -> Option<Test> {
        let Staging { mut statements, call: text, .. } = staging(classes, call, &[])?;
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
                && !before.any(&|it| matches!(it, Expression::Call(..) | Expression::History(..)))
        };
        let changed: Vec<usize> =
            (0..seen.arguments.len()).filter(is_changed).filter(|_| !is_by_chance).collect();
        let Staging { variables, mut statements, call: text } = staging(classes, call, &changed)?;
        let package = package_of(classes.class(method.class));
        let asserter = assertions::Asserter { writer: Writer::new(classes, &variables), package };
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
        body.iter().all(|line| line.len() <= LONGEST_LINE).then(|| Test {
            class: classes.class(method.class).name.to_string(),
            name: format!(
                "{}{suffix}",
                if is_constructor(method) { "constructor" } else { &method.name }
            ),
            body,
            may_throw: classes.declaration(method.id).has_throws_clause
                || call.prelude.iter().chain(&call.arguments).any(|it| may_throw(classes, it)),
            changes_statics: changes_statics || call.prelude.is_some(),
        })
    }
}

/// `None` if no test can make the call. See [`Call::staging`].
fn staging(classes: &Classes, call: &Call, kept: &[usize]) -> Option<Staging> {
    let is_testable = call.is_writable(classes) && call.drawn.is_empty() && call.plan.law.is_none();
    is_testable.then(|| call.staging(classes, kept))
}
