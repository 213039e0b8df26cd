//! What kept a scan's methods from a verdict, the commonest first, and how far each got.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use jbraid_engine::GapKind;
use serde::Serialize;

use crate::batch::MethodResult;
use crate::report::Reason;
use crate::wording::counted;

/// The reason of the first of some methods that have one cause in common.
#[derive(Serialize)]
pub struct Blocker<'a> {
    #[serde(flatten)]
    reason: &'a Reason,
    example: &'a str,
    methods: usize,
}

impl Blocker<'_> {
    pub fn summed(&self) -> Reason {
        let count = counted(self.methods as u64, "method", "methods");
        let message = format!("{count}, such as {}: {}", self.example, self.reason.message);
        Reason { message, ..self.reason.clone() }
    }
}

pub fn by_kind(results: &[MethodResult]) -> Vec<Blocker<'_>> {
    ranked(results, |it| it.kind.clone())
}

/// Apart are those that take different cures, as two missing classes do.
pub fn by_cause(results: &[MethodResult]) -> Vec<Blocker<'_>> {
    let names_cause = [GapKind::Unsupported, GapKind::MissingClass, GapKind::Linkage];
    ranked(results, |it| {
        let is_named = names_cause.iter().any(|kind| kind.name() == it.kind);
        (it.kind.clone(), is_named.then(|| it.message.clone()))
    })
}

fn ranked<Key: Ord>(results: &[MethodResult], key: impl Fn(&Reason) -> Key) -> Vec<Blocker<'_>> {
    let mut groups = BTreeMap::new();
    for (result, reason) in results.iter().filter_map(|it| Some((it, it.reasons.first()?))) {
        let first = Blocker { reason, example: &result.entry, methods: 0 };
        groups.entry(key(reason)).or_insert(first).methods += 1;
    }
    let mut blockers: Vec<Blocker> = groups.into_values().collect();
    blockers.sort_by_key(|it| Reverse(it.methods));
    blockers
}

/// One for each undecided method whose extent is known, those that got least far first.
pub fn extents(results: &[MethodResult]) -> Vec<String> {
    let mut all: Vec<_> = results.iter().filter_map(|it| Some((it, it.extent?))).collect();
    all.sort_by_key(|(_, it)| (it.safe_up_to, Reverse(it.branches - it.branches_covered)));
    all.iter().map(|(result, extent)| format!("{}: {}", result.entry, extent.in_words())).collect()
}
