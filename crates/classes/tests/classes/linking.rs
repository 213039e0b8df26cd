use jbraid_classes::{
    ClassId, Classes, Constant, Instruction, LinkError, MethodId, Origin, Type, flags,
};

use crate::harness::{any_jdk, assert_fails, jdks, method, owner};

#[test]
fn compiled_classes_link_as_on_a_jvm() {
    for jdk in jdks() {
        let folder = jdk.compile(&["linking"]);
        let classes = jdk.open(folder.path());
        let leaf = classes.load("b/Leaf").unwrap();
        check_layout(&classes, leaf);
        check_selection(&classes, leaf);
        check_reflection(&classes);
        check_resolution(&classes);
        crate::bytecode::check_tables(&classes);
    }
}

fn check_layout(classes: &Classes, leaf: ClassId) {
    let fields = classes.class(leaf).instance_fields.iter().map(|id| classes.field(*id));
    let fields: Vec<_> = fields.map(|it| format!("{} {} {}", it.slot, it.ty, it.name)).collect();
    assert_eq!(fields, ["0 long first", "1 byte second", "2 char first", "3 int secret"]);
    let field = |name| classes.field(classes.find_field(leaf, name).unwrap());
    assert_eq!(field("first").ty, Type::Char);
    assert_eq!(&*classes.class(field("MARK").class).name, "b/Top");
    assert_eq!(field("LIMIT").constant, Some(Constant::Int(7)));
    let units = [0, 0xe9, 0x20ac, 0xd83d, 0xde00, 0xd800];
    assert_eq!(field("TEXT").constant, Some(Constant::String(units.into())));
    assert_eq!((field("TEXT").slot, field("shared").slot), (1, 0));

    let before = classes.initialized_before(leaf).into_iter().map(|id| &*classes.class(id).name);
    assert_eq!(before.collect::<Vec<_>>(), ["a/Base$Middle", "b/Top", "b/Left"]);
    assert_eq!(classes.initialized_before(classes.load("b/Left").unwrap()), []);
}

fn check_selection(classes: &Classes, leaf: ClassId) {
    let selected = |class, name| classes.select(method(classes, class, name), leaf).unwrap();
    assert_eq!(owner(classes, selected("a/Base", "closed")), "a/Base");
    assert_eq!(owner(classes, selected("a/Base", "reopened")), "b/Leaf");
    assert_eq!(owner(classes, selected("b/Top", "greet")), "b/Left");
    let stranger = classes.load("a/Base").unwrap();
    assert_fails(classes.select(method(classes, "b/Top", "greet"), stranger), "not a subtype");
}

fn check_reflection(classes: &Classes) {
    let class = |name| classes.class(classes.load(name).unwrap());
    let pair = class("b/Leaf$Pair");
    let nesting = pair.nesting.as_ref().unwrap();
    assert_eq!(nesting.simple_name.as_deref(), Some("Pair"));
    assert_eq!(nesting.outer_class.as_deref(), Some("b/Leaf"));
    assert_eq!(pair.nest_host.as_deref(), Some("b/Leaf"));
    assert_eq!(pair.modifiers(), flags::PROTECTED | flags::STATIC | flags::FINAL);
    let components = pair.record_components.iter().flatten().map(|it| &*it.name);
    assert_eq!(components.collect::<Vec<_>>(), ["left", "right"]);
    let local = class("b/Leaf$1Local").nesting.as_ref().unwrap();
    assert_eq!((&local.outer_class, local.enclosing_class.as_deref()), (&None, Some("b/Leaf")));
    assert!(class("b/Leaf$Colour").is_enum() && !pair.is_enum());
    assert_eq!(class("b/Leaf").source_file.as_deref(), Some("Leaf.java"));
    assert_eq!(class("[[Lb/Leaf;").java_name(), "[[Lb.Leaf;");
}

fn check_resolution(classes: &Classes) {
    let calls = |name| {
        let calls = link(classes, method(classes, "b/Leaf", name)).unwrap().into_iter();
        calls.map(|id| format!("{}.{}", owner(classes, id), classes.method(id).name))
    };
    assert_eq!(calls("inherited").collect::<Vec<_>>(), ["a/Base.inherited"]);
    let expected = [
        "java/lang/invoke/VarHandle.compareAndSet",
        "java/lang/invoke/MethodHandle.invokeExact",
        "java/lang/Object.clone",
        "java/lang/Object.toString",
        "java/sql/Date.valueOf",
    ];
    assert_eq!(calls("uses").collect::<Vec<_>>(), expected);
    link(classes, method(classes, "b/Leaf$Pair", "peek")).unwrap();

    let base = classes.load("a/Base").unwrap();
    assert_fails(classes.resolve_class(base, "[Lb/Top;"), "a.Base may not access class b.Top");
    assert_fails(classes.resolve_class(base, "jdk/internal/misc/VM"), "does not export");
    assert_fails(classes.resolve_class(base, "jdk/incubator/vector/Vector"), "does not export");
    classes.resolve_class(base, "sun/misc/Unsafe").unwrap();
}

#[test]
fn classes_compiled_against_other_versions_do_not_link() {
    let jdk = any_jdk();
    let folder = jdk.compile(&["stale/before", "stale/after"]);
    let classes = jdk.open(folder.path());
    for (name, expected) in [
        ("hidden", "class Client may not access int Library.hidden"),
        ("gone", "field int Library.gone is missing"),
        ("madeStatic", "int Library.madeStatic is static"),
        ("madeFinal", "assigns the final field int Library.madeFinal"),
        ("removed", "method void Library.removed() is missing"),
        ("madePrivate", "may not access void Library.madePrivate()"),
        ("madeShared", "void Library.madeShared() is static"),
        ("kind", "Kind is an interface"),
        ("reference", "may not access void Library.madePrivate()"),
    ] {
        assert_fails(link(&classes, method(&classes, "Client", name)), expected);
    }
    for (class, expected) in [
        ("ExtendsFinal", "extends the final class Open"),
        ("ExtendsInterface", "extends the interface Kind"),
        ("OverridesFinal", "overrides the final method void Loose.method()"),
        ("Intruder", "sealed supertype Unsealed does not permit it"),
    ] {
        assert_fails(classes.load(class), expected);
        assert_fails(classes.load(class), &format!("{class}.class"));
    }
    classes.load("Invited").unwrap();
    let client = classes.load("Client").unwrap();
    let select = |class, name| classes.select(method(&classes, class, name), client);
    assert_fails(select("Grows", "added"), "Client has no implementation of void Grows.added()");
    assert_fails(select("One", "both"), "inherits both");
}

#[test]
fn subtypes_follow_the_rules_of_casts() {
    let classes = Classes::new(any_jdk().class_path());
    for (sub, sup, expected) in [
        ("java/util/ArrayList", "java/lang/Iterable", true),
        ("java/util/List", "java/lang/Object", true),
        ("java/lang/Object", "java/util/List", false),
        ("[[Ljava/lang/String;", "[[Ljava/lang/Comparable;", true),
        ("[[I", "[Ljava/lang/Cloneable;", true),
        ("[I", "java/io/Serializable", true),
        ("[I", "[Ljava/lang/Object;", false),
        ("[I", "[J", false),
        ("[Ljava/lang/String;", "java/lang/Comparable", false),
    ] {
        let (sub_id, sup_id) = (classes.load(sub).unwrap(), classes.load(sup).unwrap());
        assert_eq!(classes.is_subtype(sub_id, sup_id), expected, "{sub} to {sup}");
    }
    assert_eq!(classes.load("[I"), Ok(classes.array_of(classes.primitive("int"))));
    assert!(classes.class(classes.primitive("void")).is_primitive());
    assert_fails(classes.load("int"), "class int is missing");
}

#[test]
fn threads_agree_on_ids() {
    let classes = Classes::new(any_jdk().class_path());
    let names = ["java/util/TreeMap", "[[Ljava/sql/Date;", "javax/swing/JButton", "[Z"];
    let load = || names.map(|name| classes.load(name).unwrap());
    let results = std::thread::scope(|scope| {
        [(); 4].map(|()| scope.spawn(load)).map(|thread| thread.join().unwrap())
    });
    assert_eq!(results, [load(); 4]);
    for (id, name) in load().into_iter().zip(names) {
        assert_eq!((&*classes.class(id).name, classes.class(id).origin), (name, Origin::Jdk));
    }
}

/// Resolves all that a method refers to, and returns its callees.
pub fn link(classes: &Classes, method: MethodId) -> Result<Vec<MethodId>, LinkError> {
    use Instruction::*;
    let from = classes.method(method).class;
    let mut callees = Vec::new();
    for instruction in classes.code(method)?.unwrap_or_default().instructions {
        match instruction {
            GetField(field) | PutField(field) => _ = classes.resolve_field(from, &field, false)?,
            GetStatic(field) | PutStatic(field) => _ = classes.resolve_field(from, &field, true)?,
            New(class) | NewArray(class, _) | CheckCast(class) | InstanceOf(class) => {
                classes.resolve_class(from, &class)?;
            }
            Invoke(kind, callee) => callees.push(classes.resolve_method(from, kind, &callee)?),
            InvokeDynamic(site) => callees.push(classes.link_call_site(method, &site)?),
            _ => {}
        }
    }
    Ok(callees)
}
