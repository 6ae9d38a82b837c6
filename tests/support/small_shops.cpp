#include "support/small_shops.hh"

#include <algorithm>
#include <limits>
#include <numeric>

namespace Disjunctive::Testing {
namespace {

Time end_with_delivery(const ShopProblem& problem, const std::vector<Time>& starts) {
  Time end = std::numeric_limits<Time>::min();
  for (int task = 0; task < problem.size(); ++task) {
    const Time delivery = problem.deliveries.empty() ? 0 : problem.deliveries[task];
    end = std::max(end, starts[task] + problem.durations[task] + delivery);
  }
  return end;
}

/// Orders one pair at a time, with longest paths by Bellman and Ford.
struct Enumeration {
  const ShopProblem& problem;
  std::function<void(const std::vector<Time>&, Time)> visit;
  /// If set, selections at least this long are skipped.
  const Time* cutoff = nullptr;
  std::vector<Precedence> arcs = problem.precedences;
  std::vector<std::pair<int, int>> pairs = {};

  void run() {
    for (const auto& resource : problem.resources) {
      for (std::size_t a = 0; a < resource.size(); ++a) {
        for (std::size_t b = 0; b < a; ++b) pairs.emplace_back(resource[a], resource[b]);
      }
    }
    std::vector<Time> starts(problem.size());
    for (std::size_t task = 0; task < problem.releases.size(); ++task) {
      starts[task] = std::max(0, problem.releases[task]);
    }
    extend(0, starts);
  }

  bool settle(std::vector<Time>& starts) const {
    for (int round = 0; round <= problem.size(); ++round) {
      bool changed = false;
      for (const auto& [before, after, lag] : arcs) {
        const Time earliest = starts[before] + problem.durations[before] + lag;
        changed |= earliest > starts[after];
        starts[after] = std::max(starts[after], earliest);
      }
      if (!changed) return true;
    }
    return false;
  }

  void extend(std::size_t next, std::vector<Time> starts) {
    if (!settle(starts)) return;
    const Time makespan = std::max<Time>(0, end_with_delivery(problem, starts));
    if (cutoff != nullptr && makespan >= *cutoff) return;
    if (next == pairs.size()) return visit(starts, makespan);
    const auto [a, b] = pairs[next];
    for (const Precedence arc : {Precedence{a, b, 0}, Precedence{b, a, 0}}) {
      arcs.push_back(arc);
      extend(next + 1, starts);
      arcs.pop_back();
    }
  }
};

}  // namespace

Instance random_instance(Draw& draw, int max_operations) {
  Instance instance;
  instance.machine_count = draw.between(2, 4);
  const int longest = draw.one_in(8)   ? static_cast<int>(max_time / (4 * max_operations))
                      : draw.one_in(6) ? 5000
                      : draw.one_in(3) ? 3
                                       : 30;
  const bool dated = draw.one_in(3);
  for (int left = draw.between((max_operations + 1) / 2, max_operations); left > 0;) {
    Job& job = instance.jobs.emplace_back();
    const int first_machine = draw.between(0, instance.machine_count - 1);
    const int stride = draw.one_in(2) ? 1 : instance.machine_count - 1;
    for (int step = 0, steps = draw.between(1, 4); step < steps && left > 0; ++step, --left) {
      const int machine = draw.one_in(4) ? draw.between(0, instance.machine_count - 1)
                                         : (first_machine + step * stride) % instance.machine_count;
      job.operations.push_back({machine, draw.one_in(12) ? 0 : draw.between(1, longest)});
    }
    if (dated) job.release = draw.between(0, longest);
    if (dated) job.delivery = draw.between(0, longest);
  }
  const int jobs = static_cast<int>(instance.jobs.size());
  const auto any_step = [&](int job) -> OperationId {
    return {job, draw.between(1, static_cast<int>(instance.jobs[job].operations.size())) - 1};
  };
  for (int extra = jobs > 1 && draw.one_in(4) ? draw.between(1, 3) : 0; extra > 0; --extra) {
    const int first = draw.between(0, jobs - 2);
    const int second = draw.between(first + 1, jobs - 1);
    const int delay = draw.one_in(3) ? 0 : draw.between(0, longest);
    instance.precedences.push_back({any_step(first), any_step(second), delay});
  }
  return instance;
}

Instance random_square_instance(Draw& draw, int jobs, int machines, int max_duration) {
  Instance instance{machines, std::vector<Job>(jobs)};
  for (Job& job : instance.jobs) {
    for (int machine = 0; machine < machines; ++machine) {
      job.operations.push_back({machine, draw.between(1, max_duration)});
      std::swap(job.operations.back(), job.operations[draw.between(0, machine)]);
    }
  }
  return instance;
}

ShopProblem random_shop_problem(Draw& draw, int max_tasks) {
  ShopProblem problem;
  const int tasks = draw.between(2, max_tasks);
  problem.resources.resize(draw.between(1, 3));
  const bool dated = draw.one_in(3);
  for (int task = 0; task < tasks; ++task) {
    problem.durations.push_back(draw.one_in(8) ? 0 : draw.between(1, 5));
    if (dated) problem.releases.push_back(draw.between(0, 4));
    if (dated) problem.deliveries.push_back(draw.between(0, 4));
    for (auto& resource : problem.resources) {
      if (!draw.one_in(2)) continue;
      resource.push_back(task);
      const int place = draw.between(0, static_cast<int>(resource.size()) - 1);
      std::swap(resource.back(), resource[place]);
    }
  }
  for (int arcs = draw.between(0, tasks); arcs > 0; --arcs) {
    const int first = draw.between(0, tasks - 2);
    const int second = draw.between(first + 1, tasks - 1);
    problem.precedences.push_back(
        draw.one_in(5) ? Precedence{second, first, -draw.between(0, 16)}
                       : Precedence{first, second, draw.between(-2, 2) * (arcs % 2)});
  }
  return problem;
}

void for_each_selection(const ShopProblem& problem,
                        const std::function<void(const std::vector<Time>&, Time)>& visit) {
  Enumeration{problem, visit}.run();
}

std::optional<Time> brute_force_optimum(const ShopProblem& problem) {
  constexpr Time none = std::numeric_limits<Time>::max();
  Time best = none;
  Enumeration{problem, [&](const auto&, Time makespan) { best = makespan; }, &best}.run();
  return best == none ? std::nullopt : std::optional(best);
}

bool satisfies(const ShopProblem& problem, const std::vector<Time>& starts, Time makespan) {
  const auto end = [&](int task) { return starts[task] + problem.durations[task]; };
  for (std::size_t task = 0; task < problem.releases.size(); ++task) {
    if (starts[task] < problem.releases[task]) return false;
  }
  for (const auto& [before, after, lag] : problem.precedences) {
    if (starts[after] < end(before) + lag) return false;
  }
  for (const auto& resource : problem.resources) {
    for (const int a : resource) {
      for (const int b : resource) {
        if (a != b && end(a) > starts[b] && end(b) > starts[a]) return false;
      }
    }
  }
  return end_with_delivery(problem, starts) <= makespan;
}

}  // namespace Disjunctive::Testing
