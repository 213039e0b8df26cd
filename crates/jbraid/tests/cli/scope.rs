//! What a report says that its verdict is about.

use serde_json::Value;

use crate::project::{Project, assert_mentions, junit_class_path};

const STATE: &str = r#"import java.util.*;
class Main {
  enum Color { RED }
  enum Lamp { ONE; int uses; }
  record Limit(int most, String unit) {}
  static int tickets;
  static final int[] SLOTS = {1};
  static final List<String> NAMES = new ArrayList<>();
  static final Limit LIMIT = new Limit(3, "kg");
  static final String TITLE = new String("t");
  static int counter() { return 12 / (2 - ++tickets); }
  static int table() { return 12 / SLOTS[0]; }
  static void list() { assert NAMES.isEmpty(); }
  static int lamp() { return 12 / (1 - Lamp.ONE.uses); }
  static void thread() { assert !Thread.interrupted(); }
  static void newThread() { assert new Thread().getName().equals("Thread-0"); }
  static void lock() throws Exception { new java.util.concurrent.locks.ReentrantLock().lockInterruptibly(); }
  static int handle() throws Exception {
    return 12 / (1 - (int) java.lang.invoke.MethodHandles.lookup().findStaticVarHandle(Main.class, "tickets", int.class).getAndAdd(1));
  }
  static class Hen { static final int AGE = Egg.AGE + 1; }
  static class Egg { static final int AGE = Hen.AGE + 1; }
  static void cycle() { assert Hen.AGE == 2; }
  static class Broken { static final int SIZE = 1 / new int[0].length; }
  static int broken() { try { return Broken.SIZE; } catch (ExceptionInInitializerError e) { return 0; } }
  static int constants(Color color) { return 12 / LIMIT.most() + TITLE.length() + Color.values().length; }
  static void writes(int count) { tickets = count; }
  static int recursion(int n) { return n <= 0 || n > 3 ? 0 : recursion(n - 1); }
  static void overflow() { try { tickets = 1; } catch (StackOverflowError e) { assert false; } }
  static int loop(int n) { int i = 0; while (i < n) i++; assert i >= 0; return i; }
  static boolean even(int n) { return n <= 0 || odd(n - 1); }
  static boolean odd(int n) { return n > 0 && even(n - 1); }
  static int guarded(int parts) { assert parts != 0; return 12 / parts; }
}"#;

const NOTHING: &str = "import org.sosy_lab.sv_benchmarks.Verifier;
class Main {
  static final class Broken { static final int SIZE = 1 / new int[0].length; static void use() {} }
  static final class Closed { Closed(int size) { throw new Error(); } void use() {} }
  static final class Strict { Strict(int size) { throw new IllegalArgumentException(); } void use() {} }
  static void excluded(int n) { Verifier.assume(n > 3); Verifier.assume(n < 2); assert false; }
  static void excludedLate(int n) { int i = 0; while (i < n) i++; Verifier.assume(i < 0); assert false; }
  static void narrow(int n) { Verifier.assume(n == 123456); assert n > 0; }
  static void onlyThrows() throws Exception { throw new Exception(); }
  static void exits() { System.exit(1); }
  static void spins(long n) { long odd = n | 1; while (odd != 8) odd += 2; assert false; }
  static void serves() { int level = 0; while (true) { level = Verifier.nondetBoolean() ? 1 : 0; assert level < 2; } }
  static void excludedLast(int n) { int i = 0; while (i < n) i++; Verifier.assume(false); }
}";

fn kinds(list: &Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|it| it["kind"].as_str().unwrap()).collect()
}

#[test]
fn a_proof_names_what_it_leans_on() {
    let project = Project::compiled(STATE);
    for (entry, assumptions) in [
        ("counter", &["first-call"][..]),
        ("table", &["first-call"]),
        ("list", &["first-call"]),
        ("lamp", &["first-call"]),
        ("thread", &["first-call"]),
        ("newThread", &["first-call"]),
        ("lock", &["first-call"]),
        ("handle", &["first-call"]),
        ("cycle", &["first-call"]),
        ("broken", &["first-call"]),
        ("constants --no-nulls", &[]),
        ("writes", &[]),
        ("recursion --no-induction", &["enough-stack"]),
        ("overflow", &["enough-stack"]),
        ("loop", &["termination"]),
        ("even", &["termination", "enough-stack"]),
    ] {
        let report = project.json(&format!("classes --entry Main.{entry}"), 0);
        assert_eq!(kinds(&report["assumptions"]), assumptions, "{entry}");
    }
}

#[test]
fn each_format_gives_the_scope() {
    let project = Project::compiled(STATE);
    let words = ["first call in a fresh JVM", "Main.tickets"];
    for format in ["text", "json", "sarif"] {
        let arguments = format!("classes --entry Main.counter --format {format} --html page.html");
        assert_mentions(&project.text(&arguments, 0), &words);
    }
    assert_mentions(&project.read("page.html"), &words);
}

#[test]
fn assertions_can_be_off() {
    let project = Project::compiled(STATE);
    let exception = |option: &str| {
        let report = project.json(&format!("classes --entry Main.guarded{option}"), 1);
        report["violations"][0]["exception"].clone()
    };
    assert_eq!(exception(""), "java.lang.AssertionError");
    assert_eq!(exception(" --no-assertions"), "java.lang.ArithmeticException");
    let proof =
        project.text("classes --entry Main.guarded --no-assertions --property valid-assert", 0);
    assert_mentions(&proof, &["covers runs with assertions off"]);
    let scan = "scan classes --only Main.guarded --no-assertions --method-timeout 60";
    assert_eq!(
        project.run_json(scan, 1)["violations"][0]["exception"],
        "java.lang.ArithmeticException"
    );
}

#[test]
fn a_proof_about_nothing_is_no_proof() {
    let project = Project::new(&[("Main.java", NOTHING)]);
    for (entry, cause) in [
        ("Main.excluded", "past the method's assumptions"),
        ("Main.excludedLate", "past the method's assumptions"),
        ("Main.excludedLast", "past the method's assumptions"),
        ("Main$Broken.use", "into the method"),
        ("Main$Closed.use", "into the method"),
        ("Main$Strict.use", "into the method"),
    ] {
        let report = project.json(&format!("Main.java --entry {entry}"), 3);
        assert_eq!(kinds(&report["reasons"]), ["vacuous"], "{entry}");
        assert_mentions(report["reasons"][0]["message"].as_str().unwrap(), &[cause]);
    }
    for entry in ["narrow", "onlyThrows", "exits"] {
        let report = project.text(&format!("Main.java --entry Main.{entry}"), 0);
        assert!(!report.contains("execution") && !report.contains("vacuous"), "{report}");
    }
    let competition = project.text("Main.java --entry Main.excluded --property valid-assert", 0);
    assert_mentions(&competition, &["the proof is vacuous"]);
}

#[test]
fn a_test_that_always_aborts_is_not_proved() {
    let source = "class Main {
      @org.junit.jupiter.api.Test void aborts() { org.junit.jupiter.api.Assumptions.assumeTrue(false); }
    }";
    let project = Project::new(&[("Main.java", source)]);
    let arguments = format!("Main.java --classpath {} --entry Main.aborts", junit_class_path());
    assert_eq!(kinds(&project.json(&arguments, 3)["reasons"]), ["vacuous"]);
}

#[test]
fn a_method_that_never_ends_says_so() {
    let project = Project::new(&[("Main.java", NOTHING)]);
    for (entry, line) in [("spins", "Main.java:11"), ("serves", "Main.java:12")] {
        let report = project.text(&format!("Main.java --entry Main.{entry}"), 0);
        assert_mentions(&report, &["the method never ends", line]);
    }
}

#[test]
fn explaining_and_checking_merges_keep_the_verdict() {
    let project = Project::compiled(STATE);
    for command in ["explain classes", "verify classes --check-merges"] {
        let report = project.run_json(&format!("{command} --entry Main.loop"), 0);
        assert_eq!(report["decided_by"], "induction", "{command}");
    }
}
