//! The names of an old version's classes, which share a class path with the new version's.

use std::borrow::Cow;

/// Ends the name of each renamed class. Reports and `Class.getName` leave it out.
pub(crate) const RENAMED: &str = "$jbraid$old";

pub fn renamed(name: &str) -> String {
    format!("{name}{RENAMED}")
}

/// The class that a renamed class means by a name in one of its strings. One that was not renamed
/// along with it is then missing, which is better than the other version's.
pub(crate) fn as_seen_from(host: &str, name: &str) -> String {
    if host.contains(RENAMED) && !name.starts_with("java/") { renamed(name) } else { name.into() }
}

pub(crate) fn original_name(name: &str) -> Cow<'_, str> {
    if name.contains(RENAMED) { name.replace(RENAMED, "").into() } else { name.into() }
}

/// A message that may name renamed classes and their members, as a user knows them.
pub fn in_plain_words(message: &str) -> String {
    match message.contains(RENAMED) {
        true => format!("in the old version, {}", original_name(message)),
        false => message.to_owned(),
    }
}
