//! Classes with JaCoCo's probes, written out by hand.

use crate::project::{Project, assert_mentions};

const RUNTIME: &str = "package org.jacoco.agent.rt.internal_0a1b2c3;
public class Offline {
  public static boolean[] getProbes(long id, String name, int count) { throw new Error(); }
}";
const PROBED: &str = r#"import org.jacoco.agent.rt.internal_0a1b2c3.Offline;
class Main {
  static int ratio(int x) {
    boolean[] probes = Offline.getProbes(77L, "Main", 2);
    probes[1] = true;
    return 6 / (x - 2);
  }
  static int halves(int x) {
    boolean[] probes = Offline.getProbes(77L, "Main", 2);
    int next = x + 1;
    probes[1] = true;
    return x < -1 || x > 0 ? 0 : halves(next / 2);
  }
  static boolean[] $jacocoInit() { return new boolean[0]; }
  static void lookalike() {
    boolean[] probes = $jacocoInit();
    probes[0] = true;
  }
}"#;

#[test]
fn probes_are_skipped_with_or_without_the_agent() {
    let project = Project::new(&[("Offline.java", RUNTIME), ("Main.java", PROBED)]);
    project.tool("javac", "-g -d agent Offline.java Main.java");
    std::fs::create_dir(project.path("classes")).unwrap();
    std::fs::rename(project.path("agent/Main.class"), project.path("classes/Main.class")).unwrap();
    for inputs in ["classes", "classes --classpath agent"] {
        assert_mentions(&project.text(&format!("{inputs} --entry Main.ratio"), 1), &["int x = 2"]);
    }
    let checked = project.text("classes --entry Main.halves --checks overflow,termination", 1);
    assert_mentions(&checked, &["the recursion never ends"]);
    assert_mentions(&project.text("classes --entry Main.lookalike", 1), &["ArrayIndexOutOfBounds"]);
}
