//! Compiles source inputs with the user's `javac`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::Jdk;
use super::launch::{argument_file, command, join_class_path, jvm_flags, write_support};
use crate::failure::{Failure, unreadable};
use crate::inputs::sources::Sources;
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
    let (mut listed, mut copies) = (Vec::new(), Vec::new());
    for source in &sources.files {
        let copy = plain_copy(source, sources, run)?;
        listed.push(not_an_option(copy.as_ref().unwrap_or(source)));
        copies.extend(copy.map(|copy| (copy, source)));
    }
    let empty = run.scratch.folder::<&str, &str>([])?;
    let classes = run.scratch.folder::<&str, &str>([])?;
    let class_path = join_class_path([write_support(&run.scratch)?].into_iter().chain(class_path))?;
    let mut javac = command(&run.launcher, jdk, "javac", &classes, &Default::default());
    javac.args(jvm_flags(&classes).iter().map(|flag| format!("-J{flag}")));
    javac.args(["-g", "-encoding", "UTF-8", "-nowarn", "-d"]).arg(&classes);
    // With no processor path, javac would start the plugins on the class path even so.
    javac.args(["-proc:none", "-processorpath"]).arg(&empty);
    // With no source path, it would also compile any newer source on the class path.
    let source_path = join_class_path([&[empty], &sources.roots[..]].concat())?;
    let paths = ["-sourcepath".into(), source_path, "-classpath".into(), class_path];
    javac.arg(argument_file(&run.scratch, paths.into_iter().chain(listed))?);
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

fn not_an_option(path: &Path) -> OsString {
    let is_mistakable = path.to_string_lossy().starts_with(['-', '@']);
    Path::new(if is_mistakable { "." } else { "" }).join(path).into()
}
