//! Properties, by name or from SV-COMP's `.prp` files.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use jbraid_engine::Property;

const CURE: &str = "give valid-assert, no-runtime-exception, all, or a .prp file";
const LONGEST_FILE: u64 = 1 << 16;

pub fn name(property: Property) -> &'static str {
    match property {
        Property::ValidAssert => "valid-assert",
        Property::NoRuntimeException => "no-runtime-exception",
        Property::All => "all",
    }
}

pub fn parse(text: &str) -> Result<Property, String> {
    let all = [Property::ValidAssert, Property::NoRuntimeException, Property::All];
    if let Some(property) = all.into_iter().find(|property| name(*property) == text) {
        return Ok(property);
    }
    if !Path::new(text).is_file() {
        return Err(format!("no property or file has this name; {CURE}"));
    }
    read(Path::new(text)).map(|(property, _)| property)
}

/// Also gives the file's text.
pub fn read(path: &Path) -> Result<(Property, String), String> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(LONGEST_FILE).read_to_end(&mut bytes))
        .map_err(|cause| format!("cannot read it: {cause}; {CURE}"))?;
    // A byte-order mark overrules the encoding.
    let content = encoding_rs::UTF_8.decode(&bytes).0;
    let content = content.trim();
    parse_checks(content).map(|it| (it, content.to_owned())).ok_or_else(|| {
        "each line must be `CHECK(init(Main.main()), LTL(F))`, where F is `G assert` or \
         `G ! uncaught(java.lang.RuntimeException)`"
            .to_owned()
    })
}

/// Every line must be understood: skipping one would prove less than was asked.
fn parse_checks(content: &str) -> Option<Property> {
    let mut property = None;
    for line in content.lines().filter(|line| !line.trim().is_empty()) {
        let line: String = line.split_whitespace().collect();
        let checked = match line.strip_prefix("CHECK(init(")?.split_once("),LTL(")?.1 {
            "Gassert))" => Property::ValidAssert,
            "G!uncaught(java.lang.RuntimeException)))" => Property::NoRuntimeException,
            _ => return None,
        };
        let is_alone = property.is_none_or(|earlier| earlier == checked);
        property = Some(if is_alone { checked } else { Property::All });
    }
    property
}
