//! What the keys of a configuration mean here.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use super::config::Config;

const BOUNDED_TYPES: [&str; 6] = ["int", "long", "short", "byte", "char", "double"];

pub struct Settings {
    pub target: String,
    pub target_arguments: Vec<String>,
    pub class_path: Vec<PathBuf>,
    pub source_path: Vec<PathBuf>,
    /// As written: `pkg.Class.method(sym#con)`.
    pub symbolic_methods: Vec<String>,
    pub merges: Option<bool>,
    pub finds_all: bool,
    pub lists_paths: bool,
    pub depth_limit: Option<u32>,
    pub recursion_limit: Option<usize>,
    /// The environment variables from which `jbraid.jpf.Symbolic` reads its settings.
    pub variables: BTreeMap<String, String>,
    /// In words, for the verdict.
    pub bounds: Vec<String>,
}

impl Settings {
    pub fn read(config: &mut Config) -> Result<Settings, String> {
        let target = config
            .take("target")
            .ok_or("the configuration has no target; set it to the class whose main runs")?;
        let merges = match parsed::<u8>(config, "veritestingMode", "a number from 1 to 5")? {
            Some(0 | 6..) => {
                return Err("veritestingMode is out of range; give a number from 1 to 5".to_owned());
            }
            mode => mode.map(|mode| mode > 1),
        };
        let mut settings = Settings {
            target,
            target_arguments: list(
                config.take("target.args").or(config.take("target_args")),
                &[','],
            ),
            class_path: paths(config, "classpath"),
            source_path: paths(config, "sourcepath"),
            symbolic_methods: list(config.take("symbolic.method"), &[',', ';']),
            merges,
            finds_all: is_on(config, "search.multiple_errors")?,
            lists_paths: is_on(config, "symbolic.debug")?,
            depth_limit: parsed(config, "search.depth_limit", "a number of choices")?,
            recursion_limit: parsed(config, "recursiveDepth", "a number of calls")?,
            variables: BTreeMap::new(),
            bounds: Vec::new(),
        };
        for key in ["symbolic.lazy", "symbolic.arrays"] {
            if is_on(config, key)? {
                settings.variables.insert(format!("jbraid.{key}"), "true".to_owned());
            }
        }
        config.keys().iter().try_for_each(|key| settings.read_bound(config, key))?;
        if let Some(limit) = settings.depth_limit {
            settings.bounds.push(format!("the paths within search.depth_limit = {limit}"));
        }
        Ok(settings)
    }

    /// `symbolic.min_int`, or `symbolic.max_double_x` for the inputs named `x`.
    fn read_bound(&mut self, config: &mut Config, key: &str) -> Result<(), String> {
        let Some(rest) = key.strip_prefix("symbolic.min_").or(key.strip_prefix("symbolic.max_"))
        else {
            return Ok(());
        };
        let (ty, name) = rest.split_once('_').unwrap_or((rest, ""));
        if !BOUNDED_TYPES.contains(&ty) {
            return Ok(());
        }
        let Some(text) = config.take(key) else { return Ok(()) };
        let number = |config: &mut Config, key: &str| match ty {
            "double" => parsed::<f64>(config, key, "a number"),
            _ => Ok(parsed::<i64>(config, key, "a whole number")?.map(|it| it as f64)),
        };
        let (min, max) = (
            number(config, &format!("symbolic.min_{rest}"))?,
            number(config, &format!("symbolic.max_{rest}"))?,
        );
        if min.zip(max).is_some_and(|(min, max)| min > max) || min.or(max).is_some_and(f64::is_nan)
        {
            return Err(format!(
                "no number is within symbolic.min_{rest} and symbolic.max_{rest}; widen them"
            ));
        }
        let value = match number(config, key)? {
            Some(value) if ty == "double" => (value.to_bits() as i64).to_string(),
            _ => text.clone(),
        };
        self.variables.insert(format!("jbraid.{key}"), value);
        self.variables
            .extend((!name.is_empty()).then(|| ("jbraid.names".to_owned(), "true".to_owned())));
        self.bounds.push(format!("the inputs within {key} = {text}"));
        Ok(())
    }
}

fn parsed<T: FromStr>(config: &mut Config, key: &str, cure: &str) -> Result<Option<T>, String> {
    config
        .take(key)
        .map(|text| text.parse().map_err(|_| format!("{key} is {text}; give {cure}")))
        .transpose()
}

fn is_on(config: &mut Config, key: &str) -> Result<bool, String> {
    match config.take(key).map(|it| it.to_lowercase()).as_deref() {
        Some("true" | "on" | "yes" | "t" | "y" | "1") => Ok(true),
        Some("false" | "off" | "no" | "f" | "n" | "0") | None => Ok(false),
        Some(other) => Err(format!("{key} is {other}; give true or false")),
    }
}

fn list(text: Option<String>, separators: &[char]) -> Vec<String> {
    let text = text.unwrap_or_default();
    text.split(separators).map(str::trim).filter(|it| !it.is_empty()).map(String::from).collect()
}

/// The key's own, and then those of the projects. A relative path that leads nowhere from the
/// working directory is taken from the file's folder.
fn paths(config: &mut Config, key: &str) -> Vec<PathBuf> {
    let keys =
        [key.to_owned()].into_iter().chain(config.projects.iter().map(|it| format!("{it}.{key}")));
    let lists =
        keys.collect::<Vec<_>>().into_iter().flat_map(|key| list(config.take(&key), &[',', ';']));
    let all: Vec<PathBuf> =
        lists.flat_map(|it| std::env::split_paths(&it).collect::<Vec<_>>()).collect();
    let placed = |path: PathBuf| {
        let beside = config.folder.join(&path);
        if !Path::exists(&path) && beside.exists() { beside } else { path }
    };
    all.into_iter().map(placed).collect()
}
