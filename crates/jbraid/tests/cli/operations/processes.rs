//! However a run ends, it gives the true reason, and no process stays.

use std::fs;
use std::process::{Child, Stdio};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process};
use serde_json::Value;

use crate::project::Project;

/// Its replay lasts longer than any test.
const SLEEPER: &str = "public class Main {
  private Main() {}
  public static int f(int x) throws InterruptedException { Thread.sleep(900_000); return 1 / x; }
}";

/// The name and the parent of a process that runs.
fn status(process: u32) -> Option<(String, u32)> {
    let text = fs::read_to_string(format!("/proc/{process}/stat")).ok()?;
    let (name, rest) = text.split_once('(')?.1.rsplit_once(") ")?;
    let parent = rest.split(' ').nth(1)?.parse().ok()?;
    (!rest.starts_with('Z')).then(|| (name.to_owned(), parent))
}

fn descendants(ancestor: u32) -> Vec<u32> {
    let all = fs::read_dir("/proc").unwrap().flatten();
    let all = all.filter_map(|it| it.file_name().to_str()?.parse().ok());
    let children = all.filter(|it| status(*it).is_some_and(|it| it.1 == ancestor));
    children.flat_map(|child| [vec![child], descendants(child)].concat()).collect()
}

fn eventually<T>(what: &str, mut look: impl FnMut() -> Option<T>) -> T {
    let started = Instant::now();
    loop {
        match look() {
            Some(found) => return found,
            None => assert!(started.elapsed() < Duration::from_secs(240), "never: {what}"),
        }
        std::thread::sleep(Duration::from_millis(20));
    }
}

/// Starts jbraid, and gives all of its descendants once one of them has this name.
fn start(project: &Project, line: &str, awaited: &str) -> (Child, Vec<u32>) {
    let (name, arguments) = line.split_once(' ').unwrap();
    let mut command = project.subcommand(name, &format!("{arguments} --jobs 1 --format json"));
    let jbraid = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let has_name = |it: &u32| status(*it).is_some_and(|it| it.0 == awaited);
    let all =
        eventually(awaited, || Some(descendants(jbraid.id())).filter(|it| it.iter().any(has_name)));
    (jbraid, all)
}

fn send(process: u32, signal: Signal) {
    kill_process(Pid::from_raw(process as i32).unwrap(), signal).unwrap();
}

/// Gives the kinds of the report's reasons, if there is a report.
fn finish(jbraid: Child, others: &[u32]) -> Vec<Value> {
    let report = serde_json::from_slice::<Value>(&jbraid.wait_with_output().unwrap().stdout);
    eventually("all ended", || others.iter().all(|it| status(*it).is_none()).then_some(()));
    let reasons = report.ok().and_then(|it| it["reasons"].as_array().cloned());
    let mut kinds: Vec<_> = reasons.into_iter().flatten().map(|it| it["kind"].clone()).collect();
    kinds.dedup();
    kinds
}

#[test]
fn a_signal_during_a_replay() {
    let project = Project::compiled(SLEEPER);
    let scan = "scan classes --method-timeout 800 --results results";
    let verify = "verify classes --entry Main.f --timeout 800";
    for line in [verify, scan, "tests classes --out out --method-timeout 800"] {
        let (jbraid, others) = start(&project, line, "java");
        send(jbraid.id(), Signal::TERM);
        assert_eq!(finish(jbraid, &others), ["interrupted"], "{line}");
        assert_eq!(project.temporary.path().read_dir().unwrap().count(), 0);

        let (jbraid, others) = start(&project, line, "java");
        send(*others.last().unwrap(), Signal::TERM);
        assert_eq!(finish(jbraid, &others), ["interrupted"], "{line}, the JVM first");
    }
    // The scan starts a JVM again only because it has not kept the interrupted result.
    for line in [verify, scan] {
        let (jbraid, others) = start(&project, line, "java");
        send(jbraid.id(), Signal::KILL);
        assert!(finish(jbraid, &others).is_empty());
    }
}

#[test]
fn a_hangup_ends_a_run_with_a_report() {
    let project = Project::compiled(SLEEPER);
    // The tests may run under `nohup`, and a handler is not inherited.
    signal_hook::flag::register(libc::SIGHUP, Arc::new(AtomicBool::new(false))).unwrap();
    let (jbraid, others) = start(&project, "verify classes --entry Main.f --timeout 800", "java");
    send(jbraid.id(), Signal::HUP);
    assert_eq!(finish(jbraid, &others), ["interrupted"]);
}

#[test]
fn a_timeout_is_called_a_timeout() {
    let project = Project::compiled(SLEEPER);
    for command in ["scan classes", "tests classes --out out"] {
        let report = project.run_json(&format!("{command} --method-timeout 800 --timeout 1"), 3);
        let reasons = report["reasons"].as_array().unwrap();
        assert_eq!(reasons.iter().map(|it| &it["kind"]).collect::<Vec<_>>(), ["timeout"]);
    }
}

#[test]
fn all_that_a_solver_command_started_ends() {
    let project = Project::compiled(
        "class Main { static void f(int a, int b) { assert (long) a * b != 1152921515344265237L; } }",
    );
    // It passes the trial query, and then hangs, with a helper in a session of its own.
    let script = r#"if [ -e tried ]; then setsid sleep 900 & wait; fi
        touch tried
        while read -r line; do case $line in
          *check-sat*) echo sat ;;
          *get-value*) echo "(($(echo "$line" | tr -d '()' | cut -d ' ' -f 2) #x00000007))" ;;
        esac; done"#;
    project.write("solver", format!("#!/bin/sh\n{script}"));
    let runnable = std::os::unix::fs::PermissionsExt::from_mode(0o755);
    fs::set_permissions(project.path("solver"), runnable).unwrap();
    for signal in [Signal::TERM, Signal::KILL] {
        let line = "verify classes --entry Main.f --timeout 800 --no-induction --solver ./solver";
        let (jbraid, others) = start(&project, line, "sleep");
        send(jbraid.id(), signal);
        finish(jbraid, &others);
        fs::remove_file(project.path("tried")).unwrap();
    }
}
