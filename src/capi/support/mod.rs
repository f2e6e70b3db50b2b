//! What stands between a C function and the Rust API. Nothing here is in the header.

pub mod arguments;
pub mod bisector;
pub mod call;
mod callback;
#[cfg(feature = "draw")]
pub mod draw_pictures;
pub mod elements;
#[cfg(feature = "io")]
mod file_format;
pub mod guard;
pub mod handle;
pub mod message;
pub mod outcome;
pub mod pointers;
#[cfg(feature = "io")]
pub mod read_files;
pub mod settings;
#[cfg(feature = "io")]
pub mod write_files;
