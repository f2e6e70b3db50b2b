# The GraphLab.jl paper's second benchmark (its Figure 9): recursive bisection into 8 and 16 parts.
#
#     julia --project=julia julia/examples/recursive.jl [MESH...]
#
# A mesh is a path, or a name for `load`. The default is the graph of Switzerland. Each partition into 16 is drawn in
# MESH_METHOD.png.
using Sunder

const METHODS = [
    "coordinate" => part_coordinate,
    "inertial" => part_inertial,
    "spectral" => part_spectral,
    "multilevel" => part_metis,
]

print_row(mesh, method, cells...) = println(rpad(mesh, 16), rpad(method, 12), join(lpad.(cells, 11)))

print_row("Mesh", "Method", "Parts", "Edge cut", "Ratio cut", "Balance")
for mesh in (isempty(ARGS) ? ["Swiss_graph"] : ARGS)
    A, coords = load(mesh)
    stem = first(splitext(basename(mesh)))
    for (name, method) in METHODS, k in (8, 16)
        p = recursive_bisection(method, k, A, coords)
        ratio, balance = round(ratio_cut(A, p); digits=2), round(compute_partition_balance(p); digits=3)
        print_row(stem, name, k, count_edge_cut(A, p), ratio, balance)
        k == 16 && draw_graph(A, coords, p; title="$stem, $name: ratio cut $ratio", file_name="$(stem)_$name.png")
    end
end
