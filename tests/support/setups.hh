#pragma once

#include <disjunctive/shop_problem.hh>

#include <algorithm>
#include <vector>

#include "support/draw.hh"

namespace Disjunctive::Testing {

/// The entries of a problem that concern one resource.
inline std::vector<Setup> setups_on(const ShopProblem& problem, int resource) {
  const bool takes_common =
      problem.setup_resources.empty() || std::ranges::count(problem.setup_resources, resource) > 0;
  std::vector<Setup> setups = problem.setups;
  std::erase_if(setups, [&](const Setup& setup) {
    return setup.resource == Setup::everywhere ? !takes_common : setup.resource != resource;
  });
  return setups;
}

/// `from` is a family or `Setup::initial`, which has the same value as `no_family`.
inline int listed_setup_time(const std::vector<Setup>& setups, int resource, int from, int to) {
  int time = 0;
  for (const Setup& setup : setups) {
    if (setup.from != from || setup.to != to) continue;
    if (setup.resource == resource) return setup.time;
    if (setup.resource == Setup::everywhere) time = setup.time;
  }
  return time;
}

/// The gap between neighbours of these families.
inline int setup_time(const std::vector<Setup>& setups, int resource, int from, int to) {
  return from == no_family ? 0 : listed_setup_time(setups, resource, from, to);
}

/// Some of the pairs of families, on one resource or everywhere. Many times are 0 or 1, so the
/// triangle inequality often fails.
inline void add_random_setups(Draw& draw, int resource, int families, int longest,
                              std::vector<Setup>& setups) {
  for (int from = draw.one_in(2) ? Setup::initial : 0; from < families; ++from) {
    for (int to = 0; to < families; ++to) {
      if (draw.one_in(from == to ? 2 : 4)) continue;
      setups.push_back({from, to, draw.between(0, draw.one_in(4) ? 1 : longest), resource});
    }
  }
}

}  // namespace Disjunctive::Testing
