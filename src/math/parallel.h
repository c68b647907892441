// Runs independent jobs on threads.
#ifndef SRGM_MATH_PARALLEL_H_
#define SRGM_MATH_PARALLEL_H_

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <thread>
#include <utility>

#include "math/interrupt.h"

namespace srgm {

// Each thread calls make_worker() once, and then calls that worker with job
// numbers below `jobs`. The first exception, such as an interrupt, stops all
// the threads and is rethrown to the caller.
template <class MakeWorker>
void run_jobs(int jobs, [[maybe_unused]] int threads,
              const MakeWorker& make_worker) {
  std::atomic<int> next{0};
  std::atomic<bool> cancelled{false};
  std::exception_ptr failure;
  std::mutex mutex;
  const auto work = [&] {
    const auto* outer = std::exchange(interrupts().cancelled, &cancelled);
    try {
      auto worker = make_worker();
      for (int job = next++; job < jobs; job = next++) worker(job);
    } catch (...) {
      next = jobs;
      const std::lock_guard<std::mutex> lock(mutex);
      if (!failure) failure = std::current_exception();
      cancelled = true;
    }
    interrupts().cancelled = outer;
  };
#ifdef _OPENMP
  // More threads than cores gain nothing, and each reserves memory.
  threads = std::min(
      {threads, jobs, static_cast<int>(std::thread::hardware_concurrency())});
#pragma omp parallel num_threads(std::max(threads, 1)) if (threads > 1)
#endif
  work();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace srgm

#endif  // SRGM_MATH_PARALLEL_H_
