//! A scan checks all of its inputs, or says what it has left out.

use std::fs;

use serde_json::Value;

use crate::project::{Project, assert_mentions};

const SCAN: &str = "scan . --method-timeout 60 --allow-unknown";

/// A class with one safe method.
fn safe(name: &str) -> String {
    format!(
        "public class {name} {{ private {name}() {{}} public static int of(int x) {{ return x / 2; }} }}"
    )
}

/// Compiles such a class for each folder.
fn build(project: &Project, classes: &[(&str, &str)]) {
    classes.iter().for_each(|it| project.write(&format!(".draft/{}.java", it.0), safe(it.0)));
    let sources: Vec<String> = classes.iter().map(|it| format!(".draft/{}.java", it.0)).collect();
    project.tool("javac", &format!("-g {}", sources.join(" ")));
    for (name, folder) in classes {
        let bytes = fs::read(project.path(&format!(".draft/{name}.class"))).unwrap();
        project.write(&format!("{folder}/{name}.class"), bytes);
    }
}

fn checked(report: &Value) -> Vec<&str> {
    let methods = report["methods"].as_array().unwrap().iter();
    methods.map(|it| it["entry"].as_str().unwrap().split_once('(').unwrap().0).collect()
}

fn pom(modules: &[&str]) -> String {
    let modules: String = modules.iter().map(|it| format!("<module>{it}</module>")).collect();
    format!("<project><modules>{modules}<!-- <module>retired</module> --></modules></project>")
}

#[test]
fn a_half_built_maven_project() {
    let uses_core = safe("Web").replace("x / 2", "Core.of(x)");
    let project = Project::new(&[
        ("pom.xml", &pom(&["core", "web"])),
        ("core/src/main/java/Core.java", &safe("Core")),
        ("core/src/main/java/Added.java", &safe("Added")),
        ("web/src/main/java/Web.java", &uses_core),
        ("samples/src/main/java/Sample.java", "not Java"),
    ]);
    build(&project, &[("Core", "core/target/classes")]);
    let report = project.run_json(SCAN, 0);
    assert_eq!(checked(&report), ["Added.of", "Core.of", "Web.of"]);
    assert_mentions(&report["notes"].to_string(), &["samples"]);

    project.write("pom.xml", pom(&["core", "web", "absent", "scripts"]));
    project.write("web/src/main/java/Web.java", uses_core.replace("Core", "Generated"));
    project.write("scripts/src/main/kotlin/Script.kt", "");
    let report = project.run_json(&format!("{SCAN} --results results --write-baseline known"), 3);
    assert_eq!(checked(&report), ["Added.of", "Core.of"]);
    assert!(!project.path("known").exists());
    let words = ["left-out", "module absent", "Script.kt", "Web.java:1"];
    for format in ["text", "json", "sarif"] {
        let line = format!("combine results --allow-unknown --html page.html --format {format}");
        assert_mentions(&project.run(&line, 3).0, &words);
    }
    assert_mentions(&project.read("page.html"), &words);
}

#[test]
fn gradles_languages_fixtures_and_build_logic() {
    let settings =
        "pluginManagement { repositories {}; includeBuild('rules') }\nincludeBuild 'parts'";
    let project = Project::new(&[
        ("settings.gradle", settings),
        ("rules/build.gradle", ""),
        ("parts/build.gradle", ""),
    ]);
    build(
        &project,
        &[
            ("G", "build/classes/groovy/main"),
            ("K", "app/build/classes/kotlin/jvm/main"),
            ("S", "app/build/classes/scala/main"),
            ("Part", "parts/build/classes/java/main"),
            ("Fixture", "app/build/classes/java/testFixtures"),
            ("Logic", "buildSrc/build/classes/java/main"),
            ("Rule", "rules/build/classes/kotlin/main"),
        ],
    );
    let report = project.run_json(SCAN, 0);
    assert_eq!(checked(&report), ["G.of", "K.of", "Part.of", "S.of"]);
    assert_mentions(&report["notes"].to_string(), &["buildSrc", "rules", "Fixture"]);
    project.run("verify . --entry Fixture.of", 0);

    project
        .write("settings.gradle.kts", "include(\n  \":app\", // \":old\",\n  \":lib:lost\",\n)\n");
    let reasons = &project.run_json(SCAN, 3)["reasons"];
    assert_eq!(reasons.as_array().unwrap().len(), 1);
    assert_mentions(&reasons.to_string(), &["module :lib:lost"]);

    let mut twin = fs::read(project.path(".draft/G.class")).unwrap();
    twin[7] -= 1;
    project.write("parts/build/classes/java/main/G.class", twin);
    assert_mentions(&project.run(SCAN, 3).0, &["G.class", "another module", "an earlier input"]);
}

#[test]
fn a_default_profile_and_a_namesake_in_another_package() {
    let profile = "<profiles><profile><activation><activeByDefault>true</activeByDefault>\
        </activation><modules><module>web</module></modules></profile></profiles></project>";
    let project = Project::new(&[
        ("pom.xml", &pom(&["core"]).replace("</project>", profile)),
        ("core/src/main/java/Core.java", &safe("Core")),
        ("core/src/main/java/next/Core.java", &format!("package next; {}", safe("Core"))),
        ("web/src/main/java/Web.java", &safe("Web")),
    ]);
    build(&project, &[("Core", "core/target/classes")]);
    assert_eq!(checked(&project.run_json(SCAN, 0)), ["Core.of", "Web.of", "next.Core.of"]);

    project.write("web/src/main/java/Core.java", safe("Core"));
    assert_mentions(&project.run(SCAN, 3).0, &["Core.class", "another module"]);
}

#[test]
fn sources_in_unusual_places_are_named() {
    let project = Project::new(&[
        ("settings.gradle", "include 'core', 'target'"),
        ("core/build.gradle", ""),
        ("core/src/cli/java/Cli.java", &safe("Cli")),
        ("target/src/main/java/Aim.java", &safe("Aim")),
    ]);
    build(&project, &[("Core", "core/build/classes/java/main")]);
    let report = project.run_json(SCAN, 0);
    assert_eq!(checked(&report), ["Aim.of", "Core.of"]);
    assert_mentions(&report["notes"].to_string(), &["Cli.java"]);

    project.write("settings.gradle", "include 'core', 'web', 'flat'");
    project.write("web/java/Web.java", safe("Web"));
    project.write("flat/src/Flat.java", safe("Flat"));
    assert_mentions(&project.run_json(SCAN, 3)["reasons"].to_string(), &["Web.java", "Flat.java"]);
}

#[test]
fn a_scan_of_nothing_that_was_meant_does_not_pass() {
    let project = Project::compiled(
        "public class Main {
          static int sketch(int x) { return 1 / x; }
          public static class Open {
            static int calls;
            public static int length(String text) { return calls > 0 ? 1 / 0 : text.length(); }
            static void count() { calls++; }
            static void helper() {}
          }
          public static class Shut { private static int only(int x) { return 1 / x; } }
          public static class Heir extends Gone { public static void run() {} }
          static class Gone {}
        }",
    );
    fs::remove_file(project.path("classes/Main$Gone.class")).unwrap();
    let scan = "--method-timeout 60 --allow-unknown";
    let report = project.run_json(&format!("scan classes/Main.class {scan}"), 1);
    assert_eq!(report["violations"][0]["entry"], "Main.sketch(int)");
    for (class, words) in [("Shut", "only constructors"), ("Heir", "Gone is missing")] {
        let (report, _) = project.run(&format!("scan classes --only {class} {scan}"), 3);
        assert_mentions(&report, &["left-out", words]);
    }

    project.run(&format!("scan classes --only Open --results results {scan}"), 0);
    let words =
        ["any String", "1 safe method: Main$Open.length", "first call", "2 non-public methods"];
    for format in ["text", "sarif"] {
        let line = format!("combine results --html page.html --format {format}");
        assert_mentions(&project.run(&line, 0).0, &words);
    }
    assert_mentions(&project.read("page.html"), &words);
}
