//! A region's blocks as each transformation of the static phase leaves them.

use std::collections::{BTreeMap, BTreeSet};

use jbraid_ir::{BlockId, Reg};
use jbraid_machine::code::Code;
use jbraid_machine::program::Program;
use jbraid_region::prepare::{TRANSFORMATIONS, recover};
use jbraid_region::{Position, Procedure};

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

    pub fn sections(&self, program: &Program, code: &Code) -> Vec<Section> {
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
}
