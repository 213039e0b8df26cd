//! The cells of an array that were written at known indices.
//!
//! Large arrays mostly hold flags or bytes. Packing those takes a sixteenth of the memory, which
//! keeps them in the processor's cache.

use std::ops::RangeInclusive;

use jbraid_term::Value;
use triomphe::Arc;

use crate::trie::{Trie, unshared};

/// Below this index nothing is packed, so that small arrays have one trie to copy and merge.
const FIRST_PACKED: u32 = 1024;
const LANES: u32 = 2048;
const UNWRITTEN: i8 = i8::MIN;

/// Large, so that the way to a lane stays in the cache and a store need not wait for memory.
type Pack = Arc<[i8; LANES as usize]>;

#[derive(Clone, Default)]
pub(crate) struct Cells {
    /// These hide the packed ones.
    plain: Trie<Value>,
    packed: Trie<Pack>,
}

impl Cells {
    #[inline]
    pub fn get(&self, index: u32) -> Option<Value> {
        self.plain.get(index).copied().or_else(|| packed_at(&self.packed, index))
    }

    #[inline(always)]
    pub fn set(&mut self, index: u32, value: Value) {
        match value {
            Value::Int(small @ -127..=127)
                if index >= FIRST_PACKED && self.plain.get(index).is_none() =>
            {
                let pack = self.packed.slot(index / LANES).get_or_insert_with(blank);
                unshared(pack)[(index % LANES) as usize] = small as i8;
            }
            _ => *self.plain.slot(index) = Some(value),
        }
    }

    pub fn is_same(&self, other: &Self) -> bool {
        self.plain.is_same(&other.plain) && self.packed.is_same(&other.packed)
    }

    /// The cells with indices in a range, in order.
    pub fn within(&self, indices: RangeInclusive<u32>) -> Vec<(u32, Value)> {
        let mut cells = Vec::new();
        self.plain.visit(indices.clone(), |index, value| cells.push((index, *value)));
        self.packed.visit(indices.start() / LANES..=indices.end() / LANES, |key, pack| {
            let (first, last) = lanes_of(key).into_inner();
            let lanes = first.max(*indices.start())..=last.min(*indices.end());
            cells.extend(lanes.filter_map(|index| Some((index, unpack(pack, index)?))));
        });
        // The sort is stable, so a plain cell stays ahead of the packed one that it hides.
        cells.sort_by_key(|(index, _)| *index);
        cells.dedup_by_key(|(index, _)| *index);
        cells
    }

    /// Calls `combine` at least on each index at which the two differ.
    pub fn merge(
        mut self,
        other: &Self,
        mut combine: impl FnMut(u32, Option<Value>, Option<Value>) -> Value,
    ) -> Self {
        let mut theirs = other.plain.clone();
        self.packed.clone().merge(other.packed.clone(), |key, ours, their_pack| {
            let differs = ours.as_ref() != their_pack;
            for index in lanes_of(key).take_while(|_| differs) {
                let values = [ours.as_ref(), their_pack].map(|pack| unpack(pack?, index));
                for (plain, value) in [&mut self.plain, &mut theirs].into_iter().zip(values) {
                    if values[0] != values[1] && plain.get(index).is_none() {
                        *plain.slot(index) = value;
                    }
                }
            }
            None
        });
        let packed = self.packed;
        let plain = self.plain.merge(theirs, |index, ours, theirs| {
            let theirs = theirs.copied().or_else(|| packed_at(&other.packed, index));
            Some(combine(index, ours.or_else(|| packed_at(&packed, index)), theirs))
        });
        Self { plain, packed }
    }
}

#[cold]
fn blank() -> Pack {
    Arc::new([UNWRITTEN; _])
}

fn lanes_of(key: u32) -> RangeInclusive<u32> {
    key * LANES..=key * LANES + (LANES - 1)
}

#[inline]
fn packed_at(packed: &Trie<Pack>, index: u32) -> Option<Value> {
    unpack(packed.get(index / LANES)?, index)
}

#[inline]
fn unpack(pack: &Pack, index: u32) -> Option<Value> {
    let lane = pack[(index % LANES) as usize];
    (lane != UNWRITTEN).then_some(Value::Int(lane.into()))
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use proptest::prelude::*;

    use super::*;

    type Plain = BTreeMap<u32, Value>;

    fn writes() -> impl Strategy<Value = Vec<(u32, i32)>> {
        let value = prop_oneof![-2..3, Just(-128), Just(127), Just(128)];
        let index = prop_oneof![FIRST_PACKED - 8..FIRST_PACKED + 8, LANES - 8..LANES + 8];
        prop::collection::vec((index, value), 0..30)
    }

    fn written((mut cells, mut map): (Cells, Plain), writes: Vec<(u32, i32)>) -> (Cells, Plain) {
        for (index, value) in writes {
            cells.set(index, Value::Int(value));
            map.insert(index, Value::Int(value));
        }
        (cells, map)
    }

    /// Like a γ, it is its operand where both are the same.
    fn combine(ours: Option<Value>, theirs: Option<Value>) -> Value {
        let number = |it: Option<Value>| it.and_then(Value::as_int).unwrap_or(999);
        ours.filter(|_| ours == theirs).unwrap_or(Value::Int(number(ours) * 2000 + number(theirs)))
    }

    proptest! {
        #[test]
        fn packed_cells_merge_as_a_map_does(shared in writes(), left in writes(), right in writes()) {
            let shared = written(Default::default(), shared);
            let ((ours, our_map), (theirs, their_map)) =
                (written(shared.clone(), left), written(shared, right));
            let merged = ours.merge(&theirs, |_, ours, theirs| combine(ours, theirs));
            let at = |index: &u32| combine(our_map.get(index).copied(), their_map.get(index).copied());
            let expected: Plain = our_map.keys().chain(their_map.keys()).map(|it| (*it, at(it))).collect();
            for index in FIRST_PACKED - 10..LANES + 10 {
                prop_assert_eq!(merged.get(index), expected.get(&index).copied());
            }
            let range = FIRST_PACKED - 3..=LANES + 5;
            let within = expected.range(range.clone()).map(|(index, value)| (*index, *value));
            prop_assert_eq!(merged.within(range), within.collect::<Vec<_>>());
        }
    }
}
