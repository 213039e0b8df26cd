//! The one JVM that compiles all programs of a run, and calls those that are said to be safe.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, ChildStdout, Command, Stdio};

use anyhow::{Context, Result, bail};
use tempfile::TempDir;

use super::Trial;
use crate::oracle::java_home;

macro_rules! sources {
    ($($name:literal),*) => {
        [$((concat!($name, ".java"), include_str!(concat!("../../java/commands/", $name, ".java")))),*]
    };
}

const SOURCES: &[(&str, &str)] = &sources![
    "Server", "Program", "Pool", "Pair", "Account", "Calls", "Claim", "Scope", "Callers", "Stub",
    "Statics", "Types", "Printed", "Min"
];

pub(crate) struct Server {
    process: Child,
    answers: BufReader<ChildStdout>,
    _own_classes: TempDir,
}

/// Compiled programs, each in a package and a class folder of its own.
pub(crate) struct Folders(TempDir);

impl Server {
    pub fn start() -> Result<Self> {
        let java_home = java_home().context("no JDK found; set JAVA_HOME")?;
        let folder = tempfile::tempdir()?;
        for (name, text) in SOURCES {
            fs::write(folder.path().join(name), text)?;
        }
        let mut process = Command::new(java_home.join("bin/java"))
            .args(["-ea", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Xms256m"])
            .args(["-Duser.language=en", "-Duser.country=US"])
            .args([&folder.path().join("Server.java"), folder.path()])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .with_context(|| format!("the JDK at {} does not start", java_home.display()))?;
        let answers = BufReader::new(process.stdout.take().expect("the output is piped"));
        Ok(Self { process, answers, _own_classes: folder })
    }

    /// Each source is that of the package `p<seed>`, without its heading.
    pub fn compile<'s>(
        &mut self,
        sources: impl Iterator<Item = (u64, &'s str)>,
    ) -> Result<Folders> {
        let (folders, mut seeds) = (Folders(tempfile::tempdir()?), Vec::new());
        let all = folders.0.path();
        for (seed, source) in sources {
            let text = format!("package p{seed};\nimport java.util.*;\n{source}");
            fs::write(all.join(format!("P{seed}.java")), text)?;
            seeds.push(seed);
        }
        self.ask(&["compile", &all.to_string_lossy()])?;
        for seed in seeds {
            fs::create_dir(folders.root(seed))?;
            fs::rename(all.join(format!("p{seed}")), folders.package(seed))?;
        }
        Ok(folders)
    }

    /// The first word names the Java class that makes the calls.
    pub fn try_out(&mut self, words: &[&str]) -> Result<Trial> {
        let answer = self.ask(words)?;
        let (calls, failure) = answer.split_once('\t').unwrap_or((&answer, ""));
        let failure = (!failure.is_empty()).then(|| failure.to_owned());
        Ok(Trial { calls: calls.parse()?, failure })
    }

    fn ask(&mut self, words: &[&str]) -> Result<String> {
        writeln!(self.process.stdin.as_ref().expect("the input is piped"), "{}", words.join("\t"))?;
        let mut answer = String::new();
        if self.answers.read_line(&mut answer)? == 0 {
            bail!("the JVM failed on `{}`; its own message is above", words.join(" | "));
        }
        Ok(answer.trim_end().to_owned())
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        // Waiting closes the JVM's input, which ends it. A failure has been reported by `ask`.
        let _ = self.process.wait();
    }
}

impl Folders {
    /// What `jbraid` takes as an input.
    pub fn root(&self, seed: u64) -> PathBuf {
        self.0.path().join(seed.to_string())
    }

    pub fn package(&self, seed: u64) -> PathBuf {
        self.root(seed).join(format!("p{seed}"))
    }

    /// Does something while a program lacks the classes whose names start so.
    pub fn without<T>(&self, seed: u64, prefix: &str, work: impl FnOnce() -> T) -> Result<T> {
        let (package, aside) = (self.package(seed), self.0.path());
        let mut names = Vec::new();
        for entry in fs::read_dir(&package)? {
            let name = entry?.file_name();
            names.extend(name.to_string_lossy().starts_with(prefix).then_some(name));
        }
        names.iter().try_for_each(|it| fs::rename(package.join(it), aside.join(it)))?;
        let result = work();
        names.iter().try_for_each(|it| fs::rename(aside.join(it), package.join(it)))?;
        Ok(result)
    }
}
