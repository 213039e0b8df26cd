//! Mutated class files never cause a panic, lift only to sound bodies, and are refused whenever
//! the real JVM refuses them. `JBRAID_FUZZ=N` sets the number of mutants.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use fastrand::Rng;
use jbraid_classes::{ClassPath, Classes};
use jbraid_ir::{LiftError, lift, verify_class};
use tempfile::TempDir;

use crate::check::check;
use crate::display::Text;
use crate::java::{compile, files, fixtures, jdks, run, stem};

const MAJOR_VERSION: usize = 7;

fn mutate(bytes: &mut Vec<u8>, random: &mut Rng) {
    // Old versions are verified by inference.
    if random.u8(..4) == 0 {
        bytes[MAJOR_VERSION] = random.u8(49..=50);
    }
    for _ in 0..random.choice([1, 1, 1, 2, 3]).unwrap() {
        // The code follows the constant pool, so the second half gets more.
        let start = random.choice([0, bytes.len() / 2]).unwrap();
        let (at, other) = (random.usize(start..bytes.len()), random.usize(start..bytes.len()));
        bytes[at] = match random.u8(..6) {
            0 => random.u8(..),
            1 => bytes[at] ^ (1 << random.u8(..8)),
            2 => bytes[at].wrapping_add(random.u8(1..4)),
            3 => bytes[at].wrapping_sub(random.u8(1..4)),
            4 => 0,
            _ => bytes[other],
        };
    }
    if random.u8(..100) == 0 {
        bytes.truncate(random.usize(..bytes.len()));
    }
}

/// Loads, lifts and verifies, and returns why the class is refused.
fn examine(jdk: &Path, mutant: &Path, originals: &Path) -> Result<(), String> {
    let mut path = ClassPath::new(jdk, &[]).unwrap();
    path.add(mutant.parent().unwrap()).map_err(|error| error.to_string())?;
    path.add(originals).unwrap();
    let classes = Classes::new(path);
    let class = classes.load(stem(mutant)).map_err(|error| error.to_string())?;
    let verified = verify_class(&classes, class);
    for &method in &classes.class(class).methods {
        match lift(&classes, method) {
            Ok(body) => {
                check(&body).unwrap_or_else(|error| panic!("{mutant:?}: {error}\n{}", Text(&body)))
            }
            Err(error @ LiftError::Unverifiable { .. }) => {
                assert!(verified.is_err(), "{mutant:?} verifies, but {error}");
            }
            Err(_) => {}
        }
    }
    verified.map_err(|error| error.to_string())
}

fn ask_jvm(jdk: &Path, compiled: &Path, mutants: &[PathBuf]) -> Vec<String> {
    let list = compiled.join("mutants.txt");
    let lines: Vec<_> = mutants.iter().map(|it| it.to_str().unwrap()).collect();
    fs::write(&list, lines.join("\n")).unwrap();
    let mut java = Command::new(jdk.join("bin/java"));
    java.args(["-XX:TieredStopAtLevel=1", "-cp"])
        .arg(compiled)
        .arg("Oracle")
        .arg(compiled)
        .arg(list);
    run(&mut java).lines().map(str::to_owned).collect()
}

#[test]
fn mutants_that_the_jvm_refuses_are_refused() {
    let count = std::env::var("JBRAID_FUZZ").map_or(2000, |it| it.parse().unwrap());
    let jdk = &jdks()[0];
    let compiled = compile(jdk, &fixtures("fuzz"));
    let mut seeds = files(compiled.path(), "class");
    seeds.retain(|it| stem(it) != "Oracle");
    let folder = TempDir::new().unwrap();
    let write_mutant = |number: u64| {
        let random = &mut Rng::with_seed(number);
        let seed = random.choice(&seeds).unwrap();
        let mut bytes = fs::read(seed).unwrap();
        mutate(&mut bytes, random);
        let path = folder.path().join(number.to_string()).join(seed.file_name().unwrap());
        fs::create_dir(path.parent().unwrap()).unwrap();
        fs::write(&path, bytes).unwrap();
        path
    };
    let mutants: Vec<_> = (0..count).map(write_mutant).collect();
    let opinions = ask_jvm(jdk, compiled.path(), &mutants);
    assert_eq!(opinions.len(), mutants.len());

    let mut missed = Vec::new();
    let (mut accepted, mut unverifiable, mut stricter) = (0, 0, 0);
    for (mutant, opinion) in mutants.iter().zip(&opinions) {
        unverifiable += u64::from(opinion.contains("VerifyError"));
        match examine(jdk, mutant, compiled.path()) {
            Ok(()) if opinion.starts_with("refused") => {
                missed.push(format!("{mutant:?}: {opinion:.300}"))
            }
            Ok(()) => accepted += 1,
            Err(reason) if opinion == "accepted" => {
                println!("only the JVM accepts {mutant:?}: {reason}");
                stricter += 1;
            }
            Err(_) => {}
        }
    }
    println!(
        "{count} mutants: {accepted} accepted, {unverifiable} unverifiable, {stricter} refused only here"
    );
    assert!(missed.is_empty(), "accepted what the JVM refuses:\n{}", missed.join("\n"));
    assert!(accepted.min(unverifiable) > count / 25, "the mutants are too wild or too tame");
    assert!(stricter < count / 100, "too many valid classes are refused");
}
