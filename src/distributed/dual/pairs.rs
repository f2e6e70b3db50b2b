//! Finding the joined pairs among the elements that came to one rank.

use super::bucket;
use super::elements::{Elements, Joining, meeting_places};
use crate::distributed::distribution::GlobalId;
use crate::distributed::number_set::NumberSet;
use crate::runtime::{Array, parallel};

/// How many elements one task finds the partners of.
const TASK: usize = 4096;

/// The joined pairs of `elements` whose first shared node is hosted here, each once, in batches. `least_shared` is as
/// for [`meeting_places`], and `None` for a node that is hosted elsewhere.
pub(super) fn find(
    elements: &Elements,
    joining: &Joining,
    least_shared: impl Fn(GlobalId) -> Option<usize>,
) -> Array<Array<[u32; 2]>> {
    let set = NumberSet::of(elements.nodes.iter().copied());
    let nodes = parallel::tabulate(elements.nodes.len(), |at| set.place(elements.nodes[at]) as u32);
    let least: Array<usize> = set.members().iter().map(|&node| least_shared(node).unwrap_or(usize::MAX)).collect();
    let meetings = |element: usize| {
        meeting_places(&nodes[elements.row(element)], |node| least[node as usize]).map(|node| node as usize)
    };
    let visits = (0..elements.count()).flat_map(|element| meetings(element).map(move |node| (node, element as u32)));
    let (offsets, visitors) = bucket(least.len(), visits);

    let tables = parallel::ScratchPool::<Array<u32>>::default();
    parallel::map_blocks(elements.count(), TASK, |block| {
        tables.with(|mentions| {
            mentions.resize(least.len(), 0);
            let mut pairs = Array::new();
            for element in block {
                let own = &nodes[elements.row(element)];
                own.iter().for_each(|&node| mentions[node as usize] += 1);
                for node in meetings(element) {
                    let visitors = &visitors[offsets[node]..offsets[node + 1]];
                    for &other in visitors.iter().take_while(|&&other| (other as usize) < element) {
                        let theirs = &nodes[elements.row(other as usize)];
                        let shared: usize = theirs.iter().map(|&node| mentions[node as usize] as usize).sum();
                        let first_shared = || theirs.iter().find(|&&node| mentions[node as usize] > 0);
                        if shared >= joining.needed(own.len().min(theirs.len()))
                            && first_shared() == Some(&(node as u32))
                        {
                            pairs.push([other, element as u32]);
                        }
                    }
                }
                own.iter().for_each(|&node| mentions[node as usize] = 0);
            }
            pairs
        })
    })
}
