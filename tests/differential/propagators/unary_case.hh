#pragma once

#include <gecode/int.hh>

#include <string>
#include <vector>

#include "support/draw.hh"

namespace Disjunctive::Testing {

/// The arguments of one call of `unary`, by any of the six signatures. Tasks name their variables
/// by number, and may share them.
struct UnaryCase {
  enum class Form { fixed, typed, flexible };
  struct Variable {
    Gecode::IntSet domain;
    int planted;  ///< its value in the assignment around which the domains were drawn
  };
  struct Task {
    Gecode::TaskType type = Gecode::TT_FIXP;
    int fixed = 0;
    int variable = 0;
    int duration = 0;  ///< this and `end`: variables of the flexible form
    int end = 0;
    int presence = 0;  ///< a variable, if the case is optional
  };

  Form form = Form::fixed;
  bool optional = false;
  std::vector<Variable> variables;
  std::vector<Task> tasks;
  std::vector<int> order;  ///< empty, or the variable of each pair of tasks

  /// The definition of the constraint.
  [[nodiscard]] bool holds(const std::vector<int>& values) const;
  [[nodiscard]] std::vector<int> planted() const;
  /// Whether some assignment makes a task end before it starts. Gecode is then no yardstick: what
  /// it accepts depends on its level and on the order of the search.
  [[nodiscard]] bool has_negative_length() const;
  /// At least the number of assignments.
  [[nodiscard]] double assignments() const;
  [[nodiscard]] std::string describe() const;
};

/// Domains reach up to `slack` steps either side of a schedule that is mostly valid. They have
/// holes, and now and then lie at `Int::Limits`. With `stretch`, a step may be millions long.
[[nodiscard]] UnaryCase random_unary_case(Draw& draw, int tasks, int slack, bool stretch);

/// Gives each pair of tasks an order variable.
void add_order_variables(Draw& draw, UnaryCase& problem);

}  // namespace Disjunctive::Testing
