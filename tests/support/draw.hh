#pragma once

#include <cstdint>
#include <random>

namespace Disjunctive::Testing {

/// Seeded random numbers that are the same with every standard library.
class Draw {
 public:
  explicit Draw(std::uint64_t seed) : engine_(seed) {}

  /// From `low` to `high`, both included.
  int between(int low, int high) {
    const auto count = static_cast<std::uint64_t>(std::int64_t{high} - low + 1);
    return static_cast<int>(low + static_cast<std::int64_t>(engine_() % count));
  }
  bool one_in(int odds) { return between(1, odds) == 1; }

 private:
  std::mt19937_64 engine_;
};

}  // namespace Disjunctive::Testing
