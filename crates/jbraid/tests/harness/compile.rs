//! Compiles the test programs: all in one JVM, and only those that changed, because starting
//! `javac` takes longer than verifying most of them.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;
use std::{fs, io};

use jbraid::Jdk;

const DRIVER: &str = include_str!("CompileEach.java");

pub struct Compiler {
    pub jdk: Jdk,
    sources: Vec<PathBuf>,
    /// What `javac` said, once it has run.
    messages: OnceLock<io::Result<String>>,
}

impl Compiler {
    pub fn new(jdk: Jdk, sources: Vec<PathBuf>) -> Compiler {
        Compiler { jdk, sources, messages: OnceLock::new() }
    }

    /// The folder of one program's classes.
    pub fn classes(&self, source: &Path) -> Result<PathBuf, String> {
        let folder = self.folder_of(source).map_err(|error| error.to_string())?;
        if folder.exists() {
            return Ok(folder);
        }
        match self.messages.get_or_init(|| self.compile_missing()) {
            Ok(_) if folder.exists() => Ok(folder),
            Ok(messages) => Err(format!("it does not compile:\n{messages}")),
            Err(error) => Err(format!("cannot compile: {error}")),
        }
    }

    fn folder_of(&self, source: &Path) -> io::Result<PathBuf> {
        let mut hasher = DefaultHasher::new();
        (fs::read(source)?, &self.jdk.home, self.jdk.version, DRIVER).hash(&mut hasher);
        let name = source.file_stem().unwrap_or_default().display();
        Ok(cache().join(format!("{name}-{:016x}", hasher.finish())))
    }

    fn compile_missing(&self) -> io::Result<String> {
        fs::create_dir_all(cache())?;
        let work = tempfile::tempdir_in(cache())?;
        for (name, bytes) in jbraid_support::REPLAY {
            let file = work.path().join(format!("api/{name}.class"));
            fs::create_dir_all(file.parent().expect("it is in a folder"))?;
            fs::write(file, bytes)?;
        }
        fs::write(work.path().join("CompileEach.java"), DRIVER)?;
        let mut java = Command::new(self.jdk.home.join("bin/java"));
        java.args(["-XX:TieredStopAtLevel=1", "CompileEach.java"]).current_dir(work.path());
        for source in &self.sources {
            let folder = self.folder_of(source)?;
            if !folder.exists() {
                java.arg(source).arg(folder);
            }
        }
        Ok(String::from_utf8_lossy(&java.output()?.stderr).into_owned())
    }
}

fn cache() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("programs")
}
