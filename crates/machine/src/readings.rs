//! What a run takes from the world: times, random numbers, settings, files and standard input.
//!
//! The support code draws raw inputs for these, and bends each into a value that its source can give.
//! So a report needs the results, which a run on fixed inputs writes down as readings.

use crate::inputs::InputValue;
use crate::location::Location;

#[derive(Clone, Debug)]
pub struct Reading {
    /// As the support code names it, such as `System.nanoTime()` or `file`.
    pub source: String,
    /// The name of a file, a variable or a property, or of the JDK's class that read a clock.
    pub key: Option<Vec<u16>>,
    /// Bytes are a string with one unit each. `None` for what is absent, and for a folder.
    pub value: Option<InputValue>,
    /// The innermost call in the analysed code.
    pub location: Option<Location>,
    /// How many inputs were drawn after it. In a candidate, only those of the program count.
    pub later_inputs: usize,
}

impl Reading {
    pub const FILE: &str = "file";
    pub const FOLDER: &str = "folder";
    /// Stands for a file that no replay may touch.
    pub const OUTSIDE: &str = "outside";
    pub const STANDARD_INPUT: &str = "System.in";

    /// Whether the run opened or looked for a file, standard input included.
    pub fn is_of_a_file(&self) -> bool {
        [Self::FILE, Self::FOLDER, Self::OUTSIDE, Self::STANDARD_INPUT].contains(&&*self.source)
    }
}
