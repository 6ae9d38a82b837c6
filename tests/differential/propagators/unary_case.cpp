#include "unary_case.hh"

#include <algorithm>
#include <sstream>

#include "support/one_machine_cases.hh"

namespace Disjunctive::Testing {
namespace {

using Form = UnaryCase::Form;
constexpr int longest = 4;

struct Interval {
  long long start;
  long long end;
};

Interval interval(const UnaryCase& problem, const UnaryCase::Task& task,
                  const std::vector<int>& values) {
  const long long value = values[task.variable];
  if (problem.form == Form::flexible) return {value, values[task.end]};
  if (task.type == Gecode::TT_FIXS) return {task.fixed, value};
  return {value, task.type == Gecode::TT_FIXE ? task.fixed : value + task.fixed};
}

int add_variable(UnaryCase& problem, const Gecode::IntSet& domain, int planted) {
  problem.variables.push_back({domain, planted});
  return static_cast<int>(problem.variables.size()) - 1;
}

int add_boolean(Draw& draw, UnaryCase& problem, bool planted, int odds_of_fixing) {
  const int value = planted ? 1 : 0;
  const bool fixed = draw.one_in(odds_of_fixing);
  return add_variable(problem, Gecode::IntSet(fixed ? value : 0, fixed ? value : 1), value);
}

/// Draws the tasks one after the other.
struct Builder {
  Draw& draw;
  UnaryCase& problem;
  int slack;
  int step;
  int lowest;
  int highest;

  /// A variable around `planted`, within `low` … `high`.
  int around(int planted, int reach, int low, int high) {
    const auto clamped = [&](int steps) {
      return static_cast<int>(std::clamp<long long>(planted + 1LL * steps * step, low, high));
    };
    const int min = clamped(-draw.between(0, reach));
    const int max = clamped(draw.between(0, reach));
    const int hole = draw.between(min, max);
    if (hole == min || hole == max || hole == planted || draw.one_in(2)) {
      return add_variable(problem, Gecode::IntSet(min, max), planted);
    }
    const int ranges[2][2] = {{min, hole - 1}, {hole + 1, max}};
    return add_variable(problem, Gecode::IntSet(ranges, 2), planted);
  }

  UnaryCase::Task task(int start, int duration, bool negative_lengths) {
    UnaryCase::Task result{.fixed = duration};
    const int end = start + duration;
    if (problem.form == Form::typed)
      result.type = static_cast<Gecode::TaskType>(draw.between(0, 2));
    if (result.type == Gecode::TT_FIXS) {
      result.fixed = start;
      result.variable = around(end, slack, negative_lengths ? lowest : start, highest);
    } else if (result.type == Gecode::TT_FIXE) {
      result.fixed = end;
      result.variable = around(start, slack, lowest, negative_lengths ? highest : end);
    } else {
      result.variable = around(start, slack, lowest, highest - duration);
    }
    if (problem.form == Form::flexible) {
      result.duration = around(
          duration, 1, -1, Time{highest} - start < duration + step ? duration : duration + step);
      result.end = around(end, 2 * slack + 1, lowest, highest);
    }
    return result;
  }
};

/// Makes `task` use some of the variables of the one planted before it.
void share(Draw& draw, UnaryCase& problem, const UnaryCase::Task& previous, UnaryCase::Task& task) {
  if (problem.optional && draw.one_in(2)) task.presence = previous.presence;
  if (problem.form == Form::flexible) {
    if (draw.one_in(2)) task.variable = draw.one_in(3) ? previous.variable : previous.end;
    if (draw.one_in(3)) task.duration = previous.duration;
  } else if (task.type != Gecode::TT_FIXP) {
    task.variable = previous.variable;
  }
}

}  // namespace

bool UnaryCase::holds(const std::vector<int>& values) const {
  const auto present = [&](const Task& task) { return !optional || values[task.presence] == 1; };
  std::size_t pair = 0;
  for (auto i = tasks.begin(); i != tasks.end(); ++i) {
    const Interval a = interval(*this, *i, values);
    if (form == Form::flexible && (a.end < a.start || a.end - a.start != values[i->duration])) {
      return false;
    }
    for (auto j = i + 1; j != tasks.end(); ++j, ++pair) {
      const Interval b = interval(*this, *j, values);
      const bool a_first = a.end <= b.start && (order.empty() || values[order[pair]] == 1);
      const bool b_first = b.end <= a.start && (order.empty() || values[order[pair]] == 0);
      if (present(*i) && present(*j) && !a_first && !b_first) return false;
    }
  }
  return true;
}

std::vector<int> UnaryCase::planted() const {
  std::vector<int> values;
  values.reserve(variables.size());
  for (const Variable& variable : variables) values.push_back(variable.planted);
  return values;
}

bool UnaryCase::has_negative_length() const {
  return std::any_of(tasks.begin(), tasks.end(), [&](const Task& task) {
    const Gecode::IntSet& domain = variables[task.variable].domain;
    return (task.type == Gecode::TT_FIXS && domain.min() < task.fixed) ||
           (task.type == Gecode::TT_FIXE && domain.max() > task.fixed);
  });
}

double UnaryCase::assignments() const {
  double count = 1;
  for (const Variable& variable : variables) count *= variable.domain.size();
  for (const Task& task : tasks) {
    if (form == Form::flexible) count /= variables[task.end].domain.size();
  }
  return count;
}

std::string UnaryCase::describe() const {
  std::ostringstream text;
  const auto show = [&](const char* name, int variable) {
    text << ' ' << name << " x" << variable << " in " << variables[variable].domain;
  };
  for (const Task& task : tasks) {
    if (form == Form::flexible) {
      show("start", task.variable);
      show("duration", task.duration);
      show("end", task.end);
    } else {
      show(task.type == Gecode::TT_FIXS ? "end" : "start", task.variable);
      const bool timed = task.type != Gecode::TT_FIXP;
      text << (!timed                         ? " duration "
               : task.type == Gecode::TT_FIXS ? " start "
                                              : " end ")
           << task.fixed;
    }
    if (optional) show("present", task.presence);
    text << '\n';
  }
  for (const int variable : order) show("order", variable);
  return text.str();
}

UnaryCase random_unary_case(Draw& draw, int tasks, int slack, bool stretch) {
  UnaryCase problem;
  problem.form = static_cast<Form>(draw.between(0, 2));
  problem.optional = draw.one_in(2);
  // Gecode adds a typed task's two values, whatever they mean, and wants the sum within its limits.
  const int limit = Gecode::Int::Limits::max / (problem.form == Form::typed ? 2 : 1);
  const int steps = 2 * longest * tasks + 2;
  const int step = stretch && draw.one_in(4) ? draw.between(1, limit / steps) : 1;
  Builder builder{draw, problem, slack, step, -limit, limit};
  int now = draw.one_in(4) ? -limit + step : draw.between(-5, 5);
  if (draw.one_in(5)) now = limit - steps * step;
  const bool units = draw.one_in(10);
  const bool negative_lengths = draw.one_in(3);
  const bool faulty = draw.one_in(3);

  problem.tasks.resize(tasks);
  const UnaryCase::Task* previous = nullptr;
  for (const int i : draw_permutation(draw, tasks)) {
    if (draw.one_in(3)) now += step * draw.between(1, longest);
    const int duration = step * (units ? 1 : draw.between(0, longest));
    UnaryCase::Task& task = problem.tasks[i] = builder.task(now, duration, negative_lengths);
    bool present = true;
    if (problem.optional) {
      present = !draw.one_in(4);
      task.presence = add_boolean(draw, problem, present, 2);
    }
    if (faulty && previous != nullptr && draw.one_in(tasks)) share(draw, problem, *previous, task);
    if (present && !(faulty && draw.one_in(tasks))) now += duration;
    previous = &task;
  }
  return problem;
}

void add_order_variables(Draw& draw, UnaryCase& problem) {
  const std::vector<int> values = problem.planted();
  for (auto a = problem.tasks.begin(); a != problem.tasks.end(); ++a) {
    for (auto b = a + 1; b != problem.tasks.end(); ++b) {
      const bool a_first = interval(problem, *a, values).end <= interval(problem, *b, values).start;
      problem.order.push_back(add_boolean(draw, problem, a_first, 3));
    }
  }
}

}  // namespace Disjunctive::Testing
