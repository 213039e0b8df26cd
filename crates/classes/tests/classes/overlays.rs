use std::fs;

use jbraid_classes::{ClassPath, Classes, Origin};

use crate::harness::{any_jdk, assert_fails, files, jdks, method, summary};
use crate::linking::link;
use crate::writer::ClassWriter;

const LIST: &str = "java/util/AbstractList";

#[test]
fn overlays_are_mixed_into_each_jdk() {
    let oldest = jdks().into_iter().min_by_key(|jdk| jdk.version).unwrap();
    let folder = oldest.compile(&["overlay"]);
    let support = files(&folder.path().join("jbraid")).into_iter().map(|path| {
        let name = path.strip_prefix(folder.path()).unwrap().with_extension("");
        (&*name.display().to_string().leak(), &*fs::read(path).unwrap().leak())
    });
    let support = &*support.collect::<Vec<_>>().leak();
    fs::remove_dir_all(folder.path().join("jbraid")).unwrap();
    for jdk in jdks() {
        let mut class_path = ClassPath::new(&jdk.home, support).unwrap();
        class_path.add(folder.path()).unwrap();
        let classes = Classes::new(class_path);
        check_members(&classes);
        check_accessors(&classes);
        assert_fails(classes.load("jbraid/overlay/java/util/AbstractList_"), "is missing");
    }
}

fn check_members(classes: &Classes) {
    let named = |name| classes.method(method(classes, LIST, name));
    let text = |name| summary(classes, named(name).id);
    assert!(named("clear").overlaid && named("clear").is_public());
    assert_eq!(text("clear"), "clear$original()");
    assert_eq!(text("clear$original"), "0 size() removeRange(int,int)");
    assert!(named("clear$original").is_private() && !named("clear$original").overlaid);
    assert_eq!(text("<clinit>"), "clinit$original()");
    assert_eq!(text("clinit$original"), "");
    assert!(named("indexOf").is_native() && classes.code(named("indexOf").id) == Ok(None));
    assert!(!named("lastIndexOf").overlaid && !named("<init>").overlaid);
    assert_eq!(&*named("wrap").descriptor, "(Ljava/util/AbstractList;)[Ljava/util/AbstractList;");

    let list = classes.class(classes.load(LIST).unwrap());
    assert_eq!(classes.find_method(list.id, "absent", "()V"), None);
    assert_eq!((list.instance_fields.len(), list.static_fields.len()), (1, 1));
    for method in &list.methods {
        link(classes, *method).unwrap();
    }
}

fn check_accessors(classes: &Classes) {
    let text = |class, name| summary(classes, method(classes, class, name));
    assert_eq!(text(LIST, "get$modCount"), "get:modCount");
    assert_eq!(text("Counting", "count"), "get$modCount() 1 Add set$modCount(int)");
    assert_eq!(link(classes, method(classes, "Counting", "count")).unwrap().len(), 2);
    assert!(text("java/util/ArrayList", "clear").starts_with("get$modCount() 1 Add set$modCount"));
    assert!(text("java/util/HashMap", "clear").starts_with("get:modCount"));
    let integer = classes.load("java/lang/Integer").unwrap();
    let boxing = classes.find_method(integer, "valueOf", "(I)Ljava/lang/Integer;").unwrap();
    assert!(summary(classes, boxing).contains("get$high()"));
}

#[test]
fn support_classes_shadow_the_application() {
    let folder = tempfile::TempDir::new().unwrap();
    ClassWriter::new("p/Inputs").save(folder.path());
    let support = vec![("p/Inputs", &*ClassWriter::new("p/Inputs").bytes().leak())].leak();
    let mut class_path = ClassPath::new(&any_jdk().home, support).unwrap();
    class_path.add(folder.path()).unwrap();
    let classes = Classes::new(class_path);
    assert_eq!(classes.class(classes.load("p/Inputs").unwrap()).origin, Origin::Support);
}
