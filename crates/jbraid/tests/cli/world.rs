//! Clocks, random numbers, settings, files and standard input are inputs, on each JDK.

use serde_json::Value;

use crate::jdks::jdks;
use crate::project::{Project, assert_mentions};

/// An exception's message is what the JVM read, so it shows that the replay supplied the reported value.
const SOURCE: &str = r#"import java.io.*;
import java.nio.file.*;
import java.time.*;
import java.util.*;
import java.util.concurrent.ThreadLocalRandom;
public class Main {
  static void clocks() {
    java.util.function.LongSupplier clock = System::currentTimeMillis;
    long start = System.nanoTime();
    if (clock.getAsLong() == 5 && new Date().getTime() == 6 && Clock.systemUTC().millis() == 7 && Instant.now().getEpochSecond() == 8) {
      LocalDateTime now = LocalDateTime.now();
      if (now.getMonthValue() == 2 && now.getDayOfMonth() == 29 && now.getYear() == 2028 && now.getHour() == 23) assert System.nanoTime() - start != 77;
    }
  }
  static void draws() {
    Random random = new Random(), seeded = new Random();
    seeded.setSeed(1);
    if (random.nextInt(1000000) == 123456 && seeded.nextInt(100) == 85 && random.nextInt() == -4 && random.nextLong(7, 1L << 40) == 99
        && Math.random() == 0.25 && ThreadLocalRandom.current().nextInt(5, 5000) == 4321 && ThreadLocalRandom.current().nextLong() == 3
        && new java.security.SecureRandom().nextInt(1000) == 12) assert UUID.randomUUID().getMostSignificantBits() >>> 48 != 0x1234;
  }
  static void settings() {
    if ("on".equals(System.getenv("MODE")) && !System.getenv().containsKey("PATH")) assert !"7".equals(System.getProperty("retries"));
  }
  static void files(Path path) throws IOException {
    if (new File("absent").exists() || !Files.readString(Path.of("conf/mode")).equals("on")) return;
    try (Writer out = new FileWriter("response")) { out.write("text"); }
    try (BufferedReader in = Files.newBufferedReader(path)) { in.readLine().strip(); }
  }
  static void lines() throws IOException {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in));
    if ("add".equals(in.readLine())) assert !"7".equals(in.readLine());
  }
  static void named(String name) throws IOException { if (name.startsWith("a")) assert new FileInputStream(name).read() != 200; }
  static int beside(String s) { long start = System.currentTimeMillis(); return s.length() + (int) start; }
  static void terminal() { if (new Random().nextInt(99999) == 3) System.console().readLine(); }
  static long counted() throws IOException { return 10 / Files.lines(Path.of("rows")).count(); }
  static void outside() throws IOException { Files.writeString(Path.of("OUTSIDE"), "text"); assert false; }
  static void above() throws IOException { new FileWriter("../above").close(); assert false; }
  static void failing() throws IOException {
    OutputStream out = new FileOutputStream("out");
    try { out.write(1); } catch (IOException full) { throw new UncheckedIOException(full); }
  }
  static void written(byte b) throws IOException { assert Files.readAllBytes(Files.write(Path.of("out"), new byte[] {b}))[0] == b; }
  static void times() { assert System.currentTimeMillis() >= 0 && LocalDate.now().getYear() < 3000; }
  public static void main(String[] args) { if (args.length > 0 && args[0].equals("-o")) System.out.println(args[1]); }
}"#;

fn project() -> Project {
    let project = Project::new(&[]);
    project.write("Main.java", SOURCE.replace("OUTSIDE", project.path("kept").to_str().unwrap()));
    project.tool("javac", "-g -d classes Main.java");
    project
}

fn inputs(report: &Value) -> String {
    let inputs = report["violations"][0]["inputs"].as_array().unwrap().iter();
    let line = |it: &Value| {
        format!("{} = {};", it["name"].as_str().unwrap(), it["value"].as_str().unwrap())
    };
    inputs.map(line).collect()
}

#[test]
fn a_finding_gives_what_the_world_supplied() {
    let project = project();
    let wanted: [(&str, &[&str]); 6] = [
        (
            "clocks",
            &[
                "System.currentTimeMillis() = 6L;",
                "ofEpochSecond(8L, ",
                "of(2028, 2, 29)",
                "LocalTime.of(23, ",
            ],
        ),
        (
            "draws",
            &[
                "Random.nextInt(bound) = 123456;",
                "Random.nextDouble() = 0.25;",
                "new byte[] {18, 52, ",
            ],
        ),
        (
            "settings",
            &[
                r#"System.getenv("MODE") = "on";System.getenv("PATH") = null;System.getProperty("retries") = "7";"#,
            ],
        ),
        (
            "files",
            &[
                r#"file "absent" = null;folder "conf" = true;"#,
                r#"file "conf/mode" = "on".getBytes();"#,
                r#"file "input.txt" = "".getBytes();"#,
            ],
        ),
        ("lines", &[r#"System.in = "add\"#]),
        ("named", &["new byte[] {-56"]),
    ];
    for jdk in jdks() {
        for (entry, words) in wanted {
            let home = jdk.home.display();
            let report = project
                .json(&format!("classes --entry Main.{entry} --no-nulls --java-home {home}"), 1);
            assert_mentions(&inputs(&report), words);
            let violation = &report["violations"][0];
            assert_eq!(violation["location"]["method"], entry);
            assert_eq!(
                violation["inputs"].as_array().unwrap().last().unwrap()["location"]["method"],
                entry
            );
        }
    }
}

#[test]
fn an_unreadable_file_hides_no_bug() {
    let report = project().json("classes --entry Main.counted --no-throws", 1);
    assert_eq!(report["violations"][0]["exception"], "java.lang.ArithmeticException");
}

#[test]
fn a_replay_has_no_terminal() {
    let report = project().json("classes --entry Main.terminal", 1);
    assert_eq!(report["violations"][0]["exception"], "java.lang.NullPointerException");
}

#[test]
fn only_a_failure_that_needs_no_reading_becomes_a_test() {
    let project = project();
    assert_eq!(
        inputs(&project.run_json("verify classes --entry Main.beside --tests-out out", 1)),
        "s = null;"
    );
    assert!(project.path("out/MainViolationsTest.java").exists());
    project.run_json("verify classes --entry Main.settings --tests-out none", 1);
    assert!(!project.path("none/MainViolationsTest.java").exists());
}

#[test]
fn what_no_replay_may_do_is_unknown() {
    let project = project();
    for (entry, kind) in
        [("outside", "unsupported"), ("above", "unsupported"), ("failing", "not-reproduced")]
    {
        let report = project.json(&format!("classes --entry Main.{entry} --no-induction"), 3);
        assert_eq!(report["reasons"][0]["kind"], kind, "{entry}");
    }
    assert!(!project.path("kept").exists());
}

#[test]
fn a_proof_names_what_it_assumes_of_the_world() {
    let project = project();
    for (entry, assumption) in [("written", "\"files\""), ("times", "\"clock\"")] {
        let report = project.json(&format!("classes --entry Main.{entry}"), 0);
        assert_mentions(&report["assumptions"].to_string(), &[assumption]);
    }
}

#[test]
fn main_gets_any_arguments_on_request_and_in_a_scan() {
    let project = project();
    project.json("classes", 0);
    assert_mentions(&inputs(&project.json("classes --any-args", 1)), &[r#"{"-o"}"#]);
    let (report, _) = project.run("scan classes --only Main.main --method-timeout 60", 1);
    assert_mentions(&report, &[r#"{"-o"}"#]);
}

#[test]
fn svcomp_draws_only_from_the_verifier() {
    let project = Project::new(&[
        (
            "task/Main.java",
            "class Main { public static void main(String[] args) throws Exception { assert System.in.read() != 7; } }",
        ),
        ("assert.prp", "CHECK( init(Main.main()), LTL(G assert) )"),
    ]);
    assert!(project.run("svcomp --propertyfile assert.prp task", 0).0.ends_with("UNKNOWN\n"));
}

#[test]
fn a_property_named_after_the_class_that_reads_it_is_unset() {
    let source = r#"package lib;
        class Zone {
          static void own() { assert System.getProperty("lib.Zone.provider") == null; }
          static void other() { assert System.getProperty("lib.Zones") == null; }
          static void set() { System.setProperty("lib.Zone.provider", "a"); own(); }
        }"#;
    let project = Project::new(&[("Zone.java", source)]);
    project.tool("javac", "-g -d classes Zone.java");
    assert_mentions(&project.text("classes --entry lib.Zone.own", 0), &["named after the class"]);
    project.text("classes --entry lib.Zone.other", 1);
    project.text("classes --entry lib.Zone.set", 1);
}
