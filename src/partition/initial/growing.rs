//! Bisection by greedy graph growing (Karypis and Kumar, 1998): one side spreads from one vertex.

use crate::Graph;
use crate::multilevel::contest::best;
use crate::partition::refine::{Effort, Scales, Several, Single, TwoWay, Workspace};
use crate::partition::state::{Instance, State};
use crate::runtime::{Array, Random, mix, parallel};

/// The best of `tries` grown and refined bisections.
pub(crate) fn grow_bisection(
    instance: Instance,
    tries: usize,
    effort: &Effort,
    workspace: &Workspace,
    seed: u64,
) -> State {
    let grow = if instance.goal.constraints == 1 { grow::<Single> } else { grow::<Several> };
    let states = parallel::map(tries.max(1), |attempt| {
        let seed = mix(seed, attempt as u64);
        let random = Random::new(seed).below(instance.graph.vertex_count());
        // Grown from the middle of a long graph, a side has two fronts where one would do.
        let first = if attempt == 1 { farthest_from(&instance.graph.edges, random) } else { random };
        grow(instance, first, effort, workspace, seed)
    });
    best(states, |state| state.rank(instance.goal))
}

fn grow<S: Scales>(instance: Instance, first: usize, effort: &Effort, workspace: &Workspace, seed: u64) -> State {
    let n = instance.graph.vertex_count();
    let mut state = match instance.fixed {
        Some(fixed) => State::new(instance.graph, fixed.iter().map(|&side| side.min(1)).collect::<Array<_>>(), 2),
        None => State::all_on_side_one(instance.graph),
    };
    workspace.two_way.with(|scratch| {
        TwoWay::<S>::on_bisection(instance, &mut state, scratch, |mut search| {
            search.grow((first..n).chain(0..first));
            search.improve(effort, seed)
        })
    });
    state
}

/// The last vertex that a breadth-first search from `start` reaches.
fn farthest_from(graph: &Graph<u32>, start: usize) -> usize {
    let (mut is_seen, mut queue, mut next) = (Array::<bool>::zeroed(graph.vertex_count()), Array::filled(1, start), 0);
    is_seen[start] = true;
    while let Some(&vertex) = queue.get(next) {
        let neighbors = graph.neighbors(vertex).iter().map(|&neighbor| neighbor as usize);
        queue.extend(neighbors.filter(|&neighbor| !std::mem::replace(&mut is_seen[neighbor], true)));
        next += 1;
    }
    queue[next - 1]
}
