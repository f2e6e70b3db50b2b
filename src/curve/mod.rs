//! Space-filling and graph-filling curves.
