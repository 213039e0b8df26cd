//! Operators that Java spells as methods, and what the support code may ask about a number.

use std::sync::atomic::Ordering::Release;

use jbraid_term::{BinaryOp, Primitive, Sort, UnaryOp, Value};

use super::{Body, Key, NATIVE, Reply, returns, returns_boolean, returns_nothing};
use crate::program::native::Call;
use crate::semantics;

pub(super) fn find(key: Key) -> Option<Body> {
    Some(match key {
        (NATIVE, "isConcrete", _) => |call| returns_boolean(call.arguments[0].is_concrete()),
        (NATIVE, "equal", _) => |call| compare(call, BinaryOp::Eq),
        (NATIVE, "less", _) => |call| compare(call, BinaryOp::Lt),
        (NATIVE, "select", _) => |call| {
            returns(call.program.terms.ite(call.condition(0), call.arguments[1], call.arguments[2]))
        },
        (NATIVE, "lowerBound", _) => {
            |call| returns(Value::Int(call.program.terms.range(call.arguments[0]).min as i32))
        }
        (NATIVE, "upperBound", _) => {
            |call| returns(Value::Int(call.program.terms.range(call.arguments[0]).max as i32))
        }
        ("jbraid/runtime/Numbers", "noteSummary", _) => |call| {
            call.program.has_summarized_number.store(true, Release);
            returns_nothing()
        },
        ("java/lang/Float", "floatToIntBits", _) | ("java/lang/Double", "doubleToLongBits", _) => {
            |call| unary(call, UnaryOp::ToBits)
        }
        ("java/lang/Float", "floatToRawIntBits", _)
        | ("java/lang/Double", "doubleToRawLongBits", _) => raw_bits,
        ("java/lang/Float", "intBitsToFloat", _) | ("java/lang/Double", "longBitsToDouble", _) => {
            |call| unary(call, UnaryOp::FromBits)
        }
        ("java/lang/Math" | "java/lang/StrictMath", name, "(F)F" | "(D)D") => match name {
            "abs" => |call| unary(call, UnaryOp::Abs),
            "sqrt" => |call| unary(call, UnaryOp::Sqrt),
            "floor" => |call| unary(call, UnaryOp::Floor),
            "ceil" => |call| unary(call, UnaryOp::Ceil),
            "rint" => |call| unary(call, UnaryOp::Rint),
            _ => return None,
        },
        _ => return None,
    })
}

fn unary(call: &mut Call, op: UnaryOp) -> Reply {
    returns(call.program.terms.unary(op, call.arguments[0]))
}

fn compare(call: &mut Call, op: BinaryOp) -> Reply {
    let program = call.program;
    returns(semantics::to_boolean(
        program,
        program.terms.binary(op, call.arguments[0], call.arguments[1]),
    ))
}

/// Terms have one NaN, but a JVM's has any sign and payload.
fn raw_bits(call: &mut Call) -> Reply {
    let (terms, value) = (&call.program.terms, call.arguments[0]);
    let (bits, is_number) = (terms.unary(UnaryOp::ToBits, value), terms.eq(value, value));
    if is_number == Value::TRUE || is_called_by_math(call) {
        return returns(bits);
    }
    if call.context.inputs.supply.is_guessed() {
        call.context.caveats.is_approximated = true;
        return returns(bits);
    }
    let kind = if terms.sort(value) == Sort::Float { Primitive::Int } else { Primitive::Long };
    let any = call.context.approximate(terms, kind);
    let is_nan = |bits| {
        let value = terms.unary(UnaryOp::FromBits, bits);
        terms.binary(BinaryOp::Ne, value, value)
    };
    returns(terms.ite(terms.or(is_number, terms.not(is_nan(any))), bits, any))
}

/// The methods of `Math` treat all NaNs alike, except that `copySign` may take the sign of one.
fn is_called_by_math(call: &mut Call) -> bool {
    let classes = call.program.classes;
    call.callers.next().map(|site| classes.method(site.method)).is_some_and(|caller| {
        &*classes.class(caller.class).name == "java/lang/Math" && &*caller.name != "copySign"
    })
}
