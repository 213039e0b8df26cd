//! What a scan's proofs are about and lean on, each thing once, with the count of its methods.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use jbraid_engine::Assumption;

use crate::batch::MethodResult;
use crate::exit::Exit;
use crate::wording::counted;

pub const COVERS: &str = "covers";
pub const INVARIANT: &str = "invariant";
pub const STUBBED: &str = "stubbed";

/// Headings and sentences, the commonest first under each heading.
pub fn lines(results: &[MethodResult]) -> Vec<(&'static str, String)> {
    let safe: Vec<_> = results.iter().filter(|it| it.verdict == Exit::Safe.verdict()).collect();
    let in_words =
        |name: &String| Assumption::named(name).map_or(name.clone(), |it| it.message().into());
    let mut lines = grouped(COVERS, &safe, |it| it.covers.iter().map(|it| unnamed(it)).collect());
    lines.extend(grouped(INVARIANT, &safe, |it| it.invariants.iter().cloned().collect()));
    lines.extend(grouped("assumed", &safe, |it| it.assumptions.iter().map(in_words).collect()));
    lines.extend(grouped(STUBBED, &safe, |it| it.stubbed.iter().cloned().collect()));
    lines.extend(grouped("note", &safe, |it| it.notes.iter().cloned().collect()));
    lines
}

fn grouped(
    heading: &'static str,
    results: &[&MethodResult],
    sentences: impl Fn(&MethodResult) -> BTreeSet<String>,
) -> Vec<(&'static str, String)> {
    let mut groups = BTreeMap::<String, Vec<&str>>::new();
    for result in results {
        for sentence in sentences(result) {
            groups.entry(sentence).or_default().push(&result.entry);
        }
    }
    let mut groups = Vec::from_iter(groups);
    groups.sort_by_key(|(_, entries)| Reverse(entries.len()));
    let line = |(sentence, entries): (String, Vec<&str>)| {
        let count = counted(entries.len() as u64, "safe method:", "safe methods, such as");
        (heading, format!("{sentence} ({count} {})", entries[0]))
    };
    groups.into_iter().map(line).collect()
}

/// Without the parameter's name, so that methods which take the same share a line.
fn unnamed(covered: &str) -> String {
    match covered.split_once(": ") {
        Some(("this", values)) => format!("as receiver, {values}"),
        Some((name, values)) if !name.contains(' ') => format!("as argument, {values}"),
        _ => covered.to_owned(),
    }
}
