//! How jbraid starts other programs, so that none outlives it and no JVM reaches past its folder.
//!
//! Each starts as a copy of the `jbraid` program in one of the roles below. That copy is small and has one thread,
//! so it can do with ordinary code what would be unsafe between `fork` and `exec`.

#[cfg(target_os = "linux")]
mod confinement;
#[cfg(unix)]
mod keeper;

use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};
use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Runs a command as its child, and ends all that descends from it.
const KEEPER: &str = "--as-keeper";
/// Confines itself, and becomes the command.
const CONFINED: &str = "--as-confined";
/// Holds the id of the jbraid that started this one.
const PARENT: &str = "JBRAID_PARENT";
/// Hides a variable until its process is confined, since one such as `LD_PRELOAD` runs code.
const DEFERRED: &str = "JBRAID_DEFERRED_";
const UNCONFINED: [&str; 3] =
    ["writing outside its temporary folder", "using the network", "starting processes"];

/// Which program plays the roles.
pub enum Launcher {
    /// This process is `jbraid`.
    Itself,
    /// This process is some other program, and `jbraid` is at this absolute path.
    Through(PathBuf),
    /// None does, so a child is not confined, and outlives a parent that is killed.
    Direct,
}

impl Launcher {
    /// A program that may write only below one folder, as far as the system can see to that.
    pub fn confined_command(
        &self,
        program: &Path,
        writable: &Path,
        variables: &BTreeMap<String, String>,
    ) -> Command {
        let Some(jbraid) = self.jbraid().filter(|_| cfg!(unix)) else {
            let mut command = Command::new(program);
            command.envs(variables).env("TMPDIR", writable);
            return command;
        };
        let mut command = child_command(&jbraid);
        #[cfg(target_os = "linux")]
        command.args([CONFINED, &confinement::Layers::offered(&jbraid).to_string()]).arg(writable);
        if cfg!(not(target_os = "linux")) {
            command.arg(KEEPER);
        }
        command.envs(variables.iter().map(|(name, value)| (format!("{DEFERRED}{name}"), value)));
        command.arg(program).env("TMPDIR", writable);
        command
    }

    /// What nothing keeps a child JVM from doing, if anything.
    pub fn confinement_note(&self) -> Option<String> {
        let (cause, gaps) = match self.jbraid() {
            #[cfg(target_os = "linux")]
            Some(jbraid) => ("this system cannot", confinement::Layers::offered(&jbraid).gaps()),
            #[cfg(not(target_os = "linux"))]
            Some(_) => ("this system cannot", UNCONFINED.to_vec()),
            None => ("only the jbraid program can", UNCONFINED.to_vec()),
        };
        let gaps = match gaps.split_last()? {
            (only, []) => only.to_string(),
            (last, others) => format!("{} or {last}", others.join(", ")),
        };
        Some(format!("{cause} confine a JVM that jbraid starts: nothing keeps it from {gaps}"))
    }

    fn jbraid(&self) -> Option<PathBuf> {
        match self {
            Launcher::Itself => Some(own_file()),
            Launcher::Through(file) => Some(file.clone()),
            Launcher::Direct => None,
        }
    }
}

/// Another process of this program, which must be `jbraid`. It must call [`end_with_parent`].
pub fn own_command() -> Command {
    child_command(&own_file())
}

fn child_command(jbraid: &Path) -> Command {
    let mut command = Command::new(jbraid);
    command.env(PARENT, std::process::id().to_string());
    command
}

/// The words that put a solver's command under a keeper. This program must be `jbraid`.
pub fn keeper_words() -> Vec<String> {
    match own_file().to_str() {
        Some(own) if cfg!(unix) => vec![own.to_owned(), format!("{KEEPER}={}", std::process::id())],
        _ => Vec::new(),
    }
}

/// For the `main` of the `jbraid` program: plays the role of a child that the command line names,
/// if it names one, and gives the exit code.
pub fn play_role() -> Option<i32> {
    let mut words = std::env::args_os().skip(1);
    let role = words.next()?.into_string().ok()?;
    let (role, named_parent) = role.split_once('=').unwrap_or((&role, ""));
    let ended: io::Result<i32> = match role {
        #[cfg(unix)]
        KEEPER => keeper::keep(command_of(words)?, named_parent.parse().ok().or_else(parent)?),
        #[cfg(target_os = "linux")]
        CONFINED => {
            let (layers, writable) = (words.next()?, words.next()?);
            confinement::confine(&layers.to_string_lossy(), writable.as_ref()).and_then(|()| {
                end_with_parent();
                let Some(mut command) = command_of(words) else { return Ok(0) };
                Err(std::os::unix::process::CommandExt::exec(&mut command))
            })
        }
        _ => return None,
    };
    Some(ended.unwrap_or_else(|cause| {
        eprintln!("it could not be started: {cause}");
        127
    }))
}

/// Makes this process end when the jbraid that started it does, however that happens.
pub fn end_with_parent() {
    #[cfg(unix)]
    if let Some(parent) = parent() {
        let end_if_orphaned = move || {
            if std::os::unix::process::parent_id() != parent {
                signal_hook::low_level::exit(1);
            }
        };
        // The signal comes when the parent's thread ends, and that thread waits for this process.
        #[cfg(target_os = "linux")]
        let _ =
            rustix::process::set_parent_process_death_signal(Some(rustix::process::Signal::KILL));
        end_if_orphaned();
        #[cfg(not(target_os = "linux"))]
        std::thread::spawn(move || {
            loop {
                std::thread::sleep(keeper::LOOK_EVERY);
                end_if_orphaned();
            }
        });
    }
}

fn parent() -> Option<u32> {
    std::env::var(PARENT).ok()?.parse().ok()
}

/// An upgrade may have removed the file since this process started.
fn own_file() -> PathBuf {
    std::env::current_exe().ok().filter(|it| it.exists()).unwrap_or("/proc/self/exe".into())
}

fn command_of(mut words: impl Iterator<Item = OsString>) -> Option<Command> {
    let mut command = Command::new(words.next()?);
    command.args(words).env_remove(PARENT);
    for (hidden, value) in std::env::vars_os() {
        if let Some(name) = hidden.to_str().and_then(|it| it.strip_prefix(DEFERRED)) {
            command.env_remove(&hidden).env(OsStr::new(name), value);
        }
    }
    Some(command)
}
