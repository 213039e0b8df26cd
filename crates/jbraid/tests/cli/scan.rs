//! `jbraid scan` and `jbraid combine`.

use serde_json::{Value, json};

use crate::project::{Project, assert_mentions};

const LIBRARY: &str = r#"public class Main {
  public static int rejects(int x) { if (x < 0) throw new IllegalArgumentException(); return x; }
  public static int length(String s) { return s.length(); }
  public static int ratio(int a, int b) { return a / b; }
  public static int half(int b) { return ratio(2, b); }
  public static void check(long x) { assert x != 3 : "</pre><script>"; }
  public static void call() { new Thread().start(); }
  static int hidden(int x) { return 1 / x; }
  private Main() {}
}"#;
const SCAN: &str = "scan classes --method-timeout 60";

fn places(report: &Value) -> Vec<(&str, u64)> {
    fn place(it: &Value) -> (&str, u64) {
        (it["entry"].as_str().unwrap(), it["location"]["line"].as_u64().unwrap())
    }
    report["violations"].as_array().unwrap().iter().map(place).collect()
}

#[test]
fn findings_are_ranked_and_each_place_comes_once() {
    let project = Project::compiled(LIBRARY);
    let report = project.run_json(SCAN, 1);
    assert_eq!(places(&report), [("Main.check(long)", 6), ("Main.ratio(int,int)", 4)]);
    assert_eq!(report["violations"][1]["other_entries"], json!(["Main.half(int)"]));
    assert_eq!(
        report["stats"],
        json!({
            "safe": 2, "violation": 3, "unknown": 1, "methods_left": 0, "in_baseline": 0,
            "rechecks": {"confirmed": 0, "undecided": 0},
        })
    );
    assert_eq!(project.path("home/.cache/jbraid").read_dir().unwrap().count(), 0);

    let noisy = project
        .run_json(&format!("{SCAN} --nulls --throws --only Main.length --only Main.rejects"), 1);
    assert_eq!(places(&noisy), [("Main.length(String)", 3), ("Main.rejects(int)", 2)]);
    project.run(&format!("{SCAN} --only Main.length"), 0);
    project.run(&format!("{SCAN} --only Main.call"), 3);
    project.run(&format!("{SCAN} --only Main.call --allow-unknown"), 0);
    assert_mentions(&project.run(&format!("{SCAN} --only Absent"), 2).1, &["selects no method"]);
}

#[test]
fn main_gets_arguments_too() {
    let project = Project::compiled(
        "public class Main { public static void main(String[] args) { assert args.length != 2; } }",
    );
    assert_eq!(places(&project.run_json(SCAN, 1)), [("Main.main(String[])", 1)]);
}

#[test]
fn one_method_that_runs_out_of_memory_ends_nothing_else() {
    let project = Project::compiled(
        "public class Main {
          public static void hoard() {
            Object[] all = null;
            for (long i = 1; ; i = i * 6364136223846793005L + 1) { all = new Object[] {all}; assert i != 42; }
          }
          public static int ratio(int a) { return 1 / a; }
        }",
    );
    let report = project.run_json(&format!("{SCAN} --jobs 1 --memory-limit 200M"), 1);
    assert_eq!(report["reasons"][0]["kind"], "memory");
    assert_eq!(places(&report), [("Main.ratio(int)", 6)]);
}

#[test]
fn shards_resume_and_combine() {
    let project = Project::compiled(LIBRARY);
    project.run(&format!("{SCAN} --shard 1/2 --results first"), 1);
    project.run(&format!("{SCAN} --shard 2/2 --results second"), 1);
    assert_eq!(project.run_json("combine first", 1)["stats"]["methods_left"], 3);

    project.edit("second", |bytes| bytes.truncate(bytes.len() - 20));
    let (_, note) = project.run(&format!("{SCAN} --shard 2/2 --results second"), 1);
    assert_mentions(&note, &["resuming: 2 of 3"]);
    let report = project.run_json("combine first second first", 1);
    assert_eq!(places(&report), [("Main.check(long)", 6), ("Main.ratio(int,int)", 4)]);
    assert_eq!(report["stats"]["methods_left"], 0);

    let before = project.read("first");
    assert_mentions(
        &project.run(&format!("{SCAN} --nulls --results first"), 2).1,
        &["other options"],
    );
    assert_mentions(
        &project.run(&format!("{SCAN} --results Main.java"), 2).1,
        &["not a jbraid-scan-results"],
    );
    assert_eq!((project.read("first"), project.read("Main.java")), (before, LIBRARY.to_owned()));
}

#[test]
fn a_baseline_hides_known_findings_even_when_their_lines_move() {
    let project = Project::compiled(LIBRARY);
    project.run(&format!("{SCAN} --write-baseline known"), 1);
    project.write("Main.java", format!("\n\n{}", LIBRARY.replace("s.length()", "s.charAt(1)")));
    project.tool("javac", "-g -d classes Main.java");
    let report = project.run_json(&format!("{SCAN} --baseline known"), 1);
    assert_eq!(places(&report), [("Main.length(String)", 5)]);
    assert_eq!(report["stats"]["in_baseline"], 2);
    assert_mentions(
        &project.run(&format!("{SCAN} --write-baseline Main.java"), 2).1,
        &["not a jbraid-baseline"],
    );
}

/// Later releases must read these files as they are.
#[test]
fn files_of_format_version_1() {
    let results = include_str!("../stored/scan-results-1.jsonl");
    let project =
        Project::new(&[("results", results), ("known", include_str!("../stored/baseline-1.json"))]);
    let report = project.run_json("combine results --tests-out out", 1);
    assert_eq!(places(&report), [("Main.ratio(int,int)", 2)]);
    assert_eq!(report["violations"][0]["inputs"][1]["bits"], "0");
    assert_mentions(&project.read("out/MainViolationsTest.java"), &["Main.ratio(0, 0)"]);
    assert_eq!(project.run_json("combine results --baseline known", 3)["stats"]["in_baseline"], 1);

    project.write("later", results.replace("\"format_version\":1", "\"format_version\":2"));
    assert_mentions(&project.run("combine later", 2).1, &["upgrade jbraid"]);
}

#[test]
fn sarif_and_html_keep_the_programs_text_as_text() {
    let project = Project::compiled(LIBRARY);
    let (sarif, _) = project.run(&format!("{SCAN} --format sarif --html page.html"), 1);
    let sarif: Value = serde_json::from_str(&sarif).unwrap();
    let result = &sarif["runs"][0]["results"][0];
    assert_eq!(
        (&sarif["version"], &result["ruleId"]),
        (&json!("2.1.0"), &json!("java.lang.AssertionError"))
    );
    let place = json!({"artifactLocation": {"uri": "Main.java"}, "region": {"startLine": 6}});
    assert_eq!(result["locations"][0]["physicalLocation"], place);

    let page = project.read("page.html");
    assert!(!page.contains("<script"));
    assert_mentions(
        &page,
        &["&lt;/pre&gt;&lt;script&gt;", "id=f0-6 class=\"failing", "id=f0-3 class=\"covered"],
    );
}

#[test]
fn an_offset_outside_its_array_ranks_last() {
    let project = Project::compiled(
        "public class Main {
           public static int at(int[] values, int offset) { return values[offset]; }
           public static int ratio(int a, int b) { return a / b; }
         }",
    );
    let expected = [("Main.ratio(int,int)", 3), ("Main.at(int[],int)", 2)];
    assert_eq!(places(&project.run_json(SCAN, 1)), expected);
}
