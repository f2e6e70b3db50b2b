# Turns Julia's arrays and numbers into what the library takes. It cannot see an array's length, so every length is
# checked here; values are left for it to check.

const BASE = Int32(1)

"A matrix as the library takes it. The arrays are the matrix's own wherever their types allow."
struct Graph{Index<:Union{Int32,Int64}}
    n::Int
    starts::Vector{Index}
    neighbors::Vector{Index}
    weights::Union{Nothing,Vector{Float64}}
end

function Graph(A::AbstractMatrix; weighted::Bool=true)
    n = size(A, 1)
    n == size(A, 2) || throw(DimensionMismatch("A is $n×$(size(A, 2)), but a graph's matrix is square"))
    S = compressed(A)
    starts, neighbors, values = S.colptr, rowvals(S), nonzeros(S)
    if length(starts) <= n || starts[1] != BASE || starts[n+1] - 1 > min(length(neighbors), length(values))
        throw(ArgumentError("A's column pointers do not match its size and stored entries"))
    end
    Index = eltype(starts) == Int32 ? Int32 : Int64
    return Graph{Index}(n, starts, neighbors, weighted ? edge_weights(values) : nothing)
end

compressed(A::SparseMatrixCSC) = A
compressed(A::AbstractMatrix) = sparse(A)
compressed(A::Union{Adjoint,Transpose}) = compressed(parent(A))
# The parent's other triangle may hold anything.
compressed(A::Union{Symmetric,Hermitian}) = (A.uplo == 'U' ? triu : tril)(compressed(parent(A)))

edge_weights(values::AbstractVector{<:Real}) = convert(Vector{Float64}, values)
edge_weights(values::AbstractVector{Bool}) = all(values) ? nothing : convert(Vector{Float64}, values)
edge_weights(values::AbstractVector) = Float64[abs(value) for value in values]

index_type(::Graph{Index}) where {Index} = Index
nullable(array) = array === nothing ? C_NULL : array

"What a raw call on `graph` starts with."
arguments(graph::Graph) = (index_type(graph), graph.n, graph.starts, graph.neighbors, nullable(graph.weights))

"Room for an index for each vertex."
output(graph::Graph) = Vector{index_type(graph)}(undef, graph.n)
as_ints(indices) = convert(Vector{Int}, indices)

function check_rows(name, array, count, each="vertex")
    size(array, 1) == count && return array
    found = "$(size(array, 1)) $(array isa AbstractVector ? "entries" : "rows")"
    throw(DimensionMismatch("$name has $found, but needs $count: one for each $each"))
end

"`value` as an integer of type `T`, or an error that calls it `name`."
function integer(::Type{T}, name, value) where {T}
    value isa Real && isinteger(value) && typemin(T) <= value <= typemax(T) && return T(value)
    throw(ArgumentError("$name is $(repr(value)), which is not a whole number that fits $T"))
end

integers(::Type{T}, name, values::Vector{T}) where {T} = values
integers(::Type{T}, name, values) where {T} = T[integer(T, "an entry of $name", value) for value in values]

"Labels or a permutation in the index type of `graph`, or NULL for `nothing`."
indices(graph::Graph, name, values::AbstractVector) =
    integers(index_type(graph), name, check_rows(name, values, graph.n))
indices(::Graph, name, ::Nothing) = C_NULL

"The `dim` and `coords` arguments for `n` points."
points(coords::AbstractVecOrMat, n) = (size(coords, 2), convert(Array{Float64}, check_rows("coords", coords, n)))
points(::Nothing, n) = (0, C_NULL)

"Any labels as `1:k`, in their own order, and `k`."
function consecutive(labels::AbstractVector)
    ranks = Dict(label => rank for (rank, label) in enumerate(sort!(unique(labels))))
    return Int[ranks[label] for label in labels], max(length(ranks), 1)
end

"The constant that `value` names among `choices`."
function choose(name, value, choices::NamedTuple)
    value isa Symbol && haskey(choices, value) && return choices[value]
    throw(ArgumentError("$name is $(repr(value)), but must be $(join(map(repr, keys(choices)), ", ", " or "))"))
end
