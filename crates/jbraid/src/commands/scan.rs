//! `jbraid scan`: each public method of some classes, and `jbraid combine` for its shards.

mod baseline;
mod scope;
mod store;
mod summary;
mod undecided;
mod versioned;

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use parking_lot::Mutex;

pub use self::baseline::Baseline;
use self::store::{Header, Store};
pub use self::summary::Summary;
use crate::batch::{self, Batch, Job, Selection, Task, Visibility};
use crate::exit::Exit;
use crate::failure::Failure;
use crate::report::Reason;
use crate::supervisor::Tally;

/// Every `count`-th method, from the `number`-th on.
#[derive(Clone, Copy)]
pub struct Shard {
    number: usize,
    count: usize,
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Shard, Self::Err> {
        let parts = text.split_once('/').and_then(|it| it.0.parse().ok().zip(it.1.parse().ok()));
        let parts = parts.filter(|(number, count)| (1..=*count).contains(number));
        parts
            .map(|(number, count)| Shard { number, count })
            .ok_or("give K/N with K from 1 to N, such as 2/8")
    }
}

pub struct Scan {
    pub task: Task,
    pub passes_nulls: bool,
    pub method_timeout: Duration,
    pub shard: Shard,
    /// Without one, a file in the user's cache keeps the results until the scan is complete.
    pub results_file: Option<PathBuf>,
    pub progress: Progress,
}

/// The results so far, and the keys of the shard's methods. They outlast work that is abandoned.
#[derive(Default)]
pub struct Progress(Mutex<Option<(Store, BTreeSet<String>)>>);

impl Scan {
    /// Calls `on_resume` first, if an earlier run has left results.
    pub fn run(&self, batch: &Batch, on_resume: impl FnOnce(Tally)) -> Result<(), Failure> {
        let Batch { subject, only, run, .. } = *batch;
        let Selection { targets, visibility, mut omissions } =
            batch::select(subject, only, Visibility::Public)?;
        omissions.notes.extend(run.launcher.confinement_note());
        let job = Job {
            task: self.task.clone(),
            passes_nulls: self.passes_nulls,
            keeps_to_public_api: visibility == Visibility::Public,
            method_timeout: self.method_timeout,
        };
        let Shard { number, count } = self.shard;
        let header = Header {
            omissions,
            is_part: !only.is_empty(),
            ..Header::new(subject, &job, &targets)?
        };
        let mut store = match &self.results_file {
            Some(path) => Store::open(path, header)?,
            None => Store::in_cache(header, &format!("{number}-of-{count}")),
        };
        let allowance = batch.allowance(&job);
        store.results.retain(|it| it.is_final(allowance));
        let mut waiting: Vec<_> = targets.iter().skip(number - 1).step_by(count).collect();
        let keys: BTreeSet<String> = waiting.iter().map(|it| it.key.clone()).collect();
        let done: Vec<_> = store.results.iter().filter(|it| keys.contains(&it.method)).collect();
        let violations = done.iter().map(|it| it.findings.len()).sum();
        let done: BTreeSet<&String> = done.iter().map(|it| &it.method).collect();
        waiting.retain(|it| !done.contains(&it.key));
        let tally = Tally { done: done.len(), total: keys.len(), violations };
        if tally.done > 0 {
            on_resume(tally);
        }
        *self.progress.0.lock() = Some((store, keys));
        batch.work_through(job, &waiting, tally, &|result| {
            self.progress.0.lock().as_mut().map_or(Ok(()), |it| it.0.add(result))
        })
    }

    /// Sums up what there is. The cache keeps the results unless they are all there and delivered.
    pub fn conclude(
        &self,
        baseline: Baseline,
        stop: Option<Reason>,
        deliver: impl FnOnce(&Summary) -> Result<Exit, String>,
    ) -> Result<Exit, String> {
        let Some((store, keys)) = self.progress.0.lock().take() else {
            return deliver(&Summary::unstarted(stop));
        };
        let results =
            store.results.iter().filter(|it| keys.contains(&it.method)).cloned().collect();
        let is_part = store.header.is_part || self.shard.count > 1;
        let header = Header { methods: keys.len(), is_part, ..store.header.clone() };
        let summary = Summary::new(results, header, baseline, stop);
        let exit = deliver(&summary)?;
        if self.results_file.is_none() && summary.is_finished() {
            store.remove();
        }
        Ok(exit)
    }
}

/// Takes the results files of a scan's shards, of which there is at least one.
pub fn combine(files: &[PathBuf], baseline: Baseline) -> Result<Summary, String> {
    let (mut header, mut results) = store::read(&files[0])?;
    for file in &files[1..] {
        let (other, more) = store::read(file)?;
        if other.fingerprint != header.fingerprint {
            return Err(format!(
                "{} and {} are from scans of different classes, or with different options; combine the shards of one scan",
                files[0].display(),
                file.display()
            ));
        }
        results.extend(more);
        // Each shard may have run on another machine.
        let (known, other) = (&mut header.omissions, other.omissions);
        for (known, other) in [(&mut known.missed, other.missed), (&mut known.notes, other.notes)] {
            let new: Vec<String> = other.into_iter().filter(|it| !known.contains(it)).collect();
            known.extend(new);
        }
    }
    if results.iter().any(batch::MethodResult::is_doubtful_proof) {
        let note = "some proofs are from an earlier jbraid, which checked less; run the scan again";
        header.omissions.notes.push(note.to_owned());
    }
    Ok(Summary::new(results, header, baseline, None))
}
