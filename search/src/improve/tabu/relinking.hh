#pragma once

#include <cstdint>

#include "improve/tabu/sequencing.hh"
#include "support/random.hh"

namespace Disjunctive::LocalSearch {

/// How far the tasks stand from their places in the other schedule, in sum.
[[nodiscard]] std::int64_t distance(const Ranks& one, const Ranks& other);

/// A random path from one schedule towards another, by swaps of neighbours on a machine. Every
/// schedule on it is valid, and keeps the arcs that the two have in common.
class Relinking {
 public:
  /// Keeps both references.
  Relinking(Sequencing& sequencing, Random& random) : sequencing_(sequencing), random_(random) {}

  /// Loads `from`. The path is over once it has covered `share` of the distance to `target`.
  void start(const Ranks& from, const Ranks& target, double share);
  /// Tries a few swaps. The sequencing needs an update afterwards.
  void step();
  [[nodiscard]] bool over() const { return to_cover_ <= 0; }
  /// For all paths so far, without the sequencing's own.
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  Sequencing& sequencing_;
  Random& random_;
  Ranks ranks_;
  Ranks target_;
  std::int64_t to_cover_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace Disjunctive::LocalSearch
