//! Names for registers, links and values, as close to the source as the class file allows.
//!
//! Terms share their parts, so their full text is exponential. A long term is therefore written
//! once, as the definition of a name, and by that name from then on.

use std::cell::RefCell;
use std::collections::BTreeSet;

use jbraid_classes::{ClassId, Constant, Type};
use jbraid_heap::Heap;
use jbraid_ir::{Body, Link, LinkId, Reg};
use jbraid_machine::program::Program;
use jbraid_region::{Names, Site};
use jbraid_term::{Node, ObjectId, Value};
use rustc_hash::FxHashMap;

/// A term whose text is longer than this gets a name.
const LONGEST_TERM: usize = 32;

/// The registers of one method, each written as `rename` makes of its plain name.
pub(super) struct Registers<'a, 'p, F> {
    pub program: &'a Program<'p>,
    pub body: &'a Body,
    pub rename: F,
}

impl<F: Fn(Reg, String) -> String> Names for Registers<'_, '_, F> {
    fn register(&self, register: Reg) -> String {
        match (self.body.constant(register), self.body.name(register)) {
            (Some(constant), _) => self.program.terms.display(constant).to_string(),
            (None, Some(name)) => (self.rename)(register, format!("{register}.{name}")),
            (None, None) => (self.rename)(register, register.to_string()),
        }
    }

    fn link(&self, link: LinkId) -> String {
        match self.body.link(link) {
            Link::Class(name) => simple(name),
            Link::Field(member) | Link::Method(_, member) => {
                format!("{}.{}", simple(&member.class), member.name)
            }
            Link::CallSite(site) => format!("dynamic {}", site.name),
            Link::Constant(Constant::String(units)) => {
                format!("{:?}", String::from_utf16_lossy(&units[..units.len().min(LONGEST_TERM)]))
            }
            Link::Constant(Constant::Class(name)) => format!("{}.class", simple(name)),
            Link::Constant(other) => format!("<{}>", other.ty()),
        }
    }
}

pub(super) struct Values<'p> {
    program: &'p Program<'p>,
    /// Indexes `names`.
    named: FxHashMap<Value, usize>,
    /// A definition only uses the names before it.
    names: Vec<Name>,
    /// Numbered as they are mentioned, since their ids depend on the JDK.
    objects: RefCell<FxHashMap<ObjectId, String>>,
    conditions: u32,
    /// Whether the names that are given now are those of a library's variables.
    pub is_in_library: bool,
}

struct Name {
    text: String,
    /// `None` for an input.
    definition: Option<String>,
    uses: Vec<usize>,
    is_from_library: bool,
}

impl<'p> Values<'p> {
    pub fn new(program: &'p Program<'p>) -> Self {
        let (named, names, objects) = Default::default();
        Self { program, named, names, objects, conditions: 0, is_in_library: false }
    }

    pub fn show(&self, heap: &Heap, value: Value) -> String {
        self.show_noting(heap, value, &mut Vec::new())
    }

    /// Adds the names in the text to `uses`.
    pub fn show_noting(&self, heap: &Heap, value: Value, uses: &mut Vec<usize>) -> String {
        let uses = RefCell::new(uses);
        let name = |value| match value {
            Value::Ref(id) => Some(self.object(id, heap.get(id)?.class)),
            _ => self.named.get(&value).map(|&index| {
                uses.borrow_mut().push(index);
                self.names[index].text.clone()
            }),
        };
        self.program.terms.display_named(value, &name).to_string()
    }

    /// Calls an input by the name of the variable that received it, unless that name is taken.
    pub fn name_input(&mut self, input: Value, name: &str) {
        if !self.names.iter().any(|taken| taken.text == name) {
            self.add(input, name, None, Vec::new());
        }
    }

    /// The text of a variable's value. From now on the variable may stand for that value.
    pub fn define(&mut self, heap: &Heap, variable: &str, value: Value) -> String {
        let mut uses = Vec::new();
        let text = self.show_noting(heap, value, &mut uses);
        if self.is_worth_naming(value, &text) || text.starts_with('γ') {
            self.add(value, variable, Some(text.clone()), uses);
        }
        text
    }

    /// As [`Self::define`], for what a library method returns: its formula is written as the call.
    pub fn define_result(
        &mut self,
        heap: &Heap,
        variable: &str,
        value: Value,
        (method, arguments): (&str, &[Value]),
    ) -> String {
        let is_known = self.named.get(&value).is_some_and(|&it| !self.names[it].is_from_library);
        let is_input = matches!(self.program.terms.node_of(value), Some(Node::Variable(_)));
        if value.is_concrete() || is_known || is_input {
            return self.show(heap, value);
        }
        let mut uses = Vec::new();
        let arguments: Vec<_> =
            arguments.iter().map(|it| self.show_noting(heap, *it, &mut uses)).collect();
        let text = format!("⟦{method}({})⟧", arguments.join(", "));
        self.add(value, variable, Some(text.clone()), uses);
        text
    }

    /// The text of a condition, with the name that it gets if it is long and new.
    pub fn condition(&mut self, heap: &Heap, condition: Value) -> String {
        let text = self.show(heap, condition);
        if !self.is_worth_naming(condition, &text) {
            return text;
        }
        self.conditions += 1;
        let name = format!("c{}", self.conditions);
        self.define(heap, &name, condition);
        format!("{name} = {text}")
    }

    /// The definitions of these names and of all that they use, in order.
    pub fn definitions(&self, uses: Vec<usize>) -> Vec<String> {
        let (mut pending, mut lines) = (BTreeSet::from_iter(uses), Vec::new());
        while let Some(index) = pending.pop_last() {
            let Name { text, definition, uses, .. } = &self.names[index];
            lines.extend(definition.as_ref().map(|definition| format!("{text} = {definition}")));
            pending.extend(uses);
        }
        lines.reverse();
        lines
    }

    fn add(&mut self, value: Value, name: &str, definition: Option<String>, uses: Vec<usize>) {
        self.named.insert(value, self.names.len());
        let (text, is_from_library) = (name.to_owned(), self.is_in_library);
        self.names.push(Name { text, definition, uses, is_from_library });
    }

    fn is_worth_naming(&self, value: Value, text: &str) -> bool {
        !value.is_concrete() && !self.named.contains_key(&value) && text.len() > LONGEST_TERM
    }

    fn object(&self, id: ObjectId, class: ClassId) -> String {
        let mut objects = self.objects.borrow_mut();
        let (class, number) = (simple(&self.program.classes.class(class).name), objects.len() + 1);
        objects.entry(id).or_insert_with(|| format!("{class}@{number}")).clone()
    }
}

/// `Main.main:12`
pub(super) fn place(program: &Program, site: Site) -> String {
    let line = program.location(site).line.map_or(String::new(), |line| format!(":{line}"));
    format!("{}{line}", program.method_name(site.method))
}

/// A class as in the source, without its package.
fn simple(name: &str) -> String {
    let name = Type::Reference(name.into()).to_string();
    name.rsplit('.').next().unwrap_or_default().to_owned()
}
