//! Improving a partition of one level: its balance first, then its cut.

mod boundary;
mod corridor;
mod jet;
mod network;
mod pairwise;
mod queue;
mod rebalance;
mod repack;
mod scales;
mod two_way;

pub(crate) use boundary::{Boundary, Contact};
pub(crate) use network::{Network, Side};
pub(crate) use pairwise::sweep;
pub(crate) use queue::GainQueue;
pub(crate) use rebalance::{diffuse, rebalance};
pub(crate) use repack::{fill_empty_parts, repack};
pub(crate) use scales::{Scales, Several, Single};
pub(crate) use two_way::{Effort, Scratch, TwoWay};

use super::state::{Instance, State};
use crate::knob;
use crate::runtime::{Array, mix, parallel};

/// How hard to refine one level.
#[derive(Clone, Copy)]
pub(crate) struct Refinement {
    /// The most sweeps over the pairs of parts.
    pub sweeps: usize,
    pub two_way: Effort,
    /// The most rounds of Jet, where pairs do not suit the graph.
    pub jet_rounds: usize,
    pub jet_patience: usize,
    /// The most sweeps of maximum flows over the pairs of parts.
    pub flow_sweeps: usize,
    /// How far a flow's corridor reaches into each part, in multiples of the boundary's weight.
    pub corridor_width: f32,
}

/// What refinement needs besides the partition, for the length of one call.
#[derive(Default)]
pub(crate) struct Workspace {
    pub two_way: parallel::ScratchPool<Scratch>,
    corridors: parallel::ScratchPool<corridor::Corridor>,
}

/// Improves `state`. A balanced partition stays balanced, and its cut does not grow.
pub(crate) fn improve(
    instance: Instance,
    state: &mut State,
    settings: &Refinement,
    is_skewed: bool,
    workspace: &Workspace,
    seed: u64,
) {
    fill_empty_parts(instance, state);
    let run_jet = |state: &mut State| {
        let temperature =
            if instance.graph.graph.edge_weights().is_none() { knob!("TFINE", 0.5) } else { knob!("TCOARSE", 0.75) };
        jet::refine(instance, state, settings.jet_rounds, settings.jet_patience, temperature);
    };
    if is_skewed && (instance.goal.parts > 2 || instance.graph.vertex_count() > knob!("JETMIN", 1000usize)) {
        if !state.is_balanced(instance.goal) {
            rebalance(instance, state);
        }
        run_jet(state);
        if instance.goal.parts > 2 && knob!("SKEWFM", 0) == 0 {
            return;
        }
    }
    let improve_pairs = if instance.goal.constraints == 1 { improve_pairs::<Single> } else { improve_pairs::<Several> };
    if !improve_pairs(instance, state, settings, workspace, seed) {
        rebalance(instance, state);
        run_jet(state);
    } else if !state.is_balanced(instance.goal) {
        rebalance(instance, state);
        improve_pairs(instance, state, &Refinement { sweeps: 1, ..*settings }, workspace, !seed);
    }
    if instance.goal.constraints == 1 && (!is_skewed || knob!("SKEWFLOW", 0) == 1) {
        improve_by_flows(instance, state, settings, workspace, seed);
    }
}

/// Sweeps over the pairs of parts with maximum flows, climbing after each sweep that gains.
fn improve_by_flows(instance: Instance, state: &mut State, settings: &Refinement, workspace: &Workspace, seed: u64) {
    /// A mesh in three dimensions has about this many pairs for each part. Further ones would only cost time.
    const PAIRS_PER_PART: usize = 8;
    if settings.flow_sweeps == 0 {
        return;
    }
    let mut active = Array::filled(instance.goal.parts, true);
    for sweep in 0..settings.flow_sweeps {
        let (boundary, before) = (Boundary::of(instance, state), state.cut);
        active = pairwise::sweep(state, &boundary, &active, PAIRS_PER_PART * instance.goal.parts, |state, contacts| {
            workspace.corridors.with(|corridor| corridor.improve(instance, state, contacts, settings.corridor_width))
        });
        if state.cut == before {
            break;
        }
        improve_pairs::<Single>(
            instance,
            state,
            &Refinement { sweeps: 1, ..*settings },
            workspace,
            mix(seed, sweep as u64),
        );
    }
}

/// Sweeps over the pairs of parts while that helps. Returns `false`, at once, if vertices touch too many parts.
fn improve_pairs<S: Scales + Send>(
    instance: Instance,
    state: &mut State,
    settings: &Refinement,
    workspace: &Workspace,
    seed: u64,
) -> bool {
    let graph = &instance.graph.graph;
    if instance.goal.parts == 2 {
        let marked = (0..graph.vertex_count() as u32).filter(|&vertex| state.marks.get(vertex as usize) != 0);
        let (gain, scales) = workspace.two_way.with(|scratch| {
            TwoWay::<S>::new(instance, state, [0, 1], marked, scratch).improve(&settings.two_way, seed)
        });
        scales.store(&mut state.loads, [0, 1]);
        state.cut -= gain;
        return true;
    }
    let mut active = Array::filled(instance.goal.parts, true);
    for sweep in 0..settings.sweeps {
        let boundary = Boundary::of(instance, state);
        if boundary.cost > knob!("PAIRCOST", 6usize) * graph.size() && knob!("SKEWFM", 0) == 0 {
            return false;
        }
        let before = state.cut;
        active = pairwise::sweep(
            state,
            &boundary,
            &active,
            knob!("MOSTPAIRS", 1000usize) * instance.goal.parts,
            |state, contacts| {
                let vertices = contacts.iter().map(|contact| contact.vertex);
                let seed = mix(seed, (sweep as u64) << 32 | u64::from(contacts[0].vertex));
                workspace.two_way.with(|scratch| {
                    TwoWay::<S>::new(instance, state, contacts[0].parts, vertices, scratch)
                        .improve(&settings.two_way, seed)
                })
            },
        );
        if ((before - state.cut).abs() as f64) < knob!("STOL", 0.002) * before as f64 {
            break;
        }
    }
    true
}
