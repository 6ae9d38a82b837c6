// The one Gecode brancher behind all four schemes.

#include <disjunctive/branchers.hh>

#include <algorithm>
#include <limits>
#include <memory>
#include <numeric>
#include <optional>
#include <stdexcept>
#include <string>

#include "branchers/decision_choice.hh"
#include "branchers/papers/strategy.hh"
#include "branchers/papers/trial_choice.hh"
#include "branchers/shop_conditions.hh"
#include "support/pairs.hh"

namespace Disjunctive {
namespace {

using Gecode::Choice;
using Gecode::ExecStatus;
using Gecode::Space;

/// A quick test that saves hopeless trials. Propagation has the last word on the others.
bool fits(const ShopState& state, const std::vector<Time>& starts) {
  for (int task = 0; task < state.size(); ++task) {
    if (starts[task] > state.latest_start(task)) return false;
  }
  const std::vector<Precedence>& arcs = state.problem().precedences;
  return std::all_of(arcs.begin(), arcs.end(), [&](const Precedence& arc) {
    return starts[arc.after] >= starts[arc.before] + state.duration(arc.before) + arc.lag;
  });
}

/// The unassigned task that can start first, if there is one.
std::optional<int> first_unassigned(const ShopState& state) {
  std::optional<int> first;
  for (int task = 0; task < state.size(); ++task) {
    if (state.earliest_start(task) == state.latest_start(task)) continue;
    if (!first || state.earliest_start(task) < state.earliest_start(*first)) first = task;
  }
  return first;
}

void refuse_features(const ShopProblem& problem, const char* name) {
  const char* const feature = !problem.modes.empty()      ? "choices of resource"
                              : !problem.optional.empty() ? "optional tasks"
                              : !problem.setups.empty()   ? "setup times"
                              : !problem.downtime.empty() ? "downtime"
                                                          : nullptr;
  if (feature == nullptr) return;
  throw std::invalid_argument(std::string(name) + " does not handle " + feature +
                              "; branch_failure_directed and ShopSearch do");
}

class ShopBrancher : public GuardedBrancher {
 public:
  static void post(Gecode::Home& home, const Shop& shop, Scheme scheme, const char* name) {
    refuse_features(shop.state().problem(), name);
    if (home.failed()) return;
    auto strategy = std::make_shared<const Strategy>(scheme, shop.state().problem());
    (void)new (home) ShopBrancher(home, shop, std::move(strategy));
  }

  Actor* copy(Space& home) override { return new (home) ShopBrancher(home, *this); }
  std::size_t dispose(Space& home) override {
    home.ignore(*this, Gecode::AP_DISPOSE);
    strategy_.reset();
    (void)Brancher::dispose(home);
    return sizeof(*this);
  }

  [[nodiscard]] bool status(const Space&) const override {
    while (assigned_ <= shop_.state().size() && shop_.start(assigned_).assigned()) ++assigned_;
    return assigned_ <= shop_.state().size();
  }

 private:
  static constexpr int never = std::numeric_limits<int>::max();

  [[nodiscard]] std::uint64_t size() const override { return size_of(shop_); }

  /// The state of a shop that is not enforced is stale, and then only the variables count.
  const Choice* choose(bool) override {
    const ShopState& state = shop_.state();
    const Gecode::Int::IntView open = shop_.start(assigned_);
    if (assigned_ == state.size())
      return new DecisionChoice(*this, Decision::split(assigned_, open.min()));
    if (!shop_.is_enforced()) {
      return new DecisionChoice(*this,
                                Decision::split(assigned_, std::midpoint(open.min(), open.max())));
    }
    if (strategy_->orders_pairs() && !has_open_pair(state)) return assign_starts();
    const auto limit = static_cast<int>(state.max_makespan());
    std::optional<Dispatched> schedule;
    if (limit < tried_limit_ || strategy_->dispatches_at_every_node()) {
      schedule = strategy_->dispatch(state);
      const std::vector<Time>& starts = schedule->starts;
      if (limit < tried_limit_ && fits(state, starts)) {
        return new TrialChoice(*this, {{starts.begin(), starts.end()}, limit});
      }
      tried_limit_ = std::min(tried_limit_, limit);
    }
    if (!strategy_->orders_pairs()) return assign_starts();
    std::optional<Decision> halves;
    if (at_root_ && dispatched_) halves = strategy_->halve_gap(state);
    return new DecisionChoice(*this, halves ? *halves : strategy_->order(state, schedule));
  }

  const Choice* read(ChoiceKind kind, Gecode::Archive& archive) override {
    if (kind == ChoiceKind::trial) {
      return new TrialChoice(*this, TrialChoice::read(archive));
    }
    return new DecisionChoice(*this, DecisionChoice::read(archive));
  }

  ExecStatus apply(Space& home, const Choice& choice, unsigned int alternative) override {
    // What has been tried is noted here, so that a recomputed Space does not try it again.
    if (const auto* trial = dynamic_cast<const TrialChoice*>(&choice)) {
      if (trial->trial().earliest) {
        tried_earliest_ = true;
      } else {
        tried_limit_ = std::min(tried_limit_, trial->trial().limit);
        dispatched_ = true;
      }
      return trial->commit(home, shop_, alternative);
    }
    at_root_ = false;
    if (strategy_->dispatches_at_every_node()) tried_limit_ = never;
    return static_cast<const DecisionChoice&>(choice).commit(
        alternative, [&](const Condition& condition) { return impose(home, shop_, condition); });
  }

  Gecode::NGL* literal(Space& home, const Choice& choice, unsigned int alternative) const override {
    const auto* decision = dynamic_cast<const DecisionChoice*>(&choice);
    const Condition* condition = decision == nullptr ? nullptr : decision->literal(alternative);
    return condition == nullptr ? nullptr : no_good_literal(home, shop_, *condition);
  }

  void describe(const Choice& choice, unsigned int alternative, std::ostream& out) const override {
    if (const auto* trial = dynamic_cast<const TrialChoice*>(&choice)) {
      trial->print(alternative, out);
    } else {
      static_cast<const DecisionChoice&>(choice).print(alternative, "start", shop_.state().size(),
                                                       out);
    }
  }

  ShopBrancher(Gecode::Home& home, const Shop& shop, std::shared_ptr<const Strategy> strategy)
      : GuardedBrancher(home), shop_(shop), strategy_(std::move(strategy)) {
    home.notice(*this, Gecode::AP_DISPOSE);
  }
  ShopBrancher(Space& home, ShopBrancher& other)
      : GuardedBrancher(home, other),
        strategy_(other.strategy_),
        assigned_(other.assigned_),
        tried_limit_(other.tried_limit_),
        tried_earliest_(other.tried_earliest_),
        dispatched_(other.dispatched_),
        at_root_(other.at_root_) {
    shop_.update(home, other.shop_);
  }

  /// With all pairs ordered the earliest starts satisfy the shop. Halving takes over if another
  /// constraint refuses them, or if more solutions are wanted.
  [[nodiscard]] const Choice* assign_starts() const {
    const ShopState& state = shop_.state();
    if (!tried_earliest_) {
      Trial trial{std::vector<int>(state.size()), 0, true};
      for (int task = 0; task < state.size(); ++task) trial.starts[task] = shop_.start(task).min();
      return new TrialChoice(*this, std::move(trial));
    }
    const int task = first_unassigned(state).value();
    const Time middle = std::midpoint(state.earliest_start(task), state.latest_start(task));
    return new DecisionChoice(*this, Decision::split(task, middle));
  }

  Shop shop_;
  std::shared_ptr<const Strategy> strategy_;
  mutable int assigned_ = 0;  ///< the tasks before this one have their start
  int tried_limit_ = never;   ///< the lowest limit on the makespan that was dispatched under
  bool tried_earliest_ = false;
  bool dispatched_ = false;  ///< a dispatched schedule has fitted the windows
  bool at_root_ = true;      ///< only whole schedules have been tried
};

}  // namespace

void branch_block(Gecode::Home home, const Shop& shop) {
  ShopBrancher::post(home, shop, Scheme::block, "branch_block");
}

void branch_carlier_pinson(Gecode::Home home, const Shop& shop) {
  ShopBrancher::post(home, shop, Scheme::carlier_pinson, "branch_carlier_pinson");
}

void branch_edge_finder(Gecode::Home home, const Shop& shop) {
  ShopBrancher::post(home, shop, Scheme::edge_finder, "branch_edge_finder");
}

void branch_greedy(Gecode::Home home, const Shop& shop) {
  ShopBrancher::post(home, shop, Scheme::greedy, "branch_greedy");
}

}  // namespace Disjunctive
