//! The code under analysis: compiled, on one class path, and checked to be loadable.
//!
//! The engine and the replaying JVM get the same entries in the same order, so that a name means
//! the same class to both.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use jbraid_classes::{ClassPath, Classes, LinkError, LoadError, Origin, Outline};

use crate::arguments::SubjectArguments;
use crate::failure::{Failure, unreadable};
use crate::inputs::{Inputs, has_extension};
use crate::jdk::Jdk;
use crate::report::Sources;
use crate::supervisor::Run;
use crate::tools::javac;

/// In a larger input, a damaged class is only noticed when it is needed.
const MOST_CHECKED_UP_FRONT: usize = 500;

pub struct Subject {
    pub jdk: Jdk,
    pub classes: Classes,
    /// The internal names of the classes in the inputs, dependencies aside.
    pub own_classes: BTreeSet<String>,
    /// For a JVM: absolute folders and jars.
    pub class_path: Vec<PathBuf>,
    pub sources: Sources,
}

/// The inputs and dependencies as a class path.
struct Opened {
    for_engine: ClassPath,
    for_jvm: Vec<PathBuf>,
    /// The classes in each input.
    names: Vec<Vec<String>>,
}

impl Subject {
    pub fn load(arguments: &SubjectArguments, run: &Run) -> Result<Subject, Failure> {
        let inputs = Inputs::sort(arguments)?;
        let jdk = Jdk::find(arguments.java_home.as_deref())?;
        let mut opened = open(&jdk, &inputs.compiled, &inputs.dependencies, run)?;
        if !inputs.sources.is_empty() {
            let fresh = javac::compile(&jdk, &inputs.sources, opened.for_jvm, run)?;
            let compiled = [&[fresh], &inputs.compiled[..]].concat();
            opened = open(&jdk, &compiled, &inputs.dependencies, run)?;
        }
        let classes = Classes::new(opened.for_engine);
        let small = opened.names.iter().filter(|names| names.len() <= MOST_CHECKED_UP_FRONT);
        for name in small.flatten() {
            outline(&classes, name)?;
        }
        Ok(Subject {
            own_classes: opened.names.into_iter().flatten().collect(),
            class_path: opened.for_jvm,
            sources: Sources { files: inputs.sources, compiled: inputs.compiled },
            jdk,
            classes,
        })
    }

    /// Whether the class, named as in Java, is part of the inputs or their dependencies.
    pub fn defines(&self, class: &str) -> bool {
        let loaded = self.classes.load(&class.replace('.', "/"));
        loaded.is_ok_and(|class| self.classes.class(class).origin == Origin::Application)
    }
}

/// Checks a class without loading its supertypes. `None` for one that a JVM would never look at.
pub fn outline(classes: &Classes, name: &str) -> Result<Option<Outline>, String> {
    match classes.inspect(name) {
        Err(LinkError::ReservedPackage { .. }) => Ok(None),
        inspected => inspected.map(Some).map_err(|error| error.to_string()),
    }
}

fn open(
    jdk: &Jdk,
    compiled: &[PathBuf],
    dependencies: &[PathBuf],
    run: &Run,
) -> Result<Opened, Failure> {
    let refuse = |error: LoadError| error.to_string();
    let absolute = |path: &Path| path.canonicalize().map_err(|cause| unreadable(path, cause));
    let mut for_engine = ClassPath::new(&jdk.home, jbraid_support::RUNTIME).map_err(refuse)?;
    let (mut for_jvm, mut names, mut surroundings) = (Vec::new(), Vec::new(), Vec::new());
    for path in compiled {
        let listed = for_engine.add(path).map_err(refuse)?;
        for_jvm.push(match &listed[..] {
            // A JVM finds a class only in the folder of its package.
            [name] if path.is_file() && has_extension(path, "class") => {
                let file = PathBuf::from(format!("{name}.class"));
                surroundings.extend(root_of(path, &file));
                let bytes = std::fs::read(path).map_err(|cause| unreadable(path, cause))?;
                run.scratch.folder([(file, bytes)])?
            }
            _ => absolute(path)?,
        });
        names.push(listed);
    }
    for path in dependencies {
        for_engine.add_dependency(path).map_err(refuse)?;
        for_jvm.push(absolute(path)?);
    }
    for_jvm.extend(surroundings);
    Ok(Opened { for_engine, for_jvm, names })
}

/// The class folder that a lone class file lies in, which [`ClassPath`] searches last.
fn root_of(path: &Path, in_package: &Path) -> Option<PathBuf> {
    let whole = std::path::absolute(path).ok().filter(|whole| whole.ends_with(in_package))?;
    whole.ancestors().nth(in_package.components().count()).map(Path::to_owned)
}
