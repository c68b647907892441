// Lets the host stop a long computation. The hook may throw, and is set per
// thread so that only the host's own thread calls it.
#ifndef SRGM_MATH_INTERRUPT_H_
#define SRGM_MATH_INTERRUPT_H_

#include <cstddef>

namespace srgm {

struct Interrupts {
  void (*hook)() = nullptr;
  std::size_t work = 0;
};

inline Interrupts& interrupts() {
  thread_local Interrupts state;
  return state;
}

// Reports `work` evaluations of a curve, and calls the hook now and then.
inline void allow_interrupt(std::size_t work) {
  constexpr std::size_t kWorkBetweenCalls = 100000;
  Interrupts& state = interrupts();
  state.work += work;
  if (state.work < kWorkBetweenCalls || state.hook == nullptr) return;
  state.work = 0;
  state.hook();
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
