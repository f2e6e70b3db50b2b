//! The coarsest graph, gathered and partitioned by the serial engine. Its contenders are spread over the ranks.

use std::cmp::Reverse;

use super::homes::Price;
use super::placement::Stage;
use crate::distributed::communicator::Reduction;
use crate::distributed::shard::gather_on_first;
use crate::graph::{NONE, PartId, VertexWeights, WeightedGraph};
use crate::metrics::cut_weight;
use crate::partition::constraints::connect_parts;
use crate::partition::state::{Instance, State};
use crate::partition::{Goal, Request, Start};
use crate::runtime::{Array, mix, parallel};
use crate::{Graph, Options, Warning};

/// A repartitioning has this many times the contenders, since they differ much more.
const REPARTITIONING_FACTOR: usize = 2;

/// The parts of the own vertices. The given partition, if there is one, `is_guide` unless it is scattered. Collective.
pub(super) fn partition(stage: &Stage, is_guide: bool) -> (Array<PartId>, Option<Warning>) {
    let (cycle, price) = (stage.cycle, stage.homes.and_then(|homes| homes.price));
    let count = cycle.plan.contenders * if price.is_some() { REPARTITIONING_FACTOR } else { 1 };
    let Options { preset, connected, attempts, .. } = *cycle.options;
    contest(stage, count, price, &|gathered, contender| {
        let options =
            Options { preset, connected, attempts, seed: mix(gathered.seed, contender as u64), ..Options::default() };
        let afresh = || gathered.solve(Start::KWay, &options);
        let remapped = || {
            let (labels, warning) = afresh();
            (gathered.remapped(labels), warning)
        };
        match price {
            _ if gathered.homes.is_empty() => afresh(),
            None if is_guide => gathered.solve(Start::Given(&gathered.homes), &options),
            None => remapped(),
            Some(price) => {
                let (start, _) = if is_guide && contender % 2 == 0 {
                    gathered.solve(Start::Given(&gathered.homes), &options)
                } else {
                    remapped()
                };
                let per_size = gathered.price_at(price, gathered.cut(&start));
                // Where migration is dear, the first to win would be undone.
                let start = if contender == 0 && per_size == price.per_size { &gathered.homes } else { &start };
                gathered.drawn_home(start, per_size, &options)
            }
        }
    })
}

/// The given partition of the own vertices, with connected parts. Collective.
pub(super) fn connect(stage: &Stage, may_start_afresh: bool) -> (Array<PartId>, Option<Warning>) {
    contest(stage, 1 + usize::from(may_start_afresh), None, &|gathered, contender| {
        let Gathered { graph, goal, homes, seed, .. } = gathered;
        let mut state = State::new(graph, homes.clone(), goal.parts);
        let is_connected = connect_parts(Instance { graph, fixed: None, goal }, &mut state);
        if contender == 0 {
            return (state.labels.into_array(), (!is_connected).then_some(Warning::Disconnected));
        }
        // Where mending costs the balance, the engine has starts that are connected by construction.
        let start = if state.is_balanced(goal) { Start::Given(homes) } else { Start::KWay };
        let (labels, warning) = gathered.solve(start, &Options { connected: true, seed: *seed, ..Options::default() });
        (gathered.remapped(labels), warning)
    })
}

type Entrant<'a> = &'a (dyn Fn(&Gathered, usize) -> (Array<PartId>, Option<Warning>) + Sync);

/// The own vertices' share of the best of `count` contenders.
fn contest(stage: &Stage, count: usize, price: Option<Price>, enter: Entrant) -> (Array<PartId>, Option<Warning>) {
    let ranks = stage.cycle.ranks;
    let gathered = Gathered::new(stage, count);
    // For each contender: its empty parts, whether it is disconnected, its excess, its cut, and what it moves.
    let (mut scores, mut partitions, mut total_size) = (Array::<[i64; 5]>::zeroed(count), Array::new(), 0);
    if let Some(gathered) = &gathered {
        let own = (ranks.rank()..count).step_by(ranks.size());
        partitions = parallel::map_items(own.clone(), |contender| enter(gathered, contender));
        for (contender, (labels, warning)) in own.zip(&partitions) {
            let Gathered { graph, goal, homes, sizes, .. } = gathered;
            let empty = VertexWeights::UNIT.loads(labels, goal.parts).iter().filter(|&&size| size == 0).count();
            let excess = goal.excess(&graph.weights.loads(labels, goal.parts)).abs().to_bits();
            let moved = (0..homes.len()).filter(|&vertex| labels[vertex] != homes[vertex]).map(|vertex| sizes[vertex]);
            scores[contender] =
                [empty as i64, warning.is_some().into(), excess as i64, gathered.cut(labels) as i64, moved.sum()];
        }
        total_size = gathered.sizes.iter().sum();
    }
    ranks.reduce(scores.as_flattened_mut(), Reduction::Sum);
    let least_cut = scores.iter().map(|score| score[3]).min().unwrap_or(0) as f64;
    let standing = |&contender: &usize| {
        let [empty, is_disconnected, excess, cut, moved] = scores[contender];
        let per_size = price.map_or(0.0, |price| per_size(price, least_cut, total_size));
        (empty, is_disconnected, excess, (cut as f64 + per_size * moved as f64).to_bits())
    };
    // Rank 0 is sure to know the total size.
    let mut winner = [(0..count).min_by_key(standing).unwrap_or(0)];
    ranks.broadcast(0, &mut winner);
    let [winner] = winner;
    let labels = partitions.get(winner / ranks.size()).map_or(&[][..], |(labels, _)| labels);
    (
        stage.shard.scattered(ranks, winner % ranks.size(), labels),
        (scores[winner][1] == 1).then_some(Warning::Disconnected),
    )
}

/// What a unit of size costs to move, beside a `cut` in a graph of `total_size`.
fn per_size(price: Price, cut: f64, total_size: i64) -> f64 {
    price.per_size.max(price.least_share * cut / total_size.max(1) as f64)
}

/// The whole of a level, on one rank.
struct Gathered<'a> {
    graph: WeightedGraph<'static>,
    goal: &'a Goal,
    /// Each vertex's given part and size. Both are empty if there are none.
    homes: Array<PartId>,
    sizes: Array<i64>,
    seed: u64,
}

impl<'a> Gathered<'a> {
    /// On each of the first `takers` ranks. Collective.
    fn new(stage: &Stage<'a>, takers: usize) -> Option<Self> {
        let Stage { cycle, shard, goal, seed, .. } = *stage;
        let (homes, sizes) = stage.homes.map_or_else(Default::default, |homes| {
            let sizes: Array<i64> = (0..shard.owned()).map(|vertex| homes.sizes.first(vertex)).collect();
            (gather_on_first(cycle.ranks, takers, &homes.parts), gather_on_first(cycle.ranks, takers, &sizes))
        });
        Some(Self { graph: shard.gathered(cycle.ranks, takers)?, goal, homes, sizes, seed })
    }

    fn cut(&self, labels: &[PartId]) -> f64 {
        cut_weight(&self.graph.edges, labels)
    }

    fn price_at(&self, price: Price, cut: f64) -> f64 {
        per_size(price, cut, self.sizes.iter().sum())
    }

    fn solve(&self, start: Start, options: &Options) -> (Array<PartId>, Option<Warning>) {
        let WeightedGraph { edges, weights } = &self.graph;
        let values =
            edges.edge_weights().map(|weights| weights.iter().map(|&weight| weight.into()).collect::<Array<f64>>());
        let graph = &edges.with_weights(values.map(Into::into));
        Request { graph, weights, goal: self.goal.clone(), start, options, share: 0.0 }.solve(None)
    }

    /// `labels`, refined with an edge from each vertex to a fixed one in its old part.
    fn drawn_home(&self, labels: &[PartId], per_size: f64, options: &Options) -> (Array<PartId>, Option<Warning>) {
        let (WeightedGraph { edges, weights }, n, parts) = (&self.graph, labels.len(), self.goal.parts);
        let pull = |vertex: usize| per_size * self.sizes[vertex] as f64;
        let (mut offsets, mut neighbors, mut values) = (Array::filled(1, 0), Array::new(), Array::new());
        let mut residents: Array<Array<u32>> = (0..parts).map(|_| Array::new()).collect();
        for (vertex, &home) in self.homes.iter().enumerate() {
            neighbors.extend(edges.neighbors(vertex).iter().copied().chain([n as u32 + home]));
            edges.for_each_edge(vertex, |_, weight| values.push(weight.into()));
            values.push(pull(vertex));
            offsets.push(neighbors.len() as u32);
            residents[home as usize].push(vertex as u32);
        }
        for residents in &residents {
            neighbors.extend_from_slice(residents);
            values.extend(residents.iter().map(|&vertex| pull(vertex as usize)));
            offsets.push(neighbors.len() as u32);
        }
        let anchors = 0..parts as PartId;
        let all_weights = (0..n)
            .flat_map(|vertex| weights.of(vertex))
            .copied()
            .chain(std::iter::repeat_n(0, parts * self.goal.constraints));
        let fixed: Array<PartId> = std::iter::repeat_n(NONE, n).chain(anchors.clone()).collect();
        let start: Array<PartId> = labels.iter().copied().chain(anchors).collect();
        let request = Request {
            graph: &Graph::from_parts(offsets, neighbors, Some(values.into())),
            weights: &VertexWeights::new(all_weights.collect(), self.goal.constraints),
            goal: self.goal.clone(),
            start: Start::Given(&start),
            options: &Options { connected: false, ..*options },
            share: 0.0,
        };
        let (mut labels, _) = request.solve(Some(&fixed));
        labels.truncate(n);
        // The fixed vertices hide an empty part, and join the pieces of one.
        let has_empty_part = VertexWeights::UNIT.loads(&labels, parts).contains(&0);
        if has_empty_part || options.connected { self.solve(Start::Given(&labels), options) } else { (labels, None) }
    }

    /// `labels`, with the parts renamed so that much stays where it was: the largest overlaps first (Oliker and Biswas,
    /// 1998). Parts swap names only if they have the same targets.
    fn remapped(&self, mut labels: Array<PartId>) -> Array<PartId> {
        let goal = self.goal;
        let mut shares: Array<_> =
            (0..labels.len()).map(|vertex| ([labels[vertex], self.homes[vertex]], self.sizes[vertex])).collect();
        shares.sort_unstable();
        let overlaps = shares.chunk_by(|left, right| left.0 == right.0);
        let mut overlaps: Array<_> =
            overlaps.map(|run| (Reverse(run.iter().map(|share| share.1).sum::<i64>()), run[0].0)).collect();
        overlaps.sort_unstable();
        let mut names: Array<PartId> = (0..goal.parts as PartId).collect();
        let (mut bearers, mut is_settled) = (names.clone(), Array::filled(goal.parts, false));
        for (_, pair) in overlaps {
            let [part, name] = pair.map(|part| part as usize);
            let (bearer, old_name) = (bearers[name] as usize, names[part] as usize);
            if !is_settled[part]
                && !is_settled[bearer]
                && goal.targets[goal.entries(part)] == goal.targets[goal.entries(name)]
            {
                names.swap(part, bearer);
                bearers.swap(name, old_name);
                is_settled[part] = true;
            }
        }
        labels.iter_mut().for_each(|label| *label = names[*label as usize]);
        labels
    }
}
