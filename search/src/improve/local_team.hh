#pragma once

#include <disjunctive/shop_problem.hh>
#include <disjunctive/stop.hh>

#include <atomic>
#include <cstdint>
#include <memory>
#include <optional>

#include "improve/elite_pool.hh"
#include "support/cost.hh"
#include "support/solution.hh"

namespace Disjunctive {

namespace LocalSearch {
struct TaskGraph;
}

/// One thread's local search. Alone with its pool, it is deterministic.
class LocalWorker {
 public:
  virtual ~LocalWorker() = default;
  /// Goes on for `work` units, each about a nanosecond; what a call overspends is taken from the
  /// next. Returns early on `stop`, or once the pool's best reaches `lower_bound`. By then the pool
  /// has the best schedule found.
  virtual void run(std::uint64_t work, Time lower_bound, const Stop& stop) = 0;
  /// A good schedule of the pool for exact neighbourhoods; none if this search has its own.
  [[nodiscard]] virtual std::optional<Solution> member_to_polish() { return std::nullopt; }
};

/// The local search of all threads on one problem: the tabu search of `improve/tabu` for the
/// makespan of a plain job shop, and that of `improve/general` for anything else. Thread-safe.
class LocalTeam {
 public:
  /// The problem has no optional task, no maximum wait, no negative lag and no cycle, and its time
  /// begins at zero.
  LocalTeam(ShopProblem problem, Cost cost);
  ~LocalTeam();

  [[nodiscard]] const ShopProblem& problem() const { return problem_; }
  [[nodiscard]] const Cost& cost() const { return cost_; }
  [[nodiscard]] bool is_plain() const { return graph_ == nullptr; }
  [[nodiscard]] Time best_cost() const { return pool_.best_cost(); }

  /// Finds a first schedule by dispatching, unless that misses a deadline. O(n log n).
  void dispatch();
  /// Takes in a schedule found elsewhere, with its cost in this problem.
  void offer(const Solution& solution);
  /// The best schedule, if it is better than all that were offered or taken before.
  [[nodiscard]] std::optional<Solution> take_news();
  [[nodiscard]] std::unique_ptr<LocalWorker> make_worker(std::uint64_t seed);

 private:
  /// Whether `cost` is below all that were marked before.
  bool mark_known(Time cost);

  ShopProblem problem_;
  Cost cost_;
  std::unique_ptr<const LocalSearch::TaskGraph> graph_;
  ElitePool pool_;
  std::atomic<Time> known_cost_ = ElitePool::no_cost;
};

}  // namespace Disjunctive
