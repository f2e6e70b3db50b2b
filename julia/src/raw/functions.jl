# The header's functions, as tables of argument types from which the `ccall`s are made.

const Status = Int32
const Doubles = Ptr{Float64}
const Opaque = Ptr{Cvoid}
const NewGraph = Ptr{Ptr{Graph}}

"Functions without a twin, as `name => (result, arguments)`."
const PLAIN = [
    :version => (Cstring, []),
    :features => (Int32, []),
    :status_text => (Cstring, [Status]),
    :last_error => (Cstring, []),
    :options_init => (Status, [Ref{Options}]),
    :graph_sizes => (Status, [Ptr{Graph}, Ref{Sizes}]),
    :graph_mesh_sizes => (Status, [Ptr{Graph}, Ref{Int64}, Ref{Int64}, Ref{Int64}]),
    :graph_vertex_name => (Cstring, [Ptr{Graph}, Int64]),
    :graph_notes => (Cstring, [Ptr{Graph}]),
    :graph_free => (Cvoid, [Ptr{Graph}]),
    :grid_graph => (Status, [Int64, Int64, Float64, NewGraph]),
    :grid_graph_3d => (Status, [Int64, Int64, Int64, NewGraph]),
    :mesh_with_holes => (Status, [Int64, UInt64, NewGraph]),
    :nearest_neighbor_graph => (Status, [Int64, Int32, Doubles, Int32, Ref{Options}, NewGraph]),
    :read_graph => (Status, [Cstring, Ref{ReadOptions}, NewGraph]),
    :read_coordinates => (Status, [Cstring, Ref{ReadOptions}, NewGraph]),
    :read_target_fractions => (Status, [Cstring, Int64, Int32, Doubles]),
    :write_coordinates => (Status, [Int64, Int32, Doubles, Ref{Options}, Cstring]),
]

"Functions over indices of type `Index`, as `name => arguments`. Each returns a status."
function indexed(Index)
    indices, options, picture = Ptr{Index}, Ref{Options}, Ref{Picture}
    matrix = [Index, indices, indices, Doubles]
    points = [Int32, Doubles]
    mesh = [Index, indices, indices, Index]
    method = [Int32, Opaque, Opaque]
    return [
        :part_kway => [matrix; Index; options; indices],
        :part_recursive => [matrix; Index; options; indices],
        :refine => [matrix; Index; options; indices],
        :evaluate => [matrix; Index; indices; options; Ref{Metrics}],
        :migration => [Index; indices; indices; Doubles; Doubles],
        :part_coordinate => [matrix; points; options; indices],
        :part_inertial => [matrix; points; options; indices],
        :part_randsphere => [matrix; points; options; indices],
        :part_spectral => [matrix; options; indices],
        :part_geospectral => [matrix; options; indices],
        :fiedler_vector => [matrix; options; Doubles; Doubles; Doubles],
        :spectral_embedding => [matrix; Int32; options; Doubles; Doubles; Doubles],
        :recursive_bisection => [matrix; points; Index; method; options; indices],
        :nested_dissection => [matrix; options; indices; indices],
        :nested_dissection_with => [matrix; points; method; options; fill(indices, 5)],
        :minimum_degree => [matrix; options; indices; indices],
        :cholesky_cost => [matrix; indices; options; Ref{Fill}],
        :vertex_separator => [matrix; options; indices; Doubles],
        :refine_separator => [matrix; options; indices; Doubles],
        :curve_order => [Index; points; Int32; Int32; options; indices],
        :graph_filling_order => [matrix; options; indices],
        :split_order => [Index; indices; Index; Int32; options; indices],
        :part_sfc => [matrix; points; Index; Int32; options; indices],
        :part_adaptive_sfc => [matrix; points; Index; options; indices],
        :part_graph_filling => [matrix; Index; options; indices],
        :part_mesh_dual => [mesh; Int32; Index; options; indices; indices],
        :part_mesh_nodal => [mesh; Index; options; indices; indices],
        :node_parts_from_elements => [mesh; Index; indices; options; indices],
        :element_parts_from_nodes => [mesh; Index; indices; options; indices],
        :graph_copy => [Ptr{Graph}; Int32; options; indices; indices; fill(Doubles, 4)],
        :graph_copy_mesh => [Ptr{Graph}; Int32; indices; indices],
        :graph_from_edges => [Index; Index; indices; indices; Doubles; Int32; NewGraph],
        :mesh_dual_graph => [mesh; Int32; options; NewGraph],
        :mesh_nodal_graph => [mesh; options; NewGraph],
        :read_labels => [Cstring; Index; Int32; indices],
        :write_graph => [matrix; Int32; options; Cstring],
        :write_vtk => [matrix; points; indices; options; Cstring],
        :write_labels => [Index; indices; Int32; Cstring],
        :write_positions => [Index; indices; Int32; Cstring],
        :draw_graph => [matrix; points; Index; indices; options; picture],
        :draw_curve => [matrix; points; indices; options; picture],
        :spy => [matrix; indices; Int32; options; picture],
    ]
end

"The result and argument types with which each C symbol is called."
const SIGNATURES = Dict{Symbol,Tuple{Type,Vector{Type}}}()

function define(name, selectors, symbol, result, types)
    SIGNATURES[symbol] = (result, types)
    arguments = [Symbol(:argument, place) for place in eachindex(types)]
    @eval function $name($(selectors...), $(arguments...))
        address = dlsym(HANDLE[], $(QuoteNode(symbol)))
        return ccall(address, $result, ($(types...),), $(arguments...))
    end
end

for (name, (result, types)) in PLAIN
    define(name, [], Symbol(:sunder_, name), result, types)
end
for (Index, suffix) in (Int32 => "", Int64 => "_i64"), (name, types) in indexed(Index)
    define(name, [:(::Type{$Index})], Symbol(:sunder_, name, suffix), Status, types)
end
