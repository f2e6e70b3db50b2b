// Part of sunder.hpp: the way to C and back. Not for users.

// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef SUNDER_CALL_HPP
#define SUNDER_CALL_HPP

#include <algorithm>
#include <exception>

#include "types.hpp"

namespace sunder {

namespace detail {

template <class I, class Narrow, class Wide> auto by_width(Narrow narrow, Wide wide) {
    static_assert(std::is_integral_v<I> && std::is_signed_v<I> && (sizeof(I) == 4 || sizeof(I) == 8),
                  "Sunder's indices are signed integers of 32 or 64 bits");
    return std::get<sizeof(I) == 8>(std::pair(narrow, wide));
}

// An argument as the C parameter `To`. `long` and `long long` are distinct types, even where both have 64 bits.
template <class To, class From> To pass(From value) {
    using Source = std::remove_pointer_t<From>;
    if constexpr (std::is_pointer_v<From> && std::is_integral_v<Source>) {
        static_assert(sizeof(Source) == sizeof(std::remove_pointer_t<To>));
        return reinterpret_cast<To>(value);
    } else {
        return static_cast<To>(value);
    }
}

inline Warning check(sunder_status status) {
    if (status < 0) throw Error(status, sunder_last_error());
    return {status, sunder_last_error()};
}

// One call: its options as C takes them, and the exception that a callback threw, held until C has returned.
class Call {
public:
    // `parts` is zero where the call makes no partition.
    Call(const Options &from, std::size_t vertices, int parts) : progress_(from.progress) {
        if (from.constraints < 1)
            throw Error(SUNDER_ERROR_INVALID_ARGUMENT,
                        "constraints is " + std::to_string(from.constraints) + ", but must be positive");
        const auto constraints = static_cast<std::size_t>(from.constraints);
        check(sunder_options_init(&options_));
#define SUNDER_VALUE(field) options_.field = static_cast<decltype(options_.field)>(from.field)
#define SUNDER_ARRAY(field, length) options_.field = optional(#field, from.field, length)
        SUNDER_VALUE(preset), SUNDER_VALUE(imbalance), SUNDER_VALUE(seed), SUNDER_VALUE(threads);
        SUNDER_VALUE(layout), SUNDER_VALUE(tolerance), SUNDER_VALUE(constraints), SUNDER_VALUE(objective);
        SUNDER_VALUE(connected), SUNDER_VALUE(minimize_neighbors), SUNDER_VALUE(attempts), SUNDER_VALUE(split);
        SUNDER_VALUE(polish), SUNDER_VALUE(trials), SUNDER_VALUE(eigenvectors), SUNDER_VALUE(eigensolver);
        SUNDER_VALUE(max_iterations), SUNDER_VALUE(min_points), SUNDER_VALUE(leaf_size), SUNDER_VALUE(arity);
        SUNDER_VALUE(min_fraction), SUNDER_VALUE(exact_common_nodes), SUNDER_VALUE(shallow);
        SUNDER_ARRAY(vertex_weights, vertices * constraints), SUNDER_ARRAY(constraint_imbalances, constraints);
        SUNDER_ARRAY(vertex_sizes, vertices), SUNDER_ARRAY(fixed, vertices), SUNDER_ARRAY(groups, vertices);
        SUNDER_ARRAY(constraint_min_fractions, constraints);
        if (parts > 0) SUNDER_ARRAY(target_fractions, static_cast<std::size_t>(parts) * constraints);
#undef SUNDER_VALUE
#undef SUNDER_ARRAY
        if (progress_) options_.progress = report, options_.progress_user = this;
    }
    Call(const Call &) = delete;
    Call &operator=(const Call &) = delete;

    const sunder_options *options() const noexcept { return &options_; }

    template <class... Parameters, class... Arguments>
    Warning operator()(sunder_status (*function)(Parameters...), Arguments... arguments) {
        const sunder_status status = function(pass<Parameters>(arguments)...);
        if (thrown_) std::rethrow_exception(thrown_);
        return check(status);
    }

    // Calls a function whose first four arguments are the matrix.
    template <class I, class Function, class... Arguments>
    Warning on(const Graph<I> &graph, Function function, Arguments... arguments) {
        return (*this)(function, graph.size(), graph.row_ptr().data(), graph.col_idx().data(), graph.values().data(),
                       arguments...);
    }

    // Runs the caller's code for C, through which nothing may unwind. Returns what a C callback should.
    template <class Body> std::int32_t shield(Body body) noexcept {
        try {
            if (!thrown_) body();
        } catch (...) {
            thrown_ = std::current_exception();
        }
        return thrown_ ? 1 : 0;
    }

private:
    template <class T> static const T *optional(const char *name, const std::vector<T> &array, std::size_t length) {
        if (!array.empty()) check_length(name, array.size(), length);
        return Span<T>(array).data();
    }

    static std::int32_t report(double fraction, void *user) noexcept {
        auto &call = *static_cast<Call *>(user);
        return call.shield([&] { call.progress_(fraction); });
    }

    const std::function<void(double)> &progress_;
    sunder_options options_;
    std::exception_ptr thrown_;
};

// A `Method` or a callable, as C's `method` and `bisector`. Its own address is the `user`.
template <class I, class Bisector> struct Bridge {
    using Problem = decltype(by_width<I>(sunder_subproblem{}, sunder_subproblem_i64{}));
    using Label = decltype(Problem::n);
    static constexpr bool is_built_in = std::is_same_v<std::decay_t<Bisector>, Method>;

    Call &call;
    Bisector &bisector;

    int method() const {
        if constexpr (is_built_in) return static_cast<int>(bisector);
        else return SUNDER_METHOD_CALLBACK;
    }

    auto function() const {
        if constexpr (is_built_in) return nullptr;
        else return &bisect;
    }

    static std::int32_t bisect(const Problem *from, Label *part, void *user) noexcept {
        auto &bridge = *static_cast<Bridge *>(user);
        return bridge.call.shield([&] {
            const auto n = static_cast<std::size_t>(from->n);
            const auto entries = static_cast<std::size_t>(from->row_ptr[n] - from->row_ptr[0]);
            const auto indices = [](const Label *data, std::size_t size) { return Span(pass<const I *>(data), size); };
            const auto reals = [](const double *data, std::size_t size) { return Span(data, data ? size : 0); };
            const Subproblem<I> problem{
                {indices(from->row_ptr, n + 1), indices(from->col_idx, entries), reals(from->values, entries)},
                indices(from->vertices, n),
                reals(from->vertex_weights, n),
                {from->dim, reals(from->coords, n * static_cast<std::size_t>(from->dim))},
                from->fraction,
                from->imbalance,
                from->seed};
            const auto &sides = bridge.bisector(problem);
            check_length("the bisector's result", static_cast<std::size_t>(std::size(sides)), n);
            std::copy(std::begin(sides), std::end(sides), part);
        });
    }
};

inline const double *points(const Coordinates &coords, std::size_t n) {
    if (coords.dim > 0) check_length("coords", coords.values.size(), n * static_cast<std::size_t>(coords.dim));
    return coords.values.data();
}

template <class I> const I *per_vertex(const char *name, Span<I> array, const Graph<I> &graph) {
    check_length(name, array.size(), graph.size());
    return array.data();
}

// The commonest shape of call: the matrix, `inputs`, the options, and an index for each vertex.
template <class I, class Function, class... Inputs>
Indices<I> label(Function function, const Graph<I> &graph, int parts, const Options &options, Inputs... inputs) {
    Call call(options, graph.size(), parts);
    Indices<I> result{std::vector<I>(graph.size()), {}};
    result.warning = call.on(graph, function, inputs..., call.options(), result.data());
    return result;
}

template <class I, class Function>
Result<Ordering<I>> order(Function function, const Graph<I> &graph, const Options &options) {
    Call call(options, graph.size(), 0);
    Result<Ordering<I>> result{{std::vector<I>(graph.size()), std::vector<I>(graph.size())}, {}};
    result.warning = call.on(graph, function, call.options(), result.perm.data(), result.inverse.data());
    return result;
}

template <class I, class Function>
Result<Separator<I>> separate(Function function, const Graph<I> &graph, std::vector<I> part, const Options &options) {
    check_length("part", part.size(), graph.size());
    Call call(options, graph.size(), 0);
    Result<Separator<I>> result{{std::move(part), 0}, {}};
    result.warning = call.on(graph, function, call.options(), result.part.data(), &result.weight);
    return result;
}

// How many elements and nodes `mesh` has.
template <class I> std::pair<std::size_t, std::size_t> checked_sizes(const Mesh<I> &mesh) {
    const auto elements = static_cast<std::size_t>(row_count("element_ptr", mesh.element_ptr));
    check_entries("element_nodes", mesh.element_nodes.size(), mesh.element_ptr);
    return {elements, static_cast<std::size_t>(count("nodes", mesh.nodes))};
}

template <class I, class Function, class... Inputs>
Result<MeshPartition<I>> label_mesh(Function function, const Mesh<I> &mesh, bool is_dual, int k, const Options &options,
                                    Inputs... inputs) {
    const auto [elements, nodes] = checked_sizes(mesh);
    Call call(options, is_dual ? elements : nodes, k);
    Result<MeshPartition<I>> result{{std::vector<I>(elements), std::vector<I>(nodes)}, {}};
    result.warning = call(function, elements, mesh.element_ptr.data(), mesh.element_nodes.data(), nodes, inputs..., k,
                          call.options(), result.element_part.data(), result.node_part.data());
    return result;
}

// The parts of the nodes that the `given` parts of the elements imply, or the reverse.
template <class I, class Function>
Indices<I> follow_mesh(Function function, const Mesh<I> &mesh, bool has_elements, int k, Span<I> given,
                       const Options &options) {
    const auto [elements, nodes] = checked_sizes(mesh);
    check_length(has_elements ? "element_part" : "node_part", given.size(), has_elements ? elements : nodes);
    Call call(options, given.size(), k);
    Indices<I> result{std::vector<I>(has_elements ? nodes : elements), {}};
    result.warning = call(function, elements, mesh.element_ptr.data(), mesh.element_nodes.data(), nodes, k,
                          given.data(), call.options(), result.data());
    return result;
}

}  // namespace detail

}  // namespace sunder

#endif
