//! `jbraid tests`: JUnit tests that cover the branches of some classes.

mod summary;

use std::collections::BTreeSet;
use std::path::Path;

use jbraid_engine::GapKind;
use parking_lot::Mutex;

use self::summary::Summary;
use crate::batch::{self, Batch, Job, MethodResult, Selection, Visibility};
use crate::exit::Exit;
use crate::failure::Failure;
use crate::inputs::omissions::Omissions;
use crate::inputs::sources::Sources;
use crate::junit::{self, Test};
use crate::reach::{Reach, Status};
use crate::report::Reason;
use crate::supervisor::{Run, Tally};
use crate::wording::listed;

const SUFFIX: &str = "JbraidTest";

/// The tests so far. They outlast work that is abandoned.
#[derive(Default)]
pub struct Suite(Mutex<Gathered>);

#[derive(Default)]
struct Gathered {
    results: Vec<MethodResult>,
    /// The keys of all methods, in order.
    methods: Vec<String>,
    sources: Sources,
    omissions: Omissions,
}

impl Suite {
    pub fn gather(&self, batch: &Batch, job: Job) -> Result<(), Failure> {
        let Selection { targets, omissions, .. } =
            batch::select(batch.subject, batch.only, Visibility::Package)?;
        let methods = targets.iter().map(|it| it.key.clone()).collect();
        let sources = batch.subject.sources.clone();
        *self.0.lock() = Gathered { results: Vec::new(), methods, sources, omissions };
        let tally = Tally { done: 0, total: targets.len(), violations: 0 };
        batch.work_through(job, &targets.iter().collect::<Vec<_>>(), tally, &|result| {
            self.0.lock().results.push(result);
            Ok(())
        })
    }

    /// Writes the tests that there are, into packages below the folder.
    pub fn write(&self, folder: &Path, stop: Option<Reason>, run: &Run) -> Result<Summary, String> {
        let Gathered { mut results, methods, sources, mut omissions } =
            std::mem::take(&mut *self.0.lock());
        results.sort_by_cached_key(|result| methods.iter().position(|it| *it == result.method));
        // A part of a class's tests must not take the place of all of them.
        let file_of = |class: &str| junit::file_for(folder, class, SUFFIX);
        let mut kept = unfinished_classes(&methods, &results);
        kept.retain(|it| file_of(it.as_str()).exists());
        let mut tests = fewest(&results);
        tests.retain(|it| !kept.contains(&it.class));
        let kept: Vec<_> =
            kept.iter().map(|it| file_of(it.as_str()).display().to_string()).collect();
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
        let reasons =
            stop.into_iter().chain(omissions.missed.iter().map(|it| Reason::left_out(it)));
        Ok(Summary {
            exit: if is_whole && omissions.missed.is_empty() { Exit::Safe } else { Exit::Unknown },
            files: junit::write_files(folder, SUFFIX, &tests)?,
            tests: tests.len(),
            reach: union(&results, is_whole),
            reasons: reasons.chain(results.iter().filter_map(first_reason)).collect(),
            methods_left: methods.len() - results.len(),
            notes: omissions.notes.into_iter().chain(run.launcher.confinement_note()).collect(),
            sources,
        })
    }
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
