use std::fs;

use jbraid_classes::{Classes, Origin};
use tempfile::TempDir;

use crate::harness::{any_jdk, assert_fails, jdks};
use crate::writer::{ClassWriter, RETURN, write_jar};

const MANIFEST: &str = "META-INF/MANIFEST.MF";

/// A class that is told from others of its name by the name of its field.
fn marked(name: &str, mark: &str) -> Vec<u8> {
    ClassWriter::new(name).field(0, mark, "I").bytes()
}

fn mark<'c>(classes: &'c Classes, name: &str) -> &'c str {
    &classes.field(classes.class(classes.load(name).unwrap()).fields[0]).name
}

#[test]
fn a_multi_release_jar_gives_the_newest_version_that_fits() {
    let folder = TempDir::new().unwrap();
    let jar = folder.path().join("a.jar");
    for jdk in jdks() {
        let newest = if jdk.version >= 21 { "21" } else { "11" };
        for (manifest, expected) in
            [("multi-release: true\r\n", newest), ("\nMulti-Release: true\n", "0")]
        {
            write_jar(
                &jar,
                &[
                    (MANIFEST, manifest.as_bytes()),
                    ("META-INF/versions/21/p/A.class", &marked("p/A", "21")),
                    ("META-INF/versions/11/p/A.class", &marked("p/A", "11")),
                    ("META-INF/versions/99/p/B.class", &marked("p/B", "99")),
                    ("p/A.class", &marked("p/A", "0")),
                    ("module-info.class", b""),
                ],
            );
            assert_eq!(jdk.class_path().add(&jar).unwrap(), ["p/A"]);
            assert_eq!(mark(&jdk.open(&jar), "p/A"), expected);
        }
    }
}

#[test]
fn a_manifest_extends_the_class_path() {
    let folder = TempDir::new().unwrap();
    let path = |name| folder.path().join(name);
    let manifest = b"Class-Path: absent.jar my%20li\r\n b.jar a.jar classes/ .\r\n";
    write_jar(&path("a.jar"), &[(MANIFEST, manifest), ("A.class", &marked("A", "first"))]);
    let (a, b) = (marked("A", "second"), marked("B", "second"));
    let circular = b"Class-Path: a.jar\n";
    write_jar(&path("my lib.jar"), &[(MANIFEST, circular), ("A.class", &a), ("B.class", &b)]);
    ClassWriter::new("B").field(0, "third", "I").save(&path("classes"));
    ClassWriter::new("C").field(0, "third", "I").save(&path("classes"));
    ClassWriter::new("D").field(0, "fourth", "I").save(folder.path());

    let mut class_path = any_jdk().class_path();
    assert_eq!(class_path.add(&path("a.jar")).unwrap(), ["A"]);
    let classes = Classes::new(class_path);
    let marks = ["A", "B", "C", "D"].map(|name| mark(&classes, name));
    assert_eq!(marks, ["first", "second", "third", "fourth"]);

    let mut class_path = any_jdk().class_path();
    class_path.add_dependency(&path("*")).unwrap();
    assert_eq!(mark(&Classes::new(class_path), "B"), "second");
}

#[test]
fn a_lone_class_file_is_named_by_its_content() {
    let (jdk, folder) = (any_jdk(), TempDir::new().unwrap());
    let renamed = folder.path().join("download.class");
    fs::write(&renamed, marked("p/A", "lone")).unwrap();
    assert_eq!(jdk.class_path().add(&renamed).unwrap(), ["p/A"]);
    assert_eq!(mark(&jdk.open(&renamed), "p/A"), "lone");
    assert_fails(jdk.open(folder.path()).load("download"), "holds class p.A, not download");

    ClassWriter::extending("p/B", "q/C").save(folder.path());
    ClassWriter::new("q/C").save(folder.path());
    jdk.open(&folder.path().join("p/B.class")).load("p/B").unwrap();
}

#[test]
#[cfg(unix)]
fn a_folder_with_a_circular_link_is_listed_once() {
    let folder = TempDir::new().unwrap();
    ClassWriter::new("p/A").save(folder.path());
    std::os::unix::fs::symlink(folder.path(), folder.path().join("p/loop")).unwrap();
    std::os::unix::fs::symlink(folder.path().join("p"), folder.path().join("q")).unwrap();
    assert_eq!(any_jdk().class_path().add(folder.path()).unwrap(), ["p/A"]);
}

#[test]
fn the_packages_of_the_jdk_are_closed() {
    let folder = TempDir::new().unwrap();
    for name in ["java/util/List", "javax/sql/Mine", "java/mine/Mine", "javax/Mine"] {
        ClassWriter::new(name).save(folder.path());
    }
    for jdk in jdks() {
        let classes = jdk.open(folder.path());
        assert_eq!(classes.inspect("java/util/List").unwrap().origin, Origin::Jdk);
        assert_fails(classes.load("javax/sql/Mine"), "belongs to the JDK");
        assert_fails(classes.load("java/mine/Mine"), "belongs to the JDK");
        assert_fails(classes.load("java/util/Absent"), "is not in JDK");
        classes.load("javax/Mine").unwrap();
    }
}

#[test]
fn inspection_needs_no_supertypes() {
    let folder = TempDir::new().unwrap();
    let class = ClassWriter::extending("A", "Absent");
    class.method(9, "main", "([Ljava/lang/String;)V", &[RETURN]).save(folder.path());
    let classes = any_jdk().open(folder.path());
    assert_fails(classes.load("A"), "class Absent is missing; add its jar");
    let [main] = &classes.inspect("A").unwrap().methods[..] else { panic!("one method") };
    assert!(main.is_public() && main.is_static());
    assert_eq!(main.parameters[0].to_string(), "java.lang.String[]");
}
