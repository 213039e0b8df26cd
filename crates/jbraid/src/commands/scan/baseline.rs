//! The findings that a project knows of, so that a scan reports only new ones.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::versioned;
use crate::failure::{unreadable, unwritable};
use crate::report::Finding;

const KIND: &str = "jbraid-baseline";
const FORMAT_VERSION: u32 = 1;

#[derive(Default, Serialize, Deserialize)]
pub struct Baseline {
    kind: String,
    format_version: u32,
    findings: Vec<Known>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Known {
    class: String,
    method: String,
    line: Option<u32>,
    exception: String,
}

impl Known {
    pub fn of(finding: &Finding) -> Known {
        let (class, method, line) = match &finding.location {
            Some(at) => (at.class.clone(), at.method.clone(), at.line),
            None => (String::new(), finding.entry.clone(), None),
        };
        Known { class, method, line, exception: finding.exception.clone() }
    }

    /// Whether it lies in the method with this key, or in an overload.
    pub fn lies_in(&self, key: &str) -> bool {
        key.starts_with(&format!("{};{};", self.class.replace('.', "/"), self.method))
    }
}

impl Baseline {
    /// Reads the baseline, and makes sure before any work that writing one would replace nothing else.
    pub fn prepare(to_read: Option<&Path>, to_write: Option<&Path>) -> Result<Baseline, String> {
        to_write.map(Baseline::to_replace).transpose()?;
        to_read.map_or(Ok(Baseline::default()), Baseline::read)
    }

    fn read(path: &Path) -> Result<Baseline, String> {
        let bytes = std::fs::read(path).map_err(|cause| unreadable(path, cause))?;
        versioned::parse(path, &encoding_rs::UTF_8.decode(&bytes).0, KIND, FORMAT_VERSION)
    }

    fn to_replace(path: &Path) -> Result<Baseline, String> {
        match path.metadata().is_ok_and(|it| it.len() > 0) {
            true => Baseline::read(path),
            false => Ok(Baseline::default()),
        }
    }

    /// Tells for each finding whether it is known. Lines move, so an entry that no finding matches
    /// exactly hides one of the same exception in the same method. The other entries remain.
    pub fn hides(&mut self, findings: &[Known]) -> Vec<bool> {
        let mut take = |matches: &dyn Fn(&Known) -> bool| {
            self.findings
                .iter()
                .position(matches)
                .map(|index| self.findings.remove(index))
                .is_some()
        };
        let exact: Vec<bool> = findings.iter().map(|finding| take(&|it| it == finding)).collect();
        let has_moved =
            |it: &Known, finding: &Known| Known { line: finding.line, ..it.clone() } == *finding;
        findings
            .iter()
            .zip(exact)
            .map(|(finding, is_exact)| is_exact || take(&|it| has_moved(it, finding)))
            .collect()
    }
}

/// Keeps those of the file's other entries that the scan has not looked for.
pub fn write(
    path: &Path,
    mut findings: Vec<Known>,
    is_unchecked: impl Fn(&Known) -> bool,
) -> Result<(), String> {
    let mut old = Baseline::to_replace(path)?;
    old.hides(&findings);
    findings.extend(old.findings.into_iter().filter(is_unchecked));
    findings.sort();
    let baseline = Baseline { kind: KIND.to_owned(), format_version: FORMAT_VERSION, findings };
    let text = serde_json::to_string_pretty(&baseline).map_err(|cause| unwritable(path, cause))?;
    crate::files::write(path, &(text + "\n"))
}
