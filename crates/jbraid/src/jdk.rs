//! Finding the JDK. This starts no process, because one JVM start costs more than a small proof.

pub(crate) mod javac;
pub(crate) mod launch;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

const OLDEST: u32 = 17;
const CURE: &str = "install a JDK, version 17 or later (Debian and Ubuntu: `apt install \
    default-jdk-headless`), or name one with --java-home or JAVA_HOME";

/// An installed JDK, of version 17 or later.
#[derive(Clone, PartialEq, Eq)]
pub struct Jdk {
    /// Absolute, with links resolved.
    pub home: PathBuf,
    /// The feature release, such as 17.
    pub version: u32,
}

impl Jdk {
    /// The one named, else that of `JAVA_HOME`, else that of the `java` on `PATH`.
    pub fn find(named: Option<&Path>) -> Result<Jdk, String> {
        let refuse = |source: &str, home: &Path, cause| {
            format!("{source} {} {cause}; {CURE}", home.display())
        };
        if let Some(home) = named {
            return Jdk::at(home).map_err(|cause| refuse("--java-home", home, cause));
        }
        if let Some(home) = env::var_os("JAVA_HOME").filter(|home| !home.is_empty()) {
            let home = Path::new(&home);
            return Jdk::at(home).map_err(|cause| refuse("JAVA_HOME", home, cause));
        }
        let home = home_on_path()
            .ok_or_else(|| format!("no JDK found: there is no `java` on PATH; {CURE}"))?;
        Jdk::at(&home).map_err(|cause| refuse("the `java` on PATH belongs to", &home, cause))
    }

    pub(crate) fn tool(&self, name: &str) -> PathBuf {
        self.home.join("bin").join(executable(name))
    }

    fn at(home: &Path) -> Result<Jdk, String> {
        let home = home.canonicalize().map_err(|cause| format!("(cannot be read: {cause})"))?;
        let version = release(&home).ok_or("(not a JDK: it has no `release` file)")?;
        if version < OLDEST {
            return Err(format!("(Java {version}, which is too old)"));
        }
        let jdk = Jdk { home, version };
        if !jdk.tool("java").is_file() || !jdk.home.join("lib/modules").is_file() {
            return Err("(not a JDK: it lacks bin/java or lib/modules)".to_owned());
        }
        Ok(jdk)
    }
}

fn executable(name: &str) -> String {
    format!("{name}{}", env::consts::EXE_SUFFIX)
}

fn release(home: &Path) -> Option<u32> {
    let text = fs::read_to_string(home.join("release")).ok()?;
    let version = text.lines().find_map(|line| line.strip_prefix("JAVA_VERSION="))?;
    let version = version.trim_matches('"');
    let version = version.strip_prefix("1.").unwrap_or(version);
    version.split(|character: char| !character.is_ascii_digit()).next()?.parse().ok()
}

fn home_on_path() -> Option<PathBuf> {
    let path = env::var_os("PATH")?;
    let mut candidates = env::split_paths(&path).map(|folder| folder.join(executable("java")));
    let java = candidates.find(|java| java.is_file())?;
    let beside = java.canonicalize().ok()?.parent()?.parent()?.to_owned();
    if release(&beside).is_some() {
        return Some(beside);
    }
    // A version manager's shim, or macOS's stub: only running it tells which JDK it stands for.
    ask_home(&java).or(Some(beside))
}

/// The home of the JDK that this program starts.
fn ask_home(java: &Path) -> Option<PathBuf> {
    let mut command = Command::new(java);
    command.args(["-XshowSettings:properties", "-version"]).stdin(Stdio::null());
    let settings = command.output().ok()?.stderr;
    let settings = String::from_utf8_lossy(&settings);
    settings.lines().find_map(|line| line.trim().strip_prefix("java.home = ")).map(PathBuf::from)
}
