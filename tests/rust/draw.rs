//! Pictures, read back from their PNG pixels and SVG text.

use std::collections::BTreeSet;

use crate::common::{Random, copies, cube, edges_of, graph_of, grid, grid_points, path, star};
use sunder::draw::{self, Figure, Format};
use sunder::{Coordinates, ErrorKind, Graph, Layout, Options};
use tiny_skia::Pixmap;

const MUTED: &str = "#c9cdd3";
const ENTRY: [u8; 3] = [0x17, 0x45, 0x7e];
const PAPER: [u8; 3] = [0xf3, 0xf5, 0xf8];

fn picture(graph: &Graph, points: Option<&Coordinates>, labels: Option<&[u32]>) -> Figure {
    let options = Options::default();
    let Some(labels) = labels else { return draw::graph(graph, points, &options).unwrap() };
    let parts = labels.iter().max().map_or(1, |&last| last as usize + 1);
    draw::partition(graph, points, parts, labels, &options).unwrap()
}

fn svg(figure: &Figure) -> String {
    String::from_utf8(figure.encode(Format::Svg).unwrap()).unwrap()
}

fn pixels(figure: &Figure) -> Pixmap {
    Pixmap::decode_png(&figure.encode(Format::Png).unwrap()).unwrap()
}

fn rgb(pixels: &Pixmap, x: usize, y: usize) -> [u8; 3] {
    let pixel = pixels.pixel(x as u32, y as u32).unwrap();
    [pixel.red(), pixel.green(), pixel.blue()]
}

fn attribute<'a>(element: &'a str, name: &str) -> &'a str {
    element.split_once(&format!(" {name}=\"")).unwrap().1.split_once('"').unwrap().0
}

/// The centre and colour of each vertex, in reading order.
fn discs(svg: &str) -> Vec<([f64; 2], &str)> {
    let circles = svg.lines().filter(|line| line.starts_with("<circle"));
    let mut discs: Vec<([f64; 2], _)> = circles
        .map(|line| (["cx", "cy"].map(|name| attribute(line, name).parse().unwrap()), attribute(line, "fill")))
        .collect();
    discs.sort_by(|a, b| (a.0[1], a.0[0]).partial_cmp(&(b.0[1], b.0[0])).unwrap());
    discs
}

fn line_count(svg: &str, is_counted: impl Fn(&str) -> bool) -> usize {
    let paths = svg.lines().filter(|line| line.contains("stroke-width") && is_counted(attribute(line, "stroke")));
    paths.map(|line| attribute(line, "d").matches('L').count()).sum()
}

#[test]
fn a_partition_has_its_true_shape_its_cut_muted_and_a_caption() {
    let labels: Vec<u32> = (0..44).map(|vertex| u32::from(vertex % 11 >= 5)).collect();
    let text = svg(&picture(&grid(4, 11), Some(&grid_points(4, 11)), Some(&labels)));
    let discs = discs(&text);
    let ([left, top], [right, bottom]) = (discs[0].0, discs[43].0);
    assert!(((right - left) / (bottom - top) - 10.0 / 3.0).abs() < 0.01);
    assert_eq!((line_count(&text, |color| color == MUTED), line_count(&text, |_| true)), (4, 73));
    assert!(text.contains("44 vertices, 73 edges, 2 parts, 4 edges cut, balance 1.091"));
}

#[test]
fn neighbouring_parts_never_look_alike() {
    for (rows, columns) in [(2, 5), (10, 10), (30, 40)] {
        let (graph, labels) = (grid(rows, columns), (0..rows * columns).collect::<Vec<_>>());
        let text = svg(&picture(&graph, Some(&grid_points(rows, columns)), Some(&labels)));
        // The page's rows run down, so this is the grid mirrored, which has the same edges.
        let colors: Vec<u32> = discs(&text).iter().map(|disc| u32::from_str_radix(&disc.1[1..], 16).unwrap()).collect();
        for ends in edges_of(&graph) {
            let [first, second] = ends.map(|end| colors[end as usize].to_be_bytes());
            let difference: u32 = first.iter().zip(second).map(|(a, b)| u32::from(a.abs_diff(b))).sum();
            assert!(difference >= 50, "{first:?} is beside {second:?}");
        }
        assert!(colors.iter().collect::<BTreeSet<_>>().len() >= colors.len().min(200));
    }
}

#[test]
fn a_title_stays_text() {
    let figure = picture(&path(2), None, None).with_title("<script>&\u{0}é</script>");
    assert!(svg(&figure).contains(">&lt;script&gt;&amp; é&lt;/script&gt;</text>"));
    assert!(pixels(&figure).height() > pixels(&picture(&path(2), None, None)).height());
    assert!(pixels(&figure.with_title(&"é".repeat(100_000))).height() < 2000);
}

#[test]
fn components_without_coordinates_are_laid_out_apart() {
    let labels: Vec<u32> = (0..3 * 35).map(|vertex| vertex / 35).collect();
    let text = svg(&picture(&copies(&grid(5, 7), 3), None, Some(&labels)));
    let discs = discs(&text);
    let extent = |color: &str, axis: usize| {
        let values = discs.iter().filter(|disc| disc.1 == color).map(|disc| disc.0[axis]);
        (values.clone().fold(f64::MAX, f64::min), values.fold(0.0, f64::max))
    };
    let colors: BTreeSet<&str> = discs.iter().map(|disc| disc.1).collect();
    assert_eq!(colors.len(), 3);
    for (first, second) in colors.iter().zip(colors.iter().cycle().skip(1)) {
        let are_apart =
            |axis| extent(first, axis).1 < extent(second, axis).0 || extent(second, axis).1 < extent(first, axis).0;
        assert!(are_apart(0) || are_apart(1));
        assert!((0..2).all(|axis| extent(first, axis).1 - extent(first, axis).0 > 100.0));
    }
}

#[test]
fn degenerate_graphs_and_points_give_a_picture() {
    let points = |dimension, values: &[f64]| Coordinates::new(dimension, values.to_vec(), Layout::ByVertex).unwrap();
    let cases = [
        (graph_of(0, &[]), None),
        (graph_of(0, &[]), Some(points(3, &[]))),
        (graph_of(1, &[]), None),
        (graph_of(500, &[]), None),
        (star(300), None),
        (path(3), Some(points(2, &[7.0; 6]))),
        (path(3), Some(points(1, &[-f64::MAX, 0.0, f64::MAX]))),
        (path(2), Some(points(2, &[0.0, 0.0, 1e-320, 1e-320]))),
        (path(2), Some(points(5, &[0.0, 1.0, 2.0, 3.0, 4.0, 9.0, 7.0, 5.0, 3.0, 1.0]))),
    ];
    for (graph, points) in &cases {
        let (n, options) = (graph.vertex_count(), Options::default());
        let order: Vec<u32> = (0..n as u32).rev().collect();
        let partition = picture(graph, points.as_ref(), Some(&order));
        assert_eq!(discs(&svg(&partition)).len(), n);
        let curve = draw::curve(graph, points.as_ref(), &order, &options).unwrap();
        for figure in [partition, curve, draw::reordering(graph, &order, &options).unwrap()] {
            assert!(!svg(&figure).contains("NaN") && pixels(&figure).width() > 500);
        }
    }
}

#[test]
fn large_and_solid_graphs_are_embedded_as_pixels() {
    let corners: Vec<f64> = (0..8000).flat_map(|at| [at % 20, at / 20 % 20, at / 400]).map(f64::from).collect();
    let solid = (cube(20), Coordinates::new(3, corners, Layout::ByVertex).unwrap());
    for (graph, points) in [solid, (grid(400, 500), grid_points(400, 500))] {
        let n = graph.vertex_count();
        let labels: Vec<u32> = (0..n).map(|vertex| u32::from(vertex >= n / 2)).collect();
        let figure = picture(&graph, Some(&points), Some(&labels));
        let text = svg(&figure);
        assert!(text.contains("data:image/png;base64,iVBORw0KGgo") && text.len() < 4 << 20);
        // The first part is blue and below, the second orange and above.
        let pixels = pixels(&figure);
        let redness = |percent: usize| {
            let row = (0..pixels.width() as usize).map(|x| rgb(&pixels, x, pixels.height() as usize * percent / 100));
            row.map(|[red, _, blue]| i32::from(red) - i32::from(blue)).sum::<i32>()
        };
        assert!(redness(25) > 10_000 && redness(80) < -10_000);
    }
}

#[test]
fn a_curve_has_a_line_for_each_step() {
    let order = [0, 1, 2, 5, 4, 3];
    let text = svg(&draw::curve(&grid(2, 3), Some(&grid_points(2, 3)), &order, &Options::default()).unwrap());
    assert_eq!((line_count(&text, |color| color != MUTED), line_count(&text, |color| color == MUTED)), (5, 7));
}

/// The colour in the middle of each cell of a spy plot that has `bins` cells a side.
fn cells(figure: &Figure, bins: usize) -> Vec<[u8; 3]> {
    let (pixels, text) = (pixels(figure), svg(figure));
    let offset = text.split_once("translate(").unwrap().1.split_once(')').unwrap().0;
    let corner: Vec<usize> = offset.split(' ').map(|value| value.parse::<f64>().unwrap() as usize).collect();
    let middle = |index: usize| (2 * index + 1) * 500 / bins;
    (0..bins * bins).map(|at| rgb(&pixels, corner[0] + middle(at % bins), corner[1] + middle(at / bins))).collect()
}

#[test]
fn spy_plots_match_explicit_elimination() {
    for (seed, n) in [(1, 1), (2, 9), (3, 50), (4, 777), (5, 1600)] {
        let mut random = Random::new(seed);
        let graph = graph_of(n, &random.edges(n, n));
        let mut permutation: Vec<u32> = (0..n as u32).collect();
        (1..n).for_each(|last| permutation.swap(last, random.below(last + 1)));
        let position = |old: u32| permutation.iter().position(|&vertex| vertex == old).unwrap();
        let mut dense: Vec<bool> = (0..n * n).map(|at| at / n == at % n).collect();
        for [first, second] in edges_of(&graph).into_iter().map(|ends| ends.map(position)) {
            (dense[first * n + second], dense[second * n + first]) = (true, true);
        }

        let bins = n.min(500);
        let check = |figure: Figure, dense: &[bool]| {
            let mut expected = vec![false; bins * bins];
            (0..n * n).for_each(|at| expected[at / n * bins / n * bins + at % n * bins / n] |= dense[at]);
            let cells = cells(&figure, bins);
            assert!(cells.iter().map(|&color| color != PAPER).eq(expected), "n = {n}");
            assert!(cells.contains(&ENTRY));
            assert!(
                svg(&figure).replace(',', "").contains(&format!(" {} nonzero", dense.iter().filter(|&&is| is).count()))
            );
        };
        check(draw::spy(&graph, Some(&permutation), &Options::default()).unwrap(), &dense);
        for pivot in 0..n {
            let below: Vec<usize> = (pivot + 1..n).filter(|&row| dense[row * n + pivot]).collect();
            below.iter().for_each(|&row| below.iter().for_each(|&column| dense[row * n + column] = true));
            dense[pivot * n..][pivot + 1..n].fill(false);
        }
        check(draw::spy_factor(&graph, Some(&permutation), &Options::default()).unwrap(), &dense);
    }
}

#[test]
fn a_factor_of_billions_of_nonzeros_is_never_formed() {
    let figure = draw::spy_factor(&star(200_000), None, &Options::default()).unwrap();
    assert!(svg(&figure).contains("20,000,100,000 nonzeros"));
    assert!(cells(&figure, 500).iter().enumerate().all(|(at, &color)| (color != PAPER) == (at % 500 <= at / 500)));
}

#[test]
fn arrays_that_do_not_fit_are_refused() {
    let (graph, options) = (path(3), Options::default());
    let results = [
        draw::graph(&graph, Some(&grid_points(2, 2)), &options),
        draw::partition(&graph, None, 2, &[0, 1], &options),
        draw::curve(&graph, None, &[0, 1, 1], &options),
        draw::spy(&graph, Some(&[0, 1]), &options),
        draw::spy_factor(&graph, Some(&[0, 1, 3]), &options),
    ];
    for result in results {
        assert_eq!(result.unwrap_err().kind(), ErrorKind::InvalidArgument);
    }
}

#[test]
fn the_extension_picks_the_format() {
    let (folder, figure) = (tempfile::tempdir().unwrap(), picture(&path(4), None, None));
    for (name, format) in [("a.PNG", Format::Png), ("a.svg", Format::Svg)] {
        figure.save(folder.path().join(name)).unwrap();
        assert_eq!(std::fs::read(folder.path().join(name)).unwrap(), figure.encode(format).unwrap());
    }
    assert!(figure.save(folder.path().join("a.jpg")).unwrap_err().to_string().contains(".png or .svg"));
}

/// The picture of a grid of cells with so many points along each axis, given each cell's part.
fn mesh_picture(sides: &str, labels: &[u32]) -> Figure {
    let text = format!("# vtk DataFile Version 3.0\n\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS {sides}\n");
    let mut reading = sunder::io::ReadOptions::default();
    reading.dual = true;
    let file = sunder::io::parse_graph(text.as_bytes(), "a.vtk", &reading).unwrap();
    draw::mesh(&file, Some((2, labels)), &Options::default()).unwrap()
}

#[test]
fn a_flat_mesh_has_each_element_filled_by_its_part() {
    let figure = mesh_picture("4 2 1", &[0, 0, 1]);
    let text = svg(&figure);
    let polygons: Vec<_> = text.lines().filter(|line| line.starts_with("<polygon")).collect();
    assert_eq!(Vec::from_iter(polygons.iter().map(|line| attribute(line, "fill"))), ["#2f6db5", "#2f6db5", "#ee8a22"]);
    assert_eq!(attribute(polygons[2], "points"), "814.0 414.0 1214.0 414.0 1214.0 14.0 814.0 14.0");
    assert!(text.contains("3 elements, 8 nodes, 2 parts, 1 edge cut"));
    let pixels = pixels(&figure);
    assert_eq!([rgb(&pixels, 650, 250), rgb(&pixels, 1050, 250)], [[0x2f, 0x6d, 0xb5], [0xee, 0x8a, 0x22]]);
}

#[test]
fn a_solid_shows_its_surface_and_hides_the_rest() {
    // The share of the picture that is orange, when one of 27 cubes is.
    let share = |cube: u32| {
        let pixels = pixels(&mesh_picture("4 4 4", &Vec::from_iter((0..27).map(|at| u32::from(at == cube)))));
        let coloured = pixels.pixels().iter().filter(|pixel| pixel.red().abs_diff(pixel.blue()) > 40);
        coloured.clone().filter(|pixel| pixel.red() > pixel.blue()).count() as f64 / coloured.count() as f64
    };
    // The nearest corner has a ninth of each of the three sides in view, and the farthest has nothing.
    assert!((share(20) - 1.0 / 9.0).abs() < 0.005);
    assert_eq!(share(6), 0.0);
}
