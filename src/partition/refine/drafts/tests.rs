use super::{Drafting, Effort, Instance, Scales, Schedule, Search, Single, State, Step, TwoWay, Workspace, replay};
use crate::graph::{NONE, VertexWeights, WeightedGraph};
use crate::partition::Goal;
use crate::partition::boundary::Boundary;
use crate::partition::refine::corridor::{Corridor, whole};
use crate::runtime::{Array, Random, mix, run};
use crate::{Graph, Options};

const EFFORT: Effort = Effort { passes: 2, patience: 0.5, local_rounds: 2, daring: 1.0 };
const SIDE: usize = if cfg!(miri) { 12 } else { 60 };
const N: usize = SIDE * SIDE;
const PARTS: usize = 9;

/// A mesh of triangles with uneven edges, in which one vertex is a hub.
fn mesh(random: &mut Random) -> Graph<'static> {
    let cells = (SIDE..N).filter(|vertex| vertex % SIDE > 0);
    let mut edges: Vec<_> = cells.flat_map(|vertex| [1, SIDE, SIDE + 1].map(|step| [vertex - step, vertex])).collect();
    // All its neighbours start in its part, so it is not in the frontier.
    let is_in_corner = |vertex: &usize| (vertex / SIDE).max(vertex % SIDE) < SIDE / 3 - 1;
    edges.extend((1..N).filter(is_in_corner).map(|vertex| [0, vertex]));
    let edges: Vec<_> = edges.into_iter().map(|ends| ends.map(|end| end as u32)).collect();
    let weights: Vec<f64> = edges.iter().map(|_| (1 + random.below(3)) as f64).collect();
    Graph::from_edges(N, &edges, Some(&weights)).unwrap()
}

/// Nine squares with frayed sides.
fn squares(random: &mut Random) -> Array<u32> {
    let mut third = |place: usize| ((place + random.below(3)).saturating_sub(1) * 3 / SIDE).min(2) as u32;
    (0..N).map(|vertex| 3 * third(vertex / SIDE) + third(vertex % SIDE)).collect()
}

/// Each vertex's part, and whether it is in the frontier.
fn picture(state: &State) -> Vec<(u32, bool)> {
    (0..N).map(|vertex| (state.labels.get(vertex), state.frontier.holds(vertex))).collect()
}

/// Calls `check` with a seeded partition, some of whose vertices are fixed, and a maker of its schedule.
fn with_partition(seed: u64, check: impl FnOnce(Instance, State, &dyn Fn(&State) -> Schedule)) {
    let mut random = Random::new(seed);
    let (graph, labels) = (mesh(&mut random), squares(&mut random));
    let graph = WeightedGraph::new(&graph, &VertexWeights::UNIT);
    let goal = Goal::of_equal_parts(N as i64, PARTS, [0.01, 0.05, 0.3][seed as usize % 3]);
    let fixed: Vec<u32> = labels.iter().map(|&label| if random.below(20) == 0 { label } else { NONE }).collect();
    let instance = Instance { graph: &graph, fixed: Some(&fixed), goal: &goal };
    let schedule = |state: &State| Schedule::new(&Boundary::of(instance, state), &[true; PARTS]);
    check(instance, State::new(&graph, labels, PARTS), &schedule);
}

#[test]
fn overlays_side_by_side_draft_what_turns_in_place_do() {
    for seed in 0..if cfg!(miri) { 1 } else { 12 } {
        with_partition(seed, |instance, mut state, schedule| {
            let (first, second, workspace) = (schedule(&state), schedule(&state), Workspace::default());
            // The later sweeps start from borders that the refused moves have made untrue.
            let searches = [Search::Climb(EFFORT, 0), Search::Flow, Search::Climb(EFFORT, 1)];
            for (round, search) in searches.into_iter().enumerate() {
                let before = picture(&state);
                let drafting = Drafting { instance, state: &state, search, workspace: &workspace };
                let both = || Ok([drafting.on_overlays(&first), drafting.in_place(&second)]);
                let [drafts, others] = run(&Options { threads: 3, ..Options::default() }, usize::MAX, both).unwrap();
                assert!(drafts.iter().map(|steps| &**steps).eq(others.iter().map(|steps| &**steps)));
                assert!(picture(&state) == before);

                let rank = state.rank(instance.goal);
                state.cut -= first.sweep(instance.goal, &mut state, &mut [true; PARTS], |state, pair, scales| {
                    replay(instance, state, pair.parts, scales, &drafts[pair.number])
                });
                assert!(state.is_consistent(instance) && state.rank(instance.goal) <= rank);
                assert!(round > 0 || state.rank(instance.goal) < rank);
            }
        });
    }
}

#[test]
fn a_draft_that_is_made_alone_does_what_the_search_would() {
    for search in [Search::Climb(EFFORT, 5), Search::Flow] {
        with_partition(1, |instance, state, schedule| {
            let (copy, workspace) =
                (|| State::new(instance.graph, state.labels.to_array(), PARTS), Workspace::default());
            let drafting = Drafting { instance, state: &state, search, workspace: &workspace };
            let drafts = drafting.on_overlays(&schedule(&state));
            let gains = schedule(&state).map(|pair| {
                let (searched, replayed) = (copy(), copy());
                let scales = Single::new(instance.goal, pair.parts, |at| state.loads[at]);
                let (expected, _) = match search {
                    Search::Climb(effort, seed) => TwoWay::new(
                        instance,
                        &searched,
                        pair.parts,
                        scales.clone(),
                        pair.border(),
                        &mut Default::default(),
                    )
                    .improve(&effort, mix(seed, pair.number as u64)),
                    Search::Flow => Corridor::default().improve(instance, &searched, whole(pair), scales.clone()),
                };
                let (gain, _) = replay(instance, &replayed, pair.parts, scales, &drafts[pair.number]);
                assert!(gain == expected && replayed.labels.to_array() == searched.labels.to_array());
                gain
            });
            assert!(gains.iter().filter(|&&gain| gain > 0).count() >= 12);
        });
    }
}

#[test]
fn runs_are_refused_that_lose_or_overload_or_empty_a_part() {
    // No part of this path may have more than `limit` vertices.
    let edges: Vec<[u32; 2]> = (0..6).map(|vertex| [vertex, vertex + 1]).collect();
    let path = Graph::from_edges(7, &edges, Some(&[9.0, 1.0, 5.0, 3.0, 9.0, 9.0])).unwrap();
    let graph = WeightedGraph::new(&path, &VertexWeights::UNIT);
    let replayed = |labels: [u32; 7], limit: i64, run: &[(u32, u8)]| {
        let mut goal = Goal::of_equal_parts(7, 3, 0.5);
        goal.limits.fill(limit);
        let (instance, mut state) =
            (Instance { graph: &graph, fixed: None, goal: &goal }, State::new(&graph, Array::from_slice(&labels), 3));
        let steps: Vec<Step> = run.iter().map(|&(vertex, side)| Step { vertex, side, ends_run: false }).collect();
        let (gain, scales) = replay(instance, &state, [0, 1], Single::new(&goal, [0, 1], |at| state.loads[at]), &steps);
        state.cut -= gain;
        scales.store([0, 1], |at, load| state.loads[at] = load);
        assert!(state.is_consistent(instance));
        state.labels.to_array().to_vec()
    };
    let (best, other) = ([0, 0, 1, 1, 2, 2, 2], [0, 1, 1, 1, 2, 2, 2]);
    assert_eq!(replayed(other, 3, &[(1, 1)]), best);
    // Another pair has taken vertex 4.
    assert_eq!(replayed(other, 3, &[(4, 1), (1, 1)]), best);
    assert_eq!(replayed(best, 3, &[(1, 0)]), best);
    assert_eq!(replayed(best, 9, &[(2, 1), (3, 1)]), best);
    let full = [0, 0, 0, 1, 1, 1, 2];
    assert_eq!(replayed(full, 3, &[(2, 0)]), full);
    assert_eq!(replayed(full, 4, &[(2, 0)]), [0, 0, 1, 1, 1, 1, 2]);
    // A loss is worth it for the balance.
    assert_eq!(replayed([0, 0, 1, 1, 1, 1, 2], 3, &[(2, 1)]), full);
    assert_eq!(replayed([0, 0, 0, 0, 1, 1, 2], 3, &[(1, 0)]), [0, 1, 0, 0, 1, 1, 2]);
}
