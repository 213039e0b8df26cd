//! Verifies each file under `tests/programs` and compares the report with the file's header, under
//! each merge mode and on each JDK found. `harness/header.rs` lists what a header can say.

mod harness;

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::sync::Arc;

use harness::compile::Compiler;
use harness::header::{Expectation, Header};
use harness::jdks::jdks;
use libtest_mimic::{Arguments, Failed, Trial};
use walkdir::WalkDir;

fn main() -> ExitCode {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/programs");
    let programs: Vec<(PathBuf, Header)> = (WalkDir::new(&root).sort_by_file_name().into_iter())
        .map(|file| file.expect("the programs are readable").into_path())
        .filter(|path| path.extension().is_some_and(|extension| extension == "java"))
        .map(|path| match Header::read(&path) {
            Ok(header) => (path, header),
            Err(problem) => panic!("{}: {problem}", path.display()),
        })
        .collect();
    let mut trials = Vec::new();
    for jdk in jdks() {
        let programs = programs.iter().filter(|(_, header)| header.java <= jdk.version);
        let sources = programs.clone().map(|(path, _)| path.clone()).collect();
        let compiler = Arc::new(Compiler::new(jdk.clone(), sources));
        for (path, header) in programs {
            let program =
                path.strip_prefix(&root).expect("it is under the root").with_extension("");
            for (label, options, expectation) in header.runs() {
                let name = format!("{}::java{}::{label}", program.display(), jdk.version);
                let (compiler, path) = (Arc::clone(&compiler), path.clone());
                trials
                    .push(Trial::test(name, move || run(&compiler, &path, &options, &expectation)));
            }
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

fn run(
    compiler: &Compiler,
    program: &Path,
    options: &[String],
    expectation: &Expectation,
) -> Result<(), Failed> {
    let mut jbraid = Command::new(env!("CARGO_BIN_EXE_jbraid"));
    jbraid.arg("verify").arg(compiler.classes(program)?).args(options);
    jbraid.args(["--format", "json"]);
    let output = jbraid.arg("--java-home").arg(&compiler.jdk.home).output()?;
    let report = serde_json::from_slice(&output.stdout).unwrap_or_default();
    expectation.check(&report, output.status.code()).map_err(|problem| {
        let printed = [output.stdout, output.stderr].concat();
        let printed: String = String::from_utf8_lossy(&printed).chars().take(3000).collect();
        format!("{problem}\n{jbraid:?}\n{}\n{printed}", output.status).into()
    })
}
