// Carlier and Pinson's branching on a task c and a set J of its resource (1994, §5.3).

#include <algorithm>
#include <cstdint>
#include <limits>
#include <utility>

#include "branchers/papers/penalty.hh"
#include "branchers/papers/schemes.hh"
#include "branchers/papers/side.hh"
#include "support/pairs.hh"

namespace Disjunctive {
namespace {

/// A resource of n tasks costs up to n³ steps; those that no longer fit in this are passed over.
constexpr std::int64_t max_steps = 4'000'000;
constexpr Time infinity = std::numeric_limits<Time>::max() / 4;

/// What the paper's bounds need to know of a set J.
struct Set {
  int size = 0;
  Time work = 0;
  Time least_head = infinity;
  Time least_tail = infinity;
  Time least_head_to_end = infinity;
  Time least_tail_to_start = infinity;

  void add(const ShopState& state, int task) {
    ++size;
    work += state.duration(task);
    least_head = std::min(least_head, state.head(task));
    least_tail = std::min(least_tail, state.tail(task));
    least_head_to_end = std::min(least_head_to_end, state.head(task) + state.duration(task));
    least_tail_to_start = std::min(least_tail_to_start, state.tail(task) + state.duration(task));
  }
};

/// Keeps the pair (J, c) with the largest second of its three bounds, if that beats `rival`'s.
class BestPair {
 public:
  BestPair(const ShopState& state, const Pair& rival)
      : state_(state), decision_(rival.decision()), score_(rival.cheaper) {}

  /// Tries each task with each set "head at least this, tail at least that" of its open partners.
  void scan(std::vector<int> tasks) {
    std::erase_if(tasks, [&](int task) { return state_.duration(task) == 0; });
    std::stable_sort(tasks.begin(), tasks.end(),
                     [&](int a, int b) { return state_.tail(a) > state_.tail(b); });
    for (const int task : tasks) {
      partners_.clear();
      for (const int other : tasks) {
        if (other != task && is_open(state_, task, other)) partners_.push_back(other);
      }
      for (const int earliest : partners_) {
        Set set;
        members_.clear();
        for (const int other : partners_) {
          if (state_.head(other) < state_.head(earliest)) continue;
          set.add(state_, other);
          members_.push_back(other);
          if (set.size >= 2) consider(task, set);
        }
      }
    }
  }

  [[nodiscard]] Decision take() { return std::move(decision_); }

 private:
  void consider(int task, const Set& set) {
    const Time limit = state_.max_makespan();
    const Time work = set.work + state_.duration(task);
    const Time before = state_.head(task) + work + set.least_tail;
    const Time inside = set.least_head + work + set.least_tail;
    const Time after = set.least_head + work + state_.tail(task);
    const Time second = std::clamp(inside, std::min(before, after), std::max(before, after));
    if (std::max({before, inside, after}) <= limit || second > limit || second <= score_) return;
    if (inside > limit) {
      decision_ = around({state_, after < before}, task);
      score_ = second;
    } else if (before > limit) {
      inside_or_after({state_, false}, task, set.least_tail_to_start, inside < after, second);
    } else {
      inside_or_after({state_, true}, task, set.least_head_to_end, inside < before, second);
    }
  }

  /// `task` before the whole set, or else after it. Any one of the arcs tells the two apart.
  [[nodiscard]] Decision around(const Side& side, int task) const {
    Decision decision{std::vector<Alternative>(2), true};
    side.put_first(task, members_, decision.alternatives[0]);
    side.opposite().put_first(task, members_, decision.alternatives[1]);
    return decision;
  }

  /// Inside the set, `task` ends by the latest start of a member; if it ends later, it follows them
  /// all. Splitting at that time makes the paper's two children disjoint.
  void inside_or_after(const Side& side, int task, Time least_tail_to_start, bool inside_first,
                       Time score) {
    // A split that hardly narrows the window of the inside child is not worth a node.
    if (least_tail_to_start < side.tail(task) + side.duration(task)) return;
    const Time last_start_inside = side.limit() - least_tail_to_start - side.duration(task);
    Decision decision = side.split_head(task, last_start_inside + 1);
    if (inside_first) std::swap(decision.alternatives[0], decision.alternatives[1]);
    decision_ = std::move(decision);
    score_ = score;
  }

  const ShopState& state_;
  std::vector<int> partners_;
  std::vector<int> members_;
  Decision decision_;
  Time score_;
};

}  // namespace

Decision carlier_pinson_decision(const ShopState& state) {
  BestPair best(state, tightest_pair(state));
  std::int64_t steps_left = max_steps;
  for (const std::vector<int>& tasks : state.problem().resources) {
    const std::int64_t steps = std::ssize(tasks) * std::ssize(tasks) * std::ssize(tasks);
    if (steps > steps_left) continue;
    steps_left -= steps;
    best.scan(tasks);
  }
  return best.take();
}

}  // namespace Disjunctive
