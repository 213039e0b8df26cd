//! Prepares a JVM to supply readings. `jbraid.world.Readings` is the other side.
//!
//! Files, standard input and properties can be set up. Clocks, random numbers and variables cannot, so
//! an agent swaps the classes concerned for edited ones, which mirror the engine's overlays. Unlike
//! `--patch-module`, that leaves the JVM its archive of classes, and so its quick start.

use std::collections::BTreeMap;
use std::io::{Cursor, Write};

use jbraid_classes::rewrite::{Local, Step, add_epilogue, add_prologue, redirect_calls};
use jbraid_classes::{Classes, MemberRef, Origin, Signature, Type};
use jbraid_engine::Reading;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use super::requests;

const PACKAGE: &str = "jbraid/world/";
const HOOKS: &str = "jbraid/world/Hooks";
const MANIFEST: &str = "Manifest-Version: 1.0\nPremain-Class: jbraid.world.Agent\n";

/// The sources in `java.lang.System`, whose methods are native or loaded too early to be edited.
const REDIRECTED: [(&str, &str); 3] = [
    ("System.currentTimeMillis()", "currentTimeMillis"),
    ("System.nanoTime()", "nanoTime"),
    ("System.getenv", "getenv"),
];

const RANDOM: &str = "java/util/Random";
const SECURE: &str = "java/security/SecureRandom";
const PER_THREAD: &str = "java/util/concurrent/ThreadLocalRandom";
const BOUNDED: &str = "jdk/internal/util/random/RandomSupport";

/// A source, and a method that gives it: its class, name and descriptor, where `G` is a generator.
/// The hook, which is last, takes the receiver and the arguments, and says whether it has a value.
/// The hook that gives the value is named for its type, as `intValue` is.
const GUARDED: [(&str, &str, &str, &str, &str); 16] = [
    ("Instant.now()", "java/time/Clock", "currentInstant", "()Ljava/time/Instant;", "hasInstant"),
    ("LocalDate.now()", "java/time/LocalDate", "now", "()Ljava/time/LocalDate;", "hasDate"),
    ("LocalTime.now()", "java/time/LocalTime", "now", "()Ljava/time/LocalTime;", "hasTime"),
    (
        "LocalDate.now()",
        "java/time/LocalDateTime",
        "now",
        "()Ljava/time/LocalDateTime;",
        "hasDateAndTime",
    ),
    ("Random.next(bits)", RANDOM, "next", "(I)I", "hasBits"),
    ("Random.next(bits)", SECURE, "next", "(I)I", "hasBits"),
    ("Random.nextInt(bound)", RANDOM, "nextInt", "(I)I", "hasBoundedInt"),
    ("Random.nextInt(bound)", BOUNDED, "boundedNextInt", "(GI)I", "hasBoundedInt"),
    ("Random.nextInt(origin, bound)", BOUNDED, "boundedNextInt", "(GII)I", "hasBoundedInt"),
    ("Random.nextLong(bound)", BOUNDED, "boundedNextLong", "(GJ)J", "hasBoundedLong"),
    ("Random.nextLong(origin, bound)", BOUNDED, "boundedNextLong", "(GJJ)J", "hasBoundedLong"),
    ("Random.nextDouble()", RANDOM, "nextDouble", "()D", "hasFraction"),
    ("Random.nextGaussian()", RANDOM, "nextGaussian", "()D", "hasGaussian"),
    ("ThreadLocalRandom.nextInt()", PER_THREAD, "nextInt", "()I", "hasInt"),
    ("ThreadLocalRandom.nextLong()", PER_THREAD, "nextLong", "()J", "hasLong"),
    ("SecureRandom.nextBytes(bytes)", SECURE, "nextBytes", "([B)V", "hasFilled"),
];
const GENERATOR: &str = "Ljava/util/random/RandomGenerator;";

/// What a JVM needs beyond its request. Without readings, that is nothing.
#[derive(Default)]
pub struct World {
    /// By their paths in the JVM's folder.
    pub files: Vec<(String, Vec<u8>)>,
    pub options: Vec<String>,
    /// In that folder. It is empty, so that no file of the program's has the name of one of ours.
    pub working_directory: &'static str,
}

impl World {
    pub fn new(readings: &[Reading], classes: &Classes) -> Result<World, String> {
        if readings.is_empty() {
            return Ok(World::default());
        }
        let (mut options, working_directory) = (vec!["-Djbraid.world=.."], "work/");
        let mut files = vec![
            ("readings".to_owned(), requests::readings(readings)),
            (working_directory.to_owned(), Vec::new()),
        ];
        let edited = edited_classes(readings, classes)?;
        if !edited.is_empty() {
            options.extend(["-Xbootclasspath/a:../boot", "-javaagent:../agent.jar"]);
            files.push(("agent.jar".to_owned(), agent_jar().map_err(|cause| cause.to_string())?));
            files.extend(edited.into_iter().map(|(name, bytes)| (format!("edited/{name}"), bytes)));
            let hooks = jbraid_support::REPLAY.iter().filter(|it| it.0.starts_with(PACKAGE));
            files.extend(hooks.map(|(name, bytes)| (format!("boot/{name}.class"), bytes.to_vec())));
        }
        let options = options.into_iter().map(str::to_owned).collect();
        Ok(World { files, options, working_directory })
    }
}

fn agent_jar() -> zip::result::ZipResult<Vec<u8>> {
    let mut jar = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    jar.start_file("META-INF/MANIFEST.MF", stored)?;
    jar.write_all(MANIFEST.as_bytes())?;
    Ok(jar.finish()?.into_inner())
}

/// Class files by their internal names.
struct Edits<'c> {
    classes: &'c Classes,
    files: BTreeMap<String, Vec<u8>>,
}

impl Edits<'_> {
    fn edit(&mut self, class: &str, edit: impl FnOnce(&[u8]) -> Option<Vec<u8>>) -> Option<()> {
        let edited = match self.files.get(class) {
            Some(bytes) => edit(bytes),
            None => edit(&self.classes.bytes(class).ok()?),
        };
        self.files.insert(class.to_owned(), edited?);
        Some(())
    }

    fn guard(&mut self, class: &str, name: &str, descriptor: &str, test: &str) -> Option<()> {
        let (classes, descriptor) = (self.classes, descriptor.replace('G', GENERATOR));
        let method = classes.find_method(classes.load(class).ok()?, name, &descriptor)?;
        let Signature { parameters, returns } = Signature::parse(&descriptor)?;
        let receiver = Type::parse(GENERATOR).filter(|_| !classes.method(method).is_static());
        let parameters: Vec<Type> = receiver.into_iter().chain(parameters.to_vec()).collect();
        let (mut steps, mut slot) = (Vec::new(), 0);
        for ty in &parameters {
            steps.push(Step::Load(Local { name: String::new(), ty: ty.clone(), slot }));
            slot += ty.slots();
        }
        let taken: String = parameters.iter().map(Type::descriptor).collect();
        steps.push(Step::CallStatic(MemberRef::new(HOOKS, test, &format!("({taken})Z"))));
        steps.push(Step::ReturnIf(returns.map(|ty| {
            let getter = format!("{}Value", ty.to_string().rsplit('.').next().unwrap_or_default());
            let getter = getter[..1].to_lowercase() + &getter[1..];
            MemberRef::new(HOOKS, &getter, &format!("(){}", ty.descriptor()))
        })));
        self.edit(class, |it| add_prologue(it, &MemberRef::new(class, name, &descriptor), &steps))
    }

    /// Tells the hooks which generators have no seed.
    fn track_seeds(&mut self) -> Option<()> {
        let tell = |hook| {
            let this = Local { name: String::new(), ty: Type::reference(RANDOM), slot: 0 };
            [
                Step::Load(this),
                Step::CallStatic(MemberRef::new(HOOKS, hook, "(Ljava/util/Random;)V")),
            ]
        };
        let (new, set) =
            (MemberRef::new(RANDOM, "<init>", "()V"), MemberRef::new(RANDOM, "setSeed", "(J)V"));
        self.edit(RANDOM, |it| add_epilogue(it, &new, &tell("noteUnseeded")))?;
        self.edit(RANDOM, |it| add_prologue(it, &set, &tell("noteSeeded")))
    }
}

fn edited_classes(
    readings: &[Reading],
    classes: &Classes,
) -> Result<BTreeMap<String, Vec<u8>>, String> {
    let is_read = |source: &str| readings.iter().any(|it| it.source == source);
    let refuse = |class: &str| format!("this JDK's class {class} cannot be made to supply inputs");
    let mut edits = Edits { classes, files: BTreeMap::new() };
    for (_, class, name, descriptor, test) in GUARDED.into_iter().filter(|it| is_read(it.0)) {
        edits.guard(class, name, descriptor, test).ok_or_else(|| refuse(class))?;
    }
    if readings.iter().any(|it| it.source.starts_with("Random.")) {
        edits.track_seeds().ok_or_else(|| refuse(RANDOM))?;
    }
    let names: Vec<&str> = REDIRECTED.iter().filter(|it| is_read(it.0)).map(|it| it.1).collect();
    if !names.is_empty() {
        // The engine has run the failing execution, so it has loaded each class that makes a call.
        let own = classes.loaded_so_far().filter(|it| it.origin == Origin::Application);
        let own = own.filter(|it| !it.hidden).map(|it| it.name.to_string());
        let of_clocks = readings.iter().filter(|it| it.source == REDIRECTED[0].0);
        let of_jdk = of_clocks.filter_map(|it| Some(String::from_utf16_lossy(it.key.as_ref()?)));
        for class in own.chain(of_jdk) {
            edits.edit(&class, |it| redirect_calls(it, "java/lang/System", &names, HOOKS));
        }
    }
    Ok(edits.files)
}
