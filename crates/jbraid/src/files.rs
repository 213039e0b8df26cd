//! What a file's name tells, and the writing of the files that a command leaves behind.

use std::ffi::OsStr;
use std::io::{self, Write};
use std::path::Path;

use crate::failure::unwritable;

/// All of the text or, after an error or a kill, none of it.
pub fn write(path: &Path, text: &str) -> Result<(), String> {
    stream(path, |out| out.write_all(text.as_bytes()))
}

/// The same, for content that is too large to hold.
pub fn stream(
    path: &Path,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), String> {
    jbraid_system::write_atomically(path, content).map_err(|cause| unwritable(path, cause))
}

pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension() == Some(OsStr::new(extension))
}

pub fn is_hidden(name: &OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b".")
}
