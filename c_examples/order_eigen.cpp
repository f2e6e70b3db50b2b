// Sunder as the ordering of Eigen's sparse Cholesky factorisation.
#include <Eigen/SparseCholesky>
#include <iostream>
#include <sunder.hpp>

// A view of a compressed matrix's pattern, without a copy.
template <class Matrix> auto pattern(const Matrix &matrix) {
    return sunder::Graph(sunder::Span(matrix.outerIndexPtr(), static_cast<std::size_t>(matrix.outerSize()) + 1),
                         sunder::Span(matrix.innerIndexPtr(), static_cast<std::size_t>(matrix.nonZeros())));
}

// Takes the place of Eigen::AMDOrdering. Eigen hands it a compressed copy, and wants indices[new] = old.
template <class Index> struct SunderOrdering {
    using PermutationType = Eigen::PermutationMatrix<Eigen::Dynamic, Eigen::Dynamic, Index>;

    template <class Matrix> void operator()(const Matrix &matrix, PermutationType &permutation) const {
        const auto ordering = sunder::nested_dissection(pattern(matrix));
        permutation.resize(matrix.rows());
        std::copy(ordering.perm.begin(), ordering.perm.end(), permutation.indices().data());
    }
};

// The seven-point Laplacian on a cube.
static Eigen::SparseMatrix<double> laplacian(int side) {
    const int n = side * side * side;
    std::vector<Eigen::Triplet<double>> entries;
    for (int i = 0; i < n; ++i) {
        entries.emplace_back(i, i, 6);
        for (int step : {1, side, side * side}) {
            if (i / step % side == 0) continue;
            entries.emplace_back(i, i - step, -1);
            entries.emplace_back(i - step, i, -1);
        }
    }
    Eigen::SparseMatrix<double> matrix(n, n);
    matrix.setFromTriplets(entries.begin(), entries.end());
    return matrix;
}

int main() {
    const Eigen::SparseMatrix<double> a = laplacian(12);
    const Eigen::VectorXd b = Eigen::VectorXd::Ones(a.rows());

    const Eigen::SimplicialLLT<Eigen::SparseMatrix<double>, Eigen::Lower, SunderOrdering<int>> cholesky(a);
    const double residual = (a * cholesky.solve(b) - b).norm() / b.norm();

    // Sunder counts the factor's nonzeros without forming it.
    const auto nonzeros = cholesky.matrixL().nestedExpression().nonZeros();
    const auto predicted = sunder::cholesky_cost(pattern(a), sunder::nested_dissection(pattern(a)).perm).nonzeros;
    const auto unordered = sunder::cholesky_cost(pattern(a)).nonzeros;
    std::cout << "L has " << nonzeros << " nonzeros (predicted: " << predicted << "; unordered: " << unordered
              << "), and the residual is " << residual << '\n';
    return residual < 1e-12 && nonzeros == predicted && nonzeros < unordered ? 0 : 1;
}
