//! What the keys of a configuration mean here.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use super::account::Account;
use super::config::{Config, OWN_PROJECTS};
use super::foreign_keys;

const BOUNDED_TYPES: [&str; 6] = ["int", "long", "short", "byte", "char", "double"];

/// Stands for the greatest number of a key's type.
const MAX: &str = "MAX";

#[derive(Default)]
pub struct Settings {
    /// In the form that `--entry` takes.
    pub entry: String,
    pub target: String,
    pub target_arguments: Vec<String>,
    pub class_path: Vec<PathBuf>,
    pub source_path: Vec<PathBuf>,
    /// Where Java PathFinder would look for the user's native peers.
    pub native_class_path: Vec<PathBuf>,
    /// As written: `pkg.Class.method(sym#con)`.
    pub symbolic_methods: Vec<String>,
    pub symbolic_classes: Vec<String>,
    pub has_symbolic_fields: bool,
    pub has_symbolic_statics: bool,
    pub has_symbolic_arrays: bool,
    pub has_named_bounds: bool,
    pub is_lazy: bool,
    pub disables_assertions: bool,
    pub merges: Option<bool>,
    pub finds_all: bool,
    pub lists_paths: bool,
    pub depth_limit: Option<u32>,
    pub recursion_limit: Option<usize>,
    /// The environment variables from which the classes of `jbraid.jpf` read their settings.
    pub variables: BTreeMap<String, String>,
}

impl Settings {
    pub fn read(config: &mut Config, account: &mut Account) -> Result<Settings, String> {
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
            entry: format!("{target}.{}", entry(config)?),
            target,
            target_arguments: arguments(config)?,
            class_path: paths(config, "classpath", &[]),
            source_path: paths(config, "sourcepath", &[]),
            native_class_path: paths(config, "native_classpath", &OWN_PROJECTS),
            symbolic_methods: config.take_list("symbolic.method"),
            symbolic_classes: config.take_list("symbolic.class"),
            has_symbolic_arrays: is_on(config, "symbolic.arrays")?,
            is_lazy: is_on(config, "symbolic.lazy")?,
            disables_assertions: disables_assertions(config, account),
            merges,
            finds_all: is_on(config, "search.multiple_errors")?,
            lists_paths: is_on(config, "symbolic.debug")?,
            depth_limit: parsed(config, "search.depth_limit", "a number of choices")?,
            recursion_limit: parsed(config, "recursiveDepth", "a number of calls")?,
            ..Settings::default()
        };
        for kind in config.take_list("symbolic.fields") {
            match &*kind.to_lowercase() {
                "instance" => settings.has_symbolic_fields = true,
                "static" => settings.has_symbolic_statics = true,
                _ => account
                    .unfollowed
                    .push(format!("symbolic.fields has {kind}; write instance, static or both")),
            }
        }
        for key in config.keys() {
            settings.read_bound(config, &key, account)?;
        }
        let flags = [
            ("jbraid.symbolic.lazy", settings.is_lazy),
            ("jbraid.symbolic.arrays", settings.has_symbolic_arrays),
            ("jbraid.names", settings.has_named_bounds),
        ];
        let flags = flags.into_iter().filter(|it| it.1);
        settings.variables.extend(flags.map(|it| (it.0.to_owned(), "true".to_owned())));
        account.covers.extend(settings.scope());
        account.unfollowed.extend(foreign_keys::unfollowed(config));
        account.unfollowed.extend(config.missing_projects.iter().map(|name| {
            format!("@using {name} finds no jpf.properties; give its folder with +{name}=DIR")
        }));
        Ok(settings)
    }

    fn scope(&self) -> impl Iterator<Item = String> {
        let arguments = &self.target_arguments;
        let is_plain = self.symbolic_methods.is_empty() && self.symbolic_classes.is_empty();
        let lines = [
            (!arguments.is_empty()).then(|| format!("the target.args {arguments:?}")),
            is_plain
                .then(|| "only the inputs that the program draws: no method is symbolic".into()),
            self.is_lazy.then(|| "lazy objects of the declared classes, not of subclasses".into()),
            self.depth_limit.map(|it| format!("the paths within search.depth_limit = {it}")),
        ];
        lines.into_iter().flatten()
    }

    /// `symbolic.min_int`, or `symbolic.max_double_x` for the inputs named `x`.
    fn read_bound(
        &mut self,
        config: &mut Config,
        key: &str,
        account: &mut Account,
    ) -> Result<(), String> {
        let Some(rest) = key.strip_prefix("symbolic.min_").or(key.strip_prefix("symbolic.max_"))
        else {
            return Ok(());
        };
        let (ty, name) = rest.split_once('_').unwrap_or((rest, ""));
        if !BOUNDED_TYPES.contains(&ty) {
            return Ok(());
        }
        let Some(text) = config.take(key) else { return Ok(()) };
        // Symbolic PathFinder takes the greatest number for a lower bound that is not set.
        if text == MAX && key.starts_with("symbolic.min_") {
            return Ok(());
        }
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
            None if ty == "double" => f64::MAX.to_bits().to_string(),
            None => i64::MAX.to_string(),
            Some(_) => text.clone(),
        };
        self.variables.insert(format!("jbraid.{key}"), value);
        self.has_named_bounds |= !name.is_empty();
        account.covers.push(format!("the inputs within {key} = {text}"));
        Ok(())
    }
}

/// From a name and a descriptor, as in `start()V`.
fn entry(config: &mut Config) -> Result<String, String> {
    let Some(written) = config.take("target.entry") else { return Ok("main".to_owned()) };
    let parts = written.split_once('(').and_then(|it| Some((it.0, it.1.split_once(')')?.0)));
    match parts {
        Some((name, "")) => Ok(format!("{name}()")),
        Some((name, "[Ljava/lang/String;")) => Ok(format!("{name}(java.lang.String[])")),
        _ => Err(format!(
            "target.entry is {written}; write it as start()V or start([Ljava/lang/String;)V"
        )),
    }
}

/// Spaces count, and a backquote takes the meaning from the character after it.
fn arguments(config: &mut Config) -> Result<Vec<String>, String> {
    let text = config.take("target.args").or(config.take("target_args")).unwrap_or_default();
    if text.contains("${") {
        return Err(format!("target.args is {text}; define its variables, as in +name=value"));
    }
    let (mut arguments, mut letters) = (vec![String::new()], text.chars());
    while let Some(letter) = letters.next() {
        let last = arguments.len() - 1;
        match letter {
            ',' | ';' => arguments.push(String::new()),
            '`' => arguments[last].extend(letters.next()),
            _ => arguments[last].push(letter),
        }
    }
    arguments.retain(|it| !it.is_empty());
    Ok(arguments)
}

/// Both keys hold patterns of class names, and here all classes are alike.
fn disables_assertions(config: &mut Config, account: &mut Account) -> bool {
    let [on, off] =
        ["vm.enable_assertions", "vm.disable_assertions"].map(|it| config.take_list(it));
    let has_all = |patterns: &[String]| patterns.iter().any(|it| it == "*");
    let are_all_on = off.is_empty() && (on.is_empty() || has_all(&on));
    if !are_all_on && !has_all(&off) {
        account.unfollowed.push(
            "vm.enable_assertions and vm.disable_assertions turn assertions off in some classes, \
             but jbraid checked those of all; give * or remove the keys"
                .to_owned(),
        );
    }
    has_all(&off)
}

/// `MAX` is no limit.
fn parsed<T: FromStr>(config: &mut Config, key: &str, cure: &str) -> Result<Option<T>, String> {
    config
        .take(key)
        .filter(|text| text != MAX)
        .map(|text| text.parse().map_err(|_| format!("{key} is {text}; give {cure}")))
        .transpose()
}

fn is_on(config: &mut Config, key: &str) -> Result<bool, String> {
    match config.take(key).map(|it| it.to_lowercase()).as_deref() {
        Some("true" | "t" | "y" | "1") => Ok(true),
        Some("false" | "f" | "n" | "0") | None => Ok(false),
        Some(other) => Err(format!("{key} is {other}; give true or false")),
    }
}

/// The key's own, and then those of the projects but the `skipped`. A relative path that leads
/// nowhere from the working directory is taken from the file's folder.
fn paths(config: &mut Config, key: &str, skipped: &[&str]) -> Vec<PathBuf> {
    let projects = config.projects.iter().filter(|it| !skipped.contains(&it.as_str()));
    let keys = [key.to_owned()].into_iter().chain(projects.map(|it| format!("{it}.{key}")));
    let lists = keys.collect::<Vec<_>>().into_iter().flat_map(|key| config.take_list(&key));
    let all: Vec<PathBuf> =
        lists.flat_map(|it| std::env::split_paths(&it).collect::<Vec<_>>()).collect();
    let placed = |path: PathBuf| {
        let beside = config.folder.join(&path);
        if !Path::exists(&path) && beside.exists() { beside } else { path }
    };
    all.into_iter().map(placed).collect()
}
