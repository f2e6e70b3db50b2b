//! Flows along all the borders of a plane partition at once.
//!
//! Pairs that share a part wait for one another, so a few parts keep only a few threads busy. Here the map is divided
//! into regions instead, whatever parts lie in them. Each region takes its pieces of border one after another, and each
//! piece has a share of its two parts in proportion to its length.
//!
//! ```text
//!   a a a a : a | b b : b b b b
//!   = = = = : = + = = : = = = =      = and | are borders, and : a rim
//!   c c c c : c c c c : c c c c
//! ```

use super::corridor::{Stretch, WIDTH};
use super::stretches::Form;
use super::{Level, Single};
use crate::multilevel::atlas::Territory;
use crate::partition::Goal;
use crate::partition::boundary::{Boundary, Contact};
use crate::partition::state::{Instance, State};
use crate::runtime::{Array, parallel};

/// With more parts than this for each region, as many pairs as regions can run side by side.
const PARTS_PER_REGION: usize = 4;
/// Junctions pin a border as rims do, so a region is this many times as long as a bisection's stretch. On a regular grid,
/// whose best borders are straight for long, the rims still cost up to half a percent of the cut.
const STRETCHES_PER_REGION: usize = 2;
/// A flow through a short piece is cheap, and a wider corridor wins back what the rims cost.
const PIECE_WIDTH: usize = 3 * WIDTH / 2;

/// Whether any partition of `instance`, or of a coarser graph, could be refined with the help of an atlas.
pub(crate) fn may_use_atlas(instance: Instance) -> bool {
    let Goal { parts, constraints, .. } = *instance.goal;
    parts == 2 || (constraints == 1 && parts <= PARTS_PER_REGION * region_count(Form::longest_line(instance)))
}

fn region_count(length: usize) -> usize {
    Form::Line.stretch_count(length) / STRETCHES_PER_REGION
}

impl Level<'_> {
    /// Runs a flow in each piece of `boundary`, and returns the gain. `None` if its borders are better taken whole.
    pub(super) fn flow_along_borders(&self, instance: Instance, state: &mut State, boundary: &Boundary) -> Option<i64> {
        let (atlas, length, pairs) = (self.atlas.as_deref()?, boundary.contacts.len(), boundary.pairs());
        let form = Form::of(instance, length).filter(|&form| form == Form::Line)?;
        let (count, parts) = (region_count(length), instance.goal.parts);
        // Behind borders as short as those of a road map, corridors reach far beyond any region.
        let is_short = 2 * length / pairs.len() < (instance.graph.vertex_count() / parts).isqrt();
        if is_short || parts > PARTS_PER_REGION * count {
            return None;
        }
        let stretches = form.stretches(instance, atlas, boundary, count, self.seed)?;
        let mut perimeters = Array::<usize>::zeroed(parts);
        for pair in pairs {
            boundary.contacts[pair.start].parts.iter().for_each(|&part| perimeters[part as usize] += pair.len());
        }
        let outcomes = parallel::map(count, |region| {
            let pieces = stretches.starts[region].chunk_by(|left, right| left.parts == right.parts);
            let flow =
                |piece| self.flow_in_piece(instance, state, piece, stretches.regions.territory(region), &perimeters);
            pieces.map(|piece| (piece[0].parts, flow(piece))).collect::<Array<_>>()
        });
        let before = state.cut;
        for &([first, second], (gain, moved)) in outcomes.iter().flatten() {
            state.cut -= gain;
            state.loads[first as usize] += moved;
            state.loads[second as usize] -= moved;
        }
        Some(before - state.cut)
    }

    /// Returns the gain, and the weight that has gone from the second part to the first.
    fn flow_in_piece(
        &self,
        instance: Instance,
        state: &State,
        piece: &[Contact],
        territory: Territory,
        perimeters: &[usize],
    ) -> (i64, i64) {
        let (parts, vertices, length) = (piece[0].parts, piece.iter().map(|contact| contact.vertex), piece.len());
        // A corridor holds at most half of its share, so no part is emptied.
        let shares = parts.map(|part| [length, perimeters[part as usize]]);
        let before = Single::of_shares(instance.goal, &state.loads, parts, shares);
        let stretch = Stretch { parts, vertices, territory: Some(territory), length, width: PIECE_WIDTH };
        let (gain, after) =
            self.workspace.corridors.with(|corridor| corridor.improve(instance, state, stretch, before.clone()));
        (gain, after.load(0) - before.load(0))
    }
}

#[cfg(test)]
mod tests {
    use std::borrow::Cow;

    use super::{Boundary, Instance, Level, State};
    use crate::graph::{VertexWeights, WeightedGraph, grid_graph};
    use crate::multilevel::atlas::Atlas;
    use crate::partition::Goal;
    use crate::partition::refine::{Effort, Refinement, Workspace};

    const SIDE: usize = 240;
    const HOME: usize = 8;

    /// The cut after flows along the borders of `label`, a function of row and column, under `goal`.
    fn cut_after_flows(goal: &Goal, label: impl Fn(usize, usize) -> usize) -> [i64; 2] {
        let grid = |side| grid_graph(side, side, 0.0).unwrap().0;
        let (fine, coarse) = (grid(SIDE), grid(SIDE / HOME).with_integer_weights().into_owned().unwrap());
        let (graph, mut atlas) = (WeightedGraph::new(&fine, &VertexWeights::UNIT), Atlas::new(coarse));
        let places = || (0..SIDE * SIDE).map(|vertex| (vertex / SIDE, vertex % SIDE));
        atlas.descend(places().map(|(row, column)| (row / HOME * SIDE / HOME + column / HOME) as u32).collect());
        let instance = Instance { graph: &graph, fixed: None, goal };
        let mut state =
            State::new(&graph, places().map(|(row, column)| label(row, column) as u32).collect(), goal.parts);
        let effort = Effort { passes: 0, patience: 0.0, local_rounds: 0, daring: 1.0 };
        let settings = Refinement { refiners: &[], effort, flow_allowance: 1.0, finest_size: 0 };
        let (workspace, before) = (Workspace::default(), state.cut);
        assert!(state.is_balanced(goal));
        let (level, boundary) =
            (Level::new(instance, &settings, Some(Cow::Owned(atlas)), &workspace, 1), Boundary::of(instance, &state));
        let gain = level.flow_along_borders(instance, &mut state, &boundary).unwrap();
        assert!(state.is_consistent(instance) && state.is_balanced(goal) && gain == before - state.cut);
        [before, state.cut]
    }

    #[test]
    fn toothed_quarters_become_straight_but_for_the_rims() {
        let half = |across: usize, along: usize| usize::from(across + along / 2 % 2 * 4 >= SIDE / 2 + 2);
        let goal = Goal::of_equal_parts((SIDE * SIDE) as i64, 4, 0.03);
        let [before, after] = cut_after_flows(&goal, |row, column| 2 * half(row, column) + half(column, row));
        let straight = 2 * SIDE as i64;
        assert!(before > 2 * straight && 10 * after <= 12 * straight, "{before} to {after}");
    }

    #[test]
    fn pieces_together_keep_a_limit_and_a_floor() {
        // The middle of three bands has teeth on both sides, and is best rid of them.
        let band = |row: usize, column: usize| {
            let tooth = if column.is_multiple_of(12) { 8 } else { 0 };
            usize::from(row + tooth >= SIDE / 3) + usize::from(row >= 2 * SIDE / 3 + tooth)
        };
        let (third, teeth) = ((SIDE * SIDE / 3) as i64, (8 * SIDE / 12) as i64);
        let loose = Goal::of_equal_parts(3 * third, 3, 0.5);
        let (mut limited, mut floored) = (loose.clone(), loose.clone());
        (limited.limits[0], floored.floors[1]) = (third - teeth / 2, third + teeth);
        let [_, free] = cut_after_flows(&loose, band);
        assert!([limited, floored].iter().all(|goal| cut_after_flows(goal, band)[1] > free));
    }
}
