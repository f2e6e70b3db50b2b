//! A slate of a search's own, over a partition that it only reads. Any number of searches can then share a part.

use super::slate::Slate;
use crate::graph::{NONE, PartId, VertexId};
use crate::partition::frontier::FrontierView;
use crate::partition::state::State;
use crate::runtime::{Array, SharedView, prefetch};

/// A table has at least this many entries for each that is in use, so that the first one looked at nearly always ends a search.
const SPARSENESS: usize = 4;

#[derive(Clone, Copy)]
struct Entry {
    vertex: VertexId,
    /// Twice its seat, plus one if it has changed sides.
    place: u32,
}

const EMPTY: Entry = Entry { vertex: NONE, place: 0 };

/// The seated vertices, by open addressing. A thread reuses it from overlay to overlay.
///
/// Invariants: `entries` has a power of two, and is what seating the vertices in their order gives. So the newest can be
/// taken out without a trace.
#[derive(Default)]
pub(crate) struct Seating {
    entries: Array<Entry>,
    /// Where each seat's entry is.
    slots: Array<usize>,
}

impl Seating {
    #[inline]
    fn push(&mut self, entry: Entry) {
        let slot = find(&self.entries, entry.vertex);
        self.entries[slot] = entry;
        self.slots.push(slot);
    }

    #[cold]
    fn grow(&mut self) {
        let entries = Array::filled(2 * self.entries.len(), EMPTY);
        let old = std::mem::replace(self, Self { entries, slots: Array::new() });
        old.slots.iter().for_each(|&slot| self.push(old.entries[slot]));
    }
}

/// Where the entry of `vertex` is, or else would be.
#[inline(always)]
fn find(entries: &[Entry], vertex: VertexId) -> usize {
    let mask = entries.len().checked_sub(1).expect("a table has entries");
    let mut slot = ((u64::from(vertex.wrapping_mul(0x9e37_79b9)) * entries.len() as u64) >> 32) as usize & mask;
    // One test for a match and for an empty entry, since which of them comes is a toss-up.
    while (entries[slot].vertex ^ vertex).min(entries[slot].vertex ^ NONE) != 0 {
        slot = (slot + 1) & mask;
    }
    slot
}

pub(crate) struct Overlay<'a> {
    labels: SharedView<'a>,
    frontier: FrontierView<'a>,
    /// The bits that turn either part into the other.
    change: PartId,
    seating: &'a mut Seating,
}

impl<'a> Overlay<'a> {
    /// For a search between two `parts` whose border has about this `length`.
    pub fn new(state: &'a State, parts: [PartId; 2], length: usize, seating: &'a mut Seating) -> Self {
        seating.entries.reset((2 * SPARSENESS * length).next_power_of_two().max(SPARSENESS), EMPTY);
        seating.slots.clear();
        Self { labels: state.labels.view(), frontier: state.frontier.view(), change: parts[0] ^ parts[1], seating }
    }
}

impl Slate for Overlay<'_> {
    #[inline]
    fn first_labels(&self) -> SharedView<'_> {
        self.labels
    }

    #[inline(always)]
    fn labels(&self) -> impl Fn(usize) -> PartId {
        let place_of = self.places();
        move |vertex| place_of(vertex).0
    }

    #[inline(always)]
    fn places(&self) -> impl Fn(usize) -> (PartId, usize) {
        let (labels, entries, change) = (self.labels, &*self.seating.entries, self.change);
        move |vertex| {
            let place = entries[find(entries, vertex as VertexId)].place;
            (labels.get(vertex) ^ (place % 2 * change), place as usize / 2)
        }
    }

    #[inline]
    fn label_in_seat(&self, vertex: usize, seat: usize) -> PartId {
        self.labels.get(vertex) ^ (self.seating.entries[self.seating.slots[seat]].place % 2 * self.change)
    }

    #[inline]
    fn set_label(&mut self, _: usize, seat: usize, _: PartId) {
        self.seating.entries[self.seating.slots[seat]].place ^= 1;
    }

    #[inline]
    fn set_seat(&mut self, vertex: usize, seat: usize) {
        debug_assert_eq!(seat, self.seating.slots.len());
        if SPARSENESS * seat >= self.seating.entries.len() {
            self.seating.grow();
        }
        self.seating.push(Entry { vertex: vertex as VertexId, place: 2 * seat as u32 });
    }

    #[inline]
    fn vacate_seats(&mut self, first: usize) {
        let Seating { entries, slots } = self.seating;
        slots.drain(first..).for_each(|slot| entries[slot] = EMPTY);
    }

    #[inline]
    fn prefetch(&self, vertex: usize) {
        prefetch(self.labels.entries(), vertex);
    }

    #[inline]
    fn is_in_frontier(&self, vertex: usize) -> bool {
        self.frontier.holds(vertex)
    }

    #[inline]
    fn set_in_frontier(&mut self, _: usize, _: bool) {}
}

#[cfg(test)]
mod tests {
    use super::{Overlay, Seating, Slate, State};
    use crate::graph::{VertexWeights, WeightedGraph};
    use crate::runtime::Random;

    #[test]
    fn an_overlay_agrees_with_a_list_as_it_grows_and_shrinks() {
        const N: usize = 3000;
        const PARTS: [u32; 2] = [2, 5];
        let graph = crate::Graph::from_edges(N, &[], None).unwrap();
        let first_labels = (0..N).map(|vertex| PARTS[vertex % 2]).collect();
        let state = State::new(&WeightedGraph::new(&graph, &VertexWeights::UNIT), first_labels, 6);
        let (mut seating, mut random) = (Seating::default(), Random::new(1));
        let mut overlay = Overlay::new(&state, PARTS, 0, &mut seating);
        let mut seated: Vec<(usize, u32)> = Vec::new();
        for _ in 0..200 {
            for _ in 0..random.below(20) {
                let vertex = random.below(N);
                if seated.iter().all(|&(other, _)| other != vertex) {
                    overlay.set_seat(vertex, seated.len());
                    let label = PARTS[random.below(2)];
                    if label != state.labels.get(vertex) {
                        overlay.set_label(vertex, seated.len(), label);
                    }
                    seated.push((vertex, label));
                }
            }
            seated.truncate(seated.len().saturating_sub(random.below(10)));
            overlay.vacate_seats(seated.len());
            let mut expected = state.labels.to_array();
            for (seat, &(vertex, label)) in seated.iter().enumerate() {
                assert_eq!((overlay.places()(vertex), overlay.label_in_seat(vertex, seat)), ((label, seat), label));
                expected[vertex] = label;
            }
            assert!((0..N).map(overlay.labels()).eq(expected));
        }
        assert!(seated.len() > 500);
    }
}
