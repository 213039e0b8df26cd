//! Internal to jbraid, with no stable API: the embedded Java support classes.
