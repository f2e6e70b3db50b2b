use hdf5_pure::{AttrValue, FileBuilder};
use sunder::io::parse_graph;

use super::expansion::{assert_too_large, within};
use super::{assert_refused, edges, gzipped, parse, reading};

const PATH: [[u32; 2]; 3] = [[0, 1], [1, 2], [2, 3]];
const POINTS: [f64; 8] = [1.0, 5.0, 2.0, 6.0, 3.0, 7.0, 4.0, 8.0];

/// Writes version 5 files in either byte order.
#[derive(Clone, Copy)]
struct Writer {
    is_big_endian: bool,
}

impl Writer {
    fn words(self, words: &[u32]) -> Vec<u8> {
        words.iter().flat_map(|word| if self.is_big_endian { word.to_be_bytes() } else { word.to_le_bytes() }).collect()
    }

    fn element(self, code: u32, content: &[u8]) -> Vec<u8> {
        let padding = vec![0; content.len().next_multiple_of(8) - content.len()];
        [&self.words(&[code, content.len() as u32])[..], content, &padding].concat()
    }

    fn array(self, class: u32, name: &str, shape: [u32; 2], parts: &[Vec<u8>]) -> Vec<u8> {
        let head = [
            self.element(6, &self.words(&[class, 0])),
            self.element(5, &self.words(&shape)),
            self.element(1, name.as_bytes()),
        ];
        self.element(14, &[head.concat(), parts.concat()].concat())
    }

    /// The upper triangle of a path of four, with the weights 1, -2 and 3.
    fn sparse_path(self, name: &str) -> Vec<u8> {
        let indices = |words: &[u32]| self.element(5, &self.words(words));
        self.array(5, name, [4, 4], &[indices(&[0, 1, 2]), indices(&[0, 0, 1, 2, 3]), self.element(1, &[1, 254, 3])])
    }

    fn points(self, name: &str) -> Vec<u8> {
        let values = [1f32, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0].map(f32::to_bits);
        self.array(7, name, [4, 2], &[self.element(7, &self.words(&values))])
    }

    fn structure(self, name: &str, fields: &[(&str, Vec<u8>)]) -> Vec<u8> {
        let names: String = fields.iter().map(|(name, _)| format!("{name:\0<8}")).collect();
        let mut parts = vec![self.words(&[4 << 16 | 5, 8]), self.element(1, names.as_bytes())];
        parts.extend(fields.iter().map(|(_, value)| value.clone()));
        self.array(2, name, [1, 1], &parts)
    }

    fn deflated(self, element: &[u8]) -> Vec<u8> {
        let mut packed = Vec::new();
        std::io::copy(&mut flate2::read::ZlibEncoder::new(element, flate2::Compression::fast()), &mut packed).unwrap();
        [self.words(&[15, packed.len() as u32]), packed].concat()
    }

    fn file(self, variables: &[Vec<u8>]) -> Vec<u8> {
        let end = if self.is_big_endian { "\x01\0MI" } else { "\0\x01IM" };
        [format!("{:124}{end}", "MATLAB 5.0 MAT-file").into_bytes(), variables.concat()].concat()
    }

    fn problem(self) -> Vec<u8> {
        let aux = self.structure("", &[("coord", self.points(""))]);
        self.structure(
            "Problem",
            &[("Zeros", self.sparse_path("")), ("A", self.sparse_path("")), ("b", self.points("")), ("aux", aux)],
        )
    }
}

const LITTLE: Writer = Writer { is_big_endian: false };

pub fn version_5() -> Vec<u8> {
    LITTLE.file(&[LITTLE.problem()])
}

pub fn version_7() -> Vec<u8> {
    LITTLE.file(&[LITTLE.deflated(&LITTLE.points("where")), LITTLE.deflated(&LITTLE.sparse_path("W"))])
}

/// The same content as HDF5 itself writes it for MATLAB: behind the header, in deflated chunks under B-trees.
pub fn version_7_3_compressed() -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut packed = flate2::read::GzDecoder::new(&include_bytes!("compressed_7_3.mat.gz")[..]);
    std::io::copy(&mut packed, &mut bytes).unwrap();
    bytes
}

pub fn version_7_3() -> Vec<u8> {
    let mut builder = FileBuilder::new();
    builder.with_userblock(512);
    let mut matrix = builder.create_group("A");
    matrix.set_attr("MATLAB_sparse", AttrValue::U64(4));
    matrix.create_dataset("ir").with_u64_data(&[0, 1, 2]);
    matrix.create_dataset("jc").with_u64_data(&[0, 0, 1, 2, 3]);
    matrix.create_dataset("data").with_f64_data(&[1.0, -2.0, 3.0]);
    builder.add_group(matrix.finish());
    let points = builder.create_dataset("xy").with_u8_data(&[1, 2, 3, 4, 5, 6, 7, 8]).with_shape(&[2, 4]);
    points.set_attr("MATLAB_class", AttrValue::AsciiString("uint8".into()));
    let mut bytes = builder.finish().unwrap();
    bytes[..128].copy_from_slice(format!("{:124}\0\x02IM", "MATLAB 7.3 MAT-file").as_bytes());
    bytes
}

#[test]
fn every_version_gives_the_matrix_and_its_points() {
    let big = Writer { is_big_endian: true };
    for content in [version_5(), big.file(&[big.problem()]), version_7(), version_7_3(), version_7_3_compressed()] {
        assert_eq!(parse("a", &content).values(), None);
        let file = parse_graph(&content, "a", &reading(|options| options.use_values = true)).unwrap();
        assert_eq!(edges(&file), PATH);
        assert_eq!(file.graph().unwrap().edge_weights().unwrap(), [1.0, 1.0, 2.0, 2.0, 3.0, 3.0]);
        assert_eq!(file.coordinates.unwrap().values(), POINTS);
    }
}

#[test]
fn reads_a_dense_logical_matrix() {
    let matrix = LITTLE.array(9 | 0x200, "M", [3, 3], &[LITTLE.element(2, &[1, 0, 1, 0, 0, 0, 0, 0, 0])]);
    assert_eq!(edges(&parse("a.mat", LITTLE.file(&[matrix]))), [[0, 2]]);
}

#[test]
fn a_doubt_between_variables_is_settled_by_name() {
    let content =
        LITTLE.file(&[LITTLE.sparse_path("K"), LITTLE.sparse_path("M"), LITTLE.points("u"), LITTLE.points("v")]);
    assert_refused("a.mat", &content, "name one; the file holds \"K\" (4 by 4), \"M\" (4 by 4)");
    let read = |matrix, points| {
        let options = reading(|options| (options.matrix_variable, options.coordinates_variable) = (matrix, points));
        parse_graph(&content, "a.mat", &options)
    };
    let unsure = read(Some("M"), None).unwrap();
    assert!(unsure.coordinates.is_none() && unsure.notes[0].contains("could be the coordinates"));
    assert_eq!(read(Some("M"), Some("v")).unwrap().coordinates.unwrap().values(), POINTS);
    assert!(read(Some("M"), Some("w")).unwrap_err().to_string().contains("no matrix is named \"w\""));
    assert!(read(Some("u"), None).unwrap_err().to_string().contains("is not square"));
}

#[test]
fn refuses_what_is_promised_but_not_there() {
    let huge = LITTLE.array(6, "A", [2_000_000_000; 2], &[LITTLE.element(2, &[1])]);
    assert_refused("a.mat", LITTLE.file(&[huge]), "holds 1 values");
    assert_refused("a.mat", LITTLE.file(&[LITTLE.deflated(&LITTLE.words(&[14, u32::MAX]))]), "cut short");
    assert_refused("a.mat", "1 2\n3 4\n", "not a MATLAB file");
    for content in [version_5(), version_7(), version_7_3()] {
        assert_refused("a.mat", &content[..content.len() - 20], "cut short");
    }
}

#[test]
fn refuses_a_tree_that_is_its_own_child() {
    let mut content = version_7_3_compressed();
    let node = content.windows(5).position(|bytes| bytes == b"TREE\0").unwrap();
    // The node's level, then its first child, counted from the end of MATLAB's header.
    content[node + 5] = 1;
    content[node + 32..][..8].copy_from_slice(&(node as u64 - 512).to_le_bytes());
    assert_refused("a.mat", content, "damaged");
}

/// Two MiB of zeros, deflated.
fn zeros(name: &str) -> Vec<u8> {
    LITTLE.deflated(&LITTLE.array(6, name, [512, 512], &[LITTLE.element(9, &vec![0; 2 << 20])]))
}

#[test]
fn only_the_variables_that_are_read_count_against_the_expansion_limit() {
    assert_too_large("a.mat", &LITTLE.file(&[zeros("A")]));
    assert_too_large("a.mat.gz", &gzipped(&LITTLE.file(&[zeros("A")])));
    let workspace = LITTLE.file(&[zeros("scratch"), LITTLE.deflated(&LITTLE.sparse_path("W"))]);
    assert_eq!(edges(&within(1, "a.mat", &workspace).unwrap()), PATH);
}

#[test]
fn a_dataset_counts_against_the_expansion_limit() {
    let mut builder = FileBuilder::new();
    builder.with_userblock(512);
    let matrix = builder.create_dataset("A").with_f64_data(&vec![0.0; 512 * 512]).with_shape(&[512, 512]);
    matrix.with_chunks(&[128, 512]).with_deflate(1).set_attr("MATLAB_class", AttrValue::AsciiString("double".into()));
    let mut content = builder.finish().unwrap();
    content[..128].copy_from_slice(&version_7_3()[..128]);
    assert_too_large("a.mat", &content);
}

#[test]
fn refuses_a_tree_whose_branches_all_meet() {
    const BRANCHES: usize = 1000;
    let mut content = version_7_3_compressed();
    let root = content.windows(5).position(|bytes| bytes == b"TREE\0").unwrap();
    let address = |at: usize| (at as u64 - 512).to_le_bytes();
    // Four levels over the first leaf, moved to the end, give 10¹² paths to it.
    let mut child = content.len();
    content.extend_from_within(root..root + 48);
    for level in 1..=4 {
        let node = content.len();
        content.extend([&b"TREE\0"[..], &[level], &(BRANCHES as u16).to_le_bytes(), &[0xff; 16]].concat());
        content.extend([[0; 8], address(child)].concat().repeat(BRANCHES));
        content.extend([0; 8]);
        child = node;
    }
    content[root + 5] = 5;
    content[root + 32..][..8].copy_from_slice(&address(child));
    assert_refused("a.mat", content, "leads to the same places over and over");
}
