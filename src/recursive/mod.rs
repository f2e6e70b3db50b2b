//! Recursive bisection over any bisector.
