//! Which methods of jbraid's own library the sequences have run.

use std::collections::BTreeSet;

use anyhow::Result;
use jbraid_classes::{Classes, Method, MethodId, Origin, flags};
use jbraid_engine::has_native;

/// What no sequence can check: lines of names, each group under a comment with the reason.
const UNCHECKED: &str = include_str!("../../unchecked.txt");

/// The JDK's classes that have natives in the engine, but no overlay.
const WITHOUT_OVERLAY: [&str; 1] = ["java/lang/Math"];

/// Overlays, the runtime behind them, and natives. Each is named as in `java.lang.String.charAt(I)C`.
#[derive(Clone, Default)]
pub struct Coverage {
    all: BTreeSet<String>,
    run: BTreeSet<String>,
}

impl Coverage {
    pub(super) fn of(classes: &Classes) -> Result<Self> {
        let mut all = BTreeSet::new();
        for name in jbraid_support::RUNTIME.iter().map(|it| it.0).chain(WITHOUT_OVERLAY) {
            let class = match name.strip_prefix("jbraid/overlay/") {
                // A JDK may lack the target.
                Some(overlay) => classes.load(overlay.trim_end_matches('_')).ok(),
                None => Some(classes.load(name)?),
            };
            let methods = class.iter().flat_map(|it| &classes.class(*it).methods);
            all.extend(methods.filter_map(|it| own_name(classes, classes.method(*it))));
        }
        Ok(Self { all, run: BTreeSet::new() })
    }

    pub(super) fn add(&mut self, classes: &Classes, called: &[MethodId]) {
        self.run.extend(called.iter().filter_map(|it| own_name(classes, classes.method(*it))));
    }

    /// Adds what another JDK has, and what was run on it.
    pub fn join(&mut self, other: &Self) {
        self.all.extend(other.all.iter().cloned());
        self.run.extend(other.run.iter().cloned());
    }

    /// The methods that have neither been run nor excused.
    pub fn unchecked(&self) -> Vec<&str> {
        let open = self.all.difference(&self.run).map(String::as_str);
        open.filter(|method| !excuses().any(|it| covers(it, method))).collect()
    }
}

fn excuses() -> impl Iterator<Item = &'static str> {
    UNCHECKED.lines().filter(|line| !line.starts_with('#')).flat_map(str::split_whitespace)
}

/// An excuse is a package, a class, a method's name or one method.
fn covers(excuse: &str, method: &str) -> bool {
    method.strip_prefix(excuse).is_some_and(|it| it.is_empty() || it.starts_with(['.', '$', '(']))
}

/// `None` for the JDK's own code, and for what never runs.
fn own_name(classes: &Classes, method: &Method) -> Option<String> {
    let class = classes.class(method.class);
    let has_code = method.flags & (flags::NATIVE | flags::ABSTRACT | flags::BRIDGE) == 0;
    let is_own = method.overlaid || class.origin == Origin::Support && !class.hidden;
    let is_marker = &*method.name == "closed$"
        || class.origin == Origin::Support && &*method.name == "<init>" && method.is_private();
    let counts = is_own && has_code && !is_marker || has_native(classes, method.id);
    counts.then(|| format!("{}.{}{}", class.java_name(), method.name, method.descriptor))
}
