//! Objects in every state that a caller can reach: sequences for bugs, and invariants for proofs.

use serde_json::{Value, json};

use crate::project::{Project, assert_mentions, calls};

const SOURCE: &str = r#"import java.math.*;
import java.time.*;
import java.util.*;
public class Main {
  public static class Ring {
    private final int[] slots = new int[4];
    private int next;
    public void add(int value) { slots[next] = value; next = (next + 1) % 4; }
    public int upcoming() { return slots[next]; }
    public int latest() { return next == 0 && slots[3] == 0 ? 0 : slots[next - 1]; }
  }
  public static class Account {
    public String owner = "bank";
    private int balance = 1;
    public void withdraw(int amount) {
      balance -= amount;
      if (balance <= 0) throw new IllegalStateException();
    }
    public int share() { return 100 / balance; }
    public char initial() { return owner.charAt(0); }
    public int balance() { return balance; }
  }
  public static class Leak {
    private final int[] divisors = {1};
    public int[] divisors() { return divisors; }
    public int divide() { return 1 / divisors[0]; }
  }
  private static int level = 1;
  public static void lower() { level--; }
  public static int perLevel() { return 10 / level; }

  public static int total(List<String> names) {
    int total = 0;
    for (String name : names) total += name.length();
    return total;
  }
  public static String last(List<String> names) { return names.isEmpty() ? "" : names.get(names.size() - 1); }
  public static int lookUp(Map<String, Integer> counts, String key) { return counts.containsKey(key) ? counts.get(key) : 0; }
  public static List<String> view(List<String> names) { return Collections.unmodifiableList(names); }
  public static int sign(BigDecimal amount, BigInteger count) { return (new int[3])[amount.signum() * count.signum() + 1]; }
  public static void fifth(List<String> names) { if (names.size() > 4) assert names.get(4).isEmpty(); }
  public static LocalDate monthEnd(LocalDate day) { return day.withDayOfMonth(31); }
  public static int two(int[] values, int divisor) { return values[0] / divisor; }
}"#;

#[test]
fn a_finding_has_the_shortest_calls_as_java() {
    let project = Project::compiled(SOURCE);
    for (entry, statements) in [("$Ring.latest", 6), ("$Account.initial", 3), (".perLevel", 2)] {
        let report = project.json(&format!("classes --no-nulls --entry Main{entry}"), 1);
        let violation = &report["violations"][0];
        assert_eq!(calls(violation).lines().count(), statements, "{violation}");
        project.assert_calls_fail(violation);
    }
}

#[test]
fn a_proof_holds_after_any_calls_and_gives_the_invariant() {
    let project = Project::compiled(SOURCE);
    let text = project.text("classes --entry Main$Ring.upcoming", 0);
    assert_mentions(&text, &["any sequence of calls", "calls that come before", "this.next"]);
    let report = project.scan("$Ring.upcoming $Account.balance", "", 0);
    assert_eq!(report["methods"][0]["invariants"], json!([]), "a getter needs none");
    assert_mentions(&report["methods"][1]["invariants"].to_string(), &["this.next"]);
}

#[test]
fn no_invariant_outlasts_an_exception_or_a_leak() {
    let project = Project::compiled(SOURCE);
    for entry in ["$Account.share", "$Leak.divide"] {
        let report = project.json(&format!("classes --timeout 3 --entry Main{entry}"), 3);
        assert_eq!(report["verdict"], "unknown");
    }
}

#[test]
fn collections_and_big_numbers_are_proved_at_any_size() {
    let project = Project::compiled(SOURCE);
    project.scan(".total .last .lookUp .view .sign", "", 0);
    project.json("classes --no-nulls --timeout 3 --entry Main.fifth", 3);
}

#[test]
fn a_bound_stands_beside_the_verdict_in_each_format() {
    let project = Project::compiled(SOURCE);
    let arguments = "classes --no-nulls --entry Main.fifth --bound 2";
    assert_mentions(&project.text(arguments, 0), &["safe (up to bound 2)"]);
    assert_eq!(project.json(arguments, 0)["bound"], 2);
    let sarif = project.text(&format!("{arguments} --format sarif --html page.html"), 0);
    assert_mentions(&sarif, &["calls up to 2"]);
    assert_mentions(&project.read("page.html"), &["up to bound 2"]);
    assert_eq!(project.scan(".fifth", "--bound 2", 0)["bound"], 2);
}

#[test]
fn an_unknown_says_how_far_it_got() {
    let project = Project::compiled(
        "public class Main {
           public static void send(int[] parts) { if (parts.length > 2) new Thread().start(); }
         }",
    );
    let report = project.scan(".send", "", 3);
    let extent = json!({"safe_up_to": 2, "branches_covered": 1, "branches": 2});
    assert_eq!(report["methods"][0]["extent"], extent);
    assert_eq!(report["blockers"][0]["kind"], "unsupported");
    assert_eq!(report["blockers"][0]["methods"], 1);
    let text = project.run("scan classes --method-timeout 60", 3).0;
    assert_mentions(&text, &["so far: Main.send(int[]): safe up to bound 2; 1 of 2 branches"]);
}

#[test]
fn a_method_can_have_several_findings_and_a_made_up_date_is_one() {
    let report = Project::compiled(SOURCE).scan(".two .monthEnd", "", 1);
    let thrown = report["violations"].as_array().unwrap().iter().map(|it| &it["exception"]);
    let expected = [
        "java.lang.ArithmeticException",
        "java.time.DateTimeException",
        "java.lang.ArrayIndexOutOfBoundsException",
    ];
    assert_eq!(thrown.collect::<Vec<_>>(), expected);
}

#[test]
fn what_the_program_itself_does_to_an_object_is_covered() {
    let project = Project::compiled(include_str!("states/Unprovable.java"));
    let output = project.subcommand("scan", "classes --format json").output().unwrap();
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    let methods = report["methods"].as_array().unwrap().iter();
    let checks = methods.filter(|it| it["entry"].as_str().unwrap().contains(".check("));
    let verdicts: Vec<_> = checks.map(|it| &it["verdict"]).collect();
    assert_eq!(verdicts.len(), 13);
    assert!(verdicts.iter().all(|it| *it != "safe"), "{report}");
}
