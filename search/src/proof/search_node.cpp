#include "proof/search_node.hh"

#include "proof/node_model.hh"

namespace Disjunctive {
namespace {

/// Applies what a path's no-goods imply, and cuts off the part that is used up. False on failure.
bool advance(std::span<const Step>& path, ShopState& state) {
  for (; !path.empty(); path = path.subspan(1)) {
    const Step& step = path.front();
    if (step.taken().holds(state)) continue;
    if (step.refuted) {
      if (!step.taken().impose(state)) return false;
      continue;
    }
    if (step.condition.negated().holds(state)) {
      path = {};
      return true;
    }
    // The assumption is open. It is false if a condition that it would refute holds.
    for (std::size_t next = 1; next < path.size() && path[next].refuted; ++next) {
      if (!path[next].condition.holds(state)) continue;
      path = {};
      return step.condition.negated().impose(state);
    }
    break;
  }
  return true;
}

}  // namespace

bool SearchNode::propagate(NodeModel& model, const Stop& stop, bool thorough) {
  do {
    if (!state.propagate(stop)) return false;
    if (!state.at_fixpoint()) return true;
    std::size_t kept = 0;
    for (std::span<const Step> path : no_goods) {
      if (!advance(path, state)) return false;
      if (!path.empty()) no_goods[kept++] = path;
    }
    no_goods.resize(kept);
    if (state.at_fixpoint() && !model.refine(*this, thorough)) return false;
  } while (!state.at_fixpoint());
  return true;
}

}  // namespace Disjunctive
