// `unary` with setup times: a `shop` of one resource.

#include <disjunctive/shop.hh>
#include <disjunctive/unary.hh>

#include <cmath>
#include <numeric>

// Gecode's post functions take `Home` by value, and these must match them.
// NOLINTBEGIN(performance-unnecessary-value-param)
namespace Disjunctive {
namespace {

constexpr const char* setups_location = "Disjunctive::unary";

ShopProblem one_resource(const Gecode::IntVarArgs& start, const Gecode::IntArgs& duration,
                         const UnarySetups& setups) {
  namespace Int = Gecode::Int;
  const auto families = static_cast<int>(std::lround(std::sqrt(setups.times.size())));
  if (Gecode::same(start)) throw Int::ArgumentSame(setups_location);
  if (duration.size() != start.size() || setups.family.size() != start.size() ||
      families * families != setups.times.size() ||
      (setups.initial.size() != 0 && setups.initial.size() != families)) {
    throw Int::ArgumentSizeMismatch(setups_location);
  }
  ShopProblem problem{.durations = {duration.begin(), duration.end()},
                      .resources = {std::vector<int>(start.size())},
                      .families = {setups.family.begin(), setups.family.end()}};
  std::iota(problem.resources[0].begin(), problem.resources[0].end(), 0);
  for (int task = 0; task < start.size(); ++task) {
    Int::Limits::positive(duration[task], setups_location);
    Int::Limits::check(static_cast<long long>(start[task].max()) + duration[task], setups_location);
    if (setups.family[task] < 0 || setups.family[task] >= families)
      throw Int::OutOfLimits(setups_location);
  }
  const auto add = [&](int from, int to, int time) {
    Int::Limits::nonnegative(time, setups_location);
    if (time > 0) problem.setups.push_back({from, to, time});
  };
  for (int cell = 0; cell < setups.times.size(); ++cell) {
    add(cell / families, cell % families, setups.times[cell]);
  }
  for (int to = 0; to < setups.initial.size(); ++to) add(Setup::initial, to, setups.initial[to]);
  return problem;
}

Gecode::IntVar end_of_time(Gecode::Space& home) {
  return {home, Gecode::Int::Limits::max, Gecode::Int::Limits::max};
}

}  // namespace

void unary(Gecode::Home home, const Gecode::IntVarArgs& start, const Gecode::IntArgs& duration,
           const UnarySetups& setups) {
  shop(home, start, one_resource(start, duration, setups), end_of_time(home));
}

void unary(Gecode::Home home, const Gecode::IntVarArgs& start, const Gecode::IntArgs& duration,
           const Gecode::BoolVarArgs& present, const UnarySetups& setups) {
  if (present.size() != start.size()) throw Gecode::Int::ArgumentSizeMismatch(setups_location);
  ShopProblem problem = one_resource(start, duration, setups);
  problem.optional = problem.resources[0];
  shop(home, start, ShopChoices{.present = present}, std::move(problem), end_of_time(home));
}

}  // namespace Disjunctive
// NOLINTEND(performance-unnecessary-value-param)
