"""
Graph partitioning and sparse-matrix ordering by the Sunder library, under GraphLab.jl's function names.

```julia
A, coords = grid_graph(10, 50, π/3)
p = part_kway(A, 4)
draw_graph(A, coords, p; file_name="parts.png")
```

A graph is any square matrix. Its diagonal is ignored, one triangle or an unsymmetric pattern means `A + A'`, and an
edge weighs the largest magnitude stored for it. `coords` has a row for each vertex. Labels and permutations count
from 1. [`Sunder.Options`](@ref) lists the keywords that the functions share.
"""
module Sunder

using LinearAlgebra: Adjoint, Hermitian, Symmetric, Transpose, tril, triu
using SparseArrays: SparseMatrixCSC, nonzeros, rowvals, sparse

# GraphLab.jl's names.
export part_coordinate, part_inertial, part_randsphere, part_spectral, part_geospectral, part_metis
export part_sfc, part_adaptive_sfc, recursive_bisection, nested_dissection
export count_edge_cut, ratio_cut, normalized_cut, compute_partition_balance
export grid_graph, build_adjacency, build_knn_adjacency, draw_graph, spy_mat, airfoil, swiss, france, load

# Sunder's own.
export SunderError, part_kway, part_recursive, refine_partition, partition_metrics, migration
export fiedler_vector, spectral_embedding, curve_order, graph_filling_order, split_order, part_graph_filling
export minimum_degree, separator_tree, cholesky_cost, critical_path, vertex_separator, refine_separator
export part_mesh_dual, part_mesh_nodal, mesh_dual_graph, mesh_nodal_graph
export node_parts_from_elements, element_parts_from_nodes
export grid_graph_3d, mesh_with_holes, nearest_neighbor_graph, draw_curve
export read_graph, read_coordinates, read_labels
export write_graph, write_coordinates, write_labels, write_positions, write_vtk

include("raw/Raw.jl")

# From Julia's values to a checked call.
include("inputs.jl")
include("options.jl")
include("call.jl")
include("bisector.jl")

# The verbs.
include("multilevel.jl")
include("bisection.jl")
include("curves.jl")
include("recursive.jl")
include("ordering.jl")
include("metrics.jl")
include("generators.jl")
include("meshes.jl")
include("files.jl")
include("datasets.jl")
include("figures.jl")

end
