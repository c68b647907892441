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

std::optional<Matrix> cholesky(Matrix symmetric) {
  MatrixView left = view(symmetric);
  if (Cholesky(left).info() != Eigen::Success || !left.allFinite())
    return std::nullopt;
  return symmetric;
}

void solve_lower(const Matrix& lower, double* right) {
  const Eigen::Map<const Eigen::MatrixXd> left(lower.data(), lower.rows(),
                                               lower.rows());
  left.triangularView<Eigen::Lower>().solveInPlace(
      Eigen::Map<Eigen::VectorXd>(right, lower.rows()));
}

void solve_lower_transposed(const Matrix& lower, double* right) {
  const Eigen::Map<const Eigen::MatrixXd> left(lower.data(), lower.rows(),
                                               lower.rows());
  left.transpose().triangularView<Eigen::Upper>().solveInPlace(
      Eigen::Map<Eigen::VectorXd>(right, lower.rows()));
}

std::optional<Matrix> invert_definite(Matrix symmetric) {
  const int n = symmetric.rows();
  Matrix inverse(n, n);
  for (int i = 0; i < n; ++i) inverse(i, i) = 1;
  if (!solve_in_place(symmetric, inverse.data(), n)) return std::nullopt;
  return inverse;
}

}  // namespace srgm
