//! The methods that `symbolic.method` and `symbolic.class` select.

use std::collections::BTreeSet;

use jbraid_classes::flags::{BRIDGE, SYNTHETIC};
use jbraid_classes::{Class, Classes, Method, MethodId, Origin};

use super::listing::class_names;
use super::settings::Settings;
use crate::harness::is_constructor;
use crate::subject::Subject;

/// One part of either key.
pub struct Selector<'c> {
    /// With its key, as in `symbolic.class Door`.
    pub written: String,
    /// The class, if all of it is selected.
    pub class: Option<&'c Class>,
    /// Not empty. For each parameter, whether it is symbolic.
    pub methods: Vec<(&'c Method, Vec<bool>)>,
}

/// Also gives why each other part has no effect. Of two selectors of a method, the first counts.
pub fn select<'c>(
    subject: &'c Subject,
    settings: &Settings,
    entry: MethodId,
) -> Result<(Vec<Selector<'c>>, Vec<String>), String> {
    let (mut selectors, mut faults) = (Vec::<Selector>::new(), Vec::new());
    for name in &settings.symbolic_classes {
        match whole_class(subject, name, entry) {
            Ok(selector) => selectors.push(selector),
            Err(fault) => faults.push(format!("symbolic.class {name} {fault}")),
        }
    }
    for pattern in &settings.symbolic_methods {
        match Pattern::parse(pattern)?.methods(subject, &selectors) {
            Ok(methods) => {
                let written = format!("symbolic.method {pattern}");
                selectors.push(Selector { written, class: None, methods });
            }
            Err(fault) => faults.push(format!("symbolic.method {pattern} {fault}")),
        }
    }
    Ok((selectors, faults))
}

fn whole_class<'c>(
    subject: &'c Subject,
    name: &str,
    entry: MethodId,
) -> Result<Selector<'c>, String> {
    let class = find_class(subject, name)?;
    let is_selected = |it: &&Method| {
        let is_main = &*it.name == "main" && &*it.descriptor == "([Ljava/lang/String;)V";
        it.flags & SYNTHETIC == 0 && !is_constructor(it) && !is_main && it.id != entry
    };
    let methods = with_code(&subject.classes, class).filter(is_selected);
    let methods: Vec<_> = methods.map(|it| (it, vec![true; it.parameters.len()])).collect();
    if methods.is_empty() {
        return Err("has no method with code but main and its constructors; name another".into());
    }
    Ok(Selector { written: format!("symbolic.class {name}"), class: Some(class), methods })
}

/// `pkg.Class.method(sym#con)`.
struct Pattern<'t> {
    class: &'t str,
    name: &'t str,
    marks: Vec<&'t str>,
}

impl<'t> Pattern<'t> {
    fn parse(text: &'t str) -> Result<Self, String> {
        let parts = text.strip_suffix(')').and_then(|it| it.split_once('('));
        let parts = parts.and_then(|(path, marks)| Some((path.trim().rsplit_once('.')?, marks)));
        let ((class, name), marks) = parts.ok_or_else(|| {
            format!("symbolic.method has {text}; write each method as pkg.Class.method(sym#con)")
        })?;
        let marks = marks.split('#').map(str::trim).filter(|it| !it.is_empty()).collect();
        Ok(Pattern { class, name, marks })
    }

    fn methods<'c>(
        &self,
        subject: &'c Subject,
        earlier: &[Selector],
    ) -> Result<Vec<(&'c Method, Vec<bool>)>, String> {
        let marks = self.marks.iter().map(|mark| match &*mark.to_lowercase() {
            "sym" => Ok(true),
            "con" | "conc" | "concrete" => Ok(false),
            _ => Err(format!("marks an argument `{mark}`; write sym or con")),
        });
        let marks: Vec<bool> = marks.collect::<Result<_, _>>()?;
        let class = find_class(subject, self.class)?;
        let named = with_code(&subject.classes, class).filter(|it| is_alike(&it.name, self.name));
        let (fitting, others): (Vec<_>, Vec<_>) =
            named.partition(|it| it.parameters.len() == marks.len());
        if fitting.is_empty() {
            let counts: BTreeSet<_> = others.iter().map(|it| it.parameters.len()).collect();
            let counts: Vec<_> = counts.iter().map(usize::to_string).collect();
            return Err(match counts.is_empty() {
                true => format!(
                    "matches no method; name one that {} itself declares, with code",
                    class.java_name()
                ),
                false => format!("matches no method; give it {} arguments", counts.join(" or ")),
            });
        }
        let overrules = |selector: &&Selector| {
            selector.methods.iter().any(|(method, theirs)| {
                fitting.iter().any(|it| it.id == method.id)
                    && marks.iter().zip(theirs).any(|(ours, theirs)| ours > theirs)
            })
        };
        if let Some(Selector { written, .. }) = earlier.iter().find(overrules) {
            return Err(format!("is overruled by {written}; keep one of the two"));
        }
        Ok(fitting.into_iter().map(|it| (it, marks.clone())).collect())
    }
}

fn with_code<'c>(classes: &'c Classes, class: &'c Class) -> impl Iterator<Item = &'c Method> {
    let methods = class.methods.iter().map(|it| classes.method(*it));
    methods.filter(|it| {
        !it.is_abstract() && !it.is_native() && it.flags & BRIDGE == 0 && &*it.name != "<clinit>"
    })
}

/// Symbolic PathFinder ignores case, in the names of classes too.
fn find_class<'c>(subject: &'c Subject, written: &str) -> Result<&'c Class, String> {
    let (classes, name) = (&subject.classes, written.replace('.', "/"));
    let in_other_case = || {
        let names = class_names(&subject.jdk, &subject.class_path);
        classes.load(names.iter().find(|it| is_alike(it, &name))?).ok()
    };
    match classes.load(&name).ok().or_else(in_other_case).map(|it| classes.class(it)) {
        Some(class) if class.origin == Origin::Application => Ok(class),
        Some(_) => {
            Err("is not of the program; call it from a method that is, and name that".into())
        }
        None => {
            Err("matches no class of the program; give the full name, as in pkg.Outer$Inner".into())
        }
    }
}

fn is_alike(name: &str, written: &str) -> bool {
    name.to_lowercase() == written.to_lowercase()
}
