#pragma once

#include <disjunctive/time.hh>

#include <cstdint>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

namespace Disjunctive::FlatZinc {

/// No variable, or no call.
inline constexpr int none = -1;

/// Twice the number of an `Atom`, plus 1 for its negation.
using Literal = int;
inline constexpr Literal always = 0;
inline constexpr Literal never = 1;
constexpr Literal negation_of(Literal literal) {
  return literal ^ 1;
}

/// Two numbers as the key of a hash table.
constexpr std::uint64_t key_of(int one, int other) {
  return std::uint64_t{static_cast<std::uint32_t>(one)} << 32U | static_cast<std::uint32_t>(other);
}

/// `variable == value`, or a Boolean variable if `variable` is `none`.
struct Atom {
  int variable = none;
  int value = 0;
  /// How often the calls that are held back name this Boolean.
  int uses = 0;
  /// Nothing else names it: no other constraint, no annotation and no output.
  bool hidden = false;
};

struct Integer {
  static constexpr int max_listed = 128;

  int min = 0;
  int max = 0;
  /// The domain, or empty if it has more than `max_listed` values, or spans more than an `int`.
  std::vector<int> values = {};
};

/// The sum of `terms`, to be compared with `bound`.
struct Linear {
  struct Term {
    int factor = 0;
    int variable = 0;
  };
  std::vector<Term> terms;
  Time bound = 0;
};

/// `to >= from + weight`, plus the variable `duration` if there is one.
struct Difference {
  int from = 0;
  int to = 0;
  Time weight = 0;
  int duration = none;
};

/// A task on a resource. If `present`, it lasts `weight`, plus the variable `duration` if any.
struct Use {
  int start = 0;
  Time weight = 0;
  int duration = none;
  Literal present = always;
};

struct Resource {
  std::vector<Use> uses;
  /// Empty, or row by row the least gap from the end of one use to the start of any later one.
  std::vector<Time> setups = {};
};

/// What the constraints of a FlatZinc model say about schedules, as plain data. A *call* is the
/// number of a constraint that is held back, and is posted later unless the shop replaces it.
/// Everything with no call is a consequence of constraints that stay.
struct FlatModel {
  struct Required {
    Difference difference;
    int call = none;
  };
  /// `condition` implies `difference`; if `both_ways`, they are equivalent.
  struct Conditional {
    Literal condition = always;
    Difference difference;
    bool both_ways = false;
    int call = none;
  };
  /// `holds` is equivalent to `one == other`.
  struct Equality {
    Literal holds = always;
    int one = 0;
    int other = 0;
  };
  struct Clause {
    std::vector<Literal> literals;
    int call = none;
  };
  /// `result == table[index - 1]`.
  struct Lookup {
    int index = 0;
    std::vector<int> table;
    int result = 0;
  };

  std::vector<Integer> integers;
  std::vector<Atom> atoms = {Atom()};
  /// The Booleans that each call names.
  std::vector<std::vector<Literal>> calls;
  /// A call, and the Boolean that it only gives a value to.
  std::vector<std::pair<int, Literal>> definitions;

  std::vector<Resource> resources;
  std::vector<Required> differences;
  /// Differences that hold with equality.
  std::vector<Difference> offsets;
  std::vector<Conditional> conditionals;
  std::vector<Equality> equalities;
  std::vector<Clause> clauses;
  std::vector<std::pair<Literal, Literal>> equivalences;
  std::vector<std::vector<Literal>> at_most_one;
  std::vector<Lookup> lookups;
  /// The variable to minimise.
  std::optional<int> objective;

  /// The literal for `variable == value`, which is made on first use.
  Literal equals(int variable, Time value);

  // Each of the next five notes a constraint. If it returns true, the constraint is to be held back
  // as the latest call.

  /// `sum <= bound`.
  bool add_inequality(Linear sum);
  /// `condition` implies `sum <= bound`, or is equivalent to it.
  bool add_inequality(Linear sum, Literal condition, bool both_ways);
  /// `sum == bound`.
  bool add_equation(Linear sum);
  /// `holds` is equivalent to `sum == bound`.
  bool add_equation(Linear sum, Literal holds);
  bool add_clause(std::vector<Literal> literals);

  /// `offsets`, in both directions where they are constant.
  [[nodiscard]] std::vector<Difference> offsets_both_ways() const;
  /// Those, and `differences`.
  [[nodiscard]] std::vector<Difference> all_differences() const;
  /// Whether only two calls know of this Boolean, so that it may take any value that suits them.
  [[nodiscard]] bool is_private(Literal literal) const {
    return atoms[literal / 2].hidden && atoms[literal / 2].uses == 2;
  }

 private:
  int hold(std::vector<Literal> named);
  void fold_constants(Linear& sum) const;
  [[nodiscard]] std::optional<Difference> as_difference(const Linear& sum) const;
  void note_big_m(const Linear& sum);
  void note_count(const Linear& sum);

  std::unordered_map<std::uint64_t, Literal> value_literals_;
};

}  // namespace Disjunctive::FlatZinc
