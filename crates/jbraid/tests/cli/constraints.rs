//! What the code already says: annotations, and the laws of the methods that it overrides.

use crate::project::{Project, assert_mentions};

const PACKAGE: &str = "package jakarta.validation.constraints;";

const ANNOTATED: &str = r#"import jakarta.validation.constraints.*;
public class Main {
  @interface Nullable {}
  @interface NonNull {}
  @interface Generated {}
  public static int share(@Min(1) int count) { return 100 / count; }
  public static char first(@NonNull @Size(min = 1) String text) { return text.charAt(0); }
  public static int length(@Nullable String text) { return text.length(); }
  public static @NonNull String name(int id) { return id == 7 ? null : "name"; }
  public static @Min(1) int next(@Min(1) int id) { return id + 1; }
  @Generated public static int made(int count) { return 1 / count; }
}"#;

const LAWS: &str = r#"import java.util.Comparator;
public class Main {
  public record Kept(int id) implements Comparable<Kept> {
    public int compareTo(Kept other) { return Integer.compare(id, other.id); }
  }
  public record Subtracts(int id) implements Comparable<Subtracts> {
    public int compareTo(Subtracts other) { return id - other.id; }
  }
  public record Near(int id) {
    public boolean equals(Object other) { return other instanceof Near it && Math.abs((long) id - it.id) < 2; }
    public int hashCode() { return id; }
  }
  public static class NeverTies implements Comparator<Integer> {
    public int compare(Integer a, Integer b) { return a < b ? -1 : 1; }
  }
}"#;

#[test]
fn annotations_narrow_parameters_and_bind_results() {
    let project = Project::new(&[
        ("Main.java", ANNOTATED),
        ("lib/Min.java", &format!("{PACKAGE} public @interface Min {{ long value(); }}")),
        ("lib/Size.java", &format!("{PACKAGE} public @interface Size {{ int min(); }}")),
    ]);
    project.tool("javac", "-g -d classes Main.java lib/Min.java lib/Size.java");
    let text = project.text("classes --entry Main.first", 0);
    assert_mentions(&text, &["text: any String that keeps @Size(min = 1)"]);

    let report = project.run_json("scan classes --method-timeout 60", 1);
    let violations = report["violations"].as_array().unwrap().iter();
    let mut failing: Vec<_> = violations.map(|it| it["entry"].as_str().unwrap()).collect();
    failing.sort_unstable();
    assert_eq!(failing, ["Main.length(String)", "Main.name(int)", "Main.next(int)"]);
    assert_eq!(report["stats"]["unknown"], 0);
}

#[test]
fn a_broken_law_is_a_finding_on_request() {
    let project = Project::compiled(LAWS);
    let broken = "$Subtracts.compareTo $Near.equals $Near.hashCode $NeverTies.compare";
    project.scan(broken, "", 0);
    project.scan("$Kept", "--checks contracts", 0);
    let report = project.scan(broken, "--checks contracts", 1);
    assert_eq!(report["stats"]["violation"], 4, "{report}");
    assert!(report["violations"].as_array().unwrap().iter().all(|it| it["check"] == "contracts"));
}
