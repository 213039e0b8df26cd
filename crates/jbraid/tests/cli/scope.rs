//! What a report says that its verdict is about.
