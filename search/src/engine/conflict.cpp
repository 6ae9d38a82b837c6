#include "engine/conflict.hh"

#include <algorithm>
#include <numeric>
#include <span>

namespace Disjunctive {
namespace {

/// Each trial costs a search, so a conflict among very many jobs is only narrowed down.
constexpr int max_trials = 400;

/// `shell` is the instance without its jobs and precedences.
Instance with_jobs(Instance shell, const Instance& instance, std::span<const int> jobs) {
  std::vector<int> numbers(instance.jobs.size(), -1);
  for (const int job : jobs) {
    numbers[job] = static_cast<int>(shell.jobs.size());
    shell.jobs.push_back(instance.jobs[job]);
  }
  for (const auto& [before, after, delay] : instance.precedences) {
    if (numbers[before.job] < 0 || numbers[after.job] < 0) continue;
    shell.precedences.push_back(
        {{numbers[before.job], before.step}, {numbers[after.job], after.step}, delay});
  }
  return shell;
}

}  // namespace

/// Drops ever shorter runs of jobs, for as long as the rest still conflict.
std::vector<int> find_conflict(const Instance& instance,
                               const std::function<bool(const Instance&)>& is_infeasible) {
  Instance shell = instance;
  shell.jobs.clear();
  shell.precedences.clear();
  std::vector<int> jobs(instance.jobs.size());
  std::iota(jobs.begin(), jobs.end(), 0);
  int trials = 0;
  for (std::ptrdiff_t run = std::ssize(jobs); run > 1;) {
    run = (std::min(run, std::ssize(jobs)) + 1) / 2;
    for (std::ptrdiff_t first = 0; first < std::ssize(jobs) && trials < max_trials; ++trials) {
      std::vector<int> rest = jobs;
      rest.erase(rest.begin() + first, rest.begin() + std::min(first + run, std::ssize(rest)));
      if (!rest.empty() && is_infeasible(with_jobs(shell, instance, rest))) {
        jobs = std::move(rest);
      } else {
        first += run;
      }
    }
  }
  return jobs;
}

}  // namespace Disjunctive
