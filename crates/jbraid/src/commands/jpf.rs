//! `jbraid jpf`: runs a configuration of Java Ranger or Symbolic PathFinder.
//!
//! A symbolic method gets a prologue that draws its inputs. The engine and the replaying JVM both
//! load that class, and both read the file's bounds from their environment.

mod account;
mod config;
mod foreign_code;
mod foreign_keys;
mod listing;
mod preconditions;
mod prologue;
mod properties;
mod selection;
mod settings;
mod symbolic;

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use jbraid_engine::{Means, MergeMode, Milestones, Options, Verdict};

use self::account::Account;
use self::config::Config;
use self::settings::Settings;
use crate::check::Check;
use crate::entry;
use crate::failure::Failure;
use crate::harness::{self, Audience};
use crate::inputs::{Inputs, JavaOptions};
use crate::report::Report;
use crate::subject::Subject;
use crate::supervisor::Run;

/// How long to look for a call of each symbolic method, after a proof that needed none.
const TIME_FOR_CALLS: Duration = Duration::from_secs(10);

pub struct Application {
    /// The caller may overrule what the files say.
    pub settings: Settings,
    account: Account,
}

impl Application {
    /// From a `.jpf` file and its overrides. `note` learns what is passed over, even before an error.
    pub fn read(words: &[String], note: impl Fn(&str)) -> Result<Application, String> {
        let (mut config, mut account) = (Config::default(), Account::default());
        let loaded = config.load(words);
        config.notes.iter().for_each(|it| note(it));
        loaded?;
        let settings = Settings::read(&mut config, &mut account)?;
        let unused = config.unused_keys();
        if settings.symbolic_methods.is_empty() && settings.symbolic_classes.is_empty() {
            account.unfollowed.extend(unused.iter().filter_map(|it| misspelt_selector(it)));
        }
        if !unused.is_empty() {
            note(&format!("these keys have no meaning in jbraid: {}", unused.join(", ")));
        }
        Ok(Application { settings, account })
    }

    /// `defaults` gives the engine's options where the settings say nothing.
    pub fn verify(
        self,
        java: JavaOptions,
        defaults: impl FnOnce() -> Result<Options, String>,
        run: &Run,
    ) -> Result<Report, Failure> {
        let (settings, mut account) = (&self.settings, self.account);
        let written = load(java, settings, run)?.leak();
        let entry = entry::select(written, Some(&settings.entry))?;
        let (selectors, faults) = selection::select(written, settings, entry)?;
        account.unfollowed.extend(faults);
        let edits = symbolic::edit(&written.classes, &selectors, settings, &mut account)?;
        let subject = written.with_classes(edits.files, run)?.leak();
        let entry = entry::select(subject, Some(&settings.entry))?;
        let mut plan = harness::plan(subject, entry, Audience::neighbour(true));
        plan.pass_to_main(&settings.target_arguments);

        let milestones = Arc::new(Milestones::new(selectors.len()));
        let options =
            Options { milestones: Some(milestones.clone()), ..options(settings, defaults()?) };
        let check = Check { subject, plan: &plan, run };
        let mut report = check.verify_with(&options, settings.variables.clone())?;
        if let Verdict::Safe(proof) = &report.outcome.verdict {
            if !proof.invariants.is_empty() && !milestones.are_all_passed() {
                milestones.seek();
                let deadline = run.deadline.min(Instant::now() + TIME_FOR_CALLS);
                let seeking =
                    Options { means: Means::Exploration, recheck: false, deadline, ..options };
                check.verify_with(&seeking, settings.variables.clone())?;
            }
            let idle = selectors.iter().enumerate().filter(|it| !milestones.is_passed(it.0));
            account.uncalled.extend(idle.map(|(_, selector)| selector.written.clone()));
        }
        let whole: Vec<&str> = selectors.iter().filter_map(|it| Some(&*it.class?.name)).collect();
        foreign_code::inspect(subject, settings, &whole, &edits.members, &mut account);
        account.settle(&mut report);
        Ok(report)
    }
}

/// With it, the user meant to make something symbolic.
fn misspelt_selector(key: &str) -> Option<String> {
    let letters = key.to_lowercase().replace(|it: char| !it.is_alphabetic(), "");
    let mut kinds = ["method", "class"].into_iter();
    let kind = kinds.find(|it| letters.starts_with(&format!("symbolic{it}")))?;
    Some(format!("{key} is no key, so no method is symbolic; write symbolic.{kind}"))
}

fn options(settings: &Settings, defaults: Options) -> Options {
    let real = std::env::vars_os()
        .map(|it| (it.0.to_string_lossy().into(), it.1.to_string_lossy().into()));
    let lists_paths = settings.lists_paths;
    // Whoever reads the paths of Symbolic PathFinder expects one for each way through the code.
    let merges = settings.merges.unwrap_or(!lists_paths);
    Options {
        merge: if merges { defaults.merge } else { MergeMode::Off },
        means: if lists_paths || settings.finds_all { Means::Exploration } else { defaults.means },
        finds_all: settings.finds_all,
        lists_paths,
        depth_limit: settings.depth_limit,
        recursion_limit: settings.recursion_limit.unwrap_or(defaults.recursion_limit),
        draws_world: false,
        environment: Some(real.chain(settings.variables.clone()).collect()),
        ..defaults
    }
}

/// From the class path if the target is there, and otherwise from its source.
fn load(mut java: JavaOptions, settings: &Settings, run: &Run) -> Result<Subject, Failure> {
    java.disables_assertions |= settings.disables_assertions;
    java.class_path.splice(..0, settings.class_path.iter().map(|it| it.clone().into_os_string()));
    let inputs = || {
        Inputs::sort(&[], &java)
            .map(|it| Inputs { source_path: settings.source_path.clone(), ..it })
    };
    let (built, name) =
        (Subject::from_inputs(inputs()?, &java, run)?.leak(), settings.target.replace('.', "/"));
    if built.classes.bytes(&name).is_ok() {
        let mut subject =
            Subject::reopen(built.jdk.clone(), built.class_path.clone(), [name].into(), run)?;
        subject.sources = built.sources.clone();
        subject.enables_assertions = built.enables_assertions;
        return Ok(subject);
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
