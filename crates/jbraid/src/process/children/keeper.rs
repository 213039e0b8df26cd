//! Stands between jbraid and a program that may start others, and ends them all when the program
//! ends, when it is told to, or when jbraid is gone.

use std::io;
use std::process::Command;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use rustix::process::{Signal, WaitOptions, getpid, kill_process_group, wait};
use signal_hook::consts::signal::{SIGHUP, SIGINT, SIGTERM};
use sysinfo::{Pid, ProcessRefreshKind, ProcessesToUpdate, System};

pub const LOOK_EVERY: Duration = Duration::from_millis(10);

/// Gives the program's exit code.
pub fn keep(mut command: Command, parent: u32) -> io::Result<i32> {
    let is_dismissed = Arc::new(AtomicBool::new(false));
    for signal in [SIGHUP, SIGINT, SIGTERM] {
        signal_hook::flag::register(signal, is_dismissed.clone())?;
    }
    // Orphans become children of this process, even those that left its group or session.
    #[cfg(target_os = "linux")]
    let _ = rustix::process::set_child_subreaper(Some(getpid()));
    let mut program = command.spawn()?;
    let status = loop {
        let status = program.try_wait()?;
        let is_orphaned = std::os::unix::process::parent_id() != parent;
        if status.is_some() || is_orphaned || is_dismissed.load(Relaxed) {
            break status;
        }
        std::thread::sleep(LOOK_EVERY);
    };
    if status.is_none() {
        let _ = program.kill();
        let _ = program.wait();
    }
    end_orphans();
    if status.is_none() {
        // Where no process can adopt orphans, the group that this one leads still has them.
        let _ = kill_process_group(getpid(), Signal::KILL);
    }
    Ok(status.and_then(|it| it.code()).unwrap_or(1))
}

/// The children of each that ends are the next.
fn end_orphans() {
    let own = Some(Pid::from_u32(std::process::id()));
    while let Ok(reaped) = wait(WaitOptions::NOHANG) {
        if reaped.is_some() {
            continue;
        }
        let Ok(mut system) = System::new() else { return };
        let only_ids = ProcessRefreshKind::nothing().without_tasks();
        system.refresh_processes_specifics(ProcessesToUpdate::All, true, only_ids);
        let children = system.processes().values().filter(|it| it.parent() == own);
        let pids = children.filter_map(|it| rustix::process::Pid::from_raw(it.pid().as_u32() as _));
        if pids.filter(|it| rustix::process::kill_process(*it, Signal::KILL).is_ok()).count() == 0 {
            return;
        }
        let _ = wait(WaitOptions::empty());
    }
}
