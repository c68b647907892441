// Between R's lists and the engine's types. R has checked the user's input;
// the checks here only keep a damaged object from reading out of bounds.
#ifndef SRGM_BIND_CONVERT_H_
#define SRGM_BIND_CONVERT_H_

#include <Rcpp.h>

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <vector>

#include "description.h"
#include "interrupt.h"
#include "matrix.h"
#include "measures.h"
#include "sample.h"
#include "tape.h"

namespace srgm {

void require(bool condition, const char* what);

// NULL where the list has no such element.
SEXP field(SEXP list, const char* name);
Vector to_vector(SEXP numbers);
std::vector<Vector> to_vectors(SEXP list, int each_of_size);
std::vector<std::uint64_t> to_seeds(SEXP numbers);
// From R's numbering.
Indices to_indices(SEXP numbers, int count);

// The position of a name among the choices, which follow an enum's order.
template <class Enum>
Enum to_choice(SEXP name, std::initializer_list<const char*> choices) {
  const auto text = Rcpp::as<std::string>(name);
  const auto* found = std::find(choices.begin(), choices.end(), text);
  require(found != choices.end(), "choice");
  return static_cast<Enum>(found - choices.begin());
}

Tape to_tape(SEXP list);
Description to_description(SEXP list);
Estimate to_estimate(SEXP list);
std::vector<Probe> to_probes(SEXP list, int size);
Observations to_observations(SEXP list);
Method to_method(SEXP name);
std::vector<Quantity> to_quantities(SEXP list, const Model& model);

Rcpp::List from_probes(const std::vector<Probe>& probes);
Rcpp::NumericMatrix from_matrix(const Matrix& matrix);

// While one of these lives, the user can interrupt the engine.
struct Interruptible : InterruptHook {
  Interruptible() : InterruptHook([] { Rcpp::checkUserInterrupt(); }) {}
};

}  // namespace srgm

#endif  // SRGM_BIND_CONVERT_H_
