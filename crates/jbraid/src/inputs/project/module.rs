//! Where one module keeps its classes and sources, and which of the sources have no classes yet.

use std::collections::HashSet;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::maven;
use crate::files::{has_extension, is_hidden};
use crate::inputs::omissions::Omissions;
use crate::wording::listed;

/// The name of each language's folders, and the extension of its sources.
const LANGUAGES: [(&str, &str); 4] =
    [("java", "java"), ("kotlin", "kt"), ("groovy", "groovy"), ("scala", "scala")];
/// Words in the names of source sets that are no part of the product.
const TEST_WORDS: [&str; 4] = ["Test", "-test", "jmh", "benchmark"];
/// Further folders in `src` that are not.
const SIDE_FOLDERS: [&str; 3] = ["it", "site", "docs"];
/// Those of a module that hold what a build writes, or the build's own code.
const BUILD_FOLDERS: [&str; 6] =
    ["target", "build", "node_modules", "buildSrc", "project", "gradle"];

/// How sure it is that a folder is a module.
#[derive(Clone, Copy, PartialEq)]
pub enum Standing {
    Guessed,
    /// It has a build file, or the build lists it.
    Known,
    /// The build lists it and nothing below it, so all code in it is its own.
    Leaf,
}

pub struct Module {
    pub folder: PathBuf,
    pub classes: Vec<PathBuf>,
    /// Of tests and their fixtures.
    pub test_classes: Vec<PathBuf>,
    /// Folders of jars.
    pub libraries: Vec<PathBuf>,
    /// The Java sources that no class is from.
    pub unbuilt: Vec<PathBuf>,
    /// In the usual places, in any language.
    sources: Vec<PathBuf>,
    /// Sources that jbraid cannot compile: of another language, or in an unusual place.
    out_of_reach: Vec<PathBuf>,
    /// Further sources without classes, which may be no part of the build.
    strays: Vec<PathBuf>,
}

impl Module {
    /// `None` if it has neither classes nor sources.
    pub fn at(folder: &Path, standing: Standing) -> Option<Module> {
        let (classes, test_classes) = class_folders(folder);
        let mut roots = LANGUAGES.map(|(name, _)| folder.join("src/main").join(name)).to_vec();
        roots.extend(
            maven::build_folder(folder, "sourceDirectory").filter(|it| !roots.contains(it)),
        );
        let libraries = ["target/dependency", "build/dependency"].map(|it| folder.join(it));
        let mut module = Module {
            folder: folder.to_owned(),
            libraries: libraries.into_iter().filter(|it| it.is_dir()).collect(),
            sources: roots.iter().flat_map(|root| sources(root)).collect(),
            unbuilt: Vec::new(),
            out_of_reach: Vec::new(),
            strays: Vec::new(),
            classes,
            test_classes,
        };
        module.find_unbuilt(&roots);
        if standing != Standing::Guessed {
            module.find_strays(&roots, standing);
        }
        let has_more = !module.out_of_reach.is_empty() || !module.strays.is_empty();
        (module.is_laid_out_as_usual() || has_more).then_some(module)
    }

    /// The folder of its resources, unless the build has copied them to its classes.
    pub fn resources(&self) -> Option<PathBuf> {
        let folders = ["build/resources/main", "src/main/resources"].map(|it| self.folder.join(it));
        let folder = folders.into_iter().find(|it| it.is_dir())?;
        let is_copied = |file: PathBuf| {
            let name = file.strip_prefix(&folder).unwrap_or(&file);
            self.classes.iter().any(|it| it.join(name).exists())
        };
        (!files(&folder).all(is_copied)).then_some(folder)
    }

    pub fn is_built(&self) -> bool {
        !self.classes.is_empty() || !self.test_classes.is_empty()
    }

    pub fn is_laid_out_as_usual(&self) -> bool {
        self.is_built() || !self.sources.is_empty()
    }

    /// Each with its path within its class folder.
    pub fn class_files(&self) -> impl Iterator<Item = (PathBuf, PathBuf)> {
        self.classes.iter().flat_map(|folder| {
            classes(folder).filter_map(move |it| Some((it.strip_prefix(folder).ok()?.into(), it)))
        })
    }

    pub fn report_to(&self, omissions: &mut Omissions) {
        let files: Vec<_> = self.out_of_reach.iter().map(|it| it.display()).collect();
        omissions.missed.extend(listed(&files, "source", "sources").map(|it| {
            let module = self.folder.display();
            format!("the module {module} has {it} whose classes were not found; build it, or give its class folder")
        }));
        let strays: Vec<_> = self.strays.iter().map(|it| it.display()).collect();
        omissions.notes.extend(
            listed(&strays, "source", "sources")
                .map(|it| format!("left out {it} outside src/main, whose classes were not found")),
        );
        let modified = |file: &PathBuf| file.metadata().ok()?.modified().ok();
        let built = self.class_files().filter_map(|it| modified(&it.1)).max();
        let is_stale = |it: &&PathBuf| built.is_some() && modified(it) > built;
        let stale = self.sources.iter().filter(is_stale).find(|it| !self.unbuilt.contains(it));
        omissions.notes.extend(stale.map(|it| {
            let source = it.display();
            format!("{source} is newer than the classes, which are what is checked; build the project first")
        }));
    }

    /// Without their packages.
    fn class_names(&self) -> HashSet<OsString> {
        self.class_files().filter_map(|it| Some(it.0.file_stem()?.to_owned())).collect()
    }

    /// A build script may put sources anywhere, and no script is run to learn where.
    fn find_strays(&mut self, roots: &[PathBuf], standing: Standing) {
        let (names, src) = (self.class_names(), self.folder.join("src"));
        let may_hold_product = |entry: &DirEntry| {
            let (name, path) = (name_of(entry.path()), entry.path());
            // Further down, a folder is a package, which may have any name.
            let is_source_set = entry.depth() == 1 || path.parent() == Some(src.as_path());
            let is_other = is_source_set && !is_product(&name)
                || entry.depth() == 1 && BUILD_FOLDERS.contains(&name.as_str())
                || name == "resources" && path.starts_with(&src) && entry.depth() == 3
                || roots.iter().any(|it| it == path);
            !is_hidden(entry.file_name())
                && !(entry.file_type().is_dir() && (is_other || is_module(path)))
        };
        let walk = WalkDir::new(&self.folder).min_depth(1).sort_by_file_name().into_iter();
        let all = walk.filter_entry(may_hold_product).flatten().map(DirEntry::into_path);
        // Groovy outside `src` is most often a script of the build.
        let strays = all.filter(|it| {
            is_source(it)
                && !describes(it)
                && (it.starts_with(&src) || !has_extension(it, "groovy"))
                && !has_class_among(&names, it)
        });
        let is_bare = self.classes.is_empty() && self.sources.is_empty();
        let owns_all = standing == Standing::Leaf && is_product(&name_of(&self.folder));
        let (missed, strays): (Vec<PathBuf>, Vec<PathBuf>) =
            strays.partition(|it| is_bare && (owns_all || it.starts_with(&src)));
        self.out_of_reach.extend(missed);
        self.strays = strays;
    }

    fn find_unbuilt(&mut self, roots: &[PathBuf]) {
        let names = self.class_names();
        let has_class = |source: &PathBuf| has_class_among(&names, source);
        let built: HashSet<PathBuf> = self.class_files().map(|it| it.0).collect();
        // Two packages may each have a class of one name.
        let lacks_class = |source: &Path| {
            let class = source.with_extension("class");
            let mut by_place = roots.iter().filter_map(|root| class.strip_prefix(root).ok());
            !by_place.any(|it| built.contains(it))
                && declared_class(source).is_some_and(|it| !built.contains(&it))
        };
        for (language, extension) in LANGUAGES {
            let sources = self.sources.iter().filter(|it| has_extension(it, extension));
            let own_folder = self.folder.join("build/classes").join(language);
            if language == "java" {
                let is_unbuilt = |it: &&PathBuf| built.is_empty() || lacks_class(it.as_path());
                self.unbuilt.extend(sources.filter(is_unbuilt).cloned());
            // In the other languages, a class need not be named like its file.
            } else if !sources.clone().any(has_class)
                && !self.classes.iter().any(|it| it.starts_with(&own_folder))
            {
                self.out_of_reach.extend(sources.cloned());
            }
        }
    }
}

/// Those of the product, and those of tests.
fn class_folders(module: &Path) -> (Vec<PathBuf>, Vec<PathBuf>) {
    let target = maven::build_folder(module, "directory").unwrap_or(module.join("target"));
    let sbt = children(&target).filter(|it| name_of(it).starts_with("scala-")).last();
    let mut folders = Vec::from_iter(maven::build_folder(module, "outputDirectory"));
    for parent in [target].into_iter().chain(sbt) {
        folders.extend(["classes", "test-classes"].map(|it| parent.join(it)));
    }
    for (language, _) in LANGUAGES {
        for source_set in children(&module.join("build/classes").join(language)) {
            // Kotlin Multiplatform has one more level, for the platform.
            match name_of(&source_set) == "jvm" {
                true => folders.extend(children(&source_set)),
                false => folders.push(source_set),
            }
        }
    }
    folders.dedup();
    folders.retain(|it| classes(it).next().is_some());
    folders.sort_by_key(|it| !it.ends_with("main"));
    folders.into_iter().partition(|it| !is_for_tests(&name_of(it)))
}

fn is_for_tests(name: &str) -> bool {
    name.starts_with("test") || TEST_WORDS.iter().any(|word| name.contains(word))
}

fn is_product(name: &str) -> bool {
    !is_for_tests(name) && !SIDE_FOLDERS.contains(&name)
}

fn is_module(folder: &Path) -> bool {
    super::has_build_file(folder) || folder.join("src/main").is_dir()
}

fn has_class_among(names: &HashSet<OsString>, source: &Path) -> bool {
    let stem = source.file_stem().unwrap_or_default();
    names.contains(stem) || names.contains(OsStr::new(&format!("{}Kt", stem.display())))
}

/// The path in a class folder of the class that is named like this Java source, if it declares one.
pub fn declared_class(source: &Path) -> Option<PathBuf> {
    let name = source.file_stem().unwrap_or_default().to_string_lossy();
    let text = String::from_utf8_lossy(&std::fs::read(source).unwrap_or_default()).into_owned();
    let code = text.lines().filter(|line| !line.trim_start().starts_with(['/', '*']));
    let package = code.clone().find_map(|line| line.trim_start().strip_prefix("package "));
    let package = package.and_then(|it| it.split(';').next()).unwrap_or_default();
    let words: Vec<&str> = code
        .flat_map(|line| line.split(|it: char| !it.is_alphanumeric() && it != '_' && it != '$'))
        .filter(|word| !word.is_empty())
        .collect();
    (words.windows(2))
        .any(|it| matches!(it[0], "class" | "interface" | "enum" | "record") && it[1] == name)
        .then(|| Path::new(&package.trim().replace('.', "/")).join(format!("{name}.class")))
}

fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

fn children(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let walk = WalkDir::new(folder).min_depth(1).max_depth(1).sort_by_file_name();
    walk.into_iter().flatten().map(DirEntry::into_path)
}

fn sources(root: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    files(root).filter(|file| is_source(file))
}

fn is_source(file: &Path) -> bool {
    LANGUAGES.iter().any(|(_, extension)| has_extension(file, extension))
}

fn describes(file: &Path) -> bool {
    file.file_stem().is_some_and(|it| it == "module-info" || it == "package-info")
}

fn classes(root: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    files(root).filter(|file| has_extension(file, "class"))
}

/// Without those that only describe a module or a package.
fn files(root: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let walk = WalkDir::new(root).follow_links(true).sort_by_file_name().into_iter();
    let all = walk.filter_entry(|it| !is_hidden(it.file_name())).flatten();
    all.filter(|it| it.file_type().is_file()).map(|it| it.into_path()).filter(|it| !describes(it))
}
