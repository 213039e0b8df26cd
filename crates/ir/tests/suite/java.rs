//! Finds JDKs, and compiles and loads Java for the tests.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use jbraid_classes::{ClassPath, Classes};
use jbraid_ir::{Body, lift};
use tempfile::TempDir;

use crate::check::check;
use crate::display::Text;

/// The default JDK comes first.
pub fn jdks() -> Vec<PathBuf> {
    let path = env::var_os("PATH").unwrap_or_default();
    let on_path = env::split_paths(&path).find_map(|it| it.join("javac").canonicalize().ok());
    let on_path = on_path.and_then(|javac| Some(javac.parent()?.parent()?.to_owned()));
    let installed =
        fs::read_dir("/usr/lib/jvm").into_iter().flatten().flatten().map(|it| it.path());
    let mut found = Vec::new();
    for home in
        env::var_os("JAVA_HOME").map(PathBuf::from).into_iter().chain(on_path).chain(installed)
    {
        let Ok(home) = home.canonicalize() else { continue };
        if home.join("bin/javac").exists()
            && !found.contains(&home)
            && ClassPath::new(&home, &[]).is_ok()
        {
            found.push(home);
        }
    }
    assert!(!found.is_empty(), "the tests need a JDK from 17 to 25: set JAVA_HOME");
    found
}

pub fn load(jdk: &Path, folders: &[&Path]) -> Classes {
    let mut path = ClassPath::new(jdk, &[]).unwrap();
    for folder in folders {
        path.add(folder).unwrap();
    }
    Classes::new(path)
}

/// Runs a JDK tool, and returns what it prints.
pub fn run(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).into_owned()
}

/// The files in a folder that have an extension, sorted.
pub fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> = paths.filter(|it| it.extension() == Some(extension.as_ref())).collect();
    paths.sort();
    paths
}

pub fn stem(path: &Path) -> &str {
    path.file_stem().unwrap().to_str().unwrap()
}

pub fn fixtures(folder: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests").join(folder)
}

pub fn compile(jdk: &Path, sources: &Path) -> TempDir {
    let out = TempDir::new().unwrap();
    let mut javac = Command::new(jdk.join("bin/javac"));
    javac.args(["-J-XX:TieredStopAtLevel=1", "-g", "--release", "17", "-d"]).arg(out.path());
    run(javac.args(files(sources, "java")));
    out
}

/// Each method of a class that has code, by name, lifted and checked.
pub fn lift_class(classes: &Classes, name: &str) -> Vec<(String, Body)> {
    let class = classes.class(classes.load(name).unwrap());
    let methods = class.methods.iter().map(|&id| classes.method(id));
    let lifted = methods.filter(|it| !it.is_abstract() && !it.is_native()).map(|method| {
        let body = lift(classes, method.id).unwrap_or_else(|error| panic!("{error}"));
        check(&body)
            .unwrap_or_else(|error| panic!("{name}.{}: {error}\n{}", method.name, Text(&body)));
        (method.name.to_string(), body)
    });
    lifted.collect()
}
