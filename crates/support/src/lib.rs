//! Internal to jbraid, with no stable API: the embedded Java support classes.
//!
//! Each table pairs a class's internal name with its class file. The two never share a class path:
//! both define the SV-COMP `Verifier`, one symbolically and one from recorded inputs. Java
//! PathFinder's API is built on that, and is in both.

/// What the engine loads: its primitives, the JDK overlays and the symbolic `Verifier`.
pub static RUNTIME: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/runtime.rs"));

/// What a real JVM and `javac` see: the launcher and the replaying `Verifier`.
pub static REPLAY: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/replay.rs"));
