//! A persistent radix tree over `u32` keys.
//!
//! General persistent maps cannot walk two versions while skipping what they share, which is what
//! makes merging cheap.

use std::ops::RangeInclusive;

use triomphe::Arc;

const BITS: u32 = 4;
const WIDTH: usize = 1 << BITS;

#[derive(Clone)]
pub(crate) struct Trie<T> {
    root: Link<T>,
    /// How far a key is shifted to index the root; zero where the root is a leaf.
    shift: u32,
}

type Link<T> = Option<Arc<Node<T>>>;

#[derive(Clone)]
enum Node<T> {
    Leaf([Option<T>; WIDTH]),
    Branch([Link<T>; WIDTH]),
}

impl<T> Default for Trie<T> {
    fn default() -> Self {
        Self { root: None, shift: 0 }
    }
}

#[inline]
fn digit(key: u32, shift: u32) -> usize {
    (key >> shift) as usize % WIDTH
}

/// `Arc::make_mut`, with the copy kept out of the caller's loop.
#[inline(always)]
pub(crate) fn unshared<T: Clone>(shared: &mut Arc<T>) -> &mut T {
    #[cold]
    #[inline(never)]
    fn copy<T: Clone>(shared: &mut Arc<T>) {
        Arc::make_mut(shared);
    }
    if !shared.is_unique() {
        copy(shared);
    }
    Arc::get_mut(shared).expect("only its one owner can share it")
}

impl<T: Clone> Trie<T> {
    #[inline]
    pub fn get(&self, key: u32) -> Option<&T> {
        if !self.reaches(key) {
            return None;
        }
        let (mut node, mut shift) = (self.root.as_deref()?, self.shift);
        loop {
            match node {
                Node::Leaf(items) => return items[digit(key, 0)].as_ref(),
                Node::Branch(children) => node = children[digit(key, shift)].as_deref()?,
            }
            shift -= BITS;
        }
    }

    /// The place of a key, unshared.
    #[inline(always)]
    pub fn slot(&mut self, key: u32) -> &mut Option<T> {
        while !self.reaches(key) {
            self.grow();
        }
        let (mut link, mut shift) = (&mut self.root, self.shift);
        loop {
            match unshared(link.get_or_insert_with(|| Node::empty(shift))) {
                Node::Leaf(items) => return &mut items[digit(key, 0)],
                Node::Branch(children) => link = &mut children[digit(key, shift)],
            }
            shift -= BITS;
        }
    }

    /// Visits the entries with keys in a range, in order.
    pub fn visit(&self, keys: RangeInclusive<u32>, mut visitor: impl FnMut(u32, &T)) {
        visit(&self.root, 0, self.shift, &keys, &mut visitor);
    }

    /// Calls `combine` on each key of the leaves that the two do not share.
    pub fn merge(
        mut self,
        mut other: Self,
        mut combine: impl FnMut(u32, Option<T>, Option<&T>) -> Option<T>,
    ) -> Self {
        while self.shift < other.shift {
            self.grow();
        }
        while other.shift < self.shift {
            other.grow();
        }
        merge(&mut self.root, &other.root, 0, self.shift, &mut combine);
        self
    }

    pub fn is_same(&self, other: &Self) -> bool {
        self.root.as_ref().map(Arc::as_ptr) == other.root.as_ref().map(Arc::as_ptr)
    }

    #[inline]
    fn reaches(&self, key: u32) -> bool {
        ((key >> self.shift) as usize) < WIDTH
    }

    #[cold]
    fn grow(&mut self) {
        self.shift += BITS;
        self.root = self.root.take().map(|root| {
            let mut children = [const { None }; WIDTH];
            children[0] = Some(root);
            Arc::new(Node::Branch(children))
        });
    }
}

impl<T> Node<T> {
    fn empty(shift: u32) -> Arc<Self> {
        Arc::new(match shift {
            0 => Self::Leaf([const { None }; WIDTH]),
            _ => Self::Branch([const { None }; WIDTH]),
        })
    }
}

fn visit<T>(
    link: &Link<T>,
    first: u32,
    shift: u32,
    keys: &RangeInclusive<u32>,
    visitor: &mut impl FnMut(u32, &T),
) {
    let Some(node) = link else { return };
    for index in 0..WIDTH {
        let start = first | (index as u32) << shift;
        if start > *keys.end() || start + ((1 << shift) - 1) < *keys.start() {
            continue;
        }
        match &**node {
            Node::Leaf(items) => items[index].iter().for_each(|item| visitor(start, item)),
            Node::Branch(children) => visit(&children[index], start, shift - BITS, keys, visitor),
        }
    }
}

fn merge<T: Clone>(
    ours: &mut Link<T>,
    theirs: &Link<T>,
    first: u32,
    shift: u32,
    combine: &mut impl FnMut(u32, Option<T>, Option<&T>) -> Option<T>,
) {
    if ours.as_ref().map(Arc::as_ptr) == theirs.as_ref().map(Arc::as_ptr) {
        return;
    }
    let theirs = theirs.clone().unwrap_or_else(|| Node::empty(shift));
    let ours = Arc::make_mut(ours.get_or_insert_with(|| Node::empty(shift)));
    for index in 0..WIDTH {
        let key = first | (index as u32) << shift;
        match (&mut *ours, &*theirs) {
            (Node::Leaf(ours), Node::Leaf(theirs)) => {
                if ours[index].is_some() || theirs[index].is_some() {
                    ours[index] = combine(key, ours[index].take(), theirs[index].as_ref());
                }
            }
            (Node::Branch(ours), Node::Branch(theirs)) => {
                merge(&mut ours[index], &theirs[index], key, shift - BITS, combine);
            }
            _ => unreachable!("both tries were grown to one height"),
        }
    }
}
