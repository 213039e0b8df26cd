//! The methods that a batch goes through, and an account of those that it does not.

use std::collections::{BTreeMap, BTreeSet};

use jbraid_classes::{Class, Classes, MethodOutline, Origin, Outline, flags};

use crate::entry;
use crate::harness::source::is_nameable;
use crate::harness::{is_generated, package_of};
use crate::inputs::omissions::Omissions;
use crate::subject::{Subject, outline};
use crate::wording::listed;

pub struct Target {
    /// The class's internal name, the method's name and its descriptor, with `;` after the first two.
    pub key: String,
    pub entry: String,
    pub is_static: bool,
}

/// Who can call a method.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Visibility {
    Public,
    /// A class in the same package.
    Package,
    /// Only the code around it.
    Private,
    /// Its code is not Java.
    Native,
    /// A tool wrote it, and says so.
    Generated,
}

pub struct Selection {
    pub targets: Vec<Target>,
    /// The narrowest among the targets.
    pub visibility: Visibility,
    pub omissions: Omissions,
}

struct Candidate<'a> {
    target: Target,
    class: &'a str,
    visibility: Visibility,
    /// The `--only` names that select it, by their index. Without any, 0 selects all.
    selectors: Vec<usize>,
}

/// Each class has one unless it says otherwise, so checking it is seldom what anyone meant.
pub fn is_default_constructor(key: &str) -> bool {
    key.ends_with(";<init>;()V")
}

/// In the order of the classes' names, and then of their files. A project's tests are left out.
pub fn select(subject: &Subject, only: &[String], wanted: Visibility) -> Result<Selection, String> {
    let mut omissions = subject.omissions.clone();
    let candidates = candidates(subject, only, &mut omissions)?;
    let selectors = 0..only.len().max(1);
    let selected_by = |index| candidates.iter().filter(move |it| it.selectors.contains(&index));
    // Whether the methods within reach are none, or only default constructors beside others.
    let is_hollow = |index, visibility| {
        let has = |within: bool| {
            selected_by(index).any(|it| {
                (it.visibility <= visibility) == within && !is_default_constructor(&it.target.key)
            })
        };
        !has(true) && (has(false) || selected_by(index).all(|it| it.visibility > visibility))
    };
    // Code without a public method is a sketch, whose author still wants it checked.
    let is_sketch = selectors.clone().any(|index| is_hollow(index, wanted));
    let visibility = if is_sketch { Visibility::Package } else { wanted };
    for index in selectors {
        let subject = only
            .get(index)
            .map_or("the inputs have".to_owned(), |it| format!("--only {it} selects"));
        let cure =
            "give a package, a class or Class.method that has some, or use `jbraid verify --entry`";
        if selected_by(index).all(|it| it.visibility > visibility) {
            let causes: String = omissions.missed.iter().map(|it| format!("\n{it}")).collect();
            return Err(format!("{subject} no method that other code can call; {cure}{causes}"));
        }
        if is_hollow(index, visibility) {
            omissions.missed.push(format!(
                "{subject} no method that other code can call, so only constructors were checked; {cure}"
            ));
        }
    }
    let (chosen, others): (Vec<_>, Vec<_>) =
        candidates.into_iter().partition(|it| it.visibility <= visibility);
    note_others(&others, &mut omissions);
    note_hidden(subject, &chosen, &mut omissions);
    note_unloadable(subject, &chosen, &mut omissions);
    Ok(Selection {
        targets: chosen.into_iter().map(|it| it.target).collect(),
        visibility,
        omissions,
    })
}

fn candidates<'a>(
    subject: &'a Subject,
    only: &[String],
    omissions: &mut Omissions,
) -> Result<Vec<Candidate<'a>>, String> {
    let (classes, mut candidates, mut shadowed) = (&subject.classes, Vec::new(), Vec::new());
    for name in subject.own_classes.difference(&subject.test_classes) {
        let java_name = name.replace('/', ".");
        let Some(outline) = outline(classes, name)?.filter(|it| it.origin == Origin::Application)
        else {
            shadowed.push(java_name);
            continue;
        };
        // A class that does not load is listed all the same, so that the report says why.
        let class = classes.load(name).ok().map(|it| classes.class(it));
        let generated = class.map(|it| is_generated(classes, it.id));
        for method in outline.methods.iter().filter(|it| is_written(&outline, it)) {
            let selects = |it: &usize| {
                only.get(*it)
                    .is_none_or(|it| entry::selects(it, name, &method.name, &method.parameters))
            };
            let selectors: Vec<usize> = (0..only.len().max(1)).filter(selects).collect();
            let target = Target {
                key: format!("{name};{};{}", method.name, method.descriptor),
                entry: entry::signature(&java_name, &method.name, &method.parameters),
                is_static: method.is_static(),
            };
            let is_named = only.iter().any(|it| {
                it.split('(').next().is_some_and(|it| it.ends_with(&format!(".{}", method.name)))
            });
            let visibility =
                match generated.as_ref().is_some_and(|it| it(&method.name, &method.descriptor))
                    && !is_named
                {
                    true => Visibility::Generated,
                    false => visibility_of(classes, &outline, class, method),
                };
            if !selectors.is_empty() {
                candidates.push(Candidate { target, class: name, visibility, selectors });
            }
        }
    }
    omissions
        .notes
        .extend(listed(&shadowed, "class", "classes").map(|it| {
            format!("left out {it} in a package that the JDK or jbraid supplies itself")
        }));
    let tests: Vec<_> = subject.test_classes.iter().map(|it| it.replace('/', ".")).collect();
    let tests = listed(&tests, "class", "classes").filter(|_| only.is_empty());
    omissions.notes.extend(tests.map(|it| format!("left out {it} of tests and test fixtures")));
    Ok(candidates)
}

/// Whether someone wrote it, to be called.
fn is_written(class: &Outline, method: &MethodOutline) -> bool {
    let is_written = match &*method.name {
        "<clinit>" => false,
        "values" | "valueOf" if class.flags & flags::ENUM != 0 => {
            !method.descriptor.starts_with("()[")
                && !method.descriptor.starts_with("(Ljava/lang/String;)")
        }
        _ => true,
    };
    is_written && method.flags & (flags::ABSTRACT | flags::SYNTHETIC) == 0
}

fn visibility_of(
    classes: &Classes,
    outline: &Outline,
    class: Option<&Class>,
    method: &MethodOutline,
) -> Visibility {
    let is_inner =
        class.and_then(|it| it.nesting.as_ref()).is_some_and(|it| it.flags & flags::STATIC == 0);
    let needs_more =
        &*method.name == "<init>" && (outline.flags & flags::ABSTRACT != 0 || is_inner);
    let is_public =
        class.map_or(outline.flags & flags::PUBLIC != 0, |it| is_nameable(classes, it, None));
    let has_name = class.is_none_or(|it| is_nameable(classes, it, Some(package_of(it))));
    match method.flags {
        bits if bits & flags::NATIVE != 0 => Visibility::Native,
        bits if bits & flags::PRIVATE != 0 || needs_more || !has_name => Visibility::Private,
        _ if method.is_public() && is_public => Visibility::Public,
        _ => Visibility::Package,
    }
}

fn note_others(others: &[Candidate], omissions: &mut Omissions) {
    let mut by_visibility = BTreeMap::<Visibility, Vec<&str>>::new();
    for other in others.iter().filter(|it| !is_default_constructor(&it.target.key)) {
        by_visibility.entry(other.visibility).or_default().push(&other.target.entry);
    }
    for (visibility, entries) in by_visibility {
        let (kind, rest) = match visibility {
            Visibility::Native => ("native", ""),
            Visibility::Generated => (
                "generated",
                ", except as far as the others call them; name one with --only to check it",
            ),
            Visibility::Private => ("private or inner", ", except as far as the others call them"),
            _ => (
                "non-public",
                ", except as far as the others call them; name one with --only to check it",
            ),
        };
        let methods = listed(&entries, &format!("{kind} method"), &format!("{kind} methods"));
        omissions.notes.extend(methods.map(|it| format!("left out {it}{rest}")));
    }
}

fn note_hidden(subject: &Subject, chosen: &[Candidate], omissions: &mut Omissions) {
    let (checked, mut seen) =
        (BTreeSet::from_iter(chosen.iter().map(|it| it.class)), BTreeSet::new());
    for (input, names) in &subject.classes_by_input {
        let hidden = names.iter().filter(|it| checked.contains(it.as_str()) && !seen.insert(*it));
        let hidden: Vec<String> = hidden.map(|it| it.replace('/', ".")).collect();
        omissions.notes.extend(listed(&hidden, "class", "classes").map(|it| {
            format!("left out {it} of {input}, since an earlier input has a class of the same name")
        }));
    }
}

/// An input none of whose classes loads is as good as missing.
fn note_unloadable(subject: &Subject, chosen: &[Candidate], omissions: &mut Omissions) {
    let meant = chosen.iter().filter(|it| !is_default_constructor(&it.target.key));
    let errors: BTreeMap<&str, _> =
        meant.map(|it| (it.class, subject.classes.load(it.class).err())).collect();
    for (input, names) in &subject.classes_by_input {
        let errors = names.iter().filter_map(|it| errors.get(it.as_str())).map(Option::as_ref);
        if let Some([first, ..]) = errors.collect::<Option<Vec<_>>>().as_deref() {
            omissions.missed.push(format!("no class of {input} to check can be loaded: {first}"));
        }
    }
}
