#include "support/small_models.hh"

#include <algorithm>
#include <cstdlib>

#include "support/general_problems.hh"

namespace Disjunctive::Testing {
namespace {

/// Two different numbers of the range, the lower first.
std::pair<int, int> draw_pair(Draw& draw, int low, int high) {
  const int first = draw.between(low, high - 1);
  return {first, draw.between(first + 1, high)};
}

SmallModel draw_domains(Draw& draw, int max_tasks) {
  SmallModel model{random_general_problem(draw, max_tasks), draw.one_in(3) ? -2 : 0};
  const int tasks = model.problem.size();
  model.horizon = model.earliest + 2 * tasks + draw.between(1, 4);
  for (int count = draw.one_in(2) ? draw.between(1, 2 * tasks) : 0; count > 0; --count) {
    model.holes.emplace_back(draw.between(0, tasks), draw.between(model.earliest, model.horizon));
  }
  if (draw.one_in(8)) model.twins.push_back(draw_pair(draw, 0, tasks));
  if (model.variable_count() > tasks + 2 && draw.one_in(5)) {
    model.twins.push_back(draw_pair(draw, tasks + 1, model.variable_count() - 1));
  }
  return model;
}

bool side_constraints_hold(const SmallModel& model, const Values& values) {
  for (const auto& [variable, value] : model.holes) {
    if (values[variable] == value) return false;
  }
  for (const auto& [first, second] : model.twins) {
    if (values[first] != values[second]) return false;
  }
  for (const auto& [first, second] : model.links) {
    if (values[first] + 2 != values[second]) return false;
  }
  for (int task = 0; model.crew > 0 && task < model.problem.size(); ++task) {
    const auto is_busy = [&](int start) {
      return start == values[task] || start + 1 == values[task];
    };
    if (std::count_if(values.begin(), values.begin() + model.problem.size(), is_busy) >
        model.crew) {
      return false;
    }
  }
  return true;
}

}  // namespace

SmallModel random_tight_model(Draw& draw, int max_tasks) {
  SmallModel model = draw_domains(draw, max_tasks);
  Time least = model.horizon;
  for_each_assignment(model.problem, model.earliest, model.horizon,
                      [&](const Assignment& found) { least = std::min(least, found.makespan); });
  model.horizon = static_cast<int>(least) + draw.between(0, 3);
  return model;
}

SmallModel random_costed_model(Draw& draw, int max_tasks) {
  SmallModel model = draw_domains(draw, max_tasks);
  const int tasks = model.problem.size();
  if (tasks > 1 && draw.one_in(4)) model.links.push_back(draw_pair(draw, 0, tasks - 1));
  if (draw.one_in(3)) model.crew = draw.between(1, 2);
  for (int count = draw.one_in(2) ? draw.between(1, 3) : 0; count > 0; --count) {
    model.extras.push_back({draw.between(0, tasks - 1), draw.between(0, 6),
                            draw.between(1, 2) * (draw.one_in(3) ? -1 : 1)});
  }
  model.maximise = draw.one_in(3);
  model.terms.resize(model.variable_count());
  const int shape = draw.between(0, 3);
  for (SmallModel::Term& term : model.terms) {
    if (shape == 0 || draw.one_in(4)) continue;
    const int knee = draw.between(model.earliest, model.horizon);
    const int weight = draw.between(1, 3) * (model.maximise ? -1 : 1);
    term = shape == 1 ? SmallModel::Term{weight, weight, knee}  // like tardiness
                      : SmallModel::Term{draw.between(-2, 2), draw.between(-1, 3), knee};
  }
  if (shape == 0) model.terms[tasks].slope = model.maximise ? -1 : 1;
  return model;
}

bool satisfies(const SmallModel& model, const Values& values) {
  const auto makespan = values.begin() + model.problem.size();
  const Assignment assignment{{values.begin(), makespan}, {makespan + 1, values.end()}, *makespan};
  return satisfies(model.problem, assignment) && side_constraints_hold(model, values);
}

void for_each_solution(const SmallModel& model, const std::function<void(const Values&)>& visit) {
  Values values;
  for_each_assignment(model.problem, model.earliest, model.horizon, [&](const Assignment& found) {
    values.assign(found.starts.begin(), found.starts.end());
    values.push_back(static_cast<int>(found.makespan));
    values.insert(values.end(), found.runs.begin(), found.runs.end());
    for (int& makespan = values[model.problem.size()]; makespan <= model.horizon; ++makespan) {
      if (side_constraints_hold(model, values)) visit(values);
    }
  });
}

std::optional<int> cost_of(const SmallModel& model, const Values& values,
                           const std::vector<int>& extras) {
  int cost = 0;
  for (std::size_t number = 0; number < extras.size(); ++number) {
    const auto [task, least, price] = model.extras[number];
    if (extras[number] + values[task] < least || std::ranges::count(extras, extras[number]) > 1) {
      return std::nullopt;
    }
    cost += price * extras[number];
  }
  for (std::size_t variable = 0; variable < model.terms.size(); ++variable) {
    const auto [slope, bend, knee] = model.terms[variable];
    cost += slope * values[variable] + bend * std::abs(values[variable] - knee);
  }
  return cost;
}

std::optional<int> brute_force_optimum(const SmallModel& model) {
  std::optional<int> best;
  std::vector<int> extras(model.extras.size());
  for_each_solution(model, [&](const Values& values) {
    for (int digits = 0; digits < 1 << 2 * extras.size(); ++digits) {
      for (std::size_t place = 0; place < extras.size(); ++place)
        extras[place] = digits >> 2 * place & 3;
      const std::optional<int> cost = cost_of(model, values, extras);
      if (cost && (!best || (model.maximise ? cost > best : cost < best))) best = cost;
    }
  });
  return best;
}

}  // namespace Disjunctive::Testing
