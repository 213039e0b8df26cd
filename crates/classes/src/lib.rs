//! Internal to jbraid, with no stable API: class loading, resolution and dispatch.
