//! Methods that take objects, and what a verdict on them covers.

use crate::project::{Project, assert_mentions, input_values, junit_class_path};

const SHAPES: &str = r#"import java.util.*;
class Main {
  enum Color { RED, GREEN }
  record Point(int x, Color color) { Point { if (x < 0) throw new IllegalArgumentException(); } }
  sealed interface Figure permits Dot, Bar {}
  record Dot() implements Figure { static final Dot ORIGIN = new Dot(); }
  record Bar(long length) implements Figure {}
  static class Counter {
    private int count;
    void add() { count++; }
    void check() { assert count != 40; }
  }
  static class Box<T> {
    final T content;
    private Box(T content) { this.content = content; }
    static <T> Box<T> of(T content) { return new Box<>(content); }
  }
  static final int[] SHARED = {};

  static void text(String s) { assert !s.equals("bug"); }
  static void identity(String s) { assert s != "x"; }
  static void array(long[] a) { assert a.length != 2 || a[0] != 3 || a[1] != 5; }
  static void alias(int[] a, int[] b) { if (a.length == 1 && b.length == 1 && a[0] == 0) { a[0] = 1; b[0] = 2; assert a[0] == 1; } }
  static void box(Character c) { assert c != 'q'; }
  static void record(Point p) { assert p.x() != 7 || p.color() != Color.GREEN; }
  static void sealed(Figure f) { assert !(f instanceof Bar b) || b.length() != 9; }
  static void constant(Dot d) { assert d != Dot.ORIGIN; }
  static void list(List<String> l) { assert l.size() != 1 || !l.get(0).equals("a"); }
  static void map(Map<Integer, Long> m) { assert m.size() != 1 || m.getOrDefault(1, 0L) != 2; }
  static void factory(Box<Short> b) { assert b.content != 4; }
  static int onlyNull(String s) { return s.length(); }
  static void rejects(int x) { if (x < 0) throw new IllegalStateException(); }

  static int sum(int[] a) { int sum = 0; if (a != null) for (int x : a) sum += x; return sum; }
  static void invariant(Point p) { assert p == null || p.x() >= 0; }
  static Object passes(Object a, List<?> b) { return a == null ? b : a; }
  static int length(CharSequence s, Object[] a) { return s == null || a == null ? 0 : s.length() + a.length; }

  static void tests(Object o) { assert !(o instanceof Runnable); }
  static void compares(Object o) { assert o != SHARED; }
  static void stores(Object[] a) { if (a != null && a.length > 5) a[0] = ""; }
  static void longer(String[] a) { assert a == null || a.length < 9; }
  static void reflects(Object o) { assert o == null || !o.getClass().isArray(); }
  static void buffers(CharSequence s) { assert !(s instanceof StringBuffer); }
}"#;

#[test]
fn failures_come_with_expressions_that_build_the_arguments() {
    let project = Project::compiled(SHAPES);
    for (method, expected) in [
        ("text", &["\"bug\""][..]),
        ("identity", &["\"x\""]),
        ("array", &["new long[] {3L, 5L}"]),
        ("alias", &["new int[] {0}", "a"]),
        ("box", &["'q'"]),
        ("record", &["new Main.Point(7, Main.Color.GREEN)"]),
        ("constant", &["Main.Dot.ORIGIN"]),
        ("sealed", &["new Main.Bar(9L)"]),
        ("list", &["new java.util.ArrayList<>(java.util.Arrays.asList(\"a\"))"]),
        ("factory", &["Main.Box.of((short) 4)"]),
    ] {
        let report = project.json(&format!("classes --entry Main.{method} --no-nulls"), 1);
        assert_eq!(input_values(&report["violations"][0]), expected, "{method}");
    }
    let report = project.json("classes --entry Main.map --no-nulls", 1);
    assert_mentions(input_values(&report["violations"][0])[0], &["LinkedHashMap", "(1, 2L)"]);
}

#[test]
fn nulls_and_deliberate_throws_count_unless_left_out() {
    let project = Project::compiled(SHAPES);
    let report = project.json("classes --entry Main.onlyNull", 1);
    assert_eq!(input_values(&report["violations"][0]), ["null"]);
    assert_eq!(
        project.json("classes --entry Main.onlyNull --no-nulls", 0)["covers"][0],
        "s: any String"
    );
    project.text("classes --entry Main.rejects", 1);
    assert_mentions(&project.text("classes --entry Main.rejects --no-throws", 0), &["on purpose"]);
}

#[test]
fn a_proof_says_what_it_covers() {
    let project = Project::compiled(SHAPES);
    for (method, covers) in [
        ("sum", "a: any new int[] or null"),
        ("invariant", "p: new Main.Point(any int, RED or GREEN or null) or null"),
        ("passes", "b: any List or null"),
        ("length", "keeps its contract"),
    ] {
        assert_mentions(&project.text(&format!("classes --entry Main.{method}"), 0), &[covers]);
    }
}

/// Each fails on some argument that is not among the samples.
#[test]
fn a_bounded_shape_is_never_safe() {
    let project = Project::compiled(SHAPES);
    for method in ["tests", "compares", "stores", "longer", "reflects", "buffers", "Counter.check"]
    {
        let report = project.json(&format!("classes --timeout 5 --entry Main.{method}"), 3);
        assert_eq!(report["reasons"][0]["kind"], "bounded-shape", "{method}");
    }
}

#[test]
fn a_junit_test_is_a_harness() {
    let source = "import static org.junit.jupiter.api.Assertions.*;
        import static org.junit.jupiter.api.Assumptions.*;
        import org.junit.jupiter.api.*;
        class Main {
          int base;
          @BeforeEach void setUp() { base = 5; }
          @Test void holds(int x) { assumeTrue(x > 0 && x < 100); assertTrue(x + base > 5); }
          @Test void fails(int x) { assumeFalse(x == 0); assertNotEquals(12, x + base); }
          @Test void throwing(int x) { assertThrows(ArithmeticException.class, () -> { int y = x / 0; }); }
        }";
    let (project, junit) = (Project::new(&[("Main.java", source)]), junit_class_path());
    project.tool("javac", &format!("-g -d classes -cp {junit} Main.java"));
    project.text(&format!("classes --classpath {junit} --entry Main.holds"), 0);
    project.text(&format!("classes --classpath {junit} --entry Main.throwing"), 0);
    let report = project.json(&format!("classes --classpath {junit} --entry Main.fails"), 1);
    assert_eq!(report["violations"][0]["exception"], "org.opentest4j.AssertionFailedError");
    assert_eq!(report["violations"][0]["location"]["method"], "fails");
    assert_eq!(input_values(&report["violations"][0]), ["7"]);
}
