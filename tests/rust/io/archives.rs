use sunder::io::{CoordinateSource, Format, parse_graph};

use super::rutherford_boeing::TOUCHING;
use super::{assert_refused, edges, gzipped, parse, reading};

const MATRIX: &str = "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n";
const OTHER: &str = "%%MatrixMarket matrix coordinate pattern general\n3 3 1\n1 3\n";
const POINTS: &str = "%%MatrixMarket matrix array real general\n3 2\n1\n2\n3\n4\n5\n6\n";

pub fn tar(members: &[(&str, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut builder = tar::Builder::new(Vec::new());
    for (path, content) in members {
        let mut header = tar::Header::new_gnu();
        header.set_size(content.as_ref().len() as u64);
        builder.append_data(&mut header, path, content.as_ref()).unwrap();
    }
    builder.into_inner().unwrap()
}

/// A zip archive of deflated members.
pub fn zip(members: &[(&str, impl AsRef<[u8]>)]) -> Vec<u8> {
    let words = |words: &[usize]| words.iter().flat_map(|&word| (word as u32).to_le_bytes()).collect::<Vec<_>>();
    let (mut body, mut directory) = (Vec::new(), Vec::new());
    for (path, content) in members {
        // Gzip's ten bytes of header are followed by the same stream, and then its checksum.
        let packed = gzipped(content.as_ref());
        let (stream, checksum) = (&packed[10..packed.len() - 8], &packed[packed.len() - 8..][..4]);
        let sizes = words(&[stream.len(), content.as_ref().len(), path.len()]);
        let fields = [&[20, 0, 0, 0, 8, 0, 0, 0, 0, 0], checksum, &sizes].concat();
        directory.extend([b"PK\x01\x02\x14\0", &fields[..], &[0; 10], &words(&[body.len()]), path.as_bytes()].concat());
        body.extend([b"PK\x03\x04", &fields[..], path.as_bytes(), stream].concat());
    }
    let end = words(&[0, members.len() << 16 | members.len(), directory.len(), body.len()]);
    [&body[..], &directory, b"PK\x05\x06", &end, &[0, 0]].concat()
}

/// A problem as the SuiteSparse collection packs it.
pub fn collection() -> Vec<u8> {
    tar(&[("w_1/w_1_b.mtx", OTHER), ("w_1/._w_1.mtx", ""), ("w_1/w_1.mtx", MATRIX), ("w_1/w_1_coord.mtx", POINTS)])
}

#[test]
fn a_suitesparse_download_gives_its_main_matrix_and_coordinates() {
    for (name, content) in [("w_1.tar.gz", gzipped(&collection())), ("download", collection())] {
        let file = parse(name, &content);
        assert_eq!((file.format, edges(&file)), (Format::MatrixMarket, vec![[0, 1], [1, 2]]));
        assert_eq!(file.coordinates.unwrap().values(), [1.0, 4.0, 2.0, 5.0, 3.0, 6.0]);
        let options = reading(|options| options.coordinates = CoordinateSource::Skip);
        assert_eq!(parse_graph(&content, name, &options).unwrap().coordinates, None);
    }
}

#[test]
fn coordinates_that_do_not_fit_give_a_note() {
    let file = parse("w.tar", tar(&[("w/w_coord.mtx", POINTS), ("w/w.rb", TOUCHING), ("w/w_notes.txt", "none")]));
    assert_eq!((file.format, &file.coordinates), (Format::RutherfordBoeing, &None));
    assert!(file.notes[0].contains("w.tar/w/w_coord.mtx"), "{:?}", file.notes);
}

#[test]
fn an_archive_of_one_graph_gives_it() {
    let long_path = format!("{}/a.mtx.gz", "folder".repeat(30));
    for content in
        [zip(&[("readme.html", "<html>"), ("a.txt", MATRIX)]), tar(&[(&long_path, gzipped(MATRIX.as_bytes()))])]
    {
        assert_eq!(edges(&parse("a", content)), [[0, 1], [1, 2]]);
    }
}

#[test]
fn refuses_doubt_and_damage() {
    assert_refused("a.tar", tar(&[("k.mtx", MATRIX), ("m.mtx", OTHER)]), "unpack it; it holds \"k.mtx\", \"m.mtx\"");
    assert_refused("a.tar", tar(&[("a.mtx", MATRIX.replace("3 2\n2", "3 2\n7"))]), "a.tar/a.mtx, line 3");
    assert_refused("a.tar", &collection()[..520], "cut short");
    assert_refused("a.tar", tar(&[("inner.tar", collection())]), "this is an archive; unpack it");
    let mut content = zip(&[("a.mtx", MATRIX)]);
    let directory = content.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    content[directory + 16] ^= 1;
    assert_refused("a.zip", content, "checksum");
}
