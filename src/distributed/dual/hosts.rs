//! The rank that answers for each node: it counts the node's elements, and receives those that may meet there.

use super::elements::{Elements, Joining};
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
}

impl Hosts {
    /// Sorts each element's nodes by how many elements have them on all ranks, and then by number. Collective.
    pub fn sort_by_rarity(ranks: &Ranks, elements: &mut Elements) -> Self {
        let own = NumberSet::of(elements.nodes.iter().copied());
        let (nodes, mut counts) = (own.members(), Array::<u64>::zeroed(own.members().len()));
        // Until they are sorted, the elements name their nodes by their places.
        for node in elements.nodes.iter_mut() {
            *node = own.place(*node) as u64;
            counts[*node as usize] += 1;
        }
        let [total] = ranks.sum([nodes.len() as i64]);
        let block = (total as usize / (ranks.size() * BLOCKS_PER_RANK)).max(1);
        let hosts = Self { size: ranks.size(), block_bits: block.ilog2() };

        let places = Mail::sorted(ranks.size(), nodes.iter().map(|&node| hosts.of(node)).zip(0..nodes.len()));
        let items = places.items.iter().map(|&place| [nodes[place], counts[place]]).collect();
        let asked = ranks.exchange(&Mail { route: places.route.clone(), items });
        let hosted = NumberSet::of(asked.items.iter().map(|&[node, _]| node));
        let mut sums = Array::<u64>::zeroed(hosted.members().len());
        asked.items.iter().for_each(|&[node, count]| sums[hosted.place(node)] += count);
        let answers: Array<u64> = asked.items.iter().map(|&[node, _]| sums[hosted.place(node)]).collect();
        let answers = ranks.send(&asked.route, &answers, &places.route);
        places.items.iter().zip(answers).for_each(|(&place, count)| counts[place] = count);

        for element in 0..elements.count() {
            let row = elements.row(element);
            elements.nodes[row].sort_unstable_by_key(|&place| (counts[place as usize], place));
        }
        elements.nodes.iter_mut().for_each(|node| *node = nodes[*node as usize]);
        hosts
    }

    #[inline]
    pub fn of(&self, node: GlobalId) -> usize {
        (((mix(0, node >> self.block_bits) >> 32) * self.size as u64) >> 32) as usize
    }

    /// Sends each of `elements`, numbered from `first`, to the hosts of its prefix. Returns the numbers of those that
    /// came, and the elements. Collective.
    pub fn deliver(
        &self,
        ranks: &Ranks,
        elements: Elements,
        first: GlobalId,
        joining: &Joining,
    ) -> Result<(Array<GlobalId>, Elements)> {
        let (mut visits, mut last_guests) = (Array::new(), Array::filled(self.size, usize::MAX));
        for element in 0..elements.count() {
            let hosts = elements.nodes[joining.prefix(elements.row(element))].iter().map(|&node| self.of(node));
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
