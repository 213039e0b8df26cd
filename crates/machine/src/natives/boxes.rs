//! Boxing.

use jbraid_term::{BinaryOp, Value};

use super::{Body, Key, Reply, returns};
use crate::boxes::{LEAST_CACHED, MOST_CACHED};
use crate::program::native::Call;
use crate::semantics;

pub(super) fn find(key: Key) -> Option<Body> {
    Some(match key {
        ("java/lang/Integer", "valueOf", "(I)Ljava/lang/Integer;") => |call| value_of(call, 0),
        ("java/lang/Long", "valueOf", "(J)Ljava/lang/Long;") => |call| value_of(call, 1),
        ("java/lang/Short", "valueOf", "(S)Ljava/lang/Short;") => |call| value_of(call, 2),
        ("java/lang/Byte", "valueOf", "(B)Ljava/lang/Byte;") => |call| value_of(call, 3),
        ("java/lang/Character", "valueOf", _) => |call| value_of(call, 4),
        _ => return None,
    })
}

fn value_of(call: &mut Call, index: usize) -> Reply {
    let (program, terms, value) = (call.program, &call.program.terms, call.arguments[0]);
    let kind = program.boxes.kind(program.classes, index)?;
    let create = |is_cached| {
        let mut object = program.objects.blank(kind.class);
        object.fields_mut()[kind.value] = value;
        object.fields_mut()[kind.is_cached] = semantics::to_boolean(program, is_cached);
        object
    };
    let number = match value {
        Value::Int(number) => i64::from(number),
        Value::Long(number) => number,
        _ => {
            program.boxes.note_symbolic();
            let bound =
                |op, bound| terms.binary(op, value, Value::integer(terms.sort(value), bound));
            let is_cached =
                terms.and(bound(BinaryOp::Ge, LEAST_CACHED), bound(BinaryOp::Le, MOST_CACHED));
            return returns(call.allocate(create(is_cached)));
        }
    };
    if !(LEAST_CACHED..=MOST_CACHED).contains(&number) {
        return returns(call.allocate(create(Value::FALSE)));
    }
    let cached = &kind.cache[(number - LEAST_CACHED) as usize];
    returns(Value::Ref(*cached.get_or_init(|| program.objects.initial.add(create(Value::TRUE)))))
}
