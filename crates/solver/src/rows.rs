//! Lemmas on products that share a factor, such as `row * width + column < height * width`.
//!
//! A search of the multipliers' gates does not find them. Each lemma is valid in machine
//! arithmetic, since its premise bounds the factors so that nothing wraps.

use jbraid_term::BinaryOp::{self, Add, Ge, Le, Lt, Mul};
use jbraid_term::{Node, Sort, Terms, Value};

use crate::bounds::Narrowed;

const MOST_PRODUCTS: usize = 8;
const MOST_LEMMAS: usize = 64;

/// The greatest int whose square is one.
const MOST_SIDE: i64 = 46_340;

/// `count * width`
#[derive(Clone, Copy)]
struct Product {
    value: Value,
    count: Value,
    width: Value,
}

pub(crate) fn lemmas(narrowed: &Narrowed, constraints: &[Value]) -> Vec<Value> {
    let terms = narrowed.terms;
    let (mut products, mut sums) = (Vec::new(), Vec::new());
    for term in terms.below(constraints) {
        let value = Value::Term(term);
        match terms.node(term) {
            _ if terms.sort(value) != Sort::Int => {}
            Node::Binary(Mul, a, b) if !a.is_concrete() && !b.is_concrete() => {
                let product = |(count, width)| Product { value, count, width };
                products.extend([(a, b), (b, a)].map(product));
            }
            Node::Binary(Add, a, b) if !products.is_empty() => {
                sums.extend([(value, a, b), (value, b, a)])
            }
            _ => {}
        }
    }
    if products.len() > 2 * MOST_PRODUCTS {
        return Vec::new();
    }
    let mut lemmas = Vec::new();
    for whole in &products {
        let fits =
            fits(terms, whole, narrowed.range(whole.count).max, narrowed.range(whole.width).max);
        let rows = products.iter().filter(|it| it.width == whole.width && it.value != whole.value);
        for row in rows {
            let columns = sums.iter().filter(|(_, start, _)| *start == row.value);
            let cells = columns.map(|(cell, _, column)| (*cell, *column));
            for (cell, column) in cells.chain([(row.value, Value::Int(0))]) {
                let is_cell = terms.and(
                    is_index(terms, row.count, whole.count),
                    is_index(terms, column, whole.width),
                );
                let premise = terms.and(fits, is_cell);
                lemmas.push(terms.or(terms.not(premise), is_index(terms, cell, whole.value)));
            }
        }
    }
    lemmas.dedup();
    lemmas.truncate(MOST_LEMMAS);
    lemmas
}

/// That the factors are not negative, and are within bounds whose product is an int.
fn fits(terms: &Terms, product: &Product, most_count: i64, most_width: i64) -> Value {
    let most = i64::from(i32::MAX);
    let most_width = match (most_count, most_width) {
        (_, 1..=MOST_SIDE) => most_width,
        (1..=MOST_SIDE, _) => most / most_count,
        _ => MOST_SIDE,
    };
    let within = |factor, most: i64| between(terms, factor, Le, Value::Int(most as i32));
    terms.and(within(product.count, most / most_width), within(product.width, most_width))
}

fn is_index(terms: &Terms, index: Value, length: Value) -> Value {
    between(terms, index, Lt, length)
}

fn between(terms: &Terms, value: Value, op: BinaryOp, high: Value) -> Value {
    terms.and(terms.binary(Ge, value, Value::Int(0)), terms.binary(op, value, high))
}
