//! `jbraid equiv`.

use std::path::PathBuf;
use std::time::Instant;

use clap::Args;
use jbraid_engine::Property;

use super::flags::{EngineArguments, Format, JavaArguments, LimitArguments};
use super::{delivery, foreground};
use crate::check::DEFAULT_TIMEOUT;
use crate::commands::equiv::{Version, compare};
use crate::exit::Exit;
use crate::report::Report;

#[derive(Args)]
pub struct EquivArguments {
    /// The old version: a .java file, a .class file, a jar or a folder. Repeatable
    #[arg(long, value_name = "INPUT", required = true)]
    old: Vec<PathBuf>,

    /// The new version. Repeatable
    #[arg(long, value_name = "INPUT", required = true)]
    new: Vec<PathBuf>,

    /// The method: pkg.Class.method, or 'Class.method(int,long)' for one overload
    #[arg(long, value_name = "METHOD")]
    entry: String,

    /// The method in the old version, if it has another name there
    #[arg(long, value_name = "METHOD")]
    old_entry: Option<String>,

    /// Pass no null, as an argument or inside one
    #[arg(long)]
    no_nulls: bool,

    /// The form of the report on standard output
    #[arg(long, default_value = "text")]
    format: Format,

    #[command(flatten)]
    java: JavaArguments,

    #[command(flatten)]
    limits: LimitArguments,

    #[command(flatten)]
    engine: EngineArguments,
}

pub fn run(arguments: EquivArguments, started: Instant) -> Result<Exit, String> {
    let (format, run) = (arguments.format, arguments.limits.start(DEFAULT_TIMEOUT, started));
    let report = foreground::report(&run, Property::ValidAssert, move |run| {
        let EquivArguments { java, entry, old_entry, .. } = &arguments;
        let options = arguments.engine.options(Property::All, run.deadline)?;
        let old_entry = old_entry.as_ref().unwrap_or(entry);
        let old = Version { subject: java.load(&arguments.old, run)?, entry: old_entry };
        let new = Version { subject: java.load(&arguments.new, run)?, entry };
        compare(old, new, !arguments.no_nulls, options, run)
    })?;
    delivery::deliver(Report { is_comparison: true, ..report }, &format.into(), started.elapsed())
}
