//! TR3, final-return removal: the one return that TR2 leaves moves into the procedure's header,
//! from where inlining assigns it to the call's target.

use crate::{End, Procedure};

/// `last: return x` => `last: finish`, with `x` as the result
pub fn remove_final_return(mut procedure: Procedure) -> Procedure {
    if let Some(last) = procedure.blocks.last_mut()
        && let End::Return(result) = last.end
    {
        procedure.result = result;
        last.end = End::Finish;
    }
    procedure
}
