#include "one_machine/crossover.hh"

#include <disjunctive/one_machine/vector_kernel.hh>

#include <algorithm>
#include <limits>
#include <numeric>

namespace Disjunctive::OneMachine {
namespace {

/// The kernel's n² / lanes steps cost as much as the trees' n log n at about this many tasks for
/// each lane of a vector.
constexpr int tasks_per_lane = 32;
/// Among wide windows the trees are seldom needed, and the sweeps are close to linear.
constexpr int wide_tasks_per_lane = 8;

int vector_bytes() {
  const std::string best = vector_targets().front();
  if (best.starts_with("AVX3")) return 64;
  return best == "AVX2" || best == "SVE_256" ? 32 : 16;
}

/// The kernel's lanes must hold the window's length plus its work.
int lane_bytes(const Tasks& window) {
  const Time end = window.horizon - *std::min_element(window.tail.begin(), window.tail.end());
  const Time reach =
      std::accumulate(window.duration.begin(), window.duration.end(), end - window.head[0]);
  if (reach < std::numeric_limits<std::int16_t>::max()) return 2;
  return reach < std::numeric_limits<std::int32_t>::max() ? 4 : 8;
}

/// Whether a task's window covers an eighth of the whole, on average.
bool is_wide(const Tasks& window) {
  Time lengths = 0;
  Time end = window.head[0];
  for (int task = 0; task < window.size(); ++task) {
    lengths += window.latest_end(task) - window.head[task];
    end = std::max(end, window.latest_end(task));
  }
  return 8 * lengths >= (end - window.head[0]) * window.size();
}

}  // namespace

Algorithm fastest_for(const Tasks& window) {
  static const int bytes = vector_bytes();
  const int lanes = bytes / lane_bytes(window);
  const bool is_small = window.size() <= wide_tasks_per_lane * lanes ||
                        (window.size() <= tasks_per_lane * lanes && !is_wide(window));
  return is_small ? Algorithm::vector : Algorithm::carlier_pinson;
}

}  // namespace Disjunctive::OneMachine
