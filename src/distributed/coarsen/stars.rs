//! Clusters for any numbering: in synchronous rounds, lone vertices ask to follow a neighbour.
//!
//! A vertex that asks in a round cannot be asked in it, and one that is followed never follows. So a cluster is a star,
//! whose leader's rank alone knows its mass and admits those who ask, in the order of their numbers.

use super::{MOST_MASS, Step};
use crate::distributed::distribution::GlobalId;
use crate::distributed::mail::Mail;
use crate::graph::NONE;
use crate::runtime::{Array, mix, parallel};

/// Each vertex has its first turn in one of this many rounds.
const TURNS: u32 = 6;
/// Those still alone then ask in every other one of this many more.
const RETRIES: u32 = 2;
/// How many times more a cluster attracts than a lone vertex of its mass, where clusters should be larger than pairs.
const ATTRACTION: f32 = 3.0;
const TASK: usize = 2048;

/// All that a vertex's neighbours need to know of it, in one word: one cache miss for each edge.
///
/// From the top: 16 bits for its cluster's mass, 11 of hash, 3 for its turn, and whether it follows or leads.
#[derive(Clone, Copy)]
struct Status(u32);

impl Status {
    const LEADS: u32 = 1;
    const FOLLOWS: u32 = 2;

    fn mass(self) -> u32 {
        self.0 >> 16
    }

    fn hash(self) -> u32 {
        (self.0 >> 5) % (1 << 11)
    }

    fn is_alone(self) -> bool {
        self.0 & (Self::LEADS | Self::FOLLOWS) == 0
    }

    fn asks_in(self, round: u32) -> bool {
        let is_due = if round < TURNS { (self.0 >> 2) % 8 == round } else { (self.hash() ^ round).is_multiple_of(2) };
        self.is_alone() & is_due
    }
}

/// What holds in one round.
#[derive(Clone, Copy)]
struct Round<'a> {
    number: u32,
    max_mass: u32,
    /// With the ghosts'.
    groups: Option<&'a [u32]>,
}

pub(super) struct Stars {
    /// Of the own vertices.
    pub leaders: Array<GlobalId>,
    /// With the ghosts'.
    statuses: Array<u32>,
}

impl Stars {
    pub fn grown(step: &Step) -> Self {
        let Step { ranks, fine, rules, masses, max_mass } = step;
        let (halo, mean_degree) = (&*fine.halo, (fine.entries / fine.vertex_count().max(1)) as usize);
        let statuses = parallel::tabulate(halo.extent(), |vertex| {
            let Some(mass) = masses.get(vertex) else { return 0 };
            let hash = mix(rules.seed, halo.global(vertex));
            let turn = if rules.is_skewed {
                // Leaves choose before hubs do.
                let degree = fine.edges.degree(vertex);
                2 * (u32::from(2 * degree > mean_degree) + u32::from(degree > mean_degree)) + (hash >> 63) as u32
            } else {
                (hash >> 32) as u32 % TURNS
            };
            mass << 16 | (hash as u32 % (1 << 11)) << 5 | turn << 2
        });
        let mut stars = Self { leaders: (halo.first..).take(halo.owned).collect(), statuses };
        let groups = rules.groups.map(|groups| halo.extended(ranks, groups));
        for number in 0..TURNS + RETRIES {
            stars.run(step, Round { number, max_mass: *max_mass, groups: groups.as_deref() });
        }
        stars
    }

    /// Lets the lone vertices follow a neighbour whatever its mass and group.
    pub fn join_at_any_cost(&mut self, step: &Step) {
        (TURNS..TURNS + RETRIES).for_each(|number| self.run(step, Round { number, max_mass: u32::MAX, groups: None }));
    }

    pub fn lone_vertices(&self) -> Array<usize> {
        (0..self.leaders.len()).filter(|&vertex| Status(self.statuses[vertex]).is_alone()).collect()
    }

    fn run(&mut self, step: &Step, round: Round) {
        let (ranks, fine, halo) = (step.ranks, step.fine, &*step.fine.halo);
        halo.update(ranks, &mut self.statuses);
        let (statuses, attraction) = (&*self.statuses, if step.rules.size > 2 { ATTRACTION } else { 1.0 });
        let wishes = parallel::map_blocks(halo.owned, TASK, |vertices| {
            // Listed first, without a branch that the hashes would make unpredictable.
            let (mut asking, mut count) = ([0; TASK + 1], 0);
            for vertex in vertices {
                asking[count] = vertex;
                count += usize::from(Status(statuses[vertex]).asks_in(round.number));
            }
            let asking = asking[..count].iter().copied();
            let wishes = asking.map(|vertex| (vertex, choose(&fine.edges, statuses, round, attraction, vertex)));
            wishes
                .filter(|&(_, leader)| leader != NONE)
                .map(|(vertex, leader)| (vertex, halo.global(leader as usize)))
                .collect::<Array<_>>()
        });
        let addressed =
            wishes.iter().flatten().map(|&(vertex, leader)| (halo.distribution.owner(leader), [vertex as u64, leader]));
        let wishes = Mail::sorted(ranks.size(), addressed);
        let mut requests = Mail { route: wishes.route, items: Array::<[u32; 2]>::with_capacity(wishes.items.len()) };
        for (rank, stretch) in requests.route.stretches() {
            let first = halo.distribution.range(rank).start;
            let request = |&[vertex, leader]: &[u64; 2]| [(leader - first) as u32, step.masses[vertex as usize]];
            requests.items.extend(wishes.items[stretch].iter().map(request));
        }

        let received = ranks.exchange(&requests);
        let admit = |&[leader, mass]: &[u32; 2]| {
            let status = &mut self.statuses[leader as usize];
            let joined = Status(*status).mass() + mass;
            if joined <= round.max_mass {
                *status = joined.min(MOST_MASS) << 16 | *status & 0xffff | Status::LEADS;
            }
            u8::from(joined <= round.max_mass)
        };
        let answers: Array<u8> = received.items.iter().map(admit).collect();
        let answers = ranks.send(&received.route, &answers, &requests.route);
        for (&[vertex, leader], _) in wishes.items.iter().zip(answers).filter(|&(_, is_admitted)| is_admitted == 1) {
            self.leaders[vertex as usize] = leader;
            self.statuses[vertex as usize] |= Status::FOLLOWS;
        }
    }
}

/// The neighbour that `vertex` would follow, or [`NONE`]: a light one, by a heavy edge.
#[inline]
fn choose(edges: &crate::Graph<u32>, statuses: &[u32], round: Round, attraction: f32, vertex: usize) -> u32 {
    let own = Status(statuses[vertex]);
    let (mut best, mut heaviest) = ((0, NONE, 0), 0);
    edges.for_each_edge(vertex, |neighbor, weight| {
        let other = Status(statuses[neighbor]);
        let joined = own.mass() + other.mass();
        let is_kin = round.groups.is_none_or(|groups| groups[vertex] == groups[neighbor]);
        let is_open =
            is_kin & (other.0 & Status::FOLLOWS == 0) & !other.asks_in(round.number) & (joined <= round.max_mass);
        let rating = weight as f32 * weight as f32 / joined as f32 * if other.is_alone() { 1.0 } else { attraction };
        // Positive floats order as their bits do. The last of them give way to the hash, which breaks ties.
        let key = if is_open { rating.to_bits() >> 11 << 11 | other.hash() } else { 0 };
        heaviest = heaviest.max(if is_kin { weight } else { 0 });
        best = std::hint::select_unpredictable(key > best.0, (key, neighbor as u32, weight), best);
    });
    // At its first turn a vertex would rather wait than follow a light edge.
    if round.number < TURNS && best.2 < heaviest / 2 { NONE } else { best.1 }
}
