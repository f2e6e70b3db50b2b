//! Drawing the borders between the cells of a layout, each with regard to where the curve enters and leaves.

use std::ops::Range;

use super::bisect::Bisection;
use super::layout::{Cell, Layout, Piece, UNIT, stretch_cost};
use super::steered::{EDGE, Problem};
use crate::graph::{RowBlock, VertexWeights, WeightedGraph, gather};
use crate::partition::Multilevel;
use crate::runtime::{Array, mix, parallel};
use crate::{Bisector, Options, Result, Subproblem};

/// About how many vertices one task cuts.
const BATCH: u32 = 512;
/// A component with fewer vertices is not worth the partitioner's start-up.
const LEAST_FOR_PARTITIONER: usize = 1000;
/// A stretch with fewer vertices gets one contender, and is not redrawn.
const LEAST_FOR_EFFORT: usize = 128;
/// How much harder the two neighbours along the curve pull than their distance says. Finer levels will bring the
/// ends of those edges closer still.
const NEIGHBOR_EMPHASIS: f64 = 1.6;

/// Bisects each cell that has more than one share.
pub(super) fn divide(layout: &mut Layout, contenders: usize, options: &Options, seed: u64) -> Result<()> {
    let pieces = parallel::map_items(layout.batches(BATCH, |_| true), |cells| {
        let (mut piece, searches) = (Piece::default(), Default::default());
        for index in cells {
            let (cell, members) = (layout.cells[index], layout.members(index));
            if cell.shares < 2 || cell.size < 2 {
                piece.push(Cell { shares: 1, ..cell }, members);
                continue;
            }
            let first = Cell { shares: cell.shares / 2, ..cell };
            let second = Cell { shares: cell.shares - first.shares, is_first_child: false, ..cell };
            let target = cell.weight * i64::from(first.shares) / i64::from(cell.shares);
            let (problem, seed) = (problem_of(layout, index..index + 1, target), mix(seed, index as u64));
            let contenders = if members.len() < LEAST_FOR_EFFORT { 1 } else { contenders };
            let bisection = Bisection::new(&problem, contenders, &searches);
            let mut sides = if members.len() >= LEAST_FOR_PARTITIONER && problem.pulls.iter().all(|&pull| pull == 0) {
                bisection.improve(&problem, unsteered(&problem, members, options, seed)?).sides
            } else {
                bisection.solve(&problem, seed).sides
            };
            if !has_two_sides(&sides) {
                sides[0] ^= 1;
            }
            piece.push_halves([first, second], members, &sides, layout.weights);
        }
        Ok(piece)
    });
    layout.replace(pieces.into_iter().collect::<Result<Array<_>>>()?);
    Ok(())
}

/// Cuts again each pair of consecutive cells whose first has the given `parity`, and keeps the better border.
///
/// The border between cells of different nodes was drawn on a higher level, when less of the curve was known.
pub(super) fn redraw(layout: &mut Layout, parity: usize, contenders: usize, seed: u64) {
    let pieces = parallel::map_items(layout.batches(BATCH, |cell| cell % 2 == parity), |cells| {
        let (mut piece, searches) = (Piece::default(), Default::default());
        let mut index = cells.start;
        while index < cells.end {
            let pair = index..cells.end.min(index + if index % 2 == parity { 2 } else { 1 });
            let members = &layout.order[layout.positions(pair.clone())];
            let redrawn =
                (pair.len() == 2 && members.len() >= LEAST_FOR_EFFORT && layout.touches_next(index)).then(|| {
                    let (problem, first) =
                        (problem_of(layout, pair.clone(), layout.cells[index].weight), layout.cells[index]);
                    let bisection = Bisection::new(&problem, contenders, &searches);
                    let old = bisection
                        .improve(&problem, (0..members.len() as u32).map(|at| u8::from(at >= first.size)).collect());
                    let new = bisection.solve(&problem, mix(seed, index as u64));
                    if new.score < old.score { new.sides } else { old.sides }
                });
            match redrawn.filter(|sides| has_two_sides(sides)) {
                Some(sides) => {
                    piece.push_halves([layout.cells[index], layout.cells[index + 1]], members, &sides, layout.weights)
                }
                None => pair.clone().for_each(|cell| piece.push(layout.cells[cell], layout.members(cell))),
            }
            index = pair.end;
        }
        piece
    });
    layout.replace(pieces);
}

fn has_two_sides(sides: &[u8]) -> bool {
    sides.contains(&(1 - sides[0]))
}

/// The partitioner's own bisection, for a cell that nothing pulls on: a whole component.
fn unsteered(problem: &Problem, vertices: &[u32], options: &Options, seed: u64) -> Result<Array<u8>> {
    let WeightedGraph { edges: graph, weights } = &problem.graph;
    let edge_weights =
        graph.edge_weights().map(|weights| weights.iter().map(|&weight| f64::from(weight)).collect::<Array<_>>());
    let graph = &graph.with_weights(edge_weights.map(Into::into));
    let fraction = problem.target as f64 / weights.totals(vertices.len())[0] as f64;
    let whole = Subproblem { graph, coordinates: None, vertices, fraction, imbalance: 0.002, seed, options, weights };
    Ok(Multilevel.bisect(&whole)?.sides.into())
}

/// The subgraph of consecutive `cells`, of which the weight `target` is to come first.
///
/// Each edge that leaves it pulls its end towards the side that is nearer along the curve. Pulls are measured
/// against what it costs to cut an edge inside, whose ends then lie about half the stretch apart.
fn problem_of(layout: &Layout, cells: Range<usize>, target: i64) -> Problem {
    let positions = layout.positions(cells.clone());
    let (start, members) = (positions.start as u32, &layout.order[positions]);
    let half = layout.cells[cells.clone()].iter().map(|cell| cell.weight).sum::<i64>() as f64 / (2 * UNIT) as f64;
    let first = layout.centers[cells.start] + (target - layout.cells[cells.start].weight) as f64 / (2 * UNIT) as f64;
    let strength = EDGE as f64 / (stretch_cost(half) - stretch_cost(0.0));
    let pull_towards = |cell: usize| {
        let emphasis = if cell + 1 == cells.start || cell == cells.end { NEIGHBOR_EMPHASIS } else { 1.0 };
        let distance = layout.centers[cell] - first;
        strength * emphasis * (stretch_cost(distance) - stretch_cost(distance - half))
    };

    let is_weighted = layout.graph.edge_weights().is_some();
    let blocks =
        parallel::map_chunks(members, parallel::share(members.len(), 4 * layout.graph.task_length()), |block| {
            let room = block.iter().map(|&vertex| layout.graph.degree(vertex as usize)).sum();
            let mut rows = RowBlock::with_capacity(block.len(), room, is_weighted);
            let pulls = block.iter().map(|&vertex| {
                let mut pull = 0.0;
                layout.graph.for_each_edge(vertex as usize, |neighbor, weight| {
                    let place = layout.place(neighbor);
                    let own = place.position.wrapping_sub(start);
                    if (own as usize) < members.len() {
                        rows.neighbors.push(own);
                        if is_weighted {
                            rows.weights.push(weight);
                        }
                    } else {
                        pull += f64::from(weight) * pull_towards(place.cell as usize);
                    }
                });
                rows.end_row();
                pull as i64
            });
            let pulls: Array<i64> = pulls.collect();
            (rows, pulls)
        });
    let (mut rows, mut pulls) = (Array::new(), Array::new());
    for block in blocks {
        rows.push(block.0);
        pulls.push(block.1);
    }
    let weights = VertexWeights::new(gather(layout.weights, members), 1);
    Problem::new(
        WeightedGraph { edges: RowBlock::concatenate(rows, is_weighted), weights },
        parallel::concatenate(pulls),
        target,
    )
}
