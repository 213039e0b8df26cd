//! A table of rows, and what one JDK makes of it.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;
use std::{fs, io};

use jbraid::Jdk;

const KIT: [(&str, &str); 3] = [
    ("Recorder.java", include_str!("kit/Recorder.java")),
    ("Samples.java", include_str!("kit/Samples.java")),
    ("Check.java", include_str!("kit/Check.java")),
];

pub struct Table {
    pub name: String,
    pub jdk: Jdk,
    text: String,
    recorded: OnceLock<Result<PathBuf, String>>,
}

#[derive(Clone)]
pub struct Row {
    pub name: String,
    pub is_approximated: bool,
    pub has_text: bool,
    is_concrete_only: bool,
}

impl Row {
    pub fn modes(&self) -> &'static [&'static str] {
        if self.is_concrete_only { &["concrete"] } else { &["concrete", "symbolic"] }
    }
}

impl Table {
    pub fn read(path: &Path, jdk: Jdk) -> io::Result<Table> {
        let name = path.file_stem().unwrap_or_default().display().to_string();
        Ok(Table { name, jdk, text: fs::read_to_string(path)?, recorded: OnceLock::new() })
    }

    /// None if the table asks for a later JDK.
    pub fn rows(&self) -> Vec<Row> {
        let oldest = self.text.lines().find_map(|it| it.strip_prefix("// java: ")?.parse().ok());
        let rows = self.text.lines().filter_map(|line| {
            let (marks, declaration) = line.split_once("public static Object ")?;
            let (name, parameters) = declaration.split_once('(')?;
            let parameters =
                &parameters[..parameters.find(") {").or(parameters.find(") throws"))?];
            Some(Row {
                name: name.to_owned(),
                is_approximated: marks.contains("@Approximated"),
                has_text: ["String ", "char "].iter().any(|it| parameters.contains(it)),
                is_concrete_only: marks.contains("@Concrete") || parameters.is_empty(),
            })
        });
        rows.filter(|_| oldest.is_none_or(|oldest: u32| oldest <= self.jdk.version)).collect()
    }

    /// The folder of the table's classes and checks. It is kept for as long as they stay the same.
    pub fn record(&self) -> Result<&Path, &str> {
        let record = || self.run_recorder().map_err(|error| error.to_string());
        self.recorded.get_or_init(record).as_deref().map_err(String::as_str)
    }

    fn run_recorder(&self) -> io::Result<PathBuf> {
        let mut hasher = DefaultHasher::new();
        (&self.text, &self.jdk.home, self.jdk.version, KIT).hash(&mut hasher);
        let cache = Path::new(env!("CARGO_TARGET_TMPDIR")).join("library");
        let folder = cache.join(format!("{}-{:016x}", self.name, hasher.finish()));
        if folder.exists() {
            return Ok(folder);
        }
        fs::create_dir_all(&cache)?;
        let work = tempfile::tempdir_in(&cache)?;
        let api =
            jbraid_support::REPLAY.iter().map(|(it, bytes)| (format!("api/{it}.class"), *bytes));
        let sources = KIT.iter().map(|(name, text)| (name.to_string(), text.as_bytes()));
        let table = (format!("{}.java", self.name), self.text.as_bytes());
        for (name, bytes) in api.chain(sources).chain([table]) {
            let file = work.path().join(name);
            fs::create_dir_all(file.parent().expect("it is in a folder"))?;
            fs::write(file, bytes)?;
        }
        let mut java = Command::new(self.jdk.home.join("bin/java"));
        java.args(["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Dfile.encoding=UTF-8"]);
        java.args(["-Duser.language=en", "-Duser.country=US", "Recorder.java", &self.name]);
        let output = java.current_dir(work.path()).output()?;
        if !output.status.success() {
            return Err(io::Error::other(String::from_utf8_lossy(&output.stderr)));
        }
        // Another run of the tests may have got there first.
        fs::rename(work.path().join("classes"), &folder)
            .or_else(|it| folder.exists().then_some(()).ok_or(it))?;
        Ok(folder)
    }
}
