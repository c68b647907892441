// Lets R interrupt a long computation. The hook may throw an exception. It is
// set per thread, so that only R's main thread calls it.
#ifndef SRGM_MATH_INTERRUPT_H_
#define SRGM_MATH_INTERRUPT_H_

#include <atomic>
#include <cstddef>
#include <stdexcept>

namespace srgm {

struct Interrupts {
  void (*hook)() = nullptr;
  std::size_t work = 0;
  // While this thread runs jobs beside others: true once one of them has
  // failed.
  const std::atomic<bool>* cancelled = nullptr;
};

inline Interrupts& interrupts() {
  thread_local Interrupts state;
  return state;
}

// Counts `work` evaluations of a curve, and calls the hook whenever enough work
// has accumulated.
inline void allow_interrupt(std::size_t work) {
  constexpr std::size_t kWorkBetweenCalls = 100000;
  Interrupts& state = interrupts();
  state.work += work;
  if (state.work < kWorkBetweenCalls) return;
  state.work = 0;
  if (state.cancelled != nullptr && *state.cancelled)
    throw std::runtime_error("The job was cancelled.");
  if (state.hook != nullptr) state.hook();
}

class InterruptHook {
 public:
  explicit InterruptHook(void (*hook)()) : before_(interrupts().hook) {
    interrupts().hook = hook;
  }
  ~InterruptHook() { interrupts().hook = before_; }
  InterruptHook(const InterruptHook&) = delete;
  InterruptHook& operator=(const InterruptHook&) = delete;

 private:
  void (*before_)();
};

}  // namespace srgm

#endif  // SRGM_MATH_INTERRUPT_H_
