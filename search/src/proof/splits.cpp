#include "proof/splits.hh"

#include <algorithm>
#include <bit>
#include <tuple>
#include <vector>

namespace Disjunctive {

float log_size(const Windows& windows, float offset) {
  // A float's bits are a piecewise linear logarithm, and this loop vectorises.
  constexpr int fraction_bits = 8;
  std::int64_t sum = 0;
  for (int task = 0; task < windows.size(); ++task) {
    const std::uint32_t slack = -static_cast<std::uint32_t>(windows.bounds[2 * task + 1]) -
                                windows.bounds[2 * task] - windows.durations[task];
    const float half_size = static_cast<float>(static_cast<std::int32_t>(slack / 2)) + offset;
    sum += (std::bit_cast<std::int32_t>(half_size) - std::bit_cast<std::int32_t>(1.0F)) >>
           (23 - fraction_bits);
  }
  return static_cast<float>(sum) / (1 << fraction_bits);
}

std::optional<Split> split_overlap(const Windows& windows, const ShopProblem& problem) {
  thread_local std::vector<int> order;
  int chosen = -1;
  Time least_room = 0;
  for (const std::vector<int>& resource : problem.resources) {
    order = resource;
    std::sort(order.begin(), order.end(), [&](int a, int b) {
      return std::tuple(windows.earliest_start(a), windows.durations[a], a) <
             std::tuple(windows.earliest_start(b), windows.durations[b], b);
    });
    for (std::size_t place = 1; place < order.size(); ++place) {
      const int first = order[place - 1];
      const int second = order[place];
      if (windows.earliest_end(first) <= windows.earliest_start(second)) continue;
      const int wider = windows.slack(first) > windows.slack(second) ? first : second;
      const Time room = windows.slack(first) + windows.slack(second);
      if (room == 0 || (chosen >= 0 && room >= least_room)) continue;
      chosen = wider;
      least_room = room;
    }
  }
  if (chosen < 0) return std::nullopt;
  return Split{chosen,
               static_cast<int>(windows.earliest_start(chosen) + (windows.slack(chosen) + 1) / 2)};
}

std::optional<Split> split_earliest(const Windows& windows) {
  int chosen = -1;
  const auto urgency = [&](int task) {
    return std::pair(windows.earliest_start(task), windows.latest_start(task));
  };
  for (int task = 0; task < windows.size(); ++task) {
    if (windows.slack(task) > 0 && (chosen < 0 || urgency(task) < urgency(chosen))) chosen = task;
  }
  if (chosen < 0) return std::nullopt;
  return Split{chosen, static_cast<int>(windows.earliest_start(chosen) + 1)};
}

}  // namespace Disjunctive
