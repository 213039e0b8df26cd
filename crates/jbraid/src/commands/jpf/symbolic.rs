//! Gives each symbolic method its prologue, and keeps account of what that covers.

use std::collections::{BTreeMap, BTreeSet};

use jbraid_classes::rewrite::{self, Step};
use jbraid_classes::{Classes, MemberRef, Method};

use super::account::Account;
use super::prologue::Writer;
use super::selection::Selector;
use super::settings::Settings;
use crate::failure::Failure;
use crate::{entry, harness};

#[derive(Default)]
pub struct Edits {
    /// The edited class files, by internal name.
    pub files: BTreeMap<String, Vec<u8>>,
    /// The class and name of each field and method whose annotations took effect.
    pub members: BTreeSet<(String, String)>,
}

/// A method passes the milestone of each of its selectors, which has that selector's index.
pub fn edit(
    classes: &Classes,
    selectors: &[Selector],
    settings: &Settings,
    account: &mut Account,
) -> Result<Edits, Failure> {
    let (mut edits, mut done) = (Edits::default(), BTreeSet::new());
    for selector in selectors {
        let mut fields = BTreeSet::new();
        for (method, marks) in selector.methods.iter().filter(|it| done.insert(it.0.id)) {
            let member = harness::member(classes, method);
            let (class, described) =
                (member.class.to_string(), entry::describe(classes, method.id));
            let bytes = edits.files.remove(&class).map_or_else(|| classes.bytes(&class), Ok)?;
            let directives = &rewrite::directives(&bytes).ok_or_else(|| {
                format!("the annotations of {class} are damaged; compile it again")
            })?;
            let mut prologue = Writer { classes, settings, directives, method }.prologue(marks)?;
            prologue.steps.extend(milestones(selectors, method));
            let bytes =
                rewrite::add_prologue(&bytes, &member, &prologue.steps).ok_or_else(|| {
                    format!("{described} or its class is too large to edit; split it")
                })?;
            edits.files.insert(class.clone(), bytes);

            let names = prologue.fields.iter().map(|it| &classes.field(*it).name);
            let names = names.chain([&method.name]);
            edits.members.extend(names.map(|name| (class.clone(), name.to_string())));
            account.unfollowed.extend(prologue.faults);
            fields.extend(prologue.fields.iter().map(|it| &*classes.field(*it).name));
            if selector.class.is_none() || !prologue.limits.is_empty() {
                let parts = [prologue.free, prologue.limits].concat();
                let parts = if parts.is_empty() { "no new input".into() } else { parts.join("; ") };
                account.covers.push(format!("{described}, where the program calls it: {parts}"));
            }
        }
        account.covers.extend(selector.class.map(|class| {
            let fields: String = fields.iter().map(|it| format!(", the field {it}")).collect();
            let class = class.java_name();
            format!("those methods of {class} that the program calls, whose inputs are their arguments{fields}")
        }));
    }
    Ok(edits)
}

fn milestones(selectors: &[Selector], method: &Method) -> Vec<Step> {
    let pass = Step::CallStatic(MemberRef::new("jbraid/jpf/Platform", "pass", "(J)V"));
    let has_it = |it: &(&Selector, i64)| it.0.methods.iter().any(|it| it.0.id == method.id);
    let numbers = selectors.iter().zip(0..).filter(has_it);
    numbers.flat_map(|(_, number)| [Step::Long(number), pass.clone()]).collect()
}
