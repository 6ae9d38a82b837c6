#include "shop/load_groups.hh"

#include <disjunctive/disjoint_sets.hh>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace Disjunctive {
namespace {

constexpr int largest_weight = 1000;
constexpr std::size_t max_pricing_rounds = 1500;
constexpr std::size_t max_pricing_steps = 3'000'000;

std::vector<LoadGroup> connected_groups(const ShopProblem& problem, const Adjacency<Mode>& modes) {
  const int resources = static_cast<int>(problem.resources.size());
  DisjointSets sets(resources);
  for (const Mode& mode : problem.modes)
    sets.join(mode.resource, modes[mode.task].front().resource);
  std::vector<LoadGroup> groups(resources);
  for (int resource = 0; resource < resources; ++resource) {
    groups[sets.find(resource)].resources.push_back(resource);
    groups[sets.find(resource)].weights.push_back(1);
  }
  for (int task = 0; task < problem.size(); ++task) {
    if (!modes[task].empty()) groups[sets.find(modes[task].front().resource)].tasks.push_back(task);
  }
  std::erase_if(groups, [](const LoadGroup& group) { return group.resources.size() < 2; });
  return groups;
}

/// Multiplicative weights: each task takes its cheapest mode, and overloaded resources get dearer.
/// Returns the best prices, or none if they do not beat equal ones.
std::vector<int> balancing_weights(const LoadGroup& group, const Adjacency<Mode>& modes,
                                   std::span<const double> fixed_work, std::span<int> place) {
  const std::size_t count = group.resources.size();
  std::size_t steps = count;
  for (const int task : group.tasks) steps += modes[task].size();
  for (std::size_t own = 0; own < count; ++own) place[group.resources[own]] = static_cast<int>(own);
  const std::size_t rounds = std::min(max_pricing_rounds, max_pricing_steps / steps);
  std::vector<double> prices(count, 1);
  std::vector<double> loads(count);
  std::vector<int> best;
  double best_bound = 0;
  for (std::size_t round = 0; round < rounds; ++round) {
    for (std::size_t own = 0; own < count; ++own) loads[own] = fixed_work[group.resources[own]];
    for (const int task : group.tasks) {
      const Mode cheapest = std::ranges::min(modes[task], {}, [&](const Mode& mode) {
        return prices[place[mode.resource]] * mode.duration;
      });
      loads[place[cheapest.resource]] += cheapest.duration;
    }
    const double bound = std::inner_product(prices.begin(), prices.end(), loads.begin(), 0.0) /
                         std::accumulate(prices.begin(), prices.end(), 0.0);
    const double dearest = std::ranges::max(prices);
    if (round > 0 && bound > best_bound) {
      best.clear();
      for (const double price : prices) {
        best.push_back(static_cast<int>(std::lround(largest_weight * price / dearest)));
      }
    }
    best_bound = std::max(best_bound, round == 0 ? 1.0005 * bound : bound);
    const double rate =
        0.5 * std::pow(0.002, static_cast<double>(round) / static_cast<double>(rounds));
    for (std::size_t own = 0; own < count; ++own) {
      const double excess = std::min(1.0, loads[own] / bound - 1);
      prices[own] = std::max(1e-4, prices[own] / dearest * (1 + rate * excess));
    }
  }
  return best;
}

}  // namespace

std::vector<LoadGroup> find_load_groups(const ShopProblem& problem) {
  if (problem.modes.empty()) return {};
  std::vector<std::pair<int, Mode>> entries;
  for (const Mode& mode : problem.modes) entries.emplace_back(mode.task, mode);
  const Adjacency<Mode> modes(problem.size(), entries);
  std::vector<double> fixed_work;
  for (const std::vector<int>& tasks : problem.resources) {
    double& work = fixed_work.emplace_back();
    for (const int task : tasks) work += modes[task].empty() ? problem.durations[task] : 0;
  }
  std::vector<LoadGroup> groups = connected_groups(problem, modes);
  std::vector<int> place(problem.resources.size());
  for (std::size_t group = groups.size(); group-- > 0;) {
    std::vector<int> weights = balancing_weights(groups[group], modes, fixed_work, place);
    if (weights.empty()) continue;
    groups.push_back({groups[group].resources, groups[group].tasks, std::move(weights)});
  }
  return groups;
}

}  // namespace Disjunctive
