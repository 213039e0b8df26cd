//! `--checks`: each class in `checks/` has methods of one verdict.

use serde_json::Value;

use crate::project::{Project, assert_mentions};

const WRAPS: &str = include_str!("checks/Wraps.java");
const FITS: &str = include_str!("checks/Fits.java");
const HANGS: &str = include_str!("checks/Hangs.java");
const ENDS: &str = include_str!("checks/Ends.java");
const OPEN: &str = include_str!("checks/Open.java");

const BOTH: &str = "public class Main {
  public static int twice(int x) { return 2 * x; }
  public static void spin(int x) { while (x == 5) {} }
  public static void count(int n) { for (int i = 0; i < n; i++) {} }
}";

fn scan(class: &str, source: &str, options: &str, exit_code: i32) -> Value {
    let project = Project::new(&[(&format!("{class}.java"), source)]);
    project.run_json(&format!("scan {class}.java {options}"), exit_code)
}

fn list<'a>(report: &'a Value, key: &str) -> &'a [Value] {
    report[key].as_array().unwrap()
}

/// There is one finding for each line that ends in the mark, and no other verdict.
fn assert_findings(report: &Value, source: &str, mark: &str, check: &str) {
    let marked: Vec<u64> =
        source.lines().zip(1..).filter(|it| it.0.ends_with(mark)).map(|it| it.1).collect();
    let mut found = Vec::new();
    for finding in list(report, "violations") {
        assert_eq!(finding["check"], check, "{finding}");
        assert_eq!(finding["stack"][0], finding["location"], "{finding}");
        found.push(finding["location"]["line"].as_u64().unwrap());
    }
    found.sort_unstable();
    assert_eq!(found, marked, "{report}");
    assert_eq!(list(report, "methods").len(), marked.len());
}

#[test]
fn a_wrap_that_is_used_is_a_finding_at_its_operation() {
    let report = scan("Wraps", WRAPS, "--checks overflow --method-timeout 60", 1);
    assert_findings(&report, WRAPS, "// wraps", "overflow");
    let message = "2147483647 + 1 is 2147483648, which wraps to the int -2147483648";
    assert!(list(&report, "violations").iter().any(|it| it["message"] == message));
}

#[test]
fn hashes_idioms_and_harmless_wraps_are_safe() {
    scan("Fits", FITS, "--checks overflow --method-timeout 60", 0);
}

#[test]
fn a_state_that_repeats_is_a_finding_at_its_loop() {
    let report = scan("Hangs", HANGS, "--checks termination --method-timeout 60", 1);
    assert_findings(&report, HANGS, "// repeats", "termination");
}

#[test]
fn loops_and_recursions_that_end_are_safe() {
    let report = scan("Ends", ENDS, "--checks termination --method-timeout 60", 0);
    assert!(!report["methods"].to_string().contains("\"termination\""), "{report}");
}

#[test]
fn what_may_run_for_ever_is_neither_safe_nor_a_finding() {
    let report = scan("Open", OPEN, "--checks termination --method-timeout 1.5", 3);
    let methods = list(&report, "methods");
    assert!(methods.iter().all(|it| it["verdict"] == "unknown"), "{report}");
    assert!(methods.iter().any(|it| it["reasons"][0]["kind"] == "no-ranking"), "{report}");
}

#[test]
fn each_check_is_on_only_if_named_and_the_report_says_so() {
    let project = Project::compiled(BOTH);
    let plain = project.json("classes --entry Main.count", 0);
    assert_eq!(
        (plain.get("checks"), &plain["assumptions"][0]["kind"]),
        (None, &"termination".into())
    );
    project.text("classes --entry Main.twice --checks termination,contracts", 0);
    project.text("classes --entry Main.spin --checks overflow", 0);
    let text = project.text("classes --entry Main.count --checks overflow,termination", 0);
    let words = ["no signed arithmetic", "each call ends", "ends: i rises", "the JDK's own loops"];
    assert_mentions(&text, &words);
    let text =
        project.text("classes --entry Main.spin --checks termination --property valid-assert", 1);
    assert_mentions(
        &text,
        &["termination: the loop never ends", "x = 5", "at Main.spin(Main.java:3)"],
    );
    project
        .refuses("classes --checks overflow,leaks", &["`leaks`", "overflow,termination,contracts"]);
}

#[test]
fn exploration_alone_finds_a_repeat_with_and_without_merging() {
    let project = Project::new(&[("Hangs.java", HANGS)]);
    project.tool("javac", "-g -d classes Hangs.java");
    for merge in ["always", "off"] {
        let options = format!("--checks termination --no-nulls --no-induction --merge {merge}");
        let text = project.text(&format!("classes --entry Hangs.skipsTheStep {options}"), 1);
        assert_mentions(&text, &["123456789"]);
    }
}

#[test]
fn findings_reach_sarif_pages_baselines_and_results_files() {
    let project = Project::compiled(BOTH);
    let scan = "scan classes --method-timeout 60 --results results.jsonl";
    let outputs = "--format sarif --write-baseline known.json --tests-out tests";
    let (sarif, notes) = project.run(&format!("{scan} --checks overflow,termination {outputs}"), 1);
    assert_mentions(&sarif, &["Failed overflow check", "jbraid.checks.NonTermination"]);
    assert_mentions(&notes, &["no test for Main.twice(int): what a check finds"]);
    let again = format!("{scan} --checks termination,overflow --baseline known.json");
    let (text, notes) = project.run(&again, 0);
    assert_mentions(
        &text,
        &["0 findings, and 2 in the baseline", "safe also means: each call ends"],
    );
    assert_mentions(&notes, &["resuming: 4 of 4"]);
    project.run("combine results.jsonl --html page.html", 1);
    assert_mentions(&project.read("page.html"), &["which wraps to the int", "the loop never ends"]);
    assert_mentions(&project.run(scan, 2).1, &["other options"]);
}

#[test]
fn a_method_without_room_for_probes_is_not_safe() {
    let body = "if (x > 0) y = y * x + x;\n".repeat(2500);
    let source =
        format!("class Main {{ static int long_(int x) {{ int y = 1; {body} return y; }} }}");
    let report = Project::compiled(&source).json("classes --entry Main.long_ --checks overflow", 3);
    assert_mentions(&report["reasons"].to_string(), &["so large a method"]);
}
