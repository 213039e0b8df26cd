//! Finds the source file of a location, to quote from it.

use std::path::{Component, Path, PathBuf};

use encoding_rs::Encoding;
use jbraid_engine::Location;
use serde::{Deserialize, Serialize};

/// Where Maven, Gradle and hand-made builds keep sources, seen from a folder above the classes.
const SOURCE_FOLDERS: [&str; 7] = [
    "src/main/java",
    "src/main/kotlin",
    "src/main/groovy",
    "src/main/scala",
    "src/test/java",
    "src/testFixtures/java",
    "src",
];
/// Enough to leave Gradle's `build/classes/java/main`.
const LEVELS_UP: usize = 4;
const LARGEST_FILE: u64 = 16 << 20;

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Sources {
    /// The `.java` inputs.
    pub files: Vec<PathBuf>,
    /// The class folders, jars and class files among the inputs.
    pub compiled: Vec<PathBuf>,
    /// Folders in which the packages of further sources start.
    pub roots: Vec<PathBuf>,
    pub encoding: Option<String>,
}

impl Sources {
    /// A byte-order mark overrules it.
    pub fn encoding(&self) -> &'static Encoding {
        let named = self.encoding.as_ref().and_then(|it| Encoding::for_label(it.as_bytes()));
        named.unwrap_or(encoding_rs::UTF_8)
    }

    /// The file's path and text, whose lines end as on Unix.
    pub fn read(&self, location: &Location) -> Option<(PathBuf, String)> {
        let path = self.find(location)?;
        if path.metadata().ok()?.len() > LARGEST_FILE {
            return None;
        }
        let mut text = self.encoding().decode(&std::fs::read(&path).ok()?).0.into_owned();
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        let here = std::env::current_dir().unwrap_or_default();
        Some((path.strip_prefix(here).unwrap_or(&path).to_owned(), text))
    }

    fn find(&self, location: &Location) -> Option<PathBuf> {
        // A class file chooses this name, and must not be able to point at just any file.
        let name = Path::new(location.file.as_ref()?);
        if !matches!(name.components().collect::<Vec<_>>()[..], [Component::Normal(_)]) {
            return None;
        }
        let in_package = path_in_package(location);
        let ending_in = |tail: &Path| {
            let mut files = self.files.iter().filter(|file| file.ends_with(tail));
            files.next().filter(|_| files.next().is_none()).cloned()
        };
        (ending_in(&in_package).or_else(|| ending_in(name)))
            .or_else(|| self.roots.iter().map(|it| it.join(&in_package)).find(|it| it.is_file()))
            .or_else(|| self.compiled.iter().find_map(|input| near(input, &in_package)))
    }
}

/// As seen from the folder in which the packages start. A class without debug information is taken
/// to be in the file of its name.
pub fn path_in_package(location: &Location) -> PathBuf {
    let (package, class) = location.class.rsplit_once('.').unwrap_or(("", &location.class));
    let guessed = || format!("{}.java", class.split('$').next().unwrap_or(class));
    package.split('.').collect::<PathBuf>().join(location.file.clone().unwrap_or_else(guessed))
}

fn near(input: &Path, in_package: &Path) -> Option<PathBuf> {
    let input = input.canonicalize().ok()?;
    let beside = input.ancestors().take(2).map(|folder| folder.join(in_package));
    let projects = input.ancestors().skip(1).take(LEVELS_UP);
    let in_projects = projects
        .flat_map(|project| SOURCE_FOLDERS.map(|folder| project.join(folder).join(in_package)));
    beside.chain(in_projects).find(|file| file.is_file())
}
