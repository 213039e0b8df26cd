//! The classes of `java.base` lift, pass the checker and verify, on each JDK that is installed.
//! `JBRAID_ALL_OF_JAVA_BASE=1` takes all of them in place of a sample.

use std::path::Path;
use std::process::Command;

use jbraid_ir::verify_class;

use crate::java::{jdks, lift_class, load, run};

const SAMPLE: [&str; 16] = [
    "java/io/BufferedReader",
    "java/io/ObjectInputStream",
    "java/lang/Character$UnicodeScript",
    "java/lang/ClassLoader",
    "java/lang/Object",
    "java/lang/String",
    "java/lang/invoke/MethodHandles",
    "java/math/BigDecimal",
    "java/math/MutableBigInteger",
    "java/time/format/DateTimeFormatterBuilder",
    "java/util/DualPivotQuicksort",
    "java/util/TreeMap",
    "java/util/concurrent/ConcurrentHashMap",
    "java/util/concurrent/ForkJoinPool",
    "java/util/regex/Pattern",
    "java/util/stream/Collectors",
];

fn all_classes(jdk: &Path) -> Vec<String> {
    let mut jimage = Command::new(jdk.join("bin/jimage"));
    let listing =
        run(jimage.args(["list", "--include", "/java.base/**"]).arg(jdk.join("lib/modules")));
    let names = listing.lines().filter_map(|line| line.trim().strip_suffix(".class"));
    names.filter(|&name| name != "module-info").map(str::to_owned).collect()
}

#[test]
fn java_base_lifts_and_verifies() {
    for jdk in jdks() {
        let names = match std::env::var_os("JBRAID_ALL_OF_JAVA_BASE") {
            Some(_) => all_classes(&jdk),
            None => SAMPLE.map(str::to_owned).into(),
        };
        let classes = load(&jdk, &[]);
        let mut methods = 0;
        for name in &names {
            methods += lift_class(&classes, name).len();
            let verified = verify_class(&classes, classes.load(name).unwrap());
            verified.unwrap_or_else(|error| panic!("{error}"));
        }
        println!("{}: {methods} methods in {} classes", jdk.display(), names.len());
        assert!(methods > 1000);
    }
}
