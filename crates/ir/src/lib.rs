//! Internal to jbraid, with no stable API: bytecode lifted to SSA.
