//! Maximum flow where vertices have capacities and edges have none, by push-relabel (Goldberg and Tarjan, 1988).
//!
//! Each vertex is an entry and an exit, joined by an arc of its capacity, and each exit leads to its neighbours'
//! entries. That network is never built: few edges carry flow, and only those are recorded. An entry has so few ways on
//! that a push goes straight through it to an exit, as in the double push for matchings (Cherkassky et al., 1998).
//!
//! ```text
//!   exit u ---> entry v ---> exit v      if v has room
//!                   '------> exit t      if t sends to v, which u now does in its place
//! ```

use std::hint::select_unpredictable;

use super::trisection::SEPARATOR;
use crate::Graph;
use crate::graph::NONE;
use crate::runtime::{Array, checkpoint};

/// The height of what cannot reach a sink.
const STRANDED: u32 = u32::MAX / 2;

#[derive(Clone, Copy)]
struct Vertex {
    capacity: u32,
    /// The flow from its entry to its exit, and how much of that has gone no further.
    through: u32,
    excess: u32,
    /// The first of the streams into its entry, and of those out of its exit.
    inflow: u32,
    outflow: u32,
    is_source: bool,
    is_sink: bool,
}

/// An edge that carries flow, or once did.
#[derive(Clone, Copy)]
struct Stream {
    tail: u32,
    head: u32,
    amount: u32,
    next_inflow: u32,
    next_outflow: u32,
}

/// A flow that keeps its memory from one graph to the next. A source is an entry, and a sink is an exit.
///
/// Invariants: only exits hold excess; a source's vertex is full and has no inflow; `value` is the excess that has
/// reached sinks; an entry is as high as the lowest exit that it leads to, and an exit at most one above any entry.
#[derive(Default)]
pub(super) struct VertexFlow {
    vertices: Array<Vertex>,
    streams: Array<Stream>,
    entry_heights: Array<u32>,
    exit_heights: Array<u32>,
    queue: Array<u32>,
    next_queue: Array<u32>,
    value: i64,
}

impl VertexFlow {
    /// Starts with no flow and no terminals.
    pub fn start(&mut self, capacities: impl Iterator<Item = u32>) {
        let empty = Vertex {
            capacity: 0,
            through: 0,
            excess: 0,
            inflow: NONE,
            outflow: NONE,
            is_source: false,
            is_sink: false,
        };
        self.vertices.clear();
        self.vertices.extend(capacities.map(|capacity| Vertex { capacity, ..empty }));
        self.streams.clear();
        self.value = 0;
    }

    /// Ties `vertex` to a side, so that no cut puts it on the other. The flow so far is kept.
    pub fn tie(&mut self, vertex: usize, side: usize) {
        let own = &mut self.vertices[vertex];
        if side == 1 {
            own.is_sink = true;
            self.value += i64::from(std::mem::take(&mut own.excess));
            return;
        }
        own.is_source = true;
        let (room, mut next) = (own.capacity - own.through, std::mem::replace(&mut own.inflow, NONE));
        own.through = own.capacity;
        self.deliver(vertex, room);
        while let Some(stream) = self.streams.get_mut(next as usize) {
            let (tail, amount) = (stream.tail, std::mem::take(&mut stream.amount));
            next = stream.next_inflow;
            self.deliver(tail as usize, amount);
        }
    }

    /// The value of a maximum flow, or `None` as soon as it exceeds `bound`.
    pub fn maximize(&mut self, graph: &Graph<u32>, bound: i64) -> Option<i64> {
        while self.value <= bound {
            checkpoint();
            self.measure_heights(graph);
            // The highest go first, so that their excess gathers as it runs down.
            self.queue.retain(|&vertex| self.vertices[vertex as usize].excess > 0);
            self.queue.reverse();
            if self.queue.is_empty() {
                return Some(self.value);
            }
            // Heights drift from the true distances, so they are measured afresh after this much work.
            let mut budget = graph.size() as isize;
            while budget > 0 && !self.queue.is_empty() {
                self.next_queue.clear();
                for index in 0..self.queue.len() {
                    budget -= self.discharge(graph, self.queue[index] as usize) as isize;
                }
                std::mem::swap(&mut self.queue, &mut self.next_queue);
            }
        }
        None
    }

    /// After [`maximize`](Self::maximize), the labels under the minimum cuts nearest to side 0 and to side 1.
    pub fn cuts(&mut self, graph: &Graph<u32>) -> [Array<u8>; 2] {
        let label = |(&entry, &exit): (&u32, &u32)| match (entry < STRANDED, exit < STRANDED) {
            (true, _) => 1,
            (false, true) => SEPARATOR,
            (false, false) => 0,
        };
        [self.cut_nearest_sources(graph), self.entry_heights.iter().zip(&self.exit_heights).map(label).collect()]
    }

    /// Searches from the stranded excess, which would flow back to sources that could then reach it.
    fn cut_nearest_sources(&mut self, graph: &Graph<u32>) -> Array<u8> {
        let Self { vertices, streams, queue, .. } = self;
        let mut is_entered: Array<bool> = vertices.iter().map(|vertex| vertex.is_source).collect();
        let mut is_left: Array<bool> = vertices.iter().map(|vertex| vertex.excess > 0).collect();
        queue.clear();
        queue.extend((0..vertices.len() as u32).filter(|&vertex| is_left[vertex as usize]));
        while let Some(exit) = queue.pop() {
            let own = (vertices[exit as usize].through > 0).then_some(&exit);
            for &entry in graph.neighbors(exit as usize).iter().chain(own) {
                if !std::mem::replace(&mut is_entered[entry as usize], true) {
                    for_each_way_on(vertices, streams, entry as usize, |onward, _| {
                        if !std::mem::replace(&mut is_left[onward as usize], true) {
                            queue.push(onward);
                        }
                    });
                }
            }
        }
        let label = |(&is_entered, &is_left)| match (is_entered, is_left) {
            (false, _) => 1,
            (true, false) => SEPARATOR,
            (true, true) => 0,
        };
        is_entered.iter().zip(&is_left).map(label).collect()
    }

    /// Adds to the excess of `exit`, and tells whether that wakes it.
    #[inline]
    fn deliver(&mut self, exit: usize, amount: u32) -> bool {
        let vertex = &mut self.vertices[exit];
        if vertex.is_sink {
            self.value += i64::from(amount);
            return false;
        }
        vertex.excess += amount;
        vertex.excess == amount
    }

    /// Pushes the excess of `exit` downhill, raising it when it must. Returns how many edges that looked at.
    #[inline]
    fn discharge(&mut self, graph: &Graph<u32>, exit: usize) -> usize {
        let (row, mut work) = (graph.neighbors(exit), 0);
        while self.vertices[exit].excess > 0 && self.exit_heights[exit] < STRANDED {
            work += row.len() + 4;
            let key = |entry: u32| u64::from(self.entry_heights[entry as usize]) << 32 | u64::from(entry);
            let lowest = row.iter().fold(key(exit as u32), |lowest, &entry| lowest.min(key(entry)));
            let (height, entry) = ((lowest >> 32) as u32, lowest as u32 as usize);
            if height >= self.exit_heights[exit] {
                self.raise(exit, if (height as usize) < self.vertices.len() { height + 1 } else { STRANDED });
            }
            // Raising may have lifted the entry, if it led back here.
            if self.entry_heights[entry] < self.exit_heights[exit] {
                self.push(exit, entry);
            }
        }
        work
    }

    #[inline]
    fn raise(&mut self, exit: usize, height: u32) {
        self.exit_heights[exit] = height;
        self.level(exit);
        let mut next = self.vertices[exit].outflow;
        while let Some(&Stream { head, amount, next_outflow, .. }) = self.streams.get(next as usize) {
            if amount > 0 {
                self.level(head as usize);
            }
            next = next_outflow;
        }
    }

    /// Sets `entry` as high as the lowest exit that it leads to.
    #[inline]
    fn level(&mut self, entry: usize) {
        let mut lowest = STRANDED;
        let lower = |onward: u32, _| lowest = lowest.min(self.exit_heights[onward as usize]);
        for_each_way_on(&self.vertices, &self.streams, entry, lower);
        self.entry_heights[entry] = lowest;
    }

    /// Pushes from `exit` through `entry`, which may be its own, to an exit as low as that.
    #[inline]
    fn push(&mut self, exit: usize, entry: usize) {
        let mut way = (NONE, NONE);
        for_each_way_on(&self.vertices, &self.streams, entry, |onward, stream| {
            if way.0 == NONE && self.exit_heights[onward as usize] == self.entry_heights[entry] {
                way = (onward, stream);
            }
        });
        let Vertex { capacity, through, .. } = self.vertices[entry];
        let room = self.streams.get(way.1 as usize).map_or(capacity - through, |stream| stream.amount);
        let amount = self.vertices[exit].excess.min(room).min(if entry == exit { through } else { room });
        match self.streams.get_mut(way.1 as usize) {
            Some(stream) => stream.amount -= amount,
            None => self.vertices[entry].through += amount,
        }
        if entry == exit {
            self.vertices[exit].through -= amount;
        } else {
            self.send(exit, entry, amount);
        }
        self.vertices[exit].excess -= amount;
        if self.deliver(way.0 as usize, amount) {
            self.next_queue.push(way.0);
        }
        self.level(entry);
    }

    #[inline]
    fn send(&mut self, tail: usize, head: usize, amount: u32) {
        let mut next = self.vertices[head].inflow;
        while let Some(stream) = self.streams.get_mut(next as usize) {
            if stream.tail as usize == tail {
                stream.amount += amount;
                return;
            }
            next = stream.next_inflow;
        }
        let number = self.streams.len() as u32;
        let next_inflow = std::mem::replace(&mut self.vertices[head].inflow, number);
        let next_outflow = std::mem::replace(&mut self.vertices[tail].outflow, number);
        self.streams.push(Stream { tail: tail as u32, head: head as u32, amount, next_inflow, next_outflow });
    }

    /// Sets each height to the distance to a sink, and leaves the exits that have one in the queue, nearest first.
    fn measure_heights(&mut self, graph: &Graph<u32>) {
        let n = self.vertices.len();
        self.entry_heights.reset(n, STRANDED);
        self.exit_heights.reset(n, STRANDED);
        self.queue.resize(n + 1, 0);
        let (queue, entries, exits) = (&mut *self.queue, &mut *self.entry_heights, &mut *self.exit_heights);
        let mut end = 0;
        for sink in (0..n).filter(|&vertex| self.vertices[vertex].is_sink) {
            (queue[end], exits[sink], end) = (sink as u32, 0, end + 1);
        }
        let mut next = 0;
        while next < end {
            let exit = queue[next];
            let (own, height) = (self.vertices[exit as usize], exits[exit as usize]);
            let mut enter = |entry: u32| {
                if entries[entry as usize] != STRANDED {
                    return;
                }
                entries[entry as usize] = height;
                let mut reach = |before: u32| {
                    let known = exits[before as usize];
                    exits[before as usize] = select_unpredictable(known == STRANDED, height + 1, known);
                    queue[end] = before;
                    end += usize::from(known == STRANDED);
                };
                graph.neighbors(entry as usize).iter().for_each(|&before| reach(before));
                if self.vertices[entry as usize].through > 0 {
                    reach(entry);
                }
            };
            if own.through < own.capacity {
                enter(exit);
            }
            let mut outflow = own.outflow;
            while let Some(stream) = self.streams.get(outflow as usize) {
                if stream.amount > 0 {
                    enter(stream.head);
                }
                outflow = stream.next_outflow;
            }
            next += 1;
        }
        self.queue.truncate(end);
    }
}

/// Visits each exit that `entry` leads to, with the stream that is taken back on the way, or [`NONE`] for its own.
#[inline(always)]
fn for_each_way_on(vertices: &[Vertex], streams: &[Stream], entry: usize, mut visit: impl FnMut(u32, u32)) {
    let Vertex { capacity, through, inflow: mut next, .. } = vertices[entry];
    if through < capacity {
        visit(entry as u32, NONE);
    }
    while let Some(stream) = streams.get(next as usize) {
        if stream.amount > 0 {
            visit(stream.tail, next);
        }
        next = stream.next_inflow;
    }
}

#[cfg(test)]
mod tests {
    use super::{SEPARATOR, VertexFlow};
    use crate::Graph;
    use crate::runtime::Random;

    #[test]
    fn finds_the_lightest_separator_as_vertices_are_tied() {
        const N: usize = 7;
        let mut flow = VertexFlow::default();
        for seed in 0..150 {
            let mut random = Random::new(seed);
            let edges: Vec<[u32; 2]> = (0..11).map(|_| [(); 2].map(|()| random.below(N) as u32)).collect();
            let graph = Graph::from_edges(N, &edges, None).unwrap();
            let (graph, weights) = (graph.with_weights(None), [(); N].map(|()| 1 + random.below(5) as u32));
            flow.start(weights.into_iter());
            let mut ties = Vec::new();
            for side in [0, 1, 0, 1] {
                ties.push((random.below(N), side));
                flow.tie(ties[ties.len() - 1].0, side);
                let weight = |labels: &[u8]| {
                    let is_apart = edges.iter().all(|ends| labels[ends[0] as usize] ^ labels[ends[1] as usize] != 1);
                    let is_tied = ties.iter().all(|&(vertex, side)| usize::from(labels[vertex]) != 1 - side);
                    let inside = (0..N).filter(|&vertex| labels[vertex] == SEPARATOR);
                    (is_apart && is_tied).then(|| inside.map(|vertex| i64::from(weights[vertex])).sum::<i64>())
                };
                let labelling = |code: u32| std::array::from_fn::<_, N, _>(|at| (code / 3u32.pow(at as u32) % 3) as u8);
                let least = (0..3u32.pow(N as u32)).filter_map(|code| weight(&labelling(code))).min();
                assert_eq!(flow.maximize(&graph, i64::MAX), least);
                assert_eq!(flow.cuts(&graph).map(|labels| weight(&labels)), [least; 2]);
            }
        }
    }
}
