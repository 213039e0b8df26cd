//! What a scan keeps for later runs, and what `tests` writes from run to run.

use super::RATIO;
use crate::project::{Project, assert_mentions};

#[test]
fn more_time_gets_undecided_methods_another_try() {
    let project = Project::compiled(RATIO);
    let scan = |seconds| format!("scan classes --results results --method-timeout {seconds}");
    project.run(&scan("0.0001"), 3);
    assert_mentions(&project.run(&scan("0.0001"), 3).1, &["resuming: 2 of 2"]);
    assert_eq!(project.run_json(&scan("60"), 1)["stats"]["violation"], 2);
    assert_eq!(project.run_json("combine results", 1)["stats"]["violation"], 2);
}

#[test]
fn a_proof_without_an_allowance_is_read_but_made_again() {
    let project = Project::compiled(RATIO);
    let scan = "scan classes --only Main.ratio --results results --method-timeout 60";
    project.run(scan, 1);
    let header = project.read("results").lines().next().unwrap().to_owned();
    let proof = r#"{"method":"Main;ratio;(I)I","entry":"Main.ratio(int)","verdict":"safe"}"#;
    project.write("results", format!("{header}\n{proof}\n"));
    assert_mentions(&project.run("combine results", 0).0, &["1 safe", "an earlier jbraid"]);
    project.run(scan, 1);
}

#[test]
fn a_baseline_loses_only_what_a_scan_has_seen_mended() {
    let project = Project::compiled(RATIO);
    let scan = "scan classes --write-baseline known --method-timeout";
    project.run(&format!("{scan} 60"), 1);
    let whole = project.read("known");
    for (part, exit_code) in [("60 --shard 2/2", 1), ("60 --only Main.ratio", 1), ("0.0001", 3)] {
        project.run(&format!("{scan} {part}"), exit_code);
        assert_eq!(project.read("known"), whole, "{part}");
    }
    project.write("known", whole.replace("\"rest\"", "\"removed\""));
    project.run(&format!("{scan} 60"), 1);
    assert_eq!(project.read("known"), whole);

    for damage in ["\n<<<<<<< ours\n\"class\"", "\n\"line\": \"six\", \"class\""] {
        project.write("known", whole.replacen("\"class\"", damage, 1));
        assert_mentions(
            &project.run("scan classes --baseline known", 2).1,
            &["known is damaged", "line 7"],
        );
    }
}

#[test]
fn runs_that_settle_each_branch_write_the_same_tests() {
    let project = Project::compiled(
        "class Main {
          static int peaks(int[] all) {
            int peaks = 0;
            for (int i = 1; i + 1 < all.length; i++) if (all[i - 1] < all[i] && all[i] > all[i + 1]) peaks++;
            return peaks == 2 ? -1 : peaks;
          }
          static int commas(String text) {
            int commas = 0;
            for (int i = 0; i < text.length(); i++) if (text.charAt(i) == ',') commas++;
            return commas > 2 ? 0 : commas;
          }
        }",
    );
    let files = [1, 2, 3].map(|jobs| {
        let line = format!("tests classes --out out --method-timeout 300 --jobs {jobs}");
        assert_mentions(&project.run(&line, 0).0, &["0 undecided"]);
        project.read("out/MainJbraidTest.java")
    });
    assert!(files.iter().all(|it| *it == files[0]), "{files:#?}");
}

#[test]
fn a_run_that_is_cut_short_replaces_no_tests() {
    let project = Project::compiled(
        "class Main {
          static int sign(int x) { return x < 0 ? -1 : 1; }
          static int slow(long x) {
            for (long i = 0; i < Long.MAX_VALUE; i++) x = x * x + i;
            return x == 5 ? 1 : 0;
          }
          static int last(int x) { return x > 9 ? 1 : 0; }
        }",
    );
    project.run("tests classes --out out --only Main.sign --only Main.last --method-timeout 60", 0);
    let whole = project.read("out/MainJbraidTest.java");
    project.run("tests classes --out out --jobs 1 --method-timeout 300 --timeout 4", 3);
    assert_eq!(project.read("out/MainJbraidTest.java"), whole);
}
