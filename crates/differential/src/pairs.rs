//! Generated pairs of versions. A `safe` of `jbraid equiv` must hold on a JVM, and a pair that was
//! only refactored must be no violation.

use std::collections::BTreeSet;
use std::fs;

use anyhow::Result;

pub use crate::commands::{Arguments, Tally};
use crate::commands::{Expansion, Server, Trial};
use crate::grammar::Grammar;

/// The kind of change that keeps the behaviour.
const REFACTORING: &str = "same";

/// The kind of change that takes the file of the class `Helper` from one version.
const LOSS: &str = "missing";

struct Pair {
    /// The old one first.
    sources: [String; 2],
    mutation: Option<String>,
    /// The index of the version that lacks a class.
    incomplete: Option<usize>,
}

/// Whether nothing disagreed.
pub fn run(arguments: &Arguments) -> Result<bool> {
    let tally = tally(arguments)?;
    print!("{tally}");
    Ok(tally.disagreements.is_empty())
}

pub fn tally(arguments: &Arguments) -> Result<Tally> {
    let grammar = Grammar::of(include_str!("../pairs.txt"));
    let (batches, mut server, mut tally) =
        (arguments.batches()?, Server::start()?, Tally::default());
    for seeds in batches {
        let pairs: Vec<_> = seeds.map(|seed| (seed, Pair::generate(&grammar, seed))).collect();
        let sources = |side: usize| pairs.iter().map(move |(seed, it)| (*seed, &*it.sources[side]));
        let folders = [server.compile(sources(0))?, server.compile(sources(1))?];
        for &(seed, ref pair) in &pairs {
            if arguments.show {
                let [old, new] = &pair.sources;
                println!("// {seed}, old\n{old}// {seed}, new: {:?}\n{new}", pair.mutation);
            }
            if let Some(side) = pair.incomplete {
                fs::remove_file(folders[side].package(seed).join("Helper.class"))?;
            }
            let [old, new] = folders.each_ref().map(|it| it.root(seed).display().to_string());
            let entry = format!("p{seed}.Subject.run");
            let report =
                arguments.ask(&["equiv", "--old", &old, "--new", &new, "--entry", &entry])?;
            let trial = match report.is_safe() {
                true => {
                    server.try_out(&["Pair", &seed.to_string(), report.lifetime(), &old, &new])?
                }
                false => Trial::default(),
            };
            if report.verdict == "violation" && pair.mutation.is_none() {
                tally.disagree(seed, "a violation, though the versions behave alike");
            }
            tally.add(seed, &report, trial);
        }
        eprintln!("{}", tally.headline());
    }
    Ok(tally)
}

impl Pair {
    fn generate(grammar: &Grammar, seed: u64) -> Pair {
        let mut expansion = Expansion::new(grammar, seed);
        let body = expansion.expand("body");
        let Expansion { mut random, classes, parameters, .. } = expansion;
        let parameters = [&["int i".to_owned(), "int j".to_owned()], &parameters[..]].concat();
        let text = format!(
            "{}\nclass Subject {{ static Object run({}) {{\n  {body}\n}} }}\n",
            classes.join("\n"),
            parameters.join(", ")
        );
        // Each odd piece is a place that may change, as `kind¦old¦new`.
        let pieces: Vec<Vec<&str>> =
            text.split(['«', '»']).map(|it| it.split('¦').collect()).collect();
        let places = || (1..pieces.len()).step_by(2);

        // The kind is drawn first, so that kinds with few places get their turn.
        let kinds: BTreeSet<_> =
            places().map(|it| pieces[it][0]).filter(|it| *it != REFACTORING).collect();
        let mutation = random.choice(kinds).filter(|_| random.bool());
        let of_kind: Vec<_> = places().filter(|it| Some(pieces[*it][0]) == mutation).collect();
        let (mutated, is_refactored) = (random.choice(of_kind), random.bool());
        let mut sources = [String::new(), String::new()];
        for (index, piece) in pieces.iter().enumerate() {
            let changes = Some(index) == mutated || is_refactored && piece[0] == REFACTORING;
            let mut texts = match piece[..] {
                [_, old, new] if changes => [old, new],
                [_, old, _] | [old] => [old, old],
                _ => panic!("a change needs a kind and two texts: {piece:?}"),
            };
            random.shuffle(&mut texts);
            sources.iter_mut().zip(texts).for_each(|(source, text)| *source += text);
        }
        let incomplete = (mutation == Some(LOSS)).then(|| random.usize(..2));
        Pair { sources, mutation: mutation.map(str::to_owned), incomplete }
    }
}
