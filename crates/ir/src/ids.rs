//! Typed indices into the tables of a body.

macro_rules! index_type {
    ($(#[$doc:meta])* $name:ident, $prefix:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $name(pub u32);

        impl $name {
            #[inline]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                write!(f, concat!($prefix, "{}"), self.0)
            }
        }
    };
}

index_type!(
    /// An index into `Body::registers`.
    Reg, "r");
index_type!(
    /// An index into `Body::blocks`.
    BlockId, "b");
index_type!(
    /// An index into `Body::loops`.
    LoopId, "loop");
index_type!(
    /// An index into `Body::links`.
    LinkId, "link");
