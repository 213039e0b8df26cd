//! What the code of some classes tells without being run. The answers are worked out on demand.

mod associates;
mod constraints;
mod effects;
mod flow;
mod initialization;
mod origins;
mod ownership;

use std::cell::{OnceCell, RefCell};
use std::collections::{BTreeSet, HashMap};
use std::hash::Hash;
use std::sync::Arc;

use jbraid_classes::{
    CallSite, Class, ClassId, Classes, Code, Constant, Declarations, Field, Instruction, MemberRef,
    Method, MethodHandle, MethodId, Origin, flags,
};

pub use self::constraints::{Constraint, Constraints, is_generated};
pub use self::effects::Induction;
use self::flow::Flow;
pub use self::origins::{Origins, Source};
use super::audience::Audience;
use super::source::package_of;
use crate::subject::Subject;

/// Searching the inputs for subclasses takes loading them all.
pub const MOST_SEARCHED: usize = 3000;
const MOST_FOLLOWED: usize = 60;

/// What a survey starts from, and what it has found so far.
pub struct Records {
    pub audience: Audience,
    /// The class of the method under test.
    target: ClassId,
    /// Sorted. Of too many, only those in the target's package.
    own_classes: Vec<String>,
    loaded: OnceCell<Vec<ClassId>>,
    associates: OnceCell<BTreeSet<ClassId>>,
    shared_elements: OnceCell<Origins>,
    code: Cache<MethodId, Arc<Code>>,
    flows: Cache<MethodId, Option<Arc<Flow>>>,
    declarations: Cache<ClassId, Arc<Declarations>>,
}

type Cache<Key, Value> = RefCell<HashMap<Key, Value>>;

#[derive(Clone, Copy)]
pub struct Survey<'a> {
    pub classes: &'a Classes,
    pub records: &'a Records,
}

impl Records {
    pub fn new(subject: &Subject, target: &Class, audience: Audience) -> Records {
        let (own_classes, package) = (&subject.own_classes, package_of(target));
        let is_near = |name: &&String| name.rsplit_once('/').map_or("", |it| it.0) == package;
        let kept =
            own_classes.iter().filter(|it| own_classes.len() <= MOST_SEARCHED || is_near(it));
        let (loaded, associates, shared_elements, code, flows, declarations) = Default::default();
        Records {
            audience,
            own_classes: kept.cloned().collect(),
            target: target.id,
            loaded,
            associates,
            shared_elements,
            code,
            flows,
            declarations,
        }
    }
}

impl<'a> Survey<'a> {
    /// The class and its known subclasses, as far as they can have objects. The class comes first.
    pub fn concrete_classes(self, class: &'a Class) -> Vec<&'a Class> {
        let mut found = vec![class];
        if let Some(permitted) = self.classes.permitted_subclasses(class.id) {
            let heirs = permitted.iter().filter_map(|it| self.load(it));
            found.extend(heirs.flat_map(|it| self.concrete_classes(it)));
        } else if !class.is_final() && class.origin == Origin::Application {
            let is_heir =
                |it: &&Class| it.id != class.id && self.classes.is_subtype(it.id, class.id);
            found.extend(self.own_classes().filter(is_heir));
        }
        found.retain(|it| !it.is_abstract());
        found
    }

    pub fn load(self, name: &str) -> Option<&'a Class> {
        self.classes.load(name).ok().map(|it| self.classes.class(it))
    }

    pub fn methods_of(self, class: &'a Class) -> impl Iterator<Item = &'a Method> {
        class.methods.iter().map(move |it| self.classes.method(*it))
    }

    /// The classes with the same top-level class. `None` if they cannot be listed.
    pub fn nest(self, class: &'a Class) -> Option<Vec<&'a Class>> {
        let outer = |it: &&'a Class| {
            let nesting = it.nesting.as_ref()?;
            let name = nesting.outer_class.as_ref().or(nesting.enclosing_class.as_ref())?;
            self.load(name).filter(|outer| outer.name.len() < it.name.len())
        };
        let top = std::iter::successors(Some(class), outer).last()?;
        let prefix = format!("{}$", top.name);
        let names: Vec<&str> = match self.is_own(top) {
            true => self.own_names().filter(|it| it.starts_with(&prefix)).collect(),
            false if top.version >= 55 => {
                self.classes.nest_members(top.id).iter().map(|it| &**it).collect()
            }
            false => return None,
        };
        Some([top].into_iter().chain(names.into_iter().filter_map(|it| self.load(it))).collect())
    }

    /// The methods that count as a member's own code. All other code is a caller from outside. `None` if
    /// they cannot be listed.
    fn insiders(self, class: &'a Class, member_flags: u16) -> Option<Vec<&'a Method>> {
        let mut classes = self.nest(class)?;
        if member_flags & flags::PRIVATE == 0 {
            self.is_own(class).then_some(())?;
            let is_near =
                |it: &&str| it.rsplit_once('/').map_or("", |it| it.0) == package_of(class);
            match member_flags & (flags::PUBLIC | flags::PROTECTED) {
                0 => {
                    classes.extend(self.own_names().filter(is_near).filter_map(|it| self.load(it)))
                }
                _ => classes.extend(self.associates().chain(self.concrete_classes(class))),
            }
            classes.sort_by_key(|it| it.id);
            classes.dedup_by_key(|it| it.id);
        }
        Some(classes.into_iter().flat_map(|it| self.methods_of(it)).collect())
    }

    /// Empty for a method without code.
    fn code(self, method: &Method) -> Arc<Code> {
        let decode = || Arc::new(self.classes.code(method.id).ok().flatten().unwrap_or_default());
        cached(&self.records.code, method.id, decode)
    }

    fn mentions(self, method: &Method, test: impl Fn(&Instruction) -> bool) -> bool {
        self.code(method).instructions.iter().any(test)
    }

    fn flow(self, method: &Method) -> Option<Arc<Flow>> {
        cached(&self.records.flows, method.id, || Flow::of(self.classes, method).map(Arc::new))
    }

    pub fn declarations(self, class: ClassId) -> Arc<Declarations> {
        let read = || Arc::new(self.classes.declarations(class).unwrap_or_default());
        cached(&self.records.declarations, class, read)
    }

    fn field(self, member: &MemberRef) -> Option<&'a Field> {
        Some(
            self.classes
                .field(self.classes.find_field(self.load(&member.class)?.id, &member.name)?),
        )
    }

    fn is_field(self, member: &MemberRef, field: &Field) -> bool {
        member.name == field.name && self.field(member).is_none_or(|it| it.id == field.id)
    }

    fn method(self, member: &MemberRef) -> Option<&'a Method> {
        let found = self.classes.find_method(
            self.load(&member.class)?.id,
            &member.name,
            &member.descriptor,
        );
        found.map(|it| self.classes.method(it))
    }

    fn is_application(self, class: ClassId) -> bool {
        self.classes.class(class).origin == Origin::Application
    }

    /// A method and the first few of the application's that it names, directly or not.
    fn with_callees(self, method: &'a Method) -> Vec<&'a Method> {
        let (mut found, mut next) = (vec![method], 0);
        while let Some(caller) = found.get(next).filter(|_| found.len() < MOST_FOLLOWED) {
            next += 1;
            for member in self.code(caller).instructions.iter().flat_map(callees) {
                let callee = Some(member).filter(|it| !it.class.starts_with("java/"));
                let callee = callee.and_then(|it| self.method(it));
                let is_new = |it: &&Method| found.iter().all(|known| known.id != it.id);
                found.extend(callee.filter(|it| self.is_application(it.class)).filter(is_new));
            }
        }
        found
    }

    fn is_own(self, class: &Class) -> bool {
        self.records.own_classes.binary_search_by(|it| it.as_str().cmp(&class.name)).is_ok()
    }

    fn own_names(self) -> impl Iterator<Item = &'a str> {
        self.records.own_classes.iter().map(String::as_str)
    }

    fn own_classes(self) -> impl Iterator<Item = &'a Class> {
        let load = || self.own_names().filter_map(|it| self.classes.load(it).ok()).collect();
        self.records.loaded.get_or_init(load).iter().map(move |it| self.classes.class(*it))
    }
}

/// The methods that an instruction calls, or makes a lambda of.
fn callees(instruction: &Instruction) -> Vec<&MemberRef> {
    match instruction {
        Instruction::Invoke(_, member) => vec![member],
        Instruction::InvokeDynamic(site) => {
            // Those of a record's own methods are of its fields.
            handles(site).map(|it| &it.member).filter(|it| it.descriptor.starts_with('(')).collect()
        }
        _ => Vec::new(),
    }
}

fn handles(site: &CallSite) -> impl Iterator<Item = &MethodHandle> {
    site.bootstrap.arguments.iter().filter_map(|argument| match argument {
        Constant::MethodHandle(handle) => Some(&**handle),
        _ => None,
    })
}

fn is_lambda(site: &CallSite) -> bool {
    &*site.bootstrap.method.member.class == "java/lang/invoke/LambdaMetafactory"
}

fn cached<K: Hash + Eq, V: Clone>(cache: &Cache<K, V>, key: K, make: impl FnOnce() -> V) -> V {
    if let Some(known) = cache.borrow().get(&key) {
        return known.clone();
    }
    let made = make();
    cache.borrow_mut().entry(key).or_insert(made).clone()
}
