#pragma once

#include <disjunctive/adjacency.hh>
#include <disjunctive/shop_problem.hh>
#include <disjunctive/time.hh>

#include <vector>

namespace Disjunctive {

/// What never changes in a shop, laid out for propagation. Its nodes are the *bounds* of
/// `ShopState`, so each precedence is two arcs: one between heads, and one back between tails.
struct ShopGraph {
  /// `bounds[target] >= bounds[source] + gap`.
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

  [[nodiscard]] std::span<int> orders_of(int resource, std::vector<int>& orders) const {
    return {orders.data() + orders_begin[resource], orders.data() + orders_begin[resource + 1]};
  }

  ShopProblem problem;
  ShopOptions options;
  Time earliest;
  std::vector<int> durations;  ///< with the makespan's zero
  Adjacency<Arc> arcs;         ///< by source bound
  std::vector<Link> links;     ///< by bound
  Adjacency<int> resources;    ///< by task
  Adjacency<int> positions;    ///< by task: its place in each of those resources' lists
  std::vector<Time> work;      ///< by resource
  /// By resource, and one more: where its sort orders begin in a state.
  std::vector<std::size_t> orders_begin = {0};
  /// By bound: arcs lead to higher ranks, except on cycles.
  std::vector<int> rank;
  bool has_cycle = false;
};

}  // namespace Disjunctive
