//! Cutting every cell of a layout in two, each with regard to where its neighbours lie along the curve.

use super::bisect::Bisection;
use super::layout::{Cell, Layout, Piece, UNIT, stretch_cost};
use super::steered::{EDGE, Problem};
use crate::coarsen::WeightedGraph;
use crate::graph::{RowBlock, VertexWeights, gather};
use crate::runtime::{Array, mix, parallel};
use crate::{Bisector, Multilevel, Options, Result, Subproblem};

/// About how many vertices one task cuts.
const BATCH: u32 = 512;

/// Bisects each cell that has more than one share.
pub(super) fn divide(layout: &mut Layout, options: &Options, seed: u64) -> Result<()> {
    let pieces = parallel::map_items(layout.batches(BATCH, |_| true), |cells| {
        let (mut piece, searches) = (Piece::default(), Default::default());
        for index in cells {
            let (cell, members) = (layout.cells[index], layout.members(index));
            if cell.shares < 2 || cell.size < 2 {
                piece.push(Cell { shares: 1, ..cell }, members);
                continue;
            }
            let (problem, size, seed) = (problem_of(layout, index), members.len(), mix(seed, index as u64));
            let contenders = if size > crate::knob!("CSIZE", 100usize)
                && size * crate::knob!("CDEPTH", 300usize) > layout.order.len()
            {
                crate::knob!("CONT", 6usize)
            } else {
                1
            };
            let bisection =
                Bisection { searches: &searches, size, contenders, is_skewed: problem.graph.has_skewed_degrees() };
            let mut sides = if size > crate::knob!("ENGINE", 1000usize) && problem.pulls.iter().all(|&pull| pull == 0) {
                bisection.improve(&problem, unsteered(&problem, members, options, seed)?).sides
            } else {
                bisection.solve(&problem, seed)
            };
            if !sides.contains(&(1 - sides[0])) {
                sides[0] ^= 1;
            }
            push_halves(&mut piece, layout, index, &sides);
        }
        Ok(piece)
    });
    layout.replace(pieces.into_iter().collect::<Result<Array<_>>>()?);
    Ok(())
}

/// The partitioner's own bisection, for a cell that nothing pulls on: a whole component.
fn unsteered(problem: &Problem, vertices: &[u32], options: &Options, seed: u64) -> Result<Array<u8>> {
    let WeightedGraph { graph, weights } = &problem.graph;
    let edge_weights =
        graph.edge_weights().map(|weights| weights.iter().map(|&weight| f64::from(weight)).collect::<Array<_>>());
    let graph = &graph.with_weights(edge_weights.map(Into::into));
    let fraction = problem.target as f64 / weights.totals(vertices.len())[0] as f64;
    let whole = Subproblem { graph, coordinates: None, vertices, fraction, imbalance: 0.002, seed, options, weights };
    Ok(Multilevel.bisect(&whole)?.sides.into())
}

fn push_halves(piece: &mut Piece, layout: &Layout, index: usize, sides: &[u8]) {
    let cell = layout.cells[index];
    for side in 0..2 {
        let start = piece.order.len();
        let members = layout.members(index).iter().zip(sides);
        piece.order.extend(members.filter(|(_, own)| **own == side).map(|(vertex, _)| *vertex));
        let members = &piece.order[start..];
        piece.cells.push(Cell {
            size: members.len() as u32,
            weight: members.iter().map(|&vertex| layout.weights[vertex as usize]).sum(),
            shares: (cell.shares + side) / 2,
            is_first_child: cell.is_first_child && side == 0,
        });
    }
}

/// A cell's subgraph. Each edge that leaves it pulls its end towards the half that is nearer along the curve.
fn problem_of(layout: &Layout, index: usize) -> Problem {
    let (cell, members, start) = (layout.cells[index], layout.members(index), layout.positions(index).start as u32);
    let target = cell.weight * i64::from(cell.shares / 2) / i64::from(cell.shares);
    let length = cell.weight as f64 / UNIT as f64;
    let first = layout.centers[index] - (length - target as f64 / UNIT as f64) / 2.0;
    let second = first + length / 2.0;
    let strength = EDGE as f64 * crate::knob!("STEER", 1.0) / (stretch_cost(length / 2.0) - stretch_cost(0.0));

    let is_weighted = layout.graph.edge_weights().is_some();
    let room = members.iter().map(|&vertex| layout.graph.degree(vertex as usize)).sum();
    let mut rows = RowBlock::with_capacity(members.len(), room, is_weighted);
    let pulls = members.iter().map(|&vertex| {
        let mut pull = 0.0;
        layout.graph.for_each_edge(vertex as usize, |neighbor, weight| {
            let place = layout.places[neighbor];
            if place.cell as usize == index {
                rows.neighbors.push(place.position - start);
                if is_weighted {
                    rows.weights.push(weight);
                }
            } else {
                let center = layout.centers[place.cell as usize];
                let emphasis = if (place.cell as usize).abs_diff(index) == 1 { crate::knob!("NEAR", 1.6) } else { 1.0 };
                pull += emphasis * f64::from(weight) * (stretch_cost(center - first) - stretch_cost(center - second));
            }
        });
        rows.end_row();
        (pull * strength) as i64
    });
    let pulls = pulls.collect();
    let weights = VertexWeights::new(gather(layout.weights, members), 1);
    Problem::new(WeightedGraph { graph: rows.into_graph(is_weighted), weights }, pulls, target)
}
