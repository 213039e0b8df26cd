//! The tests that jbraid writes, compiled and run with JUnit.

use crate::project::{Project, assert_mentions, junit_class_path};

const LIBRARY: &str = r#"package shop;
import java.util.*;
public class Cart {
  public enum Size { SMALL, LARGE }
  private static int issued;
  private final int limit;
  public Cart(int limit) { this.limit = limit; }
  public boolean fits(int n) { return n <= limit; }
  public static int sign(int x) {
    if (x > 0) {
      if (x < 0) return 9;
      return 1;
    }
    if (x == 0) throw new IllegalArgumentException();
    return -1;
  }
  public static int pick(Object o) { return 1; }
  public static int pick(Integer o) { return o == null ? 2 : 3; }
  public static int pick(int o) { return 4; }
  public static void fill(char[] a, Size size) { if (a.length == 1) a[0] = size == Size.SMALL ? '\n' : '"'; }
  public static <T> T first(List<T> items) { return items.isEmpty() ? null : items.get(0); }
  public static List<String> twice(String s) throws java.io.IOException { return s.equals("*/\\u") ? List.of(s, s) : null; }
  public static double[] odd(float f) { return new double[] {f != f ? Double.NaN : -0.0}; }
  public static int ticket(boolean b) { return b ? ++issued : issued; }
  public static long now() { return System.nanoTime(); }
}"#;

/// Gives JUnit's summary.
fn run_junit(project: &Project, file: &str) -> String {
    let class_path = format!("classes:{}", junit_class_path());
    project
        .tool("javac", &format!("-nowarn -encoding US-ASCII -d classes -cp {class_path} {file}"));
    let launcher =
        "org.junit.platform.console.ConsoleLauncher --scan-classpath classes --details summary";
    let output = project.try_tool("java", &format!("-ea -cp {class_path} {launcher}"));
    String::from_utf8(output.stdout).unwrap().split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn written_tests_cover_each_feasible_branch_and_pass() {
    let project = Project::new(&[("Cart.java", LIBRARY)]);
    project.tool("javac", "-g -d classes Cart.java");
    let report = project.run_json("tests classes --out out --method-timeout 60", 0);
    assert_eq!(report["undecided_branches"], serde_json::json!([]));
    let unreachable = report["unreachable_branches"].as_array().unwrap();
    assert_eq!(unreachable.iter().map(|it| &it["location"]["line"]).collect::<Vec<_>>(), [11]);

    let file = "out/shop/CartJbraidTest.java";
    assert_mentions(
        &project.read(file),
        &["assertThrows(IllegalArgumentException.class, () -> Cart.sign(0));"],
    );
    let passed = format!("[ {} tests successful ] [ 0 tests failed ]", report["tests"]);
    assert_mentions(&run_junit(&project, file), &[&passed]);
}

#[test]
fn branches_inside_a_merged_region_take_few_tests() {
    let tests: String = (0..30).map(|bit| format!("if ((x & 1 << {bit}) != 0) n++;")).collect();
    let project = Project::compiled(&format!(
        "class Main {{ static int count(int x) {{ int n = 0; {tests} return n; }} private Main() {{}} }}"
    ));
    let report =
        project.run_json("tests classes --out out --method-timeout 60 --html page.html", 0);
    assert_eq!(report["covered_branches"], 60);
    assert!(report["tests"].as_u64().unwrap() <= 8, "{report}");
    assert_mentions(&project.read("page.html"), &["class=\"covered merged\""]);
}

#[test]
fn only_unchanged_files_of_jbraid_are_replaced() {
    let project = Project::compiled("class Main { static int one() { return 1; } }");
    project.run("tests classes --out out --method-timeout 60", 0);
    project.run("tests classes --out out --method-timeout 60", 0);
    project.edit("out/MainJbraidTest.java", |bytes| bytes.extend(b"// mine\n"));
    assert_mentions(&project.run("tests classes --out out", 2).1, &["MainJbraidTest.java exists"]);
    assert!(project.read("out/MainJbraidTest.java").ends_with("// mine\n"));
}

#[test]
fn a_violation_becomes_a_failing_test() {
    let project = Project::compiled(
        "class Main { static char last(String s) { return s.charAt(s.length() - 1); } }",
    );
    project.run("verify classes --entry Main.last --no-nulls --tests-out out", 1);
    let summary = run_junit(&project, "out/MainViolationsTest.java");
    assert_mentions(&summary, &["StringIndexOutOfBoundsException", "[ 1 tests failed ]"]);
}

#[test]
fn no_test_asserts_an_identity_hash() {
    let project = Project::compiled(
        "public class Main {
           public static String label() { return new Object().toString(); }
           public static int found() { return new java.util.HashSet<>(java.util.List.of(new Object())).size(); }
         }",
    );
    project.run("tests classes --out out --method-timeout 60", 0);
    let tests = project.read("out/MainJbraidTest.java");
    assert_mentions(&tests, &["assertDoesNotThrow", "assertEquals(1, Main.found());"]);
    assert!(!tests.contains("Object@"), "{tests}");
}
