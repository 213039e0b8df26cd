//! The second opinion on a proof.

use crate::project::{Project, assert_mentions};

const PROGRAM: &str = "public class Main {
  static void ordered(int a, int b, int c) { if (a < b && b < c) assert a < c; }
  static void counted(int n) { int i = 0, j = 0; while (i < n) { i++; j++; } assert i == j; }
  static void mixed(int x) { assert (x ^ x >>> 9) != 0x5a17c3e9; }
}";

/// It solves the first query that it gets, which is jbraid's test of it, and refutes all others.
const LIAR: &str = r#"while read -r line; do
  case $line in
    '(check-sat)') if [ -e tried ]; then echo unsat; else echo sat; fi ;;
    '(get-value'*) : > tried; echo '((x0_int #x00000007))' ;;
  esac
done"#;

#[test]
fn the_answers_of_exploration_and_of_the_prover_are_confirmed() {
    let project = Project::compiled(PROGRAM);
    let plain = project.json("classes --entry Main.ordered", 0);
    assert_eq!(plain["stats"]["rechecks"]["confirmed"], 0);
    for (method, is_by_induction) in [("ordered --no-induction", false), ("counted", true)] {
        let report = project.json(&format!("classes --recheck --entry Main.{method}"), 0);
        assert_eq!(report["invariants"] != serde_json::json!([]), is_by_induction, "{report}");
        assert!(report["stats"]["rechecks"]["confirmed"].as_u64().unwrap() > 0, "{report}");
    }
}

#[test]
fn a_wrong_answer_is_an_internal_error() {
    let project = Project::compiled(PROGRAM);
    project.write("liar", LIAR);
    let with_liar = |flags: &str, exit_code| {
        let _ = std::fs::remove_file(project.path("tried"));
        let mut command = project.command(&format!("classes --entry Main.mixed {flags}"));
        project.report_in(command.args(["--solver", "sh liar"]).output().unwrap(), exit_code)
    };
    // The mixing is one to one, so the method does fail, and this `safe` is the lie at work.
    with_liar("--no-induction", 0);
    let report = with_liar("--no-induction --recheck --format json", 3);
    assert_mentions(&report, &["internal-error", "the recheck contradicts the solver"]);
}

#[test]
fn a_scan_and_every_format_give_the_counts() {
    let project = Project::compiled(PROGRAM);
    for command in ["verify classes --entry", "scan classes --method-timeout 60 --only"] {
        let line = format!("{command} Main.ordered --recheck --format sarif --html page.html");
        assert_mentions(&project.run(&line, 0).0, &["answers rechecked"]);
        assert_mentions(&project.read("page.html"), &["answers rechecked"]);
    }
}

#[test]
fn a_missing_z3_is_named() {
    let project = Project::compiled(PROGRAM);
    for (command, flag) in
        [("verify", "--recheck"), ("scan", "--recheck"), ("verify", "--solver z3")]
    {
        let mut command = project.subcommand(command, &format!("classes {flag}"));
        let output = command.env("PATH", "").output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert_mentions(&String::from_utf8_lossy(&output.stderr), &["z3", "install it"]);
    }
}
