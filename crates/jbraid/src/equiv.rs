//! `jbraid equiv`: whether two versions of a method behave alike.
//!
//! The engine runs both in one program, with the old version's classes renamed. A difference counts
//! once two JVMs have shown it, each on one version as the user gave it.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::time::Instant;

use jbraid_classes::{Classes, Origin, rewrite};
use jbraid_engine::{Candidate, Location, Options, Property, Replay, Reproduction, Verdict};

use crate::arguments::EquivArguments;
use crate::check::{Check, DEFAULT_TIMEOUT, supervised};
use crate::failure::Failure;
use crate::harness::{self, Audience, Expression, Plan, source};
use crate::report::Report;
use crate::subject::Subject;
use crate::supervisor::Run;
use crate::tools::java::{Jvm, Observation};
use crate::{Exit, entry};

/// Stands where a violation has the class of its exception.
const DIFFERENCE: &str = "the versions differ";

struct Versions<'a> {
    classes: &'a Classes,
    plan: &'a Plan,
    /// The old one first.
    jvms: [Jvm<'a>; 2],
}

pub fn run(arguments: EquivArguments, started: Instant) -> Result<Exit, String> {
    let (format, run) = (arguments.format, Run::new(arguments.limits, DEFAULT_TIMEOUT, started));
    let report = supervised(&run, Property::ValidAssert, move |run| compare(&arguments, run))?;
    Report { is_comparison: true, ..report }.deliver(&format.into(), started.elapsed())
}

fn compare(arguments: &EquivArguments, run: &Run) -> Result<Report, Failure> {
    let options = arguments.engine.options(Property::All, run.deadline)?;
    let options = Options { compares_versions: true, ..options };
    let old = Subject::load(&arguments.old, &arguments.java, run)?;
    let new = Subject::load(&arguments.new, &arguments.java, run)?;
    let old_target =
        entry::select(old, Some(arguments.old_entry.as_ref().unwrap_or(&arguments.entry)))?;
    let old_method = old.classes.method(old_target);
    let old_member = harness::member(&old.classes, old_method);

    let is_renamed =
        |name: &str| old.classes.inspect(name).is_ok_and(|it| it.origin == Origin::Application);
    let both = new.with_classes(renamed_classes(old, &old_member.class, &is_renamed)?, run)?;
    let target = entry::select(both, Some(&arguments.entry))?;
    let method = both.classes.method(target);
    let owner = harness::member(&both.classes, method).class;
    if (&method.descriptor, method.is_static()) != (&old_method.descriptor, old_method.is_static())
        || !method.is_static() && owner != old_member.class
    {
        return Err(Failure::BadInput(format!(
            "the old {} and the new {} differ in their parameters, result type or receiver; write a \
             method of the same signature around each, and compare those",
            entry::describe(&old.classes, old_target),
            entry::describe(&both.classes, target),
        )));
    }
    let audience = Audience::neighbour(!arguments.no_nulls);
    let plan = harness::plan(both, target, audience);
    let check = Check { subject: both, plan: &plan, run };
    let jvms = [Jvm::new(old, &plan, old_member.clone(), &run.scratch), check.jvm()];
    let entry = plan.comparison(&both.classes, &old_member, &is_renamed)?;
    let outcome =
        check.explore(entry, &options, &Versions { classes: &both.classes, plan: &plan, jvms });
    let mut report = check.report(outcome, &options);
    if matches!(&report.outcome.verdict, Verdict::Safe(proof) if !proof.invariants.is_empty()) {
        report.covers.push("the inputs on which both versions end".to_owned());
    }
    Ok(report)
}

/// Each class that the first may use, dependencies too, so that the versions share no static field.
fn renamed_classes(
    old: &Subject,
    first: &str,
    is_renamed: &dyn Fn(&str) -> bool,
) -> Result<BTreeMap<String, Vec<u8>>, Failure> {
    let known = RefCell::new(BTreeMap::from([(first.to_owned(), true)]));
    let pending = RefCell::new(BTreeSet::from([first.to_owned()]));
    let meets = |name: &str| {
        *known
            .borrow_mut()
            .entry(name.to_owned())
            .or_insert_with(|| is_renamed(name) && pending.borrow_mut().insert(name.to_owned()))
    };
    let (mut files, next) = (BTreeMap::new(), || pending.borrow_mut().pop_first());
    while let Some(name) = next() {
        let bytes = rewrite::rename_classes(&old.classes.bytes(&name)?, &meets);
        let bytes =
            bytes.ok_or_else(|| format!("the class {name} is too large to compare; split it"))?;
        files.insert(rewrite::renamed(&name), bytes);
    }
    Ok(files)
}

impl Replay for Versions<'_> {
    fn replay(&self, candidate: &Candidate, deadline: Instant) -> Result<Reproduction, String> {
        let calls = [self.plan.call(&candidate.inputs).ok_or("they do not fit the parameters")?];
        let old = self.jvms[0].record(&calls, deadline)?.remove(0);
        let new = self.jvms[1].record(&calls, deadline)?.remove(0);
        let changed =
            (0..old.arguments.len()).filter(|it| old.arguments.get(*it) != new.arguments.get(*it));
        let changed: Vec<usize> = changed.collect();
        if old.outcome == new.outcome && changed.is_empty() {
            return Err("the two versions gave the same results".to_owned());
        }
        let [old, new] = [old, new].map(|it| self.account(&it, &changed));
        Ok(Reproduction {
            exception: DIFFERENCE.to_owned(),
            message: Some(format!("the old one {old}, and the new one {new}")),
            stack: vec![self.location()],
            trace: format!("old: {old}\nnew: {new}\n"),
        })
    }
}

impl Versions<'_> {
    fn account(&self, observation: &Observation, changed: &[usize]) -> String {
        let is_void = self.classes.method(self.plan.target).descriptor.ends_with(")V");
        let outcome = match &observation.outcome {
            Ok(Expression::Null) if is_void => "returns".to_owned(),
            Ok(result) => format!("returns {}", source::account(self.classes, result)),
            Err(exception) => format!("throws {exception}"),
        };
        let effect = |index: &usize| {
            let value = source::account(self.classes, observation.arguments.get(*index)?);
            Some(format!(" and leaves {} as {value}", self.plan.name(*index)))
        };
        outcome + &changed.iter().filter_map(effect).collect::<String>()
    }

    /// The start of the new version.
    fn location(&self) -> Location {
        let code = self.classes.code(self.plan.target).ok().flatten();
        Location::in_method(self.classes, self.plan.target, code.map_or(0, |it| it.lines[0]))
    }
}
