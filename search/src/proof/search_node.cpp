#include "proof/search_node.hh"

namespace Disjunctive {
namespace {

/// Applies what a path's no-goods imply, and cuts off the part that is used up. False on failure.
bool advance(std::span<const Step>& path, SearchNode& node) {
  const auto holds = [&](Arc arc) { return node.state.precedes(arc.before, arc.after); };
  for (; !path.empty(); path = path.subspan(1)) {
    const Step& step = path.front();
    if (holds(step.taken())) continue;
    if (step.refuted) {
      if (!node.select(step.taken())) return false;
      continue;
    }
    if (holds(step.arc.reversed())) {
      path = {};
      return true;
    }
    // The assumption is open. It is false if an arc that it would refute holds.
    for (std::size_t next = 1; next < path.size() && path[next].refuted; ++next) {
      if (!holds(path[next].arc)) continue;
      path = {};
      return node.select(step.arc.reversed());
    }
    break;
  }
  return true;
}

}  // namespace

bool SearchNode::propagate(const Stop& stop) {
  do {
    if (!state.propagate(stop)) return false;
    if (!state.at_fixpoint()) return true;
    std::size_t kept = 0;
    for (std::span<const Step> path : no_goods) {
      if (!advance(path, *this)) return false;
      if (!path.empty()) no_goods[kept++] = path;
    }
    no_goods.resize(kept);
  } while (!state.at_fixpoint());
  return true;
}

}  // namespace Disjunctive
