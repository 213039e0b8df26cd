//! Sorts the paths on the command line into sources, classes and dependencies.

use std::collections::HashSet;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::{env, fs};

use walkdir::WalkDir;

use crate::arguments::JavaArguments;
use crate::failure::unreadable;
use crate::project::Project;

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
}

impl Inputs {
    pub fn sort(paths: &[PathBuf], arguments: &JavaArguments) -> Result<Inputs, String> {
        let mut inputs = Inputs::default();
        for path in paths {
            inputs.add(path)?;
        }
        for path in arguments.classpath.iter().flat_map(env::split_paths) {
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
                Some(project) => self.add_project(project),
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

    fn add_project(&mut self, project: Project) -> Result<(), String> {
        project.libraries.iter().try_for_each(|folder| self.add_dependency(&folder.join("*")))?;
        if project.classes.is_empty() {
            return project.sources.iter().try_for_each(|folder| self.add_folder(folder));
        }
        project.note_if_stale();
        self.compiled.extend(project.classes.into_iter().chain(project.test_classes.clone()));
        self.tests.extend(project.test_classes);
        Ok(())
    }

    /// Classes that lie beside sources may be stale, so they only fill in for missing sources.
    fn add_folder(&mut self, folder: &Path) -> Result<(), String> {
        let (mut has_sources, mut has_classes) = (false, false);
        let walk = WalkDir::new(folder).follow_links(true).sort_by_file_name().into_iter();
        let is_hidden = |name: &OsStr| name.as_encoded_bytes().starts_with(b".");
        for file in walk.filter_entry(|file| file.depth() == 0 || !is_hidden(file.file_name())) {
            let file = match file {
                Ok(file) if file.file_type().is_file() => file.into_path(),
                // The files behind a cycle of links have been seen already.
                Err(cause) if cause.loop_ancestor().is_none() => {
                    return Err(unreadable(folder, cause));
                }
                _ => continue,
            };
            has_classes |= has_extension(&file, "class");
            // A module would not see the Verifier API, and everything runs on the class path.
            if has_extension(&file, "java") && !file.ends_with("module-info.java") {
                has_sources = true;
                self.sources.push(file);
            }
        }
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

/// A JVM cannot load classes from the inner folders and jars either.
pub fn nested_archive(path: &Path, inner: &str) -> String {
    format!(
        "{} keeps its classes and jars nested inside {inner}; unpack it with `jar xf`, and give \
         {inner}/classes with --classpath '{inner}/lib/*'",
        path.display()
    )
}

pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension() == Some(OsStr::new(extension))
}

fn is_jar(path: &Path) -> bool {
    has_extension(path, "jar") || has_extension(path, "JAR")
}

fn or_current_folder(path: &Path) -> &Path {
    if path.as_os_str().is_empty() { Path::new(".") } else { path }
}
