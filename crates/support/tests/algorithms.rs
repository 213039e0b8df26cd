//! Compares the text algorithms and the contracts of big numbers in the Java runtime with the JDK's own, on a real JVM.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

#[test]
fn algorithms_and_contracts_agree_with_the_jdk() {
    let classes = tempfile::tempdir().unwrap();
    for (name, bytes) in jbraid_support::RUNTIME {
        let file = classes.path().join(format!("{name}.class"));
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, bytes).unwrap();
    }
    // These overwrite the classes that only the engine can run.
    let sources = ["Native", "Assumptions", "Mapped", "String_", "Agreement", "DecimalContracts"]
        .map(|name| Path::new("tests/java").join(name).with_extension("java"));
    let mut javac = Command::new(tool("javac"));
    javac.arg("-cp").arg(classes.path());
    run(javac.arg("-d").arg(classes.path()).args(sources));
    for main in ["Agreement", "jbraid.runtime.DecimalContracts"] {
        run(Command::new(tool("java")).arg("-cp").arg(classes.path()).arg(main));
    }
}

fn tool(name: &str) -> PathBuf {
    match env::var_os("JAVA_HOME").filter(|home| !home.is_empty()) {
        Some(home) => Path::new(&home).join("bin").join(name),
        None => PathBuf::from(name),
    }
}

fn run(command: &mut Command) {
    let output = command.output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{command:?} failed:\n{errors}");
}
