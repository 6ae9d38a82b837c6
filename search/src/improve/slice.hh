#pragma once

#include <disjunctive/stop.hh>
#include <disjunctive/time.hh>

#include <functional>
#include <span>

namespace Disjunctive::LocalSearch {

using OnBetter = std::function<void(std::span<const Time> starts, Time makespan)>;

/// The terms of one call of `Improver::run`.
struct Slice {
  Time lower_bound;
  const Stop& stop;
  const OnBetter& on_better;
};

}  // namespace Disjunctive::LocalSearch
