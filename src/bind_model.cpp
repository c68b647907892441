// Reads a model's description from R.

#include <memory>

#include "bind_convert.h"
#include "catalogue.h"

namespace srgm {
namespace {

Design to_design(SEXP list, int columns) {
  Design design{to_vector(field(list, "time")),
                {},
                to_vector(field(list, "offset")),
                to_vector(field(list, "typical"))};
  design.columns = to_vectors(field(list, "columns"), size_of(design.time));
  require(!design.time.empty() && design.offset.size() == design.time.size() &&
              size_of(design.columns) == columns &&
              size_of(design.typical) == columns,
          "covariates");
  return design;
}

Node to_node(SEXP list, int parameters) {
  using Kind = Node::Kind;
  Node node;
  node.kind =
      to_choice<Kind>(field(list, "kind"),
                      {"curve", "mixture", "pieces", "formula", "covariates"});
  node.parameters = to_indices(field(list, "index"), parameters);
  const int own = size_of(node.parameters);
  if (node.kind == Kind::kCurve) {
    node.curve = Rcpp::as<std::string>(field(list, "curve"));
    require(own == size_of(find_curve(node.curve).parameters), "curve");
    return node;
  }
  if (node.kind == Kind::kFormula) {
    node.tape = std::make_shared<Tape>(to_tape(field(list, "tape")));
    require(own == size_of(node.tape->parameters), "formula");
    return node;
  }
  for (SEXP child : Rcpp::List(field(list, "children")))
    node.children.push_back(to_node(child, parameters));
  const int parts = node.kind == Kind::kMixture  ? own
                    : node.kind == Kind::kPieces ? own + 1
                                                 : 1;
  require(parts > 0 && size_of(node.children) == parts, "parts");
  if (node.kind == Kind::kCovariates)
    node.design =
        std::make_shared<Design>(to_design(field(list, "design"), own));
  if (node.kind == Kind::kPieces) {
    const Vector least = to_vector(field(list, "least"));
    require(least.size() == 2, "pieces");
    node.least_piece = {least[0], least[1]};
  }
  return node;
}

TestingEffort to_effort(SEXP list) {
  TestingEffort effort{to_vector(field(list, "time")),
                       to_vector(field(list, "amount")), nullptr};
  require(effort.time.size() == effort.amount.size(), "effort");
  SEXP curve = field(list, "curve");
  if (!Rf_isNull(curve))
    effort.curve = std::make_shared<Estimate>(to_estimate(curve));
  return effort;
}

}  // namespace

Tape to_tape(SEXP list) {
  Tape tape;
  const Vector kinds = to_vector(field(list, "kinds"));
  const Vector time_powers = to_vector(field(list, "time_powers"));
  tape.count_powers = to_vector(field(list, "count_powers"));
  require(time_powers.size() == kinds.size() &&
              tape.count_powers.size() == kinds.size(),
          "formula");
  for (const int kind : to_indices(field(list, "kinds"), 3)) {
    const double time_power = time_powers[tape.parameters.size()];
    const Axis axis = kind > 0         ? kRealAxis
                      : time_power < 0 ? kRateAxis
                                       : kShapeAxis;
    tape.parameters.push_back(
        {"", static_cast<Parameter::Kind>(kind), time_power, axis});
  }
  const Indices codes = to_indices(field(list, "codes"), Operation::kCodes);
  const int n = size_of(codes);
  const Indices arguments = to_indices(field(list, "arguments"), n);
  const Vector numbers = to_vector(field(list, "numbers"));
  const Indices results = to_indices(field(list, "results"), n);
  require(size_of(arguments) == 3 * n && size_of(numbers) == n &&
              results.size() == 2,
          "formula");
  for (int i = 0; i < n; ++i) {
    Operation operation{static_cast<Operation::Code>(codes[i]),
                        {arguments[i], arguments[n + i], arguments[2 * n + i]},
                        numbers[i]};
    const bool parameter = operation.code == Operation::Code::kParameter;
    require(!parameter || (numbers[i] >= 0 && numbers[i] < size_of(kinds)),
            "formula");
    tape.operations.push_back(operation);
  }
  tape.mean = results[0];
  tape.rate = results[1];
  tape.finite = Rcpp::as<bool>(field(list, "finite"));
  return tape;
}

Description to_description(SEXP list) {
  const Vector lower = to_vector(field(list, "lower"));
  const Vector upper = to_vector(field(list, "upper"));
  const Vector below = to_vector(field(list, "below"));
  require(!lower.empty() && lower.size() == upper.size() &&
              lower.size() == below.size(),
          "bounds");
  Description description;
  for (int j = 0; j < size_of(lower); ++j) {
    require(below[j] >= 0 && below[j] <= j, "order");
    description.constraints.push_back(
        {lower[j], upper[j], static_cast<int>(below[j]) - 1});
  }
  description.effort = to_effort(field(list, "effort"));
  description.history = to_vector(field(list, "history"));
  description.root = to_node(field(list, "root"), size_of(lower));
  return description;
}

Estimate to_estimate(SEXP list) {
  const Vector frame = to_vector(field(list, "frame"));
  require(frame.size() == 3, "frame");
  Estimate estimate{to_description(field(list, "description")),
                    {frame[0], frame[1], frame[2]},
                    to_vector(field(list, "state")),
                    {}};
  require(estimate.state.size() == estimate.description.constraints.size(),
          "state");
  estimate.probes = to_probes(field(list, "probes"), size_of(estimate.state));
  return estimate;
}

}  // namespace srgm
