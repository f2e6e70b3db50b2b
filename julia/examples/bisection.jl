# The GraphLab.jl paper's first benchmark (its Table 1): each bisection method's cuts on each mesh.
#
#     julia --project=julia julia/examples/bisection.jl [MESH...]
#
# A mesh is a path, or a name for `load`. The default is the paper's eleven.
using Sunder

const MESHES = split("3elt airfoil1 barth4 crack mesh1e1 mesh2e1 mesh3e1 mesh3em5 netz4504_dual stufe ukerbe1")
const METHODS = [
    "Coordinate" => part_coordinate,
    "Inertial" => part_inertial,
    "Random sphere" => part_randsphere,
    "Adaptive curve" => part_adaptive_sfc,
    "Spectral" => (A, coords) -> part_spectral(A),
    "Geospectral" => (A, coords) -> part_geospectral(A),
    "Multilevel" => (A, coords) -> part_kway(A, 2; imbalance=0),
]

hundredths(value) = rpad(round(value; digits=2), 4, '0')
print_row(name, cells) = println(rpad(name, 14), join(lpad.(cells, 16)))

println("Edge cut, normalized cut and ratio cut")
print_row("Mesh", first.(METHODS))
for mesh in (isempty(ARGS) ? MESHES : ARGS)
    A, coords = load(mesh)
    cells = map(METHODS) do (_, method)
        p = method(A, coords)
        "$(count_edge_cut(A, p)) $(hundredths(normalized_cut(A, p))) $(hundredths(ratio_cut(A, p)))"
    end
    print_row(basename(mesh), cells)
end
