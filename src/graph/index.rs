//! The integer types that callers keep their indices in.

/// An integer type that CSR arrays may have: `i32`, `i64`, `u32`, `u64` or `usize`.
pub trait Index: Copy + Send + Sync + std::fmt::Display + sealed::Sealed {}

mod sealed {
    pub trait Sealed: bytemuck::Pod {
        /// The value, with an unsigned one beyond `i64` turned negative, and so out of every range.
        fn widen(self) -> i64;
    }
}

macro_rules! index_types {
    ($($type:ty),*) => {$(
        impl Index for $type {}

        impl sealed::Sealed for $type {
            #[inline]
            fn widen(self) -> i64 {
                self as i64
            }
        }
    )*};
}

index_types!(i32, i64, u32, u64, usize);
