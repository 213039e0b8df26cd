//! Java PathFinder's layers of configuration: the site's file, the project's, the application's,
//! and the command line.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::properties;
use crate::console;
use crate::failure::unreadable;

const PROJECT_FILE: &str = "jpf.properties";
/// Variables that double each other would fill the memory.
const LONGEST_VALUE: usize = 1 << 20;

#[derive(Default)]
pub struct Config {
    values: BTreeMap<String, String>,
    /// What the command line sets. A file's `${key}` sees it too.
    overrides: BTreeMap<String, String>,
    /// The keys of the application's files and of the command line that nothing has read.
    unused: BTreeSet<String>,
    /// The keys that a `${key}` has read.
    variables: BTreeSet<String>,
    /// Each file is read once.
    files: BTreeSet<PathBuf>,
    /// The projects whose class and source paths count.
    pub projects: Vec<String>,
    /// That of the application's file.
    pub folder: PathBuf,
}

impl Config {
    pub fn load(words: &[String]) -> Result<Config, String> {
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
        let mut config =
            Config { folder: file.parent().unwrap_or(&file).to_owned(), ..Config::default() };
        let (home, here) =
            (std::env::home_dir().unwrap_or_default(), std::env::current_dir().unwrap_or_default());
        config.values.extend(
            [("user.home", &home), ("user.dir", &here)]
                .map(|(key, it)| (key.to_owned(), it.to_string_lossy().into())),
        );
        config.overrides.extend(
            settings
                .iter()
                .filter(|it| !it.1.contains("${"))
                .map(|it| (it.0.to_owned(), it.1.to_owned())),
        );

        let site = config.take("site").map_or(home.join(".jpf/site.properties"), PathBuf::from);
        let project =
            config.folder.ancestors().map(|it| it.join(PROJECT_FILE)).find(|it| it.is_file());
        for path in Some(site).filter(|it| it.is_file()).into_iter().chain(project) {
            config.read(&path, false)?;
        }
        config.read(&file, true)?;
        config.overrides.clear();
        for (key, value) in settings.into_iter().filter(|it| it.0 != "site") {
            config.set(key, value, None, true)?;
        }
        Ok(config)
    }

    /// Reads a key, which so has a meaning. An empty value is none.
    pub fn take(&mut self, key: &str) -> Option<String> {
        self.unused.remove(key);
        self.overrides.get(key).or(self.values.get(key)).filter(|it| !it.is_empty()).cloned()
    }

    pub fn keys(&self) -> Vec<String> {
        self.values.keys().cloned().collect()
    }

    pub fn unused_keys(self) -> Vec<String> {
        self.unused.difference(&self.variables).cloned().collect()
    }

    fn read(&mut self, path: &Path, is_application: bool) -> Result<(), String> {
        let path = path.canonicalize().map_err(|cause| unreadable(path, cause))?;
        if !self.files.insert(path.clone()) {
            return Ok(());
        }
        let bytes = std::fs::read(&path).map_err(|cause| unreadable(&path, cause))?;
        let (mut text, _, is_damaged) = encoding_rs::UTF_8.decode(&bytes);
        if is_damaged {
            // Java reads properties in Latin-1.
            text = encoding_rs::mem::decode_latin1(&bytes);
        }
        for (key, value) in properties::parse(&text) {
            match &*key {
                "@include" => {
                    let included = path.with_file_name(self.expanded(&value, Some(&path))?);
                    self.read(&included, is_application)?;
                }
                "@using" => value
                    .split([',', ';'])
                    .try_for_each(|project| self.use_project(project.trim()))?,
                _ => self.set(&key, &value, Some(&path), is_application)?,
            }
            if value == "${config_path}" && path.ends_with(PROJECT_FILE) {
                self.projects.push(key);
            }
        }
        Ok(())
    }

    fn use_project(&mut self, name: &str) -> Result<(), String> {
        self.variables.insert(name.to_owned());
        match self.take(name).map(|it| Path::new(&it).join(PROJECT_FILE)).filter(|it| it.is_file())
        {
            Some(file) => self.read(&file, false),
            None if ["jpf-core", "jpf-symbc"].contains(&name) => Ok(()),
            None => {
                console::print_note(&format!(
                    "@using {name} finds no {PROJECT_FILE}; give its folder with +{name}=DIR"
                ));
                Ok(())
            }
        }
    }

    /// `key+` appends, and `+key` prepends.
    fn set(
        &mut self,
        key: &str,
        value: &str,
        file: Option<&Path>,
        is_noted: bool,
    ) -> Result<(), String> {
        let (name, value) = (key.trim_matches('+'), self.expanded(value, file)?);
        let known = self.values.entry(name.to_owned()).or_default();
        *known = match key {
            _ if key.ends_with('+') => format!("{known}{value}"),
            _ if key.starts_with('+') => format!("{value}{known}"),
            _ => value,
        };
        self.unused.extend(is_noted.then(|| name.to_owned()));
        Ok(())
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
