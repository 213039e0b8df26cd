//! Which back end to use, and where to write its queries.

use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;
use std::{fmt, io};

use jbraid_term::{Primitive, Terms, Value, Variable};

use crate::Answer;
use crate::backend::Limit;
use crate::smt::{Process, z3};

#[derive(Clone, Default, Debug)]
pub struct Config {
    pub backend: Backend,
    /// A folder that receives each query that reaches a back end, as an `.smt2` file.
    pub dump: Option<PathBuf>,
    /// Words to put before the command of a solver: a program that ends it when this process is gone.
    pub keeper: Vec<String>,
}

impl Config {
    /// Creates the dump folder, and tries an external solver on a small query.
    pub fn validate(&self) -> Result<(), ConfigError> {
        if let Some(folder) = &self.dump {
            std::fs::create_dir_all(folder)
                .and_then(|()| tempfile::tempfile_in(folder))
                .map_err(|cause| ConfigError::Dump { folder: folder.clone(), cause })?;
        }
        let Backend::Command(command) = &self.backend else { return Ok(()) };
        try_solver(command)
            .map_err(|cause| ConfigError::Solver { command: self.backend.to_string(), cause })
    }

    /// Tries the solver that a [`Referee`](crate::Referee) asks.
    pub fn validate_referee() -> Result<(), ConfigError> {
        try_solver(&z3()).map_err(ConfigError::Referee)
    }

    pub(crate) fn process<'t>(&self, terms: &'t Terms, command: &[String]) -> Process<'t> {
        Process::new(terms, [&self.keeper, command].concat())
    }
}

fn try_solver(command: &[String]) -> io::Result<()> {
    let terms = Terms::new();
    let variable = Variable { index: 0, kind: Primitive::Int };
    let constraint = terms.eq(terms.variable(variable), Value::Int(7));
    let limit = Limit::after(Duration::from_secs(10), Default::default());
    match Process::new(&terms, command.to_vec()).ask(&[constraint], &limit)? {
        Answer::Sat(model) if model.get(variable) == Value::Int(7) => Ok(()),
        _ => Err(io::Error::other("it did not solve `x = 7`")),
    }
}

#[derive(Clone, Default, PartialEq, Eq, Debug)]
pub enum Backend {
    /// The one that is fastest on most queries.
    #[default]
    Auto,
    /// Bit-blasting to CaDiCaL.
    Sat,
    /// A program and its arguments. It reads SMT-LIB from its standard input.
    Command(Vec<String>),
}

impl FromStr for Backend {
    type Err = ConfigError;

    fn from_str(text: &str) -> Result<Backend, ConfigError> {
        match text.trim() {
            "auto" => Ok(Backend::Auto),
            "z3" => Ok(Backend::Command(z3())),
            "sat" => Ok(Backend::Sat),
            line => shlex::split(line)
                .filter(|words| !words.is_empty())
                .map(Backend::Command)
                .ok_or_else(|| ConfigError::Malformed(text.to_owned())),
        }
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Backend::Auto => out.write_str("auto"),
            Backend::Sat => out.write_str("sat"),
            Backend::Command(words) => out.write_str(&words.join(" ")),
        }
    }
}

#[derive(Debug, thiserror::Error)]
pub enum ConfigError {
    #[error("`{0}` names no solver; give `auto`, `z3`, `sat` or a command such as `z3 -in`")]
    Malformed(String),
    #[error(
        "cannot use the solver `{command}`: {cause}; install it, or give a command that reads \
         SMT-LIB from its standard input, such as `z3 -in` or `cvc5 --lang smt2`"
    )]
    Solver { command: String, cause: io::Error },
    #[error("--recheck cannot use Z3: {0}; install it, so that `z3` is on the PATH")]
    Referee(io::Error),
    #[error("cannot write queries to {}: {cause}; name a writable folder", folder.display())]
    Dump { folder: PathBuf, cause: io::Error },
}
