# Graphs that the library makes.

"Calls `f`, whose last argument receives a `sunder_graph`, and moves that graph into Julia's arrays."
function new_graph(options::Options, @nospecialize(f), @nospecialize(inputs...))
    handle = Ref{Ptr{Raw.Graph}}(C_NULL)
    try
        call(options, f, inputs..., handle)
        return copy_graph(handle[])
    finally
        Raw.graph_free(handle[])
    end
end

function copy_graph(handle::Ptr{Raw.Graph})
    options, sizes = Options(), Raw.Sizes()
    call(options, Raw.graph_sizes, handle, sizes)
    n = Int(sizes.n)
    starts, neighbors, weights = Vector{Int}(undef, n + 1), Vector{Int}(undef, sizes.entries), ones(sizes.entries)
    coords = sizes.dim > 0 ? zeros(n, sizes.dim) : nothing
    loads = sizes.constraints > 0 ? zeros(sizes.constraints, n) : nothing
    vertex_sizes = sizes.has_vertex_sizes != 0 ? zeros(n) : nothing
    outputs = (starts, neighbors, weights, nullable(coords), nullable(loads), nullable(vertex_sizes))
    call(options, Raw.graph_copy, Int, handle, BASE, options.raw, outputs...)
    vertex_weights = loads === nothing ? nothing : sizes.constraints == 1 ? vec(loads) : permutedims(loads)
    A = SparseMatrixCSC(n, n, starts, neighbors, weights)
    has_names = Raw.graph_vertex_name(handle, 0) != C_NULL
    names = has_names ? [unsafe_string(Raw.graph_vertex_name(handle, vertex)) for vertex in 0:n-1] : nothing
    return (; A, coords, vertex_weights, vertex_sizes, notes=unsafe_string(Raw.graph_notes(handle)), names)
end

with_coords(graph) = (graph.A, graph.coords)

"""
    grid_graph(n, m, angle=0) -> A, coords

The grid of `n` rows and `m` columns. Vertex `(i - 1) * m + j` is at `(j, n - i + 1)`, turned by `angle` radians.
"""
grid_graph(n::Integer, m::Integer, angle::Real=0) = with_coords(new_graph(Options(), Raw.grid_graph, n, m, angle))

"""
    grid_graph_3d(nx, ny, nz) -> A, coords

The grid of `nx` by `ny` by `nz` vertices.
"""
grid_graph_3d(nx::Integer, ny::Integer, nz::Integer) = with_coords(new_graph(Options(), Raw.grid_graph_3d, nx, ny, nz))

"""
    mesh_with_holes(n; seed=0) -> A, coords

An unstructured triangle mesh with holes, of about `n` vertices.
"""
mesh_with_holes(n::Integer; seed::Integer=0) =
    with_coords(new_graph(Options(), Raw.mesh_with_holes, n, integer(UInt64, "seed", seed)))

"""
    nearest_neighbor_graph(coords, k=5; options...) -> A

The graph that joins each point to the `k` others that are nearest to it.
"""
function nearest_neighbor_graph(coords::AbstractVecOrMat, k::Integer=5; options...)
    n = size(coords, 1)
    settings = Options(n, nothing, keywords(options))
    return new_graph(settings, Raw.nearest_neighbor_graph, n, points(coords, n)..., part_count(k), settings.raw).A
end

"""
    build_adjacency(edges, n; weights=nothing) -> A

The symmetric matrix of the graph on `n` vertices that has an edge for each row of the two-column matrix `edges`. Loops
are dropped, and an edge that is given twice counts once.
"""
function build_adjacency(edges::AbstractMatrix, n::Integer; weights::Union{Nothing,AbstractVector}=nothing)
    count, columns = size(edges)
    columns == 2 || throw(DimensionMismatch("edges has $columns columns, but needs 2"))
    from, to = integers(Int, "edges", edges[:, 1]), integers(Int, "edges", edges[:, 2])
    values = weights === nothing ? C_NULL : by_rows(check_rows("weights", weights, count, "edge"))
    return new_graph(Options(), Raw.graph_from_edges, Int, n, count, from, to, values, BASE).A
end

"""
    build_adjacency(name) -> A, coords

One of GraphLab.jl's toy graphs: `"network"`, of 10 vertices, or `"triangles"`, of 6.
"""
function build_adjacency(name::AbstractString)
    if name == "network"
        edges = [1 2; 1 3; 2 3; 1 6; 1 9; 1 10; 9 10; 4 5; 4 6; 5 6; 6 7; 6 8; 7 8]
        coords = Float64[3 2; 1 1; 2 1; 4 5; 5 5; 3 4; 2 5; 1 5; 5 1; 4 1]
    elseif name == "triangles"
        edges = [1 2; 1 3; 2 3; 1 4; 2 5; 3 6; 4 5; 4 6; 5 6]
        coords = Float64[2 3; 4 2; 4 4; 0 3; 6 0; 6 6]
    else
        throw(ArgumentError("there is no graph called $(repr(name)), only \"network\" and \"triangles\""))
    end
    return build_adjacency(edges, size(coords, 1)), coords
end
