#pragma once

#include "flat_model.hh"

#include <span>

namespace Disjunctive::FlatZinc {

/// What follows from a model's literals in a step or two. No fact rests on a clause that the shop
/// may replace, so all of them still hold afterwards. Built in near-linear time.
class Facts {
 public:
  /// Adds literals to `model` for the values of variables that may choose a machine.
  explicit Facts(FlatModel& model);

  /// The one literal that stands for all that are known to be equivalent to this one.
  [[nodiscard]] Literal same(Literal literal) const {
    return literal < std::ssize(same_) ? same_[literal] : literal;
  }

  // The other functions take and give only literals that `same` returns.

  /// The conditionals whose condition this is.
  [[nodiscard]] std::span<const int> conditionals(Literal literal) const;
  /// Whether a clause of two literals has a conditional for each.
  [[nodiscard]] bool orders_both_ways(const FlatModel::Clause& clause) const;

  struct Least {
    Time value = 0;
    bool fixed = true;
  };
  /// The least value of `variable`, or 0 for `none`, if `given` holds.
  [[nodiscard]] Least least(int variable, Literal given) const;
  [[nodiscard]] Time least_length(const Use& use) const {
    return use.weight + least(use.duration, use.present).value;
  }
  /// A variable that equals `variable` if `given` holds, or `none`.
  [[nodiscard]] int twin(int variable, Literal given) const;
  /// The two variables that are equal exactly if `literal` holds, or null.
  [[nodiscard]] const FlatModel::Equality* equality(Literal literal) const;
  [[nodiscard]] bool is_in_choice(Literal literal) const { return choices_with_.contains(literal); }
  /// The smallest set of literals of which exactly one holds, and that has all of these. It is
  /// sorted, and empty if none is known. A single literal is no choice.
  [[nodiscard]] std::vector<Literal> choice_among(std::vector<Literal> literals) const;

 private:
  void add_value_literals(FlatModel& model);
  void join_equivalents();
  void follow_implications(FlatModel& model);
  void find_choices(FlatModel& model);
  [[nodiscard]] std::vector<Literal> sorted_set(std::vector<Literal> literals) const;

  const FlatModel& model_;
  std::vector<Literal> same_;
  std::vector<std::vector<int>> conditionals_;
  std::unordered_map<Literal, int> equalities_;
  /// By literal and variable.
  std::unordered_map<std::uint64_t, int> values_;
  std::unordered_map<std::uint64_t, int> twins_;
  std::vector<std::vector<Literal>> choices_;
  std::unordered_map<Literal, std::vector<int>> choices_with_;
};

}  // namespace Disjunctive::FlatZinc
