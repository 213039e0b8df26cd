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

#[test]
fn sources_with_a_byte_order_mark_or_in_another_encoding() {
    let source = "class Main {\r\n  static void f(char c) {\r\n    assert c != 'é';\r\n  }\r\n}";
    let project = Project::new(&[("bom/Main.java", &format!("\u{feff}{source}"))]);
    let wide =
        format!("\u{feff}{source}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    project.write("wide/Main.java", wide);
    project.write("latin/Main.java", source.chars().map(|it| it as u8).collect::<Vec<_>>());
    for input in ["bom", "wide", "latin --encoding windows-1252"] {
        let report = project.text(&format!("{input} --entry Main.f"), 1);
        assert_mentions(&report, &["3 |     assert c != 'é';\n", r"c = '\u00e9'"]);
    }
    project.refuses("latin", &["Main.java:3 is not valid UTF-8", "--encoding"]);
}

#[test]
fn maven_and_gradle_projects() {
    let project = Project::new(&[
        ("pom.xml", ""),
        ("app/src/main/java/shop/App.java", APP),
        ("app/src/test/java/Broken.java", "not Java"),
        ("lib/src/main/java/lib/Limits.java", LIMITS),
    ]);
    let finds_the_bug = || {
        let report = project.text(". --entry App.check(int)", 1);
        assert_mentions(&report, &["app/src/main/java/shop/App.java:4", "int x = 7"]);
    };
    finds_the_bug();
    project.tool("javac", "-g -d lib/build/classes/java/main lib/src/main/java/lib/Limits.java");
    project.tool(
        "javac",
        "-g -d app/target/classes -cp lib/build/classes/java/main app/src/main/java/shop/App.java",
    );
    finds_the_bug();
    project.write("lib/src/main/java/lib/Limits.java", "changed");
    assert_mentions(
        &project.run("verify . --entry App.check(int)", 1).1,
        &["Limits.java is newer"],
    );
}

#[test]
fn nested_archives_and_classes_without_debug_information() {
    let project =
        Project::new(&[("Main.java", "class Main { static int f(int[] a) { return a[1]; } }")]);
    project.tool("javac", "-g:none -d BOOT-INF/classes Main.java");
    let report = project.text("BOOT-INF/classes --entry Main.f --no-nulls", 1);
    assert_mentions(&report, &["int[] input1 = new int[] {"]);
    project.tool("jar", "cf boot.jar BOOT-INF");
    project.refuses("boot.jar", &["nested inside BOOT-INF", "jar xf"]);
    project.tool("jar", "cf outer.jar boot.jar");
    project.refuses("outer.jar", &["holds no class", "nested"]);
}

#[test]
fn completions_know_the_commands() {
    assert_mentions(
        &Project::new(&[]).run("completions bash", 0).0,
        &["equiv", "--method-timeout"],
    );
}
