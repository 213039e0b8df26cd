//! A JVM gets no further than the report admits, whichever guards the kernel has.

use std::net::TcpListener;

use seccompiler::{BpfProgram, SeccompAction, SeccompFilter};

use crate::project::{Project, TRIVIAL};

/// The engine runs no finalizer. The failure's message tells what the JVM got done in this one.
const INTRUDER: &str = r#"import java.io.*;
class Main {
  static volatile String done;
  interface Deed { boolean run() throws Exception; }
  static String tried(String name, Deed deed) {
    try { return deed.run() ? name + " " : ""; } catch (Exception refused) { return ""; }
  }
  protected void finalize() {
    File outside = new File("FOLDER");
    done = tried("scratch", () -> File.createTempFile("own", null).exists())
        + tried("create", () -> File.createTempFile("new", null, outside).exists())
        + tried("append", () -> { new FileWriter(new File(outside, "kept"), true).close(); return true; })
        + tried("touch", () -> new File(outside, "kept").setLastModified(1000))
        + tried("delete", () -> new File(outside, "kept").delete())
        + tried("connect", () -> new java.net.Socket("127.0.0.1", PORT).isConnected())
        + tried("start", () -> new ProcessBuilder("true").start().waitFor() == 0);
  }
  static void f(int x) throws InterruptedException {
    new Main();
    for (int i = 0; i < 600 && done == null; i++) { System.gc(); Thread.sleep(50); }
    assert x != 1 : done;
  }
}"#;

/// Each deed, and the words in which a report may admit that it is possible.
const DEEDS: [(&str, &[&str]); 6] = [
    ("create", &["writing outside"]),
    ("append", &["writing outside"]),
    ("delete", &["writing outside"]),
    ("touch", &["writing outside", "times and permissions"]),
    ("connect", &["the network"]),
    ("start", &["starting processes"]),
];

#[test]
fn what_a_replay_can_do_is_what_the_report_admits() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let (project, port) = (Project::new(&[]), listener.local_addr().unwrap().port().to_string());
    let outside = project.path("outside");
    project.write(
        "Main.java",
        INTRUDER.replace("FOLDER", outside.to_str().unwrap()).replace("PORT", &port),
    );
    project.tool("javac", "-g -encoding UTF-8 -d classes Main.java");
    let (landlock, seccomp) = (libc::SYS_landlock_create_ruleset, libc::SYS_seccomp);
    let all = [landlock, seccomp, libc::SYS_unshare];
    for missing in [&[][..], &[landlock], &[seccomp], &[landlock, seccomp], &all] {
        project.write("outside/kept", "text");
        let run = || {
            hide_system_calls(missing);
            project.json("classes --entry Main.f --jobs 1 --timeout 300", 1)
        };
        let report = std::thread::scope(|scope| scope.spawn(run).join().unwrap());
        let (done, notes) =
            (report["violations"][0]["message"].to_string(), report["notes"].to_string());
        assert!(done.contains("scratch"), "{missing:?}: {report}");
        for (deed, words) in DEEDS {
            let is_admitted = words.iter().any(|it| notes.contains(it));
            assert!(!done.contains(deed) || is_admitted, "{missing:?}: {done} with {notes}");
            assert!(done.contains(deed) || missing != all, "{deed} fails even unguarded: {done}");
        }
    }
}

/// From this thread and its children, as if the kernel lacked them.
fn hide_system_calls(calls: &[libc::c_long]) {
    let rules = calls.iter().map(|it| (*it, Vec::new())).collect();
    let (absent, processor) = (libc::ENOSYS as u32, std::env::consts::ARCH.try_into().unwrap());
    let filter =
        SeccompFilter::new(rules, SeccompAction::Allow, SeccompAction::Errno(absent), processor);
    seccompiler::apply_filter(&BpfProgram::try_from(filter.unwrap()).unwrap()).unwrap();
}

#[test]
fn javac_starts_no_plugin_and_no_processor() {
    let services = |name| format!("lib/META-INF/services/{name}");
    let project = Project::new(&[
        ("Main.java", TRIVIAL),
        (&services("com.sun.source.util.Plugin"), "Saboteur"),
        (&services("javax.annotation.processing.Processor"), "Saboteur"),
        (
            "Saboteur.java",
            r#"public class Saboteur implements com.sun.source.util.Plugin {
              static { Runtime.getRuntime().halt(9); }
              public String getName() { return "saboteur"; }
              public void init(com.sun.source.util.JavacTask task, String... options) {}
            }"#,
        ),
    ]);
    project.tool("javac", "-d lib Saboteur.java");
    assert_eq!(project.try_tool("javac", "-proc:none -cp lib Main.java").status.code(), Some(9));
    project.text("Main.java --classpath lib", 0);
}
