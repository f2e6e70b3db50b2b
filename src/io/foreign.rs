//! Formats that are not read, known by their content so that none passes for a table and each is refused by name.

use super::archive::{self, Archive};
use super::text::{Line, Lines, file_error};
use super::{Format, number};
use crate::{Error, Result};

const UNPACK: &str = "unpack it, or compress it with gzip";
const AS_CSV: &str = "save the table as CSV";
const AS_MATRIX: &str = "save the matrix as Matrix Market, or with scipy.sparse.save_npz";
const AS_MESH: &str = "convert it to Gmsh's .msh, with meshio or Gmsh for example";
const AS_EDGES: &str = "save it as an edge list, with NetworkX or igraph for example";
const AS_POINTS: &str = "save the points as a table of x, y and z";
const NO_GRAPH: &str = "it holds no graph";
const BINARY_MEDIT: &str = "a binary Medit mesh";
const AS_MEDIT_TEXT: &str = "save it as text, under the extension .mesh";
const SPREADSHEET: &str = "a spreadsheet workbook";

/// An offset, the bytes there, what they mark, and what to do.
const BINARY: &[(usize, &[u8], &str, &str)] = &[
    (4, b"1AY&SY", "compressed with bzip2", UNPACK),
    (0, b"\xfd7zXZ", "compressed with xz", UNPACK),
    (0, b"\x28\xb5\x2f\xfd", "compressed with zstd", UNPACK),
    (0, b"\x04\x22\x4d\x18", "compressed with LZ4", UNPACK),
    (0, b"\x1f\x9d", "compressed with compress", UNPACK),
    (0, b"\x1f\x8b", "compressed with gzip twice", "unpack it once"),
    (0, b"7z\xbc\xaf\x27\x1c", "a 7-Zip archive", UNPACK),
    (0, b"Rar!\x1a\x07", "a RAR archive", UNPACK),
    (0, b"\xd0\xcf\x11\xe0", SPREADSHEET, AS_CSV),
    (0, b"PAR1\x15", "a Parquet file", AS_CSV),
    (0, b"ARROW1\0", "an Arrow or Feather file", AS_CSV),
    (0, b"SQLite format 3\0", "an SQLite database", AS_CSV),
    (0, b"X\n\0\0\0", "an R data file", AS_CSV),
    (4, b"\nX\n\0\0\0", "an R data file", AS_CSV),
    (0, b"\x93NUMPY", "a dense NumPy array", "write it with numpy.savetxt, or with scipy.sparse.save_npz"),
    (0, b"\x80\x04\x95", "a Python pickle", AS_EDGES),
    (0, b"\x80\x05\x95", "a Python pickle", AS_EDGES),
    (0, b"\x00\x12\x7b\x50", "a PETSc binary matrix", AS_MATRIX),
    (0, b"CDF\x01", "a NetCDF file, such as an Exodus mesh", AS_MESH),
    (0, b"CDF\x02", "a NetCDF file, such as an Exodus mesh", AS_MESH),
    (0, b"CDF\x05", "a NetCDF file, such as an Exodus mesh", AS_MESH),
    (
        0,
        b"\x89HDF\r\n\x1a\n",
        "an HDF5 file that is not MATLAB's, such as an Exodus, CGNS or MED mesh",
        "convert a mesh to Gmsh's .msh, and a matrix to Matrix Market",
    ),
    (4, b"ADF Database", "a CGNS mesh", AS_MESH),
    (0, b"\x01\0\0\0\x01\0\0\0\x03\0\0\0", BINARY_MEDIT, AS_MEDIT_TEXT),
    (0, b"\x01\0\0\0\x02\0\0\0\x03\0\0\0", BINARY_MEDIT, AS_MEDIT_TEXT),
    (0, b"\x01\0\0\0\x03\0\0\0\x03\0\0\0", BINARY_MEDIT, AS_MEDIT_TEXT),
    (0, b"\x01\0\0\0\x04\0\0\0\x03\0\0\0", BINARY_MEDIT, AS_MEDIT_TEXT),
    (0, b"glTF\x02\0", "a glTF model", AS_MESH),
    (0, b"\0\0\x27\x0a\0\0\0\0", "a shapefile", AS_POINTS),
    (0, b"LASF\0", "a LAS point cloud", AS_POINTS),
    (0, b"%PDF-", "a PDF document", NO_GRAPH),
    (0, b"\x89PNG", "a PNG picture", NO_GRAPH),
    (0, b"\xff\xd8\xff", "a JPEG picture", NO_GRAPH),
];

/// What marks a text format. Case never matters.
enum Sign {
    /// One of the first lines is one of these, but for spaces and any options after a comma.
    Line(&'static [&'static str]),
    /// One of the first lines starts with one of these, but for spaces.
    Start(&'static [&'static str]),
    /// The file starts with a tag, and this one is among the first.
    Tag(&'static str),
    /// A test of the first lines.
    Test(fn(Lines) -> bool),
    /// A test that may need all the lines, from the first that holds data on.
    Whole(fn(Lines) -> bool),
}

/// A sign, what it marks, and what to do. A sign is nothing that a table's title or header would be.
const TEXT: &[(Sign, &str, &str)] = &[
    (Sign::Whole(is_obj), "a Wavefront OBJ file", AS_MESH),
    (Sign::Test(is_off), "an OFF mesh", AS_MESH),
    (Sign::Start(&["formatascii1.0", "formatbinary_little_endian", "formatbinary_big_endian"]), "a PLY file", AS_MESH),
    (Sign::Start(&["facetnormal"]), "an STL file", AS_MESH),
    (Sign::Line(&["*keyword"]), "an LS-DYNA input file", AS_MESH),
    (Sign::Line(&["*heading", "*node", "*part", "*element"]), "an Abaqus input file", AS_MESH),
    (Sign::Line(&["beginbulk", "cend"]), "a Nastran input file", AS_MESH),
    (Sign::Test(has_grid_cards), "a Nastran input file", AS_MESH),
    (Sign::Line(&["$nod"]), "a Gmsh mesh of version 1", "save it as version 4.1 or 2.2"),
    (Sign::Line(&["beginmodelpartdata"]), "a Kratos model", AS_MESH),
    (Sign::Start(&["ndime="]), "an SU2 mesh", AS_MESH),
    (Sign::Start(&["variables=\"", "zonet=", "zonen=", "zonenodes=", "zonei="]), "a Tecplot file", AS_MESH),
    (Sign::Line(&["foamfile"]), "an OpenFOAM file", AS_MESH),
    (Sign::Start(&["(10(0", "(0\""]), "a Fluent mesh", AS_MESH),
    (Sign::Start(&["mfemmeshv", "mfemncmeshv"]), "an MFEM mesh", AS_MESH),
    (Sign::Test(is_netgen), "a Netgen mesh", AS_MESH),
    (Sign::Start(&["**gambitneutralfile"]), "a Gambit neutral file", AS_MESH),
    (Sign::Test(is_universal), "an I-DEAS universal file", AS_MESH),
    (Sign::Line(&["iso-10303-21;"]), "a STEP model", "mesh it first, with Gmsh for example"),
    (Sign::Start(&["fieldsxyz"]), "a PCD point cloud", AS_POINTS),
    (Sign::Start(&["edge_weight_type:"]), "a TSPLIB file", AS_POINTS),
    (Sign::Start(&["*vertices"]), "a Pajek network", AS_EDGES),
    (Sign::Whole(is_trivial_graph), "a Trivial Graph Format file", "keep only the edges, which follow the #"),
    (Sign::Test(is_gml), "a GML graph", AS_EDGES),
    (Sign::Whole(is_dot), "a Graphviz DOT graph", AS_EDGES),
    (Sign::Line(&["leda.graph"]), "a LEDA graph", AS_EDGES),
    (Sign::Start(&["nodedef>"]), "a GDF graph", AS_EDGES),
    (Sign::Start(&["(tlp\""]), "a Tulip graph", AS_EDGES),
    (Sign::Start(&["dln=", "format=edgelist", "format=fullmatrix"]), "a UCINET DL network", AS_EDGES),
    (Sign::Start(&[">>graph6<<", ">>sparse6<<"]), "a graph6 or sparse6 file", AS_EDGES),
    (Sign::Test(is_formula), "a DIMACS formula", NO_GRAPH),
    (Sign::Tag("<graphml"), "a GraphML file", AS_EDGES),
    (Sign::Tag("<gexf"), "a GEXF file", AS_EDGES),
    (Sign::Tag("<osm"), "an OpenStreetMap file", "save its roads as an edge list, with OSMnx for example"),
    (Sign::Tag("<xdmf"), "an XDMF mesh", AS_MESH),
    (Sign::Tag("<dolfin"), "a DOLFIN mesh", AS_MESH),
    (Sign::Tag("<svg"), "an SVG picture", NO_GRAPH),
    (Sign::Tag("<html"), "a web page", "download the file that it links to"),
    (Sign::Tag("<?xml"), "an XML file of a kind that is not read", AS_EDGES),
    (Sign::Whole(is_json), "a JSON file", "save its edges or points as CSV"),
    (Sign::Start(&["versionhttps://git-lfs"]), "a Git LFS pointer", "fetch the file with git lfs pull"),
];

/// Formats of nothing but numbers, whose shape a METIS file can have by chance.
const NUMERIC: &[(Sign, &str, &str)] = &[
    (Sign::Whole(is_node_list), "a TetGen or Triangle .node file", AS_MESH),
    (Sign::Whole(is_element_list), "a TetGen or Triangle .ele file", AS_MESH),
    (Sign::Whole(is_boundary_list), "a TetGen or Triangle .face or .edge file", AS_MESH),
];

fn refusal(name: &str, what: &str, advice: &str) -> Error {
    file_error(name, format!("this is {what}; {advice}"))
}

/// Refuses a binary format that cannot be read where text is expected.
pub(super) fn refuse_binary(bytes: &[u8], name: &str) -> Result<()> {
    if archive::is_zip(bytes) || archive::is_tar(bytes) {
        refuse_workbook(&Archive::open(bytes, name)?)?;
        return Err(refusal(name, "an archive", "unpack it"));
    }
    if is_binary_stl(bytes) {
        return Err(refusal(name, "an STL file", AS_MESH));
    }
    let found = BINARY.iter().find(|(at, magic, ..)| bytes.get(*at..).is_some_and(|rest| rest.starts_with(magic)));
    found.map_or(Ok(()), |(_, _, what, advice)| Err(refusal(name, what, advice)))
}

/// Refuses the zip archives of Excel and LibreOffice.
pub(super) fn refuse_workbook(archive: &Archive) -> Result<()> {
    match archive.paths().any(|path| path.starts_with("xl/workbook.") || path == "content.xml") {
        true => Err(refusal(archive.name, SPREADSHEET, AS_CSV)),
        false => Ok(()),
    }
}

/// Refuses a text format that cannot be read.
pub(super) fn refuse_text(lines: Lines) -> Result<()> {
    let whole = lines.at_data();
    let start = whole.head();
    let head: Vec<_> = first_lines(start).map(squeezed).collect();
    let any_line = |marks: &[&str], fits: fn(&str, &str) -> bool| {
        head.iter().any(|line| marks.iter().any(|mark| fits(line, mark)))
    };
    let shows = |sign: &Sign| match *sign {
        Sign::Line(marks) => any_line(marks, |line, mark| match line.split_once(',') {
            Some((keyword, _)) if mark.starts_with('*') => keyword == mark,
            _ => line == mark,
        }),
        Sign::Start(marks) => any_line(marks, |line, mark| line.starts_with(mark)),
        Sign::Tag(tag) => {
            head.first().is_some_and(|line| line.starts_with('<')) && any_line(&[tag], |line, tag| line.contains(tag))
        }
        Sign::Test(test) => test(start),
        Sign::Whole(test) => test(whole),
    };
    let may_be_numeric = matches!(Format::from_path(lines.name), None | Some(Format::EdgeList | Format::Points));
    let found = TEXT.iter().chain(NUMERIC.iter().filter(|_| may_be_numeric)).find(|(sign, ..)| shows(sign));
    found.map_or(Ok(()), |(_, what, advice)| Err(refusal(lines.name, what, advice)))
}

/// Refuses an hMETIS file, which only its failure as a METIS graph tells from one.
pub(super) fn refuse_hypergraph(lines: Lines) -> Result<()> {
    if !is_hypergraph(lines) {
        return Ok(());
    }
    let advice = "only graphs are partitioned, so join the vertices of each net by edges";
    Err(refusal(lines.name, "an hMETIS hypergraph", advice))
}

/// The lines that are neither blank nor comments.
fn rows(mut lines: Lines<'_>) -> impl Iterator<Item = Line<'_>> {
    std::iter::from_fn(move || lines.next_data())
}

fn first_lines(lines: Lines<'_>) -> impl Iterator<Item = Line<'_>> {
    const MOST_LINES: usize = 64;
    rows(lines).take(MOST_LINES)
}

/// The start of `line` in lower case, without spaces.
fn squeezed(line: Line) -> String {
    const LONGEST: usize = 512;
    let kept = line.bytes.iter().take(LONGEST).filter(|byte| !byte.is_ascii_whitespace());
    kept.map(|byte| byte.to_ascii_lowercase() as char).collect()
}

/// The numbers on a line of counts.
fn counts(line: Line) -> Option<Vec<u64>> {
    const MOST_COUNTS: usize = 5;
    line.words(false).take(MOST_COUNTS).map(number::whole).collect()
}

/// Eighty bytes of title, a count, and fifty bytes for each triangle.
fn is_binary_stl(bytes: &[u8]) -> bool {
    let count = bytes.get(80..).and_then(<[u8]>::first_chunk).map(|&count| u64::from(u32::from_le_bytes(count)));
    count.is_some_and(|count| bytes.len() as u64 == 84 + 50 * count)
}

/// Vertices, and nothing but OBJ's statements up to one that no table of points has.
fn is_obj(lines: Lines) -> bool {
    let (mut has_vertex, mut has_other) = (false, false);
    for line in rows(lines) {
        let mut words = line.words(false);
        match words.next().unwrap_or_default() {
            b"v" if words.take(3).filter_map(number::real).count() == 3 => has_vertex = true,
            b"f" | b"l" | b"vn" | b"vt" | b"o" | b"g" | b"s" | b"mtllib" | b"usemtl" => has_other = true,
            _ => return false,
        }
        if has_vertex && has_other {
            return true;
        }
    }
    false
}

/// `OFF` behind the letters of its variants, then counts on that line or the next.
fn is_off(lines: Lines) -> bool {
    let mut words = rows(lines).take(2).flat_map(|line| line.words(false));
    let variant = words.next().and_then(|word| word.strip_suffix(b"OFF"));
    variant.is_some_and(|letters| letters.iter().all(|letter| b"STCN4n".contains(letter)))
        && words.next().is_some_and(|word| word == b"BINARY" || number::whole(word).is_some())
}

/// Nastran's bulk data without the sections above it.
fn has_grid_cards(lines: Lines) -> bool {
    let is_card = |line: &Line| {
        let mut words = line.words(true);
        matches!(words.next(), Some(b"GRID" | b"GRID*")) && words.next().and_then(number::whole).is_some()
    };
    first_lines(lines).filter(is_card).count() > 1
}

/// A line of -1, then the number of a dataset.
fn is_universal(lines: Lines) -> bool {
    let mut head = rows(lines).map(squeezed);
    head.next().is_some_and(|line| line == "-1")
        && head.next().is_some_and(|line| ["151", "164", "2411", "2420"].contains(&line.as_str()))
}

fn is_netgen(lines: Lines) -> bool {
    rows(lines).take(2).map(squeezed).eq(["mesh3d", "dimension"])
}

fn is_formula(lines: Lines) -> bool {
    first_lines(lines).any(|line| line.bytes.starts_with(b"p cnf ") || line.bytes.starts_with(b"p wcnf "))
}

/// Vertices counted from 0 or 1, a lone `#`, and then edges between them. With a label each, all rows are as wide.
fn is_trivial_graph(mut lines: Lines) -> bool {
    let start = |line: Line| line.words(false).next().and_then(number::whole);
    let Some(first @ (0 | 1)) = { lines }.next().and_then(start) else { return false };
    let mut end = first;
    loop {
        match lines.next() {
            Some(line) if start(line) == Some(end) => end += 1,
            Some(line) if line.bytes.trim_ascii() == b"#" => break,
            _ => return false,
        }
    }
    let is_edge = |line: Line| {
        line.words(false).take(2).filter_map(number::whole).filter(|vertex| (first..end).contains(vertex)).count() == 2
    };
    end > first + 1 && rows(lines).next().is_some() && rows(lines).all(is_edge)
}

fn is_gml(lines: Lines) -> bool {
    let is_preamble = |line: &String| line.starts_with("creator") || line.starts_with("version");
    first_lines(lines).map(squeezed).skip_while(is_preamble).take(2).collect::<String>().starts_with("graph[")
}

fn is_dot(lines: Lines) -> bool {
    let head: String = first_lines(lines).map(|line| squeezed(line) + "\n").collect();
    let head =
        head.strip_prefix("/*").and_then(|rest| rest.split_once("*/")).map_or(head.as_str(), |(_, rest)| rest.trim());
    let (first, rest) = head.split_once('\n').unwrap_or_default();
    ["graph", "digraph", "strictgraph", "strictdigraph"].iter().any(|start| head.starts_with(start))
        && (first.contains('{') || rest.starts_with('{'))
        && lines.rest.trim_ascii_end().ends_with(b"}")
}

fn is_json(lines: Lines) -> bool {
    matches!(lines.rest.trim_ascii(), [b'{', .., b'}'] | [b'[', .., b']'])
}

/// Whether `count` rows of `width` words follow, which start with their own numbers from 0 or 1.
fn has_numbered_rows(lines: Lines, count: u64, width: u64) -> bool {
    let number_of = |line: Line| {
        let mut words = line.words(false);
        words.next().and_then(number::whole).filter(|_| words.count() as u64 + 1 == width)
    };
    let Some(Some(first @ (0 | 1))) = rows(lines).next().map(number_of) else { return false };
    count > 1 && rows(lines).take(count as usize).map(number_of).eq((first..first + count).map(Some))
}

fn is_node_list(mut lines: Lines) -> bool {
    match lines.next_data().and_then(counts).as_deref() {
        Some(&[count, dimension @ (2 | 3), attributes, markers @ (0 | 1)]) => {
            has_numbered_rows(lines, count, 1 + dimension + attributes + markers)
        }
        _ => false,
    }
}

fn is_element_list(mut lines: Lines) -> bool {
    match lines.next_data().and_then(counts).as_deref() {
        Some(&[1, corners @ (3 | 4), 0]) => rows(lines).map(|row| row.words(false).count() as u64).eq([1 + corners]),
        Some(&[count, corners @ (3 | 4 | 6 | 10), attributes]) => {
            has_numbered_rows(lines, count, 1 + corners + attributes)
        }
        _ => false,
    }
}

fn is_boundary_list(mut lines: Lines) -> bool {
    match lines.next_data().and_then(counts).as_deref() {
        Some(&[count, markers @ (0 | 1)]) => {
            [2, 3].iter().any(|ends| has_numbered_rows(lines, count, 1 + ends + markers))
        }
        _ => false,
    }
}

/// `nets vertices [code]`, a row of vertices for each net, and then a weight for each vertex if the code says so.
fn is_hypergraph(mut lines: Lines) -> bool {
    let (nets, vertices, code) = match lines.next_data().and_then(counts).as_deref() {
        Some(&[nets, vertices]) => (nets, vertices, 0),
        Some(&[nets, vertices, code @ (0 | 1 | 10 | 11)]) => (nets, vertices, code),
        _ => return false,
    };
    let (mut rows, mut highest, mut narrowest, mut widest) = (rows(lines), 0, usize::MAX, 0);
    for _ in 0..nets {
        let Some(line) = rows.next() else { return false };
        let mut width = 0;
        for word in line.words(false).skip(code as usize % 2) {
            let Some(vertex) = number::whole(word).filter(|vertex| (1..=vertices).contains(vertex)) else {
                return false;
            };
            (highest, width) = (highest.max(vertex), width + 1);
        }
        (narrowest, widest) = (narrowest.min(width), widest.max(width));
    }
    // A broken METIS graph names no vertex beyond its first count, and a table's rows are of one width.
    let is_plain = highest == vertices && nets != vertices && narrowest < widest && widest > 2;
    let is_named = lines.name.trim_end_matches(".gz").ends_with(".hgr");
    (is_plain || is_named) && rows.count() as u64 == code / 10 * vertices
}
