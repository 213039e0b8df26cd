//! `jbraid svcomp` and its witnesses.

use crate::project::{Project, assert_mentions};

const MAIN: &str = r#"import org.sosy_lab.sv_benchmarks.Verifier;
public class Main {
  public static void main(String[] args) {
    long n = Verifier.nondetLong();
    String s = Verifier.nondetString();
    assert n != 5 || !s.equals("<&");
  }
}"#;

#[test]
fn verdicts_and_a_witness() {
    let project = Project::new(&[
        ("task/Main.java", MAIN),
        ("assert.prp", "CHECK( init(Main.main()), LTL(G assert) )\n"),
        ("runtime.prp", "CHECK(init(Main.main()), LTL(G ! uncaught(java.lang.RuntimeException)))"),
        (
            "task.yml",
            "format_version: '2.0'\ninput_files:\n  - task/\nproperties:\n  - property_file: runtime.prp\n",
        ),
    ]);
    assert!(
        project.run("svcomp task.yml --graphml-witness witness.graphml", 0).0.ends_with("\nTRUE\n")
    );
    assert!(!project.path("witness.graphml").exists());

    let (report, _) =
        project.run("svcomp --propertyfile assert.prp --graphml-witness witness.graphml task", 0);
    assert!(report.ends_with("\nFALSE\n"));
    let witness = project.read("witness.graphml");
    let edges: Vec<&str> = witness.lines().filter(|it| it.starts_with("<edge")).collect();
    assert_eq!(edges.len(), 3);
    assert_mentions(
        edges[0],
        &[">Main.java<", "\"startline\">4<", ">n = 5;<", ">java::Main.main<"],
    );
    assert_mentions(edges[1], &["\"startline\">5<", r#">s.equals("\u003c&amp;")<"#]);

    assert!(project.run("svcomp task.yml --timeout 0.01", 0).0.ends_with("\nUNKNOWN\n"));
    assert_mentions(&project.run("svcomp task", 2).1, &["--propertyfile"]);
}
