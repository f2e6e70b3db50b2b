# The header's structs. Those that Julia allocates are mutable, so that they have an address, and start as zeros.

mutable struct Options
    signature::UInt32
    preset::Int32
    imbalance::Float64
    seed::UInt64
    threads::Int32
    layout::Int32
    tolerance::Float64
    progress::Ptr{Cvoid}
    progress_user::Ptr{Cvoid}
    vertex_weights::Ptr{Float64}
    constraint_imbalances::Ptr{Float64}
    target_fractions::Ptr{Float64}
    vertex_sizes::Ptr{Float64}
    fixed::Ptr{Int32}
    constraints::Int32
    objective::Int32
    connected::Int32
    minimize_neighbors::Int32
    attempts::Int32
    split::Int32
    polish::Int32
    trials::Int32
    eigenvectors::Int32
    eigensolver::Int32
    max_iterations::Int32
    min_points::Int32
    leaf_size::Int32
    arity::Int32
    min_fraction::Float64
    constraint_min_fractions::Ptr{Float64}
    groups::Ptr{Int32}
    exact_common_nodes::Int32
    shallow::Int32
    reserved::NTuple{50,Int32}
    Options() = zeroed!(new())
end

mutable struct Metrics
    cut_edges::Int64
    cut_weight::Float64
    normalized_cut::Float64
    ratio_cut::Float64
    balance::Float64
    communication_volume::Float64
    empty_parts::Int64
    disconnected_parts::Int64
    max_neighbors::Int64
    reserved::NTuple{14,Int64}
    min_balance::Float64
    Metrics() = zeroed!(new())
end

struct Subproblem{Index}
    n::Index
    row_ptr::Ptr{Index}
    col_idx::Ptr{Index}
    values::Ptr{Float64}
    vertices::Ptr{Index}
    vertex_weights::Ptr{Float64}
    coords::Ptr{Float64}
    dim::Int32
    fraction::Float64
    imbalance::Float64
    seed::UInt64
end

mutable struct Fill
    nonzeros::Int64
    operations::Float64
    tree_height::Int64
    reserved::NTuple{4,Int64}
    critical_path::Float64
    Fill() = zeroed!(new())
end

"The opaque `sunder_graph`."
abstract type Graph end

mutable struct Sizes
    n::Int64
    entries::Int64
    dim::Int32
    constraints::Int32
    has_values::Int32
    has_vertex_sizes::Int32
    reserved::NTuple{4,Int64}
    Sizes() = zeroed!(new())
end

mutable struct ReadOptions
    coordinates_path::Cstring
    matrix_variable::Cstring
    coordinates_variable::Cstring
    format::Int32
    skip_coordinates::Int32
    use_values::Int32
    neighbors::Int32
    dual::Int32
    common_nodes::Int32
    header::Int32
    zero_based::Int32
    threads::Int32
    reserved::NTuple{14,Int32}
    named_vertices::Int32
    expansion_limit::Int32
    exact_common_nodes::Int32
    ReadOptions() = zeroed!(new())
end

mutable struct Picture
    path::Cstring
    title::Cstring
    sink::Ptr{Cvoid}
    user::Ptr{Cvoid}
    format::Int32
    reserved::NTuple{15,Int32}
    Picture() = zeroed!(new())
end

function zeroed!(object)
    GC.@preserve object fill!(unsafe_wrap(Array, Ptr{UInt8}(pointer_from_objref(object)), sizeof(object)), 0)
    return object
end
