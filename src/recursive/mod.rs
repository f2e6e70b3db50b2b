//! Recursive bisection over any bisector, and the bisection methods as functions.

mod methods;
mod recursion;
mod shares;

pub use methods::*;
