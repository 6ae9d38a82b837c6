#pragma once

#include <algorithm>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

namespace Disjunctive {

/// More threads than processors would only take memory, and each takes some 250 bytes an operation.
[[nodiscard]] inline int useful_threads(int wanted, int operations) {
  const int processors = std::max(4, static_cast<int>(std::thread::hardware_concurrency()));
  return std::max(1, std::min({wanted, processors, 3'000'000 / std::max(1, operations)}));
}

/// Calls `work(thread)` on so many threads, this one being number 0. After an exception it calls
/// `cancel`, which must make the others return, and throws that exception again once they have.
template <class Work, class Cancel>
void run_on_threads(int threads, Work work, Cancel cancel) {
  std::exception_ptr failure;
  std::once_flag failed;
  const auto guarded = [&](auto call) {
    try {
      call();
    } catch (...) {
      std::call_once(failed, [&] { failure = std::current_exception(); });
      cancel();
    }
  };
  std::vector<std::thread> others;
  guarded([&] {
    for (int thread = 1; thread < threads; ++thread) {
      others.emplace_back([&, thread] { guarded([&] { work(thread); }); });
    }
    work(0);
  });
  for (std::thread& other : others) other.join();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace Disjunctive
