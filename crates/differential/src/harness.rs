//! Generated classes. Where `jbraid verify` calls a method safe, a JVM calls it on the objects that
//! the report claims to cover, and it must not fail. Where it prints calls, they must fail as it says.

use anyhow::Result;

pub use crate::commands::{Arguments, Tally};
use crate::commands::{Expansion, Report, Server, Trial};
use crate::grammar::Grammar;

/// How the names start of the classes that only the JVM gets.
const FOREIGN: &str = "Foreign";

/// Whether nothing disagreed.
pub fn run(arguments: &Arguments) -> Result<bool> {
    let tally = tally(arguments)?;
    print!("{tally}");
    Ok(tally.disagreements.is_empty())
}

pub fn tally(arguments: &Arguments) -> Result<Tally> {
    let grammars =
        [include_str!("../harness.txt"), include_str!("../histories.txt")].map(Grammar::of);
    let (batches, mut server, mut tally) =
        (arguments.batches()?, Server::start()?, Tally::default());
    for seeds in batches {
        let source =
            |seed: u64| (seed, source(&grammars[usize::from(!seed.is_multiple_of(5))], seed));
        let sources: Vec<_> = seeds.map(source).collect();
        let folders = server.compile(sources.iter().map(|(seed, source)| (*seed, &**source)))?;
        for &(seed, ref source) in &sources {
            if arguments.show {
                println!("// {seed}\n{source}");
            }
            let (root, number) = (folders.root(seed).display().to_string(), seed.to_string());
            let entry = format!("p{seed}.Subject.check");
            let mut words = vec!["verify", &root, "--entry", &entry];
            words.extend((seed % 2 == 0).then_some("--no-nulls"));
            words.extend(["--bound", "4"].into_iter().filter(|_| seed % 13 == 0));
            let report = folders.without(seed, FOREIGN, || arguments.ask(&words))??;
            let assumptions = report.assumptions();
            let mut request = vec!["Calls", &number, &assumptions, &root];
            request.extend(report.covers.iter().map(String::as_str));
            let trial = if report.is_safe() { server.try_out(&request)? } else { Trial::default() };
            tally.add(seed, &report, trial);
            run_printed_calls(&mut server, seed, &root, &report, &mut tally)?;
        }
        eprintln!("{}", tally.headline());
    }
    Ok(tally)
}

fn run_printed_calls(
    server: &mut Server,
    seed: u64,
    root: &str,
    report: &Report,
    tally: &mut Tally,
) -> Result<()> {
    for violation in report.violations.iter().filter(|it| !it.calls.is_empty()) {
        let (number, calls) = (seed.to_string(), violation.calls.join("\n").replace('\n', "\t"));
        let exception = violation.exception.as_deref().unwrap_or_default();
        tally.printed += 1;
        if let Some(failure) =
            server.try_out(&["Printed", &number, root, exception, &calls])?.failure
        {
            tally.disagree(seed, &failure);
        }
    }
    Ok(())
}

fn source(grammar: &Grammar, seed: u64) -> String {
    let mut expansion = Expansion::new(grammar, seed);
    let (body, host) = (expansion.expand("body"), expansion.expand("host"));
    let references = expansion.parameters.iter().filter_map(|it| it.rsplit_once(' '));
    let references = references.filter(|(ty, _)| !ty.ends_with("int"));
    let guards: Vec<_> =
        references.map(|(_, name)| format!("if ({name} == null) return;")).collect();
    let parameters = expansion.parameters.join(", ");
    let head = format!("public void check({parameters})");
    let check = format!("{head} {{\n  {}\n  {body}\n}}", guards.join(" "));
    let delegate = format!("{head} {{ super.check({}); }}", names(&parameters));

    // Each odd piece is a part of the constructor, as `parameters¦statements`.
    let members = expansion.members.join("\n  ");
    let pieces = || members.split(['«', '»']);
    let parts = pieces().skip(1).step_by(2).filter_map(|it| it.split_once('¦'));
    let (mut given, statements): (Vec<_>, Vec<_>) = parts.unzip();
    given.retain(|it| !it.is_empty());
    let given = given.join(", ");

    let places = [
        ("MEMBERS", format!("\n  {}\n ", pieces().step_by(2).collect::<String>())),
        ("STATEMENTS", statements.join(" ")),
        ("ARGUMENTS", names(&given)),
        ("PARAMETERS", given),
        ("CHECK", check),
        ("OVERRIDE", format!("{head} {{}}")),
        ("DELEGATE", delegate),
        ("§", "@".to_owned()),
    ];
    let text = format!("{}\n{host}\n", expansion.classes.join("\n"));
    places.iter().fold(text, |text, (place, filling)| text.replace(place, filling))
}

/// Those that a list of parameters declares. A comma inside a type has no space after it.
fn names(parameters: &str) -> String {
    parameters.split(", ").filter_map(|it| it.rsplit(' ').next()).collect::<Vec<_>>().join(", ")
}
