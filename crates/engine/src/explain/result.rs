//! What a region comes to: its exits, what each has changed, and the formula behind those values.

use jbraid_heap::Object;
use jbraid_machine::program::Program;
use jbraid_machine::state::{Frame, Next, State};
use jbraid_region::{Names, Summary};
use jbraid_term::{ObjectId, Value};

use super::names::{Registers, Values, place};
use super::{qualified, reasons};
use crate::explanation::Section;

/// Of a longer array, the cells are not listed.
const MOST_CELLS: usize = 1024;

/// So that one exit does not crowd out the others.
const MOST_CHANGES: usize = 24;

/// `exits` are the states of the summary's exits.
pub(super) fn sections<'p>(
    program: &'p Program<'p>,
    values: &Values<'p>,
    entry: &State<'p>,
    summary: &Summary<'p>,
    exits: &[State<'p>],
) -> [Section; 2] {
    let (mut lines, mut uses) = (Vec::new(), Vec::new());
    for ((exit, state), number) in summary.exits.iter().zip(exits).zip(1..) {
        let condition =
            qualified(exit.condition, &values.show_noting(&state.heap, exit.condition, &mut uses));
        let why = reasons::for_exit(program, exit.kind, state);
        lines.push(match state.thread.next {
            Next::Return(_) | Next::Propagate(_) => format!("exit {number}{condition}: {why}"),
            _ => {
                format!(
                    "exit {number} at {}{condition}: {why}",
                    place(program, state.thread.frame.site())
                )
            }
        });
        let mut changes = Changes { program, values, entry, exit: state, found: Vec::new() };
        changes.control(exit.frames.len(), exit.callers_taken);
        changes.heap();
        if let more @ 2.. = changes.found.len().saturating_sub(MOST_CHANGES) {
            changes.found.truncate(MOST_CHANGES);
            changes.found.push((format!("… {more} more changes"), None));
        }
        for (name, value) in changes.found {
            let text =
                value.map(|it| format!(" = {}", values.show_noting(&state.heap, it, &mut uses)));
            lines.push(format!("  {name}{}", text.unwrap_or_default()));
        }
    }
    if exits.is_empty() {
        lines.push("none: the program assumes every path away".to_owned());
    }
    let mut formula = values.definitions(uses);
    if formula.is_empty() {
        formula.push("the exits need no definitions".to_owned());
    }
    [Section::new("formula", formula), Section::new("exits", lines)]
}

/// How an exit's state differs from the entry's.
struct Changes<'a, 'p> {
    program: &'p Program<'p>,
    values: &'a Values<'p>,
    entry: &'a State<'p>,
    exit: &'a State<'p>,
    /// A variable or cell with its new value, or a comment.
    found: Vec<(String, Option<Value>)>,
}

impl<'p> Changes<'_, 'p> {
    fn control(&mut self, frame_count: usize, callers_taken: usize) {
        let (entry, exit) = (self.entry, self.exit);
        let innermost = match exit.thread.next {
            Next::Return(result) => {
                self.found.extend(result.map(|it| ("result".to_owned(), Some(it))));
                None
            }
            Next::Propagate(exception) | Next::Throw(exception) => {
                self.found.push(("exception".to_owned(), Some(exception)));
                None
            }
            _ => Some(&exit.thread.frame),
        };
        let callers = exit.thread.callers.iter().map(|it| Some(&it.frame));
        let frames: Vec<_> = [innermost].into_iter().chain(callers).take(frame_count).collect();
        for (nth, frame) in frames.into_iter().rev().enumerate() {
            if let Some(frame) = frame {
                self.frame(frame, (nth == 0 && callers_taken == 0).then_some(&entry.thread.frame));
            }
        }
    }

    fn frame(&mut self, frame: &Frame<'p>, at_entry: Option<&Frame<'p>>) {
        let body = &frame.code.body;
        let live = |at: &Frame| body.live_at(at.position.block, at.position.index as usize);
        let inputs = at_entry.map(live).unwrap_or_default();
        let owner = match at_entry {
            Some(_) => String::new(),
            None => format!(" of {}", self.program.method_name(body.method)),
        };
        let names =
            Registers { program: self.program, body, rename: |_, name| format!("{name}{owner}") };
        for register in live(frame) {
            let value = frame.registers[register.index()];
            let is_kept = |entry: &Frame| entry.registers[register.index()] == value;
            if !(inputs.binary_search(&register).is_ok() && at_entry.is_some_and(is_kept)) {
                self.found.push((names.register(register), Some(value)));
            }
        }
    }

    fn heap(&mut self) {
        let (before, after) = (&self.entry.heap, &self.exit.heap);
        for id in after.differences(before) {
            let Some(object) = after.get(id) else { continue };
            let blank = match (before.get(id), object.array()) {
                (Some(older), _) => older.clone(),
                (None, Some(array)) => {
                    self.program.objects.blank_array(object.class, array.length())
                }
                (None, None) => self.program.objects.blank(object.class),
            };
            self.fields(id, &blank, object);
            self.elements(id, &blank, object);
        }
    }

    fn fields(&mut self, id: ObjectId, before: &Object, after: &Object) {
        let classes = self.program.classes;
        let pairs = before.fields().iter().zip(after.fields()).enumerate();
        for (slot, (_, value)) in pairs.filter(|(_, (before, after))| before != after) {
            let (owner, fields) = match self.program.objects.class_with_statics(id) {
                Some(class) => {
                    let class = classes.class(class);
                    (class.java_name().to_string(), &class.static_fields)
                }
                None => (self.object(id), &classes.class(after.class).instance_fields),
            };
            let name = fields.get(slot).map_or("<status>", |it| &classes.field(*it).name);
            self.found.push((format!("{owner}.{name}"), Some(*value)));
        }
    }

    fn elements(&mut self, id: ObjectId, before: &Object, after: &Object) {
        let (Some(before), Some(after)) = (before.array(), after.array()) else { return };
        let terms = &self.program.terms;
        let Some(cells) = after.elements(terms).filter(|it| it.len() <= MOST_CELLS) else {
            return self.found.push((format!("{} has new elements", self.object(id)), None));
        };
        for (value, index) in cells.zip(0..) {
            if value != before.load(terms, Value::Int(index)) {
                self.found.push((format!("{}[{index}]", self.object(id)), Some(value)));
            }
        }
    }

    fn object(&self, id: ObjectId) -> String {
        self.values.show(&self.exit.heap, Value::Ref(id))
    }
}
