//! Sending each of several subgraphs whole to one rank, its host, and bringing the host's answers back.

use bytemuck::Pod;

use super::subgraphs::{Members, number, offsets_of};
use crate::Graph;
use crate::distributed::mail::{Mail, Route};
use crate::distributed::ranks::Ranks;
use crate::distributed::shard::Shard;
use crate::graph::{NONE, VertexId};
use crate::runtime::Array;

/// A subgraph on its host, with the vertices in the order of their global numbers.
pub(super) struct Guest<T> {
    /// Which subgraph it is.
    pub index: usize,
    pub edges: Graph<'static, u32>,
    pub weights: Array<i64>,
    /// What the owners sent with each vertex.
    pub tags: Array<T>,
}

/// How subgraphs went to their hosts, and so how answers come back.
pub(super) struct Visit {
    /// This rank's members of all subgraphs, in the order in which they were sent.
    sent: Array<VertexId>,
    outward: Route,
    inward: Route,
    /// For each run of vertices that came, its guest and its length.
    runs: Array<[usize; 2]>,
}

impl Visit {
    /// Sends the subgraph that each of `members` induces, with a `tag` for each vertex, to the rank that `hosts` names,
    /// and returns those that came here. Empty ones go nowhere. Collective.
    pub fn pay<T: Pod>(
        ranks: &Ranks,
        shard: &Shard,
        members: &Members,
        hosts: &[usize],
        tag: impl Fn(usize) -> T,
        has_edge_weights: bool,
    ) -> (Self, Array<Guest<T>>) {
        let mut firsts: Array<i64> = members.iter().map(|members| members.len() as i64).collect();
        ranks.scan(&mut firsts);
        let numbers = number(ranks, shard, members, NONE, |subgraph, at| (firsts[subgraph] as usize + at) as u32);
        let mut subgraphs: Array<usize> = (0..members.len()).filter(|&index| !members[index].is_empty()).collect();
        subgraphs.sort_unstable_by_key(|&index| (hosts[index], index));

        let edge_weights = shard.edges.edge_weights().filter(|_| has_edge_weights);
        let sent: Array<VertexId> = subgraphs.iter().flat_map(|&index| members[index].iter().copied()).collect();
        let (mut heads, mut outward, mut entries) = (Mail::default(), Route::default(), Mail::default());
        let room: usize = sent.iter().map(|&vertex| shard.edges.degree(vertex as usize)).sum();
        entries.items = Array::zeroed(room + 1);
        let mut strengths = Array::zeroed(edge_weights.map_or(0, |_| room + 1));
        let (mut degrees, mut end) = (Array::with_capacity(sent.len()), 0);
        for &index in &subgraphs {
            let first_entry = end;
            for &vertex in &members[index] {
                let start = end;
                // Every entry is written, and kept by moving past it: no branch to mispredict.
                for (at, &neighbor) in shard.edges.row(vertex as usize).zip(shard.edges.neighbors(vertex as usize)) {
                    entries.items[end] = numbers[neighbor as usize];
                    edge_weights.inspect(|weights| strengths[end] = weights[at]);
                    end += usize::from(numbers[neighbor as usize] != NONE);
                }
                degrees.push((end - start) as u32);
            }
            heads.push(hosts[index], [index, members[index].len(), end - first_entry]);
            outward.add(hosts[index], members[index].len());
            entries.route.add(hosts[index], end - first_entry);
        }
        drop(numbers);

        let heads = ranks.exchange(&heads);
        let (mut inward, mut inward_entries) = (Route::default(), Route::default());
        for (rank, heads) in heads.letters() {
            inward.add(rank, heads.iter().map(|head| head[1]).sum());
            inward_entries.add(rank, heads.iter().map(|head| head[2]).sum());
        }
        let mut indices: Array<usize> = heads.items.iter().map(|head| head[0]).collect();
        indices.sort_unstable();
        indices.dedup();
        let guest = |index: usize| indices.partition_point(|&other| other < index);
        let runs = |field: usize| Array::from_iter(heads.items.iter().map(|head| [guest(head[0]), head[field]]));
        let (vertex_runs, entry_runs) = (runs(1), runs(2));

        let by_entry = |items: Array<u32>| sort_runs(ranks.send(&entries.route, &items, &inward_entries), &entry_runs);
        let mut neighbors = by_entry(entries.items).into_iter();
        let mut strengths = edge_weights.map(|_| by_entry(strengths).into_iter());
        let weights: Array<i64> = sent.iter().map(|&vertex| shard.weights.first(vertex as usize)).collect();
        let weights = sort_runs(ranks.send(&outward, &weights, &inward), &vertex_runs);
        let tags: Array<T> = sent.iter().map(|&vertex| tag(vertex as usize)).collect();
        let tags = sort_runs(ranks.send(&outward, &tags, &inward), &vertex_runs);
        let degrees = sort_runs(ranks.send(&outward, &degrees, &inward), &vertex_runs);
        let guests = indices.iter().zip(degrees).zip(weights).zip(tags).map(|(((&index, degrees), weights), tags)| {
            let neighbors = neighbors.next().unwrap_or_default();
            let strengths = strengths.as_mut().and_then(Iterator::next).map(Into::into);
            let edges = Graph::from_parts(offsets_of(&degrees, neighbors.len()), neighbors, strengths);
            Guest { index, edges, weights, tags }
        });
        let guests = guests.collect();
        (Self { sent, outward, inward, runs: vertex_runs }, guests)
    }

    /// Returns `answers`, one for each vertex of each guest, to the vertices' owners, who keep them in `values`.
    /// Collective.
    pub fn answer<T: Pod>(&self, ranks: &Ranks, answers: &[Array<T>], values: &mut [T]) {
        let mut rests: Array<&[T]> = answers.iter().map(|answers| &answers[..]).collect();
        let mut items = Array::with_capacity(self.inward.item_count());
        for &[guest, length] in &self.runs {
            items.extend_from_slice(rests[guest].split_off(..length).expect("every vertex has an answer"));
        }
        let answered = ranks.send(&self.inward, &items, &self.outward);
        self.sent.iter().zip(answered).for_each(|(&vertex, answer)| values[vertex as usize] = answer);
    }
}

/// Each guest's items, from `items` that are in `runs` of a guest and a length.
fn sort_runs<T: Copy>(items: Array<T>, runs: &[[usize; 2]]) -> Array<Array<T>> {
    let mut lengths = Array::<usize>::zeroed(runs.iter().map(|run| run[0] + 1).max().unwrap_or(0));
    if lengths.len() == 1 {
        return Array::from_iter([items]);
    }
    runs.iter().for_each(|&[guest, length]| lengths[guest] += length);
    let (mut sorted, mut rest) = (Array::from_iter(lengths.into_iter().map(Array::with_capacity)), &items[..]);
    for &[guest, length] in runs {
        sorted[guest].extend_from_slice(rest.split_off(..length).expect("the runs cover the items"));
    }
    sorted
}
