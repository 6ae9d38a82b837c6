#pragma once

#include <cstdint>
#include <memory>

#include "improve/elite_pool.hh"
#include "improve/general/walk.hh"
#include "improve/local_team.hh"

namespace Disjunctive::LocalSearch {

/// A member of the pool of a general shop: each task's place in the order of starts, then each
/// task's option. This is how far apart two are.
[[nodiscard]] std::int64_t general_distance(const Ranks& one, const Ranks& other);

/// Adds a valid schedule to the pool of a general shop, as `offer_to_pool` does for a plain one.
void offer_to_pool(const TaskGraph& graph, ElitePool& pool, const Solution& solution);

/// Gives the pool the schedule of the dispatching rule, if that meets the deadlines.
void offer_dispatched(const TaskGraph& graph, ElitePool& pool);

/// One thread's local search on a general shop: walks from dispatched schedules, and from blends of
/// two members of the pool.
class GeneralImprover : public LocalWorker {
 public:
  /// Keeps both references.
  GeneralImprover(const TaskGraph& graph, ElitePool& pool, std::uint64_t seed);

  void run(std::uint64_t work, Time lower_bound, const Stop& stop) override;
  [[nodiscard]] std::optional<Solution> member_to_polish() override;

 private:
  [[nodiscard]] std::uint64_t spent() const { return work_ + lineup_.work() + walk_->work(); }
  void begin_walk();
  [[nodiscard]] TaskList blend(const Ranks& from, const Ranks& towards);

  const TaskGraph& graph_;
  ElitePool& pool_;
  Random random_;
  Lineup lineup_;
  std::unique_ptr<Walk> walk_;
  bool walking_ = false;
  bool has_walked_ = false;
  std::uint64_t work_ = 0;
  std::uint64_t allowed_ = 0;
};

}  // namespace Disjunctive::LocalSearch
