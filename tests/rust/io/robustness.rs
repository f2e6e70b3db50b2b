//! Every format as people save it, and damaged at random.

use sunder::ErrorKind;
use sunder::io::{GraphFile, parse_graph};

use super::{archives, assert_refused, dimacs, gmsh, gzipped, matlab, npz, reading, rutherford_boeing, scotch};
use crate::common::Random;

const SAMPLES: [(&str, &str); 7] = [
    ("a.graph", "3 2 11\n4 2 1.5\n5 1 1.5 3 7\n6 2 7\n"),
    ("a.mesh", "2\n1 2 3\n2 3 4 5\n"),
    ("a.mtx", "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 1.5\n3 2 7\n"),
    ("a.edges", "0 1 1.5\n1 2 7\n"),
    ("a.xyz", "1.5 2\n3 1.5\n-4 0\n"),
    ("a.msh", gmsh::VERSION_2),
    ("a.msh", gmsh::VERSION_4),
];

fn read(name: &str, content: &[u8]) -> sunder::Result<GraphFile> {
    let mut file = parse_graph(content, name, &reading(|options| options.use_values = true))?;
    file.notes.clear();
    Ok(file)
}

#[test]
fn saved_forms_read_as_the_clean_file() {
    for (name, text) in SAMPLES {
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
        let forms: [(&str, Vec<u8>); 18] = [
            ("gzip", gzipped(text.as_bytes())),
            ("byte-order mark", format!("\u{feff}{text}").into()),
            ("UTF-16 LE", utf16(&format!("\u{feff}{}", text.replace('\n', "\r\n")), u16::to_le_bytes)),
            ("UTF-16 BE, unmarked", utf16(text, u16::to_be_bytes)),
            ("code page", [b"% Z\xfcrich\n", text.as_bytes()].concat()),
            ("CRLF and Ctrl-Z", (text.replace('\n', "\r\n") + "\x1a").into()),
            ("CR", text.replace('\n', "\r").into()),
            ("no last line end", text.trim_end().into()),
            ("tabs", text.replace(' ', "\t").into()),
            ("padding", text.replace(' ', "   ").replace('\n', " \n  ").into()),
            ("no-break spaces", text.replace(' ', "\u{a0}").into()),
            ("commas", text.replace(' ', ",").into()),
            ("semicolons", text.replace(' ', ";").replace('.', ",").into()),
            ("decimal commas", text.replace(' ', "\t").replace('.', ",").into()),
            ("title", format!("Wing model, run 12\n\n{text}").into()),
            ("comments", text.replace('\n', "\n# a remark\n").into()),
            ("blank rows", text.replace('\n', "\n\n").into()),
            ("Fortran", text.replace("1.5", "0.15D+01").into()),
        ];
        for (form, content) in forms {
            assert_eq!(read(name, &content), Ok(read(name, text.as_bytes()).unwrap()), "{name} with {form}");
        }
    }
}

#[test]
fn archives_are_named() {
    let packed = gzipped(SAMPLES[0].1.as_bytes());
    assert_refused("a.graph.gz", &packed[..packed.len() - 5], "gzip data is damaged");
    assert_refused("a.xlsx", b"PK\x03\x04....", "spreadsheet");
}

#[test]
fn damage_gives_a_graph_or_a_parse_error() {
    let binary = [matlab::version_5(), matlab::version_7(), matlab::version_7_3(), gmsh::binary()];
    let matrices = [rutherford_boeing::TOUCHING, rutherford_boeing::ELEMENTAL, scotch::LABELLED, dimacs::ROADS];
    let others = matrices.map(Vec::from).into_iter().chain([npz::plain(&[]), archives::collection()]);
    let named =
        SAMPLES.into_iter().flat_map(|(name, text)| [(name, text.into()), ("a.csv", text.replace(' ', ",").into())]);
    let mut random = Random::new(1);
    for (name, clean) in named.chain(binary.into_iter().chain(others).map(|bytes| ("a", bytes))) {
        for _ in 0..1500 {
            let mut bytes: Vec<u8> = clean.clone();
            for _ in 0..=random.below(3) {
                let (at, likely) = (random.below(bytes.len()), b"0129 \n\t,;.-\"#%e"[random.below(15)]);
                match random.below(8) {
                    0 => bytes.truncate(at + 1),
                    1 | 2 => bytes[at] = random.below(256) as u8,
                    3 | 4 => bytes.insert(at, likely),
                    _ => bytes[at] = likely,
                }
            }
            match read(name, &bytes) {
                Ok(file) => assert_eq!(file.graph().unwrap().vertex_count(), file.vertex_count()),
                Err(error) => assert_eq!(error.kind(), ErrorKind::Parse, "{error}: {}", bytes.escape_ascii()),
            }
        }
    }
}
