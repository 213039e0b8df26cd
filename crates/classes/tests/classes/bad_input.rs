use std::fs;
use std::io::Read;

use jbraid_classes::flags::*;
use jbraid_classes::{ClassPath, Classes};
use tempfile::TempDir;

use crate::harness::{any_jdk, assert_fails, files};
use crate::linking::link;
use crate::writer::{ClassWriter, RETURN, write_jar};

#[test]
fn malformed_classes_are_refused_with_the_cause() {
    let (jdk, folder) = (any_jdk(), TempDir::new().unwrap());
    let new = || ClassWriter::new("A");
    let with = |version, flags| {
        let mut class = new();
        (class.version, class.flags) = (version, flags);
        class.bytes()
    };
    let many_longs = format!("({})V", "J".repeat(128));
    for (bytes, expected) in [
        (Vec::new(), "does not start as a class file does"),
        (new().bytes()[..30].to_vec(), "it is truncated"),
        ([new().bytes(), vec![0]].concat(), "extra bytes"),
        (with([0, 44], 0), "there is no version 44.0"),
        (with([0, 70], 0), "compiled for Java 26"),
        (with([0, jdk.version as u16 + 45], 0), "recompile with `--release"),
        (with([0xffff, 61], 0), "preview features"),
        (with([0, 61], FINAL | ABSTRACT), "flags 0x0410"),
        (with([0, 61], INTERFACE), "flags 0x0200"),
        (new().field(PUBLIC | PRIVATE, "x", "I").bytes(), "in the field x, the flags"),
        (new().field(0, "x", "V").bytes(), "\"V\" is not a valid field descriptor"),
        (new().field(0, "x", "La//b;").bytes(), "not a valid field descriptor"),
        (new().field(0, "a.b", "I").bytes(), "not a valid field name"),
        (new().field(0, "x", "I").field(0, "x", "I").bytes(), "declares the field x twice"),
        (new().running(&[RETURN]).running(&[RETURN]).bytes(), "the method run()V twice"),
        (new().method(0, "m", "(I", &[RETURN]).bytes(), "not a valid method descriptor"),
        (new().method(0, "m", &many_longs, &[RETURN]).bytes(), "not a valid method descriptor"),
        (new().method(0, "m", "(JJJJJ)V", &[RETURN]).bytes(), "fewer local variables"),
        (new().method(NATIVE, "m", "()V", &[RETURN]).bytes(), "there is code"),
        (new().method(STATIC, "<init>", "()V", &[RETURN]).bytes(), "flags 0x0008"),
        (new().running(&[]).bytes(), "the code is empty"),
        (new().running(&[255]).bytes(), "in the method run, 255 is not an opcode"),
        (new().running(&[17, 0]).bytes(), "the content is truncated"),
        (new().running(&[167, 0, 1]).bytes(), "a jump does not lead to an instruction"),
        (new().running(&[167, 0, 3]).bytes(), "a jump does not lead to an instruction"),
        (new().running(&[168, 0, 0]).bytes(), "there is a subroutine"),
        (new().running(&[178, 0, 1]).bytes(), "not the field that it should be"),
        (ClassWriter::extending("A", "../B").bytes(), "not a valid class name"),
        (ClassWriter::extending("A", "A").bytes(), "it is its own supertype"),
        (ClassWriter::extending("A", "java/lang/AbstractStringBuilder").bytes(), "may not access"),
        (dynamic_constants(1, true), "dynamic constants are circular"),
        (dynamic_constants(5000, false), "nest over 16 deep"),
    ] {
        fs::write(folder.path().join("A.class"), bytes).unwrap();
        let classes = jdk.open(folder.path());
        assert_fails(classes.load("A"), expected);
        assert_fails(classes.load("A"), "A.class");
    }
}

/// A chain of constants, each the argument of the next. The first has itself, if `is_circular`.
fn dynamic_constants(count: u16, is_circular: bool) -> Vec<u8> {
    let mut class = ClassWriter::new("A");
    let pair = class.name_and_type("x", "I");
    let constants: Vec<_> = (0..count).map(|index| class.entry(&[17], &[index, pair])).collect();
    class.bootstrap(["A", "boot", "()V"], &constants[..usize::from(is_circular)]);
    for previous in &constants {
        class.bootstrap(["A", "boot", "()V"], &[*previous]);
    }
    class.bytes()
}

#[test]
fn the_depth_of_a_hierarchy_is_limited_whatever_the_order_of_loading() {
    let folder = TempDir::new().unwrap();
    ClassWriter::new("C1").save(folder.path());
    for level in 2..=1100 {
        ClassWriter::extending(&format!("C{level}"), &format!("C{}", level - 1))
            .save(folder.path());
    }
    for order in [["C1100", "C1001", "C1000"], ["C1000", "C1001", "C1100"]] {
        let classes = any_jdk().open(folder.path());
        for name in order {
            match name {
                "C1000" => assert!(classes.load(name).is_ok()),
                _ => assert_fails(classes.load(name), "the limit of 1000 levels"),
            }
        }
    }
}

#[test]
fn bad_files_are_refused() {
    let (jdk, folder) = (any_jdk(), TempDir::new().unwrap());
    let (jar, class) = (folder.path().join("a.jar"), folder.path().join("Huge.class"));
    assert_fails(jdk.class_path().add(&jar), "cannot read");
    fs::write(&jar, "text").unwrap();
    assert_fails(jdk.class_path().add(&jar), "a.jar is not a valid jar");
    write_jar(&jar, &[("A.class", &vec![0; (16 << 20) + 1])]);
    assert_fails(jdk.open(&jar).load("A"), "a.jar!/A.class is larger than the limit of 16 MiB");
    fs::File::create(&class).unwrap().set_len(1 << 32).unwrap();
    assert_fails(jdk.class_path().add(&class), "Huge.class is larger than the limit");
    for name in ["", "/etc/passwd", "../A", "a\0b", "[", "[V", &"a".repeat(5000)] {
        assert_fails(jdk.open(folder.path()).load(name), "is missing");
    }
}

#[test]
fn a_broken_jdk_is_refused() {
    let home = TempDir::new().unwrap();
    let open = || ClassPath::new(home.path(), &[]).map(drop);
    assert_fails(open(), "it has no file lib/modules; point --java-home");
    fs::create_dir(home.path().join("lib")).unwrap();
    for length in [0, 10, 28, 1000, 1 << 19, 4 << 20] {
        let mut start = fs::File::open(any_jdk().home.join("lib/modules")).unwrap().take(length);
        let mut copy = fs::File::create(home.path().join("lib/modules")).unwrap();
        std::io::copy(&mut start, &mut copy).unwrap();
        assert_fails(open(), "as a JDK");
    }
}

/// A xorshift generator, so that a failure repeats.
fn damage(bytes: &mut [u8], state: &mut u64) {
    *state ^= *state << 13;
    *state ^= *state >> 7;
    *state ^= *state << 17;
    let byte = &mut bytes[(*state >> 16) as usize % bytes.len()];
    *byte = if *state & 256 == 0 { *state as u8 } else { *byte ^ 1 << (*state & 7) };
}

#[test]
fn damaged_classes_never_cause_a_panic() {
    let jdk = crate::harness::jdks().into_iter().max_by_key(|jdk| jdk.version).unwrap();
    let folder = jdk.compile(if jdk.version >= 21 { &["sites", "patterns"] } else { &["sites"] });
    let (mut state, mut outcomes) = (1, [0, 0]);
    for path in files(folder.path()) {
        let (name, intact) =
            (path.file_stem().unwrap().to_str().unwrap(), fs::read(&path).unwrap());
        for _ in 0..intact.len() / 8 {
            let mut bytes = intact.clone();
            damage(&mut bytes, &mut state);
            fs::write(&path, bytes).unwrap();
            outcomes[usize::from(links(&jdk.open(folder.path()), name))] += 1;
        }
        fs::write(&path, intact).unwrap();
    }
    assert!(outcomes.iter().all(|count| *count > 100), "{outcomes:?}");
}

fn links(classes: &Classes, name: &str) -> bool {
    let Ok(class) = classes.load(name) else { return false };
    classes.class(class).methods.iter().filter(|it| link(classes, **it).is_err()).count() == 0
}

#[test]
fn a_damaged_jar_gives_the_right_class_or_an_error() {
    let (jdk, folder) = (any_jdk(), TempDir::new().unwrap());
    let jar = folder.path().join("a.jar");
    write_jar(&jar, &[("A.class", &ClassWriter::new("A").field(0, "intact", "I").bytes())]);
    let (intact, mut state) = (fs::read(&jar).unwrap(), 1);
    for round in 0..1000 {
        let mut bytes = intact.clone();
        damage(&mut bytes, &mut state);
        fs::write(&jar, if round < intact.len() { &intact[..round] } else { &bytes }).unwrap();
        let mut class_path = jdk.class_path();
        let added = class_path.add(&jar);
        let classes = Classes::new(class_path);
        if let (Ok(_), Ok(class)) = (added, classes.load("A")) {
            assert_eq!(&*classes.field(classes.class(class).fields[0]).name, "intact");
        }
    }
}
