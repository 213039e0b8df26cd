//! Generated classes. Where `jbraid verify` calls a method safe, a JVM calls it on the arguments that
//! the report claims to cover, and it must not fail.

use anyhow::Result;

pub use crate::commands::{Arguments, Tally};
use crate::commands::{Expansion, Server, Trial};
use crate::grammar::Grammar;

/// Whether nothing disagreed.
pub fn run(arguments: &Arguments) -> Result<bool> {
    let tally = tally(arguments)?;
    print!("{tally}");
    Ok(tally.disagreements.is_empty())
}

pub fn tally(arguments: &Arguments) -> Result<Tally> {
    let grammar = Grammar::of(include_str!("../harness.txt"));
    let (batches, mut server, mut tally) =
        (arguments.batches()?, Server::start()?, Tally::default());
    for seeds in batches {
        let sources: Vec<_> = seeds.map(|seed| (seed, source(&grammar, seed))).collect();
        let folders = server.compile(sources.iter().map(|(seed, source)| (*seed, &**source)))?;
        for &(seed, ref source) in &sources {
            if arguments.show {
                println!("// {seed}\n{source}");
            }
            let (root, number) = (folders.root(seed).display().to_string(), seed.to_string());
            let entry = format!("p{seed}.Subject.check");
            let nulls = if seed % 3 == 0 { &["--no-nulls"][..] } else { &[] };
            let report = arguments.ask(&[&["verify", &root, "--entry", &entry], nulls].concat())?;
            let mut request = vec!["Calls", &number, report.lifetime(), &root];
            request.extend(report.covers.iter().map(String::as_str));
            let trial = if report.is_safe() { server.try_out(&request)? } else { Trial::default() };
            tally.add(seed, &report, trial);
        }
        eprintln!("{}", tally.headline());
    }
    Ok(tally)
}

fn source(grammar: &Grammar, seed: u64) -> String {
    let mut expansion = Expansion::new(grammar, seed);
    let (body, host) = (expansion.expand("body"), expansion.expand("host"));
    let references = expansion.parameters.iter().filter_map(|it| it.split_once(' '));
    let references = references.filter(|(ty, _)| *ty != "int");
    let guards: Vec<_> =
        references.map(|(_, name)| format!("if ({name} == null) return;")).collect();
    let head = format!("public void check({})", expansion.parameters.join(", "));
    let check = format!("{head} {{\n  {}\n  {body}\n}}", guards.join(" "));
    let names: Vec<_> =
        expansion.parameters.iter().filter_map(|it| it.rsplit(' ').next()).collect();
    let delegate = format!("{head} {{ super.check({}); }}", names.join(", "));
    let host = host.replace("CHECK", &check).replace("OVERRIDE", &format!("{head} {{}}"));
    let host = host.replace("DELEGATE", &delegate);
    format!("{}\n{host}\n", expansion.classes.join("\n"))
}
