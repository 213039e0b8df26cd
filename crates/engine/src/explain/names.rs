//! Names for registers, links and values, as close to the source as the class file allows.
//!
//! Terms share their parts, so their full text is exponential. A long term is therefore written
//! once, as the definition of a name, and by that name from then on.

use std::cell::RefCell;

use jbraid_classes::Constant;
use jbraid_heap::Heap;
use jbraid_ir::{Body, Link, LinkId, Reg};
use jbraid_region::{Names, Site};
use jbraid_term::{ObjectId, Value};
use rustc_hash::FxHashMap;

use crate::program::Program;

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
            Link::Class(name) => simple(name).to_owned(),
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
    terms: FxHashMap<Value, String>,
    /// Numbered as they are mentioned, since their ids depend on the JDK.
    objects: RefCell<FxHashMap<ObjectId, String>>,
    /// Each named term with its `name = text`, in order.
    definitions: Vec<(Value, String)>,
    conditions: u32,
}

impl<'p> Values<'p> {
    pub fn new(program: &'p Program<'p>) -> Self {
        let (terms, objects, definitions) = Default::default();
        Self { program, terms, objects, definitions, conditions: 0 }
    }

    pub fn show(&self, heap: &Heap, value: Value) -> String {
        let name = |value| match value {
            Value::Ref(id) => Some(self.object(id, heap.get(id)?.class)),
            _ => self.terms.get(&value).cloned(),
        };
        self.program.terms.display_named(value, &name).to_string()
    }

    /// Calls an input by the name of the variable that received it, unless that name is taken.
    pub fn name_input(&mut self, input: Value, name: &str) {
        if !self.terms.values().any(|taken| taken == name) {
            self.terms.insert(input, name.to_owned());
        }
    }

    /// The text of a variable's value. From now on the variable may stand for that value.
    pub fn define(&mut self, heap: &Heap, variable: &str, value: Value) -> String {
        let text = self.show(heap, value);
        if self.is_worth_naming(value, &text) || text.starts_with('γ') {
            self.terms.insert(value, variable.to_owned());
            self.definitions.push((value, format!("{variable} = {text}")));
        }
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

    /// The definitions that these values depend on.
    pub fn definitions(&self, roots: &[Value]) -> Vec<String> {
        let below = self.program.terms.below(roots);
        let is_used =
            |value: Value| value.as_term().is_some_and(|it| below.binary_search(&it).is_ok());
        self.definitions.iter().filter(|it| is_used(it.0)).map(|it| it.1.clone()).collect()
    }

    fn is_worth_naming(&self, value: Value, text: &str) -> bool {
        !value.is_concrete() && !self.terms.contains_key(&value) && text.len() > LONGEST_TERM
    }

    fn object(&self, id: ObjectId, class: jbraid_classes::ClassId) -> String {
        let mut objects = self.objects.borrow_mut();
        let number = objects.len() + 1;
        let name = || {
            format!(
                "{}@{number}",
                simple(
                    &self.program.classes.class(class).java_name().to_string().replace('.', "/")
                )
            )
        };
        objects.entry(id).or_insert_with(name).clone()
    }
}

/// `Main.main:12`
pub(super) fn place(program: &Program, site: Site) -> String {
    let line = program.location(site).line.map_or(String::new(), |line| format!(":{line}"));
    format!("{}{line}", program.method_name(site.method))
}

/// A class's name without its package.
fn simple(name: &str) -> &str {
    name.rsplit('/').next().filter(|_| !name.starts_with('[')).unwrap_or(name)
}
