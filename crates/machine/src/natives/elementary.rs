//! `sin`, `pow` and their like, in `Math` and `StrictMath`.
//!
//! `StrictMath` on concrete arguments runs the JDK's own code. All else is an unknown function that
//! obeys the specification, because a JVM may replace a method of `Math` with machine code whose last
//! bit differs. The methods of `Math` that it cannot replace just call `StrictMath`.

use jbraid_region::NativeEffect;
use jbraid_term::Elementary::{self, *};
use jbraid_term::{Library, Primitive, Value};

use super::{Body, Key, Reply, returns};
use crate::program::native::{Call, misused};

const FIRST_JDK_WITH_INTRINSIC_CBRT: u32 = 25;

pub(super) fn find((class, name, _): Key, jdk: u32) -> Option<Body> {
    let kind = || Elementary::ALL.into_iter().find(|kind| kind.name() == name);
    macro_rules! body {
        ($run:ident: $($kind:ident)*) => {
            match kind()? { $($kind => Some(|call| $run(call, $kind)),)* }
        };
        ($run:ident) => {
            body!($run: Sin Cos Tan Asin Acos Atan Sinh Cosh Tanh Exp Expm1 Log Log10 Log1p Cbrt
                Atan2 Pow Hypot Remainder)
        };
    }
    match class {
        "java/lang/StrictMath" => body!(strict),
        "java/lang/Math" if name == "fma" => Some(fused_multiply_add),
        "java/lang/Math" if is_intrinsic(kind()?, jdk) => body!(intrinsic),
        _ => None,
    }
}

fn is_intrinsic(kind: Elementary, jdk: u32) -> bool {
    matches!(kind, Sin | Cos | Tan | Tanh | Exp | Log | Log10 | Atan2 | Pow)
        || (kind == Cbrt && jdk >= FIRST_JDK_WITH_INTRINSIC_CBRT)
}

fn intrinsic(call: &mut Call, kind: Elementary) -> Reply {
    unknown(call, kind, Library::Math)
}

fn strict(call: &mut Call, kind: Elementary) -> Reply {
    let Some([x, y]) = numbers(call) else { return unknown(call, kind, Library::StrictMath) };
    if let Some(result) = kind.specified(x, y) {
        return returns(Value::double(result));
    }
    let classes = call.program.classes;
    let (name, descriptor) = (kind.name(), if kind.is_binary() { "(DD)D" } else { "(D)D" });
    let class = classes.load("java/lang/StrictMath")?;
    let original = classes.find_method(class, &format!("{name}$original"), descriptor);
    let original = original.ok_or_else(misused)?;
    if !classes.method(original).is_native() {
        return Ok(NativeEffect::Call(original, call.arguments.to_vec()));
    }
    match classes.call_strict_math(name, &[x, y][..call.arguments.len()]) {
        Some(result) => returns(Value::double(result)),
        None => unknown(call, kind, Library::StrictMath),
    }
}

fn unknown(call: &mut Call, kind: Elementary, library: Library) -> Reply {
    if let Some([x, y]) = numbers(call).filter(|_| call.context.inputs.supply.is_guessed()) {
        call.context.caveats.is_approximated |= kind.specified(x, y).is_none();
        return returns(Value::double(kind.estimate(x, y)));
    }
    let [x, y] = arguments(call);
    let result = call.program.terms.elementary(kind, library, x, y);
    call.context.caveats.is_approximated |= !result.is_concrete();
    returns(result)
}

fn arguments(call: &Call) -> [Value; 2] {
    [call.arguments[0], call.arguments.get(1).copied().unwrap_or(Value::double(0.0))]
}

fn numbers(call: &Call) -> Option<[f64; 2]> {
    let [x, y] = arguments(call);
    Some([x.as_floating()?, y.as_floating()?])
}

/// The JDK's bytecode goes through `BigDecimal`, which no proof gets past.
fn fused_multiply_add(call: &mut Call) -> Reply {
    let terms = &call.program.terms;
    returns(match *call.arguments {
        [Value::Float(a), Value::Float(b), Value::Float(c)] => {
            Value::float(a.get().mul_add(b.get(), c.get()))
        }
        [Value::Double(a), Value::Double(b), Value::Double(c)] => {
            Value::double(a.get().mul_add(b.get(), c.get()))
        }
        _ => {
            let kind = terms.sort(call.arguments[0]).primitive().unwrap_or(Primitive::Double);
            call.context.approximate(terms, kind)
        }
    })
}
