//! The first partition, of the coarsest graph.

mod bisections;
mod growing;

pub(crate) use bisections::bisect_recursively;
pub(crate) use growing::grow_bisection;
