#pragma once

#include <disjunctive/shop_problem.hh>
#include <disjunctive/time.hh>

#include <span>
#include <vector>

namespace Disjunctive {

/// The jobs whose tasks are held together by maximum waits, with the least time from each task's
/// start to each other's. One order between two such jobs decides others, which the windows alone
/// would show only by creeping. Only jobs of up to 64 mandatory tasks of fixed duration count.
class TiedJobs {
 public:
  explicit TiedJobs(const ShopProblem& problem);

  /// -1 for a task in no tied job.
  [[nodiscard]] int job_of(int slot) const {
    return slot < std::ssize(places_) ? places_[slot].job : -1;
  }
  [[nodiscard]] std::span<const int> tasks_of(int job) const { return jobs_[job].tasks; }
  /// For two tasks of one job: `start[to] >= start[from] + distance`. Far below zero for no limit.
  [[nodiscard]] Time distance(int from, int to) const {
    const Job& job = jobs_[places_[from].job];
    return job.distances[places_[from].number * job.tasks.size() + places_[to].number];
  }

 private:
  struct Place {
    int job = -1;
    int number = 0;
  };
  struct Job {
    std::vector<int> tasks;
    std::vector<Time> distances;
  };

  std::vector<Place> places_;  ///< by task; empty without tied jobs
  std::vector<Job> jobs_;
};

}  // namespace Disjunctive
