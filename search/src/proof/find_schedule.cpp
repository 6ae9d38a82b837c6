#include "proof/find_schedule.hh"

#include <algorithm>

#include "proof/conflict_chooser.hh"

namespace Disjunctive {
namespace {

/// Memory for the copies along the path. Deeper nodes are recomputed from the last copy.
constexpr std::size_t bytes_for_copies = std::size_t{32} << 20;
/// A shop whose selected arcs could take more than this is split on start times instead.
constexpr std::size_t bytes_for_arcs = std::size_t{256} << 10;
constexpr std::uint64_t first_restart = 100;

std::size_t arc_bytes(const ShopProblem& problem) {
  std::size_t bytes = 0;
  for (const auto& tasks : problem.resources) bytes += 16 * tasks.size() * (tasks.size() / 64 + 1);
  return bytes;
}

/// Depth-first search with restarts. The first branch of a choice orders a conflict one way, and
/// the second one the other way.
class Search {
 public:
  Search(const ShopState& root, const FindOptions& options)
      : options_(options),
        guide_(options.guide),
        state_(root),
        chooser_(root.problem()),
        selects_arcs_(arc_bytes(root.problem()) <= bytes_for_arcs) {
    const std::size_t state_bytes =
        root.bounds().size_bytes() + (selects_arcs_ ? arc_bytes(root.problem()) : 0);
    max_copies_ = std::max<std::size_t>(1, bytes_for_copies / state_bytes);
  }

  FindResult run() && {
    bool consistent = true;
    while (!options_.stop.reached()) {
      ++result_.nodes;
      if (!consistent || !state_.propagate(options_.stop)) {
        note_failure();
        if (result_.exhausted || result_.failures >= options_.failure_limit) break;
        consistent =
            result_.failures >= next_restart_ && path_.size() > 1 ? restart() : backtrack();
      } else if (!state_.at_fixpoint()) {
        break;
      } else if (const auto conflict = chooser_.choose(state_, guide_)) {
        consistent = descend(*conflict);
      } else {
        note_schedule();
        if (!options_.minimize) break;
        const Time shorter = state_.min_makespan() - 1;
        return_to_root();
        consistent = state_.limit_makespan(shorter);
      }
    }
    return std::move(result_);
  }

 private:
  struct Choice {
    Conflict conflict;
    Time split = 0;  ///< the earliest end of `conflict.before` when the choice was made
    bool second_branch = false;
  };

  bool apply(const Choice& choice) {
    const auto [before, after] = choice.conflict;
    if (selects_arcs_) {
      return choice.second_branch ? state_.select(after, before) : state_.select(before, after);
    }
    // In the second branch the windows leave room only for the opposite order.
    return choice.second_branch ? state_.start_at_or_before(after, choice.split - 1)
                                : state_.start_at_or_after(after, choice.split);
  }

  bool descend(Conflict conflict) {
    if (path_.size() < copies_.size()) {
      copies_[path_.size()] = state_;
    } else if (copies_.size() < max_copies_) {
      copies_.push_back(state_);
    }
    path_.push_back({conflict, state_.earliest_end(conflict.before)});
    return apply(path_.back());
  }

  /// Leaves the last choice with an untried branch at the end of the path.
  void note_failure() {
    ++result_.failures;
    if (!path_.empty()) chooser_.blame(path_.back().conflict);
    while (!path_.empty() && path_.back().second_branch) path_.pop_back();
    result_.exhausted = path_.empty();
  }

  bool backtrack() {
    path_.back().second_branch = true;
    const std::size_t copy = std::min(path_.size(), copies_.size()) - 1;
    state_ = copies_[copy];
    const bool consistent = std::all_of(path_.begin() + static_cast<std::ptrdiff_t>(copy),
                                        path_.end(), [&](const Choice& c) { return apply(c); });
    // The last branch of the root becomes the root, and so outlives restarts.
    if (path_.size() == 1) path_.clear();
    return consistent;
  }

  void return_to_root() {
    if (!path_.empty()) state_ = copies_.front();
    path_.clear();
  }

  bool restart() {
    restart_interval_ += restart_interval_ / 2;
    next_restart_ = result_.failures + restart_interval_;
    return_to_root();
    return true;
  }

  void note_schedule() {
    result_.found = true;
    result_.starts.resize(state_.size());
    for (int task = 0; task < state_.size(); ++task) {
      result_.starts[task] = state_.earliest_start(task);
    }
    guide_ = result_.starts;
  }

  const FindOptions& options_;
  std::span<const Time> guide_;
  ShopState state_;
  ConflictChooser chooser_;
  bool selects_arcs_;
  std::size_t max_copies_ = 1;
  std::vector<Choice> path_;
  /// `copies_[d]` is the state in which `path_[d]` was chosen.
  std::vector<ShopState> copies_;
  std::uint64_t restart_interval_ = first_restart;
  std::uint64_t next_restart_ = first_restart;
  FindResult result_;
};

}  // namespace

FindResult find_schedule(const ShopState& root, const FindOptions& options) {
  return Search(root, options).run();
}

}  // namespace Disjunctive
