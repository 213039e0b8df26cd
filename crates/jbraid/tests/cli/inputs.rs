//! The forms of input, entry and property that are accepted.

use std::fs;

use crate::project::{Project, assert_mentions};

const APP: &str = "package shop;
public class App {
  static class Inner { static int twice(int x) { return 2 * x; } }
  static void check(int x) { assert Inner.twice(x) != lib.Limits.most() || x < 0; }
  static void check(long x) {}
}";
const LIMITS: &str = "package lib; public class Limits { public static int most() { return 14; } }";

#[test]
fn sources_classes_jars_and_mixtures() {
    let project = Project::new(&[("src/shop/App.java", APP), ("dep/lib/Limits.java", LIMITS)]);
    project.tool("javac", "-g -d out src/shop/App.java dep/lib/Limits.java");
    fs::create_dir(project.path("jars")).unwrap();
    project.tool("jar", "cf jars/lib.jar -C out lib");
    project.tool("jar", "cf app.jar -C out shop");
    for inputs in [
        "src dep src/shop/App.java",
        "src out/lib/Limits.class",
        "out",
        "app.jar jars/lib.jar",
        "out/shop/App.class --classpath absent:jars/*",
    ] {
        let report = project.json(&format!("{inputs} --entry App.check(int)"), 1);
        assert_eq!(report["violations"][0]["inputs"][0]["value"], "7", "{inputs}");
    }
    project.text("app.jar --entry shop.App.check(long)", 0);
    project.text("app.jar --entry App.Inner.twice", 0);

    let reason = &project.json("app.jar --entry App.check(int)", 3)["reasons"][0];
    assert_eq!(reason["kind"], "missing-class");
    assert_mentions(&reason["message"].to_string(), &["lib.Limits", "--classpath"]);
}

#[test]
fn a_missing_class_matters_only_where_it_is_reached() {
    let project = Project::compiled(
        "class Main {
          static void unused(Gone gone) {}
          static void fixed(int x) { assert x != 3; }
          void bound(int x) { assert x != 3; }
        }
        class Gone {}
        class Heir extends Gone { static void run() {} }",
    );
    fs::remove_file(project.path("classes/Gone.class")).unwrap();
    project.text("classes --entry Main.fixed", 1);
    project.text("classes --entry Main.bound", 1);
    assert_mentions(&project.text("classes --entry Heir.run", 3), &["Gone is missing"]);
}

#[test]
fn a_verifier_among_the_inputs_is_replaced() {
    let verifier = "package org.sosy_lab.sv_benchmarks;
        public class Verifier { public static int nondetInt() { return 0; } }";
    let main = "class Main { public static void main(String[] args) {
        assert org.sosy_lab.sv_benchmarks.Verifier.nondetInt() != 41; } }";
    let project = Project::new(&[("Verifier.java", verifier), ("Main.java", main)]);
    assert_eq!(project.json(".", 1)["violations"][0]["inputs"][0]["value"], "41");
}

#[test]
fn properties_by_name_and_by_file() {
    let project = Project::compiled("class Main { static int f(int x) { return 1 / x; } }");
    let (asserts, exceptions) = (
        "CHECK( init(Main.main()), LTL(G assert) )\n",
        "CHECK(init(Main.main()), LTL(G ! uncaught(java.lang.RuntimeException)))\n",
    );
    project.write("a.prp", asserts);
    project.write("e.prp", exceptions);
    project.write("both.prp", format!("{asserts}\n{exceptions}"));
    for (property, name, exit_code) in [
        ("valid-assert", "valid-assert", 0),
        ("a.prp", "valid-assert", 0),
        ("e.prp", "no-runtime-exception", 1),
        ("both.prp", "all", 1),
    ] {
        let report =
            project.json(&format!("classes --entry Main.f --property {property}"), exit_code);
        assert_eq!(report["property"], name);
    }
}
