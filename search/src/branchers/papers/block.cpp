// The block scheme of Brucker, Jurisch and Sievers (1994, §3). Their bounds (2) and (3) of §6 are
// the shop's own window and overload checks, made when a child is propagated.

#include <algorithm>
#include <limits>
#include <utility>

#include "branchers/papers/schemes.hh"
#include "branchers/papers/side.hh"

namespace Disjunctive {
namespace {

/// A choice holds a number of arcs that is quadratic in the tasks of its blocks.
constexpr std::size_t max_block_tasks = 256;

/// Two or more tasks that follow each other on the path and on one resource.
struct Block {
  std::vector<int> tasks;
  bool may_change_first = true;
  bool may_change_last = true;
};

struct CriticalPath {
  std::vector<Block> blocks;
  int first = 0;
  int last = 0;
  /// By how much it exceeds the limit on the makespan, from `first`'s head to `last`'s tail.
  Time excess = 0;
};

CriticalPath critical_path(const ShopState& state, const Dispatched& schedule) {
  CriticalPath path;
  path.excess = std::numeric_limits<Time>::min();
  for (int task = 0; task < state.size(); ++task) {
    const Time excess = schedule.starts[task] - state.latest_start(task);
    if (excess <= path.excess) continue;
    path.excess = excess;
    path.last = task;
  }
  int resource = Dispatched::none;
  for (path.first = path.last; schedule.causes[path.first].task != Dispatched::none;) {
    const Dispatched::Cause cause = schedule.causes[path.first];
    if (cause.resource != Dispatched::none) {
      if (cause.resource != resource) path.blocks.push_back({{path.first}});
      path.blocks.back().tasks.push_back(cause.task);
    }
    resource = cause.resource;
    path.first = cause.task;
  }
  std::reverse(path.blocks.begin(), path.blocks.end());
  for (Block& block : path.blocks) std::reverse(block.tasks.begin(), block.tasks.end());
  return path;
}

/// If `block` opens the path with `task`, and the path is too long whichever of its tasks comes
/// first, no move to its front can help. Takes what that order could save off `excess`.
bool front_is_irrelevant(const Side& side, std::span<const int> block, int task, Time& excess) {
  Time saving = 0;
  for (const int other : block) saving = std::max(saving, side.head(task) - side.head(other));
  if (saving >= excess) return false;
  excess -= saving;
  return true;
}

void drop_outer_moves(const ShopState& state, CriticalPath& path) {
  Block& front = path.blocks.front();
  if (front.tasks.front() == path.first) {
    front.may_change_first =
        !front_is_irrelevant({state, false}, front.tasks, path.first, path.excess);
  }
  Block& back = path.blocks.back();
  if (back.tasks.back() == path.last) {
    back.may_change_last = !front_is_irrelevant({state, true}, back.tasks, path.last, path.excess);
  }
}

/// Bound (1) of §6: the makespan if `task` is moved before the rest of `block`.
Time bound_if_first(const Side& side, int task, std::span<const int> block) {
  Time longest = std::numeric_limits<Time>::min();
  Time least_tail = std::numeric_limits<Time>::max();
  Time work = 0;
  for (const int other : block) {
    if (other == task) continue;
    longest = std::max(longest, side.duration(other) + side.tail(other));
    least_tail = std::min(least_tail, side.tail(other));
    work += side.duration(other);
  }
  return side.head(task) + side.duration(task) + std::max(longest, work + least_tail);
}

/// Collects the children. Each keeps the ends of the blocks before it, so that none overlap.
class Children {
 public:
  /// Adds a child for each task that can replace `first` at the front of `block`, then fixes the
  /// arcs F (or L) that keep `first` there. `pinned` is held at the other end, or is `none`.
  void move_to_front(const Side& side, std::span<const int> block, int first, int pinned) {
    for (const int task : block) {
      if (task == first || task == pinned || side.is_preceded(task, block) ||
          bound_if_first(side, task, block) > side.limit()) {
        continue;
      }
      moves_.emplace_back(side.head(task), kept_);
      side.put_first(task, block, moves_.back().second);
    }
    side.put_first(first, block, kept_);
  }

  [[nodiscard]] bool empty() const { return moves_.empty(); }

  /// The moves, by rising head or tail; then, if wanted, the child in which no block's end changes.
  [[nodiscard]] Decision take(bool with_unchanged) {
    std::stable_sort(moves_.begin(), moves_.end(),
                     [](const auto& a, const auto& b) { return a.first < b.first; });
    Decision decision;
    for (auto& move : moves_) decision.alternatives.push_back(std::move(move.second));
    if (with_unchanged) decision.alternatives.push_back(std::move(kept_));
    return decision;
  }

 private:
  std::vector<std::pair<Time, Alternative>> moves_;
  Alternative kept_;
};

/// A task of zero duration can be first together with another, which would make children overlap.
bool can_branch_on(const ShopState& state, const std::vector<Block>& blocks) {
  std::size_t tasks = 0;
  for (const Block& block : blocks) {
    tasks += block.tasks.size();
    for (const int task : block.tasks) {
      if (state.duration(task) == 0) return false;
    }
  }
  return tasks > 0 && tasks <= max_block_tasks;
}

}  // namespace

std::optional<Decision> block_decision(const ShopState& state, const Dispatched& schedule) {
  if (schedule.causes.empty()) return std::nullopt;
  CriticalPath path = critical_path(state, schedule);
  if (!can_branch_on(state, path.blocks)) return std::nullopt;
  // Theorem 3.1 rules out the unchanged blocks only if the path is too long. A schedule that fits
  // may have been refused by another constraint, or the objective may be another.
  const bool too_long = path.excess > 0;
  if (too_long) drop_outer_moves(state, path);
  std::stable_sort(path.blocks.begin(), path.blocks.end(),
                   [](const Block& a, const Block& b) { return a.tasks.size() > b.tasks.size(); });
  Children children;
  for (const Block& block : path.blocks) {
    const int first = block.tasks.front();
    if (block.may_change_first) {
      children.move_to_front({state, false}, block.tasks, first, Dispatched::none);
    }
    if (block.may_change_last) {
      children.move_to_front({state, true}, block.tasks, block.tasks.back(),
                             block.may_change_first ? first : Dispatched::none);
    }
  }
  if (children.empty() && !too_long) return std::nullopt;
  return children.take(!too_long);
}

}  // namespace Disjunctive
