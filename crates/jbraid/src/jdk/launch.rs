//! The command line of each JVM, be it `java` or `javac`. They run through [`Scratch`], which cleans
//! up after them.

use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::Command;

use super::Jdk;
use crate::failure::Failure;
use crate::process::children::Launcher;
use crate::process::memory;
use crate::process::scratch::Scratch;

/// These runs are too short for the optimizing compiler or a parallel collector to pay.
const QUICK_START: [&str; 3] = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"];
/// These could attach agents or plugins, switch assertions off, or clash with our flags.
const OPTION_VARIABLES: [&str; 4] =
    ["JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS", "JDK_JAVA_OPTIONS", "JDK_JAVAC_OPTIONS"];

/// The flags of each JVM, which may write only below `writable`.
pub fn jvm_flags(writable: &Path) -> Vec<String> {
    let mut flags = QUICK_START.map(String::from).to_vec();
    // Without handlers, a signal ends the JVM in a way that no program's exit code looks like.
    flags.extend(["-Xrs".to_owned(), format!("-Djava.io.tmpdir={}", writable.display())]);
    // By default a JVM reserves half of the addresses for its heap, and a GiB for classes.
    if let Some(limit) = jbraid_system::limits::address_space() {
        flags.push(format!("-XX:MaxRAM={}", (limit / 2).min(memory::installed())));
        flags.push(format!("-XX:CompressedClassSpaceSize={}m", (limit >> 25).clamp(16, 1024)));
        flags.push(format!("-Djbraid.stack={}", (limit / 4).min(1 << 30)));
    }
    flags.push("-XX:MaxRAMPercentage=50".to_owned());
    flags
}

pub fn command(
    launcher: &Launcher,
    jdk: &Jdk,
    tool: &str,
    writable: &Path,
    variables: &BTreeMap<String, String>,
) -> Command {
    let mut command = launcher.confined_command(&jdk.tool(tool), writable, variables);
    for variable in OPTION_VARIABLES {
        command.env_remove(variable);
    }
    if jbraid_system::limits::address_space().is_some() {
        command.env("MALLOC_ARENA_MAX", "2");
    }
    // In the C locale a JVM cannot open a file whose name is not ASCII.
    if cfg!(target_os = "linux") {
        command.env("LC_ALL", "C.UTF-8");
    }
    command
}

/// A class folder with the launcher and the `Verifier` API.
pub fn write_support(scratch: &Scratch) -> Result<PathBuf, Failure> {
    scratch.class_folder(jbraid_support::REPLAY.iter().copied())
}

/// One argument that stands for all of these, which may be longer than a command line.
pub fn argument_file(
    scratch: &Scratch,
    arguments: impl IntoIterator<Item: AsRef<OsStr>>,
) -> Result<OsString, Failure> {
    let mut text = Vec::new();
    for argument in arguments {
        text.push(b'"');
        for byte in argument.as_ref().as_encoded_bytes() {
            match byte {
                b'\\' | b'"' => text.extend([b'\\', *byte]),
                b'\n' => text.extend(b"\\n"),
                b'\r' => text.extend(b"\\r"),
                _ => text.push(*byte),
            }
        }
        text.extend(b"\"\n");
    }
    let mut argument = OsString::from("@");
    argument.push(scratch.folder([("arguments", text)])?.join("arguments"));
    Ok(argument)
}

pub fn join_class_path(folders: impl IntoIterator<Item = PathBuf>) -> Result<OsString, String> {
    std::env::join_paths(folders).map_err(|cause| {
        format!("a path cannot go on a Java class path: {cause}; rename it, or link to it")
    })
}
