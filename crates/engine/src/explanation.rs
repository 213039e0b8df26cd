//! What `jbraid explain` tells of a run.

use std::collections::{BTreeMap, BTreeSet};

use jbraid_machine::location::Location;
use jbraid_region::Site;
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) const MOST_LINES: usize = 80;

/// What a run merged and did not merge in the analysed code.
#[derive(Clone, Debug, Default)]
pub struct Explanation {
    /// In the order in which they first ran.
    pub regions: Vec<ExplainedRegion>,
    /// How often a region started inside library code.
    pub library_runs: u64,
    /// How often paths stayed apart, by place and reason.
    pub unmerged: BTreeMap<(Location, String), u64>,
}

/// The region that starts at one branch, as it was first summarized.
#[derive(Clone, Debug)]
pub struct ExplainedRegion {
    pub location: Location,
    /// Those of its own method.
    pub source_lines: BTreeSet<u32>,
    pub runs: u64,
    pub sections: Vec<Section>,
}

#[derive(Clone, Debug)]
pub struct Section {
    pub title: String,
    pub lines: Vec<String>,
}

#[derive(Default)]
pub(crate) struct Notebook {
    pub explanation: Explanation,
    pub region_at: FxHashMap<Site, usize>,
    /// The statements at which a region could not go on.
    pub handed_back: FxHashSet<Site>,
}

impl Section {
    pub(crate) fn new(title: &str, mut lines: Vec<String>) -> Self {
        if let more @ 2.. = lines.len().saturating_sub(MOST_LINES) {
            lines.truncate(MOST_LINES);
            lines.push(format!("… {more} more lines"));
        }
        Self { title: title.to_owned(), lines }
    }
}
