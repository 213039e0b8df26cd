//! How a driver sees the tests that a state makes while it runs.

use jbraid_heap::Heap;
use jbraid_ir::{Block, Check};
use jbraid_region::Site;
use jbraid_term::{Terms, Value};

/// Is called before each test, with the registers of the running frame. An observed run takes each
/// jump in the general loop, so it is slower.
pub trait Observer {
    fn check(
        &mut self,
        place: CalledSite,
        check: Check,
        terms: &Terms,
        heap: &Heap,
        registers: &[Value],
    );

    /// The end of a block, which may be a branch or a switch.
    fn end(&mut self, place: CalledSite, block: &Block, registers: &[Value]);
}

/// A site and its caller. A helper method's branch is another one for each use.
#[derive(Clone, Copy, Hash)]
pub struct CalledSite(pub Site, pub Option<Site>);

/// The observer's type in a run that has none.
pub(crate) enum Nobody {}

impl Observer for Nobody {
    fn check(&mut self, _: CalledSite, _: Check, _: &Terms, _: &Heap, _: &[Value]) {}

    fn end(&mut self, _: CalledSite, _: &Block, _: &[Value]) {}
}
