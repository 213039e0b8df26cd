//! Compiles source inputs with the user's `javac`.

use std::path::{Path, PathBuf};

use super::{QUICK_START, command, join_class_path, write_support};
use crate::failure::{Failure, unreadable};
use crate::jdk::Jdk;
use crate::report::Sources;
use crate::supervisor::Run;

/// Returns the folder of classes. The sources see the `Verifier` API, then `class_path`.
pub fn compile(
    jdk: &Jdk,
    sources: &Sources,
    class_path: Vec<PathBuf>,
    run: &Run,
) -> Result<PathBuf, Failure> {
    if !jdk.tool("javac").is_file() {
        return Err(Failure::BadInput(format!(
            "{} has no javac to compile .java inputs with; install a full JDK (Debian and Ubuntu: \
             `apt install default-jdk-headless`), or pass compiled classes",
            jdk.home.display()
        )));
    }
    let (mut listed, mut copies) = (String::new(), Vec::new());
    for source in &sources.files {
        let copy = plain_copy(source, sources, run)?;
        // A file of arguments has no limit on its length.
        listed += &quote(&copy.as_ref().unwrap_or(source).to_string_lossy());
        copies.extend(copy.map(|copy| (copy, source)));
    }
    let folder = run.scratch.folder([("sources", listed)])?;
    let classes = run.scratch.folder::<&str, &str>([])?;
    let class_path = join_class_path([write_support(&run.scratch)?].into_iter().chain(class_path))?;
    let mut javac = command(jdk, "javac");
    javac.args(QUICK_START.map(|flag| format!("-J{flag}")));
    javac.args(["-g", "-encoding", "UTF-8", "-proc:none", "-nowarn"]);
    // With no source path, javac would also compile any newer source on the class path.
    let source_path =
        join_class_path([std::slice::from_ref(&folder), &sources.roots[..]].concat())?;
    javac
        .arg("-sourcepath")
        .arg(source_path)
        .arg("-classpath")
        .arg(class_path)
        .arg("-d")
        .arg(&classes);
    javac.arg(format!("@{}", folder.join("sources").display()));
    let finished = run.scratch.run(&mut javac, run.deadline)?;
    if !finished.status.success() {
        let rename = |said: String, (copy, source): &(PathBuf, &PathBuf)| {
            said.replace(&*copy.to_string_lossy(), &source.to_string_lossy())
        };
        return Err(Failure::BadInput(format!(
            "javac could not compile the sources; fix its errors, and pass any other sources as \
             inputs and any dependencies with --classpath\n{}",
            copies.iter().fold(finished.output, rename).trim_end()
        )));
    }
    if classes.read_dir().is_ok_and(|mut files| files.next().is_none()) {
        return Err(Failure::BadInput(
            "the sources declare no class; check their paths".to_owned(),
        ));
    }
    Ok(classes)
}

/// A copy in UTF-8 without a byte-order mark, which is all that javac gets, unless the file is so.
fn plain_copy(source: &Path, sources: &Sources, run: &Run) -> Result<Option<PathBuf>, Failure> {
    let bytes = std::fs::read(source).map_err(|cause| unreadable(source, cause))?;
    let (text, encoding, is_damaged) = sources.encoding().decode(&bytes);
    if is_damaged {
        let line =
            text.split(char::REPLACEMENT_CHARACTER).next().unwrap_or_default().split('\n').count();
        return Err(Failure::BadInput(format!(
            "{}:{line} is not valid {}; name its encoding with --encoding, such as windows-1252",
            source.display(),
            encoding.name()
        )));
    }
    let Some(name) = source.file_name().filter(|_| text.as_bytes() != bytes) else {
        return Ok(None);
    };
    Ok(Some(run.scratch.folder([(name, text.as_bytes())])?.join(name)))
}

/// One line of a file of arguments.
fn quote(path: &str) -> String {
    let path = path.replace('\\', "\\\\").replace('"', "\\\"");
    let path = path.replace('\n', "\\n").replace('\r', "\\r");
    let not_an_option = if path.starts_with(['-', '@']) { "./" } else { "" };
    format!("\"{not_an_option}{path}\"\n")
}
