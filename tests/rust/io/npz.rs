use sunder::io::Format;

use super::archives::zip;
use super::{assert_refused, edges, parse, weighted_edges};

/// What SciPy's `save_npz` wrote for `[[9, 1, 0, 0], [0, 9, 0, -4], [0, 2, 9, 0], [0, 0, 3, 0]]`.
const SAVED: [(&str, &[u8]); 5] = [
    ("csr of float64", include_bytes!("scipy/csr.npz")),
    ("csc of float32, not compressed", include_bytes!("scipy/csc.npz")),
    ("coo, times i", include_bytes!("scipy/coo.npz")),
    ("bsr of int8, in blocks of 2 by 1", include_bytes!("scipy/bsr.npz")),
    ("dia of int64", include_bytes!("scipy/dia.npz")),
];

fn array(descriptor: &str, shape: &str, values: &[u8]) -> Vec<u8> {
    let header = format!("{{'descr': '{descriptor}', 'fortran_order': False, 'shape': ({shape}), }}\n");
    [b"\x93NUMPY\x01\0", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), values].concat()
}

fn integers(values: &[i32]) -> Vec<u8> {
    let bytes: Vec<u8> = values.iter().flat_map(|value| value.to_be_bytes()).collect();
    array(">i4", &format!("{},", values.len()), &bytes)
}

/// A path of three in big-endian CSR, with some arrays replaced.
pub fn plain(changes: &[(&str, Vec<u8>)]) -> Vec<u8> {
    let mut members = [
        ("format.npy", array("<U3", "", b"c\0\0\0s\0\0\0r\0\0\0")),
        ("shape.npy", integers(&[3, 3])),
        ("indptr.npy", integers(&[0, 1, 2, 2])),
        ("indices.npy", integers(&[1, 2])),
        ("data.npy", integers(&[5, 7])),
    ];
    for (path, content) in changes {
        members.iter_mut().find(|(known, _)| known == path).unwrap().1 = content.clone();
    }
    zip(&members)
}

#[test]
fn every_layout_gives_the_matrix() {
    for (layout, content) in SAVED {
        let file = parse("a", content);
        assert_eq!((file.format, file.values()), (Format::Npz, None), "{layout}");
        assert_eq!(edges(&file), [[0, 1], [1, 2], [1, 3], [2, 3]], "{layout}");
        assert_eq!(weighted_edges("a", content), [(0, 1, 1.0), (1, 2, 2.0), (1, 3, 4.0), (2, 3, 3.0)], "{layout}");
    }
    assert_eq!(weighted_edges("a.npz", plain(&[])), [(0, 1, 5.0), (1, 2, 7.0)]);
}

#[test]
fn refuses_arrays_that_make_no_square_matrix() {
    let cases = [
        ("shape.npy", integers(&[3, 4]), "is 3 by 4"),
        ("shape.npy", integers(&[3]), "has 1 axes"),
        ("shape.npy", integers(&[2_000_000_000; 2]), "needs 2000000001 numbers"),
        ("indptr.npy", integers(&[0, 2, 1, 2]), "has 1 after 2"),
        ("indices.npy", integers(&[1, -1]), "the index -1, outside 0 to 2"),
        ("indices.npy", array("<i8", "4000000000,", &[0; 16]), "4000000000 values are promised, but 2 follow"),
        ("indices.npy", array("<i8", "1000000000000,", &[0; 16]), "1000000000000 values are promised, but 2 follow"),
        ("data.npy", integers(&[5]), "1 values for 2 entries"),
        ("data.npy", array("|O", "2,", b"pickle"), "the type \"|O\" cannot be read"),
        ("data.npy", array("<f4", "2,", &[f32::NAN.to_le_bytes(); 2].concat()), "NaN in row 1 and column 2"),
        ("format.npy", array("|S3", "", b"lil"), "is stored as \"lil\""),
    ];
    for (path, content, cause) in cases {
        assert_refused("a.npz", plain(&[(path, content)]), cause);
    }
    assert_refused("a.npz", zip(&[("arr_0.npy", integers(&[1]))]), "save_npz writes, and holds \"arr_0.npy\"");
}
