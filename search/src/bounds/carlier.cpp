#include "bounds/carlier.hh"

#include <disjunctive/one_machine/jackson.hh>

#include <algorithm>
#include <numeric>
#include <utility>

namespace Disjunctive {
namespace {

constexpr Time never = std::numeric_limits<Time>::max();

class Carlier {
 public:
  explicit Carlier(MachineView machine) : machine_(std::move(machine)), by_head_(machine_.size()) {
    std::iota(by_head_.begin(), by_head_.end(), 0);
  }

  CarlierResult run(const CarlierOptions& options) && {
    open_.push_back({preemptive_bound()});
    for (std::uint64_t nodes = 1; !open_.empty(); ++nodes) {
      const Node node = open_.back();
      open_.pop_back();
      if (node.bound >= best_.makespan) continue;
      enter(node);
      expand(node.bound);
      if (best_.makespan <= options.good_enough || nodes >= options.node_limit ||
          options.stop.reached()) {
        break;
      }
    }
    best_.lower_bound = best_.makespan;
    for (const Node& node : open_) best_.lower_bound = std::min(best_.lower_bound, node.bound);
    return std::move(best_);
  }

 private:
  /// A value for one head or tail.
  struct Change {
    Time* place = nullptr;
    Time value = 0;
  };
  /// The first `depth` changes on the trail, and one more.
  struct Node {
    Time bound = 0;
    std::size_t depth = 0;
    Change change = {};
  };

  [[nodiscard]] Time preemptive_bound() const {
    return OneMachine::preemptive_bound(machine_.tasks());
  }

  void enter(const Node& node) {
    for (; trail_.size() > node.depth; trail_.pop_back()) {
      *trail_.back().place = trail_.back().value;
    }
    if (node.change.place == nullptr) return;
    trail_.push_back({node.change.place, *node.change.place});
    *node.change.place = node.change.value;
  }

  /// Schrage's rule: whenever the machine is free, start the released task of largest tail.
  void sequence() {
    const auto& heads = machine_.heads;
    std::sort(by_head_.begin(), by_head_.end(), [&](int a, int b) { return heads[a] < heads[b]; });
    order_.clear();
    starts_.clear();
    Time now = 0;
    for (auto next = by_head_.begin(); next != by_head_.end() || !released_.empty();) {
      if (released_.empty()) now = std::max(now, heads[*next]);
      for (; next != by_head_.end() && heads[*next] <= now; ++next) {
        released_.emplace_back(machine_.tails[*next], *next);
        std::push_heap(released_.begin(), released_.end());
      }
      std::pop_heap(released_.begin(), released_.end());
      order_.push_back(released_.back().second);
      released_.pop_back();
      starts_.push_back(now);
      now += machine_.durations[order_.back()];
    }
  }

  /// Keeps Schrage's order if it is the best so far, and branches on its critical path: a task on
  /// it with a smaller tail than the last must go before or after all that follow it there.
  void expand(Time bound) {
    sequence();
    const auto end_at = [&](int place) {
      return starts_[place] + machine_.durations[order_[place]];
    };
    Time makespan = 0;
    int last = 0;
    for (int place = 0; place < machine_.size(); ++place) {
      const Time delivered = end_at(place) + machine_.tails[order_[place]];
      if (delivered < makespan) continue;
      makespan = delivered;
      last = place;
    }
    if (makespan < best_.makespan) best_ = {order_, makespan};
    if (order_.empty() || makespan <= bound) return;

    const Time least_tail = machine_.tails[order_[last]];
    Time least_head = never;
    Time work = 0;
    int place = last;
    for (; machine_.tails[order_[place]] >= least_tail; --place) {
      least_head = std::min(least_head, machine_.heads[order_[place]]);
      work += machine_.durations[order_[place]];
      if (place == 0 || end_at(place - 1) < starts_[place]) return;
    }
    Node first = child({&machine_.heads[order_[place]], least_head + work}, bound);
    Node second = child({&machine_.tails[order_[place]], least_tail + work}, bound);
    if (second.bound < first.bound) std::swap(first, second);
    open_.push_back(second);
    open_.push_back(first);
  }

  Node child(Change change, Time parent_bound) {
    const Time old = std::exchange(*change.place, change.value);
    const Time bound = std::max(parent_bound, preemptive_bound());
    *change.place = old;
    return {bound, trail_.size(), change};
  }

  MachineView machine_;
  std::vector<Node> open_;
  std::vector<Change> trail_;
  CarlierResult best_ = {{}, never};
  std::vector<int> by_head_;
  std::vector<std::pair<Time, int>> released_;
  std::vector<int> order_;
  std::vector<Time> starts_;  ///< by place in `order_`
};

}  // namespace

CarlierResult solve_one_machine(MachineView machine, const CarlierOptions& options) {
  return Carlier(std::move(machine)).run(options);
}

}  // namespace Disjunctive
