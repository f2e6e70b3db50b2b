//! The pairs of parts that touch, and groups of parts that cover them round by round.

use std::cmp::Reverse;

use super::excerpt::Groups;
use super::placement::{FRONTIER, Placement, Stage};
use crate::distributed::mail::Mail;
use crate::graph::PartId;
use crate::runtime::Array;

/// A mesh in three dimensions has about seven pairs for each part. Many more leave no bands, only boundary.
const MOST_PAIRS_PER_PART: i64 = 12;
/// One pair's boundary may cost this many times what a group's may.
const LONGEST_BOUNDARY: i64 = 32;
/// The shortest boundaries, this share of all, may go without a round.
const NEGLIGIBLE: f64 = 0.04;

/// Two parts, or two groups of them, with the lower first.
#[derive(Clone, Copy)]
struct Pair {
    ends: [u32; 2],
    /// The degrees of the vertices along their boundary, summed.
    cost: i64,
    /// How much of that has not yet been inside a group.
    pending: i64,
}

/// All ranks hold the same.
pub(super) struct Quotient {
    parts: usize,
    pairs: Array<Pair>,
}

impl Quotient {
    /// `None` if the boundaries are too many or too long for bands. Takes the [`FRONTIER`] mark from the vertices that
    /// are on none. Collective.
    pub fn of(stage: &Stage, placement: &mut Placement) -> Option<Self> {
        let (ranks, edges, labels) = (stage.cycle.ranks, &stage.shard.edges, &placement.labels);
        let mut contacts = Array::<[u64; 2]>::new();
        for (vertex, mark) in placement.marks.iter_mut().enumerate().filter(|(_, mark)| **mark & FRONTIER != 0) {
            let (own, before) = (labels[vertex], contacts.len());
            let mut last = own;
            for other in edges.neighbors(vertex).iter().map(|&neighbor| labels[neighbor as usize]) {
                if other != own && other != std::mem::replace(&mut last, other) {
                    let pair = u64::from(own.min(other)) << 32 | u64::from(own.max(other));
                    if contacts[before..].iter().all(|contact| contact[0] != pair) {
                        contacts.push([pair, edges.degree(vertex) as u64]);
                    }
                }
            }
            if contacts.len() == before {
                *mark &= !FRONTIER;
            }
        }
        // Each pair is summed on one rank, so that nobody sees them all before they are known to be few.
        let contacts = summed(contacts);
        let addressed = contacts.iter().map(|&contact| ((contact[0] >> 32) as usize % ranks.size(), contact));
        let pairs = summed(ranks.exchange(&Mail::sorted(ranks.size(), addressed)).items);
        let is_long = pairs.iter().any(|&[_, cost]| cost as i64 > LONGEST_BOUNDARY * stage.cycle.plan.group_cost);
        let [count, long] = ranks.sum([pairs.len() as i64, is_long.into()]);
        (count <= MOST_PAIRS_PER_PART * stage.goal.parts as i64 && long == 0).then(|| {
            let pair = |[ends, cost]: [u64; 2]| Pair {
                ends: [(ends >> 32) as u32, ends as u32],
                cost: cost as i64,
                pending: cost as i64,
            };
            Self { parts: stage.goal.parts, pairs: ranks.gather_on_all(&pairs).into_iter().map(pair).collect() }
        })
    }

    /// Groups around the longest boundaries still pending, if those are worth a round.
    ///
    /// Parts are matched in pairs, then pairs in fours and so on, `doublings` times, while no group's inner boundaries
    /// cost more than `most`.
    pub fn next_groups(&mut self, doublings: u32, most: i64) -> Option<Groups> {
        let (cost, pending) =
            self.pairs.iter().fold((0, 0), |(cost, pending), pair| (cost + pair.cost, pending + pair.pending));
        if pending as f64 <= NEGLIGIBLE * cost as f64 {
            return None;
        }
        // A group goes by the number of its lowest part.
        let mut group_of: Array<u32> = (0..self.parts as u32).collect();
        let mut inner_costs = Array::<i64>::zeroed(self.parts);
        for doubling in 0..doublings {
            let mut partners = Array::<Option<u32>>::filled(self.parts, None);
            for Pair { ends, cost, .. } in self.links(&group_of) {
                let [low, high] = ends.map(|end| end as usize);
                let joined = inner_costs[low] + inner_costs[high] + cost;
                if partners[low].or(partners[high]).is_none() && (doubling == 0 || joined <= most) {
                    (partners[low], partners[high], inner_costs[low]) = (Some(ends[0]), Some(ends[0]), joined);
                }
            }
            group_of.iter_mut().for_each(|group| *group = partners[*group as usize].unwrap_or(*group));
        }
        let is_inner = |pair: &&mut Pair| group_of[pair.ends[0] as usize] == group_of[pair.ends[1] as usize];
        self.pairs.iter_mut().filter(is_inner).for_each(|pair| pair.pending = 0);
        let mut parts: Array<PartId> = (0..self.parts as PartId).collect();
        parts.sort_unstable_by_key(|&part| (group_of[part as usize], part));
        let groups = parts.chunk_by(|&left, &right| group_of[left as usize] == group_of[right as usize]);
        Some(Groups::new(self.parts, groups.filter(|group| group.len() > 1).map(Array::from_slice), 1))
    }

    /// The pairs of groups with a pending boundary between them, the longest first.
    fn links(&self, group_of: &[u32]) -> Array<Pair> {
        let between_groups = |pair: &Pair| {
            let [one, other] = pair.ends.map(|part| group_of[part as usize]);
            (one != other).then_some(Pair { ends: [one.min(other), one.max(other)], ..*pair })
        };
        let mut pairs: Array<Pair> = self.pairs.iter().filter_map(between_groups).collect();
        pairs.sort_unstable_by_key(|pair| pair.ends);
        let merged = pairs.chunk_by(|left, right| left.ends == right.ends).map(|run| Pair {
            ends: run[0].ends,
            cost: run.iter().map(|pair| pair.cost).sum(),
            pending: run.iter().map(|pair| pair.pending).sum(),
        });
        let mut links: Array<Pair> = merged.filter(|link| link.pending > 0).collect();
        links.sort_unstable_by_key(|link| (Reverse(link.pending), link.ends));
        links
    }
}

/// Each key of `[key, amount]` pairs once, with the sum of its amounts.
fn summed(mut entries: Array<[u64; 2]>) -> Array<[u64; 2]> {
    entries.sort_unstable_by_key(|entry| entry[0]);
    entries
        .chunk_by(|left, right| left[0] == right[0])
        .map(|run| [run[0][0], run.iter().map(|entry| entry[1]).sum()])
        .collect()
}
