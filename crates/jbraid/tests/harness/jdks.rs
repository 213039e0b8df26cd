//! The JDKs that tests run on.

use jbraid::Jdk;
use walkdir::WalkDir;

/// The default JDK, and one of each other version that the system has.
pub fn jdks() -> Vec<Jdk> {
    let mut jdks = vec![Jdk::find(None).expect("the tests need a JDK")];
    let installed = WalkDir::new("/usr/lib/jvm").min_depth(1).max_depth(1).sort_by_file_name();
    for home in installed.into_iter().flatten() {
        let Ok(jdk) = Jdk::find(Some(home.path())) else { continue };
        if jdk.home.join("bin/javac").exists() && jdks.iter().all(|it| it.version != jdk.version) {
            jdks.push(jdk);
        }
    }
    jdks
}
