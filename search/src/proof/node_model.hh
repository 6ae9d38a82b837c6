#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "proof/search_node.hh"
#include "support/cost.hh"
#include "support/solution.hh"

namespace Disjunctive {

/// A search for the rest of a solution, once the shop's starts are fixed. It can be resumed.
class Completion {
 public:
  struct Progress {
    std::optional<Solution> solution = {};
    bool exhausted = false;
    std::uint64_t nodes = 0;
    std::uint64_t failures = 0;
  };

  virtual ~Completion() = default;
  /// Goes on until a solution, the end, so many failures, or the stop.
  [[nodiscard]] virtual Progress advance(std::uint64_t failures, const Stop& stop) = 0;
};

/// What a node must satisfy beyond its shop: a limit on the cost, and any side constraints. This is
/// all that tells a search on flat states from one on a user's Spaces. Each thread has its own.
class NodeModel {
 public:
  virtual ~NodeModel() = default;

  /// Tightens a node whose state is at its fixpoint. False if it has no solution. Unless
  /// `thorough`, the model may leave it as it is.
  [[nodiscard]] virtual bool refine(SearchNode& node, bool thorough) = 0;
  /// For a propagated node whose earliest starts satisfy the shop: looks for a solution with those.
  [[nodiscard]] virtual std::unique_ptr<Completion> complete(const SearchNode& node) = 0;
  /// Of all calls so far, in units of about a nanosecond.
  [[nodiscard]] virtual std::uint64_t work() const { return 0; }
};

/// A shop with a `Cost`, and nothing else.
class FlatModel : public NodeModel {
 public:
  explicit FlatModel(Cost cost = {}) : cost_(std::move(cost)) {}

  [[nodiscard]] bool refine(SearchNode& node, bool) override {
    return cost_.limit(node.state, node.cost_limit);
  }
  [[nodiscard]] std::unique_ptr<Completion> complete(const SearchNode& node) override {
    auto ready = std::make_unique<Ready>();
    ready->solution = Solution::earliest_in(node.state);
    ready->solution.cost = cost_.least_in(node.state);
    return ready;
  }

 private:
  struct Ready : Completion {
    Solution solution;
    Progress advance(std::uint64_t, const Stop&) override { return {std::move(solution)}; }
  };

  Cost cost_;
};

}  // namespace Disjunctive
