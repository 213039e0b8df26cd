//! A child in a process group of its own, which ends with all that it started.
//!
//! A terminal's Ctrl-C does not reach such a child, so its death never passes for its own failure.

use std::io;
use std::process::{Child, Command};
use std::time::Duration;

pub fn start(command: &mut Command) -> io::Result<Child> {
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(command, 0);
    command.spawn()
}

/// Asks the child to end, and after `grace` kills its group. Nobody may have waited for the child
/// yet: until then, no other group can have its number.
pub fn end(child: &mut Child, grace: Duration) {
    // Each step fails only for a process that is gone already.
    #[cfg(unix)]
    {
        use rustix::process::{Pid, Signal, WaitId, WaitIdOptions};
        let (leader, asked) = (Pid::from_child(child), std::time::Instant::now());
        let peek = WaitIdOptions::EXITED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
        if !grace.is_zero() {
            let _ = rustix::process::kill_process(leader, Signal::TERM);
        }
        while asked.elapsed() < grace
            && rustix::process::waitid(WaitId::Pid(leader), peek).is_ok_and(|it| it.is_none())
        {
            std::thread::sleep(Duration::from_millis(1));
        }
        let _ = rustix::process::kill_process_group(leader, Signal::KILL);
    }
    let _ = child.kill();
    let _ = child.wait();
}
