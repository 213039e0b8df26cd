//! The JSON documents that outlive a run, and so may meet another version of jbraid.

use std::path::Path;

use serde::de::DeserializeOwned;

/// Reads a JSON document that says which of jbraid's formats it is in.
pub fn parse<T: DeserializeOwned>(
    path: &Path,
    text: &str,
    kind: &str,
    version: u32,
) -> Result<T, String> {
    let (path, text) = (path.display(), text.trim_start_matches('\u{feff}'));
    let damaged = |cause| format!("{path} is damaged: {cause}; restore it, or make it anew");
    let document: serde_json::Value = match serde_json::from_str(text) {
        Err(cause) if text.contains(kind) || text.trim_start().starts_with('{') => {
            return Err(damaged(cause));
        }
        parsed => parsed.unwrap_or_default(),
    };
    match document["format_version"].as_u64().filter(|_| document["kind"] == kind) {
        None => Err(format!("{path} is not a {kind} file; check the path, or name a new file")),
        Some(found) if found > version.into() => {
            Err(format!("{path} has format version {found}, from a later jbraid; upgrade jbraid"))
        }
        // From the text again, so that an error has a position.
        Some(_) => serde_json::from_str(text).map_err(damaged),
    }
}
