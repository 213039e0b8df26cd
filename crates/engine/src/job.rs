//! A scoped thread that can be waited for with a time limit.

use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::thread::Scope;
use std::time::Instant;

/// Only reserved, not used up front.
const STACK: usize = 256 << 20;

/// Nothing is ever sent: the channel closes when the thread ends.
pub(crate) struct Job(Receiver<()>);

impl Job {
    pub fn start<'s>(
        scope: &'s Scope<'s, '_>,
        work: impl FnOnce() + Send + 's,
    ) -> std::io::Result<Self> {
        let (working, ended) = channel();
        let stack = jbraid_system::limits::stack_size(STACK);
        std::thread::Builder::new().stack_size(stack).spawn_scoped(scope, move || {
            work();
            drop(working);
        })?;
        Ok(Self(ended))
    }

    pub fn ends_by(&self, time: Instant) -> bool {
        self.0.recv_timeout(time.saturating_duration_since(Instant::now()))
            != Err(RecvTimeoutError::Timeout)
    }
}
