#pragma once

#include <disjunctive/rules.hh>

#include <string>
#include <vector>

namespace Disjunctive::Compare {

/// One way to post a workload's resources.
struct Contender {
  enum class Constraint { gecode_default, gecode_basic, gecode_advanced, unary, shop };

  std::string name;
  Constraint constraint = Constraint::unary;
  Rules rules = {};
  Algorithm algorithm = Algorithm::automatic;
  bool time_tabling = false;
};

/// Gecode's `unary` at each level, its default first; then our algorithms, rule sets and `shop`.
[[nodiscard]] const std::vector<Contender>& all_contenders();

/// Throws `InputError`, listing the names, if there is none of that name.
[[nodiscard]] const Contender& contender_named(const std::string& name);

}  // namespace Disjunctive::Compare
