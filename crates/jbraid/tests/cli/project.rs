//! A folder with Java code in it, and the commands that a user would run there.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output};

use jbraid::Jdk;
use serde_json::Value;
use tempfile::TempDir;

pub const TRIVIAL: &str = "public class Main { public static void main(String[] args) {} }";

pub struct Project {
    folder: TempDir,
    /// jbraid's `TMPDIR`, which every run must leave empty.
    pub temporary: TempDir,
}

impl Project {
    pub fn new(files: &[(&str, &str)]) -> Project {
        let folder = TempDir::with_prefix("a project é").unwrap();
        let project = Project { folder, temporary: TempDir::new().unwrap() };
        files.iter().for_each(|(name, text)| project.write(name, text));
        project
    }

    /// `Main.java`, compiled into `classes`.
    pub fn compiled(source: &str) -> Project {
        let project = Project::new(&[("Main.java", source)]);
        project.tool("javac", "-g -d classes Main.java");
        project
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn edit(&self, name: &str, change: impl FnOnce(&mut Vec<u8>)) {
        let mut bytes = fs::read(self.path(name)).unwrap();
        change(&mut bytes);
        self.write(name, bytes);
    }

    /// Runs a tool of the JDK.
    pub fn tool(&self, name: &str, arguments: &str) {
        let output = self.try_tool(name, arguments);
        assert!(output.status.success(), "{output:?}");
    }

    pub fn try_tool(&self, name: &str, arguments: &str) -> Output {
        let mut tool = Command::new(Jdk::find(None).unwrap().home.join("bin").join(name));
        let prefix = if name == "java" { "" } else { "-J" };
        tool.arg(format!("{prefix}-XX:TieredStopAtLevel=1")).args(arguments.split(' '));
        tool.env("LC_ALL", "C.UTF-8").current_dir(&self.folder).output().unwrap()
    }

    /// `jbraid verify` with these space-separated arguments.
    pub fn command(&self, arguments: &str) -> Command {
        self.subcommand("verify", arguments)
    }

    pub fn subcommand(&self, name: &str, arguments: &str) -> Command {
        let mut jbraid = Command::new(env!("CARGO_BIN_EXE_jbraid"));
        jbraid.arg(name).args(arguments.split(' ')).current_dir(&self.folder);
        jbraid.env("TMPDIR", self.temporary.path()).env_remove("CLICOLOR_FORCE");
        jbraid.env("HOME", self.path("home")).env_remove("XDG_CACHE_HOME");
        jbraid
    }

    pub fn text(&self, arguments: &str, exit_code: i32) -> String {
        self.report_in(self.command(arguments).output().unwrap(), exit_code)
    }

    pub fn json(&self, arguments: &str, exit_code: i32) -> Value {
        serde_json::from_str(&self.text(&format!("{arguments} --format json"), exit_code)).unwrap()
    }

    /// Runs a whole command line, and gives its standard output and error.
    pub fn run(&self, line: &str, exit_code: i32) -> (String, String) {
        let (name, arguments) = line.split_once(' ').unwrap();
        let output = self.subcommand(name, arguments).output().unwrap();
        assert_eq!(output.status.code(), Some(exit_code), "{line}: {output:?}");
        self.assert_nothing_left();
        (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap())
    }

    pub fn run_json(&self, line: &str, exit_code: i32) -> Value {
        serde_json::from_str(&self.run(&format!("{line} --format json"), exit_code).0).unwrap()
    }

    /// The report of a scan in which these methods of `Main` and its classes have this exit code.
    pub fn scan(&self, methods: &str, options: &str, exit_code: i32) -> Value {
        let only: String = methods.split(' ').map(|it| format!(" --only Main{it}")).collect();
        let line = format!("scan classes --method-timeout 60{only} {options}");
        self.run_json(line.trim_end(), exit_code)
    }

    /// Requires that the `calls` of a violation compile, and throw its exception.
    pub fn assert_calls_fail(&self, violation: &Value) {
        let (calls, exception) = (calls(violation), violation["exception"].as_str().unwrap());
        let head = "class Calls { public static void main(String[] args) throws Throwable";
        self.write("Calls.java", format!("{head} {{\n{calls}\n}} }}"));
        let output = self.try_tool("java", "-ea -cp classes Calls.java");
        let thrown = format!("Exception in thread \"main\" {exception}");
        assert_mentions(&String::from_utf8_lossy(&output.stderr), &[&thrown]);
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn report_in(&self, output: Output, exit_code: i32) -> String {
        assert_eq!(output.status.code(), Some(exit_code), "{output:?}");
        assert!(output.stderr.is_empty(), "{output:?}");
        self.assert_nothing_left();
        String::from_utf8(output.stdout).unwrap()
    }

    /// Requires exit code 2 and one message with all these words.
    pub fn refuses(&self, arguments: &str, words: &[&str]) {
        self.refusal_in(self.command(arguments).output().unwrap(), words);
    }

    pub fn refusal_in(&self, output: Output, words: &[&str]) {
        assert_eq!(output.status.code(), Some(2), "{output:?}");
        assert!(output.stdout.is_empty(), "{output:?}");
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!(message.lines().filter(|it| it.starts_with("error: ")).count(), 1, "{message}");
        assert_mentions(&message, words);
        self.assert_nothing_left();
    }

    fn assert_nothing_left(&self) {
        assert_eq!(fs::read_dir(&self.temporary).unwrap().count(), 0, "temporary files remain");
    }
}

pub fn assert_mentions(text: &str, words: &[&str]) {
    for word in words {
        assert!(text.contains(word), "no `{word}` in:\n{text}");
    }
}

/// JUnit 5 with its console launcher: `JUNIT_CLASSPATH`, or else Debian's jars.
pub fn junit_class_path() -> String {
    const JARS: &str = "junit-jupiter-api junit-jupiter-engine junit-platform-commons \
        junit-platform-console junit-platform-engine junit-platform-launcher \
        junit-platform-reporting opentest4j apiguardian-api picocli";
    let debian =
        || JARS.split(' ').map(|it| format!("/usr/share/java/{it}.jar")).collect::<Vec<_>>();
    std::env::var("JUNIT_CLASSPATH").unwrap_or_else(|_| debian().join(":"))
}

/// The values of a violation's inputs.
pub fn input_values(violation: &Value) -> Vec<&str> {
    violation["inputs"].as_array().unwrap().iter().map(|it| it["value"].as_str().unwrap()).collect()
}

/// The statements of a violation, a line each.
pub fn calls(violation: &Value) -> String {
    let lines = violation["calls"].as_array().unwrap_or_else(|| panic!("no calls in {violation}"));
    lines.iter().map(|it| it.as_str().unwrap()).collect::<Vec<_>>().join("\n")
}
