//! What Gradle's scripts say outright: which modules there are, and which folders are build logic.

use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use crate::inputs::omissions::Omissions;

const SETTINGS: [&str; 2] = ["settings.gradle", "settings.gradle.kts"];
const BUILDS: [&str; 2] = ["build.gradle", "build.gradle.kts"];
/// The plugins with which one writes plugins.
const PLUGIN_TOOLS: [&str; 3] = ["kotlin-dsl", "java-gradle-plugin", "groovy-gradle-plugin"];

pub fn has_script(folder: &Path) -> bool {
    SETTINGS.iter().chain(&BUILDS).any(|name| folder.join(name).is_file())
}

/// The folders of the modules that the settings name, which may lie outside the root.
pub fn declared_modules(root: &Path, omissions: &mut Omissions) -> Vec<PathBuf> {
    let settings = text_of(root, SETTINGS);
    let (mut folders, mut command, mut goes_on) = (Vec::new(), "", false);
    // A script that moves or renames modules may have put any of them anywhere.
    let is_plain = !settings.contains("projectDir") && !settings.contains("children");
    let code: String =
        settings.split("/*").map(|it| it.split_once("*/").map_or(it, |it| it.1)).collect();
    for line in code.lines().map(|it| it.split("//").next().unwrap_or_default().trim()) {
        if !goes_on {
            command = line.split(|it: char| !it.is_alphabetic()).next().unwrap_or_default();
        }
        goes_on = line.ends_with([',', '(']) || goes_on && line.is_empty();
        let quoted = line.split(['"', '\'']).skip(1).step_by(2).filter(|it| !it.contains('$'));
        match command {
            "includeFlat" => folders.extend(quoted.map(|it| root.join("..").join(it))),
            "include" if !line.contains('+') && !line.contains("projectDir") => {
                for name in quoted {
                    let folder = root.join(name.trim_matches(':').replace(':', "/"));
                    if folder.is_dir() {
                        folders.push(folder);
                    } else if is_plain {
                        omissions.missed.push(super::absent_module(name, root));
                    }
                }
            }
            _ if line.contains("projectDir") => {
                folders.extend(quoted.last().map(|it| root.join(it)))
            }
            _ => {}
        }
    }
    folders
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
    files.map(|bytes| String::from_utf8_lossy(&bytes).into_owned() + "\n").collect()
}
