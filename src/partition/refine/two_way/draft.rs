//! A search that leaves the partition as it was, and lists the moves that it would have kept.

use super::{Effort, Scratch, Slate, TwoWay};
use crate::graph::VertexId;
use crate::partition::refine::Scales;
use crate::runtime::Array;

/// A move in a draft.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Step {
    pub vertex: VertexId,
    /// The side that it leaves.
    pub side: u8,
    /// Whether it ends a run, as the end of the list also does. A run moves different vertices, and is made or refused as one.
    pub ends_run: bool,
}

impl<S: Scales, L: Slate> TwoWay<'_, S, L> {
    /// The moves that [`improve`](Self::improve) would make. The frontier too stays as it was, if it held all the starts.
    pub fn draft(mut self, effort: &Effort, seed: u64) -> Array<Step> {
        self.steps = Some(Array::new());
        self.climb(effort, seed);
        let steps = self.steps.take().unwrap_or_default();
        for &Step { vertex, side, .. } in steps.iter().rev() {
            let (_, seat) = self.slate.places()(vertex as usize);
            self.slate.set_label(vertex as usize, seat, self.parts[usize::from(side)]);
        }
        let Scratch { reached, newcomers, .. } = &*self.scratch;
        for &position in newcomers {
            self.slate.set_in_frontier(reached[position as usize].vertex as usize, false);
        }
        steps
    }

    /// In a draft, lists the moves in the journal as a run.
    #[inline]
    pub(super) fn list_run(&mut self) {
        let (Some(steps), Scratch { reached, journal, .. }) = (&mut self.steps, &*self.scratch) else { return };
        for (index, &position) in journal.moves().iter().enumerate() {
            let vertex = reached[position as usize].vertex;
            let side = u8::from(self.slate.label_in_seat(vertex as usize, position as usize) == self.parts[0]);
            steps.push(Step { vertex, side, ends_run: index + 1 == journal.moves().len() });
        }
    }
}
