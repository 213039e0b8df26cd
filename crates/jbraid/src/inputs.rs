//! Sorts the paths that the user gives into sources, classes and dependencies.

pub mod omissions;
pub mod project;
pub mod sources;

use std::collections::HashSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, fs};

use encoding_rs::Encoding;
use walkdir::WalkDir;

use self::omissions::Omissions;
use self::project::{Module, Project};
use crate::checks::Checks;
use crate::failure::unreadable;
use crate::files::{has_extension, is_hidden};
use crate::wording::listed;

/// How the inputs are compiled and run.
#[derive(Clone, Debug, Default)]
pub struct JavaOptions {
    /// Dependencies, each as for `java -classpath`.
    pub class_path: Vec<OsString>,
    pub java_home: Option<PathBuf>,
    /// That of sources without a byte-order mark.
    pub encoding: Option<&'static Encoding>,
    pub disables_assertions: bool,
    pub checks: Checks,
}

#[derive(Default)]
pub struct Inputs {
    pub sources: Vec<PathBuf>,
    /// Class folders, jars and class files in which to look for the entry.
    pub compiled: Vec<PathBuf>,
    /// Class folders and jars that are only there to be used.
    pub dependencies: Vec<PathBuf>,
    /// Those of `compiled` that hold a project's tests.
    pub tests: Vec<PathBuf>,
    /// Folders in which the packages of further sources start.
    pub source_path: Vec<PathBuf>,
    /// The modules of a half-built project that have sources still to compile.
    pub unbuilt: Vec<Module>,
    pub omissions: Omissions,
    /// Notes on code in the folders that is not looked at, for a command that goes through all.
    pub passed_over: Vec<String>,
}

impl Inputs {
    pub fn sort(paths: &[PathBuf], java: &JavaOptions) -> Result<Inputs, String> {
        let mut inputs = Inputs::default();
        for path in paths {
            inputs.add(path)?;
        }
        for path in java.class_path.iter().flat_map(env::split_paths) {
            inputs.add_dependency(&path)?;
        }
        let mut seen = HashSet::new();
        for paths in [&mut inputs.sources, &mut inputs.compiled] {
            paths.retain(|path| seen.insert(path.canonicalize().unwrap_or(path.clone())));
        }
        Ok(inputs)
    }

    fn add(&mut self, path: &Path) -> Result<(), String> {
        let metadata = fs::metadata(path).map_err(|cause| unreadable(path, cause))?;
        if metadata.is_dir() {
            return match Project::at(path) {
                Some(project) => self.add_project(path, project),
                None => self.add_folder(path),
            };
        }
        if ["war", "ear"].into_iter().any(|it| has_extension(path, it)) {
            return Err(nested_archive(path, "WEB-INF"));
        }
        if metadata.is_file() && has_extension(path, "java") {
            self.sources.push(path.to_owned());
        } else if metadata.is_file() && (has_extension(path, "class") || is_jar(path)) {
            self.compiled.push(path.to_owned());
        } else {
            return Err(format!(
                "{} is not Java; give a .java file, a .class file, a jar, or a folder of sources \
                 or classes",
                path.display()
            ));
        }
        Ok(())
    }

    fn add_project(&mut self, root: &Path, project: Project) -> Result<(), String> {
        let Project { modules, omissions } = project;
        for folder in modules.iter().flat_map(|it| &it.libraries) {
            self.add_dependency(&folder.join("*"))?;
        }
        self.dependencies.extend(modules.iter().filter_map(Module::resources));
        let tests = modules.iter().flat_map(|it| it.test_classes.clone());
        self.compiled.extend(modules.iter().flat_map(|it| it.classes.clone()).chain(tests.clone()));
        self.tests.extend(tests);
        if modules.iter().any(Module::is_built) {
            self.unbuilt.extend(modules.into_iter().filter(|it| !it.unbuilt.is_empty()));
        } else if modules.iter().any(|it| !it.unbuilt.is_empty()) {
            self.sources.extend(modules.into_iter().flat_map(|it| it.unbuilt));
        } else {
            return Err(format!(
                "{} is not built, and jbraid compiles only Java; build it first",
                root.display()
            ));
        }
        self.omissions.extend(omissions);
        Ok(())
    }

    /// Classes that lie beside sources may be stale, so they only fill in for missing sources.
    fn add_folder(&mut self, folder: &Path) -> Result<(), String> {
        let files = files_below(folder)?;
        let with = |extensions: &[&str]| -> Vec<&PathBuf> {
            files
                .iter()
                .filter(|file| extensions.iter().any(|it| has_extension(file, it)))
                .collect()
        };
        // A module would not see the Verifier API, and everything runs on the class path.
        let (mut sources, mut classes) = (with(&["java"]), with(&["class"]));
        sources.retain(|it| !it.ends_with("module-info.java"));
        let (has_sources, has_classes) = (!sources.is_empty(), !classes.is_empty());
        let mut passed_over = with(&["jar"]);
        if has_sources {
            let stems: HashSet<_> = sources.iter().map(|it| outermost_name(it)).collect();
            classes.retain(|it| !stems.contains(&outermost_name(it)));
            passed_over.extend(with(&["kt", "groovy", "scala"]).into_iter().chain(classes));
        }
        self.sources.extend(sources.into_iter().cloned());
        let passed_over: Vec<_> = passed_over.iter().map(|it| it.display()).collect();
        let kind = if has_sources { "Java sources" } else { "classes" };
        self.passed_over.extend(listed(&passed_over, "file", "files").map(|it| {
            format!("left out {it} beside the {kind} of a folder; give each jar or class folder as an input")
        }));
        match (has_sources, has_classes) {
            (true, false) => {}
            (true, true) => self.dependencies.push(folder.to_owned()),
            (false, true) => self.compiled.push(folder.to_owned()),
            (false, false) => {
                return Err(format!(
                    "{} holds no .java or .class file; give a folder of sources or classes, or \
                     name each jar",
                    folder.display()
                ));
            }
        }
        Ok(())
    }

    /// Wildcards are expanded here, since a JVM may put their jars in any order.
    fn add_dependency(&mut self, path: &Path) -> Result<(), String> {
        if !path.ends_with("*") {
            // Like `java`, pass over what is not there: build tools list folders that they never made.
            let path = or_current_folder(path);
            let is_usable = path.is_dir() || (path.is_file() && !has_extension(path, "class"));
            self.dependencies.extend(is_usable.then(|| path.to_owned()));
            return Ok(());
        }
        let folder = or_current_folder(path.parent().unwrap_or(path));
        if !folder.is_dir() {
            return Ok(());
        }
        for file in WalkDir::new(folder).min_depth(1).max_depth(1).sort_by_file_name() {
            let file = file.map_err(|cause| unreadable(folder, cause))?.into_path();
            self.dependencies.extend((is_jar(&file) && file.is_file()).then_some(file));
        }
        Ok(())
    }
}

fn files_below(folder: &Path) -> Result<Vec<PathBuf>, String> {
    let (mut files, walk) =
        (Vec::new(), WalkDir::new(folder).follow_links(true).sort_by_file_name());
    for entry in walk.into_iter().filter_entry(|it| it.depth() == 0 || !is_hidden(it.file_name())) {
        match entry {
            Ok(entry) => files.extend(entry.file_type().is_file().then(|| entry.into_path())),
            // The files behind a cycle of links have been seen already.
            Err(cause) if cause.loop_ancestor().is_some() => {}
            Err(cause) if cause.path().is_some_and(is_idle_link) => {}
            Err(cause) => return Err(unreadable(folder, cause)),
        }
    }
    Ok(files)
}

/// A link that leads nowhere, and does not stand for code that would then be missing.
fn is_idle_link(path: &Path) -> bool {
    let is_code = has_extension(path, "java") || has_extension(path, "class");
    path.is_symlink() && !path.exists() && (!is_code || path.file_name().is_some_and(is_hidden))
}

fn outermost_name(file: &Path) -> String {
    let stem = file.file_stem().unwrap_or_default().to_string_lossy();
    stem.split('$').next().unwrap_or_default().to_owned()
}

/// A JVM cannot load classes from the inner folders and jars either.
pub fn nested_archive(path: &Path, inner: &str) -> String {
    format!(
        "{} keeps its classes and jars nested inside {inner}; unpack it with `jar xf`, and give \
         {inner}/classes with --classpath '{inner}/lib/*'",
        path.display()
    )
}

fn is_jar(path: &Path) -> bool {
    has_extension(path, "jar") || has_extension(path, "JAR")
}

fn or_current_folder(path: &Path) -> &Path {
    if path.as_os_str().is_empty() { Path::new(".") } else { path }
}
