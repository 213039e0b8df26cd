//! Bodies that are lifted from the JDK.

use std::env;
use std::path::PathBuf;
use std::sync::LazyLock;

use jbraid_classes::{ClassPath, Classes};
use jbraid_ir::{Body, lift};

/// Only lifting makes a body, so a generated one is this with its code replaced.
pub fn any_body() -> Body {
    static BODY: LazyLock<Body> = LazyLock::new(|| bodies(&["java/lang/Number"]).remove(0));
    BODY.clone()
}

pub fn bodies(names: &[&str]) -> Vec<Body> {
    let classes = Classes::new(ClassPath::new(&home(), &[]).unwrap());
    let methods = names.iter().flat_map(|name| &classes.class(classes.load(name).unwrap()).methods);
    let with_code = methods.filter(|method| classes.code(**method).unwrap().is_some());
    with_code.map(|method| lift(&classes, *method).unwrap()).collect()
}

fn home() -> PathBuf {
    let on_path = || {
        let javac = env::split_paths(&env::var_os("PATH")?)
            .find_map(|folder| folder.join("javac").canonicalize().ok())?;
        Some(javac.parent()?.parent()?.to_owned())
    };
    let home = env::var_os("JAVA_HOME").filter(|it| !it.is_empty()).map(PathBuf::from);
    home.or_else(on_path).expect("the tests need a JDK from 17 to 25: set JAVA_HOME")
}
