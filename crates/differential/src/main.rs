//! Long differential runs, and the study of one seed. See docs/internals/differential.md.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use clap::{Parser, Subcommand};
use jbraid_differential::{
    Finding, Generator, MODES, Oracle, Proofs, Settings, Summary, harness, judge, library, pairs,
    reduce,
};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const BATCH: u64 = 200;

/// Compares jbraid with a JVM on generated programs. Exits with 1 on a disagreement.
#[derive(Parser)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Seconds for one program in one merge mode.
    #[arg(long, global = true, default_value_t = 10)]
    timeout: u32,
    /// Also prove each summary equal to the unmerged execution.
    #[arg(long, global = true)]
    check_merges: bool,
}

#[derive(Subcommand)]
enum Command {
    /// Tests a range of seeds.
    Run {
        /// The first seed.
        #[arg(long, default_value_t = 0)]
        from: u64,
        /// The seed after the last.
        #[arg(long)]
        to: u64,
        /// A JSON file that is updated after each batch. If it exists, the run resumes from it.
        #[arg(long)]
        summary: Option<PathBuf>,
    },
    /// Checks that induction proves no loop or recursion that fails late.
    Prove {
        /// The first seed.
        #[arg(long, default_value_t = 0)]
        from: u64,
        /// The seed after the last.
        #[arg(long)]
        to: u64,
    },
    /// Generated sequences of library calls.
    Library(library::Arguments),
    /// Generated classes, whose safe methods a JVM calls.
    Harness(harness::Arguments),
    /// Generated pairs of versions.
    Pairs(pairs::Arguments),
    /// Tests one seed, shrinks its program if it disagrees, and prints it.
    Show {
        seed: u64,
        /// A folder that receives the sources, for `jbraid verify`.
        #[arg(long)]
        export: Option<PathBuf>,
    },
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let timeout = Duration::from_secs(arguments.timeout.into());
    let settings = Settings { timeout, check_merges: arguments.check_merges };
    let is_clean = match arguments.command {
        Command::Run { from, to, summary } => run(from, to, summary.as_deref(), settings),
        Command::Prove { from, to } => prove(from, to, settings),
        Command::Library(arguments) => library::run(&arguments),
        Command::Harness(arguments) => harness::run(&arguments),
        Command::Pairs(arguments) => pairs::run(&arguments),
        Command::Show { seed, export } => show(seed, export.as_deref(), settings),
    };
    match is_clean {
        Ok(is_clean) => ExitCode::from(u8::from(!is_clean)),
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::from(2)
        }
    }
}

fn run(from: u64, to: u64, file: Option<&Path>, settings: Settings) -> Result<bool> {
    ensure!(from < to, "there are no seeds from {from} to {to}; raise --to");
    let mut summary = match file.filter(|file| file.exists()) {
        Some(file) => serde_json::from_slice(&fs::read(file)?)
            .with_context(|| format!("{} is not a summary; name another file", file.display()))?,
        None => Summary::starting_at(from),
    };
    let start = summary.seeds.start;
    ensure!(start == from, "the summary starts at seed {start}; pass --from {start} to resume it");
    let mut oracle = Oracle::start()?;
    while summary.seeds.end < to {
        summary.extend_to(
            to.min(summary.seeds.end.saturating_add(BATCH)),
            &mut oracle,
            settings,
        )?;
        eprintln!("{}", summary.headline());
        if let Some(file) = file {
            save(&summary, file).with_context(|| format!("cannot write {}", file.display()))?;
        }
    }
    println!("{summary}");
    Ok(summary.disagreements.is_empty())
}

fn prove(from: u64, to: u64, settings: Settings) -> Result<bool> {
    let (mut oracle, mut proofs) = (Oracle::start()?, Proofs::default());
    for start in (from..to).step_by(BATCH as usize) {
        proofs.try_seeds(start..to.min(start.saturating_add(BATCH)), &mut oracle, settings)?;
    }
    println!("{proofs}");
    Ok(proofs.unsound.is_empty())
}

/// Renames, so that an interrupted run leaves a whole file.
fn save(summary: &Summary, file: &Path) -> Result<()> {
    let draft = file.with_added_extension("part");
    fs::write(&draft, serde_json::to_string_pretty(summary)?)?;
    Ok(fs::rename(draft, file)?)
}

fn show(seed: u64, export: Option<&Path>, settings: Settings) -> Result<bool> {
    let mut program = Generator::default().program(seed);
    let mut oracle = Oracle::start()?;
    let batch = oracle.run(std::slice::from_ref(&program))?;
    let mut faulty_mode = None;
    for (name, mode) in MODES {
        let run = judge(&batch, &program, mode, settings)?;
        eprintln!("{name}: {:?} in {:.1?}, {:?}", run.finding, run.time, run.statistics);
        if matches!(run.finding, Finding::Disagreement(_)) {
            faulty_mode = Some(mode);
        }
    }
    if let Some(mode) = faulty_mode {
        program = reduce(&mut oracle, program, |batch, variant| {
            Ok(matches!(judge(batch, variant, mode, settings)?.finding, Finding::Disagreement(_)))
        })?;
    }
    print!("{}", program.source());
    if let Some(folder) = export {
        oracle.export(&program, folder)?;
    }
    Ok(faulty_mode.is_none())
}
