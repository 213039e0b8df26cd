//! Internal to jbraid, with no stable API: values and hash-consed terms.
