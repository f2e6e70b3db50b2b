//! What each part can still take of one weight, in order.

use std::collections::BTreeSet;

use crate::graph::PartId;
use crate::runtime::Array;

/// Invariant: `by_room` has each part once, with its entry of `rooms`.
pub(super) struct Rooms {
    rooms: Array<i64>,
    by_room: BTreeSet<(i64, PartId)>,
}

impl Rooms {
    pub fn new(rooms: Array<i64>) -> Self {
        Self { by_room: rooms.iter().copied().zip(0..).collect(), rooms }
    }

    pub fn of(&self, part: PartId) -> i64 {
        self.rooms[part as usize]
    }

    /// Puts `weight`, which may be negative, into `part`.
    pub fn fill(&mut self, part: PartId, weight: i64) {
        self.by_room.remove(&(self.of(part), part));
        self.rooms[part as usize] -= weight;
        self.by_room.insert((self.of(part), part));
    }

    pub fn emptiest(&self) -> PartId {
        self.by_room.last().expect("there is a part").1
    }

    /// The part with the least room that is enough for `weight`.
    pub fn tightest(&self, weight: i64) -> Option<PartId> {
        self.by_room.range((weight, 0)..).next().map(|&(_, part)| part)
    }
}
