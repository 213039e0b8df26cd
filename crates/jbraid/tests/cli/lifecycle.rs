//! A test as a harness: jbraid has to judge it as JUnit itself does.

use std::collections::BTreeSet;

use crate::project::{Project, assert_mentions, input_values, junit_class_path};

/// Each class that is named `Passes...` or `Fails...` has a method `test`, perhaps in `Inner`.
const JUPITER: &str = r#"import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assumptions.*;
import java.lang.annotation.*;
import org.junit.jupiter.api.*;
import org.junit.jupiter.api.extension.*;

@Retention(RetentionPolicy.RUNTIME) @BeforeEach @interface Given {}
@Retention(RetentionPolicy.RUNTIME) @Given @interface Arranged {}
@Retention(RetentionPolicy.RUNTIME) @Test @Tag("quick") @interface Quick {}
@Retention(RetentionPolicy.RUNTIME) @TestInstance(TestInstance.Lifecycle.PER_CLASS) @interface Shared {}

interface Logs {
  void log(String event);
  @BeforeEach default void enter() { log("I"); }
  @AfterEach default void leave() { log("i"); }
}
abstract class Logging implements Logs {
  static String events;
  public void log(String event) { events += event; }
  @BeforeAll static void start() { events = "A"; }
  @BeforeEach void open() { log("B"); }
  @BeforeEach void dropped() { log("!"); }
  @AfterEach void close() { log("b"); }
}
class PassesInOrder extends Logging {
  PassesInOrder() { log("N"); }
  @Override void dropped() { log("?"); }
  @Arranged void own() { log("O"); }
  @AfterEach void undo() { log("o"); }
  @AfterAll static void judge() { assertEquals("ANnCIBOPTpobic", events); }
  @Nested @Shared class Inner {
    Inner() { log("n"); }
    @BeforeAll void first() { log("C"); }
    @BeforeEach void before() { log("P"); }
    @AfterEach void after() { log("p"); }
    @AfterAll void last() { log("c"); }
    @Quick void test() { log("T"); }
  }
}
class FailsInTheOrderOfHashes {
  String events = "";
  @BeforeEach void b() { events += "b"; }
  @BeforeEach void a() { events += "a"; }
  @AfterEach void y() { assertNotEquals("abx", events); }
  @AfterEach void x() { events += "x"; }
  @Test void test() {}
}
class PassesInAnyOrder {
  int sum;
  @BeforeEach void one() { sum += 1; }
  @BeforeEach void two() { sum += 2; }
  @Test void test(TestInfo unused) { assertEquals(3, sum); }
}
class FailsAfterAnAbort {
  @Test void test() { assumeTrue(false); }
  @AfterEach void close() { throw new IllegalStateException(); }
}
class FailsAfterAll {
  static boolean ran;
  @Test void test() { ran = true; }
  @AfterAll static void close() { assertFalse(ran); }
}
class FailsChecked { @Test void test() throws Exception { throw new java.io.IOException(); } }
class FailsWithAnError { @Test void test() { throw new InternalError(); } }

class Injects implements BeforeEachCallback { public void beforeEach(ExtensionContext context) {} }
@Retention(RetentionPolicy.RUNTIME) @ExtendWith(Injects.class) @interface Injected {}
@Injected interface Extended {}
class UnknownExtension implements Extended { @Test void test() {} }
class UnknownField { @RegisterExtension Injects injects = new Injects(); @Test void test() {} }
class UnknownParameter { @AfterEach void close(TestInfo info) {} @Test void test() {} }
class UnknownThread { @Test @Timeout(value = 9, threadMode = Timeout.ThreadMode.SEPARATE_THREAD) void test() {} }
class UnknownInterrupt { @Test void test() { Thread.currentThread().interrupt(); } @AfterAll static void close() { assertTrue(Thread.interrupted()); } }
class UnknownExit { @Test void test() { System.exit(1); } }
class UnknownOrder {
  String name;
  @BeforeEach void a() { name = "set"; }
  @BeforeEach void b() { name.length(); }
  @Test void test() {}
}

abstract class Contract { abstract int size(); @Test void test() { assertTrue(size() > 0); } }
class Filled extends Contract { int size() { return 1; } }
class Hollow extends Contract { int size() { return 0; } }
"#;

const VINTAGE: &str = r#"import static org.junit.Assert.*;
import org.junit.*;
public class Vintage {
  public static class Base {
    static String events = "";
    @BeforeClass public static void start() { events += "A"; }
    @Before public void open() { events += "B"; }
    @After public void close() { events += "b"; }
  }
  public static class PassesInOrder extends Base {
    @Override public void open() { events += "V"; }
    @Before public void own() { events += "O"; }
    @After public void undo() { events += "o"; }
    @AfterClass public static void judge() { assertEquals("AVOTob", events); }
    @Test(expected = RuntimeException.class) public void test() { events += "T"; throw new ArithmeticException(); }
  }
  public static class FailsInTheOrderOfHashes {
    String events = "";
    @Before public void a() { events += "a"; }
    @Before public void b() { events += "b"; }
    @After public void x() { events += "x"; }
    @After public void y() { assertNotEquals("bax", events); }
    @Test public void test() {}
  }
  public static class FailsWithoutException { @Test(expected = RuntimeException.class) public void test() {} }
  public abstract static class Closing { @Test public void test() {} @After public void close() { fail(); } }
  public static class FailsUnmarked extends Closing { @Override public void test() {} }
  public static class UnknownAborts {
    boolean isUp = System.getProperty("server") != null;
    @Test public void test() { Assume.assumeTrue(isUp); }
    @After public void close() { Assume.assumeTrue(isUp); }
  }
  public static class UnknownRule {
    @Rule public org.junit.rules.TestName name = new org.junit.rules.TestName();
    @Test public void test() {}
  }
}"#;

/// Prints each class among its arguments in which JUnit runs one test, and nothing fails.
const JUDGE: &str = r#"import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.*;
import org.junit.platform.launcher.listeners.*;
class Judge {
  public static void main(String[] names) {
    for (String name : names) {
      var listener = new SummaryGeneratingListener();
      var request = LauncherDiscoveryRequestBuilder.request().selectors(DiscoverySelectors.selectClass(name));
      LauncherFactory.create().execute(request.build(), listener);
      var summary = listener.getSummary();
      if (summary.getTestsStartedCount() != 1) throw new AssertionError(name);
      if (summary.getTotalFailureCount() == 0) System.out.println(name);
    }
  }
}"#;

const DECIDED: [&str; 11] = [
    "PassesInOrder$Inner",
    "PassesInAnyOrder",
    "FailsInTheOrderOfHashes",
    "FailsAfterAnAbort",
    "FailsAfterAll",
    "FailsChecked",
    "FailsWithAnError",
    "Vintage$PassesInOrder",
    "Vintage$FailsInTheOrderOfHashes",
    "Vintage$FailsWithoutException",
    "Vintage$FailsUnmarked",
];

#[test]
fn a_test_goes_through_its_life_cycle() {
    let files = [("Jupiter.java", JUPITER), ("Vintage.java", VINTAGE), ("Judge.java", JUDGE)];
    let project = Project::new(&files);
    let junit4 = ["junit4", "junit-vintage-engine", "hamcrest"]
        .map(|it| format!("/usr/share/java/{it}.jar"));
    let junit4 = junit4.into_iter().filter(|it| std::path::Path::new(it).exists());
    let junit = [junit_class_path()].into_iter().chain(junit4).collect::<Vec<_>>().join(":");
    project
        .tool("javac", &format!("-g -d classes -cp {junit} Jupiter.java Vintage.java Judge.java"));
    let verify = |class: &str, options: &str, exit_code| {
        project
            .json(&format!("classes --classpath {junit} --entry {class}.test{options}"), exit_code)
    };

    let judged =
        project.try_tool("java", &format!("-cp classes:{junit} Judge {}", DECIDED.join(" ")));
    assert!(judged.status.success(), "{judged:?}");
    let passed: BTreeSet<&str> = str::from_utf8(&judged.stdout).unwrap().lines().collect();
    for class in DECIDED {
        assert_eq!(passed.contains(class), class.contains("Passes"), "{class}");
        verify(class, "", i32::from(!passed.contains(class)));
    }

    for (class, reason) in [
        ("UnknownExtension", "Extended has @ExtendWith"),
        ("UnknownField", "injects has @RegisterExtension"),
        ("UnknownParameter", "close has injected parameters"),
        ("UnknownOrder", "fails in some order of a, b"),
        ("UnknownThread", "test has @Timeout"),
        ("UnknownInterrupt", "an interrupted thread"),
        ("UnknownExit", "ends the JVM"),
        ("Vintage$UnknownAborts", "after another has failed"),
        ("Vintage$UnknownRule", "name has @Rule"),
    ] {
        assert_mentions(&verify(class, "", 3)["reasons"].to_string(), &[reason]);
    }
    assert_eq!(input_values(&verify("Contract", "", 1)["violations"][0]), ["new Hollow()"]);
    let narrower = verify("FailsChecked", " --property valid-assert", 0);
    assert_mentions(&narrower["covers"].to_string(), &["this test alone"]);
}
