//! The JVM that generates sequences and runs them.

use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::{fmt, fs};

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;

use super::libraries::{self, class_path};
use super::script::Script;

macro_rules! sources {
    ($folder:literal: $($name:ident)*) => {
        &[$((
            stringify!($name),
            include_str!(concat!("../../java/", $folder, "/", stringify!($name), ".java")),
        )),*]
    };
}

const GENERATOR: &[(&str, &str)] = sources!("library": Catalogue Check Expectations Failures Leaves
    Make Marks Mode Operation Samples Script Sequence Sequences Templates Trace Uses);
const TABLES: &[(&str, &str)] = sources!("library/rows": BoxRows CollectionRows ContractRows
    DecimalRows LaterJdkRows MemoryRows NumberRows ReflectionRows StreamRows TextRows ThreadRows
    WorldRows FileRows ReadingRows LoggingRows PlatformRows);

/// What the standing assumptions fix.
const PROPERTIES: [&str; 4] =
    ["-Dfile.encoding=UTF-8", "-Duser.language=en", "-Duser.country=US", "-Duser.timezone=UTC"];

/// The optimizing compiler is costly, and needed only for its preallocated exceptions.
const DIRECTIVES: &str =
    r#"[{match: "Failures::*", c2: {Exclude: false}}, {match: "*::*", c2: {Exclude: true}}]"#;

/// What a sequence is made from.
#[derive(Clone, Copy, Debug)]
pub enum Subject {
    Seed(u64),
    /// One call of the row with this index, on arguments that only its marks constrain.
    Row(u64),
}

impl fmt::Display for Subject {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Seed(seed) => write!(out, "seed {seed}"),
            Self::Row(index) => write!(out, "row {index}"),
        }
    }
}

pub(super) struct Jvm {
    pub rows: u64,
    folder: TempDir,
    command: Command,
    process: Child,
    answers: BufReader<ChildStdout>,
}

impl Jvm {
    pub fn start(home: &Path, version: u32) -> Result<Self> {
        let oldest = |text: &str| text.lines().next()?.strip_prefix("// java: ")?.parse().ok();
        let tables = TABLES.iter().filter(|(_, text)| oldest(text) <= Some(version));
        let folder = tempfile::tempdir()?;
        compile(home, folder.path(), GENERATOR.iter().chain(tables.clone()))?;
        libraries::arrange(&folder.path().join("classes"))?;
        fs::write(folder.path().join("directives.json"), DIRECTIVES)?;
        let mut command = Command::new(home.join("bin/java"));
        command
            .args(["-XX:+UseSerialGC", "-Xmx512m", "-cp", &class_path("classes")])
            .args(["-XX:+UnlockDiagnosticVMOptions", "-XX:-DisplayVMOutput"])
            .arg("-XX:CompilerDirectivesFile=directives.json")
            .arg("--add-exports=java.base/jdk.internal.misc=ALL-UNNAMED")
            .args(PROPERTIES)
            // For the charset of file names, which no option sets.
            .env("LC_ALL", "C.UTF-8")
            .arg("Sequences")
            .args(tables.map(|(name, _)| name))
            .current_dir(folder.path())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        let (process, answers) = launch(&mut command)?;
        let mut jvm = Self { rows: 0, folder, command, process, answers };
        jvm.rows = jvm.line()?.parse()?;
        Ok(jvm)
    }

    /// Holds the classes that scripts call.
    pub fn classes(&self) -> PathBuf {
        self.folder.path().join("classes")
    }

    pub fn script(&mut self, subject: Subject) -> Result<Script> {
        let mut requests = self.process.stdin.as_ref().expect("the input is piped");
        requests.write_all(format!("{subject}\n").as_bytes())?;
        let mut script = Script { mode: self.line()?.to_lowercase(), lines: Vec::new() };
        loop {
            match self.line()? {
                line if line.is_empty() => break,
                line => script.lines.push(line),
            }
        }
        if script.is_endless() {
            self.process.wait()?;
            (self.process, self.answers) = launch(&mut self.command)?;
            self.line()?;
        }
        Ok(script)
    }

    fn line(&mut self) -> Result<String> {
        let mut line = String::new();
        self.answers.read_line(&mut line)?;
        ensure!(line.pop() == Some('\n'), "the JVM failed; its own message is above");
        Ok(line)
    }
}

impl Drop for Jvm {
    fn drop(&mut self) {
        // Waiting closes the JVM's input, which ends it. A failure has been reported by `line`.
        let _ = self.process.wait();
    }
}

fn launch(command: &mut Command) -> Result<(Child, BufReader<ChildStdout>)> {
    let mut process = command
        .spawn()
        .with_context(|| format!("{} does not start", command.get_program().display()))?;
    let answers = BufReader::new(process.stdout.take().expect("the output is piped"));
    Ok((process, answers))
}

fn compile<'s>(
    home: &Path,
    folder: &Path,
    sources: impl Iterator<Item = &'s (&'s str, &'s str)>,
) -> Result<()> {
    for (name, bytes) in jbraid_support::RUNTIME {
        let file = folder.join(format!("runtime/{name}.class"));
        fs::create_dir_all(file.parent().expect("it is in a folder"))?;
        fs::write(file, bytes)?;
    }
    let mut javac = Command::new(home.join("bin/javac"));
    javac.args(["-J-XX:+UseSerialGC", "-J-XX:TieredStopAtLevel=1", "-proc:none", "-nowarn", "-g"]);
    javac
        .args(["-encoding", "UTF-8", "-cp", &class_path("runtime"), "-d", "classes"])
        .current_dir(folder);
    for (name, text) in sources {
        fs::write(folder.join(format!("{name}.java")), text)?;
        javac.arg(format!("{name}.java"));
    }
    let output = javac.output().with_context(|| format!("{} has no javac", home.display()))?;
    ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    Ok(())
}
