//! Counts what the busiest of many simulated ranks communicates to partition a grid, at a fixed size for each rank.
//!
//! `cargo bench --bench traffic -- [SIDE [RANKS...]]` gives each rank a cube of SIDE³ vertices, and asks for a part for
//! each rank. RANKS are powers of two. The counts are the same on any machine.

use sunder::distributed::{Communicator, DistributedGraph, Traffic, part_kway, simulate};
use sunder::{Options, Result};

/// A six-neighbour grid, cut into a cube for each rank and numbered cube by cube.
struct Grid {
    side: usize,
    /// How many cubes lie along each axis.
    cubes: [usize; 3],
}

impl Grid {
    fn new(side: usize, ranks: usize) -> Self {
        assert!(ranks.is_power_of_two(), "{ranks} ranks are no power of two");
        Self { side, cubes: [2, 1, 0].map(|extra| 1 << ((ranks.ilog2() + extra) / 3)) }
    }

    fn number(&self, point: [usize; 3]) -> usize {
        let cube = (0..3).rev().fold(0, |cube, axis| cube * self.cubes[axis] + point[axis] / self.side);
        point.iter().rev().fold(cube, |number, coordinate| number * self.side + coordinate % self.side)
    }

    fn point(&self, number: usize) -> [usize; 3] {
        let (mut within, mut cube) = (number, number / self.side.pow(3));
        self.cubes.map(|count| {
            let coordinate = cube % count * self.side + within % self.side;
            (within, cube) = (within / self.side, cube / count);
            coordinate
        })
    }

    fn share(&self, world: &dyn Communicator, options: &Options) -> Result<DistributedGraph> {
        let starts: Vec<usize> = (0..=world.size()).map(|rank| rank * self.side.pow(3)).collect();
        let (mut row_ptr, mut col_idx) = (vec![0], Vec::new());
        for point in (starts[world.rank()]..starts[world.rank() + 1]).map(|number| self.point(number)) {
            for (axis, step) in [(2, -1), (1, -1), (0, -1), (0, 1), (1, 1), (2, 1)] {
                let mut neighbor = point;
                neighbor[axis] = point[axis].wrapping_add_signed(step);
                if neighbor[axis] < self.cubes[axis] * self.side {
                    col_idx.push(self.number(neighbor));
                }
            }
            row_ptr.push(col_idx.len());
        }
        DistributedGraph::from_csr(world, &starts, &row_ptr, &col_idx, None, options)
    }
}

fn main() -> Result<()> {
    let arguments = std::env::args().skip(1).filter(|argument| argument != "--bench");
    let numbers: Vec<usize> =
        arguments.map(|argument| argument.parse().expect("arguments are whole numbers")).collect();
    let side = numbers.first().copied().unwrap_or(16);
    let mut options = Options::default();
    options.threads = 1;
    println!(
        "| Ranks | Vertices | Rounds | Messages, busiest | median | MB, busiest | median |\n|--:|--:|--:|--:|--:|--:|--:|"
    );
    for &ranks in numbers.get(1..).filter(|counts| !counts.is_empty()).unwrap_or(&[16, 64, 256, 1024]) {
        let grid = Grid::new(side, ranks);
        let counts = simulate(ranks, |world| {
            part_kway(world, &grid.share(world, &options)?, ranks, &options).map(|_| world.traffic())
        });
        let counts: Vec<Traffic> = counts.into_iter().collect::<Result<_>>()?;
        let busiest_and_median = |count: fn(&Traffic) -> u64| {
            let mut sorted: Vec<u64> = counts.iter().map(count).collect();
            sorted.sort_unstable();
            [sorted[ranks - 1], sorted[ranks / 2]]
        };
        let [most, median] = busiest_and_median(|traffic| traffic.messages);
        let [most_bytes, median_bytes] = busiest_and_median(|traffic| traffic.bytes).map(|bytes| bytes as f64 / 1e6);
        let (vertices, rounds) = (ranks * side.pow(3), counts[0].rounds);
        println!("| {ranks} | {vertices} | {rounds} | {most} | {median} | {most_bytes:.1} | {median_bytes:.1} |");
    }
    Ok(())
}
