//! The engine's side: one run of one sequence, and what it shows.

use std::fmt;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::Result;
use jbraid_classes::{ClassPath, Classes};
use jbraid_engine::{Gap, GapKind, Means, MergeMode, Monitor, Options, Outcome, Property, Verdict};

use super::coverage::Coverage;
use super::jvm::{Jvm, Subject};
use super::libraries;
use super::script::{LARGEST_BATCH, Script, agreement, define};
use crate::judge::NoReplay;

/// The class of a run is never unloaded, so all classes are dropped after so many.
const MOST_RUNS: u32 = 2_000;

/// A JVM and the engine, on one JDK.
pub struct Bench {
    home: PathBuf,
    jvm: Jvm,
    classes: Classes,
    runs: u32,
    coverage: Coverage,
}

pub struct Trial {
    pub subject: Subject,
    pub mode: String,
    pub finding: Finding,
    pub time: Duration,
    /// The calls and the JVM's results. Those of a disagreement end with the first that fails.
    listing: Vec<String>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Finding {
    /// Some execution has the JVM's results, and where they are exact, none has others.
    Agreement,
    Disagreement(String),
    /// A call ends in a gap, as it would for a user.
    Unsupported(String),
    /// Time ran out, here or on the JVM, or the prover found no proof.
    Undecided,
}

impl Bench {
    pub fn start(home: &Path) -> Result<Self> {
        let home = home.canonicalize().unwrap_or_else(|_| home.to_owned());
        let version = Classes::new(ClassPath::new(&home, jbraid_support::RUNTIME)?).jdk_version();
        let jvm = Jvm::start(&home, version)?;
        let classes = load(&home, &jvm)?;
        let coverage = Coverage::of(&classes)?;
        Ok(Self { home, jvm, classes, runs: 0, coverage })
    }

    pub fn rows(&self) -> u64 {
        self.jvm.rows
    }

    /// What the sequences that agreed have run.
    pub fn coverage(&self) -> &Coverage {
        &self.coverage
    }

    /// The trials come in the order of the subjects.
    pub fn try_out(&mut self, subjects: &[Subject], patience: Duration) -> Result<Vec<Trial>> {
        let scripts = subjects.iter().map(|it| self.jvm.script(*it)).collect::<Result<Vec<_>>>()?;
        let mut agreed = vec![None; scripts.len()];
        // Most of a short run goes into initializing the JDK, which a batch does once.
        for mode in ["concrete", "pinned"] {
            let members: Vec<_> =
                (0..scripts.len()).filter(|it| scripts[*it].mode == mode).collect();
            for batch in members.chunks(LARGEST_BATCH).filter(|it| it.len() > 1) {
                let lines: Vec<_> = batch.iter().map(|it| &scripts[*it].lines[..]).collect();
                let started = Instant::now();
                for place in self.agreeing(mode, &lines, patience)? {
                    agreed[batch[place]] = Some(started.elapsed() / batch.len() as u32);
                }
            }
        }
        let trials =
            subjects.iter().zip(scripts).zip(agreed).map(|((&subject, script), agreed)| {
                let started = Instant::now();
                let mut listing: Vec<_> = script.notes().map(|(_, note)| note.to_owned()).collect();
                let finding = match agreed {
                    Some(_) => Finding::Agreement,
                    None if script.is_endless() => Finding::Undecided,
                    None => self.judge(&script.mode, &script.lines, patience)?,
                };
                if let Finding::Disagreement(_) = finding {
                    listing.truncate(self.notes_to_fail(&script, patience)?);
                }
                let time = agreed.unwrap_or_else(|| started.elapsed());
                Ok(Trial { subject, mode: script.mode, finding, time, listing })
            });
        trials.collect()
    }

    /// The places of the scripts that need no run of their own.
    fn agreeing(
        &mut self,
        mode: &str,
        batch: &[&[String]],
        patience: Duration,
    ) -> Result<Vec<usize>> {
        let (outcome, monitor) = self.run(mode, batch, patience)?;
        let reached = |place: &usize| outcome.other_exceptions.contains(&agreement(*place));
        let places: Vec<usize> = (0..batch.len()).filter(reached).collect();
        if places.len() < outcome.other_exceptions.len() || defect(&outcome).is_some() {
            return Ok(Vec::new());
        }
        if places.len() == batch.len() {
            self.coverage.add(&self.classes, monitor.called_methods());
        }
        Ok(places)
    }

    fn judge(&mut self, mode: &str, lines: &[String], patience: Duration) -> Result<Finding> {
        let (outcome, monitor) = self.run(mode, &[lines], patience)?;
        let finding = finding(&outcome);
        if finding == Finding::Agreement {
            self.coverage.add(&self.classes, monitor.called_methods());
        }
        Ok(finding)
    }

    fn notes_to_fail(&mut self, script: &Script, patience: Duration) -> Result<usize> {
        for (count, (end, _)) in script.notes().enumerate() {
            if let Finding::Disagreement(_) =
                self.judge(&script.mode, &script.lines[..end], patience)?
            {
                return Ok(count);
            }
        }
        Ok(usize::MAX)
    }

    fn run(
        &mut self,
        mode: &str,
        batch: &[&[String]],
        patience: Duration,
    ) -> Result<(Outcome, Monitor)> {
        if self.runs == MOST_RUNS {
            (self.classes, self.runs) = (load(&self.home, &self.jvm)?, 0);
        }
        self.runs += 1;
        let entry = define(&self.classes, &format!("jbraid/Batch{}", self.runs), batch)?;
        let options = Options {
            means: if mode == "proved" { Means::Induction } else { Means::Exploration },
            merge: if matches!(mode, "free" | "proved") { MergeMode::Auto } else { MergeMode::Off },
            ..Options::new(Property::All, Instant::now() + patience)
        };
        let monitor = Monitor::default();
        Ok((jbraid_engine::verify(&self.classes, entry, &options, &monitor, &NoReplay), monitor))
    }
}

fn load(home: &Path, jvm: &Jvm) -> Result<Classes> {
    let mut path = ClassPath::new(home, jbraid_support::RUNTIME)?;
    path.add_dependency(&jvm.classes())?;
    libraries::JARS.iter().try_for_each(|jar| path.add_dependency(Path::new(jar)))?;
    Ok(Classes::new(path))
}

fn finding(outcome: &Outcome) -> Finding {
    if let Some(ending) = outcome.other_exceptions.iter().find(|it| **it != agreement(0)) {
        return Finding::Disagreement(format!("an execution ends in {ending}"));
    }
    if let Some(gap) = defect(outcome) {
        return Finding::Disagreement(format!("{}: {}", gap.kind.name(), gap.message));
    }
    let agrees = !outcome.other_exceptions.is_empty();
    match &outcome.verdict {
        Verdict::Unknown(gaps) if gaps.iter().any(|it| it.kind != GapKind::Unsupported) => {
            Finding::Undecided
        }
        _ if agrees => Finding::Agreement,
        Verdict::Unknown(gaps) => Finding::Unsupported(gaps[0].message.clone()),
        _ => Finding::Disagreement("no execution has the JVM's result".to_owned()),
    }
}

/// A gap that no script should meet.
fn defect(outcome: &Outcome) -> Option<&Gap> {
    use GapKind::{Internal, Linkage, MissingClass, NotReproduced};
    let Verdict::Unknown(gaps) = &outcome.verdict else { return None };
    gaps.iter().find(|it| matches!(it.kind, Internal | NotReproduced | MissingClass | Linkage))
}

impl fmt::Display for Trial {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { subject, mode, finding, time, listing } = self;
        write!(out, "{subject}, {mode}, {} ms: {finding:?}", time.as_millis())?;
        listing.iter().try_for_each(|line| write!(out, "\n    {line}"))
    }
}
