use std::collections::BTreeSet;
use std::process::Command;

use jbraid_classes::{Classes, Comparison, Constant, Element, Instruction, Kind, Type};
use tempfile::TempDir;

use crate::harness::{any_jdk, code, jdks, method};
use crate::writer::{ClassWriter, RETURN};

#[test]
fn each_opcode_decodes_as_javap_says() {
    let mut class = ClassWriter::new("All");
    class.version = [3, 45];
    let mut bytes = Vec::new();
    // All but the switches and those that need the constant pool, which compiled code covers.
    for opcode in (0..=17).chain(21..=169).chain(172..=177).chain([190, 191, 194, 195, 198, 199]) {
        let operands = match opcode {
            16 | 21..=25 | 54..=58 | 169 => 1,
            17 | 132 | 153..=168 | 198 | 199 => 2,
            _ => 0,
        };
        bytes.push(opcode);
        bytes.extend(vec![0; operands]);
    }
    let (jdk, folder) = (any_jdk(), TempDir::new().unwrap());
    class.running(&bytes).save(folder.path());
    let mut javap = Command::new(jdk.home.join("bin/javap"));
    let listing = javap.arg("-c").arg(folder.path().join("All.class")).output().unwrap().stdout;
    let listing = String::from_utf8(listing).unwrap();
    let expected = listing.lines().filter_map(|line| {
        let mut words = line.split_once(": ")?.1.split_whitespace();
        Some(match words.next()? {
            "bipush" | "sipush" => "iconst_0".into(),
            name if name[1..] == *"load" || name[1..] == *"store" => format!("{name}_0"),
            name => name.to_string(),
        })
    });
    let classes = jdk.open(folder.path());
    let decoded = code(&classes, method(&classes, "All", "run")).instructions;
    assert_eq!(decoded.iter().map(mnemonic).collect::<Vec<_>>(), expected.collect::<Vec<_>>());
}

fn mnemonic(instruction: &Instruction) -> String {
    use Instruction as I;
    let letter = |kind: &Kind| ["i", "l", "f", "d", "a"][*kind as usize];
    let element = |element: &Element| ["b", "c", "s", "i", "l", "f", "d", "a"][*element as usize];
    let name = match instruction {
        I::Null => "aconst_null".into(),
        I::Constant(Constant::Int(value)) => format!("iconst_{value}").replace('-', "m"),
        I::Constant(Constant::Long(value)) => format!("lconst_{value}"),
        I::Constant(Constant::Float(value)) => format!("fconst_{value}"),
        I::Constant(Constant::Double(value)) => format!("dconst_{value}"),
        I::Load(kind, slot) => format!("{}load_{slot}", letter(kind)),
        I::Store(kind, slot) => format!("{}store_{slot}", letter(kind)),
        I::Increment(..) => "iinc".into(),
        I::ArrayLoad(it) => format!("{}aload", element(it)),
        I::ArrayStore(it) => format!("{}astore", element(it)),
        I::Arithmetic(kind, operator) => format!("{}{operator:?}", letter(kind)),
        I::Negate(kind) => format!("{}neg", letter(kind)),
        I::Convert(kind, ty) => format!("{}2{}", letter(kind), &Type::to_string(ty)[..1]),
        I::CompareL(Kind::Long) => "lcmp".into(),
        I::CompareL(kind) => format!("{}cmpl", letter(kind)),
        I::CompareG(kind) => format!("{}cmpg", letter(kind)),
        I::IfZero(Kind::Reference, Comparison::Eq, _) => "ifnull".into(),
        I::IfZero(Kind::Reference, Comparison::Ne, _) => "ifnonnull".into(),
        I::IfZero(_, test, _) => format!("if{test:?}"),
        I::If(kind, test, _) => format!("if_{}cmp{test:?}", letter(kind)),
        I::Return(kind) => format!("{}return", kind.as_ref().map_or("", letter)),
        I::Throw => "athrow".into(),
        other => format!("{other:?}").split('(').next().unwrap().replace('X', "_x"),
    };
    name.to_lowercase()
}

#[test]
fn wide_forms_and_subroutines_decode() {
    let mut class = ClassWriter::new("Old");
    class.version = [3, 45];
    let (jsr_w, goto_w) = ([201, 0, 0, 0, 6], [200, 255, 255, 255, 246]);
    let bytes = [&jsr_w[..], &[RETURN], &[196, 58, 1, 0], &goto_w, &[196, 169, 1, 0], &[188, 4]];
    let folder = TempDir::new().unwrap();
    class.running(&bytes.concat()).save(folder.path());
    let classes = any_jdk().open(folder.path());
    use Instruction::*;
    let store = Store(Kind::Reference, 256);
    let expected = [Jsr(2), Return(None), store, Goto(0), Ret(256), NewArray("[Z".into(), 1)];
    assert_eq!(code(&classes, method(&classes, "Old", "run")).instructions, expected);
}

/// Of `Leaf.extremes`.
pub fn check_tables(classes: &Classes) {
    let code = code(classes, method(classes, "b/Leaf", "extremes"));
    assert_eq!(code.instructions[2], Instruction::Increment(1, 1000));
    let cases = [(i32::MAX - 2, 5), (i32::MAX - 1, 7), (i32::MAX, 9)].into();
    assert_eq!(code.instructions[4], Instruction::Switch { cases, default: 11 });
    assert_eq!(code.lines[..7], [29, 29, 30, 31, 31, 32, 32]);
    let handler = &code.handlers[0];
    assert_eq!((handler.start, handler.end, handler.target), (0, 6, 13));
    assert_eq!(handler.catches.as_deref(), Some("java/lang/IllegalStateException"));
    let wide = code.local_variables.iter().find(|it| &*it.name == "wide").unwrap();
    assert_eq!((wide.slot, wide.start, wide.end), (1, 2, 13));
}

#[test]
fn all_of_the_collections_and_streams_link() {
    for jdk in jdks() {
        let image = jimage_rs::JImage::open(jdk.home.join("lib/modules")).unwrap();
        let resources = image.resource_names().unwrap().into_iter();
        let resources =
            resources.filter(|it| it.parent.starts_with("java/util") && it.extension == "class");
        let names: BTreeSet<_> = resources.map(|it| format!("{}/{}", it.parent, it.base)).collect();
        let classes = Classes::new(jdk.class_path());
        let mut hidden = BTreeSet::new();
        for name in &names {
            for method in &classes.class(classes.load(name).unwrap()).methods {
                let callees = crate::linking::link(&classes, *method).unwrap().into_iter();
                let owners = callees.map(|callee| classes.method(callee).class);
                hidden.extend(owners.filter(|class| classes.class(*class).hidden));
            }
        }
        assert!(names.len() > 1000 && hidden.len() > 300);
        for method in hidden.iter().flat_map(|class| &classes.class(*class).methods) {
            crate::linking::link(&classes, *method).unwrap();
        }
    }
}
