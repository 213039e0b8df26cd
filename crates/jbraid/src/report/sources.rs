//! Finds the source file of a location, to quote from it.

use std::path::{Component, Path, PathBuf};

use jbraid_engine::Location;

/// Where Maven, Gradle and hand-made builds keep sources, seen from a folder above the classes.
const SOURCE_FOLDERS: [&str; 3] = ["src/main/java", "src/test/java", "src"];
/// Enough to leave Gradle's `build/classes/java/main`.
const LEVELS_UP: usize = 4;
const LARGEST_FILE: u64 = 16 << 20;

#[derive(Clone, Default)]
pub struct Sources {
    /// The `.java` inputs.
    pub files: Vec<PathBuf>,
    /// The class folders, jars and class files among the inputs.
    pub compiled: Vec<PathBuf>,
}

impl Sources {
    /// The file's path and text.
    pub fn read(&self, location: &Location) -> Option<(PathBuf, String)> {
        let path = self.find(location)?;
        if path.metadata().ok()?.len() > LARGEST_FILE {
            return None;
        }
        let text = String::from_utf8_lossy(&std::fs::read(&path).ok()?).into_owned();
        let here = std::env::current_dir().unwrap_or_default();
        Some((path.strip_prefix(here).unwrap_or(&path).to_owned(), text))
    }

    fn find(&self, location: &Location) -> Option<PathBuf> {
        // A class file chooses this name, and must not be able to point at just any file.
        let name = Path::new(location.file.as_ref()?);
        if !matches!(name.components().collect::<Vec<_>>()[..], [Component::Normal(_)]) {
            return None;
        }
        let package = location.class.rsplit_once('.').map_or("", |(package, _)| package);
        let in_package = package.split('.').collect::<PathBuf>().join(name);
        let ending_in = |tail: &Path| {
            let mut files = self.files.iter().filter(|file| file.ends_with(tail));
            files.next().filter(|_| files.next().is_none()).cloned()
        };
        (ending_in(&in_package).or_else(|| ending_in(name)))
            .or_else(|| self.compiled.iter().find_map(|input| near(input, &in_package)))
    }
}

fn near(input: &Path, in_package: &Path) -> Option<PathBuf> {
    let input = input.canonicalize().ok()?;
    let beside = input.ancestors().take(2).map(|folder| folder.join(in_package));
    let projects = input.ancestors().skip(1).take(LEVELS_UP);
    let in_projects = projects
        .flat_map(|project| SOURCE_FOLDERS.map(|folder| project.join(folder).join(in_package)));
    beside.chain(in_projects).find(|file| file.is_file())
}
