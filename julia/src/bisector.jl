# A Julia function as the library's bisector.

"""
    Sunder.Bisector(f)

A method for [`recursive_bisection`](@ref) and [`nested_dissection`](@ref) that sees the whole subproblem.
`f(problem)` returns a 1 or a 2 for each vertex. `problem` is a named tuple, and is `f`'s to keep:

- `A`, `coords`, `vertex_weights`: the subgraph. The last two are `nothing` when the call has none.
- `vertices`: what each vertex is in the whole graph.
- `fraction`, `imbalance`: the share of the weight that side 1 should get, and how far a side may exceed its share.
- `seed`: a seed of this subproblem's own.
"""
struct Bisector
    f::Any
end

"Wraps a function in GraphLab.jl's style, which takes `(A, coords)` or `(A)`."
function plain_bisector(@nospecialize(method))
    return Bisector() do problem
        A, coords = problem.A, problem.coords
        wants_coords = coords === nothing ? !applicable(method, A) : applicable(method, A, coords)
        return wants_coords ? method(A, coords) : method(A)
    end
end

"Wraps a curve's partitioner, for which the library has no bisector of its own."
function curve_bisector(@nospecialize(method))
    return Bisector() do problem
        problem.coords === nothing && throw(ArgumentError("$method needs coords"))
        target_fractions = [problem.fraction, 1 - problem.fraction]
        return method(problem.A, problem.coords; target_fractions, vertex_weights=problem.vertex_weights)
    end
end

"The `method`, `bisector` and `user` arguments for `method`. A Julia function is stored in `options`."
function method_arguments!(options::Options, @nospecialize(method), Index)
    built_in = (
        part_coordinate => Raw.METHOD_COORDINATE,
        part_inertial => Raw.METHOD_INERTIAL,
        part_randsphere => Raw.METHOD_RANDSPHERE,
        part_spectral => Raw.METHOD_SPECTRAL,
        part_geospectral => Raw.METHOD_GEOSPECTRAL,
        part_metis => Raw.METHOD_MULTILEVEL,
        part_kway => Raw.METHOD_MULTILEVEL,
        part_recursive => Raw.METHOD_MULTILEVEL,
    )
    for (verb, constant) in built_in
        method === verb && return (constant, C_NULL, C_NULL)
    end
    is_curve = method === part_sfc || method === part_adaptive_sfc
    options.bisector = method isa Bisector ? method : is_curve ? curve_bisector(method) : plain_bisector(method)
    return (Raw.METHOD_CALLBACK, bisect_pointer(Index), pointer_from_objref(options))
end

function bisect(problem::Ptr{Raw.Subproblem{Index}}, part::Ptr{Index}, user::Ptr{Cvoid}) where {Index}
    return shielded(user) do options
        raw = unsafe_load(problem)
        copyto!(unsafe_wrap(Array, part, raw.n), sides(options.bisector.f(subproblem(raw)), raw.n))
    end
end

bisect_pointer(::Type{Int32}) = @cfunction(bisect, Int32, (Ptr{Raw.Subproblem{Int32}}, Ptr{Int32}, Ptr{Cvoid}))
bisect_pointer(::Type{Int64}) = @cfunction(bisect, Int32, (Ptr{Raw.Subproblem{Int64}}, Ptr{Int64}, Ptr{Cvoid}))

"A copy of `raw`, since the caller's function may keep or change what it is given."
function subproblem(raw::Raw.Subproblem)
    copied(array, size...) = array == C_NULL ? nothing : copy(unsafe_wrap(Array, array, map(Int, size)))
    n = Int(raw.n)
    starts = as_ints(copied(raw.row_ptr, n + 1))
    entries = starts[end] - 1
    neighbors = entries == 0 ? Int[] : as_ints(copied(raw.col_idx, entries))
    weights = raw.values == C_NULL ? ones(entries) : copied(raw.values, entries)
    # Julia needs sorted columns, which the library does not promise. Transposing a symmetric matrix sorts them.
    A = copy(transpose(SparseMatrixCSC(n, n, starts, neighbors, weights)))
    coords, vertex_weights = copied(raw.coords, n, raw.dim), copied(raw.vertex_weights, n)
    vertices = as_ints(copied(raw.vertices, n))
    return (; A, coords, vertex_weights, vertices, fraction=raw.fraction, imbalance=raw.imbalance, seed=raw.seed)
end

"What a method returned, as ones and twos. Zeros and ones, or `Bool`s, do as well."
function sides(labels, n)::Vector{Int}
    labels isa AbstractArray || throw(ArgumentError("the method returned a $(typeof(labels)), not a vector of labels"))
    labels = check_rows("the method's result", vec(labels), n)
    all(label -> label == 1 || label == 2, labels) && return labels
    all(label -> label == 0 || label == 1, labels) && return labels .+ 1
    throw(ArgumentError("the method returned labels from $(minimum(labels)) to $(maximum(labels)), not 1 and 2"))
end
