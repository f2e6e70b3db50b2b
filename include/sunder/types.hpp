// Part of sunder.hpp: errors, options, inputs and results.

// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef SUNDER_TYPES_HPP
#define SUNDER_TYPES_HPP

#include <cstddef>
#include <cstdint>
#include <functional>
#include <iterator>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "../sunder.h"

namespace sunder {

// ---- Errors and warnings

// A call failed. `what()` names the argument, place and value at fault.
class Error : public std::runtime_error {
public:
    Error(sunder_status status, const std::string &message) : std::runtime_error(message), status_(status) {}
    // A `SUNDER_ERROR_`.
    sunder_status status() const noexcept { return status_; }

private:
    sunder_status status_;
};

// Why a usable result falls short of what was asked. False when it does not.
struct Warning {
    sunder_status status = SUNDER_OK;
    std::string message;
    explicit operator bool() const noexcept { return status != SUNDER_OK; }
};

// A T, with the warning that came with it.
template <class T> struct Result : T {
    Warning warning;
};

// A vector of labels, or an order of the vertices.
template <class I> using Indices = Result<std::vector<I>>;

// ---- Options

enum class Preset {
    standard = SUNDER_PRESET_DEFAULT,
    fast = SUNDER_PRESET_FAST,
    strong = SUNDER_PRESET_STRONG,
};
enum class Layout { by_vertex = SUNDER_LAYOUT_BY_VERTEX, by_axis = SUNDER_LAYOUT_BY_AXIS };
enum class Objective { cut = SUNDER_OBJECTIVE_CUT, volume = SUNDER_OBJECTIVE_VOLUME };
enum class Split { exact = SUNDER_SPLIT_EXACT, median = SUNDER_SPLIT_MEDIAN, zero = SUNDER_SPLIT_ZERO };
enum class Eigensolver { multilevel = SUNDER_EIGENSOLVER_MULTILEVEL, arpack = SUNDER_EIGENSOLVER_ARPACK };
enum class Method {
    multilevel = SUNDER_METHOD_MULTILEVEL,
    coordinate = SUNDER_METHOD_COORDINATE,
    inertial = SUNDER_METHOD_INERTIAL,
    randsphere = SUNDER_METHOD_RANDSPHERE,
    spectral = SUNDER_METHOD_SPECTRAL,
    geospectral = SUNDER_METHOD_GEOSPECTRAL,
};
enum class Curve {
    hilbert = SUNDER_CURVE_HILBERT,
    morton = SUNDER_CURVE_MORTON,
    sierpinski = SUNDER_CURVE_SIERPINSKI,
    adaptive = SUNDER_CURVE_ADAPTIVE,
};

// The fields of `sunder_options`, with its defaults. An empty vector stands for NULL.
struct Options {
    Preset preset = Preset::standard;
    double imbalance = 0.03;
    std::uint64_t seed = 0;
    int threads = 0;
    Layout layout = Layout::by_vertex;
    double tolerance = 0;
    // Hears the fraction that is done. To cancel the call, throw: the exception comes out of it.
    std::function<void(double)> progress;
    std::vector<double> vertex_weights, constraint_imbalances, target_fractions, vertex_sizes;
    std::vector<std::int32_t> fixed;
    int constraints = 1;
    Objective objective = Objective::cut;
    bool connected = false, minimize_neighbors = false;
    int attempts = 1;
    Split split = Split::exact;
    bool polish = false;
    int trials = 30, eigenvectors = 2;
    Eigensolver eigensolver = Eigensolver::multilevel;
    int max_iterations = 0, min_points = 0, leaf_size = 0, arity = 0;
    // The least share of its target that a part may weigh. Only the multilevel partitioners keep this floor.
    double min_fraction = 0.5;
    std::vector<double> constraint_min_fractions = {};
    std::vector<std::int32_t> groups = {};
    bool exact_common_nodes = false, shallow = false;
};

// ---- Inputs, which borrow the caller's arrays

template <class T> class Span;

namespace detail {

template <class Range>
using Element = std::remove_cv_t<std::remove_pointer_t<decltype(std::data(std::declval<Range &>()))>>;

// As a parameter's type, it takes no part in deduction, so that any range converts to it.
template <class T> using AnySpan = std::enable_if_t<true, Span<T>>;

template <class Range, class = void> inline constexpr bool is_strided = false;
template <class Range>
inline constexpr bool is_strided<Range, std::void_t<decltype(std::declval<Range &>().innerStride())>> = true;

[[noreturn]] inline void refuse(const char *name, std::size_t length, const std::string &wanted) {
    throw Error(SUNDER_ERROR_INVALID_ARGUMENT,
                std::string(name) + " has " + std::to_string(length) + " entries, but needs " + wanted);
}

inline void check_length(const char *name, std::size_t length, std::size_t wanted) {
    if (length != wanted) refuse(name, length, std::to_string(wanted));
}

// A number of vertices or elements, which has the same limit in both widths.
inline std::int32_t count(const char *name, std::size_t value) {
    if (value <= static_cast<std::size_t>(INT32_MAX)) return static_cast<std::int32_t>(value);
    throw Error(SUNDER_ERROR_TOO_LARGE, std::string(name) + " describes " + std::to_string(value) +
                                            " items, more than the limit of " + std::to_string(INT32_MAX));
}

// Refuses an array that is shorter than `starts` says. Faults in `starts` itself are for the library to name.
template <class I> void check_entries(const char *name, std::size_t length, Span<I> starts) {
    const I base = starts[0], end = starts[starts.size() - 1];
    if ((base == 0 || base == 1) && end > base && static_cast<std::uint64_t>(end - base) > length)
        refuse(name, length, "at least " + std::to_string(end - base));
}

template <class I> std::int32_t row_count(const char *name, Span<I> starts) {
    if (starts.empty()) refuse(name, 0, "at least 1");
    return count(name, starts.size() - 1);
}

}  // namespace detail

// A read-only view of anything with `data` and `size`: a vector, an array, a std::span, an Eigen vector.
template <class T> class Span {
public:
    Span() = default;
    Span(const T *data, std::size_t size) : data_(data), size_(size) {}
    template <class Range, class = std::enable_if_t<std::is_same_v<detail::Element<const Range>, T>>>
    Span(const Range &range) : Span(std::data(range), static_cast<std::size_t>(std::size(range))) {
        // A row or block of an Eigen matrix has `data` and `size` too.
        if constexpr (detail::is_strided<const Range>) {
            if (size_ > 1 && (range.innerStride() != 1 ||
                              (range.outerSize() > 1 && range.outerStride() != range.innerSize())))
                throw Error(SUNDER_ERROR_INVALID_ARGUMENT, "an array is not contiguous: copy it first");
        }
    }

    const T *data() const noexcept { return size_ ? data_ : nullptr; }
    std::size_t size() const noexcept { return size_; }
    bool empty() const noexcept { return size_ == 0; }
    const T *begin() const noexcept { return data_; }
    const T *end() const noexcept { return data_ + size_; }
    const T &operator[](std::size_t index) const noexcept { return data_[index]; }

private:
    const T *data_ = nullptr;
    std::size_t size_ = 0;
};
template <class Range> Span(const Range &) -> Span<detail::Element<const Range>>;

// A square matrix in compressed rows or columns. Without `values`, every edge weighs one.
template <class I> class Graph {
public:
    Graph(Span<I> row_ptr, Span<I> col_idx, Span<double> values = {})
        : size_(detail::row_count("row_ptr", row_ptr)), row_ptr_(row_ptr), col_idx_(col_idx), values_(values) {
        detail::check_entries("col_idx", col_idx.size(), row_ptr);
        if (!values.empty()) detail::check_entries("values", values.size(), row_ptr);
    }

    // The number of vertices.
    std::size_t size() const noexcept { return static_cast<std::size_t>(size_); }
    I base() const noexcept { return row_ptr_[0]; }
    Span<I> row_ptr() const noexcept { return row_ptr_; }
    Span<I> col_idx() const noexcept { return col_idx_; }
    Span<double> values() const noexcept { return values_; }

private:
    std::int32_t size_;
    Span<I> row_ptr_, col_idx_;
    Span<double> values_;
};
template <class Range, class... Rest> Graph(const Range &, const Rest &...) -> Graph<detail::Element<const Range>>;

// Elements of any mix of shapes, on `nodes` nodes.
template <class I> struct Mesh {
    Span<I> element_ptr, element_nodes;
    std::size_t nodes;
};
template <class Range, class... Rest> Mesh(const Range &, const Rest &...) -> Mesh<detail::Element<const Range>>;

// Points of `dim` numbers each, in the options' layout. `{}` means that there are none.
struct Coordinates {
    int dim = 0;
    Span<double> values;
};

// What a bisector is asked to cut; see `sunder_subproblem`. Its arrays last until the bisector returns.
template <class I> struct Subproblem {
    Graph<I> graph;
    Span<I> vertices;
    Span<double> vertex_weights;
    Coordinates coords;
    double fraction, imbalance;
    std::uint64_t seed;
};

// ---- Results

using Metrics = sunder_metrics;
using Fill = sunder_fill;

template <class I> struct Ordering {
    std::vector<I> perm, inverse;  // perm[new] = old, and inverse[old] = new
};
template <class I> struct Dissection : Ordering<I> {
    std::vector<I> block_starts, block_parents;
};
template <class I> struct Separator {
    std::vector<I> part;
    double weight = 0;
};
template <class I> struct MeshPartition {
    std::vector<I> element_part, node_part;
};
struct Embedding {
    std::vector<double> vectors, eigenvalues, residuals;
};

}  // namespace sunder

#endif
