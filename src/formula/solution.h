// The solution of dm/dt = f(t, m) from m(0) = 0, with its derivatives in the
// parameters. Steps are by the Dormand-Prince pair, and where the equation is
// stiff by the extrapolated linearly implicit Euler method.
#ifndef SRGM_FORMULA_SOLUTION_H_
#define SRGM_FORMULA_SOLUTION_H_

#include <vector>

#include "formula/interpreter.h"

namespace srgm {

// The relative error allowed in the rise over one step.
inline constexpr double kSolutionTolerance = 2e-7;

template <class S>
class Solution {
 public:
  // Keeps a reference. `unit` is a typical time.
  Solution(Interpreter<S>& equation, double unit)
      : equation_(equation), unit_(unit) {}

  // Forgets the steps taken, and allows up to `most_steps` new ones.
  void restart(int most_steps);
  // Infinite once it has blown up; NaN where it is undefined, or out of reach.
  Compensated<S> mean(double time);
  Compensated<S> rate(double time);

 private:
  struct Node {
    double time;
    S value;
    S slope;
    // The derivative of f in m where the next step is stiff, and otherwise 0.
    double stiffness = 0;
  };
  struct Step {
    Node end;
    double error;
  };

  S slope(double time, const S& value);
  double stiffness(const Node& at);
  Step explicit_step(const Node& from, double length);
  Step stiff_step(const Node& from, double length);
  Step step(const Node& from, double length);
  S near_origin(double time);
  void start();
  void advance();

  Interpreter<S>& equation_;
  double unit_;
  std::vector<Node> nodes_;
  double next_length_ = 0;
  int steps_left_ = 0;
  // In a row, of the shortest length and yet too inaccurate.
  int forced_steps_ = 0;
  // The value past the last node, once no step is left.
  double beyond_ = kNaN;
};

}  // namespace srgm

#endif  // SRGM_FORMULA_SOLUTION_H_
