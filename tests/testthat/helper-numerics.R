# Independent numerics from suggested packages. A test is skipped without them.
num_gradient <- function(...) {
  skip_if_not_installed("numDeriv")
  numDeriv::grad(...)
}

num_jacobian <- function(...) {
  skip_if_not_installed("numDeriv")
  numDeriv::jacobian(...)
}

num_hessian <- function(...) {
  skip_if_not_installed("numDeriv")
  numDeriv::hessian(...)
}

solve_ode <- function(...) {
  skip_if_not_installed("deSolve")
  deSolve::ode(...)
}
