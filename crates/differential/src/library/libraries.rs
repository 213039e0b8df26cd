//! What the rows find on the class path beside themselves: logging libraries, and resources.

use std::path::Path;
use std::{fs, io};

/// As `scripts/setup --for-tests` installs them.
pub(super) const JARS: [&str; 4] = [
    "/usr/share/java/slf4j-api.jar",
    "/usr/share/java/slf4j-jdk14.jar",
    "/usr/share/java/log4j-api.jar",
    "/usr/share/java/commons-logging.jar",
];

const RESOURCES: [(&str, &str); 4] = [
    ("rows/settings.properties", "# A comment\ntitle = Orders\nsign=\\u20ac\nlong=a\\\n  b\n"),
    ("rows/words.properties", "yes=yes\nno=no\n"),
    ("rows/words_de.properties", "yes=jä\n"),
    (
        "META-INF/services/PlatformRows$Service",
        "PlatformRows$First # one\n\n PlatformRows$Second\r\nPlatformRows$First",
    ),
];

/// A folder, and then the jars.
pub(super) fn class_path(folder: &str) -> String {
    format!("{folder}:{}", JARS.join(":"))
}

/// Adds the resources to the rows' classes, and takes away the class that they probe for.
pub(super) fn arrange(folder: &Path) -> io::Result<()> {
    fs::remove_file(folder.join("PlatformRows$Gone.class"))?;
    RESOURCES.iter().try_for_each(|(name, text)| {
        let file = folder.join(name);
        fs::create_dir_all(file.parent().expect("it is in a folder"))?;
        fs::write(file, text)
    })
}
