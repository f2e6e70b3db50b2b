# Fill-reducing orderings, their cost, and vertex separators. All use the stored pattern, and never the values.

"""
    nested_dissection(A; options...) -> Vector{Int}

A permutation `p` for which `A[p, p]` has a sparse Cholesky factor, by multilevel nested dissection. This is the
ordering to start with.

```julia
F = cholesky(A; perm=nested_dissection(A))
```
"""
nested_dissection(A::AbstractMatrix; options...) = permutation(Raw.nested_dissection, A, keywords(options))

"""
    nested_dissection(A, method; coords=nothing, minsep=5, verbose=false, options...) -> Vector{Int}

Nested dissection by any `method` that [`recursive_bisection`](@ref) takes. Each separator is a minimum vertex cover of
the method's cut, and a subgraph of at most `minsep` vertices is ordered by minimum degree. `verbose` logs the result's
blocks and fill. For GraphLab.jl's default, pass `minsep=10`.
"""
function nested_dissection(A::AbstractMatrix, method; minsep::Integer=5, verbose::Bool=false, options...)
    @nospecialize method
    # To the library, zero would mean its default.
    tree = separator_tree(A, method; leaf_size=minsep == 0 ? 1 : minsep, options...)
    verbose && @info "Nested dissection" blocks = length(tree.blocks) cholesky_cost(A, tree.perm)...
    return tree.perm
end

"""
    separator_tree(A, method=part_kway; coords=nothing, options...) -> (; perm, blocks, block_parents)

[`nested_dissection`](@ref) with its tree. Block `b`, a separator or a leaf, holds the vertices `perm[blocks[b]]`. It
comes before its parent, `block_parents[b]`, which is 0 for a root.
"""
function separator_tree(A::AbstractMatrix, method=part_kway; coords=nothing, options...)
    @nospecialize method
    graph = Graph(A; weighted=false)
    Index = index_type(graph)
    settings = Options(graph.n, nothing, keywords(options, MEDIAN))
    perm, count, starts, parents = output(graph), Ref{Index}(0), Vector{Index}(undef, graph.n + 1), output(graph)
    inputs = (points(coords, graph.n)..., method_arguments!(settings, method, Index)...)
    outputs = (perm, C_NULL, count, starts, parents)
    call(settings, Raw.nested_dissection_with, arguments(graph)..., inputs..., settings.raw, outputs...)
    blocks = UnitRange{Int}[starts[block]:starts[block+1]-1 for block in 1:count[]]
    return (perm=as_ints(perm), blocks=blocks, block_parents=as_ints(parents[1:count[]]))
end

"""
    minimum_degree(A; options...) -> Vector{Int}

A fill-reducing permutation by minimum degree alone.
"""
minimum_degree(A::AbstractMatrix; options...) = permutation(Raw.minimum_degree, A, keywords(options))

function permutation(@nospecialize(f), A::AbstractMatrix, given::Keywords)
    graph = Graph(A; weighted=false)
    settings = Options(graph.n, nothing, given)
    perm = output(graph)
    call(settings, f, arguments(graph)..., settings.raw, perm, C_NULL)
    return as_ints(perm)
end

"""
    cholesky_cost(A, perm=nothing; options...) -> (; nonzeros, operations, tree_height)

What it costs to factor `A[perm, perm]`, counted without doing so: the `nonzeros` of L with its diagonal, the sum of its
squared column counts, and the height of the elimination tree.
"""
function cholesky_cost(A::AbstractMatrix, perm::Union{Nothing,AbstractVector}=nothing; options...)
    cost = measure_fill(A, perm, keywords(options))
    return (nonzeros=cost.nonzeros, operations=cost.operations, tree_height=cost.tree_height)
end

"""
    critical_path(A, perm=nothing; options...) -> Float64

The operations on the costliest path of the elimination tree of `A[perm, perm]`, which no number of processors can
shorten. `nested_dissection(A; shallow=true)` keeps it short.
"""
function critical_path(A::AbstractMatrix, perm::Union{Nothing,AbstractVector}=nothing; options...)
    return measure_fill(A, perm, keywords(options)).critical_path
end

function measure_fill(A::AbstractMatrix, perm, options::Keywords)
    graph = Graph(A; weighted=false)
    settings = Options(graph.n, nothing, options)
    cost = Raw.Fill()
    call(settings, Raw.cholesky_cost, arguments(graph)..., indices(graph, "perm", perm), settings.raw, cost)
    return cost
end

"""
    vertex_separator(A; options...) -> Vector{Int}

A 1 or a 2 for the vertices of two balanced sides that no edge joins, and a 3 for the few that separate them.
"""
function vertex_separator(A::AbstractMatrix; options...)
    graph = Graph(A; weighted=false)
    return separate!(Raw.vertex_separator, graph, output(graph), keywords(options))
end

"""
    refine_separator(A, p; options...) -> Vector{Int}

Improve the separator `p`, labelled as by [`vertex_separator`](@ref). `p` itself is left as it is.
"""
function refine_separator(A::AbstractMatrix, p::AbstractVector; options...)
    graph = Graph(A; weighted=false)
    return separate!(Raw.refine_separator, graph, copy(indices(graph, "p", p)), keywords(options))
end

function separate!(@nospecialize(f), graph::Graph, part, given::Keywords)
    settings = Options(graph.n, nothing, given)
    call(settings, f, arguments(graph)..., settings.raw, part, C_NULL)
    return as_ints(part)
end
