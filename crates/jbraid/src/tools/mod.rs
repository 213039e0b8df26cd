//! The outside tools, one file each. They run through [`Scratch`], which cleans up after them.

pub mod java;
pub mod javac;
mod replay_files;

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::Command;

use crate::failure::Failure;
use crate::jdk::Jdk;
use crate::scratch::Scratch;

/// These runs are too short for the optimizing compiler or a parallel collector to pay.
const QUICK_START: [&str; 3] = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"];

/// What the operating system cannot keep a child JVM from doing, if anything.
pub fn confinement_note() -> Option<String> {
    Some("the operating system does not confine the JVMs that jbraid starts".to_owned())
}

fn command(jdk: &Jdk, tool: &str) -> Command {
    let mut command = Command::new(jdk.tool(tool));
    // These could attach agents, switch assertions off, or clash with the flags above.
    for variable in ["JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS", "JDK_JAVA_OPTIONS"] {
        command.env_remove(variable);
    }
    // In the C locale a JVM cannot open a file whose name is not ASCII.
    if cfg!(target_os = "linux") {
        command.env("LC_ALL", "C.UTF-8");
    }
    command
}

/// A class folder with the launcher and the `Verifier` API.
fn write_support(scratch: &Scratch) -> Result<PathBuf, Failure> {
    let classes = jbraid_support::REPLAY.iter();
    scratch.folder(classes.map(|(name, bytes)| (format!("{name}.class"), bytes)))
}

fn join_class_path(folders: impl IntoIterator<Item = PathBuf>) -> Result<OsString, String> {
    std::env::join_paths(folders).map_err(|cause| {
        format!("a path cannot go on a Java class path: {cause}; rename it, or link to it")
    })
}
