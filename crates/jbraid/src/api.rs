//! The Rust API: what `jbraid verify` does, inside another program. See docs/api.md.
//!
//! No type of another module or crate shows through, so that those stay free to change.

mod verdict;

use std::ffi::OsString;
use std::fmt;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use jbraid_engine::Options;

pub use self::verdict::{Assumption, Input, Location, Proof, Reason, Unknown, Verdict, Violation};
use crate::check;
use crate::commands::verify::{Request, verify};
use crate::failure::{Failure, unreadable};
use crate::inputs::JavaOptions;
use crate::process::children::Launcher;
use crate::report::Report;
use crate::subject::Subject;
use crate::supervisor::{FOREVER, Limits, Run};

/// The settings for verifying one method. The defaults are those of `jbraid verify`.
#[derive(Clone, Debug)]
#[must_use]
pub struct Verification {
    inputs: Vec<PathBuf>,
    entry: Option<String>,
    property: Property,
    passes_nulls: bool,
    reports_throws: bool,
    java: JavaOptions,
    timeout: Duration,
    memory_limit: Option<u64>,
    jobs: Option<usize>,
    jbraid: Option<PathBuf>,
}

/// Which uncaught exceptions are violations.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Property {
    /// An `AssertionError`.
    ValidAssert,
    /// A `RuntimeException`.
    NoRuntimeException,
    /// Both. Of a JUnit or jqwik test, any exception.
    #[default]
    All,
}

/// Bad input, such as a source that does not compile or an entry that names no method.
///
/// Its text gives the cause and the cure, and names a setting by its flag on the command line.
#[derive(Clone, Debug)]
pub struct Error(String);

impl Verification {
    /// Takes `.java` files, `.class` files, jars, folders of sources or classes, or a Maven or
    /// Gradle project.
    pub fn new(inputs: impl IntoIterator<Item = impl Into<PathBuf>>) -> Verification {
        Verification {
            inputs: inputs.into_iter().map(Into::into).collect(),
            entry: None,
            property: Property::default(),
            passes_nulls: true,
            reports_throws: true,
            java: JavaOptions::default(),
            timeout: check::DEFAULT_TIMEOUT,
            memory_limit: None,
            jobs: None,
            jbraid: None,
        }
    }

    /// The method to run on symbolic parameters: `pkg.Class.method`, or `Class.method(int,long)`
    /// for one overload. By default, the only `main`.
    pub fn entry(self, method: impl Into<String>) -> Verification {
        Verification { entry: Some(method.into()), ..self }
    }

    /// By default, [`Property::All`].
    pub fn property(self, property: Property) -> Verification {
        Verification { property, ..self }
    }

    /// Whether to pass null, as an argument or inside one. On by default.
    pub fn nulls(self, passes_nulls: bool) -> Verification {
        Verification { passes_nulls, ..self }
    }

    /// Whether an exception that the code throws on purpose is a violation. On by default.
    pub fn throws(self, reports_throws: bool) -> Verification {
        Verification { reports_throws, ..self }
    }

    /// Adds dependencies, written as for `java -classpath`: folders, jars and `DIR/*` wildcards.
    pub fn class_path(mut self, paths: impl Into<OsString>) -> Verification {
        self.java.class_path.push(paths.into());
        self
    }

    /// The JDK that compiles, is analysed and replays. By default that of `JAVA_HOME`, or else
    /// that of the `java` on `PATH`.
    pub fn java_home(mut self, folder: impl Into<PathBuf>) -> Verification {
        self.java.java_home = Some(folder.into());
        self
    }

    /// Wall time for the whole run, compilation and replay included. By default, 60 seconds.
    pub fn timeout(self, timeout: Duration) -> Verification {
        Verification { timeout: timeout.min(FOREVER), ..self }
    }

    /// Resident memory of the whole process, the caller's own included, beyond which the run
    /// stops. By default, three quarters of the machine's or cgroup's.
    pub fn memory_limit(self, bytes: u64) -> Verification {
        Verification { memory_limit: Some(bytes), ..self }
    }

    /// Threads that explore paths, of which there is at least one. By default, one for each core.
    pub fn jobs(self, count: usize) -> Verification {
        Verification { jobs: Some(count.clamp(1, check::MOST_JOBS.into())), ..self }
    }

    /// Starts each JVM through the `jbraid` program at this path, which confines it as the command
    /// line does. It must be of the same version as this library.
    ///
    /// By default, JVMs run with all the rights of the caller, and the verdict has a note on that.
    pub fn confine_with(self, jbraid: impl Into<PathBuf>) -> Verification {
        Verification { jbraid: Some(jbraid.into()), ..self }
    }

    /// Blocks until there is a verdict. A limit that is met, and a defect of jbraid, give
    /// [`Verdict::Unknown`].
    ///
    /// It prints nothing, sets no signal handler or panic hook, and never exits the process or
    /// starts a copy of it. On return, its JVMs have ended and its temporary files are gone.
    ///
    /// The engine does not free what it has built once it has run for over a second, and a thread
    /// that is deep in a solver may outlast the call. For many long runs, start the `jbraid`
    /// program instead.
    pub fn run(&self) -> Result<Verdict, Error> {
        let launcher = self.jbraid.as_deref().map_or(Ok(Launcher::Direct), launcher_at)?;
        let limits = Limits { time: self.timeout, memory: self.memory_limit };
        let (run, settings) = (Run::new(limits, launcher, Instant::now()), self.clone());
        let ended = run.supervise(move |run| settings.report(run), || {});
        check::conclude(ended, self.property.for_engine(), &run).map(Verdict::of).map_err(Error)
    }

    fn report(&self, run: &Run) -> Result<Report, Failure> {
        let defaults = check::default_options(self.property.for_engine(), run.deadline);
        let options = Options {
            spares_rejections: !self.reports_throws,
            jobs: self.jobs.unwrap_or(defaults.jobs),
            ..defaults
        };
        let subject = Subject::load(&self.inputs, &self.java, run)?;
        let (entry, passes_nulls) = (self.entry.as_deref(), self.passes_nulls);
        let request = Request { entry, passes_nulls, passes_any_args: false, wants_lines: false };
        let mut report = verify(&subject, request, &options, run)?;
        report.notes.extend(subject.omissions.all().cloned());
        Ok(report)
    }
}

/// A JVM starts in a folder of its own, so the path must not be relative.
fn launcher_at(jbraid: &Path) -> Result<Launcher, Error> {
    match jbraid.canonicalize() {
        Ok(file) if file.is_file() => Ok(Launcher::Through(file)),
        Ok(_) => Err(Error(format!("{} is no file; name the jbraid program", jbraid.display()))),
        Err(cause) => Err(Error(unreadable(jbraid, cause))),
    }
}

impl Property {
    fn for_engine(self) -> jbraid_engine::Property {
        match self {
            Property::ValidAssert => jbraid_engine::Property::ValidAssert,
            Property::NoRuntimeException => jbraid_engine::Property::NoRuntimeException,
            Property::All => jbraid_engine::Property::All,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
