//! Java PathFinder's layers of configuration: the site's file, the project's, the application's,
//! and the command line.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::properties;
use crate::failure::unreadable;

const PROJECT_FILE: &str = "jpf.properties";
/// Variables that double each other would fill the memory.
const LONGEST_VALUE: usize = 1 << 20;
/// Files that each include the next twice would take for ever.
const MOST_READS: usize = 1000;
/// The projects whose part jbraid plays itself.
pub const OWN_PROJECTS: [&str; 2] = ["jpf-core", "jpf-symbc"];

#[derive(Default)]
pub struct Config {
    values: BTreeMap<String, String>,
    /// What the command line sets. A file's `${key}` sees it too.
    overrides: BTreeMap<String, String>,
    /// The keys of the application's files and of the command line that nothing has read.
    unused: BTreeSet<String>,
    /// The keys that a `${key}` has read.
    variables: BTreeSet<String>,
    /// The files that are being read, outermost first.
    open: Vec<PathBuf>,
    /// All that were, each as often as it was.
    reads: Vec<PathBuf>,
    /// Those that `@using` names and that are not to be found.
    pub missing_projects: Vec<String>,
    /// The projects whose class and source paths count.
    pub projects: Vec<String>,
    /// That of the application's file.
    pub folder: PathBuf,
    /// On what the files ask for in vain.
    pub notes: Vec<String>,
}

impl Config {
    pub fn load(&mut self, words: &[String]) -> Result<(), String> {
        let (settings, files): (Vec<&String>, Vec<&String>) =
            words.iter().partition(|it| it.starts_with('+'));
        let [file] = files[..] else {
            return Err("give one .jpf file, and write each override as +key=value".to_owned());
        };
        let file = std::path::absolute(file).map_err(|cause| unreadable(Path::new(file), cause))?;
        let settings: Vec<(&str, &str)> = settings
            .iter()
            .map(|it| it[1..].split_once('=').unwrap_or((&it[1..], "true")))
            .collect();
        self.folder = file.parent().unwrap_or(&file).to_owned();
        let (home, here) =
            (std::env::home_dir().unwrap_or_default(), std::env::current_dir().unwrap_or_default());
        self.values.extend(
            [("user.home", &home), ("user.dir", &here)]
                .map(|(key, it)| (key.to_owned(), it.to_string_lossy().into())),
        );
        self.overrides.extend(
            settings
                .iter()
                .filter(|it| !it.1.contains("${"))
                .map(|it| (it.0.to_owned(), it.1.to_owned())),
        );

        self.read_site(&file, &home, &here)?;
        let extensions = self.peek_list("extensions").into_iter().map(PathBuf::from);
        for folder in extensions.chain([here, self.folder.clone()]) {
            let project =
                folder.ancestors().map(|it| it.join(PROJECT_FILE)).find(|it| it.is_file());
            project.iter().try_for_each(|it| self.read_project(it))?;
        }
        self.read(&file, true)?;
        self.overrides.clear();
        for (key, value) in settings.into_iter().filter(|it| it.0 != "site") {
            let value = if value.trim().is_empty() { "nil" } else { value };
            self.apply(key.trim(), value.trim(), None, true)?;
        }
        Ok(())
    }

    /// Reads a key, which so has a meaning. An empty value is none.
    pub fn take(&mut self, key: &str) -> Option<String> {
        self.unused.remove(key);
        self.overrides.get(key).or(self.values.get(key)).filter(|it| !it.is_empty()).cloned()
    }

    /// The parts of a list, which leaves the key without a meaning.
    pub fn peek_list(&self, key: &str) -> Vec<String> {
        let parts = self.values.get(key).into_iter().flat_map(|it| it.split([',', ';']));
        parts.map(str::trim).filter(|it| !it.is_empty()).map(String::from).collect()
    }

    pub fn take_list(&mut self, key: &str) -> Vec<String> {
        self.unused.remove(key);
        self.peek_list(key)
    }

    pub fn keys(&self) -> Vec<String> {
        self.values.keys().cloned().collect()
    }

    pub fn unused_keys(self) -> Vec<String> {
        let unused = self.unused.difference(&self.variables);
        unused.filter(|it| self.values.contains_key(*it)).cloned().collect()
    }

    /// The one that the command line or the application names, or else the first of the usual ones.
    fn read_site(&mut self, application: &Path, home: &Path, here: &Path) -> Result<(), String> {
        let own = entries(application)?.into_iter().rfind(|it| it.0 == "site");
        let own = own.map(|it| self.expanded(&it.1, Some(application))).transpose()?;
        self.variables.insert("site".to_owned());
        let folders =
            here.ancestors().map(PathBuf::from).chain([".jpf", "jpf"].map(|it| home.join(it)));
        let usual = || folders.map(|it| it.join("site.properties")).find(|it| it.is_file());
        let site = self.take("site").or(own).map(PathBuf::from).or_else(usual);
        site.iter().try_for_each(|it| self.read(it, false))
    }

    fn read_project(&mut self, path: &Path) -> Result<(), String> {
        let is_read = path.canonicalize().is_ok_and(|it| self.reads.contains(&it));
        if is_read { Ok(()) } else { self.read(path, false) }
    }

    fn read(&mut self, path: &Path, is_application: bool) -> Result<(), String> {
        let path = path.canonicalize().map_err(|cause| unreadable(path, cause))?;
        if self.open.contains(&path) {
            return Ok(());
        }
        if self.reads.len() == MOST_READS {
            return Err(format!("more than {MOST_READS} files are included; include fewer"));
        }
        self.reads.push(path.clone());
        self.open.push(path.clone());
        for (key, value) in entries(&path)? {
            let is_missing = |it: &&str| !it.is_empty() && !self.values.contains_key(*it);
            let required = || value.split([',', ';']).map(str::trim).find(is_missing);
            if key != "@requires" {
                self.apply(&key, &value, Some(&path), is_application)?;
            } else if let Some(missing) = required() {
                let path = path.display();
                self.notes.push(format!("the rest of {path} is skipped: it requires {missing}"));
                break;
            }
            if value == "${config_path}" && path.ends_with(PROJECT_FILE) {
                self.projects.push(key);
            }
        }
        self.open.pop();
        Ok(())
    }

    fn apply(
        &mut self,
        key: &str,
        value: &str,
        file: Option<&Path>,
        is_noted: bool,
    ) -> Result<(), String> {
        let value = self.expanded(value, file)?;
        let included = match key {
            "@include" => Some(&*value),
            "@include_if" | "@include_unless" => {
                let parts = value.strip_prefix('?').and_then(|it| it.split_once('?'));
                let (condition, name) =
                    parts.ok_or_else(|| format!("{key} is {value}; write it as ?key?file"))?;
                self.variables.insert(condition.to_owned());
                if self.overrides.contains_key(condition) && !self.values.contains_key(condition) {
                    self.notes.push(format!(
                        "{key} does not see +{condition}, as in Java PathFinder; set it in a file"
                    ));
                }
                (self.values.contains_key(condition) == (key == "@include_if")).then_some(name)
            }
            "@using" => {
                return value.split([',', ';']).try_for_each(|it| self.use_project(it.trim()));
            }
            _ if key.starts_with('@') => {
                return Err(format!(
                    "{key} is no directive; write @include, @include_if, @include_unless, \
                     @requires or @using"
                ));
            }
            _ => {
                let key = self.expanded(key, file)?;
                self.set(&key, &value, is_noted);
                None
            }
        };
        let folder = file.and_then(Path::parent).unwrap_or(&self.folder).to_owned();
        included.iter().try_for_each(|name| self.read(&folder.join(name), is_noted))
    }

    fn use_project(&mut self, name: &str) -> Result<(), String> {
        self.variables.insert(name.to_owned());
        match self.take(name).map(|it| Path::new(&it).join(PROJECT_FILE)).filter(|it| it.is_file())
        {
            Some(file) => return self.read_project(&file),
            None if OWN_PROJECTS.contains(&name) => {}
            None => self.missing_projects.push(name.to_owned()),
        }
        Ok(())
    }

    /// `key+` appends, and `+key` prepends. `nil` is no value.
    fn set(&mut self, key: &str, value: &str, is_noted: bool) {
        let (name, value) = (key.trim_matches('+'), value.trim());
        let value = match &*value.to_lowercase() {
            "true" | "yes" | "on" => "true",
            "false" | "no" | "off" => "false",
            "nil" | "null" if name == key => return drop(self.values.remove(name)),
            "nil" | "null" => return,
            _ => value,
        };
        let known = self.values.entry(name.to_owned()).or_default();
        *known = match key {
            _ if key.ends_with('+') => format!("{known}{value}"),
            _ if key.starts_with('+') => format!("{value}{known}"),
            _ => value.to_owned(),
        };
        self.unused.extend(is_noted.then(|| name.to_owned()));
    }

    /// A variable without a value stays as it is written, so that a message can show it.
    fn expanded(&mut self, mut rest: &str, file: Option<&Path>) -> Result<String, String> {
        let mut text = String::new();
        while let Some((before, (name, after))) =
            rest.split_once("${").and_then(|it| Some((it.0, it.1.split_once('}')?)))
        {
            self.variables.insert(name.to_owned());
            let value = match name {
                "config" => file.map(|it| it.to_string_lossy().into()),
                "config_path" => Some(
                    file.and_then(Path::parent).unwrap_or(&self.folder).to_string_lossy().into(),
                ),
                _ => self.overrides.get(name).or(self.values.get(name)).cloned(),
            };
            text += &format!("{before}{}", value.unwrap_or_else(|| format!("${{{name}}}")));
            if text.len() > LONGEST_VALUE {
                return Err(format!(
                    "a value that uses ${{{name}}} is longer than the limit of 1 MiB; shorten it"
                ));
            }
            rest = after;
        }
        Ok(text + rest)
    }
}

fn entries(path: &Path) -> Result<Vec<(String, String)>, String> {
    let bytes = std::fs::read(path).map_err(|cause| unreadable(path, cause))?;
    let (mut text, _, is_damaged) = encoding_rs::UTF_8.decode(&bytes);
    if is_damaged {
        // Java reads properties in Latin-1.
        text = encoding_rs::mem::decode_latin1(&bytes);
    }
    Ok(properties::parse(&text))
}
