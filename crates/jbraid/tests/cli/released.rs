//! What a release wrote, for `stored/VERSION/Main.java`. Later releases must read these files as they
//! are, and keep each key of their reports.

use std::path::Path;

use serde_json::Value;

use crate::project::{Project, assert_mentions};

fn stored(name: &str) -> String {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored/0.1.0");
    std::fs::read_to_string(folder.join(name)).unwrap()
}

fn stored_json(name: &str) -> Value {
    serde_json::from_str(&stored(name)).unwrap()
}

/// `are_alike` compares what is neither an object nor an array.
fn assert_keeps(old: &Value, new: &Value, path: &str, are_alike: fn(&Value, &Value) -> bool) {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => {
            for (key, value) in old {
                let kept = new.get(key).unwrap_or_else(|| panic!("{path}.{key} is gone"));
                assert_keeps(value, kept, &format!("{path}.{key}"), are_alike);
            }
        }
        (Value::Array(old), Value::Array(new)) => {
            assert!(old.len() <= new.len(), "{path} has lost items");
            old.iter().zip(new).for_each(|(old, new)| assert_keeps(old, new, path, are_alike));
        }
        _ => assert!(are_alike(old, new), "{path} was {old}, and is {new}"),
    }
}

#[test]
fn scan_results_and_baselines_open_whole() {
    let (results, baseline) = (stored("scan-results.jsonl"), stored("baseline.json"));
    let project = Project::new(&[("results", &results), ("known", &baseline)]);
    let report = project.run_json("combine results --html page.html --tests-out out", 1);
    assert_keeps(&stored_json("scan-report.json"), &report, "", Value::eq);
    assert_mentions(&project.read("page.html"), &["Main.spawn()", "StringIndexOutOfBounds"]);
    assert_mentions(&project.read("out/MainViolationsTest.java"), &["Main.ratio(0, 0)"]);
    assert_eq!(project.run_json("combine results --baseline known", 3)["stats"]["in_baseline"], 2);
}

#[test]
fn reports_keep_their_keys_and_types() {
    let project = Project::compiled(&stored("Main.java"));
    for (method, exit_code) in [("count", 0), ("first", 1), ("spawn", 3)] {
        let mut old = stored_json(&format!("verify-{method}.json"));
        // The frames of the JDK differ between its releases.
        if let Some(Value::Array(frames)) = old.pointer_mut("/violations/0/stack") {
            frames.truncate(1);
        }
        let new = project.json(&format!("classes --entry Main.{method}"), exit_code);
        assert_eq!(
            [&old["format_version"], &old["verdict"]],
            [&new["format_version"], &new["verdict"]]
        );
        assert_keeps(&old, &new, method, |old, new| {
            std::mem::discriminant(old) == std::mem::discriminant(new)
        });
    }
}
