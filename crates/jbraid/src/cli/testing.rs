//! `jbraid tests`.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use clap::Args;

use super::flags::{BatchArguments, Format, LimitArguments, SubjectArguments, parse_seconds};
use super::{delivery, foreground};
use crate::batch::{Job, Task};
use crate::commands::testing::Suite;
use crate::exit::Exit;
use crate::supervisor::FOREVER;

#[derive(Args)]
pub struct TestsArguments {
    /// The folder in which the tests' packages start, such as src/test/java
    #[arg(long, value_name = "DIR")]
    out: PathBuf,

    /// Pass no null, as an argument or inside one
    #[arg(long)]
    no_nulls: bool,

    /// The time for each method
    #[arg(long, value_name = "SECONDS", default_value = "5", value_parser = parse_seconds)]
    method_timeout: Duration,

    /// The form of the report on standard output
    #[arg(long, default_value = "text")]
    format: Format,

    /// Also write a page that shows which lines the tests cover
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,

    #[command(flatten)]
    subject: SubjectArguments,

    #[command(flatten)]
    batch: BatchArguments,

    #[command(flatten)]
    limits: LimitArguments,
}

pub fn run(arguments: TestsArguments, started: Instant) -> Result<Exit, String> {
    let TestsArguments { subject, batch, format, .. } = arguments;
    if format == Format::Sarif {
        return Err("tests have no findings to put in SARIF; use --format text or json".to_owned());
    }
    let job = Job {
        task: Task::Tests { wants_merges: arguments.html.is_some() },
        passes_nulls: !arguments.no_nulls,
        keeps_to_public_api: false,
        method_timeout: arguments.method_timeout,
    };
    let suite = Arc::new(Suite::default());
    let (shared, run) = (suite.clone(), arguments.limits.start(FOREVER, started));
    let stop = foreground::batch(&run, move |run| shared.gather(&batch.load(&subject, run)?, job))?;
    let summary = suite.write(&arguments.out, stop, &run)?;
    let rendered = if format == Format::Json { summary.json() } else { summary.to_string() };
    delivery::print(format, &rendered)?;
    if let Some(path) = &arguments.html {
        summary.page().write(path)?;
    }
    Ok(summary.exit)
}
