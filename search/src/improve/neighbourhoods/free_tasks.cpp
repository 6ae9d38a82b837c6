#include "improve/neighbourhoods/free_tasks.hh"

#include <disjunctive/disjoint_sets.hh>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace Disjunctive {
namespace {

constexpr double far = 1e12;

/// Calls `visit(resource)` for each that a task holds in a solution.
template <class Visit>
void for_each_held(const ShopState& root, const Solution& solution, int task, Visit visit) {
  const int slot = solution.slot_of(task);
  if (slot == Solution::absent) return;
  std::ranges::for_each(root.resources_of(task), visit);
  if (slot != task) std::ranges::for_each(root.resources_of(slot), visit);
}

}  // namespace

std::vector<std::vector<int>> jobs_of(const ShopProblem& problem) {
  DisjointSets sets(problem.size());
  for (const Precedence& arc : problem.precedences) sets.join(arc.before, arc.after);
  std::vector<std::vector<int>> jobs(problem.size());
  for (int task = 0; task < problem.size(); ++task) jobs[sets.find(task)].push_back(task);
  std::erase_if(jobs, [](const std::vector<int>& job) { return job.empty(); });
  return jobs;
}

FreeTasks::FreeTasks(const ShopState& root, const Cost& aim)
    : root_(root), aim_(aim), jobs_(jobs_of(root.problem())), job_of_(root.size()) {
  for (int job = 0; job < std::ssize(jobs_); ++job) {
    for (const int task : jobs_[job]) job_of_[task] = job;
  }
}

int FreeTasks::costly_task(const Solution& solution, Random& random) const {
  int chosen =
      static_cast<int>(std::ranges::max_element(solution.starts) - solution.starts.begin());
  double total = 0;
  for (const auto& [task, due, weight] : aim_.terms) {
    if (task >= root_.size()) continue;
    const Time late = std::max<Time>(0, solution.starts[task] + root_.duration(task) - due);
    const double share = static_cast<double>(weight) * static_cast<double>(late);
    total += share;
    if (random.fraction() * total < share) chosen = task;
  }
  return chosen;
}

void FreeTasks::measure_from_job(int job, const Solution& solution,
                                 std::vector<double>& distances) const {
  std::ranges::fill(distances, far);
  std::vector<std::vector<Time>> visits(root_.members().size());
  for (const int task : jobs_[job]) {
    for_each_held(root_, solution, task,
                  [&](int resource) { visits[resource].push_back(solution.starts[task]); });
  }
  for (std::vector<Time>& times : visits) std::ranges::sort(times);
  for (int task = 0; task < root_.size(); ++task) {
    for_each_held(root_, solution, task, [&](int resource) {
      const auto next = std::ranges::lower_bound(visits[resource], solution.starts[task]);
      if (next == visits[resource].end()) return;
      distances[task] =
          std::min(distances[task], static_cast<double>(*next - solution.starts[task]));
    });
  }
}

std::vector<bool> FreeTasks::draw(Shape shape, int count, const Solution& solution,
                                  Random& random) const {
  const int size = root_.size();
  std::vector<bool> free(size);
  if (size == 0) return free;
  const int centre = random.below(size);
  std::vector<double> distances(size);
  for (int task = 0; task < size; ++task) {
    distances[task] =
        static_cast<double>(std::abs(solution.starts[task] - solution.starts[centre]));
  }
  if (shape == Shape::scattered) {
    for (double& distance : distances) distance = random.fraction();
  } else if (shape == Shape::costly) {
    measure_from_job(job_of_[costly_task(solution, random)], solution, distances);
  } else if (shape == Shape::jobs) {
    for (const std::vector<int>& job : jobs_) {
      const double distance = (distances[job[job.size() / 2]] + 1) * random.fraction();
      for (const int task : job) distances[task] = distance;
    }
  } else if (shape == Shape::resources) {
    std::vector<double> factors(root_.members().size());
    for (double& factor : factors) factor = std::pow(random.fraction(), 3);
    for (int task = 0; task < size; ++task) {
      double factor = 1;
      for_each_held(root_, solution, task,
                    [&](int resource) { factor = std::min(factor, factors[resource]); });
      distances[task] = (distances[task] + 1) * factor;
    }
  }
  // An absent task has no place in time, and any round may bring it in.
  for (int task = 0; task < size; ++task) {
    if (solution.slot_of(task) == Solution::absent) distances[task] = distances[random.below(size)];
  }
  std::vector<double> sorted = distances;
  const auto last = sorted.begin() + std::clamp(count, 1, size) - 1;
  std::ranges::nth_element(sorted, last);
  for (int task = 0; task < size; ++task)
    free[task] = distances[task] <= *last && distances[task] < far;
  return free;
}

}  // namespace Disjunctive
