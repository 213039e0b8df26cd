//! Internal to jbraid, with no stable API: path merging.
