//! `jbraid verify` and `jbraid explain`.

use std::time::Instant;

use clap::Args;
use jbraid_engine::Property;

use super::flags::{
    CHECKS, EngineArguments, LimitArguments, OutputArguments, PROPERTIES, SubjectArguments,
};
use super::{delivery, foreground};
use crate::check::DEFAULT_TIMEOUT;
use crate::checks::Checks;
use crate::commands::verify::{Request, verify};
use crate::exit::Exit;
use crate::property;

#[derive(Args)]
pub struct VerifyArguments {
    /// The method to run on symbolic parameters: pkg.Class.method, or 'Class.method(int,long)' for
    /// one overload [default: the only main]
    #[arg(long, value_name = "METHOD")]
    entry: Option<String>,

    #[arg(long, default_value = "all", value_parser = property::parse, help = PROPERTIES)]
    property: Property,

    #[arg(long, value_name = "NAMES", help = CHECKS)]
    checks: Option<Checks>,

    /// Consider only lengths, sizes and numbers of calls up to N
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(..=1 << 30))]
    bound: Option<u32>,

    /// Pass no null, as an argument or inside one
    #[arg(long)]
    no_nulls: bool,

    /// Give main any arguments, instead of none
    #[arg(long)]
    any_args: bool,

    /// Take an exception that the code throws on purpose for no violation
    #[arg(long)]
    no_throws: bool,

    #[command(flatten)]
    subject: SubjectArguments,

    #[command(flatten)]
    output: OutputArguments,

    #[command(flatten)]
    limits: LimitArguments,

    #[command(flatten)]
    engine: EngineArguments,
}

pub fn run(
    mut arguments: VerifyArguments,
    explain: bool,
    started: Instant,
) -> Result<Exit, String> {
    let checks = Checks { bound: arguments.bound, ..arguments.checks.unwrap_or_default() };
    arguments.subject.java.checks = checks;
    let (output, run) =
        (arguments.output.clone(), arguments.limits.start(DEFAULT_TIMEOUT, started));
    let mut report = foreground::report(&run, arguments.property, move |run| {
        let mut options = arguments.engine.options(arguments.property, run.deadline)?;
        options.spares_rejections = arguments.no_throws;
        if explain {
            (options.explain, options.jobs) = (true, 1);
        }
        let subject = arguments.subject.java.load(&arguments.subject.inputs, run)?;
        let request = Request {
            entry: arguments.entry.as_deref(),
            passes_nulls: !arguments.no_nulls,
            passes_any_args: arguments.any_args,
            wants_lines: arguments.output.html.is_some(),
        };
        verify(subject, request, &options, run)
    })?;
    // A run that did not finish has no subject to tell them.
    report.checks = checks;
    report.explanation = explain.then(|| run.monitor().explanation());
    delivery::deliver(report, &output, started.elapsed())
}
