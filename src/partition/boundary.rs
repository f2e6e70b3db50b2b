//! The boundary of a partition, pair of parts by pair of parts.

use std::ops::Range;

use crate::graph::{NONE, PartId, VertexId};
use crate::kernels::Tally;
use crate::partition::state::{Instance, State};
use crate::runtime::{Array, parallel};

/// A vertex of one of two parts with a neighbour in the other.
#[derive(Clone, Copy, Default)]
pub(crate) struct Contact {
    /// The lower part first.
    pub parts: [PartId; 2],
    pub vertex: VertexId,
}

/// Every contact, sorted by parts and then by vertex. It describes the labels from which it was made, and no later ones.
pub(crate) struct Boundary {
    pub contacts: Array<Contact>,
    /// The degrees of the contacts' vertices, summed: what it costs to look at every pair.
    pub cost: usize,
}

impl Boundary {
    /// Finds the boundary in the frontier, and takes the other vertices out of that.
    pub fn of(instance: Instance, state: &State) -> Self {
        Self::with_contacts_above(0.0, instance, state)
    }

    /// The same, but a vertex that touches several parts has contacts only with those to which it has at least `share`
    /// of the edge weight that it has to its best. A hub touches nearly every part, and could move to few of them.
    pub fn with_contacts_above(share: f32, instance: Instance, state: &State) -> Self {
        let (graph, parts) = (&instance.graph.edges, instance.goal.parts);
        let (labels, frontier) = (state.labels.view(), state.frontier.view());
        let n = graph.vertex_count();
        let tallies = parallel::ScratchPool::<Tally>::default();
        let blocks = parallel::map_blocks(n, instance.frontier_block(state.cut), |vertices| {
            let mut block = Self { contacts: Array::new(), cost: 0 };
            let mut touched = Array::new();
            tallies.with(|tally| {
                let members = parallel::sift(vertices, |vertex| frontier.holds(vertex));
                for vertex in graph.looking_ahead(&members, labels.entries()) {
                    let (own, before) = (labels.get(vertex), block.contacts.len());
                    let mut add = |other: u32| {
                        block.contacts.push(Contact { parts: [own.min(other), own.max(other)], vertex: vertex as u32 })
                    };
                    // Most vertices touch at most one other part, which the least and greatest foreign label reveal.
                    let foreign = graph.neighbors(vertex).iter().map(|&neighbor| labels.get(neighbor as usize) ^ own);
                    let (least, greatest) = foreign.fold((NONE, 0), |(least, greatest), bits| {
                        (least.min(bits.wrapping_sub(1)), greatest.max(bits))
                    });
                    if greatest == 0 {
                        frontier.set(vertex, false);
                    } else if least + 1 == greatest {
                        add(greatest ^ own);
                    } else {
                        touched.clear();
                        tally.of_edges(
                            graph,
                            vertex,
                            parts,
                            |neighbor| labels.get(neighbor),
                            |part, weight| touched.push((part, weight)),
                        );
                        let least = share * touched.iter().fold(0, |most, &(_, weight)| weight.max(most)) as f32;
                        touched
                            .iter()
                            .filter(|&&(part, weight)| part != own && weight as f32 >= least)
                            .for_each(|&(part, _)| add(part));
                    }
                    block.cost += (block.contacts.len() - before) * graph.degree(vertex);
                }
            });
            block
        });
        let cost = blocks.iter().map(|block| block.cost).sum();
        let pieces: Array<_> = blocks.into_iter().map(|block| block.contacts).collect();
        if parts == 2 {
            return Self { contacts: parallel::concatenate(pieces), cost };
        }
        let by_higher = parallel::sort_pieces_by_bucket(&pieces, parts, |contact| contact.parts[1] as usize);
        parallel::discard_all(pieces);
        let contacts = parallel::sort_by_bucket(&by_higher, parts, |contact| contact.parts[0] as usize);
        parallel::discard(by_higher);
        Self { contacts, cost }
    }

    /// The contacts of each pair of parts.
    pub fn pairs(&self) -> Array<Range<usize>> {
        let contacts = &*self.contacts;
        let mut starts = parallel::filter(contacts.len(), |at| at == 0 || contacts[at - 1].parts != contacts[at].parts);
        starts.push(contacts.len() as u32);
        starts.windows(2).map(|ends| ends[0] as usize..ends[1] as usize).collect()
    }
}
