//! What can go wrong with the class path, and with the classes on it.
//!
//! Each message names the file, class or member, the cause and the cure. Names are as in Java.

use std::path::PathBuf;

/// A JDK or an entry of the class path cannot be used.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum LoadError {
    #[error("cannot use {} as a JDK: {cause}; point --java-home at a JDK from 17 to 25", .home.display())]
    Jdk { home: PathBuf, cause: String },
    #[error("cannot read {}: {cause}; check the path and its permissions", .path.display())]
    Unreadable { path: PathBuf, cause: String },
    #[error("{} is not a valid jar: {cause}; rebuild it or fetch it again", .path.display())]
    BadJar { path: PathBuf, cause: String },
    #[error(transparent)]
    Class(#[from] LinkError),
}

/// A class, member or call site cannot be linked. Mostly, a JVM would throw a `LinkageError`.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum LinkError {
    #[error("class {0} is missing; add its jar or folder to --classpath")]
    MissingClass(String),
    #[error("class {class} is not in JDK {jdk}; point --java-home at the JDK that the code is for")]
    NotInJdk { class: String, jdk: u32 },
    #[error("{file} is in a package that belongs to the JDK; move the class to another package")]
    ReservedPackage { file: String },
    #[error("{file} uses preview features, which are not supported; recompile without them")]
    Preview { file: String },
    #[error("cannot read {file}: {cause}; check the file, and rebuild it if it is damaged")]
    Unreadable { file: String, cause: String },
    #[error("{file} is larger than the limit of {} MiB; split it or leave it out", .limit >> 20)]
    TooLarge { file: String, limit: u64 },
    #[error("{file} is not a valid class file: {cause}; recompile it")]
    Malformed { file: String, cause: String },
    #[error(
        "{file} was compiled for Java {needed}, but the JDK in use is {jdk}; \
         point --java-home at a newer JDK (25 at most), or recompile with `--release {jdk}`"
    )]
    TooNew { file: String, needed: u32, jdk: u32 },
    #[error(
        "{file} holds class {found}, not {expected}; \
         give the folder in which the package's folders start, or move the file"
    )]
    WrongName { file: String, expected: String, found: String },
    /// Its supertypes are circular, too deep, final, sealed or of the wrong kind.
    #[error("class {class} in {file} cannot be loaded: {cause}; {RECOMPILE}")]
    Hierarchy { class: String, file: String, cause: String },
    #[error("field {0} is missing; {RECOMPILE}")]
    MissingField(String),
    #[error("method {0} is missing; {RECOMPILE}")]
    MissingMethod(String),
    #[error("class {class} has no implementation of {method}; {RECOMPILE}")]
    AbstractMethod { class: String, method: String },
    #[error("class {from} may not access {target}; {RECOMPILE}")]
    Inaccessible { from: String, target: String },
    #[error("class {from} may not use {class}, which the JDK does not export; use a public API")]
    NotExported { from: String, class: String },
    /// A class or member is not of the kind that the code expects.
    #[error("{0}; {RECOMPILE}")]
    Incompatible(String),
    #[error(
        "invokedynamic with the bootstrap method {0} is not supported; \
         check a method that does not reach it"
    )]
    UnsupportedBootstrap(String),
    #[error(
        "a call site of {bootstrap} in class {class} is not valid: {cause}; recompile the class"
    )]
    BadCallSite { class: String, bootstrap: String, cause: String },
}

impl LinkError {
    /// The class whose absence is the cause, named as in Java.
    pub fn missing_class(&self) -> Option<&str> {
        match self {
            Self::MissingClass(class) | Self::NotInJdk { class, .. } => Some(class),
            _ => None,
        }
    }
}

const RECOMPILE: &str = "recompile the classes together, or put matching versions on --classpath";
