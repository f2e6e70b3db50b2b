//! The rank that answers for each node: it counts the node's elements, and receives those that may meet there.

use super::elements::{Elements, Joining, meeting_places};
use crate::Result;
use crate::distributed::distribution::GlobalId;
use crate::distributed::mail::Mail;
use crate::distributed::number_set::NumberSet;
use crate::distributed::ranks::Ranks;
use crate::graph::check_size;
use crate::runtime::{Array, mix};

/// About how many blocks of nodes each rank hosts. More would balance better, and give each rank more to write to.
const BLOCKS_PER_RANK: usize = 32;

/// Blocks of consecutive node numbers, dealt by their hashes: even for any numbers, and few for a compact set of them.
pub(super) struct Hosts {
    size: usize,
    block_bits: u32,
    /// The nodes of this rank's elements.
    own: Thresholds,
    /// The nodes that this rank hosts.
    pub hosted: Thresholds,
}

/// For each of some nodes, the least of [`Joining::least_shared`] over its elements on all ranks.
pub(super) struct Thresholds {
    nodes: NumberSet,
    least_shared: Array<u64>,
}

impl Thresholds {
    #[inline]
    pub fn of(&self, node: GlobalId) -> usize {
        self.least_shared[self.nodes.place(node)] as usize
    }
}

#[inline]
fn host_of(node: GlobalId, block_bits: u32, size: usize) -> usize {
    (((mix(0, node >> block_bits) >> 32) * size as u64) >> 32) as usize
}

impl Hosts {
    /// Sorts each element's nodes by how many elements have them on all ranks, and then by number. Collective.
    pub fn sort_by_rarity(ranks: &Ranks, elements: &mut Elements, joining: &Joining) -> Self {
        let own = NumberSet::of(elements.nodes.iter().copied());
        let (nodes, mut counts) = (own.members(), Array::<u64>::zeroed(own.members().len()));
        let mut least_shared = Array::filled(nodes.len(), u64::MAX);
        for element in 0..elements.count() {
            let row = elements.row(element);
            let least = joining.least_shared(&elements.nodes[row.clone()]) as u64;
            // Until they are sorted, the elements name their nodes by their places.
            for node in &mut elements.nodes[row] {
                let place = own.place(*node);
                (*node, least_shared[place]) = (place as u64, least_shared[place].min(least));
                counts[place] += 1;
            }
        }
        let ([total], size) = (ranks.sum([nodes.len() as i64]), ranks.size());
        let block_bits = (total as usize / (size * BLOCKS_PER_RANK)).max(1).ilog2();

        let places = Mail::sorted(size, nodes.iter().map(|&node| host_of(node, block_bits, size)).zip(0..nodes.len()));
        let items = places.items.iter().map(|&place| [nodes[place], counts[place], least_shared[place]]).collect();
        let asked = ranks.exchange(&Mail { route: places.route.clone(), items });
        let hosted = NumberSet::of(asked.items.iter().map(|&[node, ..]| node));
        let mut totals = Array::filled(hosted.members().len(), [0, u64::MAX]);
        for &[node, count, least] in &asked.items {
            let total = &mut totals[hosted.place(node)];
            *total = [total[0] + count, total[1].min(least)];
        }
        let answers: Array<[u64; 2]> = asked.items.iter().map(|&[node, ..]| totals[hosted.place(node)]).collect();
        for (&place, answer) in places.items.iter().zip(ranks.send(&asked.route, &answers, &places.route)) {
            [counts[place], least_shared[place]] = answer;
        }

        for element in 0..elements.count() {
            let row = elements.row(element);
            elements.nodes[row].sort_unstable_by_key(|&place| (counts[place as usize], place));
        }
        elements.nodes.iter_mut().for_each(|node| *node = nodes[*node as usize]);
        let hosted = Thresholds { nodes: hosted, least_shared: totals.iter().map(|&[_, least]| least).collect() };
        Self { size, block_bits, own: Thresholds { nodes: own, least_shared }, hosted }
    }

    #[inline]
    pub fn of(&self, node: GlobalId) -> usize {
        host_of(node, self.block_bits, self.size)
    }

    /// Sends each of `elements`, numbered from `first`, to the hosts of its meeting places. Returns the numbers of
    /// those that came, and the elements. Collective.
    pub fn deliver(&self, ranks: &Ranks, elements: Elements, first: GlobalId) -> Result<(Array<GlobalId>, Elements)> {
        let (mut visits, mut last_guests) = (Array::new(), Array::filled(self.size, usize::MAX));
        for element in 0..elements.count() {
            let hosts = meeting_places(&elements.nodes[elements.row(element)], |node| self.own.of(node))
                .map(|node| self.of(node));
            let new = hosts.filter(|&host| std::mem::replace(&mut last_guests[host], element) != element);
            visits.extend(new.map(|host| [host as u32, element as u32]));
        }
        let visits = Mail::sorted(self.size, visits.iter().map(|&[host, element]| (host as usize, element as usize)));
        let (mut heads, mut nodes) = (Mail::default(), Mail::default());
        for (host, guests) in visits.letters() {
            for &guest in guests {
                heads.push(host, [first + guest as u64, elements.row(guest).len() as u64]);
                nodes.extend(host, &elements.nodes[elements.row(guest)]);
            }
        }
        drop((visits, elements));
        let (heads, nodes) = (ranks.exchange(&heads).items, ranks.exchange(&nodes).items);
        check_size(heads.len(), nodes.len())?;
        let mut offsets = Array::filled(1, 0);
        heads.iter().for_each(|&[_, length]| offsets.push(offsets[offsets.len() - 1] + length as usize));
        Ok((heads.iter().map(|&[number, _]| number).collect(), Elements { offsets, nodes }))
    }
}
