//! `jbraid svcomp`: the calling convention of the Competition on Software Verification.

mod witness;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use jbraid_engine::Options;
use yaml_rust2::{Yaml, YamlLoader};

use crate::arguments::{Format, SvcompArguments};
use crate::check::{Check, supervised};
use crate::failure::unreadable;
use crate::harness::{self, Audience};
use crate::inputs::has_extension;
use crate::subject::Subject;
use crate::supervisor::Run;
use crate::{Exit, console, entry, output, property};

/// The competition allows 900 seconds.
const DEFAULT_TIMEOUT: Duration = Duration::from_secs(880);

pub fn run(arguments: SvcompArguments, started: Instant) -> Result<Exit, String> {
    let (mut inputs, mut listed) = (Vec::new(), Vec::new());
    for path in &arguments.inputs {
        match has_extension(path, "yml") || has_extension(path, "yaml") {
            true => read_task(path, &mut inputs, &mut listed)?,
            false => inputs.push(path.clone()),
        }
    }
    let file = match (&arguments.propertyfile, &listed[..]) {
        (Some(file), _) | (None, [file]) => file.clone(),
        _ => {
            return Err(
                "there is not just one property; name its file with --propertyfile".to_owned()
            );
        }
    };
    let (property, checks) =
        property::read(&file).map_err(|cause| format!("{}: {cause}", file.display()))?;
    let start = checks.split_once("init(").and_then(|it| it.1.split_once('('));
    let start = start.map(|(name, _)| name.trim().to_owned());

    let (witness, run) =
        (arguments.graphml_witness.clone(), Run::new(arguments.limits, DEFAULT_TIMEOUT, started));
    let report = supervised(&run, property, move |run| {
        let options = arguments.engine.options(property, run.deadline)?;
        let options = Options { admits_vacuous_proof: true, ..options };
        let subject = Subject::load(&inputs, &arguments.java, run)?;
        let audience = Audience::neighbour(true);
        let plan = harness::plan(subject, entry::select(subject, start.as_deref())?, audience);
        Check { subject, plan: &plan, run }.verify(&options)
    })?;
    if let (Some(path), Some(violation)) = (witness, report.outcome.violations().next()) {
        let text = witness::graphml(violation, &checks, &report.sources);
        output::write(&path, &text)?;
    }
    console::print_plain(match report.deliver(&Format::Text.into(), started.elapsed())? {
        Exit::Safe => "TRUE\n",
        Exit::Violation => "FALSE\n",
        Exit::BadInput | Exit::Unknown => "UNKNOWN\n",
    })?;
    Ok(Exit::Safe)
}

/// Adds a task definition's input files and property files. Its expected verdicts are not read.
fn read_task(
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
