//! A text that is parsed in pieces gives what one thread makes of it, faults included.

use std::fmt::Write;

use sunder::io::{GraphFile, parse_graph};

use super::{edges, reading};

const N: u32 = 60_000;

/// What `threads` make of `text`, which is the same for each count.
fn read(name: &str, text: &str) -> Result<GraphFile, String> {
    let on = |threads| {
        let options = reading(|options| (options.threads, options.use_values) = (threads, true));
        parse_graph(text.as_bytes(), name, &options).map_err(|error| error.to_string())
    };
    let contents = |file: &GraphFile| {
        let amounts = [file.values(), file.vertex_weights.as_deref(), file.vertex_sizes.as_deref()];
        (file.row_ptr().to_vec(), file.col_idx().to_vec(), amounts.map(|amounts| amounts.map(<[f64]>::to_vec)))
    };
    let serial = on(1);
    for threads in [2, 7] {
        assert!(on(threads).as_ref().map(contents) == serial.as_ref().map(contents), "{name} on {threads} threads");
    }
    serial
}

/// Whether a path goes on from `vertex` to the next. Every hundredth vertex is left without neighbours.
fn is_joined(vertex: u32) -> bool {
    (1..99).contains(&(vertex % 100))
}

fn path_edges() -> Vec<[u32; 2]> {
    (0..N).filter(|&vertex| is_joined(vertex)).map(|vertex| [vertex, vertex + 1]).collect()
}

fn metis_text(is_weighted: bool) -> String {
    let mut text = format!("{N} {} {}\n", path_edges().len(), if is_weighted { 111 } else { 0 });
    for vertex in 0..N {
        if vertex % 777 == 0 {
            text += "% a comment\n";
        }
        if is_weighted {
            write!(text, "{} {} ", vertex % 3, vertex % 5).unwrap();
        }
        let before = vertex.checked_sub(1).filter(|&before| is_joined(before));
        for other in before.into_iter().chain(is_joined(vertex).then_some(vertex + 1)) {
            write!(text, "{} ", other + 1).unwrap();
            if is_weighted {
                write!(text, "{} ", 1 + (vertex + other) % 7).unwrap();
            }
        }
        text.push('\n');
    }
    text
}

fn matrix_text() -> String {
    let mut text = format!("%%MatrixMarket matrix coordinate real general\n{N} {N} {}\n", path_edges().len());
    path_edges().iter().for_each(|[low, high]| writeln!(text, "{} {} {low}.5", high + 1, low + 1).unwrap());
    text
}

#[test]
fn long_texts_are_read_whole() {
    for (name, text) in [("a.graph", metis_text(false)), ("b.graph", metis_text(true)), ("c.mtx", matrix_text())] {
        assert!(edges(&read(name, &text).unwrap()) == path_edges(), "{name}");
        assert!(edges(&read(name, text.trim_end()).unwrap()) == path_edges(), "{name}");
    }
    let weights = read("b.graph", &metis_text(true)).unwrap().vertex_weights.unwrap();
    assert!(weights.into_iter().eq((0..N).map(|vertex| f64::from(vertex % 5))));
}

#[test]
fn the_first_fault_is_named_by_its_line() {
    for (name, text) in [("a.graph", metis_text(false)), ("c.mtx", matrix_text())] {
        let mut lines: Vec<&str> = text.lines().collect();
        (lines[40_000], lines[55_000]) = ("7 oops 1", "nor this");
        assert!(read(name, &lines.join("\n")).unwrap_err().contains("line 40001:"), "{name}");
        let surplus = read(name, &(text.clone() + &"1 2 3\n".repeat(700))).unwrap_err();
        assert!(surplus.contains("there are more"), "{surplus}");
        let short = &text[..=text[..text.len() - 1000].rfind('\n').unwrap()];
        assert!(read(name, short).is_err(), "{name}");
    }
}
