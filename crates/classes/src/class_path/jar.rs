//! A jar, as one release of Java sees it. Only its index and manifest are read up front.

use std::fs::File;
use std::io::BufReader;
use std::path::{Path, PathBuf};

use parking_lot::Mutex;
use percent_encoding::percent_decode_str;
use rustc_hash::FxHashMap;
use zip::ZipArchive;

use super::{Found, Resource, class_name_of, read_limited, unreadable, unreadable_file};
use crate::{LinkError, LoadError, Origin};

const MANIFEST: &[u8] = b"META-INF/MANIFEST.MF";
const MOST_ENTRIES: usize = 1_000_000;
const OLDEST_VERSIONED_RELEASE: u32 = 8;

type Archive = ZipArchive<BufReader<File>>;

pub(super) struct Jar {
    path: PathBuf,
    archive: Mutex<Archive>,
    classes: FxHashMap<String, Version>,
    /// The newest release whose entries count, or 0 unless it is a multi-release jar.
    release: u32,
    /// The manifest's `Class-Path`.
    class_path: String,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Version {
    /// 0 outside `META-INF/versions`.
    release: u32,
    entry: usize,
}

impl Jar {
    pub fn open(path: &Path, jdk: u32) -> Result<Jar, LoadError> {
        let file = File::open(path).map_err(|error| unreadable(path, error))?;
        let mut archive = ZipArchive::new(BufReader::new(file))
            .map_err(|error| LoadError::BadJar { path: path.into(), cause: error.to_string() })?;
        if archive.len() > MOST_ENTRIES {
            let cause = format!("it has more than the limit of {MOST_ENTRIES} entries");
            return Err(LoadError::BadJar { path: path.into(), cause });
        }
        let manifest = archive.file_names_raw().position(|it| it.eq_ignore_ascii_case(MANIFEST));
        let manifest = manifest.map(|entry| read_entry(&mut archive, entry, path)).transpose()?;
        let manifest = main_section(&manifest.map_or(Vec::new(), |(bytes, _)| bytes));
        let is_multi_release = attribute(&manifest, "Multi-Release").eq_ignore_ascii_case("true");

        let mut classes = FxHashMap::default();
        for (entry, name) in archive.file_names_raw().enumerate() {
            let Ok(name) = str::from_utf8(name) else { continue };
            let versioned = split_release(name, jdk).filter(|_| is_multi_release);
            let (release, name) = versioned.unwrap_or((0, name));
            let Some(name) = class_name_of(name) else { continue };
            let version = Version { release, entry };
            let newest = classes.entry(name.to_string()).or_insert(version);
            *newest = version.max(*newest);
        }
        let class_path = attribute(&manifest, "Class-Path").into();
        let release = if is_multi_release { jdk } else { 0 };
        Ok(Jar { path: path.into(), archive: Mutex::new(archive), classes, release, class_path })
    }

    pub fn class_names(&self) -> impl Iterator<Item = &str> {
        self.classes.keys().map(String::as_str)
    }

    pub fn class(&self, name: &str) -> Result<Option<Found>, LinkError> {
        let Some(version) = self.classes.get(name) else { return Ok(None) };
        let (bytes, file) = read_entry(&mut self.archive.lock(), version.entry, &self.path)?;
        Ok(Some(Found { bytes: bytes.into(), file, origin: Origin::Application }))
    }

    pub fn resource(&self, name: &str) -> Result<Option<Resource>, LinkError> {
        let mut archive = self.archive.lock();
        let releases = (OLDEST_VERSIONED_RELEASE..=self.release).rev();
        let releases = releases.filter(|_| !name.starts_with("META-INF/"));
        for name in releases.map(|it| format!("META-INF/versions/{it}/{name}")).chain([name.into()])
        {
            if let Some(entry) = archive.index_for_name(&name).filter(|_| !name.ends_with('/')) {
                return Ok(Some(Resource::Packed(read_entry(&mut archive, entry, &self.path)?.0)));
            }
            if archive.index_for_name(&format!("{}/", name.trim_end_matches('/'))).is_some() {
                return Ok(Some(Resource::Folder));
            }
        }
        Ok(None)
    }

    /// The local jars and folders that the manifest names. Like a JVM, it skips those not there.
    pub fn dependencies(&self, real_path: &Path) -> impl DoubleEndedIterator<Item = PathBuf> {
        self.class_path.split_ascii_whitespace().filter_map(move |url| {
            let relative = percent_decode_str(url.strip_prefix("file:").unwrap_or(url));
            let path = real_path.with_file_name(&*relative.decode_utf8().ok()?);
            let is_folder = matches!(url.rsplit('/').next(), Some("" | "." | ".."));
            let exists = if is_folder { path.is_dir() } else { path.is_file() };
            exists.then_some(path)
        })
    }
}

/// The entry's bytes, and its name for messages.
fn read_entry(
    archive: &mut Archive,
    entry: usize,
    jar: &Path,
) -> Result<(Vec<u8>, String), LinkError> {
    let name = archive.name_for_index(entry).and_then(Result::ok).unwrap_or_default();
    let file = format!("{}!/{name}", jar.display());
    let reader = archive.by_index(entry).map_err(|error| unreadable_file(&file, error))?;
    let size = reader.size();
    Ok((read_limited(reader, size, &file)?, file))
}

fn split_release(name: &str, jdk: u32) -> Option<(u32, &str)> {
    let (digits, name) = name.strip_prefix("META-INF/versions/")?.split_once('/')?;
    let release = digits.parse().ok().filter(|_| !digits.starts_with(['0', '+']))?;
    (OLDEST_VERSIONED_RELEASE..=jdk).contains(&release).then_some((release, name))
}

/// The lines up to the first blank one, with continuations joined. One can split a character.
fn main_section(manifest: &[u8]) -> Vec<String> {
    let mut lines: Vec<Vec<u8>> = Vec::new();
    let ends = manifest.split(|byte| *byte == b'\n');
    let ends = ends.flat_map(|it| it.strip_suffix(b"\r").unwrap_or(it).split(|it| *it == b'\r'));
    for line in ends.take_while(|line| !line.is_empty()) {
        match (line.strip_prefix(b" "), lines.last_mut()) {
            (Some(continuation), Some(last)) => last.extend(continuation),
            _ => lines.push(line.into()),
        }
    }
    lines.iter().map(|line| String::from_utf8_lossy(line).into()).collect()
}

/// Empty if there is none.
fn attribute<'a>(section: &'a [String], wanted: &str) -> &'a str {
    let mut attributes = section.iter().rev().filter_map(|line| line.split_once(": "));
    attributes.find(|(name, _)| name.eq_ignore_ascii_case(wanted)).map_or("", |(_, value)| value)
}
