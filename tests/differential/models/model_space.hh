#pragma once

#include <disjunctive/shop.hh>

#include "support/small_models.hh"

namespace Disjunctive::Testing {

/// A `SmallModel` in Gecode. Only its extras may have a brancher.
class ModelSpace : public Gecode::Space {
 public:
  /// The crowd are further tasks at the front of the first resource's list: each is absent, or
  /// fixed before all others. With a crowd, initial setups on that resource have no effect.
  explicit ModelSpace(const SmallModel& model, const ShopOptions& options = {}, int crowd = 0);
  ModelSpace(ModelSpace& other);
  Gecode::Space* copy() override { return new ModelSpace(*this); }
  void constrain(const Gecode::Space& best) override;

  /// Gecode's own branchers, on all of `Values`.
  void branch_plainly(Draw& draw);
  // These throw for a variable that is not assigned.
  [[nodiscard]] Values values() const;
  [[nodiscard]] std::vector<int> extra_values() const;

  Shop shop;
  Gecode::IntVar cost;

 private:
  void post_side_constraints(const SmallModel& model);
  void post_cost(const SmallModel& model);

  Gecode::IntVarArray times_;
  Gecode::BoolVarArray choices_;
  Gecode::IntVarArray extras_;
  bool maximise_;
};

}  // namespace Disjunctive::Testing
