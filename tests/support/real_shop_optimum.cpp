#include <algorithm>
#include <limits>
#include <stdexcept>

#include "support/real_shops.hh"
#include "support/setups.hh"

namespace Disjunctive::Testing {
namespace {

/// Chooses all machines, then fills one resource after the other from its front. Every constraint
/// only raises starts or limits them from above, and no objective gains from a later start. So the
/// earliest starts decide each set of orders, and bound all the ways to complete it.
class AllSchedules {
 public:
  AllSchedules(const Instance& shop, Objective objective, std::optional<Time> max_makespan)
      : shop_(shop), objective_(objective), max_makespan_(max_makespan) {
    for (const Job& job : shop.jobs) {
      first_step_.push_back(static_cast<int>(steps_.size()));
      for (std::size_t i = 0; i < job.operations.size(); ++i) {
        steps_.push_back({static_cast<int>(first_step_.size()) - 1,
                          job.details.empty() ? OperationDetails{} : job.details[i],
                          job.operations[i]});
      }
    }
    first_step_.push_back(static_cast<int>(steps_.size()));
    choose_machines(0);
  }

  [[nodiscard]] std::optional<Time> best() const { return best_; }

 private:
  using Starts = std::vector<Time>;
  struct Step {
    int job;
    OperationDetails details;
    Operation chosen;
  };
  /// `start[to] >= start[from] + distance`
  struct Arc {
    int from;
    int to;
    Time distance;
  };

  [[nodiscard]] Time duration(int step) const { return steps_[step].chosen.duration; }

  void choose_machines(std::size_t next) {
    if (next == steps_.size()) return order_resources();
    Step& step = steps_[next];
    const Operation own = step.chosen;
    choose_machines(next + 1);
    for (const Operation& alternative : step.details.alternatives) {
      step.chosen = alternative;
      choose_machines(next + 1);
    }
    step.chosen = own;
  }

  void order_resources() {
    const std::size_t first_job = shop_.machine_count + shop_.operator_names.size();
    resources_.assign(first_job + shop_.jobs.size(), {});
    arcs_.clear();
    Starts starts;
    for (int i = 0; i < std::ssize(steps_); ++i) {
      const auto& [job, details, chosen] = steps_[i];
      starts.push_back(std::max({0, shop_.jobs[job].release, details.earliest_start}));
      if (!shop_.open_shop && i != first_step_[job]) {
        arcs_.push_back({i - 1, i, duration(i - 1) + details.min_wait});
        if (details.max_wait) arcs_.push_back({i, i - 1, -duration(i - 1) - *details.max_wait});
      }
      if (chosen.duration == 0) continue;
      resources_[chosen.machine].push_back(i);
      if (const auto held = details.operator_index) {
        resources_[shop_.machine_count + *held].push_back(i);
      }
      if (shop_.open_shop) resources_[first_job + job].push_back(i);
    }
    for (const auto& [before, after, delay] : shop_.precedences) {
      const int from = first_step_[before.job] + before.step;
      arcs_.push_back({from, first_step_[after.job] + after.step, duration(from) + delay});
    }
    if (promising(starts)) fill(0, 0, starts);
  }

  /// The resources before this one are ordered, and so are its first `place` steps.
  void fill(int resource, std::size_t place, const Starts& starts) {
    if (resource == std::ssize(resources_)) {
      best_ = value(objective_, starts);
      return;
    }
    std::vector<int>& order = resources_[resource];
    if (place == order.size()) return fill(resource + 1, 0, starts);
    const std::size_t arcs = arcs_.size();
    for (std::size_t pick = place; pick < order.size(); ++pick) {
      std::swap(order[place], order[pick]);
      const int step = order[place];
      Starts later = starts;
      if (resource < shop_.machine_count) {
        const int family = steps_[step].details.family;
        if (place == 0) {
          const int gap = listed_setup_time(shop_.setups, resource, Setup::initial, family);
          later[step] = std::max<Time>(later[step], gap);
        } else {
          const int last = order[place - 1];
          const int gap = setup_time(shop_.setups, resource, steps_[last].details.family, family);
          arcs_.push_back({last, step, duration(last) + gap});
        }
      }
      for (std::size_t rest = place + 1; rest < order.size(); ++rest) {
        arcs_.push_back({step, order[rest], duration(step)});
      }
      if (promising(later)) fill(resource, place + 1, later);
      arcs_.resize(arcs);
      std::swap(order[place], order[pick]);
    }
  }

  /// Raises the starts to their fixpoint. False if they break a limit, or cannot beat the best.
  bool promising(Starts& starts) const {
    do {
      if (!follow_arcs(starts)) return false;
    } while (leave_downtime(starts));
    for (std::size_t i = 0; i < steps_.size(); ++i) {
      const Job& job = shop_.jobs[steps_[i].job];
      const std::optional<int> latest = steps_[i].details.latest_start;
      if (latest && starts[i] > *latest) return false;
      if (job.deadline && end(steps_[i].job, starts) > *job.deadline) return false;
    }
    if (max_makespan_ && value(Objective::makespan, starts) > *max_makespan_) return false;
    return !best_ || value(objective_, starts) < *best_;
  }

  /// Bellman and Ford; false for a cycle of positive length.
  bool follow_arcs(Starts& starts) const {
    for (std::size_t round = 0; round <= steps_.size(); ++round) {
      bool moved = false;
      for (const auto& [from, to, distance] : arcs_) {
        if (starts[to] >= starts[from] + distance) continue;
        starts[to] = starts[from] + distance;
        moved = true;
      }
      if (!moved) return true;
    }
    return false;
  }

  bool leave_downtime(Starts& starts) const {
    bool moved = false;
    for (const Downtime& down : shop_.downtime) {
      for (const int step : resources_[down.resource]) {
        if (std::max<Time>(starts[step], down.start) <
            std::min<Time>(starts[step] + duration(step), down.end)) {
          starts[step] = down.end;
          moved = true;
        }
      }
    }
    return moved;
  }

  [[nodiscard]] Time end(int job, const Starts& starts) const {
    Time last = 0;
    for (int step = first_step_[job]; step < first_step_[job + 1]; ++step) {
      last = std::max(last, starts[step] + duration(step));
    }
    return last + shop_.jobs[job].delivery;
  }

  [[nodiscard]] Time value(Objective objective, const Starts& starts) const {
    Time total = objective == Objective::lateness ? std::numeric_limits<Time>::min() : 0;
    for (int number = 0; number < std::ssize(shop_.jobs); ++number) {
      const Job& job = shop_.jobs[number];
      if (job.operations.empty()) continue;
      const Time ends = end(number, starts);
      if (objective == Objective::makespan) total = std::max(total, ends);
      if (objective == Objective::completion) total += job.weight * ends;
      if (!job.due) continue;
      if (objective == Objective::lateness) total = std::max(total, ends - *job.due);
      if (objective == Objective::tardiness && ends > *job.due) {
        total += job.weight * (ends - *job.due);
      }
    }
    return total;
  }

  const Instance& shop_;
  Objective objective_;
  std::optional<Time> max_makespan_;
  std::vector<Step> steps_;
  std::vector<int> first_step_;              ///< of each job, and then the number of steps
  std::vector<std::vector<int>> resources_;  ///< machines, then operators, then jobs
  std::vector<Arc> arcs_;
  std::optional<Time> best_;
};

}  // namespace

std::optional<Time> brute_force_optimum(const Instance& instance, Objective objective,
                                        std::optional<Time> max_makespan) {
  if (objective == Objective::lateness && !has_due_date(instance)) {
    throw std::invalid_argument("lateness needs a job with a due date");
  }
  return AllSchedules(instance, objective, max_makespan).best();
}

}  // namespace Disjunctive::Testing
