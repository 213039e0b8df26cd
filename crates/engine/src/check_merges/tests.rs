//! The check must pass right summaries, and catch each kind of wrong one.

use std::path::PathBuf;
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, fs};

use jbraid_classes::{ClassPath, Classes};
use jbraid_machine::fault::GapKind;
use jbraid_machine::launch::first_state;
use jbraid_machine::state::Next;
use jbraid_term::{Primitive, Terms, Value, Variable};

use super::{Checker, Region};
use crate::analysis::Analysis;
use crate::monitor::Monitor;
use crate::options::{Means, MergeMode, Options, Property};
use crate::statistics::MergeChecks;
use crate::stepping::task::Task;
use crate::stepping::{Progress, Stepper};

pub(super) type Tamper = fn(&Terms, &mut Region);

const SOURCE: &str = "
import org.sosy_lab.sv_benchmarks.Verifier;
public class Main {
  static class Cell { int value; }
  static class Late { static int seed = Verifier.nondetInt(); }
  static int sink;
  static int local(int x) { int y = x; if (x > 5) y = x - 5; return y; }
  static int early(int x) { if (x > 5) return x - 5; return x; }
  static int field(int x) { Cell c = new Cell(); if (x > 5) c.value = x; return c.value; }
  static int array(int x) { int[] a = new int[1000]; if (x > 5) a[x & 511] = x; return a[7]; }
  static float zero(int x) { float y = 0; if (x > 5) y = 1; return y; }
  static int trap(int x) { int y = 0; if (x > 5) y = 100 / (x - 7); return y; }
  static int draws(int x) { return 1 + (x > 5 ? Verifier.nondetInt() : Verifier.nondetByte()); }
  static int assumes(int x) { if (x > 5) Verifier.assume(x < 9); return x; }
  static int blocked(int x) { if (x > 5) { sink = x; sink += Late.seed; } return sink; }
  static int fresh(int x) {
    Object o = x > 5 ? new Cell() : x > 2 ? new int[x] : new Object();
    return System.identityHashCode(o);
  }
  static int rounds(int x) { int n = 0; for (x &= 15; x > 0; x--) n += early(x); return n; }
  static int caught(int x) { try { return trap(x); } catch (ArithmeticException e) { return -1; } }
  static int recurs(int x) { return (x & 31) == 0 ? 0 : 1 + recurs((x & 31) >> 1); }
  static int hinted(int x) {
    int n = 0;
    if (x > 0) n = String.valueOf(x > 5 ? 12 : 345).length() + (x > 9 ? 1 : 2);
    return n;
  }
  static int wide(int x) { int n = 0; if (x > 0) for (int i = 0; i < 16; i++) if ((x >> i & 1) > 0) n++; return n; }
}";

pub(super) fn tampered<'a, 'p>(
    tamper: Option<Tamper>,
    terms: &Terms,
    mut region: Region<'a, 'p>,
) -> Region<'a, 'p> {
    if let Some(tamper) = tamper {
        tamper(terms, &mut region);
    }
    region
}

#[test]
fn right_summaries_are_proved() {
    let (_folder, classes) = compile();
    let methods =
        "local early field array zero trap draws assumes blocked fresh rounds caught recurs hinted";
    for method in methods.split(' ') {
        let (checks, mismatch) = check(&classes, method, None);
        assert_eq!(mismatch, None, "in {method}");
        assert!(matches!(checks, MergeChecks { proved: 1.., sampled: 0, skipped: 0 }), "{method}");
    }
    let (checks, mismatch) = check(&classes, "wide", None);
    assert_eq!((checks.sampled, mismatch), (1, None), "too many paths are sampled");
}

#[test]
fn wrong_summaries_are_caught() {
    let faults: [(&str, Tamper, &str); 11] = [
        ("local", spoil_registers, "is 1 merged, but 12340 unmerged"),
        ("local", spoil_registers, "input: int x1 = 12345"),
        ("early", spoil_result, "the value being returned or thrown is 1 merged"),
        ("field", forget_writes, "field 0 of @"),
        ("array", forget_writes, "element "),
        ("zero", negate_zeros, "is -0.0f merged, but 0.0f unmerged"),
        (
            "trap",
            |_, it| it.exits.retain(|it| !matches!(it.state.thread.next, Next::Trap)),
            "no exit",
        ),
        ("trap", |_, it| it.exits.last_mut().unwrap().condition = Value::TRUE, "whether exit 2"),
        ("assumes", |_, it| it.exits[0].condition = Value::TRUE, "whether exit 1 is taken is true"),
        ("draws", forget_inputs, "the inputs that they draw"),
        ("blocked", |_, it| it.exits[0].state.thread.frame.position.index = 0, "differ"),
    ];
    let (_folder, classes) = compile();
    for (method, tamper, expected) in faults {
        let (_, mismatch) = check(&classes, method, Some(tamper));
        let mismatch = mismatch.unwrap_or_else(|| panic!("`{expected}` was missed in {method}"));
        assert!(mismatch.contains(expected), "no `{expected}` in:\n{mismatch}");
        assert!(mismatch.contains(&format!("region: Main.{method}:")), "{mismatch}");
    }
}

/// Wrong for one input only, which no sample would hit.
fn spoiled(terms: &Terms, value: Value) -> Value {
    let x = terms.variable(Variable { index: 1, kind: Primitive::Int });
    terms.ite(terms.eq(x, Value::Int(12345)), Value::Int(1), value)
}

fn spoil_registers(terms: &Terms, region: &mut Region) {
    let registers = &mut region.exits[0].state.thread.frame.registers[1..];
    registers.iter_mut().filter(|it| !it.is_concrete()).for_each(|it| *it = spoiled(terms, *it));
}

fn spoil_result(terms: &Terms, region: &mut Region) {
    let Next::Return(Some(result)) = &mut region.exits[0].state.thread.next else {
        panic!("no return")
    };
    *result = spoiled(terms, *result);
}

fn negate_zeros(terms: &Terms, region: &mut Region) {
    for register in &mut region.exits[0].state.thread.frame.registers {
        if !register.is_concrete() && terms.sort(*register) == jbraid_term::Sort::Float {
            let is_zero = terms.eq(*register, Value::float(0.0));
            *register = terms.ite(is_zero, Value::float(-0.0), *register);
        }
    }
}

fn forget_writes(_: &Terms, region: &mut Region) {
    region.exits[0].state.heap = region.entry.state.heap.clone();
}

fn forget_inputs(_: &Terms, region: &mut Region) {
    region.exits[0].state.context.inputs.drawn.drop_first_mut();
}

/// Explores a method of `Main`, and gives the counts and the message of a mismatch.
fn check(classes: &Classes, method: &str, tamper: Option<Tamper>) -> (MergeChecks, Option<String>) {
    let methods = &classes.class(classes.load("Main").unwrap()).methods;
    let entry = methods.iter().find(|it| &*classes.method(**it).name == method).unwrap();
    let options = Options {
        merge: MergeMode::Always,
        means: Means::Exploration,
        check_merges: true,
        ..Options::new(Property::All, Instant::now() + Duration::from_secs(3600))
    };
    let (analysis, monitor) =
        (Analysis::new(classes, *entry, &options).unwrap(), Monitor::default());
    let mut stepper = Stepper::new(&analysis, &options, &monitor);
    stepper.listeners.push(Box::new(Checker { tamper, ..Checker::new(&options, &monitor) }));
    let mut tasks = vec![Task::first(first_state(&analysis.program, None).unwrap())];
    while let Some(task) = tasks.pop().filter(|_| !monitor.is_stopped()) {
        if let Progress::Continues(successors) = stepper.advance(task) {
            tasks.extend(successors);
        }
    }
    let mismatch = monitor.merge_checks.mismatch.get();
    assert!(mismatch.is_none_or(|gap| gap.kind == GapKind::Internal));
    (monitor.statistics().merge_checks, mismatch.map(|gap| gap.message.clone()))
}

fn compile() -> (tempfile::TempDir, Classes) {
    let on_path = || {
        let mut folders = env::split_paths(&env::var_os("PATH")?).collect::<Vec<_>>().into_iter();
        let javac = folders.find_map(|it| it.join("javac").canonicalize().ok())?;
        Some(javac.parent()?.parent()?.to_owned())
    };
    let jdk = env::var_os("JAVA_HOME").map(PathBuf::from).or_else(on_path).expect("set JAVA_HOME");
    let folder = tempfile::tempdir().unwrap();
    let (api, classes) = (folder.path().join("api"), folder.path().join("classes"));
    for (name, bytes) in jbraid_support::REPLAY {
        let file = api.join(format!("{name}.class"));
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, bytes).unwrap();
    }
    fs::write(folder.path().join("Main.java"), SOURCE).unwrap();
    let mut javac = Command::new(jdk.join("bin/javac"));
    javac.args(["-J-XX:TieredStopAtLevel=1", "-g", "-cp", "api", "-d", "classes", "Main.java"]);
    let output = javac.current_dir(&folder).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    let mut path = ClassPath::new(&jdk, jbraid_support::RUNTIME).unwrap();
    path.add(&classes).unwrap();
    (folder, Classes::new(path))
}
