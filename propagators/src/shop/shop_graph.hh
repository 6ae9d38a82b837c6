#pragma once

#include <disjunctive/adjacency.hh>
#include <disjunctive/setup_times.hh>
#include <disjunctive/shop_problem.hh>
#include <disjunctive/time.hh>

#include <vector>

#include "shop/job_grid.hh"
#include "shop/load_groups.hh"
#include "shop/setup_gaps.hh"
#include "shop/tied_jobs.hh"

namespace Disjunctive {

/// What never changes in a shop, laid out for propagation. Its nodes are the *bounds* of
/// `ShopState`, so each precedence is two arcs: one between heads, and one back between tails.
struct ShopGraph {
  /// `bounds[target] >= bounds[source] + gap`. In a general shop, where durations may vary, the gap
  /// is counted from the source task's other end.
  struct Arc {
    int target;
    Time gap;
  };

  /// All that raising a bound needs in the usual case of one successor and one resource.
  struct Link {
    Time gap;
    int next;  ///< the first arc's target; without one, `gap` is too low to matter
    int duration;
    int resource;   ///< the first one; without one, the number of resources
    bool has_more;  ///< whether there are further arcs or resources
  };

  /// Throws `std::invalid_argument` for a malformed problem.
  ShopGraph(ShopProblem shop, const ShopOptions& chosen, Time earliest_start);

  /// The slots on each resource: its tasks, then its modes, then its downtime.
  [[nodiscard]] const std::vector<std::vector<int>>& members() const {
    return is_general ? general_members : problem.resources;
  }
  [[nodiscard]] std::span<int> orders_of(int resource, std::vector<int>& orders) const {
    return {orders.data() + orders_begin[resource], orders.data() + orders_begin[resource + 1]};
  }

  /// A task with modes has their least duration here.
  ShopProblem problem;
  ShopOptions options;
  Time earliest;
  /// Whether there are modes, optional tasks, setups or downtime.
  bool is_general = false;
  std::vector<int> durations;  ///< by slot
  Adjacency<Arc> arcs;         ///< by source bound
  Adjacency<int> resources;    ///< by slot
  Adjacency<int> positions;    ///< by slot: its place in each of those resources' lists
  /// By resource, and one more: where its sort orders begin in a state.
  std::vector<std::size_t> orders_begin = {0};
  /// By bound: arcs lead to higher ranks, except on cycles.
  std::vector<int> rank;
  bool has_cycle = false;
  TiedJobs tied_jobs{problem};

  // Only in a shop that is not general.
  std::vector<Link> links;  ///< by bound
  std::vector<Time> work;   ///< by resource
  JobGrid grid;

  // Only in a general shop.
  std::vector<std::vector<int>> general_members;
  std::vector<int> task_of;  ///< by slot; -1 for downtime
  Adjacency<int> modes;      ///< by slot, and empty but for tasks: the slots of their modes
  /// By source bound: the *other* end of the target's task is at least the source plus the gap.
  Adjacency<Arc> waits;
  std::vector<Downtime> downtime;  ///< disjoint; these are the last slots
  SetupTimes setups;
  std::vector<SetupGaps> setup_gaps;  ///< by resource
  std::vector<LoadGroup> load_groups;

 private:
  void add_slots();
  void add_downtime();
  void add_setups();
  void add_arcs();
  void index_resources();
  void add_links();
};

}  // namespace Disjunctive
