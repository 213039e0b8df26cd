//! The machine on its own, with no solver and no strategy.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use jbraid_classes::{ClassPath, Classes};
use jbraid_heap::Heap;
use jbraid_ir::{Block, Check, End};
use jbraid_machine::inputs::InputValue;
use jbraid_machine::interpret::{self, Ending, Pause};
use jbraid_machine::launch::{first_state, load};
use jbraid_machine::observer::{CalledSite, Observer};
use jbraid_machine::program::Program;
use jbraid_machine::settings::Settings;
use jbraid_machine::state::State;
use jbraid_term::{Primitive, Terms, Value};

const SOURCE: &str = "
public class Main {
  static int result;

  static void sum(int n) { int sum = 0; for (int i = 1; i <= n; i++) sum += i; result = sum; }
  static void sign(int x) { if (x < 0) result = -1; else result = 1; }
  static void divide(int x) { result = 100 / x; }
}";
const PLENTY: i64 = 1_000_000;

#[test]
fn concrete_code_runs_to_its_end_and_builds_no_terms() {
    let (_folder, classes) = compile();
    let program = program(&classes, "sum");
    let mut state = state_on(&program, 10);
    assert!(matches!(run(&program, &mut state), Pause::Ended(Ending::Returned(_))));
    assert_eq!(result(&program, &state), Value::Int(55));
    assert!(program.terms.is_empty());
}

#[test]
fn a_state_goes_on_where_its_fuel_ran_out() {
    let (_folder, classes) = compile();
    let program = program(&classes, "sum");
    let mut state = state_on(&program, 1000);
    assert!(matches!(interpret::run(&program, &mut state, &mut 500), Pause::OutOfFuel));
    assert!(matches!(run(&program, &mut state), Pause::Ended(Ending::Returned(_))));
    assert_eq!(result(&program, &state), Value::Int(500_500));
}

#[test]
fn a_branch_on_an_input_pauses_and_each_side_has_its_own_heap() {
    let (_folder, classes) = compile();
    let program = program(&classes, "sign");
    let mut state = first_state(&program, None).unwrap();
    let Pause::Choice(sides) = run(&program, &mut state) else { panic!("no choice") };
    assert_eq!(sides[0].0, program.terms.not(sides[1].0));
    let results = sides.into_iter().map(|(_, next)| {
        let mut side = state.clone();
        side.thread.next = next;
        assert!(matches!(run(&program, &mut side), Pause::Ended(Ending::Returned(_))));
        result(&program, &side)
    });
    assert_eq!(results.collect::<Vec<_>>(), [Value::Int(1), Value::Int(-1)]);
    assert_eq!(result(&program, &state), Value::Int(0));
}

#[test]
fn a_failed_check_ends_in_its_exception() {
    let (_folder, classes) = compile();
    let program = program(&classes, "divide");
    let mut state = state_on(&program, 0);
    let Pause::Ended(Ending::Uncaught(thrown)) = run(&program, &mut state) else {
        panic!("nothing was thrown")
    };
    let class = classes.class(state.heap.get(thrown).unwrap().class);
    assert_eq!(class.java_name(), "java.lang.ArithmeticException");
}

#[test]
fn an_observer_sees_each_branch() {
    struct Branches(Vec<CalledSite>);

    impl Observer for Branches {
        fn check(&mut self, _: CalledSite, _: Check, _: &Terms, _: &Heap, _: &[Value]) {}

        fn end(&mut self, place: CalledSite, block: &Block, _: &[Value]) {
            self.0.extend(matches!(block.end, End::Branch { .. }).then_some(place));
        }
    }

    let (_folder, classes) = compile();
    let program = program(&classes, "sum");
    let (mut state, mut branches) = (state_on(&program, 10), Branches(Vec::new()));
    interpret::run_observed(&program, &mut state, &mut { PLENTY }, &mut branches);
    assert_eq!(branches.0.iter().filter(|it| it.0.method == program.entry).count(), 11);
}

fn run<'p>(program: &'p Program<'p>, state: &mut State<'p>) -> Pause<'p> {
    interpret::run(program, state, &mut { PLENTY })
}

fn state_on<'p>(program: &'p Program<'p>, argument: u64) -> State<'p> {
    first_state(program, Some(vec![InputValue::Primitive(Primitive::Int, argument)])).unwrap()
}

/// The value of `Main.result`.
fn result(program: &Program, state: &State) -> Value {
    let main = program.classes.method(program.entry).class;
    state.heap.get(program.objects.class_data(main).statics).unwrap().fields()[0]
}

fn program<'p>(classes: &'p Classes, method: &str) -> Program<'p> {
    let entry = classes.find_method(classes.load("Main").unwrap(), method, "(I)V").unwrap();
    load(classes, entry, Settings::default(), None).unwrap()
}

fn compile() -> (tempfile::TempDir, Classes) {
    let on_path = || {
        let folders = env::var_os("PATH")?;
        let javac =
            env::split_paths(&folders).find_map(|it| it.join("javac").canonicalize().ok())?;
        Some(javac.parent()?.parent()?.to_owned())
    };
    let jdk = env::var_os("JAVA_HOME").map(PathBuf::from).or_else(on_path).expect("set JAVA_HOME");
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("Main.java"), SOURCE).unwrap();
    let mut javac = Command::new(jdk.join("bin/javac"));
    javac.args(["-J-XX:TieredStopAtLevel=1", "-d", "classes", "Main.java"]);
    let output = javac.current_dir(&folder).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    let mut path = ClassPath::new(&jdk, jbraid_support::RUNTIME).unwrap();
    path.add(&folder.path().join("classes")).unwrap();
    (folder, Classes::new(path))
}
