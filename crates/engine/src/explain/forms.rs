//! A region's blocks as each transformation before the fixpoint leaves them.

use std::collections::{BTreeMap, BTreeSet};

use jbraid_ir::{BlockId, Reg};
use jbraid_machine::code::Code;
use jbraid_machine::program::Program;
use jbraid_region::prepare::{TRANSFORMATIONS, recover};
use jbraid_region::{Join, Names, Position, Procedure};

use super::names::Registers;
use crate::explanation::Section;

/// The part of the entry's method that a region covers.
#[derive(Default)]
pub(super) struct Extent(BTreeMap<BlockId, Part>);

#[derive(Default)]
struct Part {
    /// Whether a flow came in at the top, through the joins.
    is_entered: bool,
    /// The first statement that was reached.
    first: Option<u32>,
}

/// The value of a register at the entry.
pub(super) struct Input {
    /// The text, or a name for it.
    pub short: String,
    pub text: String,
}

impl Extent {
    pub fn enter(&mut self, block: BlockId) {
        self.0.entry(block).or_default().is_entered = true;
    }

    pub fn reach(&mut self, position: Position) {
        let first = &mut self.0.entry(position.block).or_default().first;
        *first = Some(first.map_or(position.index, |first| first.min(position.index)));
    }

    pub fn source_lines(&self, code: &Code) -> BTreeSet<u32> {
        let positions = self.0.iter().filter_map(|(&block, part)| {
            let end = code.body.blocks.get(block.index())?.instructions.len() as u32;
            Some((part.first?..=end).map(move |index| Position { block, index }))
        });
        positions.flatten().filter_map(|position| code.line_at(position)).collect()
    }

    /// `inputs` are the registers that are live at the entry.
    pub fn sections(
        &self,
        program: &Program,
        code: &Code,
        index: u32,
        inputs: &BTreeMap<Reg, Input>,
    ) -> Vec<Section> {
        let body = &code.body;
        let Some(mut procedure) = recover(body) else { return Vec::new() };
        let plain = Registers { program, body, rename: |_, name| name };
        let mut form = self.lines(&procedure, &plain);
        let mut sections = vec![Section::new("recovered", form.clone())];
        for (title, transform) in TRANSFORMATIONS {
            procedure = transform(procedure);
            let before = std::mem::replace(&mut form, self.lines(&procedure, &plain));
            sections
                .push(Section::new(title, if form == before { Vec::new() } else { form.clone() }));
        }
        let renamed = Registers { program, body, rename: |_, name| format!("{name}#{index}") };
        sections.push(Section::new("TR4, renaming", self.lines(&procedure, &renamed)));

        // A later iteration of a loop defines a register anew, so it stands for its input only at
        // first.
        let defined = self.defined(&procedure);
        let rename = |register, name| match inputs.get(&register) {
            Some(input) if !defined.contains(&register) => input.short.clone(),
            _ => format!("{name}#{index}"),
        };
        let mut form = self.lines(&procedure, &Registers { program, body, rename });
        for (register, Input { short, text }) in inputs {
            if defined.contains(register) {
                form.push(format!("in the first round, {} = {text}", renamed.register(*register)));
            } else if short != text {
                form.push(format!("with {short} = {text}"));
            }
        }
        sections.push(Section::new("TR5, input substitution", form));
        sections
    }

    fn lines(
        &self,
        procedure: &Procedure,
        names: &Registers<impl Fn(Reg, String) -> String>,
    ) -> Vec<String> {
        let (mut procedure, mut lines) = (procedure.clone(), Vec::new());
        for (&id, part) in &self.0 {
            let Some(block) = procedure.blocks.get_mut(id.index()) else { continue };
            // The block that TR2 adds has no statement to reach.
            let is_run = part.first.is_some() || id.index() >= names.body.blocks.len();
            if !part.is_entered {
                (block.caught, block.joins, block.entries) = Default::default();
            }
            block.statements.drain(..part.first.map_or(block.statements.len(), |it| it as usize));
            lines.extend(procedure.block_text(id, names).lines().map(str::to_owned));
            if let Some(end) = lines.last_mut().filter(|_| !is_run) {
                *end = "      (the region ends here)".to_owned();
            }
        }
        lines
    }

    fn defined(&self, procedure: &Procedure) -> BTreeSet<Reg> {
        let mut defined = BTreeSet::new();
        for (&id, part) in &self.0 {
            let block = procedure.block(id);
            if part.is_entered {
                defined.extend(block.joins.iter().map(Join::target).chain(block.caught));
            }
            let run =
                &block.statements[part.first.map_or(block.statements.len(), |it| it as usize)..];
            defined.extend(run.iter().filter_map(|it| it.op.target()));
        }
        defined
    }
}
