#include "math/matrix.h"

#define EIGEN_DONT_PARALLELIZE
// Vectorising gains nothing at these sizes, and makes GCC warn inside Eigen.
#define EIGEN_DONT_VECTORIZE
#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>

namespace srgm {
namespace {

using MatrixView = Eigen::Map<Eigen::MatrixXd>;
using Cholesky = Eigen::LLT<Eigen::Ref<Eigen::MatrixXd>>;

MatrixView view(Matrix& matrix) {
  return {matrix.data(), matrix.rows(), matrix.columns()};
}

// Overwrites `right` with the solution, and `symmetric` with its factor.
bool solve_in_place(Matrix& symmetric, double* right, int columns) {
  MatrixView left = view(symmetric);
  const Cholesky factor(left);
  if (factor.info() != Eigen::Success) return false;
  for (Eigen::Index j = 0; j < columns; ++j) {
    Eigen::Map<Eigen::VectorXd> column(right + j * left.rows(), left.rows());
    factor.solveInPlace(column);
    if (!column.allFinite()) return false;
  }
  return true;
}

}  // namespace

Spectrum decompose(const Matrix& symmetric) {
  const int n = symmetric.rows();
  Spectrum result{Vector(n), symmetric};
  if (n == 0) return result;
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(
      view(result.vectors));
  Eigen::Map<Eigen::VectorXd>(result.values.data(), n) = solver.eigenvalues();
  view(result.vectors) = solver.eigenvectors();
  return result;
}

std::optional<Vector> solve_definite(Matrix symmetric, Vector right) {
  if (!solve_in_place(symmetric, right.data(), 1)) return std::nullopt;
  return right;
}

std::optional<Matrix> invert_definite(Matrix symmetric) {
  const int n = symmetric.rows();
  Matrix inverse(n, n);
  for (int i = 0; i < n; ++i) inverse(i, i) = 1;
  if (!solve_in_place(symmetric, inverse.data(), n)) return std::nullopt;
  return inverse;
}

}  // namespace srgm
