#include "shop/tied_jobs.hh"

#include <disjunctive/disjoint_sets.hh>

#include <algorithm>

namespace Disjunctive {
namespace {

constexpr std::size_t max_tasks = 64;
constexpr Time no_distance_limit = -(Time{1} << 60);

struct Distance {
  int from;
  int to;
  Time least;
};

std::vector<Distance> fixed_distances(const ShopProblem& problem) {
  std::vector<bool> varies(problem.size());
  for (const Mode& mode : problem.modes) varies[mode.task] = true;
  for (const int task : problem.optional) varies[task] = true;
  std::vector<Distance> all;
  for (const auto& [before, after, lag] : problem.precedences) {
    all.push_back({before, after, Time{problem.durations[before]} + lag});
  }
  for (const auto& [before, after, most] : problem.max_waits) {
    all.push_back({after, before, -Time{problem.durations[before]} - most});
  }
  std::erase_if(all, [&](const Distance& arc) { return varies[arc.from] || varies[arc.to]; });
  return all;
}

/// Floyd and Warshall's algorithm. A positive cycle fails the shop anyway, so it is only capped.
void close_paths(std::vector<Time>& distances, std::size_t size) {
  for (std::size_t via = 0; via < size; ++via) {
    for (std::size_t from = 0; from < size; ++from) {
      for (std::size_t to = 0; to < size; ++to) {
        const Time path = distances[from * size + via] + distances[via * size + to];
        if (path < no_distance_limit / 2) continue;
        distances[from * size + to] =
            std::max(distances[from * size + to], std::min(path, 2 * max_time));
      }
    }
  }
}

}  // namespace

TiedJobs::TiedJobs(const ShopProblem& problem) {
  const auto points_back = [](const Precedence& arc) { return arc.lag < 0; };
  if (problem.max_waits.empty() && std::ranges::none_of(problem.precedences, points_back)) return;
  const std::vector<Distance> arcs = fixed_distances(problem);
  DisjointSets sets(problem.size());
  for (const Distance& arc : arcs) sets.join(arc.from, arc.to);
  std::vector<std::vector<int>> members(problem.size());
  for (int task = 0; task < problem.size(); ++task) members[sets.find(task)].push_back(task);
  places_.resize(problem.size());
  for (const Distance& arc : arcs) {
    std::vector<int>& tasks = members[sets.find(arc.from)];
    const std::size_t size = tasks.size();
    if (arc.least > 0 || size < 2 || size > max_tasks) continue;
    std::vector<Time> distances(size * size, no_distance_limit);
    for (std::size_t number = 0; number < size; ++number) {
      places_[tasks[number]] = {static_cast<int>(jobs_.size()), static_cast<int>(number)};
      distances[number * size + number] = 0;
    }
    jobs_.push_back({std::exchange(tasks, {}), std::move(distances)});
  }
  for (const auto& [from, to, least] : arcs) {
    if (job_of(from) < 0) continue;
    Job& job = jobs_[job_of(from)];
    Time& distance = job.distances[places_[from].number * job.tasks.size() + places_[to].number];
    distance = std::max(distance, least);
  }
  for (Job& job : jobs_) close_paths(job.distances, job.tasks.size());
}

}  // namespace Disjunctive
