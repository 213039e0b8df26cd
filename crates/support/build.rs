//! Compiles the Java support sources and writes the tables that embed their class files, so that
//! an installed binary needs no file of the checkout.

use std::ffi::OsStr;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::{env, fs, io};

/// The oldest JDK whose library jbraid analyses and on which it replays.
const RELEASE: u32 = 17;

const CURE: &str = "Building jbraid needs a JDK, version 17 or later. Install one (Debian and \
    Ubuntu: `apt install default-jdk-headless`; macOS: `brew install --cask temurin`), then put \
    its `javac` on PATH or point JAVA_HOME at it.";

fn main() -> ExitCode {
    println!("cargo::rerun-if-changed=java");
    println!("cargo::rerun-if-env-changed=JAVA_HOME");
    match build() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

fn build() -> io::Result<()> {
    let javac = find_javac()?;
    let out =
        env::var_os("OUT_DIR").ok_or_else(|| io::Error::other("Cargo did not set OUT_DIR"))?;
    for set in ["runtime", "replay"] {
        let classes = Path::new(&out).join(set);
        let folders = [set, "common"].map(|it| files(&Path::new("java").join(it), "java"));
        compile(&javac, &folders.into_iter().collect::<io::Result<Vec<_>>>()?.concat(), &classes)?;
        fs::write(classes.with_extension("rs"), table(&classes)?)?;
    }
    Ok(())
}

fn find_javac() -> io::Result<PathBuf> {
    let javac = match env::var_os("JAVA_HOME").filter(|home| !home.is_empty()) {
        Some(home) => Path::new(&home).join("bin").join("javac"),
        None => PathBuf::from("javac"),
    };
    let refuse =
        |cause: String| io::Error::other(format!("`{}` {cause}.\n{CURE}", javac.display()));
    let output = Command::new(&javac)
        .arg("-version")
        .output()
        .map_err(|error| refuse(format!("cannot be run: {error}")))?;
    // JDK 8 prints its version to standard error, and later ones to standard output.
    let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    match major_version(&text) {
        Some(major) if major >= RELEASE => Ok(javac),
        _ => Err(refuse(format!("reports \"{}\"", text.trim()))),
    }
}

fn major_version(text: &str) -> Option<u32> {
    let version = text.lines().find_map(|line| line.strip_prefix("javac "))?;
    version.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
}

fn compile(javac: &Path, sources: &[PathBuf], classes: &Path) -> io::Result<()> {
    // The classes of deleted sources must not stay embedded.
    if classes.exists() {
        fs::remove_dir_all(classes)?;
    }
    fs::create_dir_all(classes)?;
    // Warnings are shown and not fatal, because each new javac may add some.
    let output = Command::new(javac)
        .args(["--release", &RELEASE.to_string(), "-g", "-encoding", "UTF-8"])
        .args(["-proc:none", "-Xlint:all,-options", "-XDstringConcat=inline"])
        .args([OsStr::new("-classpath"), classes.as_os_str()])
        .args([OsStr::new("-d"), classes.as_os_str()])
        .args(sources)
        .output()?;
    let messages = String::from_utf8_lossy(&output.stderr);
    if !output.status.success() {
        return Err(io::Error::other(format!("javac failed:\n{messages}")));
    }
    for line in messages.lines() {
        println!("cargo::warning={line}");
    }
    Ok(())
}

/// A Rust expression that lists each class under `classes` by its internal name.
fn table(classes: &Path) -> io::Result<String> {
    let mut rows = String::new();
    for file in files(classes, "class")? {
        let relative = file.strip_prefix(classes).map_err(io::Error::other)?;
        let name = relative.with_extension("").to_string_lossy().replace('\\', "/");
        writeln!(rows, "({name:?}, include_bytes!({file:?})),").map_err(io::Error::other)?;
    }
    Ok(format!("&[\n{rows}]\n"))
}

/// Sorted, so that builds are reproducible.
fn files(root: &Path, extension: &str) -> io::Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    let mut pending = vec![root.to_path_buf()];
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            for entry in fs::read_dir(&path)? {
                pending.push(entry?.path());
            }
        } else if path.extension() == Some(OsStr::new(extension)) {
            found.push(path);
        }
    }
    found.sort();
    Ok(found)
}
