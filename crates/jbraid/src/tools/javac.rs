//! Compiles source inputs with the user's `javac`.

use std::path::PathBuf;

use super::{QUICK_START, command, join_class_path, write_support};
use crate::failure::Failure;
use crate::jdk::Jdk;
use crate::supervisor::Run;

/// Returns the folder of classes. The sources see the `Verifier` API, then `class_path`.
pub fn compile(
    jdk: &Jdk,
    sources: &[PathBuf],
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
    // A file of arguments has no limit on its length.
    let listed: String = sources.iter().map(|it| quote(&it.to_string_lossy())).collect();
    let folder = run.scratch.folder([("sources", listed)])?;
    let classes = run.scratch.folder::<&str, &str>([])?;
    let class_path = join_class_path([write_support(&run.scratch)?].into_iter().chain(class_path))?;
    let mut javac = command(jdk, "javac");
    javac.args(QUICK_START.map(|flag| format!("-J{flag}")));
    javac.args(["-g", "-encoding", "UTF-8", "-proc:none", "-nowarn"]);
    // With no source path, javac would also compile any newer source on the class path.
    javac.arg("-sourcepath").arg(&folder).arg("-classpath").arg(class_path).arg("-d").arg(&classes);
    javac.arg(format!("@{}", folder.join("sources").display()));
    let finished = run.scratch.run(&mut javac, run.deadline)?;
    if !finished.status.success() {
        return Err(Failure::BadInput(format!(
            "javac could not compile the sources; fix its errors, and pass any other sources as \
             inputs and any dependencies with --classpath\n{}",
            finished.output.trim_end()
        )));
    }
    Ok(classes)
}

/// One line of a file of arguments.
fn quote(path: &str) -> String {
    let path = path.replace('\\', "\\\\").replace('"', "\\\"");
    let path = path.replace('\n', "\\n").replace('\r', "\\r");
    let not_an_option = if path.starts_with(['-', '@']) { "./" } else { "" };
    format!("\"{not_an_option}{path}\"\n")
}
