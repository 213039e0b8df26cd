//! Finds JDKs, compiles the Java files beside the tests, and prints code in a short form.

use std::collections::BTreeSet;
use std::fmt::{Debug, Display};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use jbraid_classes::{ClassPath, Classes, Code, Constant, Instruction, MethodId};
use tempfile::TempDir;

pub struct Jdk {
    pub home: PathBuf,
    pub version: u32,
}

pub fn jdks() -> Vec<Jdk> {
    let path = env::var_os("PATH").unwrap_or_default();
    let on_path = env::split_paths(&path).find_map(|it| it.join("javac").canonicalize().ok());
    let installed = fs::read_dir("/usr/lib/jvm").into_iter().flatten().flatten();
    let homes = (env::var_os("JAVA_HOME").map(PathBuf::from).into_iter())
        .chain(on_path.map(|javac| javac.with_file_name("..")))
        .chain(installed.map(|entry| entry.path()));
    let homes: BTreeSet<_> = homes.filter_map(|home| home.canonicalize().ok()).collect();
    let jdks =
        homes.into_iter().filter(|home| home.join("bin/javac").exists()).filter_map(|home| {
            let version = Classes::new(ClassPath::new(&home, &[]).ok()?).jdk_version();
            Some(Jdk { home, version })
        });
    let jdks: Vec<_> = jdks.collect();
    assert!(!jdks.is_empty(), "the tests need a JDK from 17 to 25; set JAVA_HOME");
    jdks
}

pub fn any_jdk() -> Jdk {
    jdks().remove(0)
}

impl Jdk {
    /// Compiles folders of `tests/java` one after the other into one place.
    pub fn compile(&self, folders: &[&str]) -> TempDir {
        let out = TempDir::new().unwrap();
        for folder in folders {
            let sources = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/java").join(folder);
            let mut javac = Command::new(self.home.join("bin/javac"));
            javac.args(["-J-XX:TieredStopAtLevel=1", "-g", "-d"]).arg(out.path());
            let output = javac.args(files(&sources)).output().unwrap();
            assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        }
        out
    }

    pub fn class_path(&self) -> ClassPath {
        ClassPath::new(&self.home, &[]).unwrap()
    }

    pub fn open(&self, path: &Path) -> Classes {
        let mut class_path = self.class_path();
        class_path.add(path).unwrap();
        Classes::new(class_path)
    }
}

pub fn files(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| files(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.into()],
    }
}

/// The first method of that name that the class declares.
pub fn method(classes: &Classes, class: &str, name: &str) -> MethodId {
    let mut methods = classes.class(classes.load(class).unwrap()).methods.iter().copied();
    methods.find(|id| &*classes.method(*id).name == name).expect(name)
}

pub fn code(classes: &Classes, method: MethodId) -> Code {
    classes.code(method).unwrap().unwrap()
}

pub fn owner(classes: &Classes, method: MethodId) -> &str {
    &classes.class(classes.method(method).class).name
}

/// What a method does, apart from moving values and returning, without package names.
pub fn summary(classes: &Classes, method: MethodId) -> String {
    use Instruction as I;
    let short = |name: &str| name.rsplit('/').next().unwrap().split('.').next().unwrap().to_owned();
    let steps = code(classes, method).instructions.into_iter().filter_map(|instruction| {
        Some(match instruction {
            I::Load(..) | I::Store(..) | I::Dup | I::Return(_) => return None,
            I::Invoke(_, callee) => {
                let types = callee.signature().parameters;
                let types: Vec<_> =
                    types.iter().map(|it| it.to_string().replace('.', "/")).collect();
                let types: Vec<_> = types.iter().map(|it| short(it)).collect();
                format!("{}({})", callee.name, types.join(","))
            }
            I::GetField(field) | I::GetStatic(field) => format!("get:{}", field.name),
            I::PutField(field) | I::PutStatic(field) => format!("put:{}", field.name),
            I::New(class) => format!("new:{}", short(&class)),
            I::CheckCast(class) => format!("cast:{}", short(&class)),
            I::InstanceOf(class) => format!("is:{}", short(&class)),
            I::Constant(Constant::String(text)) => format!("'{}'", String::from_utf16_lossy(&text)),
            I::Constant(Constant::Int(value)) => value.to_string(),
            I::Convert(_, ty) => format!("to:{ty}"),
            I::Arithmetic(_, operator) => format!("{operator:?}"),
            I::If(_, test, target) | I::IfZero(_, test, target) => format!("if{test:?}:{target}"),
            other => format!("{other:?}").replace(' ', ""),
        })
    });
    steps.collect::<Vec<_>>().join(" ")
}

#[track_caller]
pub fn assert_fails<T: Debug>(result: Result<T, impl Display>, expected: &str) {
    match result {
        Ok(value) => panic!("expected {expected:?}, got {value:?}"),
        Err(error) => assert!(error.to_string().contains(expected), "{error} lacks {expected:?}"),
    }
}
