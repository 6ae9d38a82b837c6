#pragma once

#include <disjunctive/shop_problem.hh>
#include <disjunctive/stop.hh>

#include <optional>
#include <vector>

#include "proof/node_model.hh"

namespace Disjunctive {

/// Finds the maximum waits that a model posts as constraints of its own, so that the shop can
/// reason with them. For a job whose first task holds back its last, it lowers the first one's
/// latest start through its whole window, a unit at a time, and notes the furthest that the last
/// can then lie. So each wait is proved, for all solutions within the root's limit on the cost.
class HiddenWaits {
 public:
  /// Makes one probe a job. `root` is propagated. Keeps the reference to `model`.
  HiddenWaits(SearchNode root, NodeModel& model, const Stop& stop);

  /// The propagations that `prove` takes; zero if no job looks tied.
  [[nodiscard]] Time effort() const;
  /// None if it was stopped.
  [[nodiscard]] std::optional<std::vector<MaxWait>> prove(const Stop& stop) const;

 private:
  struct Ends {
    int first;
    int last;
  };

  SearchNode root_;
  NodeModel& model_;
  std::vector<Ends> suspects_;
};

}  // namespace Disjunctive
