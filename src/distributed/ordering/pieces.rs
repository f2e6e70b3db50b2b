//! The subgraphs that are small enough for the serial ordering, and the ranks that order them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::dissection::{Node, Placed};
use super::subgraphs::Members;
use super::top_tree::{Postorder, TopTree};
use super::visit::{Guest, Visit};
use crate::distributed::distribution::GlobalId;
use crate::distributed::ranks::Ranks;
use crate::distributed::shard::Shard;
use crate::metrics::elimination_tree;
use crate::ordering::dissect_within_call;
use crate::runtime::{Array, checkpoint};
use crate::{Options, Result};

pub(super) struct Pieces {
    /// The size that each rank has been given, and the rank. The same on all.
    loads: BinaryHeap<Reverse<(u64, usize)>>,
    /// This rank's pieces, tagged with their vertices' numbers in the caller's graph.
    own: Array<(Node, Guest<GlobalId>)>,
}

impl Pieces {
    pub fn new(size: usize) -> Self {
        let loads: Array<_> = (0..size).map(|rank| Reverse((0, rank))).collect();
        Self { loads: loads.into_vec().into(), own: Array::new() }
    }

    /// Sends each of `pieces`, which come with their sizes, to the rank that has least, the largest first. Collective.
    pub fn send(
        &mut self,
        ranks: &Ranks,
        shard: &Shard,
        pieces: &[(Node, u64)],
        members: &Members,
        origins: &[GlobalId],
    ) {
        if pieces.is_empty() {
            return;
        }
        let mut turns: Array<usize> = (0..pieces.len()).collect();
        turns.sort_unstable_by_key(|&piece| (Reverse(pieces[piece].1), piece));
        let mut hosts = Array::zeroed(pieces.len());
        for piece in turns {
            let Reverse((load, rank)) = &mut *self.loads.peek_mut().expect("there is a rank");
            (hosts[piece], *load) = (*rank, *load + pieces[piece].1);
        }
        let (_, guests) = Visit::pay(ranks, shard, members, &hosts, |vertex| origins[vertex], false);
        self.own.extend(guests.into_iter().map(|guest| (pieces[guest.index].0, guest)));
    }

    /// Orders this rank's pieces, which is this `share` of the call, and counts them in `tree`.
    pub fn order(self, options: &Options, share: f64, tree: &mut TopTree, placed: &mut Array<Placed>) -> Result<()> {
        let total: usize = self.own.iter().map(|(_, guest)| guest.tags.len()).sum();
        for (node, Guest { edges, weights, tags, .. }) in self.own {
            checkpoint();
            let amounts: Array<f64> = weights.iter().map(|&weight| weight as f64).collect();
            let options = Options { vertex_weights: Some(&amounts), seed: node.seed, ..*options };
            let graph = edges.with_weights(None);
            let columns = dissect_within_call(&graph, &options, share * tags.len() as f64 / total as f64)?.permutation;
            let parents = elimination_tree(&graph, Some(&columns))?;
            let forest = Postorder::new(&parents, |column| weights[columns[column] as usize]);
            tree.add_forest(node.slot, &forest, 0..columns.len());
            let place = |(&vertex, &at): (&u32, &u32)| [tags[vertex as usize], node.first_position + u64::from(at)];
            placed.extend(columns.iter().zip(&forest.positions).map(place));
        }
        Ok(())
    }
}
