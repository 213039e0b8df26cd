//! Internal to jbraid, with no stable API: symbolic execution.
