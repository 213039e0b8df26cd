//! Writes down the dynamic phase as it runs: each statement, and what its rule made of it.
//!
//! The steps inside library methods are left out: they would bury those of the user's own code.

use std::collections::BTreeSet;

use jbraid_ir::{Op, Reg};
use jbraid_machine::inputs::Source;
use jbraid_machine::program::Program;
use jbraid_machine::state::State;
use jbraid_region::{End, Event, Frontier, Join, Names, Summary, Text};
use jbraid_term::Value;
use rustc_hash::FxHashMap;

use super::forms::Extent;
use super::names::{Registers, Values};
use super::{qualified, result};
use crate::counterexample::input_name;
use crate::explanation::{MOST_LINES, Section};

/// A longer statement does not push the others' effects to the right.
const WIDEST_ALIGNED: usize = 56;

pub(super) struct Narrator<'p> {
    program: &'p Program<'p>,
    values: Values<'p>,
    extent: Extent,
    /// By depth.
    scopes: FxHashMap<isize, Scope>,
    /// A statement with its effect, or a comment alone.
    rows: Vec<(String, String)>,
    rows_left_out: usize,
    exits: usize,
}

/// What is known of an activation.
#[derive(Default)]
struct Scope {
    /// The index under which each register got its value, if that is not the latest.
    indices: FxHashMap<Reg, u32>,
    /// The row of the statement at the frontier, and the guard with which it was reached.
    reached: Option<(usize, Value)>,
    /// Whether the call at the frontier has inlined code of the user, and of a library.
    has_inlined: (bool, bool),
    /// Whether a statement of the current block has been reached.
    is_in_block: bool,
}

impl<'p> Narrator<'p> {
    pub fn new(program: &'p Program<'p>, entry: &State<'p>) -> Self {
        let mut values = Values::new(program);
        for drawn in entry.context.inputs.in_order() {
            if let (Source::Primitive(input), Some(name)) =
                (drawn.source, input_name(program, drawn.origin))
            {
                values.name_input(program.terms.variable(input), name);
            }
        }
        let (extent, scopes, rows) = Default::default();
        Self { program, values, extent, scopes, rows, rows_left_out: 0, exits: 0 }
    }

    pub fn observe(&mut self, event: Event, at: &Frontier<'_, 'p>) {
        self.values.is_in_library = !self.program.is_in_application(at.site());
        match event {
            Event::Started => self.start(at),
            Event::Inlined => self.inline(at),
            Event::Entered { flows, is_next_iteration } => self.enter(at, flows, is_next_iteration),
            Event::Reached => self.reach(at),
            Event::Rewritten => self.rewrite(at),
            Event::Jumped(edge) => {
                let is_all = self.scope(at).reached.is_some_and(|(_, guard)| guard == at.guard);
                let end = &at.procedure.block(at.position.block).end;
                match (is_all, at.procedure.statement(at.position), end) {
                    (true, None, End::Jump(_)) => {}
                    (true, None, End::Branch { .. } | End::Switch { .. }) => {
                        self.append(at.depth, format!("only {} is feasible", edge.target));
                    }
                    _ => self.append(at.depth, format!("a flow waits at {}", edge.target)),
                }
            }
            Event::Calling(method) => {
                self.append(
                    at.depth,
                    format!("TR6 runs native {}", self.program.method_name(method)),
                );
            }
            Event::Refuted => self.comment(at, "  no input takes this flow".into()),
            Event::Left(_) => {
                self.exits += 1;
                self.values.is_in_library = false;
                let guard = self.guard(at);
                self.comment(at, format!("  exit {}{guard}", self.exits));
            }
        }
    }

    /// The region's source lines, and its account. `exits` are the states of the summary's exits.
    pub fn finish(
        self,
        entry: &State<'p>,
        summary: &Summary<'p>,
        exits: &[State<'p>],
    ) -> (BTreeSet<u32>, Vec<Section>) {
        let code = entry.thread.frame.code;
        let mut sections = self.extent.sections(self.program, code);
        let widths = self.rows.iter().filter(|it| !it.1.is_empty()).map(|it| it.0.chars().count());
        let width = widths.filter(|width| *width <= WIDEST_ALIGNED).max().unwrap_or(0);
        let mut lines: Vec<String> = (self.rows.iter())
            .map(|(text, effect)| match effect.is_empty() {
                true => text.clone(),
                false => format!("{text:width$}  ⇒ {effect}"),
            })
            .collect();
        if self.rows_left_out > 0 {
            lines.push(format!("… {} more lines", self.rows_left_out));
        }
        sections.push(Section::new("TR4 to TR8, in one pass", lines));
        sections.extend(result::sections(self.program, &self.values, entry, summary, exits));
        (self.extent.source_lines(code), sections)
    }

    fn start(&mut self, at: &Frontier<'_, 'p>) {
        self.comment(at, at.position.block.to_string());
        let body = &self.program.code_at(at.site()).body;
        for live in body.live_at(at.position.block, at.position.index as usize) {
            self.substitute(at, live);
        }
    }

    fn inline(&mut self, at: &Frontier<'_, 'p>) {
        let name = self.program.method_name(at.procedure.method);
        let (own, library) = &mut self.scopes.entry(at.depth - 1).or_default().has_inlined;
        *if self.values.is_in_library { library } else { own } = true;
        let index =
            if self.values.is_in_library { "".into() } else { format!(" as #{}", at.index) };
        self.append(at.depth - 1, format!("TR6 inlines {name}{index}"));
        self.scopes.insert(at.depth, Scope::default());
        let guard = self.guard(at);
        self.comment(at, format!("{} of {name}{guard}", at.position.block));
        for parameter in (0..at.procedure.parameter_count).map(Reg) {
            self.substitute(at, parameter);
        }
    }

    fn substitute(&mut self, at: &Frontier<'_, 'p>, register: Reg) {
        let (name, value) = self.define(at, register);
        self.row(at, format!("  {name}"), format!("TR5 substitutes {value}"));
    }

    fn enter(&mut self, at: &Frontier<'_, 'p>, flows: usize, is_next_iteration: bool) {
        if at.depth == 0 {
            self.extent.enter(at.position.block);
        }
        self.scope(at).is_in_block = false;
        let iteration =
            if is_next_iteration { format!(", next round as #{}", at.index) } else { "".into() };
        let joined = if flows > 1 { format!(", {flows} flows join") } else { "".into() };
        let guard = self.guard(at);
        self.comment(at, format!("{}{iteration}{joined}{guard}", at.position.block));
        let block = at.procedure.block(at.position.block);
        for target in block.caught.into_iter().chain(block.joins.iter().map(Join::target)) {
            let (name, value) = self.define(at, target);
            let rule = if flows > 1 { "linearization gives" } else { "TR8 propagates" };
            self.row(at, format!("  {name}"), format!("{rule} {value}"));
        }
    }

    fn reach(&mut self, at: &Frontier<'_, 'p>) {
        if at.depth == 0 {
            self.extent.reach(at.position);
        }
        let block = at.procedure.block(at.position.block);
        let rest = &block.statements[at.position.index as usize..];
        // A new round of a loop defines these registers anew.
        if !std::mem::replace(&mut self.scope(at).is_in_block, true) {
            for target in rest.iter().filter_map(|it| it.op.target()) {
                self.scope(at).indices.remove(&target);
            }
        }
        let text = {
            let names = self.names(at);
            rest.first().map_or_else(|| block.end.text(&names), |it| it.text(&names))
        };
        let reached = (!self.values.is_in_library).then_some((self.rows.len(), at.guard));
        (self.scope(at).reached, self.scope(at).has_inlined) = (reached, (false, false));
        self.comment(at, format!("  {text}"));
    }

    fn rewrite(&mut self, at: &Frontier<'_, 'p>) {
        let Some(op) = at.procedure.statement(at.position).map(|it| &it.op) else { return };
        if let Op::Invoke { target: Some(target), link, ref arguments } = *op
            && self.scope(at).has_inlined == (false, true)
            && !self.values.is_in_library
        {
            self.scope(at).indices.insert(target, at.index);
            let (name, method) = (self.names(at).register(target), self.names(at).link(link));
            let arguments: Vec<_> = arguments.iter().map(|it| at.registers[it.index()]).collect();
            let (result, call) = (at.registers[target.index()], (&*method, &*arguments));
            let value = self.values.define_result(at.heap, &name, result, call);
            return self.append(at.depth, format!("it gives {value}"));
        }
        let (name, value) = op.target().map(|target| self.define(at, target)).unwrap_or_default();
        let show = |register: Reg| self.values.show(at.heap, at.registers[register.index()]);
        let field = |link| self.names(at).link(link);
        let cell = |object, link| {
            format!("{}.{}", show(object), field(link).rsplit('.').next().unwrap_or_default())
        };
        let effect = match *op {
            Op::GetField { object, link, .. } => {
                format!("TR7 reads {}: {value}", cell(object, link))
            }
            Op::PutField { object, link, value } => {
                format!("TR7 writes {}: {}", cell(object, link), show(value))
            }
            Op::GetStatic { link, .. } => format!("TR7 reads {}: {value}", field(link)),
            Op::PutStatic { link, value } => format!("TR7 writes {}: {}", field(link), show(value)),
            Op::ArrayLength { array, .. } => {
                format!("array SSA reads {}.length: {value}", show(array))
            }
            Op::ArrayLoad { array, index, .. } => {
                format!("array SSA reads {}[{}]: {value}", show(array), show(index))
            }
            Op::ArrayStore { array, index, value } => {
                format!("array SSA writes {}[{}]: {}", show(array), show(index), show(value))
            }
            Op::New { .. } | Op::NewArray { .. } => format!("allocates {value}"),
            Op::Check(_) if self.scope(at).reached.is_some_and(|it| it.1 == at.guard) => {
                "passes".to_owned()
            }
            Op::Check(_) => format!("passes{}", self.guard(at)),
            Op::Invoke { target: None, .. } => return,
            Op::Invoke { .. } if self.scope(at).has_inlined.0 => {
                return self.row(at, format!("  {name}"), format!("TR6 binds the result: {value}"));
            }
            _ => format!("TR8 propagates {value}"),
        };
        self.append(at.depth, effect);
    }

    /// The name of a variable that has just got its value, and the text of that value.
    fn define(&mut self, at: &Frontier<'_, 'p>, register: Reg) -> (String, String) {
        self.scope(at).indices.insert(register, at.index);
        let name = self.names(at).register(register);
        let value = self.values.define(at.heap, &name, at.registers[register.index()]);
        (name, value)
    }

    fn guard(&mut self, at: &Frontier<'_, 'p>) -> String {
        if self.values.is_in_library {
            return String::new();
        }
        qualified(at.guard, &self.values.condition(at.heap, at.guard))
    }

    fn names<'a>(
        &'a self,
        at: &Frontier<'_, 'p>,
    ) -> Registers<'a, 'p, impl Fn(Reg, String) -> String + use<'a>> {
        let (scope, latest) = (self.scopes.get(&at.depth), at.index);
        let rename = move |register, name| {
            format!("{name}#{}", scope.and_then(|it| it.indices.get(&register)).unwrap_or(&latest))
        };
        Registers { program: self.program, body: &self.program.code_at(at.site()).body, rename }
    }

    fn scope(&mut self, at: &Frontier) -> &mut Scope {
        self.scopes.entry(at.depth).or_default()
    }

    fn comment(&mut self, at: &Frontier, text: String) {
        self.row(at, text, String::new());
    }

    fn row(&mut self, at: &Frontier, text: String, effect: String) {
        if self.values.is_in_library {
            return;
        }
        match self.rows.len() < MOST_LINES {
            true => self.rows.push(("    ".repeat(at.depth.clamp(0, 8) as usize) + &text, effect)),
            false => self.rows_left_out += 1,
        }
    }

    /// Adds to the effect of the statement at which an activation stands.
    fn append(&mut self, depth: isize, more: String) {
        let reached = self.scopes.get(&depth).and_then(|scope| scope.reached);
        if let Some((_, effect)) = reached.and_then(|(row, _)| self.rows.get_mut(row)) {
            *effect += if effect.is_empty() { "" } else { "; " };
            *effect += &more;
        }
    }
}
