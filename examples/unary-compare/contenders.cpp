#include "contenders.hh"

#include <disjunctive/input_error.hh>

namespace Disjunctive::Compare {

const std::vector<Contender>& all_contenders() {
  using Constraint = Contender::Constraint;
  static const std::vector<Contender> contenders{
      {.name = "gecode", .constraint = Constraint::gecode_default},
      {.name = "gecode-basic", .constraint = Constraint::gecode_basic},
      {.name = "gecode-advanced", .constraint = Constraint::gecode_advanced},
      {.name = "unary"},
      {.name = "unary-basic", .time_tabling = true},
      {.name = "vector", .algorithm = Algorithm::vector},
      {.name = "carlier-pinson", .algorithm = Algorithm::carlier_pinson},
      {.name = "brucker", .algorithm = Algorithm::brucker},
      {.name = "no-not-last", .rules = {.not_first_not_last = false}},
      {.name = "no-edge-finding", .rules = {.edge_finding = false}},
      {.name = "disjunctions", .rules = {.edge_finding = false, .not_first_not_last = false}},
      {.name = "shop", .constraint = Constraint::shop},
  };
  return contenders;
}

const Contender& contender_named(const std::string& name) {
  std::string names;
  for (const Contender& contender : all_contenders()) {
    if (contender.name == name) return contender;
    names += (names.empty() ? "" : ", ") + contender.name;
  }
  throw InputError("no propagator is called '" + name + "'; there are " + names);
}

}  // namespace Disjunctive::Compare
