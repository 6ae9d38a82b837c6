#include "flat_model.hh"

#include <algorithm>
#include <cstdlib>

namespace Disjunctive::FlatZinc {
namespace {

/// Two orders and two guards.
constexpr std::size_t longest_disjunction = 4;

Linear negated(Linear sum) {
  for (Linear::Term& term : sum.terms) term.factor = -term.factor;
  sum.bound = -sum.bound;
  return sum;
}

bool is_zero_one(const Integer& integer) {
  return integer.min == 0 && integer.max == 1;
}

}  // namespace

Literal FlatModel::equals(int variable, Time value) {
  const Integer& domain = integers[variable];
  if (value < domain.min || value > domain.max) return never;
  if (!domain.values.empty() && !std::ranges::binary_search(domain.values, value)) return never;
  if (domain.min == domain.max) return always;
  if (domain.values.size() == 2 && value == domain.min) {
    return negation_of(equals(variable, domain.max));
  }
  const auto [entry, added] = value_literals_.try_emplace(key_of(variable, static_cast<int>(value)),
                                                          static_cast<Literal>(2 * atoms.size()));
  if (added) atoms.push_back({variable, static_cast<int>(value)});
  return entry->second;
}

std::vector<Difference> FlatModel::offsets_both_ways() const {
  std::vector<Difference> all;
  for (const Difference& offset : offsets) {
    all.push_back(offset);
    if (offset.duration == none) all.push_back({offset.to, offset.from, -offset.weight});
  }
  return all;
}

std::vector<Difference> FlatModel::all_differences() const {
  std::vector<Difference> all = offsets_both_ways();
  for (const Required& required : differences) all.push_back(required.difference);
  return all;
}

int FlatModel::hold(std::vector<Literal> named) {
  for (const Literal literal : named) ++atoms[literal / 2].uses;
  calls.push_back(std::move(named));
  return static_cast<int>(calls.size()) - 1;
}

/// A product that could overflow the bound stays a term.
void FlatModel::fold_constants(Linear& sum) const {
  std::erase_if(sum.terms, [&](const Linear::Term& term) {
    const Integer& domain = integers[term.variable];
    const Time product = Time{term.factor} * domain.min;
    if (domain.min != domain.max || std::abs(product) > max_time) return false;
    sum.bound -= product;
    return true;
  });
}

/// Of two variables that are added, the one with the lower upper bound is taken for the duration.
std::optional<Difference> FlatModel::as_difference(const Linear& sum) const {
  if (sum.terms.size() > 3 || std::abs(sum.bound) > max_time) return std::nullopt;
  Difference difference{none, none, -sum.bound};
  for (const auto& [factor, variable] : sum.terms) {
    if (factor == -1 && difference.to == none) {
      difference.to = variable;
    } else if (factor == 1) {
      (difference.from == none ? difference.from : difference.duration) = variable;
    } else {
      return std::nullopt;
    }
  }
  if (difference.from == none || difference.to == none) return std::nullopt;
  if (difference.duration != none &&
      integers[difference.duration].max > integers[difference.from].max) {
    std::swap(difference.from, difference.duration);
  }
  return difference.from == difference.to ? std::nullopt : std::optional(difference);
}

/// `x + d <= y + M * b` is a difference for one value of `b`.
void FlatModel::note_big_m(const Linear& sum) {
  if (sum.terms.size() > 4) return;
  Linear rest = sum;
  const auto big = std::ranges::find_if(rest.terms, [&](const Linear::Term& term) {
    return std::abs(term.factor) > 1 && is_zero_one(integers[term.variable]);
  });
  if (big == rest.terms.end()) return;
  const auto [factor, selector] = *big;
  rest.terms.erase(big);
  rest.bound -= std::max(factor, 0);
  if (const auto difference = as_difference(rest)) {
    conditionals.push_back({equals(selector, factor > 0 ? 1 : 0), *difference});
  }
}

/// At most one, or at least one, of some 0/1 variables.
void FlatModel::note_count(const Linear& sum) {
  const auto counts = [&](const Linear::Term& term) {
    return term.factor == sum.bound && is_zero_one(integers[term.variable]);
  };
  if (std::abs(sum.bound) != 1 || !std::ranges::all_of(sum.terms, counts)) return;
  std::vector<Literal> literals;
  literals.reserve(sum.terms.size());
  for (const Linear::Term& term : sum.terms) literals.push_back(equals(term.variable, 1));
  if (sum.bound == 1) {
    at_most_one.push_back(std::move(literals));
  } else {
    clauses.push_back({std::move(literals)});
  }
}

bool FlatModel::add_inequality(Linear sum) {
  fold_constants(sum);
  if (const auto difference = as_difference(sum)) {
    differences.push_back({*difference, hold({})});
    return true;
  }
  note_big_m(sum);
  note_count(sum);
  return false;
}

bool FlatModel::add_inequality(Linear sum, Literal condition, bool both_ways) {
  fold_constants(sum);
  if (const auto difference = as_difference(sum)) {
    const int call = hold({condition});
    definitions.emplace_back(call, condition);
    conditionals.push_back({condition, *difference, both_ways, call});
    if (both_ways && difference->duration == none) {
      const Difference opposite{difference->to, difference->from, 1 - difference->weight};
      conditionals.push_back({negation_of(condition), opposite, true, call});
    }
    return true;
  }
  if (both_ways && sum.terms.size() == 1 && integers[sum.terms[0].variable].values.size() == 2) {
    const auto [factor, variable] = sum.terms[0];
    const bool at_min = Time{factor} * integers[variable].min <= sum.bound;
    const bool at_max = Time{factor} * integers[variable].max <= sum.bound;
    const int value = at_min ? integers[variable].min : integers[variable].max;
    if (at_min != at_max) equivalences.emplace_back(condition, equals(variable, value));
  }
  return false;
}

bool FlatModel::add_equation(Linear sum) {
  fold_constants(sum);
  const Linear opposite = negated(sum);
  auto difference = as_difference(sum);
  if (!difference) difference = as_difference(opposite);
  if (difference) offsets.push_back(*difference);
  note_count(sum);
  note_count(opposite);
  return false;
}

bool FlatModel::add_equation(Linear sum, Literal holds) {
  fold_constants(sum);
  if (sum.terms.size() == 1 && std::abs(sum.terms[0].factor) == 1) {
    const auto [factor, variable] = sum.terms[0];
    equivalences.emplace_back(holds, equals(variable, factor * sum.bound));
  }
  const auto difference = as_difference(sum);
  if (!difference || difference->duration != none || difference->weight != 0) return false;
  equalities.push_back({holds, difference->from, difference->to});
  definitions.emplace_back(hold({holds}), holds);
  return true;
}

bool FlatModel::add_clause(std::vector<Literal> literals) {
  std::erase(literals, never);
  const bool held = literals.size() <= longest_disjunction;
  const int call = held ? hold(literals) : none;
  clauses.push_back({std::move(literals), call});
  return held;
}

}  // namespace Disjunctive::FlatZinc
