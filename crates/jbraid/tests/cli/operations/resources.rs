//! Runs under `ulimit`, and with more files than a command line or a folder listing expects.

use std::fs;
use std::os::unix::fs::symlink;
use std::process::{Command, Output};

use super::RATIO;
use crate::project::{Project, assert_mentions};

fn limited(project: &Project, limit: &str, line: &str) -> Output {
    let mut shell = Command::new("sh");
    shell.arg("-c").arg(format!("ulimit {limit} && exec \"$0\" {line}"));
    shell.arg(env!("CARGO_BIN_EXE_jbraid")).current_dir(project.path("."));
    shell.env("TMPDIR", project.temporary.path()).output().unwrap()
}

#[test]
fn compiles_and_replays_in_4_gb_of_addresses() {
    let project = Project::new(&[("Main.java", RATIO)]);
    let output = limited(&project, "-v 4000000", "verify Main.java --entry Main.ratio --jobs 16");
    assert_mentions(&project.report_in(output, 1), &["int x = 4"]);
}

#[test]
fn more_jars_than_fit_in_an_argument_or_may_be_open() {
    let project = Project::new(&[("Main.java", RATIO), ("lib/note.txt", "")]);
    project.tool("jar", "cf one.jar lib/note.txt");
    for number in 0..600 {
        fs::hard_link(project.path("one.jar"), project.path(&format!("lib/{number:0230}.jar")))
            .unwrap();
    }
    let line = "verify Main.java --entry Main.ratio --classpath 'lib/*' --timeout 300";
    assert_mentions(&project.report_in(limited(&project, "-S -n 256", line), 1), &["int x = 4"]);
}

#[test]
fn a_write_that_fails_changes_no_file() {
    let results = include_str!("../../stored/scan-results-1.jsonl");
    let known = include_str!("../../stored/baseline-1.json");
    let project = Project::new(&[("results", results), ("out/known", known), ("out/page", "old")]);
    for option in ["--html out/page", "--write-baseline out/known", "--tests-out out"] {
        let output = limited(&project, "-f 0", &format!("combine results {option}"));
        assert_eq!(output.status.code(), Some(2), "{output:?}");
        assert_mentions(&String::from_utf8_lossy(&output.stderr), &["cannot write out/"]);
    }
    assert_eq!((&*project.read("out/page"), &*project.read("out/known")), ("old", known));
    assert_eq!(project.path("out").read_dir().unwrap().count(), 2);
}

#[test]
fn links_that_lead_nowhere_matter_only_if_they_name_code() {
    let project = Project::compiled(RATIO);
    for (target, link) in [("gone", "notes"), ("loop", "loop"), ("user@host", ".#Main.java")] {
        symlink(target, project.path("classes").join(link)).unwrap();
    }
    let checks = "CHECK( init(Main.main()), LTL(G assert) )\r\n".encode_utf16();
    project.write(
        "wide.prp",
        Vec::from_iter([0xfeff].into_iter().chain(checks).flat_map(u16::to_be_bytes)),
    );
    project.text("classes --entry Main.ratio --property wide.prp", 0);
    symlink("gone", project.path("classes/Lost.java")).unwrap();
    project.refuses("classes --entry Main.ratio", &["Lost.java"]);
}
