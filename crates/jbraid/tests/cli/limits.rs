//! A run that is cut short still reports, and leaves nothing behind.

use crate::project::{Project, TRIVIAL, assert_mentions};

/// Each turn forks, and no state repeats for far longer than a test runs.
const ENDLESS: &str = "class Main { static void f(long n) {
    java.util.List<long[]> kept = new java.util.ArrayList<>();
    for (long i = 1; i != n; i = i * 6364136223846793005L + 1) {
      kept.add(new long[] {i});
      assert i != 42;
    }
} }";

#[test]
fn time_and_memory_run_out() {
    let project = Project::compiled(ENDLESS);
    for (limit, kind) in [("--timeout 0.5", "timeout"), ("--memory-limit 1M", "memory")] {
        let report = project.json(&format!("classes --entry Main.f {limit}"), 3);
        assert_eq!(report["verdict"], "unknown");
        assert_eq!(report["reasons"][0]["kind"], kind);
    }
}

#[test]
fn the_timeout_covers_compilation() {
    let report = Project::new(&[("Main.java", TRIVIAL)]).text("Main.java --timeout 0.02", 3);
    assert_mentions(&report, &["unknown: ", "timeout: ", "--timeout"]);
}

#[cfg(unix)]
#[test]
fn ctrl_c_and_termination_end_in_a_report() {
    use std::process::{Command, Stdio};
    use std::time::Duration;

    let project = Project::new(&[("Main.java", ENDLESS)]);
    // Mostly, the first signal meets javac and the second the engine. Either way the report is due.
    for (signal, delay) in [("INT", 0), ("TERM", 2)] {
        let mut command = project.command("Main.java --entry Main.f --timeout 600");
        let mut jbraid = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        // It handles signals by the time that it makes its temporary folder.
        while project.temporary.path().read_dir().unwrap().next().is_none() {
            assert_eq!(jbraid.try_wait().unwrap(), None);
            std::thread::sleep(Duration::from_millis(5));
        }
        std::thread::sleep(Duration::from_secs(delay));
        let kill = format!("kill -{signal} {}", jbraid.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        let report = project.report_in(jbraid.wait_with_output().unwrap(), 3);
        assert_mentions(&report, &["unknown: ", "interrupted: "]);
    }
}
