#include "precedences.hh"

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <queue>

namespace Disjunctive::FlatZinc {
namespace {

constexpr Time unreached = std::numeric_limits<Time>::min() / 2;

/// A variable as the start of `task` plus `offset`, plus the variable `duration` if there is one.
/// The makespan is the task after the last.
struct Anchor {
  int task = none;
  Time offset = 0;
  int duration = none;
};

class Absorber {
 public:
  Absorber(ShopTasks& shop, const FlatModel& model, const Facts& facts)
      : tasks_(shop.tasks),
        problem_(shop.problem),
        model_(model),
        facts_(facts),
        offsets_(model.offsets_both_ways()) {}

  Absorbed run() {
    problem_.deliveries.assign(tasks_.size(), 0);
    if (model_.objective && bounds_all_ends(*model_.objective)) result_.makespan = model_.objective;
    find_anchors();
    for (const auto& [difference, call] : model_.differences) {
      if (absorb(difference) && call != none) result_.calls.push_back(call);
    }
    for (const Difference& offset : offsets_) absorb(offset);
    return std::move(result_);
  }

 private:
  /// The least time from the end of `task` to its start plus `weight` and two durations. It is
  /// fixed if it is the same however the task runs.
  [[nodiscard]] Facts::Least lag_after(const Task& task, Time weight, int duration,
                                       int second_duration = none) const {
    std::optional<Facts::Least> lag;
    for (const Task::Way& way : task.ways) {
      const Facts::Least first = facts_.least(duration, way.when);
      const Facts::Least second = facts_.least(second_duration, way.when);
      const Time own = weight + first.value + second.value - way.duration;
      const bool agrees = !lag || (lag->fixed && lag->value == own);
      lag = {lag ? std::min(lag->value, own) : own, agrees && first.fixed && second.fixed};
    }
    return lag.value_or(Facts::Least());
  }

  /// For each variable, the length of some path of differences to the objective. Any path is a
  /// proof, so few improvements per variable are enough, and cycles do no harm.
  [[nodiscard]] std::vector<Time> distances(const std::vector<Difference>& differences,
                                            int objective) const {
    constexpr int max_improvements = 8;
    std::vector<std::vector<Difference>> incoming(model_.integers.size());
    for (const Difference& difference : differences) incoming[difference.to].push_back(difference);
    std::vector<Time> distance(incoming.size(), unreached);
    std::vector<int> improvements(incoming.size());
    distance[objective] = 0;
    for (std::queue<int> open({objective}); !open.empty(); open.pop()) {
      for (const auto& [from, to, weight, duration] : incoming[open.front()]) {
        const Time length = distance[to] + weight + facts_.least(duration, always).value;
        if (length <= distance[from]) continue;
        distance[from] = length;
        if (++improvements[from] <= max_improvements) open.push(from);
      }
    }
    return distance;
  }

  [[nodiscard]] bool bounds_all_ends(int objective) const {
    std::vector<Difference> differences = model_.all_differences();
    // The flattener drops a precedence that the domains imply.
    for (const Task& task : tasks_) {
      const Time gap = Time{model_.integers[objective].min} - model_.integers[task.start].max;
      if (gap >= 0) differences.push_back({task.start, objective, gap});
    }
    const std::vector<Time> distance = distances(differences, objective);
    std::vector<std::vector<Difference>> leaving(distance.size());
    for (const Difference& difference : differences) leaving[difference.from].push_back(difference);
    return std::ranges::all_of(tasks_, [&](const Task& task) {
      const auto bounds = [&](const Difference& step) {
        return step.from == task.start &&
               lag_after(task, step.weight, step.duration).value + distance[step.to] >= 0;
      };
      const auto bounds_if_present = [&](int number) {
        return bounds(model_.conditionals[number].difference);
      };
      return task.start != objective &&
             (std::ranges::any_of(leaving[task.start], bounds) ||
              (task.is_optional() &&
               std::ranges::any_of(facts_.conditionals(task.ways[0].when), bounds_if_present)));
    });
  }

  /// Nothing passes through an optional task, so it anchors nothing.
  void find_anchors() {
    anchors_.resize(model_.integers.size());
    std::queue<int> open;
    const auto reach = [&](int variable, Anchor anchor) {
      if (anchors_[variable].task != none) return;
      anchors_[variable] = anchor;
      open.push(variable);
    };
    for (int task = 0; task < problem_.size(); ++task) {
      if (!tasks_[task].is_optional()) reach(tasks_[task].start, {task});
    }
    if (result_.makespan) reach(*result_.makespan, {problem_.size()});
    std::vector<std::vector<Difference>> leaving(anchors_.size());
    for (const Difference& offset : offsets_) leaving[offset.from].push_back(offset);
    for (; !open.empty(); open.pop()) {
      const Anchor known = anchors_[open.front()];
      for (const auto& [from, to, weight, duration] : leaving[open.front()]) {
        if (duration != none && known.duration != none) continue;
        reach(to, {known.task, known.offset + weight, std::max(duration, known.duration)});
      }
    }
  }

  /// Gives the shop what it can take of `difference`, and returns whether that is all.
  bool absorb(const Difference& difference) {
    const Anchor from = anchors_[difference.from];
    const Anchor to = anchors_[difference.to];
    if (from.task == none || to.task == none || to.duration != none) return false;
    const Time gap = from.offset + difference.weight - to.offset;
    if (from.task == to.task) {
      if (from.duration != none || difference.duration != none) return false;
      result_.infeasible |= gap > 0;
      return true;
    }
    if (from.task == problem_.size()) return false;
    const Facts::Least lag = lag_after(tasks_[from.task], gap, from.duration, difference.duration);
    if (std::abs(lag.value) > max_time) return false;
    if (to.task == problem_.size()) {
      int& delivery = problem_.deliveries[from.task];
      delivery = std::max(delivery, static_cast<int>(lag.value));
    } else {
      problem_.precedences.push_back({from.task, to.task, static_cast<int>(lag.value)});
    }
    return lag.fixed;
  }

  const std::vector<Task>& tasks_;
  ShopProblem& problem_;
  const FlatModel& model_;
  const Facts& facts_;
  std::vector<Difference> offsets_;
  std::vector<Anchor> anchors_;
  Absorbed result_;
};

}  // namespace

Absorbed add_precedences(ShopTasks& shop, const FlatModel& model, const Facts& facts) {
  return Absorber(shop, model, facts).run();
}

}  // namespace Disjunctive::FlatZinc
