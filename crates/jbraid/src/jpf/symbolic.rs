//! `symbolic.method`: at each call, the arguments marked `sym` become new inputs.

use std::collections::BTreeMap;

use jbraid_classes::rewrite::{self, Substitute, WRAPPED};
use jbraid_classes::{MemberRef, Method, Origin, Type};

use crate::console;
use crate::failure::Failure;
use crate::harness::{self, parameter_names};
use crate::report::Finding;
use crate::subject::Subject;

const DEBUG: &str = "gov/nasa/jpf/symbc/Debug";
const SYMBOLIC: &str = "jbraid/jpf/Symbolic";

/// The class files with wrappers, by internal name.
pub fn wrapped_classes(
    subject: &Subject,
    patterns: &[String],
) -> Result<BTreeMap<String, Vec<u8>>, Failure> {
    let classes = &subject.classes;
    let (mut marks_of, mut unmatched) = (BTreeMap::new(), Vec::new());
    for pattern in patterns {
        let malformed = || {
            format!("symbolic.method has {pattern}; write each method as pkg.Class.method(sym#con)")
        };
        let (path, marks) =
            pattern.strip_suffix(')').and_then(|it| it.split_once('(')).ok_or_else(malformed)?;
        let (class, name) = path.trim().rsplit_once('.').ok_or_else(malformed)?;
        let marks = marks.split('#').map(|it| it.trim().to_lowercase()).filter(|it| !it.is_empty());
        let marks: Vec<bool> = marks.map(|it| it == "sym").collect();
        let class = classes.load(&class.replace('.', "/")).map(|it| classes.class(it));
        let methods =
            class.iter().filter(|it| it.origin == Origin::Application).flat_map(|it| &it.methods);
        let fits = |it: &&Method| {
            &*it.name == name
                && it.parameters.len() == marks.len()
                && !it.is_abstract()
                && !it.is_native()
        };
        let is_written = |it: &&Method| it.flags & jbraid_classes::flags::BRIDGE == 0;
        let matching: Vec<&Method> =
            methods.map(|it| classes.method(*it)).filter(fits).filter(is_written).collect();
        if name == "<init>" && marks.contains(&true) {
            return Err(format!("symbolic.method names the constructor {pattern}; call it from a static method, and name that").into());
        }
        unmatched.extend(matching.is_empty().then_some(&**pattern));
        marks_of.extend(
            matching.iter().filter(|_| marks.contains(&true)).map(|it| (it.id, marks.clone())),
        );
    }
    if !unmatched.is_empty() {
        console::print_note(&format!(
            "these parts of symbolic.method match no method: {}",
            unmatched.join(", ")
        ));
    }
    let mut files = BTreeMap::<String, Vec<u8>>::new();
    for (method, marks) in marks_of {
        let method = classes.method(method);
        let (member, names) = (harness::member(classes, method), parameter_names(classes, method));
        let substitutes = (0..marks.len()).filter(|it| marks[*it]).map(|parameter| Substitute {
            parameter,
            name: names[parameter].clone().unwrap_or_else(|| format!("arg{parameter}")),
            source: source_of(&method.parameters[parameter]),
        });
        let bytes =
            files.remove(&*member.class).map_or_else(|| classes.bytes(&member.class), Ok)?;
        let bytes = rewrite::wrap_method(&bytes, &member, &substitutes.collect::<Vec<_>>());
        let bytes =
            bytes.ok_or_else(|| format!("the class of {member} is too large to edit; split it"))?;
        files.insert(member.class.to_string(), bytes);
    }
    Ok(files)
}

/// Leaves one frame for each call, as the user's code has it.
pub fn hide_wrappers(finding: &mut Finding) {
    fn without_wrappers<T>(
        frames: impl Iterator<Item = T>,
        is_wrapped: impl Fn(&T) -> bool,
    ) -> Vec<T> {
        let mut follows_wrapped = false;
        frames.filter(|frame| !std::mem::replace(&mut follows_wrapped, is_wrapped(frame))).collect()
    }
    finding.stack = without_wrappers(std::mem::take(&mut finding.stack).into_iter(), |it| {
        it.method.ends_with(WRAPPED)
    });
    for frame in finding.stack.iter_mut().chain(&mut finding.location) {
        frame.method = frame.method.replace(WRAPPED, "");
    }
    let lines = without_wrappers(finding.trace.split_inclusive('\n'), |it| {
        it.contains(&format!("{WRAPPED}("))
    });
    finding.trace = lines.concat().replace(WRAPPED, "");
}

fn source_of(ty: &Type) -> MemberRef {
    let (class, name) = match ty {
        Type::Boolean => (DEBUG, "makeSymbolicBoolean"),
        Type::Byte => (DEBUG, "makeSymbolicByte"),
        Type::Char => (DEBUG, "makeSymbolicChar"),
        Type::Short => (DEBUG, "makeSymbolicShort"),
        Type::Int => (DEBUG, "makeSymbolicInteger"),
        Type::Long => (DEBUG, "makeSymbolicLong"),
        Type::Double => (DEBUG, "makeSymbolicReal"),
        Type::Float => (SYMBOLIC, "makeFloat"),
        Type::Reference(_) => {
            let descriptor =
                "(Ljava/lang/String;Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object;";
            return MemberRef::new(SYMBOLIC, "parameter", descriptor);
        }
    };
    MemberRef::new(class, name, &format!("(Ljava/lang/String;){}", ty.descriptor()))
}
