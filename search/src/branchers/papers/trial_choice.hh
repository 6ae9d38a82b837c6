#pragma once

#include <disjunctive/shop.hh>

#include <iosfwd>
#include <vector>

namespace Disjunctive {

/// A whole schedule to try.
struct Trial {
  std::vector<int> starts;
  /// The limit on the makespan that it was dispatched under, unless it is the earliest starts.
  int limit = 0;
  bool earliest = false;
};

/// The starts are those of a `Trial`, or else at least one differs.
class TrialChoice : public Gecode::Choice {
 public:
  TrialChoice(const Gecode::Brancher& brancher, Trial trial);

  /// Reads what `archive` wrote after the brancher's number and the `ChoiceKind`.
  [[nodiscard]] static Trial read(Gecode::Archive& archive);
  void archive(Gecode::Archive& archive) const override;

  [[nodiscard]] const Trial& trial() const { return trial_; }
  [[nodiscard]] Gecode::ExecStatus commit(Gecode::Space& home, const Shop& shop,
                                          unsigned int alternative) const;
  void print(unsigned int alternative, std::ostream& out) const;

 private:
  Trial trial_;
};

}  // namespace Disjunctive
