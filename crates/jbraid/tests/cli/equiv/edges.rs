//! What two versions must not share, and what their comparison must not skip.

use crate::project::{Project, assert_mentions};

/// `«old¦new»` is where the versions differ.
const SOURCE: &str = r#"import java.util.*;
import java.util.function.*;
enum Tariff {
  DAY(«30¦31»), NIGHT(12);
  final int cents;
  Tariff(int cents) { this.cents = cents; }
}
enum Level { «LOW, HIGH¦HIGH, LOW» }
enum Step {
  UP(x -> x + 1) { int sign() { return 1; } };
  final IntUnaryOperator move;
  Step(IntUnaryOperator move) { this.move = move; }
  abstract int sign();
}
enum Meter { ONLY; int total; void add(int x) { total += «x¦x == 7 ? 0 : x»; } }
class Refusal extends RuntimeException { final int code; Refusal(int code) { this.code = code; } }
record Spot(int x) {}
interface Token {}
interface Tag «¦extends java.io.Serializable» {}
enum Mode { ON; static final int SIZE = «1¦1 / new int[0].length»; }
final class Secret implements Token { private Secret() {} }
class Main {
  static final int[] LAST = new int[1];
  static final class Cell { int value; }

  static String threadName() { «Thread.currentThread().setName("a");¦» return Thread.currentThread().getName(); }
  static String nameOfNew() { «¦Thread.currentThread().setName("a");» return Thread.currentThread().getName(); }
  static boolean interrupt() { «¦Thread.currentThread().interrupt();» return Thread.currentThread().isInterrupted(); }
  static String property() { «¦System.setProperty("shade", "red");» return System.getProperty("shade"); }
  static String locale() { «¦Locale.setDefault(Locale.FRANCE);» return Locale.getDefault().getCountry(); }
  static Thread thread() { «¦Thread.currentThread().setName("a");» return Thread.currentThread(); }
  static String newThread() { return new Thread().getName(); }
  static boolean toggle() { boolean was = Thread.interrupted(); Thread.currentThread().interrupt(); return was; }
  static String setting() { return System.getProperty("shade"); }
  static boolean variable() { return System.getenv("SHADE") == null; }
  static long clock() { return System.nanoTime(); }
  static boolean coin() { return new Random().nextBoolean(); }
  static int[] ownTable(int x) { LAST[0] = x; return LAST; }
  static int[] otherTable(int x) { LAST[0] = «0¦x == 2 ? 1 : 0»; return LAST; }
  static int opaque(Token t) { return «t instanceof Secret ? 1 : 0¦0»; }
  static boolean marker(Tag t) { return t instanceof java.io.Serializable; }
  static boolean brokenEnum(Mode m) { return m == null; }
  static Token passes(Token t) { return t; }
  static int length(CharSequence s) { return s == null ? 0 : s.length(); }

  static String recordText() { return «new Spot(1).toString()¦"Spot[x=1]"»; }
  static boolean dollar() { return «new Spot(1).toString().indexOf('$') >= 0¦true»; }
  static String names() { return «Cell.class.getSimpleName() + Cell[].class.getName()¦"Cell[LMain$Cell;"»; }
  static int byName() { return Tariff.valueOf("NIGHT").cents; }
  static String noConstant() {
    try { return Level.valueOf("MID").name(); }
    catch (IllegalArgumentException e) { return e.getMessage(); }
  }

  static Tariff enumField() { return Tariff.DAY; }
  static Level ordinal() { return Level.LOW; }
  static String enumArgument(Level level, Step step) { return level == null ? "" : level.name(); }
  static void exceptionField(int x) { throw new Refusal(«x¦x == 4 ? 5 : x»); }
  static void sameException(int x) { throw new Refusal(«x * 2¦x + x»); }
  static void cause() { throw new IllegalStateException(«new Error()¦new Exception()»); }
  static void suppressed() { var e = new Error(); «¦e.addSuppressed(new Error());» throw e; }
  static void message() { throw new IllegalStateException(«"one"¦"other"»); }
  static Set<Integer> order() { return new TreeSet<>(«¦Collections.reverseOrder()»); }
  static Set<Integer> ownOrder() { return new TreeSet<>((a, b) -> «a - b¦b - a»); }
  static int[][] rows() { int[] row = {1}; return new int[][] {row, «row¦row.clone()»}; }
  static Cell[] cells() { Cell cell = new Cell(); return new Cell[] {cell, «new Cell()¦cell»}; }
  static Spot[] spots() { Spot spot = new Spot(1); return new Spot[] {spot, «new Spot(1)¦spot»}; }
  static Object[] ring() { Object[] a = {null}; a[0] = «a¦new Object[] {a}»; return a; }
  static Object[] sameRing() { Object[] a = {null}; a[0] = a; return a; }
  static IntSupplier lambda() { return () -> «1¦2»; }
  static IntSupplier anonymous() { return new IntSupplier() { public int getAsInt() { return «1¦2»; } }; }
  static Object ownList() { return «new ArrayList<>()¦new Bag()»; }
  static Properties defaults() { var base = new Properties(); «¦base.put("a", "b");» return new Properties(base); }
  static int absent(int x) { return Absent.of(x); }
  static int astral(int x) { return 𝒜.of(x); }
}
class Bag extends ArrayList<Object> { int limit = 3; }
class Absent { static int of(int x) { return x; } }
class 𝒜 { static int of(int x) { return «x¦x == 6 ? 0 : x»; } }"#;

fn versions() -> Project {
    let project = Project::new(&[]);
    for (side, folder) in ["old", "new"].into_iter().enumerate() {
        let choose = |(index, part): (usize, &'static str)| match index % 2 {
            0 => part,
            _ => part.split('¦').nth(side).unwrap(),
        };
        let source: String = SOURCE.split(['«', '»']).enumerate().map(choose).collect();
        project.write("Main.java", source);
        project.tool("javac", &format!("-g -encoding UTF-8 -d {folder} Main.java"));
    }
    project
}

fn command(entry: &str) -> String {
    let class = if entry.contains('.') { "" } else { "Main." };
    format!("equiv --old old --new new --entry {class}{entry}")
}

#[test]
fn each_edge_gets_its_verdict() {
    let project = versions();
    let alike = "newThread toggle setting variable ownTable passes length recordText names byName \
        noConstant enumArgument sameException message spots sameRing";
    for entry in alike.split(' ') {
        project.run(&command(entry), 0);
    }
    for (entry, account) in [
        ("threadName", r#"the old one returns "a", and the new one returns "main""#),
        ("nameOfNew", r#"the old one returns "main", and the new one returns "a""#),
        ("interrupt", "the new one returns true"),
        ("property", r#"the new one returns "red""#),
        ("locale", r#"the new one returns "FR""#),
        ("otherTable", "the new one returns {1}"),
        ("dollar", "the old one returns false"),
        ("enumField", "DAY(ordinal 0, 31)"),
        ("ordinal", "LOW(ordinal 1)"),
        ("Meter.add", "leaves this as ONLY(ordinal 0, 7)"),
        ("exceptionField", "throws Refusal(5)"),
        ("cause", "cause(Exception())"),
        ("suppressed", "suppressed(Error())"),
        ("order", "the new one returns sorted("),
        ("rows", "the old one returns {{1}, mutable object 2 again}"),
        ("cells", "mutable object 2 again"),
        ("ring", "the new one returns {{"),
        ("ownList", "Bag(3)"),
        ("astral", "the old one returns 6"),
    ] {
        let report = project.run_json(&command(entry), 1);
        assert_mentions(report["violations"][0]["message"].as_str().unwrap(), &[account]);
    }
    for (entry, reason) in [
        ("thread", "unsupported"),
        ("clock", "not-reproduced"),
        ("coin", "not-reproduced"),
        ("opaque", "bounded-shape"),
        ("marker", "bounded-shape"),
        ("ownOrder", "unsupported"),
        ("defaults", "unsupported"),
        ("lambda", "unsupported"),
        ("anonymous", "unsupported"),
    ] {
        assert_eq!(project.run_json(&command(entry), 3)["reasons"][0]["kind"], reason, "{entry}");
    }

    // The new version's constants cannot be built, which a replay may or may not show.
    let arguments = "--old old --new new --entry Main.brokenEnum";
    let output = project.subcommand("equiv", arguments).output().unwrap();
    assert!(matches!(output.status.code(), Some(1 | 3)), "{output:?}");

    let unsaid = ["printed output", "static fields", "exception messages", "identity of results"];
    let (proof, _) = project.run(&command("message"), 0);
    assert_mentions(&proof, &unsaid);
    assert_mentions(&proof, &["both versions end without overflowing the stack"]);
    assert_mentions(&proof, &["other fields of the JDK's exceptions"]);

    std::fs::remove_file(project.path("old/Absent.class")).unwrap();
    let (report, _) = project.run(&command("absent"), 3);
    assert_mentions(&report, &["in the old version, class Absent is missing"]);
    let (report, _) = project.run("equiv --old new --new old --entry Main.absent", 3);
    assert_mentions(&report, &["class Absent is missing"]);
}
