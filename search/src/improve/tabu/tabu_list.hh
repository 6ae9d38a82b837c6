#pragma once

#include <cstdint>
#include <vector>

#include "improve/tabu/fixed_graph.hh"
#include "support/random.hh"

namespace Disjunctive::LocalSearch {

/// For pairs of numbers, the step until which no move may bring them back. It is a small hash
/// table, so memory does not grow with the shop; a collision only forbids a move too many.
class TabuList {
 public:
  /// No tenure is longer, so a clock that jumps by this much empties the list.
  static constexpr int longest_tenure = 1000;

  /// For an arc. Short tenures search more closely, and now and then a long one breaks a cycle.
  [[nodiscard]] static int draw_tenure(Random& random) {
    const int tenure = 3 + random.below(6);
    return random.below(10) == 0 ? tenure + random.below(40) : tenure;
  }

  [[nodiscard]] std::int64_t& until(int first, int second) {
    const std::uint32_t hash = static_cast<std::uint32_t>(first) * 0x9e3779b1U +
                               static_cast<std::uint32_t>(second) * 0x85ebca6bU;
    return until_[hash >> (32 - bits)];
  }
  /// Of the arc that has `task` on `side` of `other`.
  [[nodiscard]] std::int64_t& until(int task, int other, Side side) {
    return side == earlier ? until(task, other) : until(other, task);
  }

 private:
  static constexpr int bits = 12;
  std::vector<std::int64_t> until_ = std::vector<std::int64_t>(std::size_t{1} << bits);
};

}  // namespace Disjunctive::LocalSearch
