//! Test files. The first line of each holds a digest of the rest, so jbraid can tell its own files
//! from those that someone wrote or changed, and replaces only its own.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use sha2::{Digest, Sha256};

use super::Test;
use crate::failure::unwritable;
use crate::harness::source::{is_identifier, marked, with_imports};

const STAMP: &str = "// Written by jbraid, which replaces this file until you change it. Digest: ";
const ASSERTIONS: [&str; 9] = [
    "assertArrayEquals",
    "assertDoesNotThrow",
    "assertEquals",
    "assertFalse",
    "assertIterableEquals",
    "assertNotNull",
    "assertNull",
    "assertThrows",
    "assertTrue",
];

/// One file for each class under test. It writes none if one would replace someone's work.
pub fn write_files(folder: &Path, suffix: &str, tests: &[&Test]) -> Result<Vec<PathBuf>, String> {
    let mut by_class = BTreeMap::<&str, Vec<&Test>>::new();
    // A results file may come from anywhere, and must not choose where files go.
    for test in tests.iter().filter(|it| it.class.split('/').all(is_identifier)) {
        by_class.entry(&test.class).or_default().push(test);
    }
    let files: Vec<(PathBuf, String)> = (by_class.into_iter())
        .map(|(class, tests)| {
            (file_for(folder, class, suffix), file(&test_class(class, suffix), &tests))
        })
        .collect();
    if let Some((path, _)) = files.iter().find(|(path, _)| !is_replaceable(path)) {
        return Err(format!(
            "{} exists, and is not as jbraid wrote it; move it, or write the tests to another folder",
            path.display()
        ));
    }
    for (path, text) in &files {
        fs::create_dir_all(path.parent().unwrap_or(folder))
            .map_err(|cause| unwritable(path, cause))?;
        crate::files::write(path, &format!("{}\n{text}", stamp(text)))?;
    }
    Ok(files.into_iter().map(|(path, _)| path).collect())
}

/// Where the tests of the class with this internal name go.
pub fn file_for(folder: &Path, class: &str, suffix: &str) -> PathBuf {
    folder.join(format!("{}.java", test_class(class, suffix)))
}

fn test_class(class: &str, suffix: &str) -> String {
    format!("{}{suffix}", class.replace('$', "_"))
}

fn is_replaceable(path: &Path) -> bool {
    match path.symlink_metadata() {
        Ok(file) if file.is_file() && file.len() == 0 => true,
        Ok(_) => fs::read_to_string(path).is_ok_and(|text| {
            text.replace("\r\n", "\n")
                .split_once('\n')
                .is_some_and(|(first, rest)| first == stamp(rest))
        }),
        Err(cause) => matches!(cause.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory),
    }
}

fn stamp(text: &str) -> String {
    format!("{STAMP}{:.16}", format!("{:x}", Sha256::digest(text)))
}

fn file(internal_name: &str, tests: &[&Test]) -> String {
    let (package, name) = internal_name.rsplit_once('/').unwrap_or(("", internal_name));
    let (package, api) =
        (package.replace('/', "."), |name| marked(&format!("org.junit.jupiter.api.{name}")));
    let (mut class, mut names, mut has_changed_statics) = (String::new(), BTreeSet::new(), false);
    class += "@SuppressWarnings({\"deprecation\", \"removal\", \"rawtypes\", \"unchecked\"})\n";
    if tests.iter().any(|it| it.changes_statics) {
        class += &format!(
            "@{}({}.OrderAnnotation.class)\n",
            api("TestMethodOrder"),
            api("MethodOrderer")
        );
    }
    class += &format!("class {name} {{\n");
    for test in tests {
        class += &format!("\n  @{}\n", api("Test"));
        // Each result holds for a class that no other test has changed.
        if test.changes_statics && std::mem::replace(&mut has_changed_statics, true) {
            class += &format!(
                "  @{}(\"changes a static field, so it must run in a JVM of its own\")\n",
                api("Disabled")
            );
        } else if test.changes_statics {
            class += &format!("  @{}({}.MAX_VALUE)\n", api("Order"), marked("java.lang.Integer"));
        }
        let numbered = (1..)
            .map(|number| format!("{}_{number}", test.name))
            .find(|it| names.insert(it.clone()));
        let throws = if test.may_throw {
            format!(" throws {}", marked("java.lang.Throwable"))
        } else {
            String::new()
        };
        class += &format!("  void {}(){throws} {{\n", numbered.expect("some number is free"));
        class.extend(test.body.iter().map(|line| format!("    {line}\n")));
        class += "  }\n";
    }
    let (class, imports) = with_imports(&class, &package);
    let used = ASSERTIONS.iter().filter(|it| class.contains(&format!("{it}(")));
    let statics: String =
        used.map(|it| format!("import static org.junit.jupiter.api.Assertions.{it};\n")).collect();
    let imports: String = imports.iter().map(|it| format!("import {it};\n")).collect();
    let package = if package.is_empty() { package } else { format!("package {package};\n") };
    ascii(&format!("{package}\n{statics}\n{imports}\n{class}}}\n"))
}

/// So that it compiles in any encoding.
fn ascii(text: &str) -> String {
    let unit = |unit: u16| match u8::try_from(unit) {
        Ok(byte) if byte.is_ascii() => char::from(byte).to_string(),
        _ => format!("\\u{unit:04x}"),
    };
    text.encode_utf16().map(unit).collect()
}
