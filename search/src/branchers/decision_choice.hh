#pragma once

#include <gecode/int.hh>

#include <iosfwd>

#include "branchers/decision.hh"
#include "branchers/guarded_brancher.hh"

namespace Disjunctive {

/// A `Decision` as Gecode's choice. One without alternatives has a single one, which fails.
class DecisionChoice : public Gecode::Choice {
 public:
  DecisionChoice(const Gecode::Brancher& brancher, Decision decision);

  /// Reads what `archive` wrote after the brancher's number and the `ChoiceKind`.
  [[nodiscard]] static Decision read(Gecode::Archive& archive);
  void archive(Gecode::Archive& archive) const override;

  /// The condition that stands for `alternative` in a no-good, or null. The last needs none.
  [[nodiscard]] const Condition* literal(unsigned int alternative) const {
    return decision_.binary && alternative == 0 ? &decision_.alternatives[0].front() : nullptr;
  }

  /// Calls `impose(condition)`, which returns an `ExecStatus`, for each condition of `alternative`.
  template <class Impose>
  [[nodiscard]] Gecode::ExecStatus commit(unsigned int alternative, Impose impose) const {
    if (decision_.alternatives.empty()) return Gecode::ES_FAILED;
    for (const Condition& condition : decision_.alternatives[alternative]) {
      GECODE_ES_CHECK(impose(condition));
    }
    return Gecode::ES_OK;
  }

  /// Writes the conditions as `print_condition` does.
  void print(unsigned int alternative, const char* array, int makespan, std::ostream& out) const;

 private:
  Decision decision_;
};

/// Calls task i `array[i]`, and task number `makespan` "makespan".
void print_condition(const Condition& condition, const char* array, int makespan,
                     std::ostream& out);

/// Imposes an `at_least` or `at_most` condition on its variable.
[[nodiscard]] Gecode::ExecStatus impose_bound(Gecode::Space& home, Gecode::Int::IntView view,
                                              const Condition& condition);

/// The no-good literal of such a condition.
[[nodiscard]] Gecode::NGL* bound_literal(Gecode::Space& home, Gecode::Int::IntView view,
                                         const Condition& condition);

}  // namespace Disjunctive
