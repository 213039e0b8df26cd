//! What merging costs at each site.
//!
//! A region is cheap to build. Its price is paid later, by the queries that its γs end up in. So the
//! time of a slow query is charged to the sites whose regions made those γs.

use std::ops::Range;
use std::time::Duration;

use jbraid_region::Site;
use jbraid_solver::PathCondition;
use jbraid_term::{Node, Terms, Value};
use parking_lot::RwLock;
use rustc_hash::FxHashSet;

/// Unmerged paths rarely lead to a query that takes longer.
const SLOW: Duration = Duration::from_millis(2);

/// The charges of one exploration.
#[derive(Default)]
pub(crate) struct Costs(RwLock<Charges>);

#[derive(Default)]
struct Charges {
    sites: FxHashSet<Site>,
    total: Duration,
}

impl Costs {
    /// Starts with the sites that another exploration found costly.
    pub fn inheriting(other: &Costs) -> Self {
        Self(RwLock::new(Charges { sites: other.0.read().sites.clone(), total: Duration::ZERO }))
    }

    pub fn is_costly(&self, site: Site) -> bool {
        self.0.read().sites.contains(&site)
    }

    pub fn total(&self) -> Duration {
        self.0.read().total
    }
}

/// One worker's record of its regions.
pub(crate) struct Bookkeeper<'c> {
    costs: &'c Costs,
    /// The indices of the terms that were made during each region, in order.
    regions: Vec<(Range<usize>, Site)>,
}

impl<'c> Bookkeeper<'c> {
    pub fn new(costs: &'c Costs) -> Self {
        Self { costs, regions: Vec::new() }
    }

    pub fn open_region(&mut self, terms: &Terms, site: Site) {
        self.regions.push((terms.len()..usize::MAX, site));
    }

    pub fn close_region(&mut self, terms: &Terms, has_merged: bool) {
        let (made, site) = self.regions.pop().expect("a region is open");
        if has_merged && made.start < terms.len() {
            self.regions.push((made.start..terms.len(), site));
        }
    }

    pub fn charge(&self, terms: &Terms, path: &PathCondition, goal: Value, time: Duration) {
        let Some((_, latest)) = self.regions.last().filter(|_| time >= SLOW) else { return };
        let mut sites = self.makers(terms, &[goal]);
        if sites.is_empty() {
            sites = self.makers(terms, &path.iter().collect::<Vec<_>>());
        }
        if sites.is_empty() {
            // A merged guard is a disjunction, which costs too.
            sites.insert(*latest);
        }
        let mut charges = self.costs.0.write();
        charges.sites.extend(sites);
        charges.total += time;
    }

    fn makers(&self, terms: &Terms, roots: &[Value]) -> FxHashSet<Site> {
        let maker = |index: usize| {
            let next = self.regions.partition_point(|(made, _)| made.end <= index);
            self.regions.get(next).filter(|(made, _)| made.contains(&index)).map(|(_, site)| *site)
        };
        let below = terms.below(roots).into_iter();
        let gammas = below.filter(|term| matches!(terms.node(*term), Node::Ite(..)));
        gammas.filter_map(|term| maker(term.index())).collect()
    }
}
