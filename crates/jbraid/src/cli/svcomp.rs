//! `jbraid svcomp`.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use clap::Args;

use super::flags::{EngineArguments, Format, JavaArguments, LimitArguments};
use super::{console, delivery, foreground};
use crate::commands::svcomp::Task;
use crate::exit::Exit;

/// The competition allows 900 seconds.
const DEFAULT_TIMEOUT: Duration = Duration::from_secs(880);

#[derive(Args)]
pub struct SvcompArguments {
    /// Folders of sources, or a task's .yml file
    #[arg(value_name = "DIR", required = true)]
    inputs: Vec<PathBuf>,

    /// The .prp file [default: the one property of the task]
    #[arg(long, value_name = "FILE")]
    propertyfile: Option<PathBuf>,

    /// Where to write the witness of a violation
    #[arg(long, value_name = "FILE")]
    graphml_witness: Option<PathBuf>,

    /// Java has one data model, so this changes nothing
    #[arg(long = "32", alias = "64", hide = true)]
    _data_model: bool,

    #[command(flatten)]
    java: JavaArguments,

    #[command(flatten)]
    limits: LimitArguments,

    #[command(flatten)]
    engine: EngineArguments,
}

pub fn run(arguments: SvcompArguments, started: Instant) -> Result<Exit, String> {
    let SvcompArguments { java, engine, .. } = arguments;
    let task = Arc::new(Task::read(&arguments.inputs, arguments.propertyfile.as_ref())?);
    let (shared, run) = (task.clone(), arguments.limits.start(DEFAULT_TIMEOUT, started));
    let report = foreground::report(&run, task.property, move |run| {
        let options = engine.options(shared.property, run.deadline)?;
        shared.verify(java.load(&shared.inputs, run)?, options, run)
    })?;
    if let Some(path) = &arguments.graphml_witness {
        task.write_witness(path, &report)?;
    }
    let exit = delivery::deliver(report, &Format::Text.into(), started.elapsed())?;
    console::print_plain(match exit {
        Exit::Safe => "TRUE\n",
        Exit::Violation => "FALSE\n",
        Exit::BadInput | Exit::Unknown => "UNKNOWN\n",
    })?;
    Ok(Exit::Safe)
}
