//! Bisection by the Laplacian's eigenvectors.
