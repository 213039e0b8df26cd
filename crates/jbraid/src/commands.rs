//! What each command does, apart from its flags and its printing, which are in `cli`.

pub mod equiv;
pub mod jpf;
pub mod scan;
pub mod svcomp;
pub mod testing;
pub mod verify;
