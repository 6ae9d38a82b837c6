#include "proof/conflict_chooser.hh"

#include <algorithm>
#include <limits>

namespace Disjunctive {
namespace {

/// Each task is compared with at most this many of those that start next.
constexpr std::size_t max_partners = 32;
/// Each failure counts this much more than the one before, so that old ones fade.
constexpr double weight_growth = 1.002;
constexpr double max_weight = 1e20;

}  // namespace

ConflictChooser::ConflictChooser(const ShopProblem& problem) : weights_(problem.size(), 1) {
  for (const std::vector<int>& tasks : problem.resources) {
    if (tasks.size() < 2) continue;
    std::vector<Window>& windows = windows_.emplace_back(tasks.size());
    for (std::size_t i = 0; i < tasks.size(); ++i) windows[i].task = tasks[i];
  }
}

void ConflictChooser::refresh(std::vector<Window>& windows, const ShopState& state) {
  for (Window& window : windows) {
    const int task = window.task;
    window = {state.earliest_start(task), state.earliest_end(task), state.latest_start(task), task};
  }
  // A task of zero duration goes before the others that start with it: it overlaps none of them.
  const auto earlier = [](const Window& a, const Window& b) {
    if (a.earliest_start != b.earliest_start) return a.earliest_start < b.earliest_start;
    return a.earliest_end != b.earliest_end ? a.earliest_end < b.earliest_end : a.task < b.task;
  };
  if (!std::is_sorted(windows.begin(), windows.end(), earlier)) {
    std::sort(windows.begin(), windows.end(), earlier);
  }
}

std::optional<Conflict> ConflictChooser::choose(const ShopState& state,
                                                std::span<const Time> guide) {
  std::optional<Conflict> best;
  double least = std::numeric_limits<double>::infinity();
  for (std::vector<Window>& windows : windows_) {
    refresh(windows, state);
    for (std::size_t i = 0; i < windows.size(); ++i) {
      const Window& a = windows[i];
      const std::size_t end = std::min(windows.size(), i + 1 + max_partners);
      for (std::size_t j = i + 1; j < end && windows[j].earliest_start < a.earliest_end; ++j) {
        const Window& b = windows[j];
        const auto forward = static_cast<double>(b.latest_start - a.earliest_end + 1);
        const auto backward = static_cast<double>(a.latest_start - b.earliest_end + 1);
        const double weight = weights_[a.task] + weights_[b.task];
        const double score = (forward + backward) / weight;
        if (score >= least) continue;
        least = score;
        best = forward >= backward ? Conflict{a.task, b.task} : Conflict{b.task, a.task};
      }
    }
  }
  if (best && !guide.empty() && guide[best->after] < guide[best->before]) {
    std::swap(best->before, best->after);
  }
  return best;
}

void ConflictChooser::blame(Conflict conflict) {
  weights_[conflict.before] += next_weight_;
  weights_[conflict.after] += next_weight_;
  next_weight_ *= weight_growth;
  if (next_weight_ < max_weight) return;
  for (double& weight : weights_) weight = std::max(weight / max_weight, 1 / max_weight);
  next_weight_ /= max_weight;
}

}  // namespace Disjunctive
