//! Bisection by the vertices' coordinates.
