# Element meshes.

"A mesh as the library takes it."
struct Mesh
    elements::Int
    starts::Vector{Int}
    element_nodes::Vector{Int}
    nodes::Int
end

function Mesh(elements::AbstractVector, nodes)
    starts = cumsum(Int[1; map(length, elements)])
    element_nodes = Int[integer(Int, "a node", node) for element in elements for node in element]
    count = nodes === nothing ? reduce(max, element_nodes; init=0) : integer(Int32, "nodes", nodes)
    return Mesh(length(elements), starts, element_nodes, count)
end
Mesh(elements::AbstractMatrix, nodes) = Mesh(collect(eachrow(elements)), nodes)

arguments(mesh::Mesh) = (Int, mesh.elements, mesh.starts, mesh.element_nodes, mesh.nodes)

"""
    part_mesh_dual(elements, k; common_nodes=1, nodes=nothing, options...) -> (; element_part, node_part)

Cut a mesh into `k` parts by its dual graph, which joins elements that share `common_nodes` nodes, and return a part for
each element and each node. Weights and other arrays in the options are for the elements.

`elements` is a matrix with a row of nodes for each element or, for mixed shapes, a vector of vectors or tuples. `nodes`
is the number of nodes, by default the highest that occurs.
"""
function part_mesh_dual(elements::AbstractVecOrMat, k::Integer; common_nodes::Integer=1, nodes=nothing, options...)
    mesh = Mesh(elements, nodes)
    settings = Options(mesh.elements, k, keywords(options))
    return part_mesh(Raw.part_mesh_dual, mesh, settings, integer(Int32, "common_nodes", common_nodes), part_count(k))
end

"""
    part_mesh_nodal(elements, k; nodes=nothing, options...) -> (; element_part, node_part)

As [`part_mesh_dual`](@ref), by the nodal graph, which joins nodes that share an element. Weights and other arrays in
the options are for the nodes.
"""
function part_mesh_nodal(elements::AbstractVecOrMat, k::Integer; nodes=nothing, options...)
    mesh = Mesh(elements, nodes)
    return part_mesh(Raw.part_mesh_nodal, mesh, Options(mesh.nodes, k, keywords(options)), part_count(k))
end

function part_mesh(@nospecialize(f), mesh::Mesh, settings::Options, inputs...)
    element_part, node_part = Vector{Int}(undef, mesh.elements), Vector{Int}(undef, max(mesh.nodes, 0))
    call(settings, f, arguments(mesh)..., inputs..., settings.raw, element_part, node_part)
    return (; element_part, node_part)
end

"""
    node_parts_from_elements(elements, part, k; nodes=nothing, options...) -> Vector{Int}

Give each node the part of one of its elements, which are in the parts `part`, so as to balance the number of nodes.
"""
function node_parts_from_elements(elements::AbstractVecOrMat, part::AbstractVector, k::Integer;
                                  nodes=nothing, options...)
    mesh = Mesh(elements, nodes)
    return follow(Raw.node_parts_from_elements, mesh, part, k, mesh.elements => mesh.nodes, keywords(options))
end

"""
    element_parts_from_nodes(elements, part, k; options...) -> Vector{Int}

Give each element the part of one of its nodes, which are in the parts `part`, so as to balance the number of elements.
"""
function element_parts_from_nodes(elements::AbstractVecOrMat, part::AbstractVector, k::Integer; options...)
    mesh = Mesh(elements, length(part))
    return follow(Raw.element_parts_from_nodes, mesh, part, k, mesh.nodes => mesh.elements, keywords(options))
end

function follow(@nospecialize(f), mesh::Mesh, part::AbstractVector, k::Integer, counts::Pair, given::Keywords)
    labels = integers(Int, "part", check_rows("part", part, counts.first, "element"))
    settings, implied = Options(counts.first, k, given), Vector{Int}(undef, max(counts.second, 0))
    call(settings, f, arguments(mesh)..., part_count(k), labels, settings.raw, implied)
    return implied
end

"""
    mesh_dual_graph(elements; common_nodes=1, nodes=nothing, options...) -> A

The graph that [`part_mesh_dual`](@ref) cuts, with a vertex for each element.
"""
function mesh_dual_graph(elements::AbstractVecOrMat; common_nodes::Integer=1, nodes=nothing, options...)
    mesh = Mesh(elements, nodes)
    settings = Options(mesh.elements, nothing, keywords(options))
    shared = integer(Int32, "common_nodes", common_nodes)
    return new_graph(settings, Raw.mesh_dual_graph, arguments(mesh)..., shared, settings.raw).A
end

"""
    mesh_nodal_graph(elements; nodes=nothing, options...) -> A

The graph that [`part_mesh_nodal`](@ref) cuts, with a vertex for each node.
"""
function mesh_nodal_graph(elements::AbstractVecOrMat; nodes=nothing, options...)
    mesh = Mesh(elements, nodes)
    settings = Options(mesh.nodes, nothing, keywords(options))
    return new_graph(settings, Raw.mesh_nodal_graph, arguments(mesh)..., settings.raw).A
end
