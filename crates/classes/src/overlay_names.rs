//! How support code names an overlay, and marks the methods that replace the JDK's.

use std::sync::Arc;

pub(crate) const REPLACE_ANNOTATION: &str = "Ljbraid/runtime/Replace;";
const PREFIX: &str = "jbraid/overlay/";

pub(crate) fn target_of(name: &str) -> Option<&str> {
    name.strip_prefix(PREFIX)?.strip_suffix('_')
}

/// Puts each overlay's target in its place, in a class name or a descriptor.
pub(crate) fn rename(text: Arc<str>) -> Arc<str> {
    if !text.contains(PREFIX) {
        return text;
    }
    let pieces = text.split(';').map(|piece| {
        let (before, name) = piece.split_at(piece.find(PREFIX).unwrap_or(0));
        [before, target_of(name).unwrap_or(name)].concat()
    });
    pieces.collect::<Vec<_>>().join(";").into()
}
