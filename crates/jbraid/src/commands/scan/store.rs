//! A scan's results file: a header, and then one result for each method, all as lines of JSON.
//!
//! Lines are only ever appended, so a scan that is killed loses at most the line it was writing.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use walkdir::WalkDir;

use super::versioned;
use crate::batch::{Job, MethodResult, Target, Task};
use crate::checks::Checks;
use crate::failure::{unreadable, unwritable};
use crate::files::has_extension;
use crate::inputs::omissions::Omissions;
use crate::inputs::sources::Sources;
use crate::subject::Subject;

const KIND: &str = "jbraid-scan-results";
const FORMAT_VERSION: u32 = 1;

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Header {
    pub kind: String,
    pub format_version: u32,
    /// Of the classes, the JDK's release, the methods, and the options that change what is a finding.
    pub fingerprint: String,
    /// In all shards.
    pub methods: usize,
    #[serde(default)]
    pub sources: Sources,
    #[serde(default)]
    pub omissions: Omissions,
    /// Whether `--only` has chosen the methods.
    #[serde(default)]
    pub is_part: bool,
    #[serde(default, skip_serializing_if = "Checks::is_empty")]
    pub checks: Checks,
}

pub struct Store {
    pub header: Header,
    pub results: Vec<MethodResult>,
    file: Option<(PathBuf, File)>,
}

impl Header {
    pub fn new(subject: &Subject, job: &Job, targets: &[Target]) -> Result<Header, String> {
        let mut digest = Sha256::new();
        let Task::Scan { property, spares_rejections, recheck, .. } = &job.task else {
            unreachable!("only scans are stored")
        };
        digest.update(format!(
            "{} {property} {spares_rejections} {}\n",
            subject.jdk.version, job.passes_nulls
        ));
        if !subject.enables_assertions {
            digest.update("no assertions\n");
        }
        if *recheck {
            digest.update("recheck\n");
        }
        subject.checks.bound.iter().for_each(|it| digest.update(format!("bound {it}\n")));
        subject.checks.names().iter().for_each(|it| digest.update(format!("checks {it}\n")));
        targets.iter().for_each(|target| digest.update(format!("{}\n", target.key)));
        // Shards may each have built the inputs, and a jar's bytes hold the time of its build.
        for name in &subject.own_classes {
            digest.update(subject.classes.bytes(name).unwrap_or_default());
        }
        for entry in &subject.dependencies {
            let files =
                WalkDir::new(entry).follow_links(true).sort_by_file_name().into_iter().flatten();
            for file in files.filter(|it| {
                it.file_type().is_file() && (it.depth() == 0 || has_extension(it.path(), "class"))
            }) {
                digest
                    .update(fs::read(file.path()).map_err(|cause| unreadable(file.path(), cause))?);
            }
        }
        let (kind, fingerprint) = (KIND.to_owned(), format!("{:x}", digest.finalize()));
        Ok(Header {
            kind,
            format_version: FORMAT_VERSION,
            fingerprint,
            methods: targets.len(),
            sources: subject.sources.clone(),
            checks: subject.checks,
            ..Header::default()
        })
    }
}

impl Store {
    /// Goes on with the file if it is of this scan, and refuses it if it holds anything else.
    pub fn open(path: &Path, header: Header) -> Result<Store, String> {
        let opened = File::options().create(true).append(true).open(path);
        let file = opened.map_err(|cause| unwritable(path, cause))?;
        if let Err(fs::TryLockError::WouldBlock) = file.try_lock() {
            return Err(format!(
                "another scan is writing {}; give each shard its own --results",
                path.display()
            ));
        }
        let is_new = file.metadata().map_err(|cause| unreadable(path, cause))?.len() == 0;
        let mut store = Store { header, results: Vec::new(), file: Some((path.to_owned(), file)) };
        if is_new {
            store.append(
                &serde_json::to_string(&store.header).map_err(|cause| unwritable(path, cause))?,
            )?;
            return Ok(store);
        }
        let (known, results) = read(path)?;
        if known.fingerprint != store.header.fingerprint {
            return Err(format!(
                "{} holds a scan of other classes, or with other options; remove it, or give another --results",
                path.display()
            ));
        }
        store.results = results;
        // Ends a line that was cut short.
        store.append("")?;
        Ok(store)
    }

    /// Without a usable cache, the results are only in memory.
    pub fn in_cache(header: Header, shard: &str) -> Store {
        let cache =
            std::env::var_os("XDG_CACHE_HOME").filter(|it| !it.is_empty()).map(PathBuf::from);
        let folder = cache
            .or_else(|| Some(std::env::home_dir()?.join(".cache")))
            .map(|it| it.join("jbraid"));
        let name =
            format!("scan-{}-{:.16}-{shard}.jsonl", env!("CARGO_PKG_VERSION"), header.fingerprint);
        let path = folder.filter(|it| fs::create_dir_all(it).is_ok()).map(|it| it.join(name));
        let opened = path.and_then(|path| Store::open(&path, header.clone()).ok());
        opened.unwrap_or(Store { header, results: Vec::new(), file: None })
    }

    pub fn add(&mut self, result: MethodResult) -> Result<(), String> {
        let line = serde_json::to_string(&result).map_err(|cause| cause.to_string())?;
        self.results.push(result);
        self.append(&line)
    }

    pub fn remove(self) {
        // A file that stays is only resumed from.
        self.file.iter().for_each(|(path, _)| drop(fs::remove_file(path)));
    }

    fn append(&mut self, line: &str) -> Result<(), String> {
        let Some((path, file)) = &mut self.file else { return Ok(()) };
        let length = file.metadata().map_err(|cause| unreadable(path, cause))?.len();
        file.write_all(format!("{line}\n").as_bytes()).map_err(|cause| {
            // Half a header would make the file unusable.
            let _ = file.set_len(length);
            unwritable(path, cause)
        })
    }
}

/// A line that was cut short is passed over, so its method counts as not checked. Of two
/// results for a method, the later holds.
pub fn read(path: &Path) -> Result<(Header, Vec<MethodResult>), String> {
    let bytes = fs::read(path).map_err(|cause| unreadable(path, cause))?;
    let text = String::from_utf8_lossy(&bytes);
    let mut lines = text.lines();
    let header = versioned::parse(path, lines.next().unwrap_or_default(), KIND, FORMAT_VERSION)?;
    let results = lines.rev().filter_map(|line| serde_json::from_str::<MethodResult>(line).ok());
    let mut seen = HashSet::from([String::new()]);
    Ok((header, results.filter(|it| seen.insert(it.method.clone())).collect()))
}
