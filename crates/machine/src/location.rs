//! A place in the source.

use jbraid_classes::{Classes, MethodId};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Location {
    /// As `Class.getName` gives it.
    pub class: String,
    pub method: String,
    pub file: Option<String>,
    pub line: Option<u32>,
}

impl Location {
    /// Line 0 is an unknown one.
    pub fn in_method(classes: &Classes, method: MethodId, line: u32) -> Self {
        let method = classes.method(method);
        let class = classes.class(method.class);
        Self {
            class: class.java_name(),
            method: method.name.to_string(),
            file: class.source_file.as_deref().map(String::from),
            line: Some(line).filter(|it| *it > 0),
        }
    }
}
