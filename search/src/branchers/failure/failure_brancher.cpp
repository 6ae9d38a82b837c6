#include <disjunctive/failure_directed.hh>

#include <algorithm>
#include <atomic>
#include <mutex>
#include <ostream>
#include <stdexcept>

#include "branchers/decision_choice.hh"
#include "branchers/failure/rated_splits.hh"
#include "branchers/failure/step_choice.hh"
#include "branchers/shop_conditions.hh"
#include "proof/rated_chooser.hh"

namespace Disjunctive {
namespace {

using Gecode::Space;
using Gecode::Int::IntView;
using Rating = RatedStep::Rating;

/// What all clones share, on all threads.
struct Learning : Gecode::SharedHandle::Object {
  /// `shop` is null for a model that has none.
  Learning(ShopProblem given, const ShopState* shop) : problem(std::move(given)) {
    if (shop == nullptr || !PairRatings::suits(problem)) return;
    pair_ratings.emplace(*shop, 1, lessons, 0);
    pairs.emplace(*shop, *pair_ratings);
  }

  const ShopProblem problem;
  std::mutex mutex;
  LessonExchange lessons{1};
  std::optional<PairRatings> pair_ratings;
  std::optional<RatedChooser> pairs;
  int runs = 0;
  /// For where there are no arcs to select, and for what the orders leave open.
  RatedSplits splits;
  bool splits_are_fitted = false;
  /// Until the first leaf, tasks are simply started early. Under a loose horizon that gives branch
  /// and bound a fair first schedule, where choices that seek failure would give the worst.
  std::atomic<bool> reached_leaf = false;
};

class LearningHandle : public Gecode::SharedHandle {
 public:
  LearningHandle(const ShopProblem& problem, const ShopState* shop)
      : SharedHandle(new Learning(problem, shop)) {}
  Learning* operator->() const { return static_cast<Learning*>(object()); }
};

Branching branching_of(const Split& split) {
  const Condition late = Condition::at_least(split.task, split.time);
  return {split.late_first ? late : late.negated()};
}

/// An alternative is rated when its outcome is known: by the next choice if it held, and by
/// `dispose` if it failed the Space. Alternatives replayed during recomputation are not rated.
class FailureBrancher : public GuardedBrancher {
 public:
  /// `variables` are the starts, then the makespan.
  FailureBrancher(Gecode::Home& home, const Gecode::IntVarArgs& variables,
                  const ShopProblem& problem, const std::optional<Shop>& shop)
      : GuardedBrancher(home),
        views_(home, variables),
        shop_(shop),
        learning_(problem, shop ? &shop->state() : nullptr) {
    home.notice(*this, Gecode::AP_DISPOSE);
  }
  FailureBrancher(Space& home, FailureBrancher& other)
      : GuardedBrancher(home, other),
        learning_(other.learning_),
        first_open_(other.first_open_),
        depth_(other.depth_) {
    views_.update(home, other.views_);
    if (other.shop_) (shop_ = Shop())->update(home, *other.shop_);
  }
  Actor* copy(Space& home) override { return new (home) FailureBrancher(home, *this); }

  std::size_t dispose(Space& home) override {
    if (unrated_ && home.failed()) {
      const std::lock_guard lock(learning_->mutex);
      learning_->reached_leaf = true;
      rate(std::nullopt);
    }
    home.ignore(*this, Gecode::AP_DISPOSE);
    learning_.~LearningHandle();
    (void)Brancher::dispose(home);
    return sizeof(*this);
  }

  [[nodiscard]] bool status(const Space&) const override {
    while (first_open_ < views_.size() && views_[first_open_].assigned()) ++first_open_;
    if (first_open_ < views_.size() || (shop_ && !shop_->choices().assigned())) return true;
    learning_->reached_leaf = true;
    return false;
  }

 private:
  [[nodiscard]] std::uint64_t size() const override {
    if (shop_) return size_of(*shop_);
    std::uint64_t sum = 0;
    for (const IntView view : views_) sum += view.size();
    return sum;
  }

  const Gecode::Choice* choose(bool begins_run) override {
    std::unique_lock lock(learning_->mutex);
    if (begins_run) ++learning_->runs;
    if (begins_run) learning_->splits_are_fitted = false;
    const bool diving = !learning_->reached_leaf;
    const bool on_pairs = learning_->pairs && shop_->is_enforced();
    if (on_pairs && unrated_ && last_.rating == Rating::pair) {
      rate(0);
    } else if (on_pairs && !diving) {
      learning_->pairs->jump(shop_->state(), learning_->runs);
    }
    if (on_pairs && !diving) {
      if (const auto branching = learning_->pairs->choose(shop_->state())) {
        return new StepChoice(*this, {*branching, Rating::pair, -1, depth_});
      }
    }
    lock.unlock();
    return new StepChoice(*this, choose_by_variables(diving, on_pairs));
  }

  /// With all pairs ordered, the earliest starts come first, as they are likely to be a solution.
  [[nodiscard]] RatedStep choose_by_variables(bool diving, bool ordered) {
    const ShopProblem& problem = learning_->problem;
    Gecode::Region region;
    auto* bounds = region.alloc<std::int32_t>(2 * problem.size());
    for (int task = 0; task < problem.size(); ++task) {
      bounds[2 * task] = views_[task].min();
      bounds[2 * task + 1] = static_cast<std::int32_t>(
          -std::min(max_time, Time{views_[task].max()} + problem.durations[task]));
    }
    const Windows windows{{bounds, 2 * problem.durations.size()}, problem.durations};
    const float size = log_size(windows);
    const std::optional<Split> earliest = split_earliest(windows);
    if (const auto slot = open_slot(diving && earliest ? earliest->task : -1)) {
      return {{Condition::runs(*slot)}, Rating::none, -1, depth_};
    }
    // Past a refused earliest start, the side constraints call for more than that.
    const bool refused =
        last_.rating == Rating::split || (last_second_ && last_.branching.first.is_on_time());
    const bool rates = !diving && (!ordered || refused);

    std::unique_lock lock(learning_->mutex);
    if (unrated_) rate(last_.branching.log_size - size);
    if (rates && !std::exchange(learning_->splits_are_fitted, true)) learning_->splits.fit(windows);
    std::optional<Split> split = rates ? learning_->splits.best(windows) : std::nullopt;
    lock.unlock();

    if (!split && !diving && !ordered) split = split_overlap(windows, problem);
    if (!split) split = earliest;
    if (!split) split = Split{first_open_, views_[first_open_].min() + 1};
    RatedStep step{branching_of(*split), split->rated >= 0 ? Rating::split : Rating::none,
                   split->rated, depth_};
    step.branching.log_size = size;
    return step;
  }

  /// A mode or an optional task that is still to be decided; only one of `task`, unless that is -1.
  [[nodiscard]] std::optional<int> open_slot(int task) const {
    if (!shop_) return std::nullopt;
    const ShopState& state = shop_->state();
    if (task >= 0 && shop_->is_enforced()) {
      return is_undecided(state, task) ? std::optional(quickest_slot(state, task)) : std::nullopt;
    }
    const ShopProblem& problem = state.problem();
    for (int number = 0; number < std::ssize(problem.modes); ++number) {
      if (shop_->mode(number).none()) return state.slot_of_mode(number);
    }
    for (int number = 0; number < std::ssize(problem.optional); ++number) {
      if (shop_->present(number).none()) return problem.optional[number];
    }
    return std::nullopt;
  }

  const Gecode::Choice* read(ChoiceKind, Gecode::Archive& archive) override {
    return new StepChoice(*this, StepChoice::read(archive));
  }

  Gecode::ExecStatus apply(Space& home, const Gecode::Choice& choice,
                           unsigned alternative) override {
    last_ = step_of(choice);
    last_second_ = alternative == 1;
    unrated_ = true;
    depth_ = last_.depth + (last_.rating != Rating::none ? 1 : 0);
    const Condition condition = last_.alternative(alternative);
    return shop_ ? impose(home, *shop_, condition)
                 : impose_bound(home, views_[condition.task], condition);
  }

  Gecode::NGL* literal(Space& home, const Gecode::Choice& choice,
                       unsigned alternative) const override {
    if (alternative == 1) return nullptr;  // implied by the first one's no-good
    const Condition& condition = step_of(choice).branching.first;
    return shop_ ? no_good_literal(home, *shop_, condition)
                 : bound_literal(home, views_[condition.task], condition);
  }

  void describe(const Gecode::Choice& choice, unsigned alternative,
                std::ostream& out) const override {
    print_condition(step_of(choice).alternative(alternative), "start", views_.size() - 1, out);
  }

  static const RatedStep& step_of(const Gecode::Choice& choice) {
    return static_cast<const StepChoice&>(choice).step;
  }

  /// `gain` is none if the last alternative failed. Call it under the lock.
  void rate(std::optional<float> gain) {
    unrated_ = false;
    if (last_.rating == Rating::pair) {
      learning_->pairs->learn(last_.branching, last_second_, last_.depth,
                              gain ? &shop_->state() : nullptr);
    } else if (last_.rating == Rating::split) {
      const Condition taken = last_.alternative(last_second_ ? 1 : 0);
      const bool late = taken.kind == Condition::Kind::at_least;
      learning_->splits.rate({taken.task, taken.operand + (late ? 0 : 1), false, last_.split}, late,
                             last_.depth, gain);
    }
  }

  Gecode::ViewArray<IntView> views_;
  std::optional<Shop> shop_;
  LearningHandle learning_;
  mutable int first_open_ = 0;
  int depth_ = 0;
  RatedStep last_;
  bool last_second_ = false;
  bool unrated_ = false;
};

}  // namespace

void branch_failure_directed(Gecode::Home home, const Gecode::IntVarArgs& start,
                             const ShopProblem& problem, const Gecode::IntVar& makespan) {
  if (start.size() != problem.size()) {
    throw Gecode::Int::ArgumentSizeMismatch("Disjunctive::branch_failure_directed");
  }
  problem.validate();
  if (!problem.modes.empty() || !problem.optional.empty()) {
    throw std::invalid_argument(
        "branch_failure_directed needs a Shop for modes and optional tasks");
  }
  if (home.failed()) return;
  Gecode::IntVarArgs variables = start;
  variables << makespan;
  (void)new (home) FailureBrancher(home, variables, problem, std::nullopt);
}

void branch_failure_directed(Gecode::Home home, const Shop& shop) {
  if (home.failed()) return;
  Gecode::IntVarArgs variables;
  for (int task = 0; task <= shop.state().size(); ++task)
    variables << Gecode::IntVar(shop.start(task));
  (void)new (home) FailureBrancher(home, variables, shop.state().problem(), shop);
}

void use_failure_directed_restarts(Gecode::Search::Options& options) {
  options.cutoff = Gecode::Search::Cutoff::geometric(100, 1.15);
  options.nogoods_limit = options.expand().threads > 1 ? 0 : 1024;
}

}  // namespace Disjunctive
