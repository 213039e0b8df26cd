//! The results of pure recursive methods on concrete arguments, which turns the exponential
//! recursions of textbooks into linear ones.

use jbraid_classes::{Classes, InvokeKind};
use jbraid_ir::{Body, Check, Link, Op, primitive_of};
use jbraid_term::Value;
use parking_lot::RwLock;
use rustc_hash::FxHashMap;

const MOST_RESULTS: usize = 1 << 20;

#[derive(Default)]
pub struct Memo(RwLock<FxHashMap<Box<[Value]>, Value>>);

impl Memo {
    /// A memo for a static method that only computes on numbers and calls itself more than once.
    pub fn for_method(classes: &Classes, body: &Body) -> Option<Self> {
        let method = classes.method(body.method);
        let is_own_call = |link| {
            matches!(body.link(link), Link::Method(InvokeKind::Static, callee)
                if (&callee.name, &callee.descriptor) == (&method.name, &method.descriptor)
                    && callee.class == classes.class(method.class).name)
        };
        let mut own_calls = 0;
        for instruction in body.blocks.iter().flat_map(|block| &block.instructions) {
            match instruction.op {
                Op::Unary { .. } | Op::Binary { .. } | Op::Check(Check::NonZero(_)) => {}
                Op::Invoke { link, .. } if is_own_call(link) => own_calls += 1,
                _ => return None,
            }
        }
        let on_numbers =
            method.parameters.iter().chain(&method.returns).all(|it| primitive_of(it).is_some());
        (own_calls > 1 && on_numbers).then(Self::default)
    }

    pub fn recall(&self, arguments: &[Value]) -> Option<Value> {
        self.0.read().get(arguments).copied()
    }

    /// A symbolic result, or one for symbolic arguments, holds only on its own path.
    pub fn remember(&self, arguments: &[Value], result: Value) {
        if arguments.iter().chain([&result]).all(|value| value.is_concrete()) {
            let mut results = self.0.write();
            if results.len() < MOST_RESULTS {
                results.insert(arguments.into(), result);
            }
        }
    }
}
