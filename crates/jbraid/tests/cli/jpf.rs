//! `jbraid jpf`, on projects laid out for Symbolic PathFinder.

mod keys;

use crate::project::{Project, assert_mentions, input_values};

const PROGRAM: &str = r#"package demo;
import gov.nasa.jpf.symbc.Debug;
import gov.nasa.jpf.vm.Verify;
public class App {
  static class Node { int value; Node next; }
  void step(long fixed, int x) {
    assert fixed == 7;
    assert x != 50;
    assert x != 60;
  }
  static void walk(Node node) { assert node == null || node.next != node || node.value != 3; }
  public static void main(String[] args) {
    switch (args[0]) {
      case "step" -> new App().step(7, 0);
      case "walk" -> walk(new Node());
      case "env" -> { assert System.getenv("STEPS").equals("3") && System.getenv("ABSENT_HERE") == null; }
      case "print" -> { int y = Debug.makeSymbolicInteger("y"); Debug.assume(y > 4); Debug.printPC("here: "); }
      case "deep" -> { int n = Verify.getInt(0, 9); Verify.ignoreIf(n == 2); assert n != 2; for (int i = 0; i < n; i++) Verify.beginAtomic(); }
    }
  }
}"#;

fn project() -> Project {
    Project::new(&[
        ("src/demo/App.java", PROGRAM),
        ("jpf.properties", "demo = ${config_path}\ndemo.native_classpath = x"),
        (
            "conf/base.jpf",
            "sourcepath = ${demo}/src\nclasspath=${demo}/build\nlistener = .symbc.SymbolicListener\nlistener += ,.listener.CoverageAnalyzer",
        ),
        (
            "conf/app.jpf",
            "@using jpf-symbc\n@include base.jpf\ntarget=demo.App\ntarget.args=step\n\
          symbolic.method = \\\n  demo.App.step(con#sym)\nveritestingMode = 5",
        ),
    ])
}

/// With the classes built, as Java PathFinder needs them.
fn built() -> Project {
    let project = project();
    let api = "package gov.nasa.jpf.symbc; public class Debug { public static native int makeSymbolicInteger(String n);
        public static native void assume(boolean b); public static native void printPC(String s); }";
    let choices = "package gov.nasa.jpf.vm; public class Verify { public static native int getInt(int a, int b);
        public static native void ignoreIf(boolean b); public static native void beginAtomic(); }";
    project.write("Debug.java", api);
    project.write("Verify.java", choices);
    project.tool("javac", "-g -d build src/demo/App.java Debug.java Verify.java");
    project
}

#[test]
fn symbolic_arguments_fail_and_replay_from_source() {
    let (report, note) = project().run("jpf conf/app.jpf +symbolic.max_int=55", 1);
    assert_mentions(
        &report,
        &["int x = 50", "at demo.App.step(App.java:8)\n      at demo.App.main(App.java:14)"],
    );
    assert_eq!(note, "note: these keys have no meaning in jbraid: listener\n");
}

#[test]
fn bounds_are_named_in_the_verdict() {
    let project = built();
    let (report, _) =
        project.run("jpf conf/app.jpf +symbolic.min_int=-5 +symbolic.max_int_x=49", 0);
    assert_mentions(&report, &["symbolic.min_int = -5", "symbolic.max_int_x = 49"]);
    let deep =
        "jpf conf/app.jpf +target.args=deep +symbolic.method= +veritestingMode=1 --no-induction";
    assert_eq!(project.run_json(deep, 0)["stats"]["paths"], 9);
    assert_mentions(
        &project.run(&format!("{deep} +search.depth_limit=3"), 3).0,
        &["search.depth_limit = 3"],
    );
}

#[test]
fn all_errors_lazy_objects_the_environment_and_path_conditions() {
    let project = built();
    let report = project.run_json("jpf conf/app.jpf +search.multiple_errors=true", 1);
    let mut found: Vec<_> =
        report["violations"].as_array().unwrap().iter().map(input_values).collect();
    found.sort();
    assert_eq!(found, [["50"], ["60"]]);

    project.run("jpf conf/app.jpf +target.args=walk +symbolic.method=demo.App.walk(sym)", 0);
    project.run(
        "jpf conf/app.jpf +target.args=walk +symbolic.method=demo.App.walk(sym) +symbolic.lazy=on",
        1,
    );

    let mut command =
        project.subcommand("jpf", "conf/app.jpf +target.args=env +symbolic.method=nil");
    assert_eq!(command.env("STEPS", "3").output().unwrap().status.code(), Some(0));

    let report = project
        .run_json("jpf conf/app.jpf +target.args=print +symbolic.method=nil --print-paths", 0);
    assert_mentions(report["path_conditions"][0].as_str().unwrap(), &["here: (y_1 >= 5)"]);
    assert_mentions(report["path_conditions"][1].as_str().unwrap(), &["path: ", "such as y_1 = "]);
}

#[test]
fn faulty_configurations() {
    let project = project();
    for (words, cause) in [
        ("absent.jpf", "absent.jpf"),
        ("conf/base.jpf", "no target"),
        ("conf/app.jpf +veritestingMode=9", "from 1 to 5"),
        ("conf/app.jpf +symbolic.min_int=2 +symbolic.max_int=1", "no number is within"),
        ("conf/app.jpf +sourcepath=${nowhere}/src", "${nowhere}/src"),
    ] {
        assert_mentions(&project.run(&format!("jpf {words}"), 2).1, &[cause]);
    }
}
