//! The members of tar and zip archives, and which of them holds the graph. Nothing is written to disk.

use std::fmt::Display;
use std::io::Cursor;

use rawzip::{CompressionMethod, ZipArchive};

use super::Format;
use super::expansion::{Allowance, Wrapper};
use super::text::{file_error, listed, quoted};
use crate::runtime::{self, Array};
use crate::{Error, Result};

/// Members can share their bytes, so their number is not bound by the archive's size alone.
const MOST_MEMBERS: usize = 1 << 16;

pub(super) struct Archive<'a> {
    pub name: &'a str,
    members: Array<Member<'a>>,
}

/// A regular file in an archive.
pub(super) struct Member<'a> {
    pub path: String,
    stored: &'a [u8],
    /// In a zip archive: how it is compressed, and its checksum.
    packing: Option<(CompressionMethod, u32)>,
}

impl Member<'_> {
    /// The path without its extension, or a `.gz` after that.
    pub fn stem(&self) -> &str {
        let whole = self.path.strip_suffix(".gz").unwrap_or(&self.path);
        whole.rsplit_once('.').filter(|(_, extension)| !extension.contains('/')).map_or(whole, |(stem, _)| stem)
    }

    fn file_name(&self) -> &str {
        self.path.rsplit('/').next().unwrap_or_default()
    }
}

pub(super) fn is_tar(bytes: &[u8]) -> bool {
    // The magic could be part of a comment, but no text has a header's zeros.
    bytes.get(257..262) == Some(b"ustar") && bytes[..257].contains(&0)
}

pub(super) fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

impl<'a> Archive<'a> {
    /// Lists a tar or zip archive.
    pub fn open(bytes: &'a [u8], name: &'a str) -> Result<Self> {
        runtime::check_room(0);
        let mut archive = Self { name, members: Array::new() };
        if is_zip(bytes) { archive.list_zip(bytes) } else { archive.list_tar(bytes) }?;
        Ok(archive)
    }

    fn list_tar(&mut self, bytes: &'a [u8]) -> Result<()> {
        let name = self.name;
        let fault = |cause: &dyn Display| damaged(name, "tar archive", cause);
        let mut tar = tar::Archive::new(Cursor::new(bytes));
        for entry in tar.entries_with_seek().map_err(|error| fault(&error))? {
            let entry = entry.map_err(|error| fault(&error))?;
            if entry.header().entry_type().is_file() {
                let rest = bytes.get(entry.raw_file_position() as usize..).unwrap_or_default();
                let stored = rest.get(..entry.size() as usize).ok_or_else(|| fault(&"a member ends early"))?;
                self.add(&entry.path_bytes(), stored, None)?;
            }
        }
        Ok(())
    }

    fn list_zip(&mut self, bytes: &'a [u8]) -> Result<()> {
        let name = self.name;
        let fault = |error: rawzip::Error| damaged(name, "zip archive or spreadsheet workbook", &error);
        let zip = ZipArchive::from_slice(bytes).map_err(fault)?;
        for record in zip.entries() {
            let record = record.map_err(fault)?;
            if !record.is_dir() {
                let (start, end) = zip.get_entry(record.wayfinder()).map_err(fault)?.compressed_data_range();
                let packing = (record.compression_method(), record.crc32());
                self.add(record.file_path().as_ref(), &bytes[start as usize..end as usize], Some(packing))?;
            }
        }
        Ok(())
    }

    fn add(&mut self, path: &[u8], stored: &'a [u8], packing: Option<(CompressionMethod, u32)>) -> Result<()> {
        const LONGEST_PATH: usize = 1024;
        if self.members.len() == MOST_MEMBERS {
            return Err(file_error(self.name, format!("the archive has more than {MOST_MEMBERS} files: unpack it")));
        }
        // The path appears in messages.
        let path = String::from_utf8_lossy(&path[path.len().saturating_sub(LONGEST_PATH)..]);
        let member = Member { path: path.trim_start_matches("./").replace(char::is_control, "?"), stored, packing };
        // macOS keeps a hidden twin of each file.
        if !member.file_name().starts_with('.') {
            self.members.push(member);
        }
        Ok(())
    }

    pub fn find(&self, path: &str) -> Option<&Member<'a>> {
        self.members.iter().find(|member| member.path == path)
    }

    pub fn paths(&self) -> impl Iterator<Item = &str> {
        self.members.iter().map(|member| member.path.as_str())
    }

    /// What messages call `member`.
    pub fn name_of(&self, member: &Member) -> String {
        format!("{}/{}", self.name, member.path)
    }

    pub fn extract(&self, member: &Member, allowance: &Allowance) -> Result<Array<u8>> {
        let Some((method, checksum)) = member.packing else { return Ok(Array::from_slice(member.stored)) };
        let name = self.name_of(member);
        let bytes = match method {
            CompressionMethod::STORE => Array::from_slice(member.stored),
            CompressionMethod::DEFLATE => allowance.inflate(Wrapper::Bare, member.stored, &name)?,
            _ => return Err(file_error(&name, format!("it is packed by the method {method}: unpack the archive"))),
        };
        let mut sum = flate2::Crc::new();
        sum.update(&bytes);
        if sum.sum() != checksum {
            return Err(file_error(&name, "its checksum is wrong: the archive is damaged or encrypted"));
        }
        Ok(bytes)
    }

    /// The member that holds the graph.
    ///
    /// The SuiteSparse collection has `NAME.mtx` or `NAME.rb` among companions such as `NAME_b.mtx`.
    pub fn main_member(&self) -> Result<&Member<'a>> {
        let rank = |member: &Member| match Format::from_path(&member.path) {
            Some(Format::Points) => Some(1),
            Some(_) => Some(2),
            None => {
                let name = member.file_name().to_ascii_lowercase();
                (!["readme", "licen"].iter().any(|start| name.starts_with(start))).then_some(0)
            }
        };
        let highest = self.members.iter().filter_map(rank).max();
        let rivals = || self.members.iter().filter(|member| highest.is_some() && rank(member) == highest);
        let is_main = |main: &&Member| {
            let is_companion =
                |other: &Member| other.path.strip_prefix(main.stem()).is_some_and(|end| end.starts_with('_'));
            rivals().all(|other| std::ptr::eq(other, *main) || is_companion(other))
        };
        rivals().min_by_key(|member| member.stem().len()).filter(is_main).ok_or_else(|| {
            let held = listed(self.members.iter().map(|member| quoted(member.file_name().as_bytes())), "no files");
            file_error(
                self.name,
                format!("no one file in the archive is plainly the graph: unpack it; it holds {held}"),
            )
        })
    }
}

fn damaged(name: &str, what: &str, cause: &dyn Display) -> Error {
    // The cause may quote the archive.
    let cause: String = cause.to_string().chars().filter(|character| !character.is_control()).take(120).collect();
    file_error(name, format!("this {what} is damaged or cut short ({cause})"))
}
