//! The temporary folder and the child processes of a run.
//!
//! The process may exit while its worker threads are still busy, so destructors cannot clean up.
//! Instead, every file and child is created under one lock, and [`Scratch::close`] takes that lock
//! to remove them all and to refuse any more.

use std::fmt::Display;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use jbraid_system::process_group;
use parking_lot::Mutex;
use tempfile::TempDir;

use super::signals;
use crate::failure::Failure;

const POLL_EVERY: Duration = Duration::from_millis(1);

#[derive(Default)]
pub struct Scratch {
    state: Mutex<State>,
    /// Whether a signal has asked this process or a child to end.
    pub is_interrupted: Arc<AtomicBool>,
}

#[derive(Default)]
struct State {
    /// Made on first use: a proof about compiled classes needs none.
    root: Option<TempDir>,
    folders: u32,
    children: Vec<Child>,
    is_closed: bool,
}

/// A child that ended by itself.
pub struct Finished {
    pub status: ExitStatus,
    /// Its standard output and error.
    pub output: String,
}

impl Scratch {
    /// A new folder that holds these files, each given by its relative path. One that ends in a
    /// slash is an empty folder.
    pub fn folder<Name: AsRef<Path>, Bytes: AsRef<[u8]>>(
        &self,
        files: impl IntoIterator<Item = (Name, Bytes)>,
    ) -> Result<PathBuf, Failure> {
        let mut state = self.state.lock();
        if state.is_closed {
            return Err(Failure::Stopped);
        }
        let write_all = |folder: PathBuf| {
            for (name, bytes) in files {
                let file = folder.join(name);
                if file.as_os_str().as_encoded_bytes().ends_with(b"/") {
                    fs::create_dir_all(file)?;
                    continue;
                }
                fs::create_dir_all(file.parent().unwrap_or(&folder))?;
                fs::write(file, bytes)?;
            }
            Ok(folder)
        };
        Ok(state.new_folder().and_then(write_all).map_err(unwritable)?)
    }

    /// A new folder that holds these class files, each given by its internal name.
    pub fn class_folder(
        &self,
        classes: impl IntoIterator<Item = (impl Display, impl AsRef<[u8]>)>,
    ) -> Result<PathBuf, Failure> {
        self.folder(classes.into_iter().map(|(name, bytes)| (format!("{name}.class"), bytes)))
    }

    /// Runs a command to its end, or kills it at the deadline or when the run is closed.
    pub fn run(&self, command: &mut Command, deadline: Instant) -> Result<Finished, Failure> {
        let (id, log) = self.spawn(command)?;
        loop {
            std::thread::sleep(POLL_EVERY);
            let children = &mut self.state.lock().children;
            let index = children.iter().position(|it| it.id() == id).ok_or(Failure::Stopped)?;
            match children[index].try_wait() {
                Ok(None) if Instant::now() < deadline => {}
                // The supervisor will close the run, and give the reason.
                Ok(Some(status)) if signals::has_interrupted(status) => {
                    drop(children.swap_remove(index));
                    self.is_interrupted.store(true, Relaxed);
                    break;
                }
                Ok(Some(status)) => {
                    drop(children.swap_remove(index));
                    let output = fs::read(&log).map_err(unwritable)?;
                    return Ok(Finished {
                        status,
                        output: String::from_utf8_lossy(&output).into(),
                    });
                }
                Ok(None) | Err(_) => {
                    end(children.swap_remove(index));
                    return Err(Failure::Stopped);
                }
            }
        }
        while !self.is_closed() {
            std::thread::sleep(POLL_EVERY);
        }
        Err(Failure::Stopped)
    }

    pub fn is_closed(&self) -> bool {
        self.state.lock().is_closed
    }

    /// Kills every child and deletes every file. Later requests fail as [`Failure::Stopped`].
    pub fn close(&self) {
        let mut state = self.state.lock();
        state.is_closed = true;
        state.children.drain(..).for_each(end);
        state.root = None;
    }

    fn spawn(&self, command: &mut Command) -> Result<(u32, PathBuf), Failure> {
        let mut state = self.state.lock();
        if state.is_closed {
            return Err(Failure::Stopped);
        }
        let log = state.new_folder().map_err(unwritable)?.join("output");
        let output = File::create(&log).map_err(unwritable)?;
        command.stdin(Stdio::null()).stderr(output.try_clone().map_err(unwritable)?).stdout(output);
        let child = process_group::start(command).map_err(|cause| {
            let program = command.get_program().display();
            format!("cannot run {program}: {cause}; check it, and the limits on processes")
        })?;
        let id = child.id();
        state.children.push(child);
        Ok((id, log))
    }
}

impl State {
    fn new_folder(&mut self) -> io::Result<PathBuf> {
        let root = match &mut self.root {
            Some(root) => root,
            empty => empty.insert(TempDir::with_prefix("jbraid-")?),
        };
        self.folders += 1;
        let folder = std::path::absolute(root.path())?.join(self.folders.to_string());
        fs::create_dir(&folder)?;
        Ok(folder)
    }
}

fn end(mut child: Child) {
    process_group::end(&mut child, Duration::ZERO);
}

fn unwritable(cause: io::Error) -> String {
    format!("cannot use a temporary folder: {cause}; point TMPDIR at a writable folder")
}
