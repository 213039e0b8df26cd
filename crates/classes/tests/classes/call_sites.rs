use jbraid_classes::{Class, Classes, MethodId};
use tempfile::TempDir;

use crate::harness::{any_jdk, assert_fails, jdks, method, summary};
use crate::linking::link;
use crate::writer::{ClassWriter, RETURN};

#[test]
fn lambdas_concatenation_and_records_link() {
    for jdk in jdks() {
        let folder = jdk.compile(&["sites"]);
        let classes = jdk.open(folder.path());
        check_lambda_classes(&classes);
        check_adaptation(&classes);
        check_concatenation(&classes);
        check_records(&classes);
    }
}

fn check_lambda_classes(classes: &Classes) {
    let plain = target(classes, "Sites", "plain");
    assert_eq!(plain, target(classes, "Sites", "plain"));
    assert_eq!(
        summary(classes, plain),
        "get:instance ifNe:6 new:Sites$$Lambda <init>() put:instance get:instance"
    );
    let capturing = target(classes, "Sites", "capturing");
    assert_eq!(summary(classes, capturing), "new:Sites$$Lambda <init>(Sites,long,int)");
    assert_eq!(hidden(classes, capturing).instance_fields.len(), 3);

    let class = hidden(classes, target(classes, "Sites", "options"));
    for interface in ["Sites$Both", "Sites$Marker", "java/io/Serializable"] {
        assert!(classes.is_subtype(class.id, classes.load(interface).unwrap()), "{interface}");
    }
    for interface in ["Sites$General", "Sites$Narrow"] {
        let selected = classes.select(method(classes, interface, "get"), class.id).unwrap();
        assert_eq!(classes.method(selected).class, class.id);
    }
}

fn check_adaptation(classes: &Classes) {
    for (name, expected) in [
        ("boxing", "cast:Integer intValue() to:long twice(long) valueOf(long)"),
        ("character", "cast:Character charValue() to:long twice(long)"),
        ("discarding", "to:long twice(long) Pop2"),
        ("generic", "any() cast:Number intValue()"),
        ("constructing", "new:StringBuilder cast:String <init>(String)"),
        ("unbound", "cast:List size()"),
    ] {
        let class = hidden(classes, target(classes, "Sites", name));
        assert_eq!(summary(classes, class.methods[0]), expected, "{name}");
    }
}

fn check_concatenation(classes: &Classes) {
    let text = |name| summary(classes, target(classes, "Sites", name));
    assert_eq!(
        text("text"),
        "new:StringBuilder <init>() 'a' append(String) append(int) append(String) \
         '\u{1}' append(String) append(char) toString()"
    );
    assert_eq!(text("alone"), "valueOf(boolean)");
    assert_eq!(
        text("maybeEmpty"),
        "new:String new:StringBuilder <init>() append(String) append(String) toString() \
         <init>(String)"
    );
}

fn check_records(classes: &Classes) {
    let text = |name| summary(classes, target(classes, "Sites$Point", name));
    assert_eq!(
        text("toString"),
        "new:StringBuilder <init>() 'Point[x=' append(String) get:x append(int) \
         ', y=' append(String) get:y append(double) ', tag=' append(String) get:tag append(Object) \
         ', id=' append(String) get:id append(long) ']' append(String) toString()"
    );
    assert_eq!(
        text("hashCode"),
        "0 31 Mul get:x hashCode(int) Add 31 Mul get:y hashCode(double) Add \
         31 Mul get:tag hashCode(Object) Add 31 Mul get:id hashCode(long) Add"
    );
    assert_eq!(
        text("equals"),
        "ifEq:33 is:Sites$Point ifEq:35 get:id cast:Sites$Point get:id CompareL(Long) ifNe:35 \
         get:tag cast:Sites$Point get:tag equals(Object,Object) ifEq:35 \
         get:y cast:Sites$Point get:y compare(double,double) ifNe:35 \
         get:x cast:Sites$Point get:x ifNe:35 1 0"
    );
}

#[test]
fn pattern_switches_link() {
    for jdk in jdks().into_iter().filter(|jdk| jdk.version >= 21) {
        let folder = jdk.compile(&["patterns"]);
        let classes = jdk.open(folder.path());
        let text = |name| summary(&classes, target(&classes, "Patterns", name));
        assert_eq!(
            text("types"),
            "4 checkIndex(int,int) Pop ifEq:28 Switch{cases:[(0,8),(1,16),(2,21)],default:26} \
             is:Patterns$Unit ifEq:16 get:TWO ifNe:16 0 is:Patterns$Unit ifEq:21 1 \
             is:Patterns$Box ifEq:26 2 3 -1"
        );
        assert!(text("constants").contains("get:ONE ifNe:16 0 is:Patterns$Unit ifEq:21 1 2 -1"));
        assert!(
            text("numbers").contains("is:Character ifEq:25 cast:Character charValue() 97 ifNe:25")
        );
        assert!(text("strings").contains("'a' equals(Object) ifEq:14 0 is:String"));
    }
}

#[test]
fn handwritten_call_sites_link_or_say_why_not() {
    let lookup =
        "Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;";
    let descriptor =
        format!("({lookup}Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite;");
    let concat = ["java/lang/invoke/StringConcatFactory", "makeConcatWithConstants", &descriptor];
    let linked = |bootstrap: [&str; 3], recipe: &str| {
        let mut class = ClassWriter::new("Site");
        let recipe = class.text(recipe);
        let recipe = class.entry(&[8], &[recipe]);
        let pair = class.name_and_type("concat", "([C)Ljava/lang/String;");
        let bootstrap = class.bootstrap(bootstrap, &[recipe]);
        let site = class.entry(&[18], &[bootstrap, pair]) as u8;
        let folder = TempDir::new().unwrap();
        class.running(&[1, 186, 0, site, 0, 0, RETURN]).save(folder.path());
        let classes = any_jdk().open(folder.path());
        link(&classes, method(&classes, "Site", "run")).map(|it| summary(&classes, it[0]))
    };
    assert!(linked(concat, "\u{1}!").unwrap().contains("append(Object) '!'"));
    assert_fails(linked(concat, "\u{1}\u{1}"), "its recipe does not match");
    assert_fails(linked(concat, "\u{1}\u{2}"), "its recipe does not match");
    assert_fails(linked([concat[0], concat[1], "()V"], "\u{1}"), "is missing");
    assert_fails(linked(["my/Own", "boot", "()V"], ""), "method my.Own.boot is not supported");
}

/// The target of the method's call site, whose own code must link too.
fn target(classes: &Classes, class: &str, name: &str) -> MethodId {
    let callees = link(classes, method(classes, class, name)).unwrap();
    let target = callees.into_iter().find(|callee| hidden(classes, *callee).hidden).unwrap();
    for method in &hidden(classes, target).methods {
        link(classes, *method).unwrap();
    }
    target
}

fn hidden(classes: &Classes, target: MethodId) -> &Class {
    classes.class(classes.method(target).class)
}
