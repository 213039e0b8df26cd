//! `jbraid jpf`: runs a configuration of Java Ranger or Symbolic PathFinder.
//!
//! A method that `symbolic.method` names gets a wrapper that draws its arguments. The engine and the
//! replaying JVM both load that class, and both read the file's bounds from their environment.

mod config;
mod properties;
mod settings;
mod symbolic;

use std::path::PathBuf;
use std::time::Instant;

use jbraid_engine::{Means, MergeMode, Options};

use self::config::Config;
use self::settings::Settings;
use crate::arguments::{FOREVER, JpfArguments};
use crate::check::{Check, supervised};
use crate::failure::Failure;
use crate::harness::{self, Audience};
use crate::inputs::Inputs;
use crate::report::Report;
use crate::subject::Subject;
use crate::supervisor::Run;
use crate::{Exit, console, entry};

pub fn run(arguments: JpfArguments, started: Instant) -> Result<Exit, String> {
    let mut config = Config::load(&arguments.words)?;
    let settings = Settings::read(&mut config)?;
    let unused = config.unused_keys();
    if !unused.is_empty() {
        console::print_note(&format!(
            "these keys have no meaning in jbraid: {}",
            unused.join(", ")
        ));
    }
    let (format, run) = (arguments.format, Run::new(arguments.limits, FOREVER, started));
    let report =
        supervised(&run, arguments.property, move |run| verify(&arguments, settings, run))?;
    report.deliver(&format.into(), started.elapsed())
}

fn verify(arguments: &JpfArguments, settings: Settings, run: &Run) -> Result<Report, Failure> {
    let subject = load(arguments, &settings, run)?;
    let subject = subject
        .with_classes(symbolic::wrapped_classes(subject, &settings.symbolic_methods)?, run)?;
    let audience = Audience::neighbour(true);
    let mut plan = harness::plan(
        subject,
        entry::select(subject, Some(&format!("{}.main", settings.target)))?,
        audience,
    );
    plan.pass_to_main(&settings.target_arguments);

    let real = std::env::vars_os()
        .map(|it| (it.0.to_string_lossy().into(), it.1.to_string_lossy().into()));
    let defaults = arguments.engine.options(arguments.property, run.deadline)?;
    let lists_paths = arguments.print_paths || settings.lists_paths;
    // Whoever reads the paths of Symbolic PathFinder expects one for each way through the code.
    let merges = settings.merges.unwrap_or(!lists_paths);
    let options = Options {
        merge: if merges || arguments.engine.merge.is_some() {
            defaults.merge
        } else {
            MergeMode::Off
        },
        means: if lists_paths || settings.finds_all { Means::Exploration } else { defaults.means },
        finds_all: settings.finds_all,
        lists_paths,
        depth_limit: settings.depth_limit,
        recursion_limit: settings.recursion_limit.unwrap_or(defaults.recursion_limit),
        environment: Some(real.chain(settings.variables.clone()).collect()),
        ..defaults
    };
    let mut report =
        Check { subject, plan: &plan, run }.verify_with(&options, settings.variables)?;
    report.covers.extend(settings.bounds);
    report.findings.iter_mut().for_each(symbolic::hide_wrappers);
    Ok(report)
}

/// From the class path if the target is there, and otherwise from its source.
fn load(
    arguments: &JpfArguments,
    settings: &Settings,
    run: &Run,
) -> Result<&'static Subject, Failure> {
    let mut java = arguments.java.clone();
    java.classpath.splice(..0, settings.class_path.iter().map(|it| it.clone().into_os_string()));
    let inputs = || {
        Inputs::sort(&[], &java)
            .map(|it| Inputs { source_path: settings.source_path.clone(), ..it })
    };
    let (built, name) =
        (Subject::from_inputs(inputs()?, &java, run)?, settings.target.replace('.', "/"));
    if built.classes.bytes(&name).is_ok() {
        let mut subject =
            Subject::reopen(built.jdk.clone(), built.class_path.clone(), [name].into(), run)?;
        subject.sources = built.sources.clone();
        return Ok(Box::leak(Box::new(subject)));
    }
    let file = format!("{}.java", name.split('$').next().unwrap_or(&name));
    let Some(source) = settings.source_path.iter().map(|it| it.join(&file)).find(|it| it.is_file())
    else {
        let listed = |paths: &[PathBuf]| {
            paths.iter().map(|it| it.to_string_lossy()).collect::<Vec<_>>().join(", ")
        };
        return Err(Failure::BadInput(format!(
            "the target {} is on neither the classpath ({}) nor the sourcepath ({}); build it, or \
             define the variables that those keys use, as in +jpf-symbc=DIR",
            settings.target,
            listed(&settings.class_path),
            listed(&settings.source_path),
        )));
    };
    Subject::from_inputs(Inputs { sources: vec![source], ..inputs()? }, &java, run)
}
