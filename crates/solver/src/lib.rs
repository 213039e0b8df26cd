//! Internal to jbraid, with no stable API: satisfiability of path conditions.
