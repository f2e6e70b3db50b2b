//! VTK's files, legacy and XML, from "VTK File Formats" in its manual. Fields on points and cells are not read.

mod cells;
mod document;
mod grid;
mod legacy;
mod payload;
mod scalar;
mod xml;

use crate::Result;
use crate::io::expansion::Allowance;
use crate::io::text::Lines;
use crate::io::{GraphFile, ReadOptions};

pub(in crate::io) fn has_banner(lines: Lines) -> bool {
    legacy::has_banner(lines) || xml::has_banner(lines.rest)
}

/// Whether undecoded bytes are a file that may hold binary data, and so must not be treated as text.
pub(in crate::io) fn is_binary(bytes: &[u8]) -> bool {
    legacy::is_binary(bytes) || xml::has_appended_data(bytes)
}

pub(in crate::io) fn parse_mesh(lines: Lines, allowance: &Allowance, options: &ReadOptions) -> Result<GraphFile> {
    if xml::has_banner(lines.rest) {
        xml::parse_mesh(lines, allowance, options)
    } else {
        legacy::parse_mesh(lines, options)
    }
}
