//! The methods that a batch goes through.

use jbraid_classes::{Class, MethodOutline, Origin, Outline, flags};

use crate::entry;
use crate::harness::package_of;
use crate::harness::source::is_nameable;
use crate::subject::{Subject, outline};

pub struct Target {
    /// The class's internal name, the method's name and its descriptor, with `;` after the first two.
    pub key: String,
    pub entry: String,
    pub is_static: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Visibility {
    Public,
    /// All that a class in the same package can call.
    Package,
}

/// In the order of the classes' names, and then of their files. A project's tests are left out.
pub fn targets(
    subject: &Subject,
    only: &[String],
    visibility: Visibility,
) -> Result<Vec<Target>, String> {
    let (classes, mut targets) = (&subject.classes, Vec::new());
    let mut is_used = vec![false; only.len()];
    for name in subject.own_classes.difference(&subject.test_classes) {
        let Some(outline) = outline(classes, name)?.filter(|it| it.origin == Origin::Application)
        else {
            continue;
        };
        // A class that does not load is listed all the same, so that the report says why.
        let class = classes.load(name).ok().map(|it| classes.class(it));
        let can_name = |it: &Class| {
            is_nameable(classes, it, (visibility == Visibility::Package).then(|| package_of(it)))
        };
        let is_visible = class.map_or(outline.flags & flags::PUBLIC != 0, can_name);
        for method in outline
            .methods
            .iter()
            .filter(|it| is_visible && is_target(&outline, class, it, visibility))
        {
            let selected =
                only.iter().map(|it| entry::selects(it, name, &method.name, &method.parameters));
            let selected: Vec<bool> = selected.collect();
            is_used.iter_mut().zip(&selected).for_each(|(used, selects)| *used |= selects);
            if only.is_empty() || selected.contains(&true) {
                targets.push(Target {
                    key: format!("{name};{};{}", method.name, method.descriptor),
                    entry: entry::signature(
                        &name.replace('/', "."),
                        &method.name,
                        &method.parameters,
                    ),
                    is_static: method.is_static(),
                });
            }
        }
    }
    match only.iter().zip(is_used).find(|(_, is_used)| !is_used) {
        Some((name, _)) => Err(format!(
            "--only {name} selects no method; give a package, a class or Class.method of the inputs"
        )),
        None if targets.is_empty() => {
            Err("the inputs have no method that other code can call; give classes that have some"
                .to_owned())
        }
        None => Ok(targets),
    }
}

fn is_target(
    outline: &Outline,
    class: Option<&Class>,
    method: &MethodOutline,
    visibility: Visibility,
) -> bool {
    let is_inner =
        class.and_then(|it| it.nesting.as_ref()).is_some_and(|it| it.flags & flags::STATIC == 0);
    let is_written = match &*method.name {
        "<clinit>" => false,
        "<init>" => outline.flags & flags::ABSTRACT == 0 && !is_inner,
        "values" | "valueOf" if outline.flags & flags::ENUM != 0 => {
            !method.descriptor.starts_with("()[")
                && !method.descriptor.starts_with("(Ljava/lang/String;)")
        }
        _ => true,
    };
    is_written
        && method.flags & (flags::PRIVATE | flags::ABSTRACT | flags::NATIVE | flags::SYNTHETIC) == 0
        && (method.is_public() || visibility == Visibility::Package)
}
