//! Edits class files, so that both the engine and a JVM can load the result.
//!
//! Each edit gives `None` for a damaged file, or where a method or the constant pool would overflow.

mod class_file;
mod directives;
mod frames;
mod pool;
mod probes;
mod prologue;
mod redirect;
mod shift;

use std::borrow::Cow;

pub use self::directives::{Directive, directives};
use self::pool::{CLASS, Pool, STRING};
pub use self::probes::{Probe, Probes, add_probes};
pub use self::prologue::{Local, Step, add_epilogue, add_prologue};
pub use self::redirect::redirect_calls;
use crate::renaming::RENAMED;
pub use crate::renaming::{in_plain_words, renamed};

/// Renames these classes wherever a class file mentions them, but not inside string literals. They
/// stay in their packages, so two versions of them can share one class path.
pub fn rename_classes(bytes: &[u8], is_renamed: &dyn Fn(&str) -> bool) -> Option<Vec<u8>> {
    let (original, rest) = Pool::read(bytes)?;
    let mut pool = original.clone();
    for index in original.indices() {
        if let Some(text) = original.text(index) {
            pool.set_text(index, &rename_in_descriptor(text, is_renamed))?;
        }
    }
    // One text may serve as a class's name, as a member's name and as a literal.
    for index in original.indices() {
        if let Some(text) = original.target(index, STRING) {
            if pool.text(text) != original.text(text) {
                pool.redirect(index, original.text(text)?)?;
            }
        } else if let Some(name) = original.target(index, CLASS) {
            let name = original.text(name)?;
            if decoded(name).is_some_and(|it| is_renamed(&it)) {
                pool.redirect(index, &[name, RENAMED.as_bytes()].concat())?;
            }
        }
    }
    Some(pool.write(rest))
}

/// Takes any text. In a descriptor or a signature, a class stands between `L` and `;` or `<`.
pub fn rename_in_descriptor(text: &[u8], is_renamed: &dyn Fn(&str) -> bool) -> Vec<u8> {
    let mut result = Vec::with_capacity(text.len());
    for part in text.split_inclusive(|byte| matches!(byte, b';' | b'<')) {
        let (body, end) = part.split_at(part.len() - 1);
        let start = body.iter().position(|byte| *byte == b'L');
        let name = start.and_then(|start| decoded(&body[start + 1..]));
        result.extend(body);
        if matches!(end, b";" | b"<") && name.is_some_and(|it| is_renamed(&it)) {
            result.extend(RENAMED.as_bytes());
        }
        result.extend(end);
    }
    result
}

/// A class file writes a letter beyond 16 bits as two surrogates, which UTF-8 does not allow.
fn decoded(name: &[u8]) -> Option<Cow<'_, str>> {
    let modified = || noak::MStr::from_mutf8(name).ok()?.chars().map(Result::ok).collect();
    str::from_utf8(name).ok().map(Cow::from).or_else(modified)
}
