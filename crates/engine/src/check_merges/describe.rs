//! A mismatch in words: what differs, on which input, and in which region.

use std::collections::BTreeSet;

use jbraid_machine::fault::GapKind;
use jbraid_machine::inputs::Source;
use jbraid_machine::program::Program;
use jbraid_region::{Site, Witness};
use jbraid_term::Value;

use super::{Mismatch, Region};
use crate::gap::Gap;

const MOST_ITEMS: usize = 40;

pub(super) fn gap(program: &Program, region: &Region, mismatch: &Mismatch) -> Gap {
    let start = place(program, region.entry.state.thread.frame.site());
    let mut lines = vec![
        format!(
            "the merged region at {start} differs from its unmerged execution: {}; \
             please report this, and use --merge off meanwhile",
            mismatch.what
        ),
        format!("input: {}", listed(inputs(program, region, mismatch))),
    ];
    let mut seen = BTreeSet::new();
    let blocks = region.trace.sites().filter(|it| seen.insert((it.method.0, it.position.block)));
    lines.push(format!("region: {}", listed(blocks.map(|it| place(program, it)).collect())));
    for (index, exit) in region.exits.iter().enumerate().take(MOST_ITEMS) {
        lines.push(format!(
            "exit {}{}: {:?} at {} if {}",
            index + 1,
            if mismatch.exit == Some(index) { " (taken)" } else { "" },
            exit.kind,
            place(program, exit.state.thread.frame.site()),
            program.terms.display(exit.condition)
        ));
    }
    Gap {
        kind: GapKind::Internal,
        message: lines.join("\n"),
        location: region.entry.location(program),
    }
}

/// `Main.main:12 (b3.0)`
pub(super) fn place(program: &Program, site: Site) -> String {
    let line = program.location(site).line.map_or(String::new(), |line| format!(":{line}"));
    let (method, position) = (program.method_name(site.method), site.position);
    format!("{method}{line} ({}.{})", position.block, position.index)
}

/// The inputs in the order of their drawing, under the names that they have in conditions.
fn inputs(program: &Program, region: &Region, mismatch: &Mismatch) -> Vec<String> {
    let (terms, witness) = (&program.terms, Witness::new(mismatch.model.clone()));
    let context = &region.exits.first().map_or(&region.entry.state, |exit| &exit.state).context;
    let drawn = context.inputs.drawn.iter().filter(|drawn| witness.satisfies(terms, drawn.guard));
    let show = |value| terms.display(witness.evaluate(terms, value)).to_string();
    let mut inputs: Vec<String> = drawn
        .map(|drawn| match drawn.source {
            Source::Primitive(variable) => {
                let value = terms.variable(variable);
                format!("{} {} = {}", variable.kind.name(), terms.display(value), show(value))
            }
            Source::String { length, units } | Source::Array { length, elements: units } => {
                let count = witness.evaluate(terms, length).as_int().unwrap_or(0);
                let unit = |index| show(terms.apply(units, Value::Int(index), Value::Int(0)));
                let shown = (0..count.min(MOST_ITEMS as i32)).map(unit).collect();
                format!("char[{count}] f{} = {{{}}}", units.index, listed(shown))
            }
        })
        .collect();
    inputs.reverse();
    inputs
}

fn listed(items: Vec<String>) -> String {
    match items.len().saturating_sub(MOST_ITEMS) {
        0 => items.join(", "),
        more => format!("{} and {more} more", items[..MOST_ITEMS].join(", ")),
    }
}
