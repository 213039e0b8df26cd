//! The signals that ask a run to end with a report.

use std::process::ExitStatus;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use signal_hook::consts::signal::*;

#[cfg(unix)]
const ENDING: [i32; 4] = [SIGINT, SIGTERM, SIGHUP, SIGXCPU];
#[cfg(not(unix))]
const ENDING: [i32; 2] = [SIGINT, SIGTERM];

pub fn watch(is_interrupted: &Arc<AtomicBool>) {
    for signal in ENDING.into_iter().filter(|it| !is_ignored_hangup(*it)) {
        signal_hook::flag::register(signal, is_interrupted.clone())
            .expect("these signals can be caught");
    }
}

/// Makes a write past `ulimit -f` an error like a full disk, where it would end the process.
pub fn survive_file_size_limit() {
    #[cfg(unix)]
    let _ = signal_hook::flag::register(SIGXFSZ, Arc::default());
}

fn fatal(status: ExitStatus) -> Option<i32> {
    #[cfg(unix)]
    return std::os::unix::process::ExitStatusExt::signal(&status);
    #[cfg(not(unix))]
    None
}

/// A job scheduler signals each process of a job, and a child may be the first to get it.
pub fn has_interrupted(status: ExitStatus) -> bool {
    fatal(status).is_some_and(|it| ENDING.contains(&it))
}

/// Whether something outside has ended a child by force.
pub fn is_killed(status: ExitStatus) -> bool {
    const KILL: i32 = 9;
    fatal(status) == Some(KILL)
}

/// That is how `nohup` asks for a run that outlasts its terminal.
#[allow(unsafe_code)]
fn is_ignored_hangup(signal: i32) -> bool {
    #[cfg(unix)]
    if signal == SIGHUP {
        // SAFETY: all zeros are a valid `sigaction`, and without a new action the call only reads.
        return unsafe {
            let mut action: libc::sigaction = std::mem::zeroed();
            libc::sigaction(signal, std::ptr::null(), &mut action) == 0
                && action.sa_sigaction == libc::SIG_IGN
        };
    }
    false
}
