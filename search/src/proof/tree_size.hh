#pragma once

#include <cstdint>
#include <deque>
#include <optional>

#include "proof/chooser.hh"
#include "proof/node_model.hh"
#include "support/random.hh"

namespace Disjunctive {

/// Estimates the nodes that a root still takes to refute, from random paths to a leaf (Knuth 1975).
class TreeSize {
 public:
  /// Follows one path from `node`, and returns the nodes that this took.
  std::uint64_t sample(SearchNode node, NodeModel& model, const Chooser& chooser, const Stop& stop);
  /// The mean of the latest samples; none while they are few.
  [[nodiscard]] std::optional<double> estimate() const;

 private:
  Random random_{1};
  std::deque<double> samples_;
  std::uint64_t taken_ = 0;
};

}  // namespace Disjunctive
