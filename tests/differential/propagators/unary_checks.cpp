#include <disjunctive/unary.hh>

#include <gecode/search.hh>

#include <memory>

#include "checks.hh"
#include "support/one_machine_cases.hh"
#include "unary_case.hh"

namespace Disjunctive::Testing {
namespace {

using Form = UnaryCase::Form;

/// The variables of a case, tied by `start + duration == end`, as yet without `unary`.
class CaseSpace : public Gecode::Space {
 public:
  explicit CaseSpace(const UnaryCase& problem)
      : values(*this, static_cast<int>(problem.variables.size())), problem_(&problem) {
    for (int i = 0; i < values.size(); ++i) {
      values[i] = Gecode::IntVar(*this, problem.variables[i].domain);
    }
    for (const UnaryCase::Task& task : problem.tasks) {
      if (problem.form != Form::flexible) break;
      const Gecode::IntVarArgs terms{values[task.variable], values[task.duration],
                                     values[task.end]};
      Gecode::linear(*this, Gecode::IntArgs{1, 1, -1}, terms, Gecode::IRT_EQ, 0);
    }
  }
  CaseSpace(CaseSpace& other) : Space(other), problem_(other.problem_) {
    values.update(*this, other.values);
  }
  Space* copy() override { return new CaseSpace(*this); }

  void post_gecode(Gecode::IntPropLevel level) {
    with_arguments([&](const auto&... arguments) { Gecode::unary(*this, arguments..., level); });
  }
  void post(Gecode::IntPropLevel level) {
    with_arguments(
        [&](const auto&... arguments) { Disjunctive::unary(*this, arguments..., level); });
  }
  void post(UnaryOptions options) {
    for (const int variable : problem_->order) options.order << boolean(variable);
    with_arguments(
        [&](const auto&... arguments) { Disjunctive::unary(*this, arguments..., options); });
  }
  [[nodiscard]] bool alive() { return status() != Gecode::SS_FAILED; }

  Gecode::IntVarArray values;

 private:
  Gecode::BoolVar boolean(int variable) {
    const Gecode::BoolVar flag(*this, values[variable].min(), values[variable].max());
    Gecode::channel(*this, flag, values[variable]);
    return flag;
  }

  template <class Post>
  void with_arguments(Post post) {
    if (failed()) return;
    Gecode::TaskTypeArgs type;
    Gecode::IntVarArgs variable, duration, end;
    Gecode::IntArgs fixed;
    Gecode::BoolVarArgs present;
    for (const UnaryCase::Task& task : problem_->tasks) {
      type << task.type;
      variable << values[task.variable];
      duration << values[task.duration];
      end << values[task.end];
      fixed << task.fixed;
      if (problem_->optional) present << boolean(task.presence);
    }
    const auto finish = [&](const auto&... arguments) {
      problem_->optional ? post(arguments..., present) : post(arguments...);
    };
    if (problem_->form == Form::fixed) finish(variable, fixed);
    if (problem_->form == Form::typed) finish(type, variable, fixed);
    if (problem_->form == Form::flexible) finish(variable, duration, end);
  }

  const UnaryCase* problem_;
};

using Owned = std::unique_ptr<CaseSpace>;
using Solutions = std::vector<std::vector<int>>;

/// In lexicographic order.
Solutions all_solutions(CaseSpace& space) {
  Gecode::branch(space, space.values, Gecode::INT_VAR_NONE(), Gecode::INT_VAL_MIN());
  Gecode::Search::Options options;
  options.c_d = 2;
  Gecode::DFS<CaseSpace> search(&space, options);
  Solutions solutions;
  while (const Owned solution{search.next()}) {
    solutions.emplace_back();
    for (const Gecode::IntVar& value : solution->values) solutions.back().push_back(value.val());
  }
  return solutions;
}

/// Whether the bounds, or the whole domains, of `tight` lie within those of `loose`.
bool within(CaseSpace& tight, CaseSpace& loose, bool holes) {
  if (!tight.alive()) return true;
  if (!loose.alive()) return false;
  for (int i = 0; i < tight.values.size(); ++i) {
    Gecode::IntVarRanges inner(tight.values[i]);
    Gecode::IntVarRanges outer(loose.values[i]);
    if (holes ? !Gecode::Iter::Ranges::subset(inner, outer)
              : tight.values[i].min() < loose.values[i].min() ||
                    tight.values[i].max() > loose.values[i].max()) {
      return false;
    }
  }
  return true;
}

bool same(CaseSpace& a, CaseSpace& b) {
  return within(a, b, true) && within(b, a, true);
}

/// Gecode refuses some of the cases in which tasks share a start; we must refuse the same.
template <class Post>
bool refuses(Post post) {
  try {
    post();
  } catch (const Gecode::Exception&) {
    return true;
  }
  return false;
}

/// Splits a random domain in all the spaces, mostly towards the planted value. Returns false if
/// the first space has none left to split. `planted_holds` falls once that value is cut off.
bool split(Draw& draw, const UnaryCase& problem, std::vector<Owned>& spaces, bool& planted_holds) {
  const Gecode::IntVarArray& values = spaces[0]->values;
  if (values.assigned()) return false;
  int chosen = draw.between(0, values.size() - 1);
  while (values[chosen].assigned()) chosen = (chosen + 1) % values.size();
  const int value = draw.between(values[chosen].min(), values[chosen].max() - 1);
  const bool astray = draw.one_in(8);
  const bool below = (problem.variables[chosen].planted <= value) != astray;
  planted_holds = planted_holds && !astray;
  for (Owned& space : spaces) {
    if (draw.one_in(2) && space->alive()) space.reset(static_cast<CaseSpace*>(space->clone()));
    Gecode::rel(*space, space->values[chosen], below ? Gecode::IRT_LQ : Gecode::IRT_GR, value);
  }
  return true;
}

bool contains(CaseSpace& space, const std::vector<int>& values) {
  if (!space.alive()) return false;
  for (int i = 0; i < space.values.size(); ++i) {
    if (!space.values[i].in(values[i])) return false;
  }
  return true;
}

}  // namespace

std::string check_solutions(Draw& draw, int tasks) {
  UnaryCase problem;
  do {
    problem = random_unary_case(draw, tasks, draw.between(1, 4), false);
    if (draw.one_in(4)) add_order_variables(draw, problem);
  } while (problem.assignments() > 200);
  const UnaryOptions options{random_rules(draw), static_cast<Algorithm>(draw.between(0, 3)),
                             draw.one_in(2), draw.one_in(2)};
  CaseSpace free(problem), ours(problem), gecode(problem);
  const auto level = draw.one_in(2) ? Gecode::IPL_DEF : Gecode::IPL_ADVANCED;
  const bool refused = refuses([&] { gecode.post_gecode(level); });
  if (refuses([&] { ours.post(options); }) != refused) {
    return "only one of the two throws on\n" + problem.describe();
  }
  if (refused) return {};

  Solutions expected = all_solutions(free);
  std::erase_if(expected, [&](const std::vector<int>& values) { return !problem.holds(values); });
  if (all_solutions(ours) != expected) {
    return "wrong solutions with " + describe(options.rules) + " on\n" + problem.describe();
  }
  if (problem.order.empty() && !problem.has_negative_length() &&
      all_solutions(gecode) != expected) {
    return "Gecode has other solutions at level " + std::to_string(level) + " on\n" +
           problem.describe();
  }
  return {};
}

std::string check_dive(Draw& draw, int tasks) {
  const int slack = draw.between(2, draw.one_in(3) ? 4 * tasks : 12);
  UnaryCase problem = random_unary_case(draw, tasks, slack, true);
  if (tasks < 10 && draw.one_in(5)) add_order_variables(draw, problem);
  const bool holes = draw.one_in(3);
  const auto level = holes ? Gecode::IPL_BASIC_ADVANCED : Gecode::IPL_ADVANCED;
  const UnaryOptions options{.algorithm = static_cast<Algorithm>(draw.between(1, 3)),
                             .time_tabling = holes};
  const auto post_default = [&](CaseSpace& space) {
    if (!problem.order.empty()) return space.post(UnaryOptions{.time_tabling = holes});
    space.post(holes ? Gecode::IPL_BASIC : Gecode::IPL_DEF);
  };

  std::vector<Owned> spaces(3);
  for (Owned& space : spaces) space = std::make_unique<CaseSpace>(problem);
  if (refuses([&] { spaces[2]->post_gecode(level); })) return {};
  post_default(*spaces[0]);
  spaces[1]->post(options);
  const std::vector<int> planted = problem.planted();
  bool planted_holds = problem.holds(planted);
  for (int depth = 0; depth < 12; ++depth) {
    const auto fault = [&](const std::string& what) {
      return what + " at depth " + std::to_string(depth) + (holes ? " with holes" : "") + " on\n" +
             problem.describe();
    };
    if (planted_holds && !contains(*spaces[0], planted)) return fault("a solution is lost");
    if (!same(*spaces[0], *spaces[1])) return fault("two algorithms differ");
    const bool looser = !within(*spaces[0], *spaces[2], holes);
    if (looser && !problem.has_negative_length()) return fault("Gecode prunes more");
    if (!spaces[0]->alive()) break;
    // A new propagator has all the tasks, dropped ones too, and must find nothing more.
    const Owned again(static_cast<CaseSpace*>(spaces[0]->clone()));
    if (!refuses([&] { post_default(*again); }) && !same(*spaces[0], *again)) {
      return fault("no fixpoint");
    }
    if (!split(draw, problem, spaces, planted_holds)) break;
  }
  return {};
}

}  // namespace Disjunctive::Testing
