# Reading and writing files.

const FORMATS = (
    detect=Raw.FORMAT_DETECT,
    metis=Raw.FORMAT_METIS,
    chaco=Raw.FORMAT_CHACO,
    mesh=Raw.FORMAT_METIS_MESH,
    mtx=Raw.FORMAT_MATRIX_MARKET,
    mat=Raw.FORMAT_MATLAB,
    gmsh=Raw.FORMAT_GMSH,
    edges=Raw.FORMAT_EDGE_LIST,
    points=Raw.FORMAT_POINTS,
    npz=Raw.FORMAT_NPZ,
    rb=Raw.FORMAT_RUTHERFORD_BOEING,
    scotch=Raw.FORMAT_SCOTCH,
    dimacs=Raw.FORMAT_DIMACS,
    adjacency=Raw.FORMAT_ADJACENCY,
    vtk=Raw.FORMAT_VTK,
    medit=Raw.FORMAT_MEDIT,
)

function read_with(@nospecialize(f), path::AbstractString, given::Keywords)
    owner, raw = Options(), Raw.ReadOptions()
    for (name, value) in given
        if name == :format
            raw.format = choose(name, value, FORMATS)
        elseif name in (:header, :zero_based)
            setfield!(raw, name, value ? Raw.YES : Raw.NO)
        elseif name in (:coordinates_path, :matrix_variable, :coordinates_variable)
            setfield!(raw, name, keep!(owner, value))
        elseif name in (
            :skip_coordinates, :use_values, :neighbors, :dual, :common_nodes, :exact_common_nodes, :expansion_limit,
            :named_vertices, :threads,
        )
            setfield!(raw, name, integer(Int32, name, value))
        else
            throw(ArgumentError("`$name` is not a keyword of the readers; see `?read_graph`"))
        end
    end
    return new_graph(owner, f, path, raw)
end

"""
    read_graph(path; options...) -> (; A, coords, vertex_weights, vertex_sizes, notes, names)

Read a graph, matrix, mesh, edge list or table of points, gzipped or not. What the file lacks is `nothing`, and `notes`
tells what the reader assumed. `A, coords = read_graph(path)` takes the first two.

`names` is what the file calls each vertex, unless it simply counts them. Numbers that an edge list skips are vertices
of weight 0, so pass `vertex_weights` on to balance the others.

| Keyword | Meaning |
|:--|:--|
| `format` | `:metis`, `:chaco`, `:mesh`, `:mtx`, `:mat`, `:gmsh`, `:vtk`, `:medit`, `:edges`, `:points`, `:adjacency`, `:npz`, `:rb`, `:scotch` or `:dimacs`; detected by default |
| `use_values` | Take a matrix's values, or an edge list's third column, as edge weights |
| `coordinates_path`, `skip_coordinates` | Where the coordinates are, or not to look for any |
| `matrix_variable`, `coordinates_variable` | MATLAB: the variables to read, such as `"Problem.A"` |
| `dual`, `common_nodes` | Meshes: build the dual graph, joining elements that share so many nodes |
| `exact_common_nodes` | Dual graphs: as in [`Sunder.Options`](@ref) |
| `neighbors` | Points: how many nearest neighbours to join each to; five by default |
| `header`, `zero_based` | Whether a table starts with names, and vertices count from 0; detected by default |
| `named_vertices` | Edge lists: take any text for a name, even a fraction or a lone word among numbers |
| `expansion_limit` | The most MiB that a compressed file may expand to; by default 256, plus 100 times its size |
| `threads` | As in [`Sunder.Options`](@ref) |
"""
read_graph(path::AbstractString; options...) = read_with(Raw.read_graph, path, keywords(options))

"""
    read_coordinates(path; options...) -> coords

Read points alone, with the keywords of [`read_graph`](@ref).
"""
read_coordinates(path::AbstractString; options...) = read_with(Raw.read_coordinates, path, keywords(options)).coords

"""
    build_knn_adjacency(csvfile; k=5, header=false) -> A, coords

Read a point from each line of `csvfile`, and join each to the `k` others that are nearest to it.
"""
function build_knn_adjacency(csvfile::AbstractString; k::Integer=5, header::Bool=false)
    coords = read_coordinates(csvfile; format=:points, header)
    return nearest_neighbor_graph(coords, k), coords
end

"""
    read_labels(path, n) -> Vector{Int}

Read the parts of `n` vertices, as [`write_labels`](@ref) writes them. The file counts from 0, and the result from 1.
"""
function read_labels(path::AbstractString, n::Integer)
    part = Vector{Int}(undef, n)
    call(Options(), Raw.read_labels, Int, path, n, BASE, part)
    return part
end

"""
    write_graph(path, A; format=:detect, options...)

Write the graph as `:metis` (with `vertex_weights` and `vertex_sizes`, if given), `:mtx` or `:edges`. By default the
name decides: .graph, .mtx or .edges. Like every writer, it leaves the file as it was when it fails.
"""
function write_graph(path::AbstractString, A::AbstractMatrix; format::Symbol=:detect, options...)
    given = keywords(options)
    graph = Graph(A, given)
    settings = Options(graph.n, nothing, given)
    call(settings, Raw.write_graph, arguments(graph)..., choose("format", format, FORMATS), settings.raw, path)
end

"""
    write_vtk(path, A, coords, p=nothing)

Write a file for ParaView: the edges as lines, and the parts `p` as a field counted from 0.
"""
function write_vtk(path::AbstractString, A::AbstractMatrix, coords::AbstractVecOrMat, p=nothing)
    graph, settings = Graph(A; weighted=false), Options()
    inputs = (points(coords, graph.n)..., indices(graph, "p", p))
    call(settings, Raw.write_vtk, arguments(graph)..., inputs..., settings.raw, path)
end

"""
    write_coordinates(path, coords)

Write a point on each line, or a dense Matrix Market matrix when the name ends in .mtx.
"""
function write_coordinates(path::AbstractString, coords::AbstractVecOrMat)
    n, settings = size(coords, 1), Options()
    call(settings, Raw.write_coordinates, n, points(coords, n)..., settings.raw, path)
end

"""
    write_labels(path, p)

Write each vertex's part on a line, counted from 0, as gpmetis does.
"""
write_labels(path::AbstractString, p::AbstractVector) =
    call(Options(), Raw.write_labels, Int, length(p), integers(Int, "p", p), BASE, path)

"""
    write_positions(path, perm)

Write each vertex's new position under `perm` on a line, counted from 0, as ndmetis does.
"""
write_positions(path::AbstractString, perm::AbstractVector) =
    call(Options(), Raw.write_positions, Int, length(perm), integers(Int, "perm", perm), BASE, path)
