//! `jbraid scan`: each public method of some classes, and `jbraid combine` for its shards.

mod baseline;
mod scope;
mod store;
mod summary;

use std::collections::BTreeSet;
use std::path::Path;
use std::str::FromStr;
use std::sync::Arc;
use std::time::Instant;

use parking_lot::Mutex;
use serde::de::DeserializeOwned;

use self::store::{Header, Store};
use self::summary::Summary;
use crate::arguments::{CombineArguments, FOREVER, ScanArguments};
use crate::batch::{self, Batch, Job, Selection, Task, Visibility};
use crate::failure::Failure;
use crate::progress::Tally;
use crate::report::Reason;
use crate::subject::Subject;
use crate::supervisor::{Ended, Run};
use crate::{Exit, console, property, tools};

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

/// The results so far, and the keys of the shard's methods.
type Progress = Mutex<Option<(Store, BTreeSet<String>)>>;

pub fn run(arguments: ScanArguments, started: Instant) -> Result<Exit, String> {
    let baseline = baseline::prepare(&arguments.findings)?;
    let (arguments, progress) = (Arc::new(arguments), Arc::new(Progress::default()));
    let shared = (arguments.clone(), progress.clone());
    let run = Run::new(arguments.limits, FOREVER, started);
    let stop = match run.supervise(move |run| scan(&shared.0, &shared.1, run)) {
        Ended::BadInput(message) => return Err(message),
        Ended::Unfinished(gap) => Some(gap),
        Ended::Finished(()) => run.stop(),
    };
    let stop = stop.as_ref().map(Reason::from);
    let Some((store, keys)) = progress.lock().take() else {
        return Summary::unstarted(stop).deliver(&arguments.findings);
    };
    let results = store.results.iter().filter(|it| keys.contains(&it.method)).cloned().collect();
    let is_part = store.header.is_part || arguments.shard.count > 1;
    let header = Header { methods: keys.len(), is_part, ..store.header.clone() };
    let summary = Summary::new(results, header, baseline, stop);
    let exit = summary.deliver(&arguments.findings)?;
    if arguments.results.is_none() && summary.is_finished() {
        store.remove();
    }
    Ok(exit)
}

pub fn combine(arguments: &CombineArguments) -> Result<Exit, String> {
    let baseline = baseline::prepare(&arguments.findings)?;
    let (mut header, mut results) = store::read(&arguments.files[0])?;
    for file in &arguments.files[1..] {
        let (other, more) = store::read(file)?;
        if other.fingerprint != header.fingerprint {
            return Err(format!(
                "{} and {} are from scans of different classes, or with different options; combine the shards of one scan",
                arguments.files[0].display(),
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
    Summary::new(results, header, baseline, None).deliver(&arguments.findings)
}

fn scan(arguments: &ScanArguments, progress: &Progress, run: &Run) -> Result<(), Failure> {
    let subject = Subject::load_whole(&arguments.subject.inputs, &arguments.subject.java, run)?;
    let only = &arguments.batch.only;
    let Selection { targets, visibility, mut omissions } =
        batch::select(subject, only, Visibility::Public)?;
    omissions.notes.extend(tools::confinement_note());
    let task = Task::Scan {
        property: property::name(arguments.property).to_owned(),
        spares_rejections: !arguments.throws,
        wants_lines: arguments.findings.output.html.is_some(),
        recheck: arguments.recheck,
    };
    let job = Job {
        task,
        passes_nulls: arguments.nulls,
        keeps_to_public_api: visibility == Visibility::Public,
        method_timeout: arguments.method_timeout,
    };
    let Shard { number, count } = arguments.shard;
    let header =
        Header { omissions, is_part: !only.is_empty(), ..Header::new(subject, &job, &targets)? };
    let mut store = match &arguments.results {
        Some(path) => Store::open(path, header)?,
        None => Store::in_cache(header, &format!("{number}-of-{count}")),
    };
    let batch = Batch { subject, arguments: &arguments.batch, limits: arguments.limits, run };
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
        console::print_note(&format!(
            "resuming: {} of {} methods have results",
            tally.done, tally.total
        ));
    }
    *progress.lock() = Some((store, keys));
    batch.work_through(job, &waiting, tally, &|result| {
        progress.lock().as_mut().map_or(Ok(()), |it| it.0.add(result))
    })
}

/// Reads a JSON document that says which of jbraid's formats it is in.
fn parse_versioned<T: DeserializeOwned>(
    path: &Path,
    text: &str,
    kind: &str,
    version: u32,
) -> Result<T, String> {
    let (path, text) = (path.display(), text.trim_start_matches('\u{feff}'));
    let damaged = |cause| format!("{path} is damaged: {cause}; restore it, or make it anew");
    let document: serde_json::Value = match serde_json::from_str(text) {
        Err(cause) if text.contains(kind) || text.trim_start().starts_with('{') => {
            return Err(damaged(cause));
        }
        parsed => parsed.unwrap_or_default(),
    };
    match document["format_version"].as_u64().filter(|_| document["kind"] == kind) {
        None => Err(format!("{path} is not a {kind} file; check the path, or name a new file")),
        Some(found) if found > version.into() => {
            Err(format!("{path} has format version {found}, from a later jbraid; upgrade jbraid"))
        }
        // From the text again, so that an error has a position.
        Some(_) => serde_json::from_str(text).map_err(damaged),
    }
}
