//! Arguments that are one object.
