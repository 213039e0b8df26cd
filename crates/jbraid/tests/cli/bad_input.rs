//! Each gets exit code 2 and one message that names the cause and the cure.

use crate::project::{Project, TRIVIAL};

#[test]
fn paths_that_are_not_java() {
    let project = Project::new(&[("notes/todo.txt", "")]);
    project.refuses("Absent.java", &["Absent.java", "check the path"]);
    project.refuses("notes/todo.txt", &["todo.txt is not Java", "a jar"]);
    project.refuses("notes", &["holds no .java or .class file"]);
    project.write("Empty.java", "");
    project.refuses("Empty.java", &["declare no class"]);
}

#[test]
fn missing_or_unfit_jdk() {
    let project =
        Project::new(&[("Main.java", TRIVIAL), ("old/release", "JAVA_VERSION=\"1.8.0\"")]);
    project.refuses("Main.java --java-home absent", &["--java-home absent", "install a JDK"]);
    project.refuses("Main.java --java-home .", &["not a JDK"]);
    project.refuses("Main.java --java-home old", &["Java 8", "17 or later"]);
    let mut command = project.command("Main.java");
    project.refusal_in(command.env("JAVA_HOME", "absent").output().unwrap(), &["JAVA_HOME absent"]);
    command.env_remove("JAVA_HOME").env("PATH", project.path("old"));
    project.refusal_in(command.output().unwrap(), &["no JDK found", "install a JDK"]);
}

#[test]
fn javac_errors_are_passed_on() {
    let project = Project::new(&[("Main.java", "class Main {\n  int x = missing;\n}")]);
    project.refuses("Main.java", &["Main.java:2: error: cannot find symbol", "--classpath"]);
}

#[test]
fn damaged_classes_and_jars() {
    let project = Project::compiled(&format!("{TRIVIAL} class Unused {{}}"));
    project.edit("classes/Unused.class", |bytes| bytes.truncate(bytes.len() / 2));
    project.refuses("classes --entry Main.main", &["Unused.class", "recompile"]);
    project.refuses("classes/Unused.class", &["Unused.class", "recompile"]);

    project.tool("jar", "cf app.jar -C classes .");
    project.refuses("app.jar", &["Unused.class", "recompile"]);
    project.edit("app.jar", |bytes| bytes.truncate(bytes.len() / 2));
    project.refuses("app.jar", &["app.jar is not a valid jar"]);
    project.refuses("classes/Main.class --classpath app.jar", &["app.jar is not a valid jar"]);

    project.edit("classes/Main.class", |bytes| bytes[7] = 200);
    project.refuses("classes/Main.class", &["Main.class", "--java-home"]);
}

#[test]
fn unverifiable_bytecode_in_the_class_of_the_entry() {
    const SIPUSH_4660_IRETURN: [u8; 4] = [0x11, 0x12, 0x34, 0xac];
    const ARETURN: u8 = 0xb0;
    let project = Project::compiled(
        "class Main { static int unused() { return 4660; } static void main(String[] args) {} }",
    );
    project.edit("classes/Main.class", |bytes| {
        let start = bytes.windows(4).position(|code| code == SIPUSH_4660_IRETURN).unwrap();
        bytes[start + 3] = ARETURN;
    });
    project.refuses("classes", &["Main.unused", "verification"]);
}

#[test]
fn missing_ambiguous_or_unfit_entries() {
    let project = Project::compiled(&format!(
        "{TRIVIAL} class Second {{ public static void main(String[] args) {{}} }}
        class Library {{
          static void f(int x) {{}}
          static void f(long x) {{}}
          static native void n();
        }}"
    ));
    project.refuses("classes", &["several", "Main.main(String[])", "Second.main(String[])"]);
    project.refuses("classes/Library.class", &["no main", "--entry", "Library.f(int)"]);
    project.refuses("classes --entry Absent.f", &["no class", "Library", "Second"]);
    project.refuses("classes --entry Library.absent", &["no method", "Library.f(long)"]);
    project.refuses("classes --entry Library.f", &["ambiguous", "f(int)", "f(long)"]);
    project.refuses("classes --entry Library.f(char)", &["no method", "f(int)"]);
    project.refuses("classes --entry Library.n", &["no body"]);
}

#[test]
fn option_values() {
    let project = Project::new(&[
        ("Main.java", TRIVIAL),
        ("race.prp", "CHECK(init(Main.main()), LTL(G ! data-race))"),
    ]);
    for seconds in ["0", "-1", "NaN", "soon"] {
        project.refuses(&format!("Main.java --timeout {seconds}"), &["positive number"]);
    }
    project.refuses("Main.java --memory-limit 100", &["512M"]);
    project.refuses("Main.java --jobs 0", &["--jobs"]);
    project.refuses("Main.java --merge sometimes", &["auto, always, off"]);
    project.refuses("Main.java --property safety", &["valid-assert"]);
    project.refuses("Main.java --property race.prp", &["G assert"]);
    project.refuses("Main.java --solver ./absent", &["./absent", "SMT-LIB"]);
    project.refuses("Main.java --dump-queries Main.java/queries", &["writable folder"]);
}

#[test]
fn unusable_temporary_folder() {
    let project = Project::new(&[("Main.java", TRIVIAL)]);
    let output = project.command("Main.java").env("TMPDIR", project.path("absent")).output();
    project.refusal_in(output.unwrap(), &["TMPDIR"]);
}
