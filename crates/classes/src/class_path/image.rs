//! The JDK's classes, in its `lib/modules` file. Only listing the modules needs a scan.
//!
//! `jimage-rs` trusts the offsets in the file. So a truncated file is refused up front, and a panic
//! over any other damage is turned into an error.

use std::borrow::Cow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use jimage_rs::JImage;
use parking_lot::Mutex;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Found, unreadable_file};
use crate::parse::{exported_packages, providers, release_of};
use crate::{LinkError, LoadError, Origin};

const SUPPORTED_RELEASES: std::ops::RangeInclusive<u32> = 17..=25;
const MAGIC: usize = 0xCAFE_DADA;
const HEADER_BYTES: usize = 28;

pub(crate) struct Image {
    path: PathBuf,
    image: JImage,
    /// Where the table of strings starts.
    strings: usize,
    version: u32,
    exports: Mutex<FxHashMap<String, FxHashSet<String>>>,
    modules: OnceLock<Option<Vec<String>>>,
}

impl Image {
    pub fn open(home: &Path) -> Result<Image, LoadError> {
        let refuse = |cause: &str| LoadError::Jdk { home: home.into(), cause: cause.into() };
        let damaged = || refuse("its file lib/modules is truncated or damaged");
        let path = home.join("lib/modules");
        if !path.is_file() {
            return Err(refuse("it has no file lib/modules"));
        }
        let image = catch_unwind(|| JImage::open(&path)).map_err(|_| damaged())?;
        let image =
            image.map_err(|error| refuse(&format!("lib/modules is unreadable ({error})")))?;
        let strings = check_layout(image.raw().as_slice()).ok_or_else(damaged)?;
        let (exports, modules) = Default::default();
        let mut image = Image { path, image, strings, version: 0, exports, modules };

        let object = image.resource("/java.base/java/lang/Object.class");
        let object =
            object.map_err(|cause| refuse(&format!("lib/modules is unreadable ({cause})")))?;
        image.version = object.and_then(|bytes| release_of(&bytes)).ok_or_else(damaged)?;
        if !SUPPORTED_RELEASES.contains(&image.version) {
            return Err(refuse(&format!("it is version {}", image.version)));
        }
        Ok(image)
    }

    pub fn version(&self) -> u32 {
        self.version
    }

    /// The module that has classes in a package such as `java/sql`.
    pub fn module_of(&self, package: &str) -> Option<&str> {
        let bytes = self.image.raw().as_slice();
        let modules = self.resource(&format!("/packages/{}", package.replace('/', "."))).ok()??;
        // Each module has two words: whether it has only subpackages here, and its name.
        let module = modules.chunks_exact(8).find(|module| word(module, 0) == Some(0))?;
        let name = bytes.get(self.strings + word(module, 4)?..)?;
        std::ffi::CStr::from_bytes_until_nul(name).ok()?.to_str().ok()
    }

    pub fn class(&self, module: &str, name: &str) -> Result<Option<Found>, LinkError> {
        let resource = format!("/{module}/{name}.class");
        let file = format!("{}!{resource}", self.path.display());
        let bytes = self.resource(&resource).map_err(|cause| unreadable_file(&file, cause))?;
        Ok(bytes.map(|it| Found { bytes: it.into_owned().into(), file, origin: Origin::Jdk }))
    }

    /// Whether code on the class path may use the public classes of a package.
    pub fn exports(&self, package: &str) -> bool {
        let Some(module) = self.module_of(package) else { return false };
        let read = || {
            let descriptor = self.resource(&format!("/{module}/module-info.class")).ok()??;
            exported_packages(&descriptor)
        };
        let mut exports = self.exports.lock();
        exports.entry(module.into()).or_insert_with(|| read().unwrap_or_default()).contains(package)
    }

    /// The providers of a service, by module. `None` if the image is damaged.
    pub fn providers(&self, service: &str) -> Option<Vec<Vec<String>>> {
        let list = || {
            let names = self.image.resource_names_iter().flatten();
            names.filter(|it| it.base == "module-info").map(|it| it.module.into_owned()).collect()
        };
        let mut found = Vec::new();
        for module in
            self.modules.get_or_init(|| catch_unwind(AssertUnwindSafe(list)).ok()).as_ref()?
        {
            let descriptor = self.resource(&format!("/{module}/module-info.class")).ok()??;
            found.extend(Some(providers(&descriptor, service)?).filter(|it| !it.is_empty()));
        }
        Some(found)
    }

    /// A file in the folder that the image is in.
    pub fn neighbour(&self, name: &str) -> PathBuf {
        self.path.with_file_name(name)
    }

    pub fn resource(&self, name: &str) -> Result<Option<Cow<'_, [u8]>>, String> {
        let found = catch_unwind(AssertUnwindSafe(|| self.image.find_resource(name)));
        found.map_err(|_| "its index is damaged")?.map_err(|error| error.to_string())
    }
}

/// Checks that the index and the last resource lie in the file. Returns where the strings start.
fn check_layout(bytes: &[u8]) -> Option<usize> {
    let count = word(bytes, 16).filter(|_| word(bytes, 0) == Some(MAGIC))?;
    let (offsets, locations) = (HEADER_BYTES + 4 * count, HEADER_BYTES + 8 * count);
    let strings = locations + word(bytes, 20)?;
    let resources = strings + word(bytes, 24)?;
    let offsets = bytes.get(offsets..locations)?.as_chunks().0;
    let last = offsets.iter().map(|offset| u32::from_ne_bytes(*offset)).max()? as usize;

    // A location is a list of numbers, each after a byte that gives its kind and length.
    let mut values = [0u64; 32];
    let mut rest = bytes.get(locations + last..strings)?;
    while let Some((tag, after)) = rest.split_first().filter(|(tag, _)| **tag >> 3 != 0) {
        let (digits, after) = after.split_at_checked(usize::from(tag & 7) + 1)?;
        values[usize::from(tag >> 3)] = digits.iter().fold(0, |all, it| all << 8 | u64::from(*it));
        rest = after;
    }
    let [_, _, _, _, _, start, packed_size, size, ..] = values;
    let end = start.checked_add(if packed_size == 0 { size } else { packed_size })?;
    (end <= bytes.len().checked_sub(resources)? as u64).then_some(strings)
}

/// An image has the byte order of the machine that it is for.
fn word(bytes: &[u8], at: usize) -> Option<usize> {
    Some(u32::from_ne_bytes(*bytes.get(at..)?.first_chunk()?) as usize)
}
