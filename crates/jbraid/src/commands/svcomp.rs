//! `jbraid svcomp`: the calling convention of the Competition on Software Verification.

mod witness;

use std::path::{Path, PathBuf};

use jbraid_engine::{Options, Property};
use yaml_rust2::{Yaml, YamlLoader};

use crate::check::Check;
use crate::failure::{Failure, unreadable};
use crate::files::{self, has_extension};
use crate::harness::{self, Audience};
use crate::report::Report;
use crate::subject::Subject;
use crate::supervisor::Run;
use crate::{entry, property};

pub struct Task {
    pub inputs: Vec<PathBuf>,
    pub property: Property,
    /// The text of the property file.
    checks: String,
}

impl Task {
    /// From folders of sources and task definitions. A property file overrules theirs.
    pub fn read(paths: &[PathBuf], property_file: Option<&PathBuf>) -> Result<Task, String> {
        let (mut inputs, mut listed) = (Vec::new(), Vec::new());
        for path in paths {
            match has_extension(path, "yml") || has_extension(path, "yaml") {
                true => read_definition(path, &mut inputs, &mut listed)?,
                false => inputs.push(path.clone()),
            }
        }
        let ((Some(file), _) | (None, [file])) = (property_file, &listed[..]) else {
            return Err(
                "there is not just one property; name its file with --propertyfile".to_owned()
            );
        };
        let (property, checks) =
            property::read(file).map_err(|cause| format!("{}: {cause}", file.display()))?;
        Ok(Task { inputs, property, checks })
    }

    pub fn verify(
        &self,
        subject: &Subject,
        options: Options,
        run: &Run,
    ) -> Result<Report, Failure> {
        let start = self.checks.split_once("init(").and_then(|it| it.1.split_once('('));
        let target = entry::select(subject, start.map(|(name, _)| name.trim()))?;
        let plan = harness::plan(subject, target, Audience::neighbour(true));
        // The competition's only inputs are those of `Verifier`, and a witness can hold no others.
        Check { subject, plan: &plan, run }.verify(&Options {
            admits_vacuous_proof: true,
            draws_world: false,
            ..options
        })
    }

    /// Writes nothing unless there is a violation.
    pub fn write_witness(&self, path: &Path, report: &Report) -> Result<(), String> {
        let Some(violation) = report.outcome.violations().next() else { return Ok(()) };
        files::write(path, &witness::graphml(violation, &self.checks, &report.sources))
    }
}

/// Adds a task definition's input files and property files. Its expected verdicts are not read.
fn read_definition(
    path: &Path,
    inputs: &mut Vec<PathBuf>,
    properties: &mut Vec<PathBuf>,
) -> Result<(), String> {
    let bytes = std::fs::read(path).map_err(|cause| unreadable(path, cause))?;
    let refuse = |cause: &dyn std::fmt::Display| {
        format!(
            "{} is not a task definition: {cause}; fix it, or give the task's folders",
            path.display()
        )
    };
    let documents = YamlLoader::load_from_str(&encoding_rs::UTF_8.decode(&bytes).0)
        .map_err(|cause| refuse(&cause))?;
    let task = documents.first().unwrap_or(&Yaml::Null);
    let beside = |name: &Yaml| Some(path.with_file_name(name.as_str()?));
    let files = &task["input_files"];
    let files = files.as_vec().map_or(std::slice::from_ref(files), Vec::as_slice);
    let files: Option<Vec<PathBuf>> = files.iter().map(beside).collect();
    inputs.extend(
        files.filter(|it| !it.is_empty()).ok_or_else(|| refuse(&"it lists no input_files"))?,
    );
    properties.extend(
        task["properties"]
            .as_vec()
            .into_iter()
            .flatten()
            .filter_map(|it| beside(&it["property_file"])),
    );
    Ok(())
}
