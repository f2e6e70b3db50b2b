//! What a file holds, whatever its format.

use std::path::PathBuf;

use super::meshes::Geometry;
use super::tables::{DISORDER, Matching};
use super::text::file_error;
use super::{Format, Identifiers, ReadOptions};
use crate::graph::{self, MAX_VERTICES, NONE, check_size};
use crate::mesh::Mesh;
use crate::runtime::{self, Array};
use crate::{Coordinates, Graph, Result};

/// A file's matrix as it was stored, and whatever came with it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct GraphFile {
    /// In range, but perhaps unsorted, or with a diagonal, duplicates or one triangle.
    matrix: Graph<'static>,
    /// Whether `matrix` is known to be a clean graph.
    is_validated: bool,
    /// The format that the file was read as.
    pub format: Format,
    /// What the file calls each vertex.
    pub identifiers: Identifiers,
    /// `constraints` weights for each vertex, vertex after vertex.
    pub vertex_weights: Option<Vec<f64>>,
    /// How many weights each vertex has; one when there are none.
    pub constraints: usize,
    /// What each vertex costs to send.
    pub vertex_sizes: Option<Vec<f64>>,
    /// A point for each vertex.
    pub coordinates: Option<Coordinates<'static>>,
    /// The file that the points came from, if not the graph's own.
    pub coordinates_path: Option<PathBuf>,
    /// The element mesh that the graph was built from.
    pub mesh: Option<Mesh<'static>>,
    /// The kinds of the mesh's elements and the places of its nodes, where the file gives them.
    pub(super) geometry: Option<Geometry>,
    /// Whether the vertices are the mesh's elements.
    pub(super) is_dual: bool,
    /// What the reader assumed or passed over, as sentences for the user.
    pub notes: Vec<String>,
}

/// A file of points.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PointFile {
    /// The points, in the file's order.
    pub coordinates: Coordinates<'static>,
    /// As [`GraphFile::notes`].
    pub notes: Vec<String>,
    /// What a column such as `id` calls each point.
    pub identifiers: Option<Identifiers>,
}

impl PointFile {
    pub(super) fn of(coordinates: Coordinates<'static>) -> Self {
        Self { coordinates, notes: Vec::new(), identifiers: None }
    }
}

/// A table of numbers with a row for each vertex or part.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct WeightFile {
    /// Row after row.
    pub values: Vec<f64>,
    /// How many are in a row.
    pub width: usize,
    /// As [`GraphFile::notes`].
    pub notes: Vec<String>,
}

impl GraphFile {
    /// Validates the matrix as [`Graph::from_csr`] does, borrowing it when it is already a clean graph.
    ///
    /// # Errors
    /// When memory runs out, or the graph is beyond the size limits.
    pub fn graph(&self) -> Result<Graph<'_>> {
        if self.is_validated {
            return Ok(self.matrix.view());
        }
        Graph::from_csr(self.row_ptr(), self.col_idx(), self.values())
    }

    /// Puts the graph in place of the stored matrix, so that the two are not both kept and [`graph`](Self::graph)
    /// costs nothing from then on.
    ///
    /// # Errors
    /// Those of [`graph`](Self::graph). The file is then as it was.
    pub fn validate(&mut self) -> Result<()> {
        let graph = self.graph()?;
        if !std::ptr::eq(graph.offsets(), self.row_ptr()) {
            self.matrix = graph.into_owned()?;
        }
        self.is_validated = true;
        Ok(())
    }

    /// Takes the [gaps](Identifiers::is_gap) of an edge list out of the graph, so that parts are balanced over the
    /// vertices that exist. A gap stays if it has been given a weight, or if `keeps` says so.
    ///
    /// # Errors
    /// When memory runs out. The file is then as it was.
    pub fn close_gaps(&mut self, keeps: impl Fn(usize) -> bool) -> Result<()> {
        if !self.identifiers.has_gaps() {
            return Ok(());
        }
        runtime::catch(|| {
            let weights = self.vertex_weights.as_deref().unwrap_or_default();
            let weights_of = |vertex: usize| weights.iter().skip(vertex * self.constraints).take(self.constraints);
            let stays = |&vertex: &usize| {
                !self.identifiers.is_gap(vertex) || keeps(vertex) || weights_of(vertex).any(|&weight| weight > 0.0)
            };
            let kept = (0..self.vertex_count()).filter(stays).map(|vertex| vertex as u32).collect();
            self.keep_vertices(kept);
            Ok(())
        })
    }

    /// Keeps the gaps out of the balance without renumbering, by weights of one and zero.
    pub(crate) fn weigh_gaps_as_nothing(&mut self) {
        if self.identifiers.has_gaps() {
            let weights = (0..self.vertex_count()).map(|vertex| f64::from(!self.identifiers.is_gap(vertex)));
            self.vertex_weights = Some(weights.collect::<Array<f64>>().into_vec());
            self.notes
                .push("the vertex weights are 0 for the gaps: pass them on, to balance the other vertices".to_owned());
        }
    }

    /// Leaves only the vertices `kept`, which rise, and include the ends of every edge.
    fn keep_vertices(&mut self, kept: Array<u32>) {
        let mut new_numbers = Array::<u32>::zeroed(self.vertex_count());
        kept.iter().zip(0..).for_each(|(&vertex, number)| new_numbers[vertex as usize] = number);
        let starts = kept.iter().map(|&vertex| self.row_ptr()[vertex as usize]);
        let offsets: Array<u32> = starts.chain([self.col_idx().len() as u32]).collect();
        let columns: Array<u32> = self.col_idx().iter().map(|&column| new_numbers[column as usize]).collect();
        let matrix = Graph::from_parts(offsets, columns, self.values().map(|values| Array::from_slice(values).into()));
        let select = |values: &Option<Vec<f64>>, width: usize| {
            let rows = |values: &Vec<f64>| -> Array<f64> {
                kept.iter()
                    .flat_map(|&vertex| values.iter().skip(vertex as usize * width).take(width))
                    .copied()
                    .collect()
            };
            values.as_ref().map(|values| rows(values).into_vec())
        };
        let (weights, sizes) = (select(&self.vertex_weights, self.constraints), select(&self.vertex_sizes, 1));
        self.coordinates = self.coordinates.as_ref().map(|points| points.select(&kept));
        (self.matrix, self.vertex_weights, self.vertex_sizes) = (matrix, weights, sizes);
        self.identifiers.close(kept);
    }

    /// Gives each vertex its point: by identifier if the points name exactly the vertices, and otherwise in order.
    pub(super) fn attach(&mut self, points: PointFile, name: &str) -> Result<()> {
        let PointFile { mut coordinates, mut notes, identifiers } = points;
        let in_order = coordinates.check_count(self.vertex_count()).map_err(|error| file_error(name, error));
        let rows = identifiers.map(|own| {
            let mut matching = Matching::new(&self.identifiers);
            (0..own.vertex_count()).try_for_each(|point| matching.add(own.get(point).as_bytes()))?;
            matching.finish()
        });
        match rows {
            Some(Ok(mut rows)) => {
                if rows.contains(&NONE) {
                    self.keep_vertices(
                        (0..rows.len() as u32).filter(|&vertex| rows[vertex as usize] != NONE).collect(),
                    );
                    rows.retain(|&row| row != NONE);
                }
                coordinates = coordinates.select(&rows);
                notes.retain(|note| !note.ends_with(DISORDER));
            }
            Some(Err(cause)) if self.identifiers.are_needed() => return Err(file_error(name, cause)),
            _ => in_order?,
        }
        self.coordinates = Some(coordinates);
        self.notes.append(&mut notes);
        Ok(())
    }

    /// Moves the graph out, and leaves an empty one.
    pub(crate) fn take_graph(&mut self) -> Result<Graph<'static>> {
        self.validate()?;
        Ok(std::mem::replace(&mut self.matrix, Graph::from_parts(&[0], &[], None)))
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.matrix.vertex_count()
    }

    /// Where each row of the matrix starts in [`col_idx`](Self::col_idx), and where the last ends.
    pub fn row_ptr(&self) -> &[u32] {
        self.matrix.offsets()
    }

    /// The column of each stored entry, counted from zero.
    pub fn col_idx(&self) -> &[u32] {
        self.matrix.adjacency()
    }

    /// The value of each stored entry, when the values are edge weights.
    pub fn values(&self) -> Option<&[f64]> {
        self.matrix.edge_weights()
    }

    pub(super) fn new(format: Format, matrix: Graph<'static>) -> Self {
        Self {
            identifiers: Identifiers::counted(1, matrix.vertex_count()),
            matrix,
            is_validated: false,
            format,
            vertex_weights: None,
            constraints: 1,
            vertex_sizes: None,
            coordinates: None,
            coordinates_path: None,
            mesh: None,
            geometry: None,
            is_dual: false,
            notes: Vec::new(),
        }
    }

    /// The matrix of order `n` with the given entries, which are in range.
    pub(super) fn of_entries(format: Format, n: usize, entries: &[[u32; 2]], values: Option<&[f64]>) -> Result<Self> {
        check_size(n, entries.len())?;
        Ok(Self::new(format, graph::matrix_of_entries(n, entries, values)))
    }

    /// The nearest-neighbour graph of `points`.
    pub(super) fn of_points(points: PointFile, options: &ReadOptions) -> Result<Self> {
        let PointFile { coordinates, notes, identifiers } = points;
        let graph = graph::nearest_neighbor_graph(&coordinates, options.neighbors, &options.call_options())?;
        let identifiers = identifiers.unwrap_or_else(|| Identifiers::counted(options.base(), graph.vertex_count()));
        Ok(Self { coordinates: Some(coordinates), identifiers, notes, ..Self::new(Format::Points, graph) })
    }

    /// The graph of `mesh` that `options` ask for. `common_nodes` stands in when they name no number.
    pub(super) fn of_mesh(
        format: Format,
        mesh: Mesh<'static>,
        nodes: Option<Coordinates<'static>>,
        common_nodes: usize,
        options: &ReadOptions,
    ) -> Result<Self> {
        let (graph, coordinates) = if options.dual {
            let graph = mesh.dual_graph(options.common_nodes.unwrap_or(common_nodes), &options.call_options())?;
            (graph, nodes.map(|nodes| centres(&mesh, &nodes)))
        } else {
            (mesh.nodal_graph(&options.call_options())?, nodes)
        };
        let identifiers = Identifiers::counted(options.base(), graph.vertex_count());
        Ok(Self { coordinates, identifiers, mesh: Some(mesh), is_dual: options.dual, ..Self::new(format, graph) })
    }
}

/// Whether a file with this many entries can be believed to have this many vertices.
///
/// Vertices without edges take no room in a file, so without a limit a few bytes could claim gigabytes.
pub(super) fn is_credible(vertices: u64, entries: usize) -> bool {
    vertices <= ((1 << 22) + 64 * entries as u64).min(MAX_VERTICES as u64)
}

fn centres(mesh: &Mesh, nodes: &Coordinates) -> Coordinates<'static> {
    let mean = |members: &[u32], axis: usize| -> f64 {
        let sum: f64 = members.iter().map(|&node| nodes.point(node as usize)[axis] / members.len() as f64).sum();
        sum.clamp(f64::MIN, f64::MAX)
    };
    let values: Array<f64> = (0..mesh.element_count())
        .flat_map(|element| (0..nodes.dimension()).map(move |axis| mean(mesh.nodes_of(element), axis)))
        .collect();
    Coordinates::from_parts(nodes.dimension(), values)
}
