# Space-filling and graph-filling curves.

const CURVES = (
    gilbert=Raw.CURVE_HILBERT,
    hilbert=Raw.CURVE_HILBERT,
    morton=Raw.CURVE_MORTON,
    sierpinski=Raw.CURVE_SIERPINSKI,
    adaptive=Raw.CURVE_ADAPTIVE,
)

"""
    part_sfc(A, coords, k=2, curve=:gilbert; options...) -> Vector{Int}

Cut the graph into `k` intervals along a space-filling curve: `:hilbert`, `:morton`, `:sierpinski` (in 2-D) or
`:adaptive`. GraphLab.jl's `:gilbert` is taken as `:hilbert`.
"""
function part_sfc(A::AbstractMatrix, coords::AbstractVecOrMat, k::Integer=2, curve::Symbol=:gilbert; options...)
    inputs = (points(coords, size(A, 1))..., part_count(k), choose("curve", curve, CURVES))
    return per_vertex(Raw.part_sfc, A, k, keywords(options), inputs...)
end

"""
    part_adaptive_sfc(A, coords, k=2; options...) -> Vector{Int}

Cut the graph into `k` intervals along a curve through a k-d tree of the points.
"""
part_adaptive_sfc(A::AbstractMatrix, coords::AbstractVecOrMat, k::Integer=2; options...) =
    per_vertex(Raw.part_adaptive_sfc, A, k, keywords(options), points(coords, size(A, 1))..., part_count(k))

"""
    part_graph_filling(A, k=2; options...) -> Vector{Int}

Cut the graph into `k` intervals along [`graph_filling_order`](@ref).
"""
part_graph_filling(A::AbstractMatrix, k::Integer=2; options...) =
    per_vertex(Raw.part_graph_filling, A, k, keywords(options), part_count(k))

"""
    curve_order(coords, curve=:hilbert; options...) -> Vector{Int}

The points in the order in which a `curve` of [`part_sfc`](@ref) visits them, for [`split_order`](@ref).
"""
function curve_order(coords::AbstractVecOrMat, curve::Symbol=:hilbert; options...)
    n = size(coords, 1)
    settings = Options(n, nothing, keywords(options))
    order = Vector{Int}(undef, n)
    inputs = (n, points(coords, n)..., choose("curve", curve, CURVES), BASE)
    call(settings, Raw.curve_order, Int, inputs..., settings.raw, order)
    return order
end

"""
    graph_filling_order(A; options...) -> Vector{Int}

The vertices along a graph-filling curve (Schamberger and Wierum), which needs no coordinates.
"""
graph_filling_order(A::AbstractMatrix; options...) = per_vertex(Raw.graph_filling_order, A, nothing, keywords(options))

"""
    split_order(order, k; vertex_weights, target_fractions, options...) -> Vector{Int}

Cut `order` into `k` intervals, so that the heaviest is as light as it can be, and return each vertex's part. Compute
an order once, and split it whenever the load or `k` changes.
"""
function split_order(order::AbstractVector, k::Integer; options...)
    n = length(order)
    settings = Options(n, k, keywords(options))
    part = Vector{Int}(undef, n)
    call(settings, Raw.split_order, Int, n, integers(Int, "order", order), part_count(k), BASE, settings.raw, part)
    return part
end
