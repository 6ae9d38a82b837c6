// The branching of Applegate and Cook's edge-finder (1991, §2). Its rule (17) is the shop's own.

#include <algorithm>
#include <limits>
#include <tuple>
#include <utility>

#include "branchers/papers/penalty.hh"
#include "branchers/papers/schemes.hh"
#include "branchers/papers/side.hh"
#include "support/pairs.hh"

namespace Disjunctive {
namespace {

/// The tasks that can come first among a resource's unordered ones or, mirrored, last.
struct EndSet {
  bool mirrored = false;
  std::vector<int> unordered;
  std::vector<int> candidates;
  Time bound = 0;  ///< the preemptive bound of `unordered`

  /// The paper takes the smallest set. Among those, the one on the tightest resource comes first.
  [[nodiscard]] bool better_than(const EndSet& other) const {
    return std::pair(candidates.size(), other.bound) < std::pair(other.candidates.size(), bound);
  }
};

/// The paper's C. Tasks of zero duration are left to the fallback: several can be first at once.
std::vector<int> unordered_tasks(const ShopState& state, std::span<const int> tasks) {
  std::vector<int> unordered;
  for (const int task : tasks) {
    const auto is_partner = [&](int other) {
      return other != task && state.duration(other) > 0 && is_open(state, task, other);
    };
    if (state.duration(task) > 0 && std::any_of(tasks.begin(), tasks.end(), is_partner)) {
      unordered.push_back(task);
    }
  }
  return unordered;
}

std::vector<int> unpreceded(const Side& side, const std::vector<int>& unordered) {
  std::vector<int> tasks = unordered;
  std::erase_if(tasks, [&](int task) { return side.is_preceded(task, unordered); });
  return tasks;
}

/// Rule (18): drops each input that leaves no room for `work` and the tail of another output.
void drop_late_inputs(const Side& side, Time work, std::vector<int>& inputs,
                      std::span<const int> outputs) {
  std::erase_if(inputs, [&](int input) {
    return std::none_of(outputs.begin(), outputs.end(), [&](int output) {
      return output != input && side.head(input) + work + side.tail(output) <= side.limit();
    });
  });
}

/// The smaller of a resource's input and output sets; nothing once it is ordered.
std::optional<EndSet> smaller_end_set(const ShopState& state, int resource) {
  std::vector<int> unordered = unordered_tasks(state, state.problem().resources[resource]);
  if (unordered.empty()) return std::nullopt;
  Time work = 0;
  for (const int task : unordered) work += state.duration(task);
  const Side side(state, false);
  std::vector<int> inputs = unpreceded(side, unordered);
  std::vector<int> outputs = unpreceded(side.opposite(), unordered);
  // An input and an output that fit together keep each other, so one pass each is a fixpoint.
  drop_late_inputs(side, work, inputs, outputs);
  drop_late_inputs(side.opposite(), work, outputs, inputs);
  const bool mirrored = outputs.size() < inputs.size();
  const Time bound = preemptive_bound(state, unordered);
  return EndSet{mirrored, std::move(unordered), std::move(mirrored ? outputs : inputs), bound};
}

std::optional<EndSet> choose_end_set(const ShopState& state, int bottleneck) {
  std::optional<EndSet> best = smaller_end_set(state, bottleneck);
  if (best) return best;
  for (int resource = 0; resource < std::ssize(state.problem().resources); ++resource) {
    std::optional<EndSet> set = smaller_end_set(state, resource);
    if (set && (!best || set->better_than(*best))) best = std::move(set);
  }
  return best;
}

/// (19) to (22): the pair whose two penalties differ most, then the one with the higher of both.
Pair choose_pair(const ShopState& state, std::span<const int> candidates) {
  const Time bound = node_bound(state);
  const auto merit = [bound](const Pair& pair) {
    const Time least = std::max<Time>(0, pair.cheaper - bound);
    return std::tuple(std::max<Time>(0, pair.dearer - bound) - least, least, pair.dearer);
  };
  Pair best = Pair::of(state, candidates[0], candidates[1]);
  for_each_open_pair(state, candidates, [&](int a, int b) {
    const Pair pair = Pair::of(state, a, b);
    if (merit(pair) > merit(best)) best = pair;
  });
  return best;
}

}  // namespace

std::optional<Decision> edge_finder_decision(const ShopState& state, int bottleneck) {
  const std::optional<EndSet> set = choose_end_set(state, bottleneck);
  if (!set) return std::nullopt;
  if (set->candidates.size() >= 2) return choose_pair(state, set->candidates).decision();
  if (set->candidates.empty()) return Decision{};
  Alternative arcs;
  Side(state, set->mirrored).put_first(set->candidates.front(), set->unordered, arcs);
  return Decision{{std::move(arcs)}};
}

}  // namespace Disjunctive
