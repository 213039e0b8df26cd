//! The limits that `ulimit` sets.

#[cfg(unix)]
use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};

/// In bytes. Memory that is only reserved counts against it too.
pub fn address_space() -> Option<u64> {
    #[cfg(unix)]
    return [Resource::As, Resource::Data].into_iter().filter_map(|it| getrlimit(it).current).min();
    #[cfg(not(unix))]
    None
}

/// The size of a thread's stack that leaves room for many threads and a heap.
pub fn stack_size(wanted: usize) -> usize {
    const SHARE: u64 = 256;
    const LEAST: u64 = 8 << 20;
    address_space().map_or(wanted, |limit| (limit / SHARE).max(LEAST).min(wanted as u64) as usize)
}

/// Lets the process have as many open files as it may ask for, as a JVM does.
pub fn raise_open_files() {
    #[cfg(unix)]
    {
        // macOS refuses more than this, whatever its hard limit says.
        const ALWAYS_GRANTED: u64 = 10_240;
        let Rlimit { current, maximum } = getrlimit(Resource::Nofile);
        let raise = |current| setrlimit(Resource::Nofile, Rlimit { current, maximum });
        if raise(maximum).is_err() && current.is_some_and(|it| it < ALWAYS_GRANTED) {
            let _ = raise(Some(ALWAYS_GRANTED));
        }
    }
}
