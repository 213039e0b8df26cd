//! Which back end to use, and where to write its queries.

use std::path::PathBuf;
use std::str::FromStr;
use std::{fmt, io};

#[derive(Clone, Default, Debug)]
pub struct Config {
    pub backend: Backend,
    /// A folder that receives each query that reaches a back end, as an `.smt2` file.
    pub dump: Option<PathBuf>,
}

impl Config {
    /// Creates the dump folder.
    pub fn validate(&self) -> Result<(), ConfigError> {
        let Some(folder) = &self.dump else { return Ok(()) };
        std::fs::create_dir_all(folder)
            .map_err(|cause| ConfigError::Dump { folder: folder.clone(), cause })
    }
}

#[derive(Clone, Default, PartialEq, Eq, Debug)]
pub enum Backend {
    /// The one that is fastest on most queries.
    #[default]
    Auto,
    /// The Z3 library.
    Z3,
    /// Bit-blasting to CaDiCaL.
    Sat,
    /// A program and its arguments. It reads SMT-LIB from its standard input.
    Command(Vec<String>),
}

impl FromStr for Backend {
    type Err = ConfigError;

    fn from_str(text: &str) -> Result<Backend, ConfigError> {
        match text.trim() {
            "" => Err(ConfigError::Malformed(text.to_owned())),
            "auto" => Ok(Backend::Auto),
            "z3" => Ok(Backend::Z3),
            "sat" => Ok(Backend::Sat),
            line => Ok(Backend::Command(line.split_whitespace().map(str::to_owned).collect())),
        }
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Backend::Auto => out.write_str("auto"),
            Backend::Z3 => out.write_str("z3"),
            Backend::Sat => out.write_str("sat"),
            Backend::Command(words) => out.write_str(&words.join(" ")),
        }
    }
}

#[derive(Debug, thiserror::Error)]
pub enum ConfigError {
    #[error("`{0}` names no solver; give `auto`, `z3`, `sat` or a command such as `z3 -in`")]
    Malformed(String),
    #[error("cannot write queries to {}: {cause}; name a writable folder", folder.display())]
    Dump { folder: PathBuf, cause: io::Error },
}
