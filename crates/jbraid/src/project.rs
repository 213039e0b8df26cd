//! Where Maven and Gradle put things. No build tool is started: a build script can run any code.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use walkdir::WalkDir;

use crate::console;
use crate::inputs::has_extension;

const BUILD_FILES: [&str; 5] =
    ["pom.xml", "build.gradle", "build.gradle.kts", "settings.gradle", "settings.gradle.kts"];
const NO_MODULES: [&str; 4] = ["src", "target", "build", "node_modules"];
const DEEPEST_MODULE: usize = 5;

/// The folders of all modules, as far as they exist.
pub struct Project {
    pub classes: Vec<PathBuf>,
    pub test_classes: Vec<PathBuf>,
    pub sources: Vec<PathBuf>,
    /// Folders of jars.
    pub libraries: Vec<PathBuf>,
}

impl Project {
    /// `None` for a folder that is not laid out in the usual way.
    pub fn at(folder: &Path) -> Option<Project> {
        BUILD_FILES.iter().find(|name| folder.join(name).is_file())?;
        let may_be_module = |entry: &walkdir::DirEntry| {
            let name = entry.file_name().to_string_lossy();
            entry.depth() == 0
                || entry.file_type().is_dir()
                    && !name.starts_with('.')
                    && !NO_MODULES.contains(&&*name)
        };
        let walk = WalkDir::new(folder).max_depth(DEEPEST_MODULE).sort_by_file_name().into_iter();
        let modules: Vec<PathBuf> =
            walk.filter_entry(may_be_module).flatten().map(|it| it.into_path()).collect();
        let existing = |names: &[&str]| -> Vec<PathBuf> {
            let all = modules.iter().flat_map(|module| names.iter().map(|name| module.join(name)));
            all.filter(|it| it.is_dir()).collect()
        };
        let holding = |extension, names: &[&str]| -> Vec<PathBuf> {
            existing(names).into_iter().filter(|it| files(it, extension).next().is_some()).collect()
        };
        let project = Project {
            classes: holding(
                "class",
                &["target/classes", "build/classes/java/main", "build/classes/kotlin/main"],
            ),
            test_classes: holding("class", &["target/test-classes", "build/classes/java/test"]),
            sources: holding("java", &["src/main/java"]),
            libraries: existing(&["target/dependency", "build/dependency"]),
        };
        (!project.classes.is_empty() || !project.sources.is_empty()).then_some(project)
    }

    pub fn note_if_stale(&self) {
        let newest = |folders: &[PathBuf], extension| -> Option<(SystemTime, PathBuf)> {
            let all = folders.iter().flat_map(|folder| files(folder, extension));
            all.filter_map(|file| Some((file.metadata().ok()?.modified().ok()?, file))).max()
        };
        if let Some((source, class)) =
            newest(&self.sources, "java").zip(newest(&self.classes, "class"))
            && source.0 > class.0
        {
            console::print_note(&format!(
                "{} is newer than the classes, which are what is checked; build the project first",
                source.1.display()
            ));
        }
    }
}

fn files(folder: &Path, extension: &str) -> impl Iterator<Item = PathBuf> {
    let all = WalkDir::new(folder).into_iter().flatten().map(walkdir::DirEntry::into_path);
    all.filter(move |it| has_extension(it, extension))
}
