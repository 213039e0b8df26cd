//! Tells Gradle's build logic from the product, by the text of the scripts.

use std::path::Path;

use walkdir::WalkDir;

const SETTINGS: [&str; 2] = ["settings.gradle", "settings.gradle.kts"];
const BUILDS: [&str; 2] = ["build.gradle", "build.gradle.kts"];
/// The plugins with which one writes plugins.
const PLUGIN_TOOLS: [&str; 3] = ["kotlin-dsl", "java-gradle-plugin", "groovy-gradle-plugin"];

pub fn has_script(folder: &Path) -> bool {
    SETTINGS.iter().chain(&BUILDS).any(|name| folder.join(name).is_file())
}

/// Whether it is a `buildSrc`, or a build that the root includes for its plugins.
pub fn is_build_logic(folder: &Path, root: &Path) -> bool {
    if folder.ends_with("buildSrc") {
        return folder.parent().is_some_and(has_script);
    }
    let Some(relative) = folder.strip_prefix(root).ok().filter(|_| has_script(folder)) else {
        return false;
    };
    let settings = text_of(root, SETTINGS);
    let names_it = |at: &usize| {
        let quoted = settings[*at..].split(['"', '\'']).nth(1).unwrap_or_default();
        Path::new(quoted.trim_start_matches("./")) == relative
    };
    let Some(at) = settings.match_indices("includeBuild").map(|it| it.0).find(names_it) else {
        return false;
    };
    let is_in_plugin_management = (settings[..at].rsplit_once("pluginManagement"))
        .is_some_and(|(_, since)| is_in_first_block(since));
    let mut scripts = WalkDir::new(folder).max_depth(1).into_iter().flatten();
    is_in_plugin_management
        || scripts.any(|it| {
            let script = text_of(it.path(), BUILDS);
            PLUGIN_TOOLS.iter().any(|plugin| script.contains(plugin))
        })
}

/// Whether the first brace of the text is still open at its end.
fn is_in_first_block(text: &str) -> bool {
    let mut braces = text.chars().filter(|it| matches!(it, '{' | '}'));
    let depth = braces.try_fold(0, |depth, brace| {
        Some(if brace == '{' { depth + 1 } else { depth - 1 }).filter(|it| *it > 0)
    });
    depth.is_some_and(|it| it > 0)
}

fn text_of(folder: &Path, names: [&str; 2]) -> String {
    let files = names.iter().filter_map(|name| std::fs::read(folder.join(name)).ok());
    files.map(|bytes| String::from_utf8_lossy(&bytes).into_owned()).collect()
}
