#include "model/description.h"

#include <algorithm>

#include "curves/catalogue.h"
#include "formula/tape.h"

namespace srgm {

bool is_finite(const Node& node) {
  switch (node.kind) {
    case Node::Kind::kCurve:
      return find_curve(node.curve).finite;
    case Node::Kind::kFormula:
      return node.tape->finite;
    case Node::Kind::kPhaseType:
      return true;
    default:
      return is_finite(node.children.front());
  }
}

bool has_branches(const Node& node) {
  if (node.tape) {
    const auto& operations = node.tape->operations;
    return std::any_of(operations.begin(), operations.end(),
                       [](const Operation& x) {
                         return x.code == Operation::Code::kLess ||
                                x.code == Operation::Code::kLessOrEqual;
                       });
  }
  return std::any_of(node.children.begin(), node.children.end(), has_branches);
}

bool uses_history(const Node& node) {
  return node.kind == Node::Kind::kCurve && find_curve(node.curve).uses_history;
}

}  // namespace srgm
