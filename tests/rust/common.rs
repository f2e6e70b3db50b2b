//! Graphs and oracles that the integration tests share.

use std::io::Write;
use std::path::PathBuf;

use sunder::{Coordinates, Graph, Layout, Options};

/// The default options, changed by `change`.
pub fn options<'a>(change: impl FnOnce(&mut Options<'a>)) -> Options<'a> {
    let mut options = Options::default();
    change(&mut options);
    options
}

/// What `call` gives on one thread, after asserting that it gives the same on 2, 7 and 64.
pub fn same_on_any_threads<T: PartialEq>(options: &Options, call: impl Fn(&Options) -> sunder::Result<T>) -> T {
    let on = |threads| {
        let mut options = *options;
        options.threads = threads;
        // The size claimed here starts every thread, however the library comes to reckon the work of `call`.
        sunder::with_threads(&options, usize::MAX, || call(&options)).unwrap()
    };
    let serial = on(1);
    for threads in [2, 7, 64] {
        assert!(on(threads) == serial, "{threads} threads give another result than one, under {:?}", options.preset);
    }
    serial
}

pub fn graph_of(n: usize, edges: &[[u32; 2]]) -> Graph<'static> {
    Graph::from_edges(n, edges, None).unwrap()
}

/// The edges of the four-neighbour grid, numbered row by row.
pub fn grid_edges(rows: u32, columns: u32) -> Vec<[u32; 2]> {
    let right = (0..rows * columns).filter(|vertex| (vertex + 1) % columns != 0).map(|vertex| [vertex, vertex + 1]);
    let down = (columns..rows * columns).map(|vertex| [vertex - columns, vertex]);
    right.chain(down).collect()
}

pub fn grid(rows: u32, columns: u32) -> Graph<'static> {
    graph_of((rows * columns) as usize, &grid_edges(rows, columns))
}

pub fn grid_points(rows: u32, columns: u32) -> Coordinates<'static> {
    let values: Vec<f64> =
        (0..rows * columns).flat_map(|at| [f64::from(at % columns), f64::from(at / columns)]).collect();
    Coordinates::new(2, values, Layout::ByVertex).unwrap()
}

/// The six-neighbour grid.
pub fn cube(side: u32) -> Graph<'static> {
    let n = side.pow(3);
    let along = |step: u32| (0..n).filter(move |at| at / step % side + 1 < side).map(move |at| [at, at + step]);
    graph_of(n as usize, &[1, side, side * side].into_iter().flat_map(along).collect::<Vec<_>>())
}

pub fn path(n: u32) -> Graph<'static> {
    grid(1, n)
}

pub fn cycle(n: u32) -> Graph<'static> {
    graph_of(n as usize, &(0..n).map(|vertex| [vertex, (vertex + 1) % n]).collect::<Vec<_>>())
}

pub fn star(n: u32) -> Graph<'static> {
    graph_of(n as usize, &(1..n).map(|leaf| [0, leaf]).collect::<Vec<_>>())
}

pub fn clique(n: u32) -> Graph<'static> {
    graph_of(n as usize, &(0..n).flat_map(|high| (0..high).map(move |low| [low, high])).collect::<Vec<_>>())
}

/// A connected graph whose degrees follow a power law, by preferential attachment.
pub fn network(n: u32, seed: u64) -> Graph<'static> {
    let mut random = Random::new(seed);
    let mut edges = vec![[0, 1]];
    for vertex in 2..n {
        for _ in 0..=random.below(4) {
            edges.push([edges[random.below(edges.len())][random.below(2)].min(vertex - 1), vertex]);
        }
    }
    graph_of(n as usize, &edges)
}

/// `count` separate copies of `graph`.
pub fn copies(graph: &Graph, count: u32) -> Graph<'static> {
    let (n, edges) = (graph.vertex_count() as u32, edges_of(graph));
    let shifted: Vec<_> =
        (0..count).flat_map(|copy| edges.iter().map(move |ends| ends.map(|end| end + copy * n))).collect();
    graph_of((n * count) as usize, &shifted)
}

/// Each edge once, lower end first.
pub fn edges_of(graph: &Graph) -> Vec<[u32; 2]> {
    let rows = (0..graph.vertex_count() as u32)
        .flat_map(|low| graph.neighbors(low as usize).iter().map(move |&high| [low, high]));
    rows.filter(|[low, high]| low < high).collect()
}

/// A seeded xorshift generator.
pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(seed.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15) | 1)
    }

    pub fn below(&mut self, bound: usize) -> usize {
        (self.uniform() * bound as f64) as usize
    }

    pub fn uniform(&mut self) -> f64 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 >> 11) as f64 / (1u64 << 53) as f64
    }

    /// Edges between random vertices; some may be loops or repeats.
    pub fn edges(&mut self, n: usize, count: usize) -> Vec<[u32; 2]> {
        (0..count).map(|_| [self.below(n) as u32, self.below(n) as u32]).collect()
    }
}

/// The number of edges between parts, counted without the library's metrics.
pub fn cut(graph: &Graph, labels: &[u32]) -> usize {
    edges_of(graph).iter().filter(|[low, high]| labels[*low as usize] != labels[*high as usize]).count()
}

pub fn part_sizes(labels: &[u32], parts: usize) -> Vec<usize> {
    let mut sizes = vec![0; parts];
    labels.iter().for_each(|&label| sizes[label as usize] += 1);
    sizes
}

pub fn is_permutation(order: &[u32]) -> bool {
    let mut sorted = order.to_vec();
    sorted.sort_unstable();
    sorted.into_iter().eq(0..order.len() as u32)
}

/// A file or folder of the public test data under `SUNDER_TEST_DATA`, or `None` after saying that the test skips.
pub fn public_data(name: &str) -> Option<PathBuf> {
    let path =
        std::env::var_os("SUNDER_TEST_DATA").map(|root| PathBuf::from(root).join(name)).filter(|path| path.exists());
    if path.is_none() {
        // Written directly, because the test harness hides what `eprintln!` says in a test that passes.
        std::io::stderr().write_all(format!("skipped: {name} is not under SUNDER_TEST_DATA\n").as_bytes()).unwrap();
    }
    path
}

/// The edges of a square grid with a diagonal in each cell.
pub fn triangle_edges(side: u32) -> Vec<[u32; 2]> {
    let mut edges = grid_edges(side, side);
    edges.extend((side..side * side).filter(|vertex| vertex % side > 0).map(|vertex| [vertex - side - 1, vertex]));
    edges
}

pub fn triangulated_square(side: u32) -> Graph<'static> {
    graph_of((side * side) as usize, &triangle_edges(side))
}
