//! Where a search writes down its moves, and finds its records of the vertices.

use crate::graph::PartId;
use crate::partition::frontier::FrontierView;
use crate::partition::state::State;
use crate::runtime::{SharedView, prefetch};

/// A label and a seat for each vertex. A seat is any number unless the search has set it.
pub(crate) trait Slate {
    /// The labels of the partition, which are the slate's at least until the first move.
    fn first_labels(&self) -> SharedView<'_>;

    /// Reads labels. A hot loop can keep it in registers.
    fn labels(&self) -> impl Fn(usize) -> PartId;

    /// The same for labels with seats.
    fn places(&self) -> impl Fn(usize) -> (PartId, usize);

    /// The label of the `vertex` in `seat`.
    fn label_in_seat(&self, vertex: usize, seat: usize) -> PartId;

    /// Moves that vertex to the other of the two parts, which is `part`.
    fn set_label(&mut self, vertex: usize, seat: usize, part: PartId);

    /// Gives `vertex` the first free `seat`.
    fn set_seat(&mut self, vertex: usize, seat: usize);

    /// Frees the seats from the `first` on, whose vertices have their first labels.
    fn vacate_seats(&mut self, first: usize);

    /// For a `vertex` that will soon be given a seat.
    fn prefetch(&self, vertex: usize);

    /// Whether an unseated `vertex` may have had a neighbour in another part before the last move.
    fn is_in_frontier(&self, vertex: usize) -> bool;

    fn set_in_frontier(&mut self, vertex: usize, is_member: bool);
}

/// The partition itself. Searches can share it only if they share no vertex.
pub(crate) struct InPlace<'a> {
    labels: SharedView<'a>,
    frontier: FrontierView<'a>,
}

impl<'a> InPlace<'a> {
    #[inline]
    pub fn of(state: &'a State) -> Self {
        Self { labels: state.labels.view(), frontier: state.frontier.view() }
    }
}

impl Slate for InPlace<'_> {
    #[inline]
    fn first_labels(&self) -> SharedView<'_> {
        self.labels
    }

    #[inline(always)]
    fn labels(&self) -> impl Fn(usize) -> PartId {
        let labels = self.labels;
        move |vertex| labels.get(vertex)
    }

    #[inline(always)]
    fn places(&self) -> impl Fn(usize) -> (PartId, usize) {
        let Self { labels, frontier } = *self;
        move |vertex| (labels.get(vertex), frontier.seat(vertex))
    }

    #[inline]
    fn label_in_seat(&self, vertex: usize, _: usize) -> PartId {
        self.labels.get(vertex)
    }

    #[inline]
    fn set_label(&mut self, vertex: usize, _: usize, part: PartId) {
        self.labels.set(vertex, part);
    }

    #[inline]
    fn set_seat(&mut self, vertex: usize, seat: usize) {
        self.frontier.set_seat(vertex, seat);
    }

    #[inline]
    fn vacate_seats(&mut self, _: usize) {}

    /// Another core has often written both last.
    #[inline]
    fn prefetch(&self, vertex: usize) {
        prefetch(self.labels.entries(), vertex);
        self.frontier.prefetch_seat(vertex);
    }

    #[inline]
    fn is_in_frontier(&self, vertex: usize) -> bool {
        self.frontier.holds(vertex)
    }

    #[inline]
    fn set_in_frontier(&mut self, vertex: usize, is_member: bool) {
        self.frontier.set(vertex, is_member);
    }
}
