//! A rank's own vertices, the ghosts of other ranks' that it refers to, and the exchange of their values.

use bytemuck::Pod;

use super::distribution::{Distribution, GlobalId};
use super::mail::Route;
use super::number_set::NumberSet;
use super::ranks::Ranks;
use crate::graph::{NONE, VertexId, check_size};
use crate::runtime::{self, Array, parallel};

/// How many numbers one task looks at. A place among them fits 16 bits.
const TASK: usize = 1 << 14;

/// A rank's local numbers: its own vertices from zero and then its ghosts, each in the order of their global numbers.
pub(crate) struct Halo {
    pub distribution: Distribution,
    /// The global number of vertex zero.
    pub first: GlobalId,
    /// How many vertices are this rank's.
    pub owned: usize,
    pub ghosts: Array<GlobalId>,
    ghost_route: Route,
    /// The own vertices that are ghosts elsewhere, rank after rank.
    shared: Array<VertexId>,
    shared_route: Route,
}

impl Halo {
    /// The halo of a rank that refers to the global numbers `number(0..count)`, and their local numbers. Collective.
    pub fn localize(
        ranks: &Ranks,
        distribution: Distribution,
        count: usize,
        number: impl Fn(usize) -> GlobalId + Sync,
    ) -> (Self, Array<VertexId>) {
        let (first, owned) = (distribution.range(ranks.rank()).start, distribution.count(ranks.rank()));
        let mut locals = Array::<VertexId>::zeroed(count);
        let foreign = parallel::map_items(locals.chunks_mut(TASK).zip((0..).step_by(TASK)), |(locals, start)| {
            let mut has_ghosts = false;
            for (local, at) in locals.iter_mut().zip(start..) {
                let vertex = number(at).wrapping_sub(first);
                *local = if vertex < owned as u64 { vertex as VertexId } else { NONE };
                has_ghosts |= *local == NONE;
            }
            // Without a branch: where the numbering has no locality, it would be a coin's toss.
            let (mut places, mut end) = (Array::<u16>::zeroed(if has_ghosts { TASK + 1 } else { 0 }), 0);
            for (place, &local) in locals.iter().enumerate().take(places.len()) {
                places[end] = place as u16;
                end += usize::from(local == NONE);
            }
            Array::from_slice(&places[..end])
        });
        let blocks = foreign.iter().zip((0..).step_by(TASK));
        let places = blocks.flat_map(|(places, start)| places.iter().map(move |&place| start + usize::from(place)));
        let ghosts = NumberSet::of(places.map(&number));
        parallel::for_each_chunk(&mut locals, TASK, |start, locals| {
            for place in foreign[start / TASK].iter().map(|&place| usize::from(place)) {
                locals[place] = (owned + ghosts.place(number(start + place))) as VertexId;
            }
        });
        (Self::new(ranks, distribution, ghosts.into_members()), locals)
    }

    /// The halo with the given rising `ghosts`. Collective.
    pub fn new(ranks: &Ranks, distribution: Distribution, ghosts: Array<GlobalId>) -> Self {
        let (first, owned) = (distribution.range(ranks.rank()).start, distribution.count(ranks.rank()));
        check_size(owned + ghosts.len(), 0).unwrap_or_else(|error| runtime::resume(error));
        let ghost_route = distribution.route(&ghosts);
        let mut wanted = Array::with_capacity(ghosts.len());
        for (rank, stretch) in ghost_route.stretches() {
            let start = distribution.range(rank).start;
            wanted.extend(ghosts[stretch].iter().map(|ghost| (ghost - start) as VertexId));
        }
        let shared_route = ranks.reverse(&ghost_route);
        let shared = ranks.send(&ghost_route, &wanted, &shared_route);
        Self { distribution, first, owned, ghosts, ghost_route, shared, shared_route }
    }

    /// How many local numbers there are.
    pub fn extent(&self) -> usize {
        self.owned + self.ghosts.len()
    }

    /// The global number of an own vertex or a ghost.
    #[inline]
    pub fn global(&self, vertex: usize) -> GlobalId {
        if vertex < self.owned { self.first + vertex as GlobalId } else { self.ghosts[vertex - self.owned] }
    }

    /// The local number of a vertex, if it is this rank's.
    #[inline]
    pub fn own(&self, number: GlobalId) -> Option<usize> {
        let vertex = number.wrapping_sub(self.first);
        (vertex < self.owned as u64).then_some(vertex as usize)
    }

    /// Sets the ghosts' entries of `values`, which has one for each local number, to their owners'. Collective.
    pub fn update<T: Pod>(&self, ranks: &Ranks, values: &mut [T]) {
        let outgoing: Array<T> = self.shared.iter().map(|&vertex| values[vertex as usize]).collect();
        ranks.transfer(&self.shared_route, &outgoing, &self.ghost_route, &mut values[self.owned..]);
    }

    /// `values` of the own vertices, followed by those of the ghosts. Collective.
    pub fn extended<T: Pod>(&self, ranks: &Ranks, values: &[T]) -> Array<T> {
        let mut all = Array::zeroed(self.extent());
        all[..self.owned].copy_from_slice(values);
        self.update(ranks, &mut all);
        all
    }

    /// The other way: sends a value for each ghost to its owner, who calls `receive` with the vertex and the value.
    /// How many come for a vertex depends on the dealing, so `receive` should be a sum, a minimum or the like. Collective.
    pub fn collect<T: Pod>(&self, ranks: &Ranks, of_ghosts: &[T], mut receive: impl FnMut(usize, T)) {
        let incoming = ranks.send(&self.ghost_route, of_ghosts, &self.shared_route);
        self.shared.iter().zip(incoming).for_each(|(&vertex, value)| receive(vertex as usize, value));
    }
}
