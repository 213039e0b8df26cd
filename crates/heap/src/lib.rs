//! Internal to jbraid, with no stable API: the copy-on-write symbolic heap.
