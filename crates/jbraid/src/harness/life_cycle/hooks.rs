//! Finds the life-cycle methods of a test class: its own, and those that it inherits.

use jbraid_classes::{Class, Classes, Method, Origin, flags};

use super::frameworks::{Framework, Names};
use super::marks::{Marks, hierarchy, interfaces};
use super::orders::Block;
use super::{Hook, Step};
use crate::harness::{member, string_hash};

#[derive(Clone, Copy)]
pub struct Hooks<'a> {
    pub classes: &'a Classes,
    pub marks: &'a Marks<'a>,
    pub framework: &'a Framework,
}

/// Methods among which a framework promises no order, sorted by the hashes of their names.
type Group<'a> = Vec<&'a Method>;

impl<'a> Hooks<'a> {
    /// The steps for the methods of a class that run before and after something, by their annotations.
    pub fn around(
        &self,
        runner: &Class,
        [before, after]: [Names; 2],
        must_be_static: Option<bool>,
        instance: usize,
    ) -> Result<[Vec<Block>; 2], String> {
        let blocks = |names, step: fn(Hook) -> Step, is_reversed| {
            let mut groups = self.find(runner, names, must_be_static)?;
            groups.iter_mut().filter(|_| is_reversed).for_each(|it| it.reverse());
            Ok::<_, String>(groups.iter().map(|it| self.block(it, instance, step)).collect())
        };
        // JUnit 4 starts with the last. What is deferred last runs first.
        Ok([
            blocks(before, Step::Call, !self.framework.composes)?,
            blocks(after, Step::Defer, true)?,
        ])
    }

    fn block(&self, group: &[&Method], instance: usize, step: fn(Hook) -> Step) -> Block {
        let hook = |it: &&Method| Hook {
            method: member(self.classes, it),
            instance: (!it.is_static()).then_some(instance),
            may_abort_again: self.framework.composes,
        };
        let is_of_class = group.iter().all(|it| !self.classes.class(it.class).is_interface());
        Block {
            steps: group.iter().map(hook).map(step).collect(),
            is_as_run: group.len() < 2 || self.framework.sorts_by_hash && is_of_class,
        }
    }

    /// From the topmost supertype down.
    fn find(
        &self,
        runner: &Class,
        names: Names,
        must_be_static: Option<bool>,
    ) -> Result<Vec<Group<'a>>, String> {
        let Hooks { classes, marks, framework } = *self;
        let mut groups: Vec<Group> = Vec::new();
        let lineage = classes.superclasses(runner.id).filter(|it| it.origin == Origin::Application);
        for class in lineage.collect::<Vec<_>>().into_iter().rev() {
            let interfaces = if framework.composes { interfaces(classes, class) } else { vec![] };
            for owners in [interfaces, vec![class]] {
                let mut methods = Vec::new();
                for method in self.written(owners).filter(|it| marks.has_any(it, framework, names))
                {
                    if self.is_superseded(method, runner, names)? {
                        continue;
                    }
                    if groups.iter().flatten().any(|it| it.id == method.id) {
                        return Err(self.complain(method, "is inherited twice"));
                    }
                    self.check(method, must_be_static)?;
                    methods.push(method);
                }
                methods.sort_by_key(|it| (string_hash(it.name.encode_utf16()), it.name.clone()));
                groups.push(methods);
            }
        }
        Ok(groups)
    }

    /// Releases of JUnit agree only on methods that Java takes for overridden.
    fn is_superseded(&self, method: &Method, runner: &Class, names: Names) -> Result<bool, String> {
        let Hooks { classes, marks, framework } = *self;
        let is_below =
            |it: &Method| it.id != method.id && classes.is_subtype(it.class, method.class);
        let namesakes: Vec<&Method> = (self.written(hierarchy(classes, runner)))
            .filter(|it| (&it.name, &it.parameters) == (&method.name, &method.parameters))
            .filter(|it| is_below(it))
            .collect();
        let selected = match method.is_static() {
            true => method.id,
            false => classes.select(method.id, runner.id).map_err(|it| it.to_string())?,
        };
        let selected = classes.method(classes.behind_bridge(selected));
        match selected.id == method.id {
            true if namesakes.is_empty() => Ok(false),
            false if is_below(selected) => Ok(framework.composes
                || namesakes.iter().any(|it| marks.has_any(it, framework, names))),
            _ => Err(self.complain(method, "is hidden, so that it runs in only some releases")),
        }
    }

    fn check(&self, method: &Method, must_be_static: Option<bool>) -> Result<(), String> {
        self.marks.check_method(method)?;
        let is_visible =
            if self.framework.composes { !method.is_private() } else { method.is_public() };
        let complaint = match must_be_static {
            _ if !method.parameters.is_empty() => "has injected parameters",
            _ if method.returns.is_some() => "has a result",
            _ if !is_visible => "is not visible enough",
            Some(true) if !method.is_static() => "is not static",
            Some(false) if method.is_static() => "is static",
            _ => return Ok(()),
        };
        Err(self.complain(method, complaint))
    }

    fn written(&self, owners: Vec<&'a Class>) -> impl Iterator<Item = &'a Method> + use<'a> {
        let classes = self.classes;
        let methods = owners.into_iter().flat_map(|it| &it.methods).map(|it| classes.method(*it));
        methods.filter(|it| it.flags & flags::SYNTHETIC == 0)
    }

    fn complain(&self, method: &Method, complaint: &str) -> String {
        let class = self.classes.class(method.class).java_name();
        format!("the life-cycle method {class}.{} {complaint}", method.name)
    }
}
