//! The files beside the classes: the resources of the class path, and the JDK's own data.

use std::path::Path;

use super::{ClassPath, Entry, read_class_file, unreadable_file};
use crate::LinkError;
use crate::types::package_of;

pub enum Resource {
    /// A file in a folder.
    Loose(Vec<u8>),
    /// An entry of a jar.
    Packed(Vec<u8>),
    Folder,
}

impl ClassPath {
    /// The resource with this index among those of one name, in the order of the class path. No
    /// name leads out of a folder.
    pub fn resource(&self, name: &str, index: usize) -> Result<Option<Resource>, LinkError> {
        if name.starts_with('/') || name.split('/').any(|it| it == "..") {
            return Ok(None);
        }
        let mut found = self.entries.iter().chain(&self.surroundings).filter_map(|entry| {
            match entry {
                Entry::Folder(folder) => loose(&folder.join(name)),
                Entry::Jar(jar) => jar.resource(name),
                Entry::Lone { name: class, path } if name.strip_suffix(".class") == Some(class) => {
                    loose(path)
                }
                Entry::Lone { .. } => Ok(None),
            }
            .transpose()
        });
        found.nth(index).transpose()
    }

    /// The module of the JDK whose package a class or resource is in, by its path.
    pub fn module_of(&self, name: &str) -> Option<&str> {
        self.image.module_of(package_of(name))
    }

    /// Whether a module of the JDK exports this package to all.
    pub fn exports(&self, package: &str) -> bool {
        self.image.exports(package)
    }

    pub fn resource_of_module(
        &self,
        module: &str,
        name: &str,
    ) -> Result<Option<Vec<u8>>, LinkError> {
        let path = format!("/{module}/{name}");
        let found = self.image.resource(&path).map_err(|cause| unreadable_file(&path, cause))?;
        Ok(found.map(|it| it.into_owned()))
    }

    /// A file in the JDK's folder `lib`.
    pub fn data_of_jdk(&self, name: &str) -> Result<Option<Vec<u8>>, LinkError> {
        Ok(read_class_file(&self.image.neighbour(name))?.map(|it| it.bytes.into_owned()))
    }

    /// The JDK's providers of a service, by module. All names are internal ones.
    pub fn providers_in_jdk(&self, service: &str) -> Result<Vec<Vec<String>>, LinkError> {
        let damaged =
            || unreadable_file("the JDK's lib/modules", "a module's descriptor is damaged");
        self.image.providers(service).ok_or_else(damaged)
    }
}

fn loose(path: &Path) -> Result<Option<Resource>, LinkError> {
    if path.is_dir() {
        return Ok(Some(Resource::Folder));
    }
    Ok(read_class_file(path)?.map(|it| Resource::Loose(it.bytes.into_owned())))
}
