//! Each key, annotation and call of Symbolic PathFinder is followed, or keeps a verdict from `safe`.

use crate::project::{Project, assert_mentions};

const SAFE: i32 = 0;
const VIOLATION: i32 = 1;
const REFUSED: i32 = 2;
const UNKNOWN: i32 = 3;

/// Only what javac needs: a run has jbraid's own.
const API: [(&str, &str); 6] = [
    (
        "Debug.java",
        "package gov.nasa.jpf.symbc; public class Debug {
          public static native int makeSymbolicInteger(String n);
          public static native int addSymbolicInt(int v, String n);
          public static native boolean addSymbolicBoolean(boolean v, String n);
          public static native boolean isSymbolicInteger(int v);
          public static native void makeFieldsSymbolic(String n, Object o); }",
    ),
    (
        "Verify.java",
        "package gov.nasa.jpf.vm; public class Verify { public static native int getInt(int a, int b); }",
    ),
    ("Symbolic.java", "package gov.nasa.jpf.symbc; public @interface Symbolic { String value(); }"),
    (
        "Preconditions.java",
        "package gov.nasa.jpf.symbc; public @interface Preconditions { String value(); }",
    ),
    (
        "JPFConfig.java",
        "package gov.nasa.jpf.annotation; public @interface JPFConfig { String[] value(); }",
    ),
    ("JPF_Shop.java", "class JPF_Shop {}"),
];

const SHOP: &str = r#"import gov.nasa.jpf.symbc.*;
import gov.nasa.jpf.vm.Verify;
public class Shop {
  static void idle() {}
  static void pay(int cents, int tip) { assert cents != 99; }
  public static void paying() { pay(0, 0); }
  public static void joined(String[] words) { assert !String.join("|", words).equals("a,b| c|true"); }
  public static void rarely() { if (Debug.makeSymbolicInteger("x") * 2 == 7) pay(0, 0); }
  public static void sometimes() { if (Debug.makeSymbolicInteger("x") * 2 == 8) idle(); }
  public static void forever() { for (int i = 0; ; i = (i + 1) % 5) if (i == 4) idle(); }

  static void weigh(long grams) { assert grams < 50; }
  public static void weighing() { weigh(0); }
  static void stock(int[] bins) { bins[0] = 4; }
  public static void stocking() { int[] bins = {0, 0}; stock(bins); assert bins[0] != 4 || bins[1] != 8; }
  static void count(byte[] bins) { assert bins.length != 2; }
  public static void counting() { count(new byte[1]); }

  static class Tag { int code; static int issued; }
  static void pair(Tag a, Tag b) { assert a == null || a != b; }
  public static void pairing() { pair(new Tag(), new Tag()); }
  public static void tagging() { Debug.makeFieldsSymbolic("t", new Tag()); assert Tag.issued != 5; }
  static class Box { Tag tag = new Tag(); }
  public static void boxing() { Box box = new Box(); Debug.makeFieldsSymbolic("b", box); assert box.tag.code == 0; }

  static class Till {
    @Symbolic("true") final long cash;
    @Symbolic("false") int fee = 1;
    int drawer;
    static final int LIMIT = Integer.parseInt("3");
    Till(int cash) { this.cash = cash; }
    void open() { assert cash != 77; }
    void shut() { assert fee == 1; assert drawer != 6; }
    static void audit() { assert LIMIT == 3; }
    @Preconditions("cash > 0 && 2.5>=rate&&rate>0&&n!=0&&n<=cash&&-1<n")
    void share(int n, float rate) { assert cash / n >= 1 && rate < 3; }
    @Preconditions("n>=0&&n<=9") void edge(int n) { assert n != 9; }
    @Preconditions("n>0&&n<1") void none(int n) {}
    @Preconditions("n>0||n<-5") void odd(int n) {}
  }
  public static void opening() { new Till(0).open(); }
  public static void shutting() { new Till(0).shut(); }
  public static void auditing() { Till.audit(); }
  public static void sharing() { new Till(1).share(1, 1); }
  public static void edging() { new Till(0).edge(0); }
  public static void nothing() { new Till(0).none(0); }

  static class Crate {
    Crate(int size) {
      this(new StringBuilder(size > 3 ? "large" : "small"), switch (size) { case 1 -> 1; case 2 -> 4; case 3 -> 9; default -> 0; });
      try { size = 10 / size; } catch (ArithmeticException e) { size = 0; }
    }
    Crate(StringBuilder label, int area) { assert area != 9; }
  }
  public static void crating() { new Crate(0); }

  static class Cart { void add(int n) { assert n != 3; } void drop(int n) {} }
  static class Trolley extends Cart { void push(int n) {} }
  public static void adding() { new Cart().add(0); }
  public static void pushing() { Trolley it = new Trolley(); it.push(0); it.add(0); }

  public static void seeded() { assert !(Debug.addSymbolicInt(1, "n") == 5 && Debug.addSymbolicBoolean(false, "b")); }
  public static void asking() { assert Debug.isSymbolicInteger(Debug.makeSymbolicInteger("n")); }
  public static void reversed() { assert Verify.getInt(5, 1) != 2; }
  @gov.nasa.jpf.annotation.JPFConfig("symbolic.method=Shop.pay(sym#con)") static class Tuned {}
  public static void tuned() { new Tuned(); }
}"#;

/// A case is the entry, lines of the file apart by `|`, the exit code, and words of the output.
fn check(cases: &[(&str, &str, i32, &str)]) {
    let project = Project::new(&API);
    project.write("Shop.java", SHOP);
    project.write("pay.jpf", "symbolic.method = Shop.pay(sym#con)");
    project.write("tight.jpf", "symbolic.max_int = 5");
    let sources = API.map(|it| it.0).join(" ");
    project.tool("javac", &format!("-g -d build -sourcepath build Shop.java {sources}"));
    for (entry, lines, exit_code, words) in cases {
        let lines = lines.replace('|', "\n");
        project.write(
            "a.jpf",
            format!("target=Shop\nclasspath=build\ntarget.entry={entry}()V\n{lines}"),
        );
        let output = project.subcommand("jpf", "a.jpf --jobs 1").output().unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert_eq!(output.status.code(), Some(*exit_code), "{entry}, {lines}:\n{text}");
        assert_mentions(&text, &[words]);
    }
}

#[test]
fn a_selection_takes_effect_or_does_not_pass() {
    check(&[
        ("paying", "symbolic.method=shop.PAY(SYM#con)", VIOLATION, "int cents = 99"),
        ("paying", "symbolic.method=Shop.pay(con#sym)", SAFE, "any tip; cents as passed"),
        ("paying", "", SAFE, "no method is symbolic"),
        ("paying", "symbolic.method=Shop.buy(sym)", UNKNOWN, "Shop.buy(sym) matches no method"),
        ("paying", "symbolic.method=Shop.pay(sym)", UNKNOWN, "give it 2 arguments"),
        ("paying", "symbolic.method=Shop.pay(int#int)", UNKNOWN, "write sym or con"),
        ("paying", "symbolic.method=java.lang.Math.abs(sym)", UNKNOWN, "not of the program"),
        ("paying", "symbolic.method=Shop.pay(con#con),Shop.pay(sym#con)", UNKNOWN, "overruled"),
        ("paying", "symbolic.methods=Shop.pay(sym#con)", UNKNOWN, "write symbolic.method"),
        ("adding", "Symbolic_Class=Shop$Cart", UNKNOWN, "write symbolic.class"),
        ("paying", "symbolic.class=Shoe", UNKNOWN, "Shoe matches no class"),
        ("idle", "@include=pay.jpf", UNKNOWN, "get into symbolic.method Shop.pay"),
        ("rarely", "@include=pay.jpf", UNKNOWN, "never called"),
        ("sometimes", "symbolic.method=Shop.idle()", SAFE, "Shop.idle()"),
        ("forever", "symbolic.method=Shop.idle()", SAFE, "Shop.idle()"),
        ("crating", "symbolic.method=Shop$Crate.<init>(sym)", VIOLATION, "int size = 3"),
        ("adding", "symbolic.class=Shop$Cart", VIOLATION, "int n = 3"),
        ("pushing", "symbolic.class=Shop$Trolley", UNKNOWN, "may run Shop$Cart.add(int)"),
    ]);
}

#[test]
fn fields_preconditions_arrays_and_objects_are_inputs_as_asked() {
    let fields =
        |method| format!("symbolic.method=Shop$Till.{method}|symbolic.fields=instance,static");
    check(&[
        ("opening", "symbolic.method=Shop$Till.open()", VIOLATION, "long cash = 77"),
        ("opening", "", SAFE, "Shop$Till.cash only as the program sets it"),
        ("shutting", "symbolic.method=Shop$Till.shut()", SAFE, "any this.cash"),
        ("shutting", &fields("shut()"), VIOLATION, "int drawer = 6"),
        ("auditing", &fields("audit()"), VIOLATION, "int LIMIT = "),
        ("sharing", "symbolic.method=Shop$Till.share(sym#sym)", SAFE, "precondition cash > 0"),
        ("edging", "symbolic.method=Shop$Till.edge(sym)", VIOLATION, "int n = 9"),
        ("nothing", "symbolic.method=Shop$Till.none(sym)", UNKNOWN, "no input"),
        ("idle", "symbolic.method=Shop$Till.odd(sym)", REFUSED, "@Preconditions of Shop$Till.odd"),
        ("stocking", "symbolic.method=Shop.stock(sym)", VIOLATION, "= 8"),
        (
            "stocking",
            "symbolic.method=Shop.stock(sym)|symbolic.max_int_bins1=7",
            SAFE,
            "its length",
        ),
        (
            "counting",
            "symbolic.method=Shop.count(sym)|symbolic.arrays=true",
            VIOLATION,
            "AssertionError\n",
        ),
        ("pairing", "symbolic.method=Shop.pair(sym#sym)", SAFE, "symbolic.lazy is off"),
        ("pairing", "symbolic.method=Shop.pair(sym#sym)|symbolic.lazy=on", VIOLATION, "Shop.pair"),
        ("tagging", "", VIOLATION, "= 5"),
        ("boxing", "", SAFE, "safe"),
        (
            "weighing",
            "symbolic.method=Shop.weigh(sym)|symbolic.max_long=9|symbolic.max_int_grams=50",
            VIOLATION,
            "long grams = 50",
        ),
        ("seeded", "", VIOLATION, "= 5"),
        ("asking", "", UNKNOWN, "not-reproduced"),
        ("reversed", "", VIOLATION, "= 2"),
    ]);
}

#[test]
fn directives_are_followed_and_foreign_keys_forbid_safe() {
    check(&[
        ("paying", "@include_if=?target?pay.jpf", VIOLATION, "99"),
        ("paying", "@include_if=?fast?pay.jpf|@include_unless=?target?pay.jpf", SAFE, "safe"),
        ("paying", "@include=pay.jpf|symbolic.method=nil|@include=pay.jpf", VIOLATION, "99"),
        ("paying", "@include=pay.jpf|@include=tight.jpf|symbolic.max_int=NULL", VIOLATION, "99"),
        (
            "paying",
            "kind=method|symbolic.${kind}=Shop.pay(sym#con)|symbolic.max_int=MAX",
            VIOLATION,
            "99",
        ),
        (
            "paying",
            "@include=pay.jpf|@requires=fast|@include=tight.jpf",
            VIOLATION,
            "requires fast",
        ),
        ("paying", "@inclde=pay.jpf", REFUSED, "@inclde is no directive"),
        ("paying", "@include=pay.jpf|vm.disable_assertions=*", SAFE, "safe"),
        (
            "idle",
            "target.entry=joined([Ljava/lang/String;)V|target.args=a`,b; c,,true",
            VIOLATION,
            "joined",
        ),
        ("idle", "target.entry=pay(II)V", REFUSED, "target.entry is pay(II)V"),
        (
            "idle",
            "listener=.symbc.SymbolicListener|vm.finalize=off|symbolic.dp=z3",
            SAFE,
            "symbolic.dp",
        ),
        ("idle", "listener=.symbc.SymbolicListener,my.Checker", UNKNOWN, "listener = my.Checker"),
        ("idle", "cg.enumerate_random=yes", UNKNOWN, "cg.enumerate_random = true"),
        ("idle", "vm.enable_assertions=Shop", UNKNOWN, "in some classes"),
        ("idle", "@using=jpf-numeric", UNKNOWN, "+jpf-numeric=DIR"),
        ("idle", "native_classpath=build", UNKNOWN, "native peer JPF_Shop"),
        ("tuned", "", UNKNOWN, "@JPFConfig on Shop$Tuned"),
    ]);
}
