//! The natives behind `Versions`.

use super::{Body, Key};

pub(super) fn find(_: Key) -> Option<Body> {
    None
}
