//! What a test framework does around a test: the instances that it makes, and the methods that it
//! calls before and after.

mod frameworks;
mod hooks;
mod marks;
mod orders;

use std::sync::Arc;

use jbraid_classes::{Class, Classes, MemberRef, Method, Origin, Type, flags};

use self::frameworks::{FRAMEWORKS, Framework, is_of_framework};
use self::hooks::Hooks;
use self::marks::Marks;
use self::orders::Block;
use super::{is_constructor, member};
use crate::subject::Subject;

/// Settings that change the life cycle of all tests.
const CONFIGURATION: &str = "junit-platform.properties";
const LIFE_CYCLE_KEYS: [&str; 2] = ["extensions.autodetection", "testinstance.lifecycle"];

/// One way to run a test.
#[derive(Clone)]
pub struct LifeCycle {
    /// An exception skips the rest of them, but for those that have been deferred.
    pub steps: Vec<Step>,
    /// Exceptions that are gaps, by class and with the reason. `Throwable` leaves out aborts.
    pub(super) doubts: Vec<(&'static str, String)>,
}

#[derive(Clone)]
pub enum Step {
    /// Makes the next instance, which the one before encloses.
    Construct(MemberRef),
    Call(Hook),
    /// Calls it after the steps that follow, however they end.
    Defer(Hook),
    Arguments,
    /// Calls the target, on the last instance if there is one.
    Target(Passing),
    /// Ends the path as a gap, for this reason.
    Unfollowed(String),
}

/// A life-cycle method.
#[derive(Clone)]
pub struct Hook {
    pub method: MemberRef,
    /// The index of its receiver among the instances. `None` if it is static.
    pub instance: Option<usize>,
    /// Whether it may abort a test that has been aborted already. In JUnit 4.13, that fails it.
    pub(super) may_abort_again: bool,
}

/// What the target has to do.
#[derive(Clone)]
pub enum Passing {
    Return,
    ReturnTrue,
    Throw(Arc<str>),
}

/// A class that a framework makes an instance of, after those that enclose it.
type Chain<'a> = Vec<&'a Class>;

/// Each way in which a framework may run a method. There is none unless it is a test.
pub(super) fn life_cycles(subject: &Subject, test: &Method) -> Vec<LifeCycle> {
    let classes = &subject.classes;
    let versions = with_overridden(classes, test);
    if versions.iter().all(|it| classes.declaration(it.id).annotations.is_empty())
        || is_constructor(test)
    {
        return Vec::new();
    }
    let marks = Marks::new(classes);
    let mut found = Vec::new();
    for framework in &FRAMEWORKS {
        // To JUnit 4, an override without the annotation is still a test.
        let mut candidates = versions.iter().filter(|it| it.id == test.id || !framework.composes);
        let Some(&marked) = candidates.find(|it| marks.has_any(it, framework, framework.tests))
        else {
            continue;
        };
        let hooks = Hooks { classes, marks: &marks, framework };
        let mut chains = chains(subject, &marks, classes.class(test.class), &[]);
        chains.retain(|it| it.last().is_some_and(|runner| inherits(classes, runner, test)));
        if chains.is_empty() {
            found.push(unfollowed("no class among the inputs runs this test; add one that does"));
        }
        for chain in chains {
            let blocks = check_configuration(subject).and_then(|()| blocks(&hooks, &chain, marked));
            match blocks {
                Ok(blocks) => {
                    found.extend(orders::life_cycles(&blocks, &doubts(classes, framework)))
                }
                Err(obstacle) => found.push(unfollowed(&format!(
                    "{} cannot be followed here: {obstacle}; build the objects in a plain method, \
                     and verify that",
                    framework.name
                ))),
            }
        }
    }
    found
}

/// A method, and then the public ones of the application's classes that it overrides.
fn with_overridden<'a>(classes: &'a Classes, method: &'a Method) -> Vec<&'a Method> {
    let above = classes.superclasses(method.class).skip(1);
    let above = above.filter(|it| it.origin == Origin::Application).flat_map(|it| &it.methods);
    let is_overridden = |it: &&Method| {
        it.is_public()
            && !it.is_static()
            && (&it.name, &it.descriptor) == (&method.name, &method.descriptor)
    };
    [method].into_iter().chain(above.map(|it| classes.method(*it)).filter(is_overridden)).collect()
}

/// Whether a parameter of a test is of a type that only a framework has objects of.
pub(super) fn is_injected(ty: &Type) -> bool {
    ty.class_name().is_some_and(|it| is_of_framework(it))
}

impl Step {
    /// That of the life-cycle method which it runs.
    pub(super) fn hook_name(&self) -> Option<String> {
        match self {
            Step::Call(hook) | Step::Defer(hook) => Some(hook.method.name.to_string()),
            _ => None,
        }
    }
}

impl LifeCycle {
    /// That of a method which is no test.
    pub fn plain() -> LifeCycle {
        LifeCycle { steps: vec![Step::Arguments, Step::Target(Passing::Return)], doubts: vec![] }
    }

    /// Of the instances, from the outermost in.
    pub fn constructors(&self) -> impl Iterator<Item = &MemberRef> {
        self.steps.iter().filter_map(|step| match step {
            Step::Construct(constructor) => Some(constructor),
            _ => None,
        })
    }
}

fn unfollowed(reason: &str) -> LifeCycle {
    LifeCycle { steps: vec![Step::Unfollowed(reason.to_owned())], doubts: Vec::new() }
}

/// The chains that end with a class, or a subclass of it, and then those inside.
fn chains<'a>(
    subject: &'a Subject,
    marks: &Marks,
    class: &'a Class,
    inside: &[&'a Class],
) -> Vec<Chain<'a>> {
    let classes = &subject.classes;
    let load = |name: &str| classes.load(name).ok().map(|it| classes.class(it));
    let is_heir = |it: &&Class| {
        let is_found = || {
            it.nesting.as_ref().is_none_or(|nesting| {
                nesting.outer_class.is_some()
                    && nesting.flags & flags::PRIVATE == 0
                    && (nesting.flags & flags::STATIC != 0 || marks.is_nested(it))
            })
        };
        it.id != class.id && classes.is_subtype(it.id, class.id) && is_found()
    };
    let heirs = subject.own_classes.iter().filter(|_| !class.is_final()).filter_map(|it| load(it));
    let mut runners: Vec<&Class> = [class].into_iter().chain(heirs.filter(is_heir)).collect();
    runners.retain(|it| !it.is_abstract());
    // An inner class may extend the class around it.
    runners.retain(|runner| inside.iter().all(|it| it.id != runner.id));
    let complete = |runner: &'a Class| {
        let chain = [&[runner], inside].concat();
        let inner = runner.nesting.as_ref().filter(|it| it.flags & flags::STATIC == 0);
        match inner.and_then(|it| it.outer_class.as_deref()).and_then(load) {
            Some(outer) => chains(subject, marks, outer, &chain),
            None => vec![chain],
        }
    };
    runners.into_iter().flat_map(complete).collect()
}

fn inherits(classes: &Classes, runner: &Class, test: &Method) -> bool {
    test.is_static()
        || classes.select(test.id, runner.id).is_ok_and(|it| classes.behind_bridge(it) == test.id)
}

fn check_configuration(subject: &Subject) -> Result<(), String> {
    let files = subject.class_path.iter().map(|it| it.join(CONFIGURATION));
    let texts: Vec<String> = files.filter_map(|it| std::fs::read_to_string(it).ok()).collect();
    match LIFE_CYCLE_KEYS.iter().find(|key| texts.iter().any(|it| it.contains(**key))) {
        Some(key) => Err(format!("{CONFIGURATION} sets junit.jupiter.{key}")),
        None => Ok(()),
    }
}

fn doubts(classes: &Classes, framework: &Framework) -> Vec<(&'static str, String)> {
    let reason = format!(
        "{} does not know the assumptions of another framework; use its own",
        framework.name
    );
    let abort = framework.foreign_abort.filter(|it| classes.load(it).is_ok());
    abort.map(|class| (class, reason)).into_iter().collect()
}

/// The steps, or what keeps them from being known.
fn blocks(hooks: &Hooks, chain: &[&Class], test: &Method) -> Result<Vec<Block>, String> {
    let Hooks { marks, framework, .. } = *hooks;
    marks.check_method(test)?;
    let mut blocks = Vec::new();
    let mut instances = 0;
    let mut construct = |blocks: &mut Vec<Block>, count: usize| {
        for level in instances..count {
            let outer = level.checked_sub(1).map(|it| chain[it]);
            blocks.push(Step::Construct(constructor(hooks, chain[level], outer)?).into());
        }
        instances = count;
        Ok::<(), String>(())
    };
    for (level, class) in chain.iter().enumerate() {
        marks.check_class(class)?;
        let is_shared = framework.composes && marks.has_one_instance(class);
        if is_shared {
            construct(&mut blocks, level + 1)?;
        }
        let must_be_static = (!is_shared).then_some(true);
        let [before, after] = hooks.around(class, framework.around_class, must_be_static, level)?;
        blocks.extend(after.into_iter().chain(before));
    }
    blocks.push(Step::Arguments.into());
    construct(&mut blocks, chain.len())?;
    for names in framework.around_test {
        // All that comes after runs, at each level, even if the outermost set-up fails.
        let mut calls = Vec::new();
        for (level, class) in chain.iter().enumerate() {
            let [before, after] = hooks.around(class, *names, Some(false), level)?;
            blocks.extend(after);
            calls.extend(before);
        }
        blocks.extend(calls);
    }
    let is_boolean =
        |it: &Type| *it == Type::Boolean || *it == Type::reference("java/lang/Boolean");
    let passing = match marks.expected_exception(test, framework) {
        Some(class) => Passing::Throw(class),
        None if framework.fails_on_false && test.returns.as_ref().is_some_and(is_boolean) => {
            Passing::ReturnTrue
        }
        None => Passing::Return,
    };
    blocks.push(Step::Target(passing).into());
    Ok(blocks)
}

fn constructor(hooks: &Hooks, class: &Class, outer: Option<&Class>) -> Result<MemberRef, String> {
    let methods = class.methods.iter().map(|it| hooks.classes.method(*it));
    let is_written = |it: &&Method| is_constructor(it) && it.flags & flags::SYNTHETIC == 0;
    let [only] = methods.filter(is_written).collect::<Vec<_>>()[..] else {
        return Err(format!("{} has several constructors", class.java_name()));
    };
    hooks.marks.check_method(only)?;
    match only.parameters.len() == usize::from(outer.is_some()) {
        true => Ok(member(hooks.classes, only)),
        false => Err(format!("the constructor of {} has injected parameters", class.java_name())),
    }
}
