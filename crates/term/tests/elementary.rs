//! Holds the special cases and the bounds of `sin`, `pow` and their like against each JVM found.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use fastrand::Rng;
use jbraid_term::{Elementary, FloatFacts, Primitive, Value};

const RANDOM_CALLS: usize = 20_000;
const BOXES_PER_CALL: usize = 3;

#[test]
fn a_jvm_returns_only_what_the_facts_allow() {
    let mut random = Rng::with_seed(0);
    for java in jvms() {
        let calls = calls(&java);
        assert!(calls.len() > RANDOM_CALLS * Elementary::ALL.len());
        for [function, x, y, loose, strict] in calls {
            let kind = Elementary::ALL[function as usize];
            let results = [loose, strict, kind.estimate(x, y)];
            let call = || format!("{}: {kind:?}({x:e}, {y:e}) = {results:?}", java.display());
            if let Some(specified) = kind.specified(x, y) {
                let is_specified = |&result| Value::double(result) == Value::double(specified);
                assert!(results.iter().all(is_specified), "{}", call());
            }
            let boxes = (0..BOXES_PER_CALL).map(|_| [x, y].map(|it| around(&mut random, it)));
            for [xs, ys] in boxes.chain([[x, y].map(FloatFacts::exactly)]) {
                let facts = kind.facts(xs, ys);
                let is_allowed = results.iter().all(|&result| facts.allows(result));
                assert!(is_allowed, "{}, but {xs:?} and {ys:?} give {facts:?}", call());
            }
        }
    }
}

#[test]
fn bounds_are_tight_enough_to_tell_signs_and_ranges() {
    use Elementary::*;
    let between = |min, max| FloatFacts { min, max, may_be_nan: false };
    let infinity = f64::INFINITY;
    for (kind, [low, high], y, [min, max]) in [
        (Sin, [-1e300, 1e300], 0.0, [-1.0, 1.0]),
        (Sin, [0.0, std::f64::consts::PI], 0.0, [0.0, 1.0]),
        (Cos, [0.0, 1.0], 0.0, [0.54, 1.0]),
        (Tan, [0.0, 0.7], 0.0, [0.0, 0.85]),
        (Acos, [0.0, 1.0], 0.0, [0.0, 1.571]),
        (Exp, [-infinity, 0.0], 0.0, [0.0, 1.0]),
        (Log, [1.0, infinity], 0.0, [0.0, infinity]),
        (Log10, [1000.0, 9999.0], 0.0, [3.0, 3.99999]),
        (Cosh, [-1.0, 1.0], 0.0, [1.0, 1.55]),
        (Pow, [2.0, 3.0], 3.0, [8.0, 27.0]),
        (Pow, [-5.0, 5.0], 4.0, [0.0, 625.0]),
        (Atan2, [0.0, 1.0], 1.0, [0.0, 0.786]),
        (Hypot, [-3.0, 3.0], 4.0, [3.99, 5.01]),
    ] {
        let facts = kind.facts(between(low, high), between(y, y));
        assert!(min <= facts.min && facts.max <= max && !facts.may_be_nan, "{kind:?}: {facts:?}");
    }
}

/// Facts of any width that allow the value.
fn around(random: &mut Rng, value: f64) -> FloatFacts {
    let Some(rank) = Value::double(value).rank() else {
        return FloatFacts { may_be_nan: true, ..around(random, 1.0) };
    };
    let [min, max] = [-1, 1].map(|side: i64| {
        let scale = [0, random.u32(0..63), random.u32(48..57), 63][random.usize(0..4)];
        let reach = (random.u64(..) >> 1 >> (63 - scale)) as i64;
        let end = Value::from_rank(Primitive::Double, rank.saturating_add(side * reach));
        end.as_floating().unwrap()
    });
    FloatFacts { min, max, may_be_nan: false }
}

fn calls(java: &Path) -> Vec<[f64; 5]> {
    let mut command = Command::new(java);
    command.arg("tests/java/Results.java").arg(RANDOM_CALLS.to_string());
    for kind in Elementary::ALL {
        command.args([kind.name(), if kind.is_binary() { "2" } else { "1" }]);
    }
    let output = command.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let numbers: Vec<f64> =
        output.stdout.as_chunks().0.iter().map(|it| f64::from_be_bytes(*it)).collect();
    numbers.as_chunks().0.to_vec()
}

/// The `java` of each JDK from 17 on that the system has, or else the one on the path.
fn jvms() -> BTreeSet<PathBuf> {
    let installed =
        fs::read_dir("/usr/lib/jvm").into_iter().flatten().flatten().map(|it| it.path());
    let is_supported = |home: &PathBuf| {
        let release = fs::read_to_string(home.join("release")).unwrap_or_default();
        let version = release.split("JAVA_VERSION=\"").nth(1).and_then(|it| it.get(..2));
        version.and_then(|it| it.parse().ok()) >= Some(17_u32) && home.join("bin/javac").exists()
    };
    let homes = installed.chain(env::var_os("JAVA_HOME").map(PathBuf::from)).filter(is_supported);
    let jvms: BTreeSet<_> =
        homes.filter_map(|it| it.join("bin/java").canonicalize().ok()).collect();
    if jvms.is_empty() { [PathBuf::from("java")].into() } else { jvms }
}
