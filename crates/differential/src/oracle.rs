//! The JVM's side: compiles programs, runs them, and hands the engine the very same class files.

use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::rc::Rc;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use jbraid_classes::{ClassPath, Classes};
use tempfile::TempDir;

use crate::Program;

const SOURCES: [(&str, &str); 4] = [
    ("Oracle.java", include_str!("../java/Oracle.java")),
    ("Trial.java", include_str!("../java/Trial.java")),
    ("Kinds.java", include_str!("../java/Kinds.java")),
    ("Verifier.java", include_str!("../java/Verifier.java")),
];

/// A running JVM.
pub struct Oracle {
    java_home: PathBuf,
    shared: Rc<TempDir>,
    process: Child,
    answers: BufReader<ChildStdout>,
}

/// Compiled programs. The class `Expected` has an entry for each, which knows the JVM's results.
pub struct Batch {
    pub(crate) classes: Classes,
    folder: TempDir,
    /// Classes load lazily, so these files too must last as long as the batch.
    shared: Rc<TempDir>,
}

impl Oracle {
    /// Starts the JDK of `JAVA_HOME`, or else the one on `PATH`.
    pub fn start() -> Result<Self> {
        let java_home = java_home().context("no JDK found; set JAVA_HOME")?;
        let shared = Rc::new(tempfile::tempdir()?);
        for (name, text) in SOURCES {
            fs::write(shared.path().join(name), text)?;
        }
        let mut process = Command::new(java_home.join("bin/java"))
            .args(["-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Xms256m"])
            .arg(shared.path().join("Oracle.java"))
            .arg(shared.path())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .with_context(|| format!("the JDK at {} does not start", java_home.display()))?;
        let answers = BufReader::new(process.stdout.take().expect("the output is piped"));
        Ok(Self { java_home, shared, process, answers })
    }

    pub fn run(&mut self, programs: &[Program]) -> Result<Batch> {
        let folder = tempfile::tempdir()?;
        let mut request = folder.path().display().to_string();
        for program in programs {
            fs::write(folder.path().join(format!("{}.java", program.name)), program.source())?;
            request += &format!("\t{}", program.name);
        }
        writeln!(self.process.stdin.as_ref().expect("the input is piped"), "{request}")?;
        let mut answer = String::new();
        self.answers.read_line(&mut answer)?;
        ensure!(answer.trim() == "done", "the JVM failed on a batch; its own message is above");

        let mut path = ClassPath::new(&self.java_home, jbraid_support::RUNTIME)?;
        path.add_dependency(folder.path())?;
        path.add_dependency(self.shared.path())?;
        Ok(Batch { classes: Classes::new(path), folder, shared: Rc::clone(&self.shared) })
    }

    /// Writes the sources with which `jbraid verify` can run this program.
    pub fn export(&mut self, program: &Program, to: &Path) -> Result<()> {
        let batch = self.run(std::slice::from_ref(program))?;
        fs::create_dir_all(to).with_context(|| format!("cannot create {}", to.display()))?;
        let (own, shared) = (batch.folder.path(), batch.shared.path());
        let file = format!("{}.java", program.name);
        for (from, name) in
            [(own, &*file), (own, "Expected.java"), (shared, "Trial.java"), (shared, "Kinds.java")]
        {
            fs::copy(from.join(name), to.join(name))?;
        }
        Ok(())
    }
}

impl Drop for Oracle {
    fn drop(&mut self) {
        // Waiting closes the JVM's input, which ends it. A failure has been reported by `run`.
        let _ = self.process.wait();
    }
}

/// The JDK of `JAVA_HOME`, or else the one on `PATH`.
pub fn java_home() -> Option<PathBuf> {
    if let Some(home) = env::var_os("JAVA_HOME").filter(|home| !home.is_empty()) {
        return Some(home.into());
    }
    let path = env::var_os("PATH")?;
    let java =
        env::split_paths(&path).find_map(|folder| folder.join("java").canonicalize().ok())?;
    Some(java.parent()?.parent()?.to_owned())
}
