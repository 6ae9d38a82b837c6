// Shaving of any variables through a Space's own propagation.

#include <disjunctive/global_operations.hh>

#include <algorithm>
#include <memory>
#include <numeric>
#include <optional>

#include "branchers/decision_choice.hh"
#include "shaving/shave_bounds.hh"

namespace Disjunctive {
namespace {

using Gecode::Choice;
using Gecode::ExecStatus;
using Gecode::Space;
using Gecode::Int::IntView;

class ShavingBrancher : public Gecode::Brancher {
 public:
  /// A clone of a Space, and this brancher in it: the only way to reach the clone's variables.
  struct Clone {
    std::unique_ptr<Space> space;
    ShavingBrancher* brancher = nullptr;
  };

  ShavingBrancher(Gecode::Home home, const Gecode::IntVarArgs& variables, const Effort& effort)
      : Brancher(home), views_(home, variables), effort_(effort) {}

  Actor* copy(Space& home) override {
    latest_copy_ = new (home) ShavingBrancher(home, *this);
    return latest_copy_;
  }
  std::size_t dispose(Space& home) override {
    (void)Brancher::dispose(home);
    return sizeof(*this);
  }

  [[nodiscard]] Clone clone(Space& home) {
    std::unique_ptr<Space> space(home.clone());
    return {std::move(space), latest_copy_};
  }
  [[nodiscard]] IntView view(int index) const { return views_[index]; }

  /// Shaves the stable Space that this brancher is in. Returns false if it has failed.
  [[nodiscard]] bool shave(Space& home);

  [[nodiscard]] bool status(const Space&) const override { return !views_.assigned(); }

  /// A choice must leave its Space as it is, so it carries the bounds found on a clone.
  const Choice* choice(Space& home) override {
    const Clone shaved = clone(home);
    if (!shaved.brancher->shave(*shaved.space)) return new DecisionChoice(*this, {});
    Decision decision = shaved.brancher->halve_narrowest();
    for (int index = 0; index < views_.size(); ++index) {
      const IntView narrower = shaved.brancher->view(index);
      for (Alternative& child : decision.alternatives) {
        if (narrower.min() > view(index).min()) {
          child.push_back(Condition::at_least(index, narrower.min()));
        }
        if (narrower.max() < view(index).max()) {
          child.push_back(Condition::at_most(index, narrower.max()));
        }
      }
    }
    return new DecisionChoice(*this, std::move(decision));
  }

  const Choice* choice(const Space&, Gecode::Archive& archive) override {
    int kind = 0;
    archive >> kind;
    return new DecisionChoice(*this, DecisionChoice::read(archive));
  }

  ExecStatus commit(Space& home, const Choice& choice, unsigned int alternative) override {
    return static_cast<const DecisionChoice&>(choice).commit(
        alternative, [&](const Condition& condition) {
          return impose_bound(home, view(condition.task), condition);
        });
  }

  Gecode::NGL* ngl(Space& home, const Choice& choice, unsigned int alternative) const override {
    const Condition* condition = static_cast<const DecisionChoice&>(choice).literal(alternative);
    return condition == nullptr ? nullptr : bound_literal(home, view(condition->task), *condition);
  }

  void print(const Space&, const Choice& choice, unsigned int alternative,
             std::ostream& out) const override {
    static_cast<const DecisionChoice&>(choice).print(alternative, "var", views_.size(), out);
  }

 private:
  ShavingBrancher(Space& home, ShavingBrancher& other)
      : Brancher(home, other), effort_(other.effort_) {
    views_.update(home, other.views_);
  }

  /// One alternative without conditions if all are assigned.
  [[nodiscard]] Decision halve_narrowest() const {
    std::optional<int> narrowest;
    for (int index = 0; index < views_.size(); ++index) {
      if (view(index).assigned()) continue;
      if (!narrowest || view(index).width() < view(*narrowest).width()) narrowest = index;
    }
    if (!narrowest) return {std::vector<Alternative>(1)};
    const IntView chosen = view(*narrowest);
    return Decision::split(*narrowest, std::midpoint(chosen.min(), chosen.max()));
  }

  Gecode::ViewArray<IntView> views_;
  Effort effort_;
  ShavingBrancher* latest_copy_ = nullptr;
};

/// The variables as quantities for `shave_bounds`: 2 × i is variable i, and the next its negation.
class SpaceWindows {
 public:
  SpaceWindows(Space& home, ShavingBrancher& brancher) : home_(home), brancher_(brancher) {}

  [[nodiscard]] Time low(int quantity) const { return low_in(brancher_, quantity); }
  [[nodiscard]] Time high(int quantity) const { return -low(quantity ^ 1); }

  [[nodiscard]] bool survives(int quantity, Time value) {
    copy_ = brancher_.clone(home_);
    return raise_in(*copy_.space, *copy_.brancher, quantity ^ 1, -value);
  }

  void lower_to_copy(std::span<Time> highs) const {
    for (int quantity = 0; quantity < std::ssize(highs); ++quantity) {
      highs[quantity] = std::min(highs[quantity], -low_in(*copy_.brancher, quantity ^ 1));
    }
  }

  [[nodiscard]] bool raise(int quantity, Time value) {
    return raise_in(home_, brancher_, quantity, value);
  }

 private:
  [[nodiscard]] static Time low_in(const ShavingBrancher& brancher, int quantity) {
    const IntView view = brancher.view(quantity / 2);
    return quantity % 2 == 0 ? view.min() : -view.max();
  }

  [[nodiscard]] static bool raise_in(Space& space, const ShavingBrancher& brancher, int quantity,
                                     Time value) {
    const Condition condition = quantity % 2 == 0 ? Condition::at_least(quantity / 2, value)
                                                  : Condition::at_most(quantity / 2, -value);
    if (impose_bound(space, brancher.view(condition.task), condition) == Gecode::ES_FAILED) {
      space.fail();
    }
    return space.status() != Gecode::SS_FAILED;
  }

  Space& home_;
  ShavingBrancher& brancher_;
  ShavingBrancher::Clone copy_;
};

bool ShavingBrancher::shave(Space& home) {
  std::vector<int> order(2 * views_.size());
  std::iota(order.begin(), order.end(), 0);
  SpaceWindows windows(home, *this);
  ProbeBudget budget(effort_, nullptr);
  return shave_bounds(windows, order, effort_.to_fixpoint, budget);
}

}  // namespace

void shave(Space& home, const Gecode::IntVarArgs& variables, const Effort& effort) {
  if (home.status() == Gecode::SS_FAILED) return;
  // The brancher is here only to carry the variables into the clones.
  Gecode::BrancherGroup carrier;
  auto* brancher = new (home) ShavingBrancher(carrier(home), variables, effort);
  if (brancher->shave(home)) carrier.kill(home);
}

void branch_shaving(Gecode::Home home, const Gecode::IntVarArgs& variables, const Effort& effort) {
  if (!home.failed()) (void)new (home) ShavingBrancher(home, variables, effort);
}

}  // namespace Disjunctive
