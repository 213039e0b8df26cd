//! What the classes that a run loaded ask of Java PathFinder, beyond what their prologues did.

use std::collections::BTreeSet;

use jbraid_classes::rewrite::{self, Directive};
use jbraid_classes::{Class, Classes, Instruction, Method, Origin};

use super::account::Account;
use super::listing::class_names;
use super::prologue::{PRECONDITIONS, SYMBOLIC};
use super::settings::Settings;
use crate::entry;
use crate::harness::is_constructor;
use crate::subject::Subject;

/// `followed` has the class and name of each member whose annotations took effect.
pub fn inspect(
    subject: &Subject,
    settings: &Settings,
    symbolic_classes: &[&str],
    followed: &BTreeSet<(String, String)>,
    account: &mut Account,
) {
    let classes = &subject.classes;
    let is_own = |it: &&Class| it.origin == Origin::Application && !it.hidden && !it.is_array();
    let loaded: Vec<&Class> = classes.loaded_so_far().filter(is_own).collect();
    let native = class_names(&subject.jdk, &settings.native_class_path);
    let peers: BTreeSet<_> = native.iter().filter_map(|it| it.rsplit('/').next()).collect();
    for class in classes.loaded_so_far() {
        let peer = format!("JPF_{}", class.name.replace('/', "_"));
        account.unfollowed.extend(peers.contains(&*peer).then(|| {
            format!(
                "the native peer {peer} replaces methods of {}, and jbraid runs no peer; if their \
                 own code is meant, take it off the native_classpath",
                class.java_name()
            )
        }));
    }
    for class in &loaded {
        let directives = classes.bytes(&class.name).ok().and_then(|it| rewrite::directives(&it));
        for directive in directives.unwrap_or_default() {
            let name = directive.member.as_ref().map(|it| it.0.clone());
            if name.is_none_or(|name| !followed.contains(&(class.name.to_string(), name))) {
                note_idle(class, &directive, account);
            }
            note_foreign(class, &directive, account);
        }
    }
    for name in symbolic_classes {
        account.unfollowed.extend(runs_elsewhere(classes, &loaded, name).map(|method| {
            format!(
                "a call on the symbolic.class {} may run {}, whose arguments are no inputs; add its \
                 class to symbolic.class",
                name.replace('/', "."),
                entry::describe(classes, method.id)
            )
        }));
    }
}

fn place(class: &Class, directive: &Directive) -> String {
    let member = directive.member.iter().map(|it| format!(".{}", it.0));
    [class.java_name()].into_iter().chain(member).collect()
}

/// Symbolic PathFinder too reads these only at a call of a symbolic method.
fn note_idle(class: &Class, directive: &Directive, account: &mut Account) {
    let is_on = directive.text.as_ref().is_some_and(|it| it.eq_ignore_ascii_case("true"));
    match &*directive.descriptor {
        SYMBOLIC if is_on => account.covers.push(format!(
            "{} only as the program sets it: no symbolic method of its class makes it an input",
            place(class, directive)
        )),
        PRECONDITIONS => account.notes.push(format!(
            "@Preconditions on {} is not assumed, since it is no symbolic method",
            place(class, directive)
        )),
        _ => {}
    }
}

fn note_foreign(class: &Class, directive: &Directive, account: &mut Account) {
    let place = place(class, directive);
    match directive.descriptor.strip_prefix("Lgov/nasa/jpf/").map(|it| it.trim_end_matches(';')) {
        Some(name @ ("symbc/Concrete" | "symbc/Partition")) => account.notes.push(format!(
            "@{} on {place} chooses no values here: the method runs on all",
            name.trim_start_matches("symbc/")
        )),
        Some("annotation/JPFConfig") => account.unfollowed.push(format!(
            "@JPFConfig on {place} sets keys that jbraid does not read; move them to the .jpf file"
        )),
        Some("annotation/NoJPFExecution") => account.unfollowed.push(format!(
            "@NoJPFExecution forbids calls of {place}, which jbraid does not check; assert false there"
        )),
        _ => {}
    }
}

/// Symbolic PathFinder goes by the class that a call names. So it makes the arguments of inherited
/// and overriding methods symbolic too, at those calls alone, which no prologue can do.
fn runs_elsewhere<'c>(
    classes: &'c Classes,
    loaded: &[&'c Class],
    name: &str,
) -> Option<&'c Method> {
    let named = classes.load(name).ok()?;
    let methods = loaded.iter().flat_map(|it| &it.methods);
    let instructions =
        methods.filter_map(|it| classes.code(*it).ok()?).flat_map(|it| it.instructions);
    let mut calls = instructions.filter_map(|it| match it {
        Instruction::Invoke(_, callee) if &*callee.class == name => Some(callee),
        _ => None,
    });
    let has_prologue = |method: &Method| {
        let code = classes.code(method.id).ok().flatten().unwrap_or_default();
        method.class == named || code.instructions.iter().any(passes_a_milestone)
    };
    calls.find_map(|callee| {
        let receivers = loaded.iter().filter(|it| classes.is_subtype(it.id, named));
        let targets =
            receivers.filter_map(|it| classes.find_method(it.id, &callee.name, &callee.descriptor));
        targets.map(|it| classes.method(it)).find(|it| {
            classes.class(it.class).origin == Origin::Application
                && !it.parameters.is_empty()
                && !(it.is_abstract() || is_constructor(it) || has_prologue(it))
        })
    })
}

fn passes_a_milestone(instruction: &Instruction) -> bool {
    matches!(instruction, Instruction::Invoke(_, it) if &*it.class == "jbraid/jpf/Platform")
}
