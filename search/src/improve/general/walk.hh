#pragma once

#include <cstdint>
#include <vector>

#include "improve/general/lineup.hh"
#include "support/random.hh"

namespace Disjunctive::LocalSearch {

/// A run of moves on a lineup, a step at a time, that remembers the best place it has been.
class Walk {
 public:
  struct Best {
    std::vector<Time> ends;
    std::vector<int> options;
    Time cost = 0;
    Time excess = 0;
  };

  /// Keeps both references.
  Walk(Lineup& lineup, Random& random) : lineup_(lineup), random_(random) {}
  virtual ~Walk() = default;

  /// Starts from the updated lineup. The walk's length grows with `patience`. `fresh` says that the
  /// lineup is no descendant of good ones.
  virtual void start(std::int64_t patience, bool fresh) = 0;
  virtual void step() = 0;
  [[nodiscard]] bool over() const { return now_ >= give_up_at_; }

  /// The one that misses the deadlines least, and of those the cheapest.
  [[nodiscard]] const Best& best() const { return best_; }
  /// For all walks so far, without the lineup's own.
  [[nodiscard]] std::uint64_t work() const { return work_; }

 protected:
  /// A task of a critical path, and the use on which the task before it holds it up; -1 for none.
  struct PathStep {
    int task;
    int use;
  };

  void keep_as_best(Time cost, Time excess);
  /// Fills `path_` with a random chain of tasks that hold up `task`, from it backwards.
  void trace_path(int task);
  /// One of the tasks whose end makes a largest cost of `cost`.
  [[nodiscard]] int any_last_task(Time cost);

  Lineup& lineup_;
  Random& random_;
  std::vector<PathStep> path_;
  Best best_;
  std::int64_t now_ = 0;
  std::int64_t give_up_at_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace Disjunctive::LocalSearch
