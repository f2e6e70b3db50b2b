//! Which parts are neighbours, and so which way weight should flow between them.

use super::fault::Fault;
use crate::graph::{NONE, PartId};
use crate::partition::state::{Instance, State};
use crate::runtime::{Array, parallel};

/// Which parts touched which, when it was made.
pub(super) struct PartMap {
    /// Each pair of neighbours from both ends, at least once and by the first, and where those of each part start.
    arcs: Array<[PartId; 2]>,
    starts: Array<usize>,
}

impl PartMap {
    pub fn of(instance: Instance, state: &State) -> Self {
        let parts = instance.goal.parts;
        let arcs = if parts > 2 { arcs(instance, state) } else { Array::new() };
        let arcs = parallel::sort_by_bucket(&arcs, parts, |arc| arc[0] as usize);
        let start = |part: usize| arcs.partition_point(|arc| (arc[0] as usize) < part);
        Self { starts: parallel::tabulate_in(parallel::task_size() / 16, parts + 1, start), arcs }
    }

    /// For each part, the fewest steps through neighbouring parts to one that is a mean vertex away from `fault`.
    pub fn distances_to_relief(&self, instance: Instance, state: &State, fault: Fault) -> Array<u32> {
        let (parts, mean_weight) = (instance.goal.parts, 1.0 / instance.vertices_per_weight(0));
        let gives_relief = |part: usize| -fault.amount(instance, state, part) as f64 >= 0.99 * mean_weight;
        let mut distances: Array<u32> = (0..parts).map(|part| if gives_relief(part) { 0 } else { NONE }).collect();
        let mut order: Array<usize> = (0..parts).filter(|&part| gives_relief(part)).collect();
        let mut next = 0;
        while let Some(&part) = order.get(next).filter(|_| order.len() < parts) {
            for neighbor in self.arcs[self.starts[part]..self.starts[part + 1]].iter().map(|arc| arc[1] as usize) {
                if distances[neighbor] == NONE {
                    distances[neighbor] = distances[part] + 1;
                    order.push(neighbor);
                }
            }
            next += 1;
        }
        distances
    }
}

/// Each pair of neighbouring parts from both ends, some more than once. Takes inner vertices out of the frontier.
fn arcs(instance: Instance, state: &State) -> Array<[PartId; 2]> {
    /// A task remembers about this many, which spares sorting most of the repeats.
    const REMEMBERED: usize = 512;
    let (graph, labels, frontier) = (&instance.graph.edges, state.labels.view(), state.frontier.view());
    parallel::concatenate(parallel::map_blocks(graph.vertex_count(), instance.frontier_block(state.cut), |vertices| {
        let (mut arcs, mut seen) = (Array::new(), [[NONE; 2]; REMEMBERED]);
        let members = parallel::sift(vertices, |vertex| frontier.holds(vertex));
        for vertex in graph.looking_ahead(&members, labels.entries()) {
            let (own, mut is_inner) = (labels.get(vertex), true);
            for other in graph.neighbors(vertex).iter().map(|&neighbor| labels.get(neighbor as usize)) {
                is_inner &= other == own;
                let last = &mut seen[(own as usize).wrapping_mul(167).wrapping_add(other as usize) % REMEMBERED];
                if std::mem::replace(last, [own, other]) != [own, other] && other != own {
                    arcs.push([own, other]);
                }
            }
            if is_inner {
                frontier.set(vertex, false);
            }
        }
        arcs
    }))
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::PartMap;
    use crate::Graph;
    use crate::graph::{VertexWeights, WeightedGraph};
    use crate::partition::Goal;
    use crate::partition::state::{Instance, State};
    use crate::runtime::Random;

    #[test]
    fn a_map_has_the_parts_that_an_edge_joins() {
        const N: usize = 20_000;
        let mut random = Random::new(1);
        let edges: Vec<[u32; 2]> = (0..N).map(|_| [(); 2].map(|()| random.below(N) as u32)).collect();
        let graph = Graph::from_edges(N, &edges, None).unwrap();
        let graph = WeightedGraph::new(&graph, &VertexWeights::UNIT);
        for parts in [3, 150, 2000] {
            let goal = Goal::of_equal_parts(N as i64, parts, 0.03);
            let instance = Instance { graph: &graph, fixed: None, goal: &goal };
            let state = State::new(&graph, (0..N).map(|_| random.below(parts) as u32).collect(), parts);
            let map = PartMap::of(instance, &state);
            assert!(state.is_consistent(instance));
            let ends = edges.iter().map(|ends| ends.map(|end| state.labels.get(end as usize)));
            let cut = ends.filter(|[first, second]| first != second);
            let expected: BTreeSet<_> = cut.flat_map(|[first, second]| [[first, second], [second, first]]).collect();
            let of_part = |part: usize| {
                map.arcs[map.starts[part]..map.starts[part + 1]].iter().map(move |arc| [part as u32, arc[1]])
            };
            assert_eq!((0..parts).flat_map(of_part).collect::<BTreeSet<_>>(), expected);
        }
    }
}
