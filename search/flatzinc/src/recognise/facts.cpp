#include "facts.hh"

#include <disjunctive/disjoint_sets.hh>

#include <algorithm>
#include <set>

namespace Disjunctive::FlatZinc {
namespace {

/// Lists that one literal leads to are read only this far.
constexpr std::size_t max_followed = 8;

}  // namespace

Facts::Facts(FlatModel& model) : model_(model) {
  add_value_literals(model);
  join_equivalents();
  conditionals_.resize(same_.size());
  for (int number = 0; number < std::ssize(model.conditionals); ++number) {
    std::vector<int>& known = conditionals_[same(model.conditionals[number].condition)];
    if (known.size() < max_followed) known.push_back(number);
  }
  for (int number = 0; number < std::ssize(model.equalities); ++number) {
    equalities_.emplace(same(model.equalities[number].holds), number);
  }
  follow_implications(model);
  find_choices(model);
}

void Facts::add_value_literals(FlatModel& model) {
  std::vector<bool> indexes(model.integers.size());
  for (const FlatModel::Lookup& lookup : model.lookups) indexes[lookup.index] = true;
  // The index into a row of a matrix is the machine plus a constant.
  for (const auto& [from, to, weight, duration] : model.offsets) {
    if (duration != none || (!indexes[from] && !indexes[to])) continue;
    for (const int value : model.integers[from].values) {
      model.equivalences.emplace_back(model.equals(from, value), model.equals(to, value + weight));
    }
  }
  std::vector<bool> chooses = std::move(indexes);
  for (const Atom& atom : model.atoms) {
    if (atom.variable != none) chooses[atom.variable] = true;
  }
  for (const FlatModel::Equality& equality : model.equalities) {
    chooses[equality.one] = chooses[equality.other] = true;
  }
  for (const FlatModel::Conditional& conditional : model.conditionals) {
    const auto& [from, to, weight, duration] = conditional.difference;
    if (weight == 0 && duration == none) chooses[from] = chooses[to] = true;
  }
  for (int variable = 0; variable < std::ssize(chooses); ++variable) {
    if (!chooses[variable] || model.integers[variable].values.empty()) continue;
    std::vector<Literal>& choice = choices_.emplace_back();
    for (const int value : model.integers[variable].values) {
      choice.push_back(model.equals(variable, value));
    }
  }
}

/// A constant stands for its class, or else a Boolean variable, which needs no new propagator.
void Facts::join_equivalents() {
  const int count = 2 * static_cast<int>(model_.atoms.size());
  DisjointSets classes(count);
  for (const auto& [one, other] : model_.equivalences) {
    if (classes.find(one) == classes.find(negation_of(other))) continue;
    classes.join(one, other);
    classes.join(negation_of(one), negation_of(other));
  }
  std::vector<Literal> first(count, none);
  for (const bool boolean : {true, false}) {
    for (Literal literal = 0; literal < count; ++literal) {
      Literal& chosen = first[classes.find(literal)];
      if (chosen == none && (model_.atoms[literal / 2].variable == none) == boolean) {
        chosen = literal;
      }
    }
  }
  for (Literal literal = 0; literal < count; ++literal) {
    same_.push_back(first[classes.find(literal)]);
  }
}

void Facts::follow_implications(FlatModel& model) {
  std::vector<std::vector<std::pair<int, int>>> values(same_.size());
  const auto note_value = [&](Literal given, int variable, int value) {
    if (same(given) == never) return;
    values_.emplace(key_of(same(given), variable), value);
    auto& known = values[same(given)];
    if (known.size() < max_followed) known.emplace_back(variable, value);
  };
  for (Literal literal = 0; literal < std::ssize(same_); literal += 2) {
    const Atom& atom = model.atoms[literal / 2];
    if (atom.variable == none) continue;
    note_value(literal, atom.variable, atom.value);
    const Integer& domain = model.integers[atom.variable];
    if (domain.values.size() == 2) note_value(negation_of(literal), atom.variable, domain.min);
  }
  for (const auto& [index, table, result] : model.lookups) {
    for (const int value : model.integers[index].values) {
      if (value >= 1 && value <= std::ssize(table)) {
        note_value(model.equals(index, value), result, table[value - 1]);
      }
    }
  }

  std::vector<std::pair<Literal, Literal>> implications;
  std::vector<std::vector<Literal>> conjuncts(same_.size());
  for (const FlatModel::Clause& clause : model.clauses) {
    if (clause.literals.size() != 2 || orders_both_ways(clause)) continue;
    for (const int side : {0, 1}) {
      const Literal given = same(negation_of(clause.literals[side]));
      const Literal follows = same(clause.literals[1 - side]);
      implications.emplace_back(given, follows);
      if (clause.call == none && conjuncts[given].size() < max_followed) {
        conjuncts[given].push_back(follows);
      }
    }
  }
  const auto inherit = [&](Literal given, Literal follows) {
    for (const auto& [variable, value] : values[follows]) {
      values_.emplace(key_of(given, variable), value);
    }
    if (const FlatModel::Equality* equal = equality(follows)) {
      twins_.emplace(key_of(given, equal->one), equal->other);
      twins_.emplace(key_of(given, equal->other), equal->one);
    }
  };
  for (const auto& [given, follows] : implications) {
    inherit(given, follows);
    for (const Literal conjunct : conjuncts[follows]) inherit(given, conjunct);
  }
}

/// Empty if a literal occurs twice.
std::vector<Literal> Facts::sorted_set(std::vector<Literal> literals) const {
  for (Literal& literal : literals) literal = same(literal);
  std::erase(literals, never);
  std::ranges::sort(literals);
  if (std::ranges::adjacent_find(literals) != literals.end()) literals.clear();
  return literals;
}

void Facts::find_choices(FlatModel& model) {
  for (std::vector<Literal>& choice : choices_) choice = sorted_set(std::move(choice));
  std::set<std::vector<Literal>> exclusive;
  for (const std::vector<Literal>& literals : model.at_most_one) {
    exclusive.insert(sorted_set(literals));
  }
  for (const FlatModel::Clause& clause : model.clauses) {
    if (exclusive.empty()) break;
    std::vector<Literal> literals = sorted_set(clause.literals);
    if (exclusive.erase(literals) > 0) choices_.push_back(std::move(literals));
  }
  for (int number = 0; number < std::ssize(choices_); ++number) {
    for (const Literal literal : choices_[number]) {
      std::vector<int>& known = choices_with_[literal];
      if (known.size() < max_followed) known.push_back(number);
    }
  }
}

std::span<const int> Facts::conditionals(Literal literal) const {
  if (literal <= never || literal >= std::ssize(conditionals_)) return {};
  return conditionals_[literal];
}

bool Facts::orders_both_ways(const FlatModel::Clause& clause) const {
  return std::ranges::none_of(clause.literals,
                              [&](Literal literal) { return conditionals(same(literal)).empty(); });
}

Facts::Least Facts::least(int variable, Literal given) const {
  if (variable == none) return {};
  const Integer& domain = model_.integers[variable];
  const auto known = values_.find(key_of(given, variable));
  if (known != values_.end() && known->second >= domain.min) return {known->second, true};
  return {domain.min, domain.min == domain.max};
}

int Facts::twin(int variable, Literal given) const {
  const auto known = twins_.find(key_of(given, variable));
  return known == twins_.end() ? none : known->second;
}

const FlatModel::Equality* Facts::equality(Literal literal) const {
  const auto known = equalities_.find(literal);
  return known == equalities_.end() ? nullptr : &model_.equalities[known->second];
}

std::vector<Literal> Facts::choice_among(std::vector<Literal> literals) const {
  std::ranges::sort(literals);
  if (literals.size() == 2 && literals[0] == negation_of(literals[1])) return literals;
  std::vector<Literal> smallest;
  const auto candidates = choices_with_.find(literals.front());
  if (candidates == choices_with_.end()) return smallest;
  for (const int number : candidates->second) {
    const std::vector<Literal>& choice = choices_[number];
    // A lone task that is present for one value of some variable is merely optional.
    if (literals.size() > 1 && std::ranges::includes(choice, literals) &&
        (smallest.empty() || choice.size() < smallest.size())) {
      smallest = choice;
    }
  }
  return smallest;
}

}  // namespace Disjunctive::FlatZinc
