//! The top of a dissection, seen as a few subdomains and the separator vertices between them.

use super::merge_tree::{MOST_SUBDOMAINS, Merge, OUTSIDE, Segment, Set};
use super::{Forest, Regrouper, Tree};
use crate::graph::WeightedGraph;
use crate::runtime::{Array, parallel};

/// A vertex of the halo with more neighbours is taken to touch every subdomain: each window would read its whole row.
const LONGEST_HALO_ROW: usize = 256;

/// Invariants: no vertex has an empty set, and the sets of two neighbours meet, so that any order of merges leaves
/// each edge within a block or between a block and its ancestor.
pub(super) struct Window<'a> {
    /// Each subtree, and the number of its first node.
    pub subdomains: Array<(&'a Tree, usize)>,
    /// The merges that the dissection stands for.
    pub merges: Array<Merge>,
    /// The vertices of the separators in the order of elimination, then the halo, each with the subdomains it touches.
    vertices: Array<(u32, Set)>,
}

/// What a node of the tree is to a window.
#[derive(Clone, Copy)]
enum Role {
    InSubdomain(u8),
    /// Its vertices are listed from here on.
    Separator(u32),
}

/// What some consecutive vertices of a window touch.
struct Contacts {
    /// For each, the subdomains that it has an edge to, and where its entries of `earlier` end.
    sets: Array<(Set, usize)>,
    /// The indices of their neighbours that come before them in the window.
    earlier: Array<u32>,
}

impl<'a> Window<'a> {
    pub fn new(regrouper: &Regrouper, tree: &'a Tree, first: usize, halo: &[u32]) -> Self {
        let mut window =
            Self { subdomains: largest_subtrees(tree, first), merges: Array::new(), vertices: Array::new() };
        let mut roles = Array::with_capacity(tree.node_count);
        window.list(tree, &mut roles, &mut 0);
        let inside = window.vertices.len();
        window.vertices.extend(halo.iter().map(|&vertex| (vertex, OUTSIDE)));

        let everything = (1 << window.subdomains.len()) - 1;
        let graph = &regrouper.graph.edges;
        let is_read = |index: usize, vertex: u32| index < inside || graph.degree(vertex as usize) <= LONGEST_HALO_ROW;
        let blocks = parallel::map_blocks(window.vertices.len(), 4 * graph.task_length(), |indices| {
            let mut block = Contacts { sets: Array::with_capacity(indices.len()), earlier: Array::new() };
            for (index, &(vertex, _)) in indices.clone().zip(&window.vertices[indices]) {
                let row = if is_read(index, vertex) { graph.neighbors(vertex as usize) } else { &[] };
                let mut set: Set = if is_read(index, vertex) { 0 } else { everything };
                for home in row.iter().map(|&neighbor| regrouper.home(neighbor)) {
                    match roles.get(home.node.wrapping_sub(first)) {
                        Some(&Role::InSubdomain(subdomain)) => set |= 1 << subdomain,
                        Some(&Role::Separator(start)) if start as usize + home.index < index => {
                            block.earlier.push(start + home.index as u32);
                        }
                        _ => {}
                    }
                }
                block.sets.push((set, block.earlier.len()));
            }
            block
        });
        let mut index = 0;
        for Contacts { sets, earlier } in blocks {
            let mut start = 0;
            for (mut set, end) in sets {
                // An edge between two separator vertices with no subdomain in common is charged to one of the earlier's.
                for &other in &earlier[std::mem::replace(&mut start, end)..end] {
                    let other = window.vertices[other as usize].1;
                    set |= if set & other == 0 { 1 << other.trailing_zeros() } else { 0 };
                }
                let own = &mut window.vertices[index].1;
                *own = if set == 0 { *own } else { set | *own & OUTSIDE };
                index += 1;
            }
        }
        window
    }

    /// Lists the roles of the nodes, the merges, and the separator vertices, each with one subdomain beneath it.
    /// Returns the number of `tree` in the merge tree. `next` is the first subdomain that is not yet listed.
    fn list(&mut self, tree: &Tree, roles: &mut Array<Role>, next: &mut usize) -> u8 {
        let subdomain = *next;
        let Some([left, right]) = tree.halves.as_deref().filter(|_| !std::ptr::eq(self.subdomains[subdomain].0, tree))
        else {
            roles.resize(roles.len() + tree.node_count, Role::InSubdomain(subdomain as u8));
            *next += 1;
            return subdomain as u8;
        };
        let merge = [self.list(left, roles, next), self.list(right, roles, next)];
        roles.push(Role::Separator(self.vertices.len() as u32));
        self.vertices.extend(tree.vertices.iter().map(|&vertex| (vertex, 1 << subdomain)));
        self.merges.push(merge);
        (self.subdomains.len() + self.merges.len() - 1) as u8
    }

    /// The vertices that touch the same subdomains, taken together.
    pub fn segments(&self, graph: &WeightedGraph) -> Array<Segment> {
        let mut segments = Array::<Segment>::new();
        // Most vertices have the set of the one before, and summing those first leaves little to sort.
        let add = |segments: &mut Array<Segment>, segment: Segment| match segments.last_mut() {
            Some(last) if last.set == segment.set => last.weight += segment.weight,
            _ => segments.push(segment),
        };
        for &(vertex, set) in &self.vertices {
            add(&mut segments, Segment { set, weight: graph.weights.first(vertex as usize) });
        }
        segments.sort_unstable_by_key(|segment| segment.set);
        let mut distinct = Array::new();
        segments.iter().for_each(|&segment| add(&mut distinct, segment));
        distinct
    }

    pub fn halo_of(&self, subdomain: usize) -> Array<u32> {
        self.vertices.iter().filter(|(_, set)| set >> subdomain & 1 == 1).map(|&(vertex, _)| vertex).collect()
    }

    /// The ordering by `merges`, given that of each subdomain.
    pub fn assemble(&self, merges: &[Merge], subdomains: &[Forest]) -> Forest {
        let mut sets: Array<Set> = (0..subdomains.len()).map(|subdomain| 1 << subdomain).collect();
        let mut parents = Array::zeroed(subdomains.len() + merges.len());
        for merge in merges.iter().map(|merge| merge.map(usize::from)) {
            merge.iter().for_each(|&child| parents[child] = sets.len());
            sets.push(sets[merge[0]] | sets[merge[1]]);
        }
        let mut blocks: Array<Array<u32>> = Array::filled(sets.len(), Array::new());
        for &(vertex, set) in self.vertices.iter().filter(|(_, set)| set & OUTSIDE == 0) {
            let mut node = set.trailing_zeros() as usize;
            while set & !sets[node] != 0 {
                node = parents[node];
            }
            blocks[node].push(vertex);
        }
        let mut forest = Forest::default();
        forest.order.reserve(subdomains.iter().map(|forest| forest.order.len()).sum::<usize>() + self.vertices.len());
        append(&mut forest, sets.len() - 1, merges, subdomains, &blocks);
        forest
    }
}

fn append(forest: &mut Forest, node: usize, merges: &[Merge], subdomains: &[Forest], blocks: &[Array<u32>]) {
    let first_block = forest.blocks.len();
    match node.checked_sub(subdomains.len()) {
        Some(merge) => merges[merge].iter().for_each(|&child| append(forest, child.into(), merges, subdomains, blocks)),
        None => forest.append(&subdomains[node]),
    }
    forest.push_block(&blocks[node], first_block);
}

/// The subtrees that are left when the largest is replaced by its halves again and again, from left to right.
fn largest_subtrees(tree: &Tree, first: usize) -> Array<(&Tree, usize)> {
    let mut subtrees = Array::filled(1, (tree, first));
    while subtrees.len() < MOST_SUBDOMAINS {
        let largest = subtrees.iter_mut().max_by_key(|(subtree, _)| (subtree.halves.is_some(), subtree.size));
        let Some((slot, [left, right])) =
            largest.and_then(|slot| slot.0.halves.as_deref().map(|halves| (slot, halves)))
        else {
            break;
        };
        slot.0 = left;
        let first = slot.1 + left.node_count;
        subtrees.push((right, first));
    }
    subtrees.sort_unstable_by_key(|&(_, first)| first);
    subtrees
}
