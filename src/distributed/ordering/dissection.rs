//! The recursion, one depth at a time: positions for the separators, and the sides as subgraphs or pieces.

use super::pieces::Pieces;
use super::separators::Separators;
use super::spread::Spread;
use super::subgraphs::Subgraphs;
use super::top_tree::{Slot, TopTree};
use crate::distributed::distribution::GlobalId;
use crate::distributed::ranks::Ranks;
use crate::distributed::shard::Shard;
use crate::distributed::weights::exact_sum;
use crate::graph::{VertexId, gather};
use crate::ordering::{SEPARATOR, TopSearch};
use crate::runtime::{Array, advance, mix, phase};
use crate::{Options, Result};

/// A graph with hubs has pieces this many times as large. Its separators are wide, so its pieces lose much by not seeing
/// them, and its factor dwarfs any piece.
const SKEWED_PIECES: u64 = 8;
/// Each depth of separators is reported as this share of the work that is left.
const DEPTH_SHARE: f64 = 0.1;

/// A vertex's number in the caller's graph, and its new position.
pub(super) type Placed = [GlobalId; 2];

/// Where a subgraph belongs in the ordering.
#[derive(Clone, Copy)]
pub(super) struct Node {
    pub slot: Slot,
    pub first_position: u64,
    pub seed: u64,
}

/// The subgraphs of one depth.
struct Depth<'a> {
    shard: Shard<'a>,
    /// For each own vertex, its subgraph and its number in the caller's graph.
    labels: Array<u32>,
    origins: Array<GlobalId>,
    nodes: Array<Node>,
    /// For each subgraph, a rank that has some of it.
    hosts: Array<usize>,
}

pub(super) struct Dissection<'a> {
    ranks: &'a Ranks<'a>,
    piece_size: u64,
    tree: TopTree,
    pieces: Pieces,
    placed: Array<Placed>,
}

impl<'a> Dissection<'a> {
    /// The vertices that this rank has placed, whoever owns them, and its counts for the top tree. Collective.
    pub fn run(
        ranks: &'a Ranks<'a>,
        whole: Shard,
        leaves: usize,
        piece_size: u64,
        options: &Options,
    ) -> Result<(Array<Placed>, Array<i64>)> {
        let n = whole.vertex_count();
        let most_sparse = (100 * n).isqrt().max(n / 10);
        let is_skewed = has_hubs(ranks, &whole, most_sparse);
        let piece_size = if is_skewed { SKEWED_PIECES * piece_size } else { piece_size };
        let (search, is_divided) = (TopSearch::new(options, is_skewed), whole.size() > piece_size);
        let (tree, pieces) = (TopTree::new(leaves), Pieces::new(ranks.size()));
        let mut this = Self { ranks, piece_size, tree, pieces, placed: Array::new() };

        // Dense rows go last, as a separator with one side. Those of a piece are left to the serial ordering.
        let is_dense = |vertex: usize| is_divided && whole.edges.degree(vertex) as u64 > most_sparse;
        let sides: Array<u8> = (0..whole.owned()).map(|vertex| if is_dense(vertex) { SEPARATOR } else { 0 }).collect();
        let root = Depth {
            labels: Array::zeroed(whole.owned()),
            origins: (whole.halo.first..).take(whole.owned()).collect(),
            nodes: Array::filled(1, Node { slot: Slot::ROOT, first_position: 0, seed: options.seed }),
            hosts: Array::filled(1, whole.halo.distribution.owner(whole.halo.distribution.origin() + n / 2)),
            shard: whole,
        };
        let is_ready = is_divided && !ranks.any(sides.contains(&SEPARATOR));
        let mut depth = if is_ready { root } else { this.divide(root, &sides, |_, parent, _| parent) };

        let mut share = 1.0;
        while !depth.nodes.is_empty() {
            let Depth { shard, labels, nodes, hosts, .. } = &depth;
            let seeds: Array<u64> = nodes.iter().map(|node| node.seed).collect();
            let separators = Separators { ranks, search: &search, piece_size, hosts, seeds: &seeds };
            let sides = phase("separators", || separators.find(Subgraphs { shard, labels, count: nodes.len() }));
            depth = this.divide(depth, &sides, |tree, parent, side| Node {
                slot: tree.child(parent.slot, side),
                seed: mix(parent.seed, side as u64),
                ..parent
            });
            advance(share * DEPTH_SHARE);
            share *= 1.0 - DEPTH_SHARE;
        }
        // A piece comes without the separators around it, so the serial ordering would misjudge what regrouping its
        // tree or ordering it greedily saves. Given a leaf size, it tries neither.
        let leaf_size = if is_divided && options.leaf_size == 0 { search.leaf_size() } else { options.leaf_size };
        drop((depth, search));
        this.pieces.order(
            &Options { leaf_size, shallow: true, ..*options },
            share,
            &mut this.tree,
            &mut this.placed,
        )?;
        Ok((this.placed, this.tree.into_sizes()))
    }

    /// Places the separators that `sides` mark, sends off the pieces, and returns the other sides. `child` gives the slot
    /// and seed of one side of a node. Collective.
    fn divide(&mut self, depth: Depth, sides: &[u8], child: impl Fn(&TopTree, Node, usize) -> Node) -> Depth<'static> {
        let (ranks, Depth { shard, labels, origins, nodes, .. }) = (self.ranks, depth);
        let subgraphs = Subgraphs { shard: &shard, labels: &labels, count: nodes.len() };
        let measures = subgraphs.sum_by_side(ranks, sides, |vertex| [1, 1 + shard.edges.degree(vertex) as i64]);
        let mut members = Array::filled(nodes.len(), [const { Array::<VertexId>::new() }; 3]);
        (0..).zip(labels.iter().zip(sides)).for_each(|(vertex, (&label, &side))| {
            members[label as usize][usize::from(side)].push(vertex);
        });
        let mut earlier: Array<i64> = members.iter().map(|[.., separator]| separator.len() as i64).collect();
        ranks.scan(&mut earlier);

        let (mut pieces, mut piece_members) = (Array::new(), Array::new());
        let (mut children, mut child_members) = (Array::new(), Array::new());
        for (index, [first, second, separator]) in members.into_iter().enumerate() {
            let (node, mut position) = (nodes[index], nodes[index].first_position);
            for (side, members) in [first, second].into_iter().enumerate() {
                let [count, size] = measures[index][side].map(|measure| measure as u64);
                let child = Node { first_position: position, ..child(&self.tree, node, side) };
                position += count;
                if size > self.piece_size {
                    children.push(child);
                    child_members.push(members);
                } else if count > 0 {
                    pieces.push((child, size));
                    piece_members.push(members);
                }
            }
            let positions = position + earlier[index] as u64..;
            self.placed.extend(gather(&origins, &separator).into_iter().zip(positions).map(<[u64; 2]>::from));
            self.tree.add(node.slot, separator.len());
        }

        phase("subgraphs", || {
            self.pieces.send(ranks, &shard, &pieces, &piece_members, &origins);
            let Spread { shard, tags: origins, starts } = Spread::new(ranks, shard, &child_members, &origins);
            let own = |number: GlobalId| (number.saturating_sub(shard.halo.first) as usize).min(shard.owned());
            let mut labels = Array::with_capacity(shard.owned());
            (0..).zip(&starts[1..]).for_each(|(label, &end)| labels.resize(own(end), label));
            let hosts =
                starts.windows(2).map(|ends| shard.halo.distribution.owner(ends[0].midpoint(ends[1]))).collect();
            Depth { shard, labels, origins, nodes: children, hosts }
        })
    }
}

/// [`Shard::has_skewed_degrees`] of the rows with at most `most_sparse` entries. Collective.
fn has_hubs(ranks: &Ranks, shard: &Shard, most_sparse: u64) -> bool {
    let degrees = (0..shard.owned()).map(|vertex| shard.edges.degree(vertex) as u64);
    let sparse = degrees.filter(|&degree| degree <= most_sparse);
    let [entries, squares] =
        [1, 2].map(|power| exact_sum(ranks, sparse.clone().map(|degree| degree.pow(power) as f64)));
    squares * shard.vertex_count() as f64 > 2.0 * entries * entries
}
