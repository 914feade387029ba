//! The letters a, b and B = b⁻¹.

/// A generator of the group or its inverse, in shortlex order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Letter {
    A,
    B,
    BInverse,
}

impl Letter {
    pub const ALL: [Self; 3] = [Self::A, Self::B, Self::BInverse];

    pub const fn inverse(self) -> Self {
        [Self::A, Self::BInverse, Self::B][self as usize]
    }

    pub const fn ascii(self) -> u8 {
        b"abB"[self as usize]
    }
}
