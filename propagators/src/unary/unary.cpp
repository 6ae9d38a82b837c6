// The post functions. They check their arguments in Gecode's order and fall back on the simpler
// forms where it does, so that the same calls throw the same exceptions.

#include <disjunctive/unary.hh>

#include <algorithm>

#include "unary/propagator.hh"

// Gecode's post functions take `Home` by value, and these must match them.
// NOLINTBEGIN(performance-unnecessary-value-param)
namespace Disjunctive {
namespace {

using Gecode::BoolVarArgs;
using Gecode::Home;
using Gecode::IntArgs;
using Gecode::IntPropLevel;
using Gecode::IntVarArgs;
using Gecode::TaskTypeArgs;

constexpr const char* location = "Disjunctive::unary";

UnaryOptions options_for(IntPropLevel level) {
  return {.time_tabling = (level & Gecode::IPL_BASIC) != 0,
          .distinct = Gecode::vbd(level) == Gecode::IPL_DOM};
}

template <class... Arrays>
void check_sizes(const UnaryOptions& options, int size, const Arrays&... arrays) {
  const long long pairs = static_cast<long long>(size) * (size - 1) / 2;
  if (((arrays.size() != size) || ...) ||
      (options.order.size() != 0 && options.order.size() != pairs)) {
    throw Gecode::Int::ArgumentSizeMismatch(location);
  }
}

void check_task(Gecode::TaskType type, const Gecode::IntVar& flexible, int fixed) {
  if (type == Gecode::TT_FIXP) Gecode::Int::Limits::nonnegative(fixed, location);
  Gecode::Int::Limits::check(fixed, location);
  Gecode::Int::Limits::check(static_cast<long long>(flexible.max()) + fixed, location);
}

template <class... Presence>
void check_fixed(const UnaryOptions& options, const IntVarArgs& start, const IntArgs& duration,
                 const Presence&... present) {
  if (Gecode::same(start)) throw Gecode::Int::ArgumentSame(location);
  check_sizes(options, start.size(), duration, present...);
  for (int i = 0; i < start.size(); ++i) check_task(Gecode::TT_FIXP, start[i], duration[i]);
}

template <class Array, class Test>
bool all(const Array& array, Test test) {
  return std::all_of(array.begin(), array.end(), test);
}

bool all_present(const BoolVarArgs& present) {
  return all(present, [](const Gecode::BoolVar& flag) { return flag.one(); });
}

bool all_fixed(const TaskTypeArgs& type) {
  return all(type, [](Gecode::TaskType one) { return one == Gecode::TT_FIXP; });
}

auto fixed_tasks(const IntVarArgs& start, const IntArgs& duration) {
  return [&](int i) { return Unary::FixedTask{{}, start[i], duration[i]}; };
}

auto typed_tasks(const TaskTypeArgs& type, const IntVarArgs& flexible, const IntArgs& fixed) {
  return [&](int i) { return Unary::TypedTask{{}, flexible[i], fixed[i], type[i]}; };
}

auto flexible_tasks(const IntVarArgs& start, const IntVarArgs& duration, const IntVarArgs& end) {
  return [&](int i) { return Unary::FlexibleTask{{}, start[i], duration[i], end[i]}; };
}

template <class MakeTask>
auto optional_tasks(MakeTask make_task, const BoolVarArgs& present) {
  return [make_task, &present](int i) {
    return Unary::Optional<decltype(make_task(i))>{make_task(i), present[i]};
  };
}

template <class MakeTask>
void post(Home home, int size, MakeTask make_task, const UnaryOptions& options) {
  GECODE_POST;
  if (size < 2) return;
  (void)new (home) Unary::Propagator<decltype(make_task(0))>(home, size, make_task, options);
}

}  // namespace

void unary(Home home, const IntVarArgs& start, const IntArgs& duration,
           const UnaryOptions& options) {
  check_fixed(options, start, duration);
  if (options.distinct && all(duration, [](int length) { return length == 1; })) {
    Gecode::distinct(home, start, Gecode::IPL_DOM);
  }
  post(home, start.size(), fixed_tasks(start, duration), options);
}

void unary(Home home, const IntVarArgs& start, const IntArgs& duration, const BoolVarArgs& present,
           const UnaryOptions& options) {
  check_fixed(options, start, duration, present);
  if (all_present(present)) return Disjunctive::unary(home, start, duration, options);
  post(home, start.size(), optional_tasks(fixed_tasks(start, duration), present), options);
}

void unary(Home home, const TaskTypeArgs& type, const IntVarArgs& flexible, const IntArgs& fixed,
           const UnaryOptions& options) {
  check_sizes(options, type.size(), flexible, fixed);
  for (int i = 0; i < type.size(); ++i) check_task(type[i], flexible[i], fixed[i]);
  if (home.failed()) return;
  if (all_fixed(type)) return Disjunctive::unary(home, flexible, fixed, options);
  post(home, type.size(), typed_tasks(type, flexible, fixed), options);
}

void unary(Home home, const TaskTypeArgs& type, const IntVarArgs& flexible, const IntArgs& fixed,
           const BoolVarArgs& present, const UnaryOptions& options) {
  check_sizes(options, type.size(), flexible, fixed, present);
  if (all_present(present)) return Disjunctive::unary(home, type, flexible, fixed, options);
  for (int i = 0; i < type.size(); ++i) check_task(type[i], flexible[i], fixed[i]);
  post(home, type.size(), optional_tasks(typed_tasks(type, flexible, fixed), present), options);
}

void unary(Home home, const IntVarArgs& start, const IntVarArgs& duration, const IntVarArgs& end,
           const UnaryOptions& options) {
  check_sizes(options, start.size(), duration, end);
  Gecode::rel(home, duration, Gecode::IRT_GQ, 0);
  if (home.failed()) return;
  if (!duration.assigned()) {
    return post(home, start.size(), flexible_tasks(start, duration, end), options);
  }
  IntArgs lengths(duration.size());
  for (int i = 0; i < duration.size(); ++i) lengths[i] = duration[i].val();
  Disjunctive::unary(home, start, lengths, options);
}

void unary(Home home, const IntVarArgs& start, const IntVarArgs& duration, const IntVarArgs& end,
           const BoolVarArgs& present, const UnaryOptions& options) {
  check_sizes(options, start.size(), duration, end, present);
  if (all_present(present)) return Disjunctive::unary(home, start, duration, end, options);
  Gecode::rel(home, duration, Gecode::IRT_GQ, 0);
  post(home, start.size(), optional_tasks(flexible_tasks(start, duration, end), present), options);
}

void unary(Home home, const IntVarArgs& start, const IntArgs& duration, IntPropLevel level) {
  Disjunctive::unary(home, start, duration, options_for(level));
}

void unary(Home home, const IntVarArgs& start, const IntArgs& duration, const BoolVarArgs& present,
           IntPropLevel level) {
  Disjunctive::unary(home, start, duration, present, options_for(level));
}

void unary(Home home, const TaskTypeArgs& type, const IntVarArgs& flexible, const IntArgs& fixed,
           IntPropLevel level) {
  Disjunctive::unary(home, type, flexible, fixed, options_for(level));
}

void unary(Home home, const TaskTypeArgs& type, const IntVarArgs& flexible, const IntArgs& fixed,
           const BoolVarArgs& present, IntPropLevel level) {
  Disjunctive::unary(home, type, flexible, fixed, present, options_for(level));
}

void unary(Home home, const IntVarArgs& start, const IntVarArgs& duration, const IntVarArgs& end,
           IntPropLevel level) {
  Disjunctive::unary(home, start, duration, end, options_for(level));
}

void unary(Home home, const IntVarArgs& start, const IntVarArgs& duration, const IntVarArgs& end,
           const BoolVarArgs& present, IntPropLevel level) {
  Disjunctive::unary(home, start, duration, end, present, options_for(level));
}

}  // namespace Disjunctive
// NOLINTEND(performance-unnecessary-value-param)
