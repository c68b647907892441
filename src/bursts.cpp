#include "bursts.h"

#include <algorithm>

#include "special.h"

namespace srgm {
namespace {

constexpr int kCells = 60;

// One past the last of each of up to `most` runs of nearly equal length.
Indices even_runs(int n, int most) {
  const int runs = std::min(n, most);
  Indices ends(runs);
  for (int j = 0; j < runs; ++j)
    ends[j] = static_cast<int>(std::lround((j + 1.0) * n / runs));
  return ends;
}

// log of x (x + 1) ... (x + n - 1) / x^n, which vanishes as x grows.
double log_clustering(double x, double n) {
  if (n <= 1 || x == kInfinity) return 0;
  x = std::max(x, 1e-20);
  if (n > 12) {
    return x > 1e6 * n ? n * (n - 1) / (2 * x)
                       : log_gamma(x + n) - log_gamma(x) - n * std::log(x);
  }
  double product = 1;
  for (int i = 1; i < n; ++i) product *= 1 + i / x;
  return std::log(product);
}

}  // namespace

Observations into_cells(const Observations& data) {
  Observations cells;
  cells.end = data.end;
  if (data.grouped()) {
    int row = 0;
    for (const int end : even_runs(size_of(data.time), kCells)) {
      cells.time.push_back(data.time[end - 1]);
      cells.count.push_back(0);
      for (; row < end; ++row) cells.count.back() += data.count[row];
    }
    return cells;
  }
  cells.count.resize(kCells);
  for (int j = 1; j < kCells; ++j) cells.time.push_back(data.end * j / kCells);
  cells.time.push_back(data.end);
  for (const double time : data.time) {
    ++cells.count[std::lower_bound(cells.time.begin(), cells.time.end() - 1,
                                   time) -
                  cells.time.begin()];
  }
  return cells;
}

Sample into_blocks(const Sample& cells, int most) {
  Sample blocks{{}, {}, {}, cells.end, cells.total};
  int cell = 0;
  for (const int end : even_runs(size_of(cells.points), most)) {
    blocks.points.push_back(cells.points[end - 1]);
    blocks.count.push_back(0);
    for (; cell < end; ++cell) blocks.count.back() += cells.count[cell];
  }
  return blocks;
}

// A Dirichlet-multinomial.
double log_split_likelihood(const Sample& sample, const Vector& log_shares,
                            double shape) {
  double sum = -log_clustering(shape, sample.total);
  for (int i = 0; i < size_of(log_shares); ++i) {
    const double count = sample.count[i];
    if (count == 0) continue;
    sum += count * log_shares[i];
    if (shape < kInfinity)
      sum += log_clustering(shape * std::exp(log_shares[i]), count);
  }
  return sum;
}

double log_evidence_within_blocks(const Sample& cells, const Sample& blocks) {
  const auto even_shares = [](const Sample& sample) {
    Vector log_shares;
    double from = 0;
    for (const Point& to : sample.points) {
      log_shares.push_back(std::log((to.time - from) / sample.end.time));
      from = to.time;
    }
    return log_shares;
  };

  const Vector of_cells = even_shares(cells);
  const Vector of_blocks = even_shares(blocks);
  // The reciprocal of the dispersion is uniform; its logit is the variable.
  constexpr double kStep = 0.25;
  double evidence = -kInfinity;
  for (int i = -80; i <= 80; ++i) {
    const double logit = i * kStep;
    const double shape = cells.total * std::exp(-logit);
    evidence =
        log_add(evidence, log_split_likelihood(cells, of_cells, shape) -
                              log_split_likelihood(blocks, of_blocks, shape) +
                              logit - 2 * softplus(logit) + std::log(kStep));
  }
  return evidence;
}

double log_total_likelihood(double total, double mean, double shape) {
  const double spread =
      shape == kInfinity ? mean : (shape + total) * std::log1p(mean / shape);
  return log_clustering(shape, total) + total * std::log(mean) - spread -
         log_gamma(total);
}

}  // namespace srgm
