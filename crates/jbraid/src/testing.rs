//! `jbraid tests`: JUnit tests that cover the branches of some classes.

use std::collections::BTreeSet;
use std::fmt::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use jbraid_engine::GapKind;
use parking_lot::Mutex;
use serde_json::json;

use crate::arguments::{FOREVER, Format, TestsArguments};
use crate::batch::{self, Batch, Job, MethodResult, Selection, Task, Visibility};
use crate::console::{STRONG, counted, escape};
use crate::failure::Failure;
use crate::junit::{self, Test};
use crate::omissions::{Omissions, listed};
use crate::progress::Tally;
use crate::reach::{Place, Reach, Status};
use crate::report::{self, FORMAT_VERSION, Page, Reason, Sources, place};
use crate::subject::Subject;
use crate::supervisor::{Ended, Run};
use crate::{Exit, tools};

const MOST_LISTED: usize = 50;
const SUFFIX: &str = "JbraidTest";

#[derive(Default)]
struct Gathered {
    results: Vec<MethodResult>,
    /// The keys of all methods, in order.
    methods: Vec<String>,
    sources: Sources,
    omissions: Omissions,
}

struct Summary {
    files: Vec<PathBuf>,
    tests: usize,
    reach: Reach,
    /// The first for each method that has one.
    reasons: Vec<Reason>,
    methods_left: usize,
    notes: Vec<String>,
}

pub fn run(arguments: TestsArguments, started: Instant) -> Result<Exit, String> {
    if arguments.format == Format::Sarif {
        return Err("tests have no findings to put in SARIF; use --format text or json".to_owned());
    }
    let (arguments, gathered) = (Arc::new(arguments), Arc::new(Mutex::new(Gathered::default())));
    let shared = (arguments.clone(), gathered.clone());
    let run = Run::new(arguments.limits, FOREVER, started);
    let stop = match run.supervise(move |run| gather(&shared.0, &shared.1, run)) {
        Ended::BadInput(message) => return Err(message),
        Ended::Unfinished(gap) => Some(gap),
        Ended::Finished(()) => run.stop(),
    };
    let stop = stop.as_ref().map(Reason::from);
    let Gathered { mut results, methods, sources, mut omissions } =
        std::mem::take(&mut *gathered.lock());
    results.sort_by_cached_key(|result| methods.iter().position(|it| *it == result.method));
    // A part of a class's tests must not take the place of all of them.
    let file_of = |class: &str| junit::file_for(&arguments.out, class, SUFFIX);
    let mut kept = unfinished_classes(&methods, &results);
    kept.retain(|it| file_of(it.as_str()).exists());
    let mut tests = fewest(&results);
    tests.retain(|it| !kept.contains(&it.class));
    let kept: Vec<_> = kept.iter().map(|it| file_of(it.as_str()).display().to_string()).collect();
    omissions.notes.extend(listed(&kept, "file", "files").map(|it| {
        format!("left {it} unchanged, since the run did not get through all of its class")
    }));
    let first_reason = |it: &MethodResult| {
        let reason = it.reasons.first()?;
        Some(Reason { message: format!("{}: {}", it.entry, reason.message), ..reason.clone() })
    };
    let is_whole = stop.is_none()
        && results.len() == methods.len()
        && !results.iter().any(|it| it.has_reason(&[GapKind::Interrupted]));
    let reasons = stop.into_iter().chain(omissions.reasons());
    let summary = Summary {
        files: junit::write_files(&arguments.out, SUFFIX, &tests)?,
        tests: tests.len(),
        reach: union(&results, is_whole),
        reasons: reasons.chain(results.iter().filter_map(first_reason)).collect(),
        methods_left: methods.len() - results.len(),
        notes: omissions.notes.iter().cloned().chain(tools::confinement_note()).collect(),
    };
    report::print(
        arguments.format,
        &if arguments.format == Format::Json { summary.json() } else { summary.to_string() },
    )?;
    if let Some(path) = &arguments.html {
        let facts = summary.notes.iter().map(|it| format!("note: {it}")).collect();
        Page {
            title: summary.headline(),
            facts,
            findings: &[],
            reasons: &summary.reasons,
            reach: &summary.reach,
            sources: &sources,
        }
        .write(path)?;
    }
    Ok(if is_whole && omissions.missed.is_empty() { Exit::Safe } else { Exit::Unknown })
}

fn gather(
    arguments: &TestsArguments,
    gathered: &Mutex<Gathered>,
    run: &Run,
) -> Result<(), Failure> {
    let subject = Subject::load_whole(&arguments.subject.inputs, &arguments.subject.java, run)?;
    let Selection { targets, omissions, .. } =
        batch::select(subject, &arguments.batch.only, Visibility::Package)?;
    let methods = targets.iter().map(|it| it.key.clone()).collect();
    *gathered.lock() =
        Gathered { results: Vec::new(), methods, sources: subject.sources.clone(), omissions };
    let job = Job {
        task: Task::Tests { wants_merges: arguments.html.is_some() },
        passes_nulls: !arguments.no_nulls,
        keeps_to_public_api: false,
        method_timeout: arguments.method_timeout,
    };
    let batch = Batch { subject, arguments: &arguments.batch, limits: arguments.limits, run };
    let tally = Tally { done: 0, total: targets.len(), violations: 0 };
    batch.work_through(job, &targets.iter().collect::<Vec<_>>(), tally, &|result| {
        gathered.lock().results.push(result);
        Ok(())
    })
}

/// By their internal names.
fn unfinished_classes(methods: &[String], results: &[MethodResult]) -> BTreeSet<String> {
    let finished = results.iter().filter(|it| !it.has_reason(&[GapKind::Interrupted]));
    let finished: BTreeSet<&str> = finished.map(|it| it.method.as_str()).collect();
    let open = methods.iter().filter(|it| !finished.contains(it.as_str()));
    open.filter_map(|it| Some(it.split_once(';')?.0.to_owned())).collect()
}

/// A method without a result may reach what the others cannot.
fn union(results: &[MethodResult], is_whole: bool) -> Reach {
    let mut reach = Reach::union(results.iter().map(|it| &it.reach));
    let lost = results.iter().filter(|it| it.reach.places.is_empty());
    let lost: BTreeSet<String> =
        lost.filter_map(|it| Some(it.method.split_once(';')?.0.replace('/', "."))).collect();
    for place in reach.places.iter_mut().filter(|it| !is_whole || lost.contains(&it.location.class))
    {
        place.status = place.status.max(Status::Undecided);
    }
    reach
}

/// Greedily, tests that together reach all that any does. They keep their order.
fn fewest(results: &[MethodResult]) -> Vec<&Test> {
    let mut chosen = Vec::new();
    for class in results.chunk_by(|a, b| a.method.split(';').next() == b.method.split(';').next()) {
        let tests: Vec<_> = class.iter().flat_map(|it| &it.tests).collect();
        let (mut reached, mut taken) = (BTreeSet::<&String>::new(), BTreeSet::new());
        loop {
            let gain =
                |index: usize| tests[index].1.iter().filter(|it| !reached.contains(it)).count();
            let useful = (0..tests.len()).rev().filter(|it| gain(*it) > 0);
            let Some(best) = useful.max_by_key(|it| (!tests[*it].0.changes_statics, gain(*it)))
            else {
                break;
            };
            reached.extend(&tests[best].1);
            taken.insert(best);
        }
        chosen.extend(taken.into_iter().map(|index| &tests[index].0));
    }
    chosen
}

impl Summary {
    fn branches(&self, status: Status) -> Vec<&Place> {
        self.reach
            .places
            .iter()
            .filter(|it| it.branch_to.is_some() && it.status == status)
            .collect()
    }

    fn headline(&self) -> String {
        let [covered, unreachable, undecided] =
            [Status::Covered, Status::Unreachable, Status::Undecided]
                .map(|it| self.branches(it).len());
        format!(
            "{} for {covered} of {}; {unreachable} unreachable, {undecided} undecided",
            counted(self.tests as u64, "test", "tests"),
            counted((covered + unreachable + undecided) as u64, "branch", "branches"),
        )
    }

    fn json(&self) -> String {
        let listed = |status| {
            let branch = |it: &Place| json!({"location": it.location, "to_line": it.branch_to.filter(|it| *it > 0)});
            self.branches(status).into_iter().map(branch).collect::<Vec<_>>()
        };
        let document = json!({
            "format_version": FORMAT_VERSION,
            "files": self.files.iter().map(|it| it.to_string_lossy()).collect::<Vec<_>>(),
            "tests": self.tests,
            "covered_branches": self.branches(Status::Covered).len(),
            "unreachable_branches": listed(Status::Unreachable),
            "undecided_branches": listed(Status::Undecided),
            "reasons": self.reasons,
            "methods_left": self.methods_left,
            "notes": self.notes,
        });
        format!("{document}\n")
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.files
            .iter()
            .try_for_each(|it| writeln!(out, "wrote {}", escape(&it.to_string_lossy())))?;
        let branch = |it: &Place| {
            let towards = it
                .branch_to
                .filter(|it| *it > 0)
                .map_or(String::new(), |line| format!(", towards line {line}"));
            format!("{}, in {}{towards}", place(&it.location), escape(&it.location.method))
        };
        let branches = |status| self.branches(status).into_iter().map(branch).collect();
        let reasons = self
            .reasons
            .iter()
            .map(|it| report::shortened(&format!("{}: {}", it.kind, it.message)));
        let sections: [(&str, Vec<String>); 3] = [
            ("branches that no call of the tested methods reaches", branches(Status::Unreachable)),
            ("branches without a test or a proof", branches(Status::Undecided)),
            ("reasons", reasons.collect()),
        ];
        for (title, lines) in sections.iter().filter(|it| !it.1.is_empty()) {
            writeln!(out, "\n{STRONG}{title}{STRONG:#}:")?;
            lines.iter().take(MOST_LISTED).try_for_each(|line| writeln!(out, "  {line}"))?;
            if let more @ 1.. = lines.len().saturating_sub(MOST_LISTED) {
                writeln!(out, "  ... {more} more in --format json")?;
            }
        }
        if self.methods_left > 0 {
            writeln!(
                out,
                "\nthe run ended with {} left",
                counted(self.methods_left as u64, "method", "methods")
            )?;
        }
        out.write_char('\n')?;
        self.notes
            .iter()
            .try_for_each(|it| writeln!(out, "{STRONG}note{STRONG:#}: {}", escape(it)))?;
        writeln!(out, "{}", self.headline())
    }
}
