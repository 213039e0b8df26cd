//! Chooses the method to verify. Where the choice is not clear, the error lists the candidates in
//! the form that `--entry` takes.

use jbraid_classes::{Classes, LinkError, Method, MethodId, Origin, Type};

use crate::failure::Failure;
use crate::harness::is_constructor;
use crate::subject::{Subject, outline};

const MOST_LISTED: usize = 20;

pub fn select(subject: &Subject, requested: Option<&str>) -> Result<MethodId, Failure> {
    let entry = match requested {
        Some(requested) => named(subject, requested)?,
        None => only_main(subject)?,
    };
    let classes = &subject.classes;
    if let Some(obstacle) = obstacle(classes, entry) {
        return Err(
            format!("{} cannot be the entry: {obstacle}", describe(classes, entry.id)).into()
        );
    }
    jbraid_ir::verify_class(classes, entry.class).map_err(|error| error.to_string())?;
    Ok(entry.id)
}

/// `pkg.Class.method(int,String[])`.
pub fn describe(classes: &Classes, method: MethodId) -> String {
    let method = classes.method(method);
    signature(&classes.class(method.class).java_name(), &method.name, &method.parameters)
}

pub fn signature(class: &str, name: &str, parameters: &[Type]) -> String {
    let parameters: Vec<String> = (parameters.iter())
        .map(|parameter| parameter.to_string().trim_start_matches("java.lang.").to_owned())
        .collect();
    format!("{class}.{name}({})", parameters.join(","))
}

fn only_main(subject: &Subject) -> Result<&Method, Failure> {
    let classes = &subject.classes;
    let mut mains = Vec::new();
    for name in &subject.own_classes {
        // Only a class with a `main` is loaded, since that takes its supertypes too.
        let Some(outline) = outline(classes, name)? else { continue };
        if outline.methods.iter().any(|method| &*method.name == "main") {
            mains.extend(main_among(&methods(classes, name)?));
        }
    }
    match mains[..] {
        [main] => Ok(main),
        [] => {
            let loadable = subject.own_classes.iter().flat_map(|name| methods(classes, name));
            let all: Vec<&Method> = loadable.flatten().collect();
            Err(choose(classes, "the inputs have no main method", &all).into())
        }
        _ => Err(choose(classes, "the inputs have several main methods", &mains).into()),
    }
}

/// Takes `Class.method(types)`, `Class.method`, or `Class` for its `main`.
fn named<'s>(subject: &'s Subject, requested: &str) -> Result<&'s Method, Failure> {
    let (path, parameters) = split_parameters(requested);
    let mut readings = path.rsplit_once('.').into_iter().chain([(path, "main")]);
    let found = readings.find_map(|(class, method)| {
        Some((classes_named(subject, class), method)).filter(|(owners, _)| !owners.is_empty())
    });
    let Some((owners, name)) = found else {
        let known = subject.own_classes.iter().map(|name| name.replace('/', "."));
        return Err(Failure::BadInput(format!(
            "--entry {requested} names no class in the inputs; write Class.method, with one of \
             these classes:{}",
            list(known.collect())
        )));
    };
    let classes = &subject.classes;
    let mut declared = Vec::new();
    for owner in &owners {
        declared.extend(methods(classes, owner)?);
    }
    let matching: Vec<&Method> = (declared.iter().copied())
        .filter(|method| &*method.name == name)
        .filter(|method| {
            parameters.is_none_or(|written| has_parameters(&method.parameters, written))
        })
        .collect();
    if let Some(main) = main_among(&matching).filter(|_| owners.len() == 1) {
        return Ok(main);
    }
    let mut inherited = Vec::new();
    for class in owners.iter().filter_map(|it| classes.load(it).ok()) {
        let supertypes =
            classes.loaded_so_far().filter(|it| it.id != class && classes.is_subtype(class, it.id));
        inherited.extend(supertypes.flat_map(|it| methods(classes, &it.name)).flatten());
    }
    inherited.retain(|method| &*method.name == name && !is_constructor(method));
    let (problem, candidates) = match matching[..] {
        [method] => return Ok(method),
        [] if !inherited.is_empty() => ("names a method that its class only inherits", &inherited),
        [] => ("names no method", &declared),
        _ => ("is ambiguous", &matching),
    };
    Err(choose(classes, &format!("--entry {requested} {problem}"), candidates).into())
}

/// The class with this full name, or else those whose names end with it.
fn classes_named<'s>(subject: &'s Subject, written: &str) -> Vec<&'s String> {
    match subject.own_classes.get(&written.replace('.', "/")) {
        Some(exact) => vec![exact],
        None => subject.own_classes.iter().filter(|name| abbreviates(written, name)).collect(),
    }
}

/// Whether a name from the command line selects a method: as its package, class or self.
pub fn selects(written: &str, class: &str, name: &str, parameters: &[Type]) -> bool {
    let (path, types) = split_parameters(written);
    let is_method =
        path.rsplit_once('.').is_some_and(|it| it.1 == name && abbreviates(it.0, class));
    let mut scopes = class.match_indices(['/', '$']).map(|(end, _)| &class[..end]).chain([class]);
    match types {
        Some(types) => is_method && has_parameters(parameters, types),
        None => is_method || scopes.any(|scope| abbreviates(path, scope)),
    }
}

fn split_parameters(written: &str) -> (&str, Option<&str>) {
    match written.strip_suffix(')').and_then(|it| it.split_once('(')) {
        Some((path, parameters)) => (path.trim(), Some(parameters)),
        None => (written.trim(), None),
    }
}

/// Leading packages and outer classes may be left out, and `$` may be written as a dot.
fn abbreviates(written: &str, full: &str) -> bool {
    let dotted = |name: &str| format!(".{}", name.replace(['/', '$'], "."));
    dotted(full).ends_with(&dotted(written))
}

fn has_parameters(parameters: &[Type], written: &str) -> bool {
    let written = written.replace("...", "[]").replace(' ', "");
    let types: Vec<&str> = written.split_terminator(',').collect();
    types.len() == parameters.len()
        && types.iter().zip(parameters).all(|(it, ty)| abbreviates(it, &ty.to_string()))
}

/// Those that the programmer wrote.
fn methods<'c>(classes: &'c Classes, class: &str) -> Result<Vec<&'c Method>, LinkError> {
    let class = classes.class(classes.load(class)?);
    let is_written = |method: &&Method| {
        class.origin == Origin::Application
            && &*method.name != "<clinit>"
            && method.flags & jbraid_classes::flags::SYNTHETIC == 0
    };
    Ok(class.methods.iter().map(|method| classes.method(*method)).filter(is_written).collect())
}

/// The one that `java` would launch.
fn main_among<'c>(methods: &[&'c Method]) -> Option<&'c Method> {
    ["([Ljava/lang/String;)V", "()V"].into_iter().find_map(|descriptor| {
        methods.iter().copied().find(|method| {
            &*method.name == "main" && &*method.descriptor == descriptor && !method.is_private()
        })
    })
}

fn obstacle(classes: &Classes, method: &Method) -> Option<&'static str> {
    if is_constructor(method) && classes.class(method.class).is_abstract() {
        return Some("its class is abstract; choose the constructor of a subclass");
    }
    (method.is_abstract() || method.is_native())
        .then_some("it has no body; choose a method that has one")
}

fn choose(classes: &Classes, problem: &str, candidates: &[&Method]) -> String {
    let usable = candidates.iter().filter(|method| {
        obstacle(classes, method).is_none()
            && (!is_constructor(method) || candidates.iter().all(|it| is_constructor(it)))
    });
    let usable: Vec<String> = usable.map(|it| format!("'{}'", describe(classes, it.id))).collect();
    if usable.is_empty() {
        return format!("{problem}; write a method to check, and name it with --entry");
    }
    format!("{problem}; give --entry one of:{}", list(usable))
}

fn list(items: Vec<String>) -> String {
    let listed: String = items.iter().take(MOST_LISTED).map(|it| format!("\n  {it}")).collect();
    match items.len().saturating_sub(MOST_LISTED) {
        0 => listed,
        more => format!("{listed}\n  and {more} more"),
    }
}
