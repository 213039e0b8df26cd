//! Each Java file in `texts` lifts to the `.ir` file beside it. `JBRAID_BLESS=1` rewrites those.

use std::sync::LazyLock;
use std::{env, fs};

use jbraid_ir::Body;

use crate::display::Text;
use crate::java::{compile, files, fixtures, jdks, lift_class, load, stem};

type Methods = Vec<(String, Body)>;

static LIFTED: LazyLock<Vec<(String, Methods)>> = LazyLock::new(|| {
    let jdk = &jdks()[0];
    let compiled = compile(jdk, &fixtures("texts"));
    let classes = load(jdk, &[compiled.path()]);
    let sources = files(&fixtures("texts"), "java");
    sources.iter().map(|it| (stem(it).to_owned(), lift_class(&classes, stem(it)))).collect()
});

pub fn body(class: &str, method: &str) -> Body {
    let (_, methods) = LIFTED.iter().find(|(name, _)| name == class).unwrap();
    methods.iter().find(|(name, _)| name == method).unwrap().1.clone()
}

#[test]
fn each_file_lifts_to_its_text() {
    assert!(!LIFTED.is_empty());
    for (class, methods) in LIFTED.iter() {
        let written = methods.iter().filter(|(name, _)| name != "<init>");
        let texts: Vec<_> = written.map(|(name, body)| format!("{name}: {}", Text(body))).collect();
        let (actual, path) = (texts.join("\n"), fixtures("texts").join(format!("{class}.ir")));
        if env::var_os("JBRAID_BLESS").is_some() {
            fs::write(&path, &actual).unwrap();
        }
        assert!(fs::read_to_string(&path).unwrap() == actual, "{class} lifts to:\n{actual}");
    }
}
