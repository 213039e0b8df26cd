//! What a driver sets about the world in which a program runs.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::milestones::Milestones;
use crate::unknown::Generators;

#[derive(Clone, Default)]
pub struct Settings {
    /// Whether `assert` is checked in the analysed code, as under `java -ea`.
    pub enables_assertions: bool,
    /// Whether the exceptions that code throws on purpose are marked. See `rejection`.
    pub marks_rejections: bool,
    /// Whether the entry is a test, which may not end the JVM.
    pub is_test: bool,
    /// Whether two versions run side by side, so that neither may end the JVM or look up a class.
    pub compares_versions: bool,
    /// Whether [readings](crate::readings) are inputs. If not, files and standard input are gaps, and
    /// the rest is left to chance.
    pub draws_world: bool,
    /// What `System.getenv` gives. Without it, each variable may have any value.
    pub environment: Option<BTreeMap<String, String>>,
    /// Learns which of the program's calls of `Platform.pass` an execution makes.
    pub milestones: Option<Arc<Milestones>>,
    /// The most that a harness lets a length or a size be.
    pub bound: Option<u32>,
    /// What makes the unknown objects of a harness.
    pub generators: Option<Arc<dyn Generators>>,
}
