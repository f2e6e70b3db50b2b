// Sunder for C++17: contiguous ranges in, vectors out, exceptions, and lambdas as callbacks.
//
//     std::vector<int> row_ptr{0, 1, 3, 5, 6}, col_idx{1, 0, 2, 1, 3, 2};
//     std::vector<int> part = sunder::part_kway(sunder::Graph(row_ptr, col_idx), 2);
//
// `sunder::name` is `sunder_name` in sunder.h, which documents it, and whose rules on matrices, bases, balance and
// determinism hold here. The arrays' index type picks the width. Every length is checked before the call.
// The options, inputs and results are in sunder/types.hpp.

// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef SUNDER_HPP
#define SUNDER_HPP

#include "sunder/call.hpp"
#include "sunder/types.hpp"

// The C function of this name for the index type I.
#define SUNDER_TWIN(name) detail::by_width<I>(sunder_##name, sunder_##name##_i64)

namespace sunder {

// ---- Multilevel partitioning

template <class I> Indices<I> part_kway(const Graph<I> &graph, int k, const Options &options = {}) {
    return detail::label(SUNDER_TWIN(part_kway), graph, k, options, k);
}

template <class I> Indices<I> part_recursive(const Graph<I> &graph, int k, const Options &options = {}) {
    return detail::label(SUNDER_TWIN(part_recursive), graph, k, options, k);
}

// Returns an improved copy of `part`.
template <class I>
Indices<I> refine(const Graph<I> &graph, int k, detail::AnySpan<I> part, const Options &options = {}) {
    detail::check_length("part", part.size(), graph.size());
    detail::Call call(options, graph.size(), k);
    Indices<I> result{std::vector<I>(part.begin(), part.end()), {}};
    result.warning = call.on(graph, SUNDER_TWIN(refine), k, call.options(), result.data());
    return result;
}

template <class I>
Result<MeshPartition<I>> part_mesh_dual(const Mesh<I> &mesh, int common_nodes, int k, const Options &options = {}) {
    return detail::label_mesh(SUNDER_TWIN(part_mesh_dual), mesh, true, k, options, common_nodes);
}

template <class I> Result<MeshPartition<I>> part_mesh_nodal(const Mesh<I> &mesh, int k, const Options &options = {}) {
    return detail::label_mesh(SUNDER_TWIN(part_mesh_nodal), mesh, false, k, options);
}

template <class I>
Indices<I> node_parts_from_elements(const Mesh<I> &mesh, int k, detail::AnySpan<I> element_part,
                                    const Options &options = {}) {
    return detail::follow_mesh(SUNDER_TWIN(node_parts_from_elements), mesh, true, k, Span<I>(element_part), options);
}

template <class I>
Indices<I> element_parts_from_nodes(const Mesh<I> &mesh, int k, detail::AnySpan<I> node_part,
                                    const Options &options = {}) {
    return detail::follow_mesh(SUNDER_TWIN(element_parts_from_nodes), mesh, false, k, Span<I>(node_part), options);
}

// ---- Measuring

template <class I>
Metrics evaluate(const Graph<I> &graph, int k, detail::AnySpan<I> part, const Options &options = {}) {
    detail::Call call(options, graph.size(), k);
    Metrics metrics{};
    call.on(graph, SUNDER_TWIN(evaluate), k, detail::per_vertex("part", part, graph), call.options(), &metrics);
    return metrics;
}

template <class Range, class I = detail::Element<const Range>>
double migration(const Range &before, detail::AnySpan<detail::Element<const Range>> after, Span<double> weights = {}) {
    const Span<I> labels(before);
    detail::check_length("after", after.size(), labels.size());
    if (!weights.empty()) detail::check_length("weights", weights.size(), labels.size());
    const Options defaults;
    double moved = 0;
    detail::Call(defaults, 0, 0)(SUNDER_TWIN(migration), detail::count("before", labels.size()), labels.data(),
                                 after.data(), weights.data(), &moved);
    return moved;
}

// Without `perm`, of the matrix as it stands.
template <class I>
Fill cholesky_cost(const Graph<I> &graph, detail::AnySpan<I> perm = {}, const Options &options = {}) {
    detail::Call call(options, graph.size(), 0);
    const I *order = perm.empty() ? nullptr : detail::per_vertex("perm", perm, graph);
    Fill fill{};
    call.on(graph, SUNDER_TWIN(cholesky_cost), order, call.options(), &fill);
    return fill;
}

// ---- Geometric and spectral bisection

template <class I> Indices<I> part_coordinate(const Graph<I> &graph, Coordinates coords, const Options &options = {}) {
    const double *points = detail::points(coords, graph.size());
    return detail::label(SUNDER_TWIN(part_coordinate), graph, 2, options, coords.dim, points);
}

template <class I> Indices<I> part_inertial(const Graph<I> &graph, Coordinates coords, const Options &options = {}) {
    const double *points = detail::points(coords, graph.size());
    return detail::label(SUNDER_TWIN(part_inertial), graph, 2, options, coords.dim, points);
}

template <class I> Indices<I> part_randsphere(const Graph<I> &graph, Coordinates coords, const Options &options = {}) {
    const double *points = detail::points(coords, graph.size());
    return detail::label(SUNDER_TWIN(part_randsphere), graph, 2, options, coords.dim, points);
}

template <class I> Indices<I> part_spectral(const Graph<I> &graph, const Options &options = {}) {
    return detail::label(SUNDER_TWIN(part_spectral), graph, 2, options);
}

template <class I> Indices<I> part_geospectral(const Graph<I> &graph, const Options &options = {}) {
    return detail::label(SUNDER_TWIN(part_geospectral), graph, 2, options);
}

template <class I> Result<Embedding> spectral_embedding(const Graph<I> &graph, int count, const Options &options = {}) {
    detail::Call call(options, graph.size(), 0);
    // The library refuses a count that is out of range, so no room is made for one.
    const std::size_t room = count > 0 && static_cast<std::size_t>(count) <= graph.size() ? count : 1;
    using Reals = std::vector<double>;
    Result<Embedding> result{{Reals(graph.size() * room), Reals(room), Reals(room)}, {}};
    result.warning = call.on(graph, SUNDER_TWIN(spectral_embedding), count, call.options(), result.vectors.data(),
                             result.eigenvalues.data(), result.residuals.data());
    return result;
}

template <class I> Result<Embedding> fiedler_vector(const Graph<I> &graph, const Options &options = {}) {
    return spectral_embedding(graph, 1, options);
}

// `bisector` is a `Method`, or a callable that takes a `Subproblem<I>` and returns a range with each vertex's side:
// the base or base + 1. It runs on the calling thread, and what it throws comes out of this call.
template <class I, class Bisector>
Indices<I> recursive_bisection(const Graph<I> &graph, Coordinates coords, int k, Bisector &&bisector,
                               const Options &options = {}) {
    detail::Call call(options, graph.size(), k);
    detail::Bridge<I, Bisector> bridge{call, bisector};
    Indices<I> result{std::vector<I>(graph.size()), {}};
    result.warning = call.on(graph, SUNDER_TWIN(recursive_bisection), coords.dim, detail::points(coords, graph.size()),
                             k, bridge.method(), bridge.function(), &bridge, call.options(), result.data());
    return result;
}

// ---- Orderings and separators

template <class I> Result<Ordering<I>> nested_dissection(const Graph<I> &graph, const Options &options = {}) {
    return detail::order(SUNDER_TWIN(nested_dissection), graph, options);
}

template <class I> Result<Ordering<I>> minimum_degree(const Graph<I> &graph, const Options &options = {}) {
    return detail::order(SUNDER_TWIN(minimum_degree), graph, options);
}

// `bisector` is as for `recursive_bisection`.
template <class I, class Bisector>
Result<Dissection<I>> nested_dissection_with(const Graph<I> &graph, Coordinates coords, Bisector &&bisector,
                                             const Options &options = {}) {
    const std::size_t n = graph.size();
    detail::Call call(options, n, 0);
    detail::Bridge<I, Bisector> bridge{call, bisector};
    using Vector = std::vector<I>;
    Result<Dissection<I>> result{{{Vector(n), Vector(n)}, Vector(n + 1), Vector(n)}, {}};
    I blocks = 0;
    result.warning = call.on(graph, SUNDER_TWIN(nested_dissection_with), coords.dim, detail::points(coords, n),
                             bridge.method(), bridge.function(), &bridge, call.options(), result.perm.data(),
                             result.inverse.data(), &blocks, result.block_starts.data(), result.block_parents.data());
    result.block_starts.resize(static_cast<std::size_t>(blocks) + 1);
    result.block_parents.resize(static_cast<std::size_t>(blocks));
    return result;
}

template <class I> Result<Separator<I>> vertex_separator(const Graph<I> &graph, const Options &options = {}) {
    return detail::separate(SUNDER_TWIN(vertex_separator), graph, std::vector<I>(graph.size()), options);
}

// Returns an improved copy of `part`.
template <class I>
Result<Separator<I>> refine_separator(const Graph<I> &graph, detail::AnySpan<I> part, const Options &options = {}) {
    return detail::separate(SUNDER_TWIN(refine_separator), graph, std::vector<I>(part.begin(), part.end()), options);
}

// ---- Curves

// No array of indices comes in, so `curve_order<std::int64_t>` asks for the other width.
template <class I = std::int32_t>
Indices<I> curve_order(Coordinates coords, Curve curve, int base = 0, const Options &options = {}) {
    const std::size_t n = coords.dim > 0 ? coords.values.size() / static_cast<std::size_t>(coords.dim) : 0;
    detail::Call call(options, n, 0);
    Indices<I> result{std::vector<I>(n), {}};
    result.warning = call(SUNDER_TWIN(curve_order), detail::count("coords", n), coords.dim, detail::points(coords, n),
                          curve, base, call.options(), result.data());
    return result;
}

template <class I> Indices<I> graph_filling_order(const Graph<I> &graph, const Options &options = {}) {
    return detail::label(SUNDER_TWIN(graph_filling_order), graph, 0, options);
}

template <class Range, class I = detail::Element<const Range>>
Indices<I> split_order(const Range &order, int k, int base = 0, const Options &options = {}) {
    const Span<I> vertices(order);
    detail::Call call(options, vertices.size(), k);
    Indices<I> result{std::vector<I>(vertices.size()), {}};
    result.warning = call(SUNDER_TWIN(split_order), detail::count("order", vertices.size()), vertices.data(), k, base,
                          call.options(), result.data());
    return result;
}

template <class I>
Indices<I> part_sfc(const Graph<I> &graph, Coordinates coords, int k, Curve curve, const Options &options = {}) {
    const double *points = detail::points(coords, graph.size());
    return detail::label(SUNDER_TWIN(part_sfc), graph, k, options, coords.dim, points, k, curve);
}

template <class I>
Indices<I> part_adaptive_sfc(const Graph<I> &graph, Coordinates coords, int k, const Options &options = {}) {
    return part_sfc(graph, coords, k, Curve::adaptive, options);
}

template <class I> Indices<I> part_graph_filling(const Graph<I> &graph, int k, const Options &options = {}) {
    return detail::label(SUNDER_TWIN(part_graph_filling), graph, k, options, k);
}

// ---- The library

inline std::string version() { return sunder_version(); }
inline std::int32_t features() { return sunder_features(); }
inline std::string status_text(sunder_status status) { return sunder_status_text(status); }

}  // namespace sunder

#undef SUNDER_TWIN

#endif
