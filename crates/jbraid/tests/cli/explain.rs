//! `jbraid explain` and `--check-merges`. `JBRAID_BLESS=1` rewrites the texts in `explained`.

use std::path::Path;
use std::{env, fs};

use crate::project::{Project, assert_mentions};

const OBSTACLES: &str = "class Main {
  static int count; static class Late { static int seed = ++count; }
  static int initializes(int x) { return x > 0 ? Late.seed : 0; }
  static int divides(int x) { return 100 / x; }
  static int traps(int x, int y) { return x > 0 ? 100 / y : 0; }
  static int rows(byte x) { return x > 0 ? new int[x & 1][2].length : 0; }
  static int depth(int x) { return (x & 255) == 0 ? 0 : 1 + depth((x & 255) >> 1); }
  static int rounds(int x) { int n = 0; for (x &= 15; x > 0; x--) n++; return n; }
  static native int outside();
  static int leaves(int x) { return x > 0 ? outside() : 0; }
}";

fn explain(project: &Project, arguments: &str, exit_code: i32) -> String {
    project.report_in(project.subcommand("explain", arguments).output().unwrap(), exit_code)
}

/// Compares the account with the text beside the source, and gives it.
fn snapshot(class: &str) -> String {
    let source =
        Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/explained/{class}.java"));
    let project =
        Project::new(&[(&format!("{class}.java"), &fs::read_to_string(&source).unwrap())]);
    let output =
        explain(&project, &format!("{class}.java --entry {class}.check --merge always"), 0);
    let (account, _report) = output.rsplit_once("\nsafe: ").unwrap();
    let path = source.with_extension("txt");
    if env::var_os("JBRAID_BLESS").is_some() {
        fs::write(&path, account).unwrap();
    }
    assert!(fs::read_to_string(path).unwrap() == account, "{class} is explained as:\n{account}");
    account.to_owned()
}

#[test]
fn a_read_sees_the_write_through_an_alias() {
    assert_mentions(
        &snapshot("AliasOrder"),
        &["TR7 reads AliasOrder$Cell@1.value: start + 2", "γ(start < 0, start + 2, start)"],
    );
}

#[test]
fn a_branch_in_a_loop_inlines_the_jdk() {
    assert_mentions(
        &snapshot("SeparateBits"),
        &["inlines java.lang.Integer.reverse", "next round"],
    );
}

#[test]
fn early_returns_become_one() {
    assert_mentions(&snapshot("EarlyReturn"), &["finish", "return from the method"]);
}

#[test]
fn what_is_not_merged_has_a_reason() {
    let project = Project::compiled(OBSTACLES);
    for (arguments, exit_code, reason) in [
        (
            "initializes --merge off",
            0,
            "Main.java:3 in Main.initializes, 1 time: forked: --merge is off",
        ),
        ("initializes --merge always", 0, "class Main$Late must be initialized first"),
        ("divides --merge always", 0, "forked: the check may fail"),
        ("traps --merge always", 0, "left a region: a check fails"),
        ("rows --merge always", 0, "a nested array has many or unknown rows"),
        ("depth --merge always", 0, "nested deeper than a region inlines"),
        ("rounds --merge always", 0, "more rounds than a region unrolls"),
        ("leaves --merge always", 3, "left a region: the native method Main.outside"),
    ] {
        let arguments = format!("classes --property valid-assert --entry Main.{arguments}");
        assert_mentions(&explain(&project, &arguments, exit_code), &["not merged:", reason]);
    }
}

#[test]
fn the_account_and_the_checks_are_in_both_reports() {
    let project = Project::compiled(OBSTACLES);
    let arguments =
        "classes --property valid-assert --entry Main.traps --merge always --check-merges";
    assert_mentions(
        &project.text(arguments, 0),
        &["merges checked: 1 proved, 0 sampled, 0 skipped"],
    );
    let json = explain(&project, &format!("{arguments} --format json"), 0);
    let json: serde_json::Value = serde_json::from_str(&json).unwrap();
    assert_eq!(json["stats"]["merge_checks"]["proved"], 1);
    assert_eq!(json["explanation"]["regions"][0]["source_lines"][0], 5);
    assert_eq!(json["explanation"]["unmerged"][0]["count"], 1);
}
