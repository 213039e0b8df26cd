//! Internal to jbraid, with no stable API: what several layers need of the operating system.

mod atomic_write;
pub mod limits;
pub mod process_group;

pub use atomic_write::write_atomically;
