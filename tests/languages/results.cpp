// Prints what results.c does, through sunder.hpp, with indices of the type INDEX.
#include <cmath>
#include <iostream>
#include <sunder.hpp>

using Index = INDEX;
using Reals = std::vector<double>;

static void show(const char *name, const std::vector<Index> &array) {
    std::cout << name;
    for (Index value : array) std::cout << ' ' << value;
    std::cout << '\n';
}

static void show_reals(const char *name, const Reals &array) {
    std::cout << name;
    for (double value : array) std::cout << ' ' << std::llround(1e9 * value);
    std::cout << '\n';
}

#define SHOW(name, ...) show(#name, sunder::name(__VA_ARGS__))

int main() {
    constexpr int columns = 13, n = columns * 9;
    std::vector<Index> row_ptr{1}, col_idx, element_ptr{1}, element_nodes;
    Reals values, points;
    sunder::Options plain;
    plain.seed = 5;
    sunder::Options strict = plain;
    for (int v = 1; v <= n; ++v) {
        const bool has_right = v % columns != 0, has_above = v + columns <= n;
        if (has_right) col_idx.push_back(v + 1), values.push_back(1 + v % 3);
        if (has_above) col_idx.push_back(v + columns), values.push_back(1 + v % 5);
        row_ptr.push_back(static_cast<Index>(col_idx.size()) + 1);
        points.push_back((v - 1) % columns), points.push_back((v - 1) / columns);
        strict.vertex_weights.push_back(1), strict.vertex_weights.push_back(1 + v % 4);
        strict.vertex_sizes.push_back(1 + v % 2);
        strict.fixed.push_back(v == 1 ? 3 : v == n ? 1 : 0);
        if (!has_right || !has_above) continue;
        element_nodes.insert(element_nodes.end(), {v, v + 1, v + columns + 1, v + columns});
        element_ptr.push_back(element_ptr.back() + 4);
    }
    strict.constraints = 2, strict.constraint_imbalances = {0.05, 0.1}, strict.target_fractions = {1, 1, 2, 2, 1, 1};
    strict.connected = strict.minimize_neighbors = true;
    strict.objective = sunder::Objective::volume;
    const sunder::Graph graph(row_ptr, col_idx, values);
    const sunder::Mesh mesh{element_ptr, element_nodes, n};
    const sunder::Coordinates coords{2, points};
    const auto by_inertia = [](const auto &problem) { return sunder::part_inertial(problem.graph, problem.coords); };

    const auto constrained = sunder::part_kway(graph, 3, strict);
    show("part_kway", constrained);
    const auto metrics = sunder::evaluate(graph, 3, constrained, strict);
    show_reals("evaluate", {metrics.cut_weight, metrics.balance, metrics.communication_volume});
    show_reals("lightest", {metrics.min_balance});
    const auto before = sunder::part_kway(graph, 5, plain), after = sunder::part_recursive(graph, 5, plain);
    show("part_kway", before), show("part_recursive", after);
    show_reals("migration", {sunder::migration(before, after, strict.vertex_sizes)});
    const auto dual = sunder::part_mesh_dual(mesh, 2, 3, plain), nodal = sunder::part_mesh_nodal(mesh, 3, strict);
    show("part_mesh_dual", dual.element_part), show("nodes", dual.node_part);
    show("part_mesh_nodal", nodal.element_part), show("nodes", nodal.node_part);
    const auto element_parts = sunder::element_parts_from_nodes(mesh, 3, nodal.node_part, plain);
    show("element_parts", element_parts);
    show("node_parts", sunder::node_parts_from_elements(mesh, 3, element_parts, plain));

    SHOW(part_coordinate, graph, coords, plain);
    SHOW(part_inertial, graph, coords, plain);
    SHOW(part_randsphere, graph, coords, plain);
    SHOW(part_spectral, graph, plain);
    SHOW(part_geospectral, graph, plain);
    const auto fiedler = sunder::fiedler_vector(graph, plain), embedding = sunder::spectral_embedding(graph, 2, plain);
    show_reals("fiedler_vector", fiedler.vectors), show_reals("eigenvalues", fiedler.eigenvalues);
    show_reals("spectral_embedding", embedding.vectors), show_reals("eigenvalues", embedding.eigenvalues);
    SHOW(recursive_bisection, graph, {}, 3, sunder::Method::spectral, plain);
    SHOW(recursive_bisection, graph, coords, 4, by_inertia, plain);

    const auto ordering = sunder::nested_dissection(graph, plain);
    show("nested_dissection", ordering.perm), show("inverse", ordering.inverse);
    show("minimum_degree", sunder::minimum_degree(graph, plain).perm);
    const auto tree = sunder::nested_dissection_with(graph, coords, by_inertia, plain);
    show("nested_dissection_with", tree.perm), show("starts", tree.block_starts), show("parents", tree.block_parents);
    const auto fill = sunder::cholesky_cost(graph, tree.perm);
    show_reals("cholesky_cost", {double(fill.nonzeros), fill.operations, double(fill.tree_height)});
    show_reals("critical_path", {fill.critical_path});
    const auto separator = sunder::vertex_separator(graph, plain);
    const auto refined = sunder::refine_separator(graph, separator.part, plain);
    show("vertex_separator", separator.part), show("refine_separator", refined.part);
    show_reals("weight", {refined.weight});

    show("curve_order", sunder::curve_order<Index>(coords, sunder::Curve::morton, 1, plain));
    const auto order = sunder::graph_filling_order(graph, plain), part = sunder::split_order(order, 6, 1, plain);
    show("graph_filling_order", order), show("split_order", part);
    SHOW(refine, graph, 6, part, plain);
    SHOW(part_sfc, graph, coords, 6, sunder::Curve::sierpinski, plain);
    SHOW(part_adaptive_sfc, graph, coords, 6, plain);
    SHOW(part_graph_filling, graph, 6, plain);
}
