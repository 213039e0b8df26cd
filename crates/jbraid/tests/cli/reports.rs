//! What the two formats say, and how they are written.

use std::process::Stdio;

use serde_json::json;

use crate::project::{Project, TRIVIAL, assert_mentions};

const FAILING: &str = r#"import org.sosy_lab.sv_benchmarks.Verifier;
class Main {
  static void check(int x) {
    char c = Verifier.nondetChar();
    System.out.println("noise");
    assert x != -5 || c != 'q' : "no luck";
  }
}"#;

#[test]
fn a_violation_as_text() {
    let report = Project::new(&[("Main.java", FAILING)]).text("Main.java --entry Main.check", 1);
    let version = jbraid::Jdk::find(None).unwrap().version;
    let expected = format!(
        r#"violation: java.lang.AssertionError: no luck
 --> Main.java:6, in Main.check
5 |     System.out.println("noise");
6 |     assert x != -5 || c != 'q' : "no luck";
  |     ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
7 |   }}

inputs to Main.check(int):
  int x = -5
  char c = 'q'  // Main.java:4

replayed on Java {version}:
  java.lang.AssertionError: no luck
      at Main.check(Main.java:6)"#
    );
    let (without_statistics, _) = report.rsplit_once("\n\n").unwrap();
    assert_eq!(without_statistics, expected);
}

#[test]
fn a_violation_as_json() {
    let report = Project::new(&[("Main.java", FAILING)]).json("Main.java --entry Main.check", 1);
    let at = |line| json!({"class": "Main", "method": "check", "file": "Main.java", "line": line});
    let expected = json!([{
        "exception": "java.lang.AssertionError",
        "message": "no luck",
        "location": at(6),
        "inputs": [
            {"name": "x", "type": "int", "value": "-5", "bits": "4294967291"},
            {"name": "c", "type": "char", "value": "'q'", "bits": "113", "location": at(4)},
        ],
        "replayed": true,
        "stack": [at(6)],
        "trace": "java.lang.AssertionError: no luck\n\tat Main.check(Main.java:6)\n",
        "entry": "Main.check(int)",
    }]);
    assert_eq!(report["violations"], expected);
    assert_eq!(report["format_version"], 1);
    assert_eq!(report["reasons"], json!([]));
}

#[test]
fn the_example_has_its_bug_and_the_readme_quotes_it() {
    let root = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");
    let project = Project::new(&[]);
    let mut demo = project.command("examples/Pager.java --entry Pager.check");
    let report = project.report_in(demo.current_dir(root).output().unwrap(), 1);
    let (excerpt, _) = report.split_once("\n\n").unwrap();
    assert_mentions(&std::fs::read_to_string(format!("{root}/README.md")).unwrap(), &[excerpt]);
}

#[test]
fn a_proof_names_its_assumptions_and_other_exceptions() {
    let project = Project::compiled(
        "class Main { static void f(int n) throws Exception {
           if (n < 0) throw new java.io.IOException();
           assert new long[n].length == n;
        } }",
    );
    let text = project.text("classes --entry Main.f", 0);
    assert_mentions(&text, &["safe: ", "Main.f(int)", "assumed: ", "java.io.IOException"]);
    let report = project.json("classes --entry Main.f", 0);
    assert_eq!(report["assumptions"][0]["kind"], "enough-memory");
    assert_eq!(report["other_exceptions"], json!(["java.io.IOException"]));
}

#[test]
fn sources_are_found_near_classes_and_causes_lose_the_launcher() {
    let source = "package p; class Main { public static void main(String[] args) {
        throw new IllegalStateException(\"outer\", new Exception(\"inner\")); } }";
    let project = Project::new(&[("src/main/java/p/Main.java", source)]);
    project.tool("javac", "-g -d target/classes src/main/java/p/Main.java");
    let report = project.text("target/classes", 1);
    assert_mentions(&report, &["src/main/java/p/Main.java:2", "throw new", "Caused by: "]);
    assert!(!report.contains("jbraid") && !report.contains("reflect"), "{report}");

    project.tool("javac", "-g:none -d bare src/main/java/p/Main.java");
    assert_mentions(&project.text("bare", 1), &["in p.Main.main", "Unknown Source"]);
}

#[test]
fn text_from_the_program_cannot_steer_the_terminal() {
    let source = "class Main { public static void main(String[] args) {
        assert false : \"\x1b[2J\u{202e}\"; } }";
    let report = Project::new(&[("Main.java", source)]).text("Main.java", 1);
    assert_mentions(&report, &[r"AssertionError: \u001b[2J\u202e", r#"false : "\u001b[2J\u202e""#]);
    assert!(report.is_ascii() && !report.contains('\x1b'), "{report:?}");
}

#[test]
fn a_closed_pipe_keeps_the_exit_code() {
    let project = Project::compiled(TRIVIAL);
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    project.report_in(project.command("classes").stdout(Stdio::from(writer)).output().unwrap(), 0);
}
