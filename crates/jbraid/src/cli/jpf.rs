//! `jbraid jpf`.

use std::time::Instant;

use clap::Args;
use jbraid_engine::Property;

use super::flags::{EngineArguments, Format, JavaArguments, LimitArguments, PROPERTIES};
use super::{console, delivery, foreground};
use crate::commands::jpf::Application;
use crate::exit::Exit;
use crate::property;
use crate::supervisor::FOREVER;

#[derive(Args)]
pub struct JpfArguments {
    /// The .jpf file, and any +key=value that overrides it
    #[arg(value_name = "FILE.jpf|+KEY=VALUE", required = true)]
    words: Vec<String>,

    /// Print the condition of each path, with inputs that take it
    #[arg(long)]
    print_paths: bool,

    #[arg(long, default_value = "all", value_parser = property::parse, help = PROPERTIES)]
    property: Property,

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

pub fn run(arguments: JpfArguments, started: Instant) -> Result<Exit, String> {
    let JpfArguments { property, java, engine, .. } = arguments;
    let mut application = Application::read(&arguments.words, console::print_note)?;
    application.settings.lists_paths |= arguments.print_paths;
    // The flag overrules the files, so they must leave the choice to it.
    if engine.merge.is_some() {
        application.settings.merges = Some(true);
    }
    let run = arguments.limits.start(FOREVER, started);
    let report = foreground::report(&run, property, move |run| {
        application.verify(java.options(), || engine.options(property, run.deadline), run)
    })?;
    delivery::deliver(report, &arguments.format.into(), started.elapsed())
}
