//! The code under analysis: compiled, on one class path, and checked to be loadable.
//!
//! The engine and the replaying JVM get the same entries in the same order, so that a name means
//! the same class to both.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use jbraid_classes::{ClassPath, Classes, LinkError, LoadError, Origin, Outline};

use crate::checks::Checks;
use crate::failure::{Failure, unreadable};
use crate::files::has_extension;
use crate::inputs::omissions::Omissions;
use crate::inputs::project::Module;
use crate::inputs::sources::Sources;
use crate::inputs::{Inputs, JavaOptions, nested_archive};
use crate::jdk::{Jdk, javac};
use crate::supervisor::Run;
use crate::wording::listed;

/// In a larger input, a damaged class is only noticed when it is needed.
const MOST_CHECKED_UP_FRONT: usize = 500;

pub struct Subject {
    pub jdk: Jdk,
    pub classes: Classes,
    /// The internal names of the classes in the inputs, dependencies aside.
    pub own_classes: BTreeSet<String>,
    /// Those of them that are a project's tests.
    pub test_classes: BTreeSet<String>,
    /// What each input is called, with its classes.
    pub classes_by_input: Vec<(String, Vec<String>)>,
    pub omissions: Omissions,
    /// For a JVM: absolute folders and jars.
    pub class_path: Vec<PathBuf>,
    /// Those of them that are only there to be used.
    pub dependencies: Vec<PathBuf>,
    pub sources: Sources,
    /// Whether `assert` is checked, in the engine and on a JVM alike.
    pub enables_assertions: bool,
    /// The classes have the probes that these need.
    pub checks: Checks,
}

/// The inputs and dependencies as a class path.
struct Opened {
    for_engine: ClassPath,
    for_jvm: Vec<PathBuf>,
    /// The classes in each input.
    names: Vec<Vec<String>>,
}

impl Subject {
    pub fn load(paths: &[PathBuf], java: &JavaOptions, run: &Run) -> Result<Subject, Failure> {
        Subject::from_inputs(Inputs::sort(paths, java)?, java, run)
    }

    /// For a command that goes through all of the inputs, and reports their omissions itself.
    pub fn load_whole(
        paths: &[PathBuf],
        java: &JavaOptions,
        run: &Run,
    ) -> Result<Subject, Failure> {
        let mut inputs = Inputs::sort(paths, java)?;
        inputs.omissions.notes.append(&mut inputs.passed_over);
        Subject::from_inputs(inputs, java, run)
    }

    pub fn from_inputs(inputs: Inputs, java: &JavaOptions, run: &Run) -> Result<Subject, Failure> {
        let jdk = Jdk::find(java.java_home.as_deref())?;
        let mut sources = Sources {
            files: inputs.sources,
            compiled: inputs.compiled,
            roots: inputs.source_path,
            encoding: java.encoding.map(|it| it.name().to_owned()),
        };
        let mut compiled = sources.compiled.clone();
        let mut opened = open(&jdk, &compiled, &inputs.dependencies, run)?;
        let mut omissions = inputs.omissions;
        let compile =
            |sources: &Sources| javac::compile(&jdk, sources, opened.for_jvm.clone(), run);
        if let Some(folder) =
            compile_what_compiles(&mut sources, inputs.unbuilt, &mut omissions, compile)?
        {
            compiled.insert(0, folder);
            opened = open(&jdk, &compiled, &inputs.dependencies, run)?;
        }
        let classes = Classes::new(opened.for_engine);
        let small = opened.names.iter().filter(|names| names.len() <= MOST_CHECKED_UP_FRONT);
        for name in small.flatten() {
            outline(&classes, name)?;
        }
        let classes_of = |are_tests: bool| -> BTreeSet<String> {
            let all = compiled.iter().zip(&opened.names);
            all.filter(|it| inputs.tests.contains(it.0) == are_tests)
                .flat_map(|it| it.1.clone())
                .collect()
        };
        let names = compiled.iter().map(|it| match sources.compiled.contains(it) {
            true => it.display().to_string(),
            false => "the sources".to_owned(),
        });
        let subject = Subject {
            classes_by_input: names.zip(opened.names.clone()).collect(),
            omissions,
            test_classes: &classes_of(true) - &classes_of(false),
            own_classes: opened.names.into_iter().flatten().collect(),
            class_path: opened.for_jvm,
            dependencies: inputs.dependencies,
            enables_assertions: !java.disables_assertions,
            checks: java.checks,
            sources,
            jdk,
            classes,
        };
        subject.with_probes(run)
    }

    fn with_probes(self, run: &Run) -> Result<Subject, Failure> {
        let files = self.checks.instrument(&self.classes, &self.own_classes)?;
        if files.is_empty() {
            return Ok(self);
        }
        let Subject { classes, class_path, .. } = self.with_classes(files, run)?;
        Ok(Subject { classes, class_path, ..self })
    }

    /// From a class path that an earlier subject has checked.
    pub fn reopen(
        jdk: Jdk,
        class_path: Vec<PathBuf>,
        own_classes: BTreeSet<String>,
        run: &Run,
    ) -> Result<Subject, Failure> {
        let classes = Classes::new(open(&jdk, &[], &class_path, run)?.for_engine);
        let (test_classes, classes_by_input, omissions, dependencies, sources) = Default::default();
        Ok(Subject {
            jdk,
            classes,
            own_classes,
            test_classes,
            classes_by_input,
            omissions,
            class_path,
            dependencies,
            sources,
            enables_assertions: true,
            checks: Checks::default(),
        })
    }

    /// The same, with these class files ahead of all others.
    pub fn with_classes(
        &self,
        files: BTreeMap<String, Vec<u8>>,
        run: &Run,
    ) -> Result<Subject, Failure> {
        let folder = run.scratch.class_folder(files)?;
        let class_path = [&[folder], &self.class_path[..]].concat();
        let subject = Subject::reopen(self.jdk.clone(), class_path, self.own_classes.clone(), run)?;
        let (sources, enables_assertions) = (self.sources.clone(), self.enables_assertions);
        Ok(Subject { sources, enables_assertions, checks: self.checks, ..subject })
    }

    /// For a process that exits after its one command, so that its report waits for no freeing.
    pub fn leak(self) -> &'static Subject {
        Box::leak(Box::new(self))
    }

    /// Whether the class, named as in Java, is part of the inputs or their dependencies.
    pub fn defines(&self, class: &str) -> bool {
        let loaded = self.classes.load(&class.replace('.', "/"));
        loaded.is_ok_and(|class| self.classes.class(class).origin == Origin::Application)
    }
}

/// Gives the folder of classes, unless there is no source. A module that does not compile is left
/// out, since it may only lack its dependencies or generated code.
fn compile_what_compiles(
    sources: &mut Sources,
    mut modules: Vec<Module>,
    omissions: &mut Omissions,
    compile: impl Fn(&Sources) -> Result<PathBuf, Failure>,
) -> Result<Option<PathBuf>, Failure> {
    let named = sources.files.len();
    loop {
        sources.files.truncate(named);
        sources.files.extend(modules.iter().flat_map(|it| it.unbuilt.clone()));
        if sources.files.is_empty() {
            return Ok(None);
        }
        let said = match compile(sources) {
            Err(Failure::BadInput(said)) if !modules.is_empty() => said,
            compiled => {
                let folders: Vec<_> = modules.iter().map(|it| it.folder.display()).collect();
                let folders = listed(&folders, "module", "modules");
                omissions
                    .notes
                    .extend(folders.map(|it| format!("compiled what is not built of {it}")));
                return compiled.map(Some);
            }
        };
        let error_in = |module: &Module| {
            let is_about = |line: &&str| {
                module.unbuilt.iter().any(|it| line.starts_with(&*it.to_string_lossy()))
            };
            said.lines().find(is_about)
        };
        let is_blamed = modules.iter().any(|it| error_in(it).is_some());
        for module in modules.extract_if(.., |it| !is_blamed || error_in(it).is_some()) {
            omissions.missed.push(format!(
                "the module {} is not built, or only in part, and the rest does not compile ({}); build it, or give the other modules' folders",
                module.folder.display(),
                error_in(&module).or(said.lines().next()).unwrap_or_default()
            ));
        }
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
        if listed.iter().any(|name| name.starts_with("BOOT-INF/")) {
            return Err(nested_archive(path, "BOOT-INF").into());
        }
        if listed.is_empty() {
            let cure = "unpack any jars that are nested inside it, and give those";
            return Err(format!("{} holds no class; {cure}", path.display()).into());
        }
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
