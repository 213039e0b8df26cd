//! Finds the bytes of a class: in the support code, then the JDK, then the application.
//!
//! As on a JVM, a package of the JDK is closed to the application. No file is read past
//! [`MOST_FILE_BYTES`].

mod folder;
mod image;
mod jar;
mod resources;
mod strict_math;

use std::collections::BTreeSet;
use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use parking_lot::Mutex;
use rustc_hash::FxHashSet;

use self::image::Image;
use self::jar::Jar;
pub use self::resources::Resource;
use self::strict_math::StrictMath;
use crate::parse::{ClassFile, Found, jacoco};
use crate::types::{is_class_name, package_of};
use crate::{LinkError, LoadError, Origin, overlay_names};

/// The limit on a class file, a manifest or a resource, once unpacked.
const MOST_FILE_BYTES: u64 = 16 << 20;

pub(crate) type Support = &'static [(&'static str, &'static [u8])];

pub struct ClassPath {
    pub(crate) image: Image,
    pub(crate) support: Support,
    pub(crate) strict_math: StrictMath,
    entries: Vec<Entry>,
    /// The folders around lone class files. They are searched last.
    surroundings: Vec<Entry>,
    /// Those that the classes found so far call.
    pub(crate) jacoco_runtimes: Mutex<BTreeSet<String>>,
}

enum Entry {
    Folder(PathBuf),
    Jar(Jar),
    Lone { name: String, path: PathBuf },
}

impl ClassPath {
    /// `support` holds internal names and their class files.
    pub fn new(java_home: &Path, support: Support) -> Result<ClassPath, LoadError> {
        let image = Image::open(java_home)?;
        let strict_math = StrictMath::new(java_home);
        let (entries, surroundings, jacoco_runtimes) = Default::default();
        Ok(ClassPath { image, support, strict_math, entries, surroundings, jacoco_runtimes })
    }

    /// Appends a folder, jar or class file, and lists its classes by internal name, in order.
    ///
    /// What a jar's manifest refers to, and the classes around a lone class file, become available
    /// too, but are not listed.
    pub fn add(&mut self, path: &Path) -> Result<Vec<String>, LoadError> {
        let first = self.entries.len();
        self.add_entry(path)?;
        let mut names = match &self.entries[first] {
            Entry::Folder(folder) => folder::class_names(folder)?,
            Entry::Jar(jar) => jar.class_names().map(String::from).collect(),
            Entry::Lone { name, .. } => vec![name.clone()],
        };
        names.sort_unstable();
        Ok(names)
    }

    /// Appends an element of `java`'s class path, without listing it. `lib/*` is each jar in `lib`.
    pub fn add_dependency(&mut self, path: &Path) -> Result<(), LoadError> {
        if path.file_name().is_none_or(|name| name != "*") {
            return self.add_entry(path);
        }
        folder::jars(&path.with_file_name("."))?.iter().try_for_each(|jar| self.add_entry(jar))
    }

    /// `name` must be a valid class name, which cannot lead out of a folder.
    pub(crate) fn find(&self, name: &str) -> Result<Found, LinkError> {
        let support = self.support.iter().find(|(known, _)| *known == name);
        if let Some((_, bytes)) = support.filter(|_| overlay_names::target_of(name).is_none()) {
            return Ok(Found::support(name, bytes));
        }
        let module = self.image.module_of(package_of(name));
        if let Some(found) = module.map(|it| self.image.class(it, name)).transpose()?.flatten() {
            return Ok(found);
        }
        for entry in self.entries.iter().chain(&self.surroundings) {
            let Some(found) = entry.find(name)? else { continue };
            if module.is_some() || name.starts_with("java/") {
                return Err(LinkError::ReservedPackage { file: found.file });
            }
            self.jacoco_runtimes.lock().extend(jacoco::runtime_in(&found.bytes).map(String::from));
            return Ok(found);
        }
        let class = name.replace('/', ".");
        Err(match module {
            Some(_) => LinkError::NotInJdk { class, jdk: self.image.version() },
            None => LinkError::MissingClass(class),
        })
    }

    fn add_entry(&mut self, path: &Path) -> Result<(), LoadError> {
        let metadata = fs::metadata(path).map_err(|error| unreadable(path, error))?;
        if metadata.is_dir() {
            self.entries.push(Entry::Folder(path.into()));
            return Ok(());
        }
        if !metadata.is_file() {
            return Err(unreadable(path, "it is neither a regular file nor a folder"));
        }
        if path.extension().is_some_and(|extension| extension == "class") {
            return self.add_lone_class(path);
        }
        self.add_jar(path)
    }

    fn add_lone_class(&mut self, path: &Path) -> Result<(), LoadError> {
        let found = read_class_file(path)?.ok_or_else(|| unreadable(path, "it is gone"))?;
        let name = ClassFile::parse(found, self.image.version())?.name().to_string();
        let whole = std::path::absolute(path).map_err(|error| unreadable(path, error))?;
        if whole.ends_with(format!("{name}.class")) {
            let root = whole.ancestors().nth(name.split('/').count());
            self.surroundings.extend(root.map(|root| Entry::Folder(root.into())));
        }
        self.entries.push(Entry::Lone { name, path: path.into() });
        Ok(())
    }

    /// Each jar is directly followed by what its manifest refers to.
    fn add_jar(&mut self, path: &Path) -> Result<(), LoadError> {
        let mut seen = FxHashSet::default();
        let mut pending = vec![path.to_path_buf()];
        while let Some(path) = pending.pop() {
            let real = path.canonicalize().map_err(|error| unreadable(&path, error))?;
            if !seen.insert(real.clone()) {
                continue;
            }
            if real.is_dir() {
                self.entries.push(Entry::Folder(path));
                continue;
            }
            let jar = Jar::open(&path, self.image.version())?;
            pending.extend(jar.dependencies(&real).rev());
            self.entries.push(Entry::Jar(jar));
        }
        Ok(())
    }
}

impl Entry {
    fn find(&self, wanted: &str) -> Result<Option<Found>, LinkError> {
        match self {
            Entry::Folder(folder) => read_class_file(&folder.join(format!("{wanted}.class"))),
            Entry::Jar(jar) => jar.class(wanted),
            Entry::Lone { name, path } if name == wanted => read_class_file(path),
            Entry::Lone { .. } => Ok(None),
        }
    }
}

/// The class that a file stands for, by its path from the root of a folder or jar.
fn class_name_of(path: &str) -> Option<&str> {
    let name = path.strip_suffix(".class")?;
    let describes = matches!(name.rsplit('/').next(), Some("module-info" | "package-info"));
    (is_class_name(name) && !describes && !name.starts_with("META-INF/")).then_some(name)
}

fn read_class_file(path: &Path) -> Result<Option<Found>, LinkError> {
    use io::ErrorKind::{InvalidFilename, InvalidInput, NotADirectory, NotFound};
    let file = path.display().to_string();
    let size = match fs::metadata(path) {
        Ok(metadata) if metadata.is_file() => metadata.len(),
        Ok(_) => return Err(unreadable_file(&file, "it is not a regular file")),
        Err(error) => match error.kind() {
            NotFound | NotADirectory | InvalidFilename | InvalidInput => return Ok(None),
            _ => return Err(unreadable_file(&file, error)),
        },
    };
    let reader = fs::File::open(path).map_err(|error| unreadable_file(&file, error))?;
    let bytes = read_limited(reader, size, &file)?.into();
    Ok(Some(Found { bytes, file, origin: Origin::Application }))
}

/// The claimed size allows a quick refusal, but is not trusted.
fn read_limited(reader: impl Read, claimed_size: u64, file: &str) -> Result<Vec<u8>, LinkError> {
    let too_large = || LinkError::TooLarge { file: file.into(), limit: MOST_FILE_BYTES };
    if claimed_size > MOST_FILE_BYTES {
        return Err(too_large());
    }
    let mut bytes = Vec::with_capacity(claimed_size as usize);
    let size = reader.take(MOST_FILE_BYTES + 1).read_to_end(&mut bytes);
    let size = size.map_err(|error| unreadable_file(file, error))?;
    if size as u64 > MOST_FILE_BYTES { Err(too_large()) } else { Ok(bytes) }
}

fn unreadable(path: &Path, cause: impl ToString) -> LoadError {
    LoadError::Unreadable { path: path.into(), cause: cause.to_string() }
}

fn unreadable_file(file: &str, cause: impl ToString) -> LinkError {
    LinkError::Unreadable { file: file.into(), cause: cause.to_string() }
}
