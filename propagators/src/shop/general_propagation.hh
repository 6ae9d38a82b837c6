#pragma once

#include <disjunctive/shop_state.hh>

#include <vector>

#include "one_machine/lanes.hh"
#include "shop/gap_pass.hh"
#include "shop/shop_graph.hh"
#include "shop/work_queue.hh"

namespace Disjunctive {

/// `ShopState::propagate` for a shop with modes, optional tasks, setups or downtime. A task's
/// window is the hull of its modes' windows. Only what is present pushes anything else, and a slot
/// whose window closes becomes absent.
class GeneralPropagation {
 public:
  explicit GeneralPropagation(ShopState& state);

  [[nodiscard]] bool run(const Stop& stop);

 private:
  /// The slots of one resource that can still matter, numbered from 0, with its downtime last.
  struct Gathered {
    int count = 0;
    int tasks = 0;  ///< without the downtime
    int open = 0;
    std::vector<int> numbers;  ///< 0, 1, 2 …
    std::vector<int> slots;
    std::vector<int> positions;  ///< in the resource's list
    std::vector<int> number_at;  ///< by position; -1 if left out
    std::vector<std::int32_t> bounds;
    std::vector<int> durations;
    std::vector<int> paddings;
    std::vector<std::uint8_t> optional;
    std::vector<std::uint64_t> arc_rows;
    OneMachine::Arcs arcs;
  };
  struct Scratch {
    WorkQueue tasks;
    WorkQueue resources;
    Gathered gathered;
    std::vector<int> order;
    std::vector<int> kinds;
    GapResult gaps;
    std::vector<int> weights;  ///< by resource
  };
  static Scratch& thread_scratch();

  // general_propagation.cpp
  void wake(int slot);
  void wake_resources(int slot);
  [[nodiscard]] bool raise(int bound, Time value);
  [[nodiscard]] bool raise_other_end(int bound, Time value);
  [[nodiscard]] bool drop(int slot);
  [[nodiscard]] bool settle(int task);
  [[nodiscard]] bool take_hull(int task, Time (&other_ends)[2]);
  void gather(int resource);
  void gather_arcs(int resource);
  [[nodiscard]] bool filter(int resource, const Rules& rules);
  void postpone();

  // setup_rules.cpp
  [[nodiscard]] bool follow_setups(int resource);
  void record_forced_orders(int resource);
  [[nodiscard]] bool separate_neighbours(int resource);

  // load_rule.cpp
  [[nodiscard]] Time room_on(int resource) const;
  [[nodiscard]] bool check_load(const LoadGroup& group);

  ShopState& state_;
  const ShopGraph& graph_;
  std::int32_t* bounds_;
  Presence* presence_;
  Scratch& scratch_;
};

}  // namespace Disjunctive
