#pragma once

#include <algorithm>
#include <cmath>

namespace Disjunctive {

/// How large a node's windows are beside those of the other nodes in its tree, in mean deviations.
/// Near the leaves it pays to fail at once, and far above them to cut the problem down.
class Looseness {
 public:
  [[nodiscard]] float of(float log_size) const {
    return std::clamp((log_size - mean_) / (deviation_ + 1), tightest, loosest);
  }

  void note(float log_size) {
    seen_ = std::min(seen_ + 1, memory);
    mean_ += (log_size - mean_) / seen_;
    deviation_ += (std::abs(log_size - mean_) - deviation_) / seen_;
  }

 private:
  static constexpr float tightest = -2;
  static constexpr float loosest = 3;
  static constexpr float memory = 3000;

  float mean_ = 0;
  float deviation_ = 0;
  float seen_ = 0;
};

}  // namespace Disjunctive
