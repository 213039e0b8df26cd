//! `jbraid equiv`, on two versions that share their class names.

mod edges;

use crate::project::{Project, assert_mentions, input_values};

const OLD: &str = r#"class Main {
  record Pair(int x) {}
  static int calls;
  static int bits(short x) { int count = 0; for (int y = x & 0xFFFF; y != 0; y >>>= 1) count += y & 1; return count; }
  static String text(String s) { return s + "Main"; }
  static Pair twice(Pair p) { return new Pair(p.x() * 2); }
  static int counts() { return ++calls; }
  static String name() { return Main.class.getName(); }
  static int middle(int a, int b) { return (a + b) / 2; }
  static void effect(int[] a) { if (a != null && a.length == 1) a[0] = 1; }
  static int exception(int x) { return x == 3 ? x / 0 : x; }
  static Pair field(int x) { return new Pair(x); }
  static int helper(int x) { return Helper.of(x); }
  static int exits(int x) { if (x == 1) System.exit(0); return x; }
  static void clears(Object[] a) { if (a != null && a.length > 9) a[0] = null; }
  static int signature(int x) { return x; }
}
class Helper { static int of(int x) { return x; } }"#;

const NEW: &str = r#"class Main {
  record Pair(int x) {}
  static int calls;
  static int bits(short x) { return Integer.bitCount(x & 0xFFFF); }
  static String text(String s) { return new StringBuilder().append(s).append("Main").toString(); }
  static Pair twice(Pair p) { return new Pair(p.x() << 1); }
  static int counts() { return ++calls; }
  static String name() { return "Main"; }
  static int middle(int a, int b) { return (a + b) >>> 1; }
  static void effect(int[] a) { if (a != null && a.length == 1) a[0] = a[0] == 6 ? 2 : 1; }
  static int exception(int x) { if (x == 3) throw new IllegalStateException(); return x; }
  static Pair field(int x) { return new Pair(x == 8 ? 0 : x); }
  static int helper(int x) { return Helper.of(x); }
  static int exits(int x) { return x; }
  static void clears(Object[] a) {}
  static long signature(int x) { return x; }
}
class Helper { static int of(int x) { return x == 4 ? 5 : x; } }"#;

fn versions() -> Project {
    let project = Project::new(&[("a/Main.java", OLD), ("b/Main.java", NEW)]);
    project.tool("javac", "-g -d old a/Main.java");
    project.tool("javac", "-g -d new b/Main.java");
    project
}

#[test]
fn versions_that_are_alike() {
    let project = versions();
    for method in ["bits", "text", "twice", "counts", "name"] {
        let report =
            project.run_json(&format!("equiv --old old --new new --entry Main.{method}"), 0);
        assert_eq!(report["property"], "equivalence");
    }
}

#[test]
fn differences_in_results_effects_and_exceptions() {
    let project = versions();
    for (method, input, account) in [
        ("effect", "new int[] {6}", "leaves a as {1}"),
        ("exception", "3", "throws java.lang.IllegalStateException"),
        ("field", "8", "returns Main$Pair(0)"),
        ("helper", "4", "the old one returns 4, and the new one returns 5"),
    ] {
        let report =
            project.run_json(&format!("equiv --old old --new new --entry Main.{method}"), 1);
        assert_eq!(input_values(&report["violations"][0]), [input]);
        assert_mentions(report["violations"][0]["message"].as_str().unwrap(), &[account]);
    }
    let report =
        project.run_json("equiv --old old/Main.class --new b/Main.java --entry Main.middle", 1);
    let bits = |index: usize| {
        report["violations"][0]["inputs"][index]["bits"].as_str().unwrap().parse::<u32>().unwrap()
    };
    assert!(bits(0).wrapping_add(bits(1)).cast_signed() < 0);
}

#[test]
fn what_cannot_be_compared() {
    let project = versions();
    project.run("equiv --old old --new new --entry Main.exits", 3);
    project.run("equiv --old old --new new --entry Main.clears", 3);
    assert_mentions(
        &project.run("equiv --old old --new new --entry Main.signature", 2).1,
        &["same signature"],
    );
}
