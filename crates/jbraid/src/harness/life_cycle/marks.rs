//! The annotations of test classes as a framework sees them, with those that they are composed of.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use jbraid_classes::{Annotation, Annotations, Class, ClassId, Classes, LinkError, Method, Origin};

use super::frameworks::{Framework, Names, is_of_framework, is_understood};

/// No annotation in these packages is composed of a framework's.
const PLAIN_PACKAGES: [&str; 3] = ["java/", "kotlin/", "org/apiguardian/"];
const NESTED: [&str; 2] = ["org/junit/jupiter/api/Nested", "net/jqwik/api/Group"];
const RULES: [&str; 2] = ["org/junit/Rule", "org/junit/ClassRule"];
const PLAIN_RUNNERS: [&str; 2] =
    ["org/junit/runners/JUnit4", "org/junit/runners/BlockJUnit4ClassRunner"];

pub struct Marks<'a> {
    classes: &'a Classes,
    files: RefCell<HashMap<ClassId, Result<Rc<Annotations>, LinkError>>>,
}

impl<'a> Marks<'a> {
    pub fn new(classes: &'a Classes) -> Self {
        Marks { classes, files: RefCell::default() }
    }

    pub fn has_any(&self, method: &Method, framework: &Framework, names: Names) -> bool {
        let Ok(file) = self.file(method.class) else { return false };
        let direct = file.on_method(method);
        let all = if framework.composes { self.composed(direct).0 } else { direct.to_vec() };
        all.iter().any(|it| framework.is_among(&it.class, names))
    }

    /// JUnit 4's `@Test(expected = ...)`.
    pub fn expected_exception(&self, test: &Method, framework: &Framework) -> Option<Arc<str>> {
        let file = self.file(test.class).ok()?;
        let mut all = file.on_method(test).iter();
        let class =
            all.find(|it| framework.is_among(&it.class, framework.tests))?.element("expected")?;
        (class != "org/junit/Test$None").then(|| class.into())
    }

    /// JUnit 5's `@TestInstance(PER_CLASS)`, of which the nearest counts.
    pub fn has_one_instance(&self, class: &Class) -> bool {
        let choice = |it: &Class| {
            let all = self.composed(&self.file(it.id).ok()?.on_class).0;
            let found = all.iter().find(|it| &*it.class == "org/junit/jupiter/api/TestInstance")?;
            Some(found.element("value") == Some("PER_CLASS"))
        };
        hierarchy(self.classes, class).into_iter().find_map(choice).unwrap_or(false)
    }

    /// Whether a framework looks for tests in this inner class.
    pub fn is_nested(&self, class: &Class) -> bool {
        let Ok(file) = self.file(class.id) else { return false };
        self.composed(&file.on_class).0.iter().any(|it| NESTED.contains(&&*it.class))
    }

    /// Refuses extensions, runners, rules and injected fields, inherited ones too.
    pub fn check_class(&self, class: &Class) -> Result<(), String> {
        for owner in hierarchy(self.classes, class) {
            let (file, name) =
                (self.file(owner.id).map_err(|it| it.to_string())?, owner.java_name());
            self.check(&file.on_class, &name, is_harmless)?;
            for (field, annotation) in &file.on_fields {
                self.check(std::slice::from_ref(annotation), &format!("{name}.{field}"), |_| {
                    false
                })?;
            }
            for method in owner.methods.iter().map(|it| self.classes.method(*it)) {
                if file.on_method(method).iter().any(|it| RULES.contains(&&*it.class)) {
                    return Err(format!("{name}.{} is a rule", method.name));
                }
            }
        }
        Ok(())
    }

    /// Refuses extensions and injected parameters.
    pub fn check_method(&self, method: &Method) -> Result<(), String> {
        let file = self.file(method.class).map_err(|it| it.to_string())?;
        let name = format!("{}.{}", self.classes.class(method.class).java_name(), method.name);
        self.check(file.on_method(method), &name, is_harmless)?;
        self.check(file.on_parameters(method), &format!("a parameter of {name}"), is_harmless)
    }

    fn check(
        &self,
        direct: &[Annotation],
        place: &str,
        allows: fn(&Annotation) -> bool,
    ) -> Result<(), String> {
        let (all, unread) = self.composed(direct);
        if let Some(class) = unread {
            let class = class.replace('/', ".");
            return Err(format!("{place} has @{class}, which is not on the class path"));
        }
        match all.iter().find(|it| is_of_framework(&it.class) && !allows(it)) {
            Some(it) => Err(format!("{place} has @{}", it.class.rsplit('/').next().unwrap_or(""))),
            None => Ok(()),
        }
    }

    /// The annotations with all that they are composed of, and one whose class cannot be read.
    fn composed(&self, direct: &[Annotation]) -> (Vec<Annotation>, Option<Arc<str>>) {
        let (mut all, mut unread, mut next) = (direct.to_vec(), None, 0);
        while let Some(class) = all.get(next).map(|it| it.class.clone()) {
            let is_known = is_of_framework(&class)
                || PLAIN_PACKAGES.iter().any(|it| class.starts_with(it))
                || all[..next].iter().any(|it| it.class == class);
            next += 1;
            if is_known {
                continue;
            }
            match self.classes.load(&class).and_then(|it| self.file(it)) {
                Ok(file) => all.extend(file.on_class.iter().cloned()),
                Err(_) => unread = Some(class),
            }
        }
        (all, unread)
    }

    fn file(&self, class: ClassId) -> Result<Rc<Annotations>, LinkError> {
        let mut files = self.files.borrow_mut();
        files.entry(class).or_insert_with(|| self.classes.annotations(class).map(Rc::new)).clone()
    }
}

fn is_harmless(annotation: &Annotation) -> bool {
    match &*annotation.class {
        "org/junit/runner/RunWith" => {
            annotation.element("value").is_some_and(|it| PLAIN_RUNNERS.contains(&it))
        }
        "org/junit/jupiter/api/Timeout" => {
            annotation.element("threadMode") != Some("SEPARATE_THREAD")
        }
        class => is_understood(class),
    }
}

/// The application's types among a class and its supertypes: each class, and then its interfaces.
pub fn hierarchy<'a>(classes: &'a Classes, class: &Class) -> Vec<&'a Class> {
    let mut all = Vec::new();
    for class in classes.superclasses(class.id).filter(|it| it.origin == Origin::Application) {
        all.push(class);
        all.extend(interfaces(classes, class));
    }
    all
}

/// Those of the application that a class names, with their superinterfaces.
pub fn interfaces<'a>(classes: &'a Classes, class: &Class) -> Vec<&'a Class> {
    let mut found: Vec<&Class> = Vec::new();
    let mut pending: Vec<ClassId> = class.interfaces.iter().rev().copied().collect();
    while let Some(next) = pending.pop().map(|it| classes.class(it)) {
        if next.origin == Origin::Application && found.iter().all(|it| it.id != next.id) {
            found.push(next);
            pending.extend(next.interfaces.iter().rev());
        }
    }
    found
}
