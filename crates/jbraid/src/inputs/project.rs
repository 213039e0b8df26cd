//! The modules of a Maven, Gradle or sbt project. No build tool is started: a build script can run
//! any code.

mod gradle;
mod maven;
mod module;

use std::collections::{BTreeMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

pub use self::module::Module;
use self::module::{Standing, declared_class};
use crate::inputs::omissions::Omissions;
use crate::wording::listed;

const OUTPUT_FOLDERS: [&str; 2] = ["target", "node_modules"];
/// Such a folder is a module only if it has a build file.
const UNLIKELY_MODULES: [&str; 2] = ["src", "build"];
const DEEPEST_MODULE: usize = 8;

pub struct Project {
    pub modules: Vec<Module>,
    pub omissions: Omissions,
}

impl Project {
    /// `None` for a folder that is not laid out in the usual way.
    pub fn at(root: &Path) -> Option<Project> {
        if !has_build_file(root) {
            return None;
        }
        let mut omissions = Omissions::default();
        let mut folders = folders_below(root, &mut omissions);
        let declared = maven::declared_modules(root, &mut omissions);
        let members = [declared.clone(), gradle::declared_modules(root, &mut omissions)].concat();
        folders.extend(members.iter().cloned());
        let mut seen = HashSet::new();
        folders.retain(|it| seen.insert(real(it)));

        let declared: HashSet<PathBuf> = declared.iter().map(|it| real(it)).collect();
        let is_list_complete = !gradle::has_script(root)
            && (declared.len() > 1 || declared.len() == 1 && root.join("src/main").is_dir());
        let members: HashSet<PathBuf> = members.iter().map(|it| real(it)).collect();
        let standing = |folder: &Path| {
            let own = real(folder);
            let lies_below = |it: &PathBuf| *it != own && it.starts_with(&own);
            if !members.contains(&own) {
                if has_build_file(folder) { Standing::Known } else { Standing::Guessed }
            } else if own == real(root) || members.iter().any(lies_below) {
                Standing::Known
            } else {
                Standing::Leaf
            }
        };
        let (modules, outsiders): (Vec<Module>, Vec<Module>) =
            folders.iter().filter_map(|it| Module::at(it, standing(it.as_path()))).partition(
                |it| it.is_built() || !is_list_complete || declared.contains(&real(&it.folder)),
            );
        if !modules.iter().any(Module::is_laid_out_as_usual) {
            return None;
        }
        let outsiders: Vec<_> = outsiders.iter().map(|it| it.folder.display()).collect();
        omissions.notes.extend(listed(&outsiders, "folder", "folders").map(|it| {
            format!(
                "left out {it} with sources: not built, and not among the POM's default modules"
            )
        }));
        modules.iter().for_each(|it| it.report_to(&mut omissions));
        omissions.missed.extend(hidden_classes(&modules));
        Some(Project { modules, omissions })
    }
}

fn has_build_file(folder: &Path) -> bool {
    gradle::has_script(folder)
        || ["pom.xml", "build.sbt"].iter().any(|it| folder.join(it).is_file())
}

fn absent_module(name: &str, lister: &Path) -> String {
    let cure = "check it out, or give the other modules' folders";
    format!("the module {name} of {} is not there; {cure}", lister.display())
}

fn real(folder: &Path) -> PathBuf {
    folder.canonicalize().unwrap_or(folder.to_owned())
}

/// Those that may be modules, starting with the root.
fn folders_below(root: &Path, omissions: &mut Omissions) -> Vec<PathBuf> {
    let mut build_logic = Vec::new();
    let may_be_module = |entry: &DirEntry| {
        let (name, folder) = (entry.file_name().to_string_lossy(), entry.path());
        if entry.depth() == 0 {
            return true;
        }
        if !entry.file_type().is_dir() || name.starts_with('.') || OUTPUT_FOLDERS.contains(&&*name)
        {
            return false;
        }
        let is_sbts = name == "project" && folder.with_file_name("build.sbt").is_file();
        if is_sbts || gradle::is_build_logic(folder, root) {
            build_logic.push(folder.display().to_string());
            return false;
        }
        let is_unlikely = entry.path_is_symlink() || UNLIKELY_MODULES.contains(&&*name);
        !is_unlikely || has_build_file(folder)
    };
    let walk = WalkDir::new(root).follow_links(true).max_depth(DEEPEST_MODULE).sort_by_file_name();
    let mut folders = Vec::new();
    for entry in walk.into_iter().filter_entry(may_be_module) {
        match entry {
            Ok(entry) => folders.push(entry.into_path()),
            Err(cause)
                if cause.loop_ancestor().is_none() && cause.path().is_some_and(Path::is_dir) =>
            {
                omissions.notes.push(format!("left out a folder that cannot be read: {cause}"));
            }
            Err(_) => {}
        }
    }
    let build_logic = listed(&build_logic, "folder", "folders");
    omissions.notes.extend(build_logic.map(|it| format!("left out {it} of build logic")));
    folders
}

/// All modules go on one class path, where the first class of a name hides the others.
fn hidden_classes(modules: &[Module]) -> Option<String> {
    let (mut first, mut hidden) = (BTreeMap::<PathBuf, (&Path, PathBuf)>::new(), Vec::new());
    for module in modules {
        for (name, file) in module.class_files() {
            let (owner, known) = first.entry(name).or_insert((&module.folder, file.clone()));
            if *owner != module.folder && fs::read(known).ok() != fs::read(&file).ok() {
                hidden.push(file.display().to_string());
            }
        }
    }
    // What jbraid compiles comes before all that is built.
    for module in modules.iter().filter(|_| !first.is_empty()) {
        let rivals = module.unbuilt.iter().filter_map(|it| first.get(&declared_class(it)?));
        hidden
            .extend(rivals.filter(|it| it.0 != module.folder).map(|it| it.1.display().to_string()));
    }
    listed(&hidden, "class", "classes").map(|it| {
        format!("{it} not checked: another module has a class of that name; give each module in a run of its own")
    })
}
