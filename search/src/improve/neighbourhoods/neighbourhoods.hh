#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "improve/neighbourhoods/free_tasks.hh"
#include "proof/find_schedule.hh"
#include "support/random.hh"

namespace Disjunctive {

/// Large-neighbourhood search for any model. A round frees some tasks of a solution, keeps the
/// others' modes and orders, and searches the rest for a few failures. The kinds of neighbourhood
/// that gain most get most rounds, and each one's size is steered so that half of its rounds
/// finish.
class Neighbourhoods {
 public:
  using OnSolution = std::function<void(const Solution&)>;

  /// Keeps the references. `root` is propagated. `aim` says whose ends cost, and need not be exact.
  /// With `side_constraints`, some rounds also keep the other tasks' start times.
  Neighbourhoods(const ShopState& root, NodeModel& model, const Cost& aim, bool side_constraints,
                 std::uint64_t seed);

  /// One round, from `best` or from a solution that earlier rounds have led to. `on_solution` gets
  /// each that it finds. Returns the nodes spent.
  std::uint64_t improve(const std::shared_ptr<const Solution>& best, const Stop& stop,
                        const OnSolution& on_solution);
  /// Looks for a solution up to `cost_limit` with the starts of `proposal`, or else with its modes
  /// and orders.
  FindResult realise(const Solution& proposal, Time cost_limit, const Stop& stop);
  /// Whether the last rounds have covered the solution in hand a few times without a gain.
  [[nodiscard]] bool is_idle() const;
  /// Goes on from another solution. Returns the one in hand if rounds have made it better, short of
  /// the best.
  std::optional<Solution> turn_to(const Solution& solution);

 private:
  struct Kind {
    FreeTasks::Shape shape;
    bool keeps_starts;
    double size;
    double gain = 1;  ///< a running mean of the rounds that improved
    double nodes = 100;
  };

  [[nodiscard]] Kind& draw_kind();
  /// Imposes on `node` what `solution` does with the tasks that are not free.
  [[nodiscard]] bool keep(SearchNode& node, const Solution& solution, const std::vector<bool>& free,
                          bool starts) const;
  [[nodiscard]] FindResult search(const Solution& solution, const std::vector<bool>& free,
                                  bool keeps_starts, Time cost_limit, Solution guide,
                                  const FindOptions& options);

  const ShopState& root_;
  NodeModel& model_;
  Random random_;
  FreeTasks free_tasks_;
  Time span_;  ///< a round's schedules are at most this much longer than the one it starts from
  bool orders_are_affordable_;
  std::vector<Kind> kinds_;
  std::shared_ptr<const Solution> best_;
  Solution current_;
  std::uint64_t rounds_ = 0;
  Time cost_when_taken_ = 0;
  int idle_rounds_ = 0;
  double idle_covers_ = 0;  ///< the tasks freed in those rounds, as a multiple of all
};

}  // namespace Disjunctive
