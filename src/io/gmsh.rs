//! Gmsh meshes, versions 2.2 and 4.1, as text or binary. Only the elements of the highest dimension are kept.

use super::meshes::{Kind, MeshBuilder, gmsh_type};
use super::text::{Line, Lines, Words, file_error, quoted};
use super::{Format, GraphFile, Identifiers, ReadOptions};
use crate::graph::check_size;
use crate::runtime::Array;
use crate::{Error, Result};

/// The name of the section that `line` opens or closes.
fn section_name<'a>(line: &Line<'a>) -> Option<&'a [u8]> {
    line.words(true).next()?.strip_prefix(b"$")
}

/// The line that gives the version, and the lines after it.
fn version_line(mut lines: Lines<'_>) -> Option<(Line<'_>, Lines<'_>)> {
    lines.by_ref().take(32).find(|line| section_name(line) == Some(b"MeshFormat"))?;
    Some((lines.next_data()?, lines))
}

pub(super) fn has_banner(lines: Lines) -> bool {
    version_line(lines).is_some()
}

/// Whether undecoded bytes are a binary mesh, which must not be treated as text.
pub(super) fn is_binary(bytes: &[u8]) -> bool {
    bytes.starts_with(b"$MeshFormat")
        && version_line(Lines::new(bytes, "")).is_some_and(|(line, _)| line.words(false).nth(1) == Some(b"1"))
}

/// The numbers of a section, record by record, from lines of text or from binary data.
struct Source<'a> {
    lines: Lines<'a>,
    /// The rest of the current record; `None` in binary data.
    words: Option<Words<'a>>,
    comma_gaps: bool,
    is_binary: bool,
    is_big_endian: bool,
    /// The bytes in a binary count or tag.
    width: usize,
    length: usize,
}

impl Source<'_> {
    fn error(&self, cause: impl std::fmt::Display) -> Error {
        if self.is_binary {
            return file_error(self.lines.name, format!("at byte {}, {cause}", self.length - self.lines.rest.len()));
        }
        self.lines.error(cause)
    }

    /// Starts a record that is text in any file.
    fn text_record(&mut self) -> Result<()> {
        self.end_record()?;
        match self.lines.next_data().filter(|line| section_name(line).is_none()) {
            Some(line) => self.words = Some(line.words(self.comma_gaps)),
            None => return Err(self.error("the section ends before all that its header promises")),
        }
        Ok(())
    }

    fn record(&mut self) -> Result<()> {
        if self.is_binary { self.end_record() } else { self.text_record() }
    }

    fn end_record(&mut self) -> Result<()> {
        self.words.take().map_or(Ok(()), |mut words| words.finish("the last number expected"))
    }

    fn bits(&mut self, width: usize, what: &str) -> Result<u64> {
        let bytes = self.lines.rest.split_off(..width).ok_or_else(|| self.error(format!("{what} is cut off")))?;
        let append = |value: u64, &byte: &u8| value << 8 | u64::from(byte);
        Ok(if self.is_big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rfold(0, append) })
    }

    fn whole(&mut self, width: usize, what: &str) -> Result<u64> {
        if let Some(words) = &mut self.words { words.whole(what) } else { self.bits(width, what) }
    }

    /// A count or tag.
    fn size(&mut self, what: &str) -> Result<u64> {
        self.whole(self.width, what)
    }

    /// Passes over a number that may be negative.
    fn skip(&mut self, width: usize, what: &str) -> Result<()> {
        if let Some(words) = &mut self.words { words.real(what).map(drop) } else { self.bits(width, what).map(drop) }
    }

    fn point(&mut self) -> Result<[f64; 3]> {
        let mut point = [0.0; 3];
        for value in &mut point {
            *value = match &mut self.words {
                Some(words) => words.finite("a coordinate")?,
                None => f64::from_bits(self.bits(8, "a coordinate")?),
            };
        }
        if point.iter().all(|value| value.is_finite()) {
            Ok(point)
        } else {
            Err(self.error("a coordinate is not finite"))
        }
    }

    /// Reads the header of a version 4 section, and returns the numbers of its blocks and of its items.
    fn blocks(&mut self) -> Result<(u64, u64)> {
        self.record()?;
        let counts = (self.size("the number of blocks")?, self.size("the total")?);
        self.size("the lowest tag")?;
        self.size("the highest tag")?;
        Ok(counts)
    }

    /// Reads the header of a version 4 block: its dimension, its type or flag, and the number of its items.
    fn block(&mut self) -> Result<(u64, u64, u64)> {
        self.record()?;
        let dimension = self.whole(4, "the block's dimension")?;
        self.skip(4, "the block's entity")?;
        Ok((dimension, self.whole(4, "the block's type")?, self.size("the block's size")?))
    }

    fn end_section(&mut self, name: &str, promised: u64, found: u64) -> Result<()> {
        self.end_record()?;
        if self.lines.next_data().and_then(|line| section_name(&line)) != Some(name.as_bytes()) {
            return Err(self.error(format!("${name} belongs here, after the {promised} that the header promises")));
        }
        if promised == found {
            Ok(())
        } else {
            Err(self.error(format!("the header promises {promised}, but there are {found}")))
        }
    }
}

#[derive(Default)]
struct Content {
    /// Tags and points, in the order of the tags.
    nodes: Array<(u64, [f64; 3])>,
    builder: MeshBuilder,
    /// The nodes of the element read last.
    element: Vec<u32>,
    /// Its type, and what that stands for: elements come in long runs of one type.
    last_type: Option<(u64, (Kind, usize))>,
}

impl Content {
    fn parse_nodes(&mut self, source: &mut Source, is_version_4: bool, is_parametric: bool) -> Result<()> {
        let promised;
        if is_version_4 {
            let blocks;
            (blocks, promised) = source.blocks()?;
            for _ in 0..blocks {
                let ((dimension, is_parametric, count), first) = (source.block()?, self.nodes.len());
                for _ in 0..count {
                    source.record()?;
                    self.nodes.push((source.size("a node tag")?, [0.0; 3]));
                }
                for (_, point) in &mut self.nodes[first..] {
                    source.record()?;
                    *point = source.point()?;
                    (0..dimension * is_parametric.min(1)).try_for_each(|_| source.skip(8, "a parameter"))?;
                }
            }
        } else {
            source.text_record()?;
            promised = source.size("the number of nodes")?;
            for _ in 0..promised {
                source.record()?;
                self.nodes.push((source.size("a node tag")?, source.point()?));
                if is_parametric {
                    let dimension = source.whole(4, "the node's dimension")?;
                    source.skip(4, "the node's entity")?;
                    (0..dimension % 3).try_for_each(|_| source.skip(8, "a parameter"))?;
                }
            }
        }
        let end = if is_parametric { "EndParametricNodes" } else { "EndNodes" };
        source.end_section(end, promised, self.nodes.len() as u64)?;
        check_size(self.nodes.len(), 0)?;
        self.nodes.sort_unstable_by_key(|&(tag, _)| tag);
        let repeat = self.nodes.windows(2).find(|pair| pair[0].0 == pair[1].0);
        repeat.map_or(Ok(()), |pair| Err(source.error(format!("two nodes above have the tag {}", pair[0].0))))
    }

    fn parse_elements_4(&mut self, source: &mut Source) -> Result<()> {
        let ((blocks, promised), mut found) = (source.blocks()?, 0);
        for _ in 0..blocks {
            let (_, code, count) = source.block()?;
            for _ in 0..count {
                source.record()?;
                let tag = source.size("an element tag")?;
                let kind = self.parse_element(source, code)?;
                self.builder.push(kind, Some(tag), &self.element);
            }
            found += count;
        }
        source.end_section("EndElements", promised, found)
    }

    fn parse_elements_2(&mut self, source: &mut Source) -> Result<()> {
        source.text_record()?;
        let (promised, mut found) = (source.size("the number of elements")?, 0);
        while found < promised {
            source.record()?;
            // Binary data gives the type and the number of tags once for a run of elements.
            let (first, second) = (source.size("the element's header")?, source.size("the element's header")?);
            let tags = source.size("the number of tags")?;
            let (code, count) = if source.is_binary { (first, second) } else { (second, 1) };
            for _ in 0..count {
                let tag = if source.is_binary { source.size("an element tag")? } else { first };
                (0..tags).try_for_each(|_| source.skip(4, "a tag"))?;
                let kind = self.parse_element(source, code)?;
                // An element is written again for each further physical group that it is in.
                if !self.builder.ends_with(kind, &self.element) {
                    self.builder.push(kind, Some(tag), &self.element);
                }
            }
            found += count;
        }
        source.end_section("EndElements", promised, found)
    }

    fn parse_element(&mut self, source: &mut Source, code: u64) -> Result<Kind> {
        let (kind, count) = match self.last_type {
            Some((last, known)) if last == code => known,
            _ => gmsh_type(code).ok_or_else(|| source.error(format!("element type {code} is not supported")))?,
        };
        self.last_type = Some((code, (kind, count)));
        self.element.clear();
        for _ in 0..count {
            let tag = source.size("a node of the element")?;
            let node = self.find(tag).ok_or_else(|| source.error(format!("no node above has the tag {tag}")))?;
            self.element.push(node as u32);
        }
        Ok(kind)
    }

    fn find(&self, tag: u64) -> Option<usize> {
        // Tags are nearly always consecutive.
        let guess = tag.wrapping_sub(self.nodes.first()?.0) as usize;
        match self.nodes.get(guess) {
            Some(&(found, _)) if found == tag => Some(guess),
            _ => self.nodes.binary_search_by_key(&tag, |&(tag, _)| tag).ok(),
        }
    }

    fn into_file(self, name: &str, options: &ReadOptions) -> Result<GraphFile> {
        let tags: Array<u64> = self.nodes.iter().map(|&(tag, _)| tag).collect();
        let points = self.nodes.into_iter().flat_map(|(_, point)| point).collect();
        let mut file = self.builder.finish(Format::Gmsh, points, name, options)?;
        if !options.dual {
            file.identifiers = Identifiers::numbered(&tags).unwrap_or(file.identifiers);
        }
        Ok(file)
    }
}

pub(super) fn parse_mesh(whole: Lines, options: &ReadOptions) -> Result<GraphFile> {
    let (line, lines) =
        version_line(whole).ok_or_else(|| whole.error("a Gmsh mesh starts with $MeshFormat and a version"))?;
    let comma_gaps = line.words(false).count() < 3 || line.words(false).any(|word| word.ends_with(b","));
    let mut words = line.words(comma_gaps);
    let (version, is_binary) = (words.real("the version")?, words.whole("the file type")? == 1);
    let is_version_4 = version == 4.1;
    if !is_version_4 && !(2.0..=2.2).contains(&version) {
        return Err(line.error(format!("version {version} cannot be read: save the mesh as version 4.1 or 2.2")));
    }
    let width = if is_version_4 && words.whole("the data size")? == 8 { 8 } else { 4 };
    let is_big_endian = lines.rest.starts_with(&[0, 0, 0, 1]);
    let mut source =
        Source { lines, words: None, comma_gaps, is_binary, is_big_endian, width, length: whole.rest.len() };

    let mut content = Content::default();
    while let Some(line) = source.lines.next() {
        match section_name(&line) {
            Some(b"Nodes" | b"ParametricNodes") if !content.nodes.is_empty() => {
                return Err(source.error("there is a second section of nodes: save one mesh in a file"));
            }
            Some(name @ (b"Nodes" | b"ParametricNodes")) => {
                content.parse_nodes(&mut source, is_version_4, name != b"Nodes")?
            }
            Some(b"Elements") if is_version_4 => content.parse_elements_4(&mut source)?,
            Some(b"Elements") => content.parse_elements_2(&mut source)?,
            Some(name) if !name.starts_with(b"End") => {
                let closes = |line: Line| section_name(&line).and_then(|end| end.strip_prefix(b"End")) == Some(name);
                if !source.lines.any(closes) {
                    return Err(line.error(format!("the section {} never ends", quoted(name))));
                }
            }
            _ => {}
        }
    }
    content.into_file(whole.name, options)
}
