//! The second opinion on a proof.
