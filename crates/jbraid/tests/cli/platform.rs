//! What business code stands on: loggers, resources, optional classes, time zones and formats.

use serde_json::Value;

use crate::project::{Project, assert_mentions, input_values};

const SLF4J: &str = "/usr/share/java/slf4j-api.jar";

const LOGGING: &str = r#"import java.util.logging.*;
class Main {
  static final Logger JUL = Logger.getLogger(Main.class.getName());
  static final org.slf4j.Logger SLF4J = org.slf4j.LoggerFactory.getLogger(Main.class);
  static int divides(int parts) { SLF4J.debug("{} parts", parts); JUL.fine(() -> parts + " parts"); return 12 / (parts - 7); }
  static void counts(String name, int n) {
    int i = 0;
    while (i < n) {
      if (SLF4J.isDebugEnabled()) SLF4J.debug("{} of {}", i, name);
      JUL.log(Level.FINE, "{0}", name);
      JUL.fine(() -> name + n);
      i++;
    }
    assert i >= 0;
  }
  static void guarded(int parts) { if (SLF4J.isDebugEnabled()) SLF4J.debug("{}", 12 / parts); }
  static void supplied(int parts) { JUL.info(() -> "" + 12 / parts); }
  static void provider() { assert !(SLF4J instanceof org.slf4j.helpers.NOPLogger); }
  static void handler(int parts) { JUL.addHandler(null); }
}"#;

const PROBES: &str = r#"class Main {
  static class Gone { static int size() { return 1; } }
  static boolean has(String name) { try { Class.forName(name); return true; } catch (ClassNotFoundException e) { return false; } }
  static void byName() { assert !has("Main$Gone") && has("Main"); }
  static void byUse() { try { Gone.size(); assert false; } catch (NoClassDefFoundError e) { assert e.getMessage().equals("Main$Gone"); } }
  static int fallsBack(int n) { return has("Main$Gone") ? 0 : 12 / n; }
  static void uncaught() throws Exception { Class.forName("Main$Gone"); }
  static void rethrown() throws Exception { try (var in = new java.io.StringReader("")) { Class.forName("Main$Gone"); } }
  static void catchesAll() { try { Gone.size(); } catch (Throwable any) {} }
}"#;

const SETTINGS: &str = r#"public class Main {
  public static int perPage(int rows) throws Exception {
    var settings = new java.util.Properties();
    try (var in = Main.class.getResourceAsStream("settings.properties")) { settings.load(in); }
    return 12 / (rows - Integer.parseInt(settings.getProperty("rows")));
  }
}"#;

const ZONES: &str = r#"import java.time.*;
class Main {
  static void local() { assert ZoneId.systemDefault().getRules().getOffset(Instant.EPOCH) != ZoneOffset.UTC; }
  static void gap(int hour) {
    if (hour < 0 || hour > 23) return;
    assert !ZoneId.of("Europe/Berlin").getRules().getValidOffsets(LocalDateTime.of(2021, 3, 28, hour, 0)).isEmpty();
  }
}"#;

fn kinds(list: &Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|it| it["kind"].as_str().unwrap()).collect()
}

#[test]
fn a_logger_is_a_sink_at_any_level() {
    let project = Project::new(&[("Main.java", LOGGING)]);
    project.tool("javac", &format!("-g -cp {SLF4J} -d classes Main.java"));
    let report = |entry, code| {
        project.json(&format!("classes --classpath {SLF4J} --entry Main.{entry}"), code)
    };
    assert_eq!(input_values(&report("divides", 1)["violations"][0]), ["7"]);
    assert_eq!(input_values(&report("supplied", 1)["violations"][0]), ["0"]);
    let proof = report("counts", 0);
    let assumptions = kinds(&proof["assumptions"]);
    assert!(assumptions.contains(&"logging") && !assumptions.contains(&"first-call"), "{proof}");
    for (entry, reason) in
        [("guarded", "not-reproduced"), ("provider", "unsupported"), ("handler", "unsupported")]
    {
        assert_eq!(kinds(&report(entry, 3)["reasons"]), [reason], "{entry}");
    }
}

#[test]
fn a_method_with_a_model_gets_no_verdict() {
    let line = format!("{SLF4J} --entry org.slf4j.MDC.clear");
    assert_eq!(kinds(&Project::new(&[]).json(&line, 3)["reasons"]), ["unsupported"]);
}

#[test]
fn only_a_probe_goes_on_without_a_class() {
    let project = Project::compiled(PROBES);
    std::fs::remove_file(project.path("classes/Main$Gone.class")).unwrap();
    for (entry, code) in [("byName", 0), ("byUse", 0), ("fallsBack", 1)] {
        let text = project.text(&format!("classes --entry Main.{entry}"), code);
        assert_mentions(&text, &["looks for the class Main$Gone"]);
    }
    for entry in ["uncaught", "rethrown", "catchesAll"] {
        let report = project.json(&format!("classes --entry Main.{entry}"), 3);
        assert_eq!(kinds(&report["reasons"]), ["missing-class"], "{entry}");
    }
}

#[test]
fn a_project_has_its_resources_before_it_is_built() {
    let project = Project::new(&[
        ("pom.xml", "<project/>"),
        ("src/main/java/Main.java", SETTINGS),
        ("src/main/resources/settings.properties", "rows = 25\n"),
    ]);
    let report = project.json(". --entry Main.perPage", 1);
    assert_eq!(input_values(&report["violations"][0]), ["25"]);
    assert!(kinds(&report["assumptions"]).contains(&"resources"), "{report}");
}

#[test]
fn zones_have_their_rules_and_a_replay_has_the_assumed_one() {
    let project = Project::compiled(ZONES);
    assert_eq!(input_values(&project.json("classes --entry Main.gap", 1)["violations"][0]), ["2"]);
    let mut command = project.command("classes --entry Main.local");
    let text = project.report_in(command.env("TZ", "Asia/Tokyo").output().unwrap(), 1);
    assert_mentions(&text, &["default time zone is UTC"]);
}
