//! Items grouped by the rank that they go to, or came from.

use std::ops::Range;

use crate::runtime::Array;

/// Which stretch of an array belongs to which rank: ranks rise, each with a count that is not zero.
#[derive(Clone, Default)]
pub(crate) struct Route(Array<(usize, usize)>);

impl Route {
    /// Gives `rank`, which is not below the last, a further `count` items.
    #[inline]
    pub fn add(&mut self, rank: usize, count: usize) {
        debug_assert!(self.0.last().is_none_or(|&(last, _)| last <= rank));
        match self.0.last_mut() {
            Some((last, so_far)) if *last == rank => *so_far += count,
            _ if count > 0 => self.0.push((rank, count)),
            _ => {}
        }
    }

    pub fn item_count(&self) -> usize {
        self.0.iter().map(|&(_, count)| count).sum()
    }

    /// Each rank, and where its items are.
    pub fn stretches(&self) -> impl Iterator<Item = (usize, Range<usize>)> + Clone {
        self.0.iter().scan(0, |end, &(rank, count)| Some((rank, std::mem::replace(end, *end + count)..*end)))
    }
}

/// Items for other ranks, or from them. A rank may write to itself.
pub(crate) struct Mail<T> {
    pub route: Route,
    pub items: Array<T>,
}

impl<T> Default for Mail<T> {
    fn default() -> Self {
        Self { route: Route::default(), items: Array::new() }
    }
}

impl<T: bytemuck::Pod> Mail<T> {
    /// Groups `(rank, item)` pairs by their rank, below `size`, keeping each rank's in order.
    pub fn sorted(size: usize, addressed: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut next = Array::<usize>::zeroed(size);
        addressed.clone().for_each(|(rank, _)| next[rank] += 1);
        let (mut route, mut end) = (Route::default(), 0);
        for (rank, next) in next.iter_mut().enumerate() {
            route.add(rank, *next);
            end += std::mem::replace(next, end);
        }
        let mut items = Array::zeroed(end);
        addressed.for_each(|(rank, item)| {
            items[next[rank]] = item;
            next[rank] += 1;
        });
        Self { route, items }
    }

    /// Adds `item` for `rank`, which is not below the last.
    #[inline]
    pub fn push(&mut self, rank: usize, item: T) {
        self.route.add(rank, 1);
        self.items.push(item);
    }

    /// Adds `items` for `rank`, which is not below the last.
    pub fn extend(&mut self, rank: usize, items: &[T]) {
        self.route.add(rank, items.len());
        self.items.extend_from_slice(items);
    }

    /// Each rank, and its items.
    pub fn letters(&self) -> impl Iterator<Item = (usize, &[T])> + Clone {
        self.route.stretches().map(|(rank, stretch)| (rank, &self.items[stretch]))
    }
}
