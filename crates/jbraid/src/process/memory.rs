//! The memory limit, held against the resident size of this process.

use jbraid_system::limits;
use sysinfo::{MemoryRefreshKind, Pid, ProcessRefreshKind, ProcessesToUpdate, System};

/// What a run may add between two ordinary looks.
const FASTEST_GROWTH: u64 = 256 << 20;

#[derive(PartialEq)]
pub enum Pressure {
    Low,
    High,
    Exceeded,
    FarExceeded,
}

pub struct MemoryWatch {
    system: System,
    process: Pid,
    limit: u64,
}

impl MemoryWatch {
    /// `None` where the system tells nothing about memory.
    pub fn new(limit: Option<u64>) -> Option<MemoryWatch> {
        let process = Pid::from_u32(std::process::id());
        let mut watch = MemoryWatch { system: System::new().ok()?, process, limit: 0 };
        // The rest is left for growth between two looks, and for the JVM of a replay.
        watch.limit = limit.or_else(|| Some(watch.available()? / 4 * 3))?;
        Some(watch)
    }

    pub fn limit(&self) -> u64 {
        self.limit
    }

    pub fn resident(&mut self) -> u64 {
        self.refreshed_process().map_or(0, sysinfo::Process::memory)
    }

    pub fn pressure(&mut self) -> Pressure {
        // Stacks and reserves take addresses too, and an allocation that finds none is fatal.
        let limit = self.limit.min(limits::address_space().map_or(u64::MAX, |it| it / 3));
        match self.resident() {
            size if size > limit.saturating_add(limit / 16) => Pressure::FarExceeded,
            size if size > limit => Pressure::Exceeded,
            size if size + FASTEST_GROWTH > limit => Pressure::High,
            _ => Pressure::Low,
        }
    }

    fn available(&mut self) -> Option<u64> {
        self.system.refresh_memory_specifics(MemoryRefreshKind::nothing().with_ram());
        let cgroup = self.refreshed_process().and_then(sysinfo::Process::cgroup_limits);
        let sizes = [Some(self.system.total_memory()), cgroup.map(|limits| limits.total_memory)];
        sizes.into_iter().flatten().filter(|size| *size > 0).min()
    }

    fn refreshed_process(&mut self) -> Option<&sysinfo::Process> {
        let only_memory = ProcessRefreshKind::nothing().without_tasks().with_memory();
        let processes = ProcessesToUpdate::Some(&[self.process]);
        self.system.refresh_processes_specifics(processes, false, only_memory);
        self.system.process(self.process)
    }
}

/// That of the machine or the cgroup.
pub fn installed() -> u64 {
    MemoryWatch::new(Some(0)).and_then(|mut it| it.available()).unwrap_or(u64::MAX)
}

/// Under `ulimit -v`, keeps the C library from reserving 64 MiB for each thread of a solver.
#[allow(unsafe_code)]
pub fn spare_address_space() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    if limits::address_space().is_some() {
        // SAFETY: it only sets a number in the allocator, before any thread starts.
        unsafe { libc::mallopt(libc::M_ARENA_MAX, 2) };
    }
}
