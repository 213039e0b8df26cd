//! Tests as harnesses, with the life cycle that their framework gives them.
