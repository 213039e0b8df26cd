//! Compares jbraid's library with the real JVM's, for each row of each table and on each JDK found.
//! `docs/library.md` tells how to write a row.
//!
//! A JVM runs the row on generated arguments, and writes two entries that hold its results. Each
//! entry ends the executions of case N with a checked exception, `AgreesN` or `DiffersN`. The report
//! lists those, so one run shows both that no result is wrong and that no execution was lost.

#[path = "../harness/jdks.rs"]
mod jdks;
mod summaries;
mod table;

use std::collections::BTreeSet;
use std::path::Path;
use std::process::{Command, ExitCode};
use std::sync::Arc;

use libtest_mimic::{Arguments, Failed, Trial};
use serde_json::Value;
use table::{Row, Table};
use walkdir::WalkDir;

/// Far more than any row needs, so that a slow machine passes too.
const TIMEOUT_SECONDS: &str = "120";

fn main() -> ExitCode {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/library/tables");
    let mut trials = Vec::new();
    for (nth, jdk) in jdks::jdks().into_iter().enumerate() {
        for file in WalkDir::new(&root).min_depth(1).sort_by_file_name() {
            let file = file.expect("the tables are readable");
            let table = Arc::new(Table::read(file.path(), jdk.clone()).expect("a table is text"));
            if nth == 0 && table.rows().iter().any(summaries::applies_to) {
                let (name, table) = (format!("{}::summaries", table.name), Arc::clone(&table));
                trials.push(Trial::test(name, move || summaries::compare(&table)));
            }
            for row in table.rows() {
                for mode in row.modes() {
                    let name = format!("{}::{}::java{}::{mode}", table.name, row.name, jdk.version);
                    let (table, row) = (Arc::clone(&table), row.clone());
                    trials.push(Trial::test(name, move || compare(&table, &row, mode)));
                }
            }
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

fn compare(table: &Table, row: &Row, mode: &str) -> Result<(), Failed> {
    let classes = table.record()?;
    let timeout = std::env::var("JBRAID_ROW_TIMEOUT").unwrap_or(TIMEOUT_SECONDS.into());
    let mut jbraid = Command::new(env!("CARGO_BIN_EXE_jbraid"));
    jbraid.arg("verify").arg(classes).args(["--entry", &format!("Check_{}.{mode}", row.name)]);
    // A proof by induction would end the run before each ending is seen.
    jbraid.arg("--no-induction");
    jbraid.args(["--format", "json", "--timeout", &timeout, "--java-home"]).arg(&table.jdk.home);
    let report: Value = serde_json::from_slice(&jbraid.output()?.stdout).unwrap_or_default();
    let endings = report["other_exceptions"].as_array().into_iter().flatten();
    let endings: BTreeSet<&str> = endings.filter_map(Value::as_str).collect();

    let mut problems = Vec::new();
    let is_complete = report["verdict"] == "safe";
    if !is_complete {
        problems.push(format!("the verdict is {}: {}", report["verdict"], report["reasons"]));
    }
    let cases = std::fs::read_to_string(classes.join(format!("{}.cases", row.name)))?;
    for (index, case) in cases.lines().enumerate() {
        let ends_with = |ending| endings.contains(&*format!("Check${ending}{index}"));
        if ends_with("Differs") && !row.is_approximated {
            problems.push(format!("jbraid can give another result for {case}"));
        } else if !ends_with("Agrees") && is_complete {
            problems.push(format!("jbraid has no execution for {case}"));
        }
    }
    match problems.is_empty() {
        true => Ok(()),
        false => Err(format!("{}\n{jbraid:?}", problems.join("\n")).into()),
    }
}
