//! Vertex separators: found on a coarse graph, and refined as separators at every level on the way up.

mod band;
mod climb;
mod cover;
mod flow;
mod hubs;
mod knots;
mod layers;
mod patch;
mod trisection;

pub(crate) use cover::cover_cut;
pub(crate) use knots::{FAILED, is_knot};
pub(crate) use trisection::{Criterion, SEPARATOR, Trisection};

use band::BandSearch;

use crate::Preset;
use crate::graph::{Components, VertexWeights, WeightedGraph};
use crate::multilevel::coarsen::{Clusters, Coarsening, Hierarchy};
use crate::multilevel::contest::{Course, best, winner};
use crate::runtime::{Array, Random, mix, parallel, phase};

/// Separators are first grown on a graph of about this many vertices.
const COARSEST: usize = 60;
/// With fewer vertices, even a thick mesh looks like a knot.
const LEAST_KNOT: usize = 2000;
/// Held by its rim, the separator of a patch seldom moves further than this many layers.
const PATCH_WIDTH: f32 = 4.0;
/// Refinement seldom takes more than a sixth off a separator, so one that costs this many times another is given up.
const HOPELESS: f32 = 1.2;

/// How hard to look for one separator.
#[derive(Clone, Copy)]
pub(crate) struct SeparatorPlan {
    /// How many times the whole search is made, each on a coarsening of its own.
    pub repeats: usize,
    /// The cluster sizes of the first coarsening steps; the last holds for the rest.
    pub cluster_sizes: [usize; 3],
    /// How many independent separators of a middling level compete.
    pub contenders: usize,
    /// That level has this fraction of the vertices.
    pub contest_scale: f64,
    /// Contenders drop out on the way up, so that those left have at most this fraction of the vertices in all.
    pub contest_budget: f64,
    /// How many separators of the coarsest graph each contender grows.
    pub growths: usize,
    /// The most passes of hill climbing on each level.
    pub passes: usize,
    /// The most bands searched by maximum flow on the finest level.
    pub bands: usize,
    /// How far a band reaches into each side, in multiples of the separator's weight.
    pub band_width: f32,
    /// A band is cut into a patch for this many vertices of the separator.
    pub patch_size: usize,
    /// The partitioner's preset, if a graph that turns out to have no small separator is also to be cut by its edges.
    pub edge_cuts: Option<Preset>,
    /// See [`Coarsening::is_large_call`].
    pub is_large_call: bool,
}

impl SeparatorPlan {
    /// The search made `attempts` times over.
    pub fn attempted(self, attempts: usize) -> Self {
        Self { repeats: self.repeats.saturating_mul(attempts.max(1)), ..self }
    }
}

/// Scratch space for the separators of one call.
#[derive(Default)]
pub(crate) struct Workspace {
    climbers: parallel::ScratchPool<climb::Climber>,
    flows: parallel::ScratchPool<flow::VertexFlow>,
}

/// The search for one separator. Vertex weights are positive, and sum to an `i32`.
pub(crate) struct Separation<'a> {
    pub search: SeparatorPlan,
    pub criterion: Criterion,
    /// A graph whose components can be shared out with no side heavier than this gets an empty separator.
    pub component_limit: i64,
    pub workspace: &'a Workspace,
}

impl Separation<'_> {
    /// The best split found of a graph with at least one vertex.
    pub fn find(&self, graph: &WeightedGraph, seed: u64) -> Trisection {
        let hubs = hubs::Hubs::of(graph);
        let split = hubs.as_ref().map_or_else(
            || self.find_as_it_is(graph, seed),
            |hubs| {
                let mut split = hubs.add_to(graph, &self.find_as_it_is(&hubs.body(graph), seed));
                self.climb(graph, &mut split, seed);
                split
            },
        );
        let better = |splits: [Trisection; 2]| best(splits, |split| self.criterion.rank(split.weights));
        if let Some(preset) = self.edge_cut_for(graph, &split) {
            let mut covered = phase("edge cuts", || knots::by_edge_cut(graph, preset, seed));
            self.climb(graph, &mut covered, seed);
            let mut split = better([split, covered]);
            self.search_bands(graph, &mut split, seed);
            split
        } else if hubs.is_some_and(|hubs| hubs.dominate(&split)) {
            better([split, self.find_as_it_is(graph, seed)])
        } else {
            split
        }
    }

    /// The preset by which to cut `graph`, if `split` shows it to be a knot that is worth dissecting. Its flows
    /// then wait for the better of the two.
    fn edge_cut_for(&self, graph: &WeightedGraph, split: &Trisection) -> Option<Preset> {
        let (n, size) = (graph.vertex_count(), split.separator.len());
        self.search.edge_cuts.filter(|_| n >= LEAST_KNOT && is_knot(n, size) && (size as f64) < FAILED * n as f64)
    }

    fn find_as_it_is(&self, graph: &WeightedGraph, seed: u64) -> Trisection {
        // Repeats go in waves, so that only a few splits are held at once.
        let (repeats, wave) = (self.search.repeats, parallel::wave_width());
        let find_once = |repeat: usize| self.find_once(graph, repeat == 0, mix(seed, repeat as u64));
        let splits =
            (0..repeats).step_by(wave).flat_map(|first| parallel::map_items((first..repeats).take(wave), find_once));
        best(splits, |split| self.criterion.rank(split.weights))
    }

    /// Only the first search tries layers, which do not depend on the seed.
    fn find_once(&self, graph: &WeightedGraph, is_first: bool, seed: u64) -> Trisection {
        let tries_layers = is_first && self.search.bands > 0 && layers::are_promising(graph);
        let by_layers = || tries_layers.then(|| phase("layers", || layers::best_layer(graph, &self.criterion)));
        let (mut split, layer) = parallel::join(|| self.find_by_levels(graph, !is_first, seed), by_layers);
        let is_near =
            |split: &Trisection, other: &Trisection| self.criterion.is_within(HOPELESS, split.weights, other.weights);
        let mut layer = layer.filter(|layer| is_near(layer, &split));
        layer.iter_mut().for_each(|layer| self.climb(graph, layer, seed));
        let is_contending = layer.as_ref().is_none_or(|layer| is_near(&split, layer));
        if split.weights[2] > 0 && is_contending && self.edge_cut_for(graph, &split).is_none() {
            self.search_bands(graph, &mut split, seed);
        }
        best([split].into_iter().chain(layer), |split| self.criterion.rank(split.weights))
    }

    fn find_by_levels(&self, graph: &WeightedGraph, shuffle: bool, seed: u64) -> Trisection {
        let contest = COARSEST.max((graph.vertex_count() as f64 * self.search.contest_scale) as usize);

        let coarsening = Coarsening {
            stop: contest,
            resolution: COARSEST,
            slack: 0.0,
            method: Clusters::Grown(self.search.cluster_sizes),
            shuffle,
            is_large_call: self.search.is_large_call,
            has_suitors: false,
            seed,
        };
        let mut hierarchy = Hierarchy::new(graph, None, &coarsening);
        let middle = hierarchy.top();
        if let Some(sides) = share_components(&middle.edges, &middle.weights, self.component_limit) {
            let coarse = Trisection::new(middle, sides);
            return std::iter::from_fn(|| hierarchy.pop()).fold(coarse, |split, parents| split.project(&parents));
        }
        let budget = graph.vertex_count() as f64 * self.search.contest_budget;
        let contenders = parallel::map(self.search.contenders, |contender| {
            let seed = mix(seed, contender as u64);
            let method = coarsening.method.later();
            let hierarchy =
                Hierarchy::new(middle, None, &Coarsening { stop: COARSEST, method, shuffle: true, seed, ..coarsening });
            let first = phase("grow", || self.grow(hierarchy.top(), seed));
            winner(Levels { separation: self, hierarchy, seed }, [first], 0.0)
        });
        winner(Levels { separation: self, hierarchy, seed }, contenders, budget)
    }

    /// The best of several grown and refined splits.
    fn grow(&self, graph: &WeightedGraph, seed: u64) -> Trisection {
        let total = graph.weights.totals(graph.vertex_count())[0];
        let mut random = Random::new(seed);
        self.workspace.climbers.with(|climber| {
            let splits = (0..self.search.growths).map(|_| {
                let mut split = climber.grow(graph, total, &self.criterion, &mut random);
                climber.improve(graph, &mut split, &self.criterion, self.search.passes, &mut random);
                split
            });
            best(splits, |split| self.criterion.rank(split.weights))
        })
    }

    /// Improves `split` on the graph as it is.
    pub fn improve(&self, graph: &WeightedGraph, split: &mut Trisection, seed: u64) {
        self.climb(graph, split, seed);
        self.search_bands(graph, split, seed);
    }

    fn climb(&self, graph: &WeightedGraph, split: &mut Trisection, seed: u64) {
        phase("climb", || {
            self.workspace.climbers.with(|climber| {
                climber.improve(graph, split, &self.criterion, self.search.passes, &mut Random::new(seed))
            })
        });
    }

    fn search_bands(&self, graph: &WeightedGraph, split: &mut Trisection, seed: u64) {
        let SeparatorPlan { bands, band_width, patch_size, .. } = self.search;
        let size = split.separator.len();
        // The band of a knot is most of the graph, and would be all rim.
        let patches = if is_knot(graph.vertex_count(), size) { 1 } else { (size / patch_size).max(1) };
        // Rims stay where they are, so a second round has one patch more, and with it other rims.
        let (rounds, width) = if patches > 1 { (2 * bands, band_width.min(PATCH_WIDTH)) } else { (bands, band_width) };
        for round in 0..rounds {
            let (criterion, flows) = (&self.criterion, &self.workspace.flows);
            let patches = if patches > 1 { patches + round % 2 } else { 1 };
            let search = BandSearch { graph, criterion, width, patches, flows };
            if !phase("flows", || search.improve(split, mix(seed, round as u64))) {
                break;
            }
            self.climb(graph, split, seed);
        }
    }
}

/// The way from a coarse separator to a fine one.
struct Levels<'a> {
    separation: &'a Separation<'a>,
    hierarchy: Hierarchy<'a>,
    seed: u64,
}

impl Course for Levels<'_> {
    type Solution = Trisection;
    type Rank = trisection::Rank;

    fn rank(&self, split: &Trisection) -> Self::Rank {
        self.separation.criterion.rank(split.weights)
    }

    fn advance(&mut self) -> Option<Array<u32>> {
        self.hierarchy.pop()
    }

    fn project(&self, split: &mut Trisection, parents: &[u32]) {
        *split = split.project(parents);
    }

    fn refine(&self, split: &mut Trisection) {
        let graph = self.hierarchy.top();
        self.separation.climb(graph, split, mix(self.seed, graph.vertex_count() as u64));
    }
}

/// Deals the components of a disconnected graph to two sides, heaviest first, if neither then exceeds `limit`.
pub(crate) fn share_components<W: Copy + Sync>(
    graph: &crate::Graph<W>,
    weights: &VertexWeights,
    limit: i64,
) -> Option<Array<u8>> {
    let components = Components::of(graph);
    if components.count < 2 {
        return None;
    }
    let mut rooms = [limit; 2];
    let sides = components.deal(&components.by_weight(weights), &mut rooms);
    (rooms[0].min(rooms[1]) >= 0).then_some(sides)
}
