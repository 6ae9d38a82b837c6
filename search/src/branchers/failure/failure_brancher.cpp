#include <disjunctive/failure_directed.hh>

#include <algorithm>
#include <atomic>
#include <bit>
#include <mutex>
#include <ostream>

#include "branchers/bound_literal.hh"
#include "branchers/failure/rated_splits.hh"

namespace Disjunctive {
namespace {

using Gecode::Space;
using Gecode::Int::IntView;

/// What all clones share, on all threads.
struct Learning : Gecode::SharedHandle::Object {
  explicit Learning(ShopProblem shop) : problem(std::move(shop)) {}

  const ShopProblem problem;
  std::mutex mutex;
  RatedSplits splits;
  /// Until the first leaf, tasks are simply started early. Under a loose horizon that gives branch
  /// and bound a fair first schedule, where splits that seek failure would give the worst.
  std::atomic<bool> reached_leaf = false;
};

class LearningHandle : public Gecode::SharedHandle {
 public:
  explicit LearningHandle(const ShopProblem& problem) : SharedHandle(new Learning(problem)) {}
  Learning* operator->() const { return static_cast<Learning*>(object()); }
};

/// A split, with what is needed to rate its alternatives.
struct Step {
  Split split;
  int depth = 0;  ///< in rated splits
  float log_size = 0;

  [[nodiscard]] bool late(unsigned alternative) const {
    return split.late_first == (alternative == 0);
  }
};

class StepChoice : public Gecode::Choice {
 public:
  StepChoice(const Gecode::Brancher& brancher, const Step& chosen)
      : Choice(brancher, 2), step(chosen) {}

  void archive(Gecode::Archive& archive) const override {
    Choice::archive(archive);
    archive << step.split.task << step.split.time << step.split.late_first << step.split.rated
            << step.depth << std::bit_cast<int>(step.log_size);
  }
  static Step read(Gecode::Archive& archive) {
    Step step;
    int size_bits = 0;
    archive >> step.split.task >> step.split.time >> step.split.late_first >> step.split.rated >>
        step.depth >> size_bits;
    step.log_size = std::bit_cast<float>(size_bits);
    return step;
  }

  Step step;
};

/// An alternative is rated when its outcome is known: by the next `choice` if it held, and by
/// `dispose` if it failed the Space. Alternatives replayed during recomputation are not rated.
class FailureBrancher : public Gecode::Brancher {
 public:
  FailureBrancher(Gecode::Home home, const Gecode::IntVarArgs& variables,
                  const ShopProblem& problem)
      : Brancher(home), views_(home, variables), learning_(problem) {
    home.notice(*this, Gecode::AP_DISPOSE);
  }
  FailureBrancher(Space& home, FailureBrancher& other)
      : Brancher(home, other),
        learning_(other.learning_),
        first_open_(other.first_open_),
        at_root_(other.at_root_),
        depth_(other.depth_) {
    views_.update(home, other.views_);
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
    if (first_open_ == views_.size()) learning_->reached_leaf = true;
    return first_open_ < views_.size();
  }

  const Gecode::Choice* choice(Space&) override {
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

    std::unique_lock lock(learning_->mutex);
    if (unrated_) rate(last_.log_size - size);
    const bool diving = !learning_->reached_leaf;
    if (at_root_) learning_->splits.fit(windows);
    std::optional<Split> split = diving ? std::nullopt : learning_->splits.best(windows);
    lock.unlock();

    if (!split && !diving) split = split_overlap(windows, problem);
    if (!split) split = split_earliest(windows);
    if (!split) split = Split{first_open_, views_[first_open_].min() + 1};
    return new StepChoice(*this, {*split, depth_, size});
  }
  const Gecode::Choice* choice(const Space&, Gecode::Archive& archive) override {
    return new StepChoice(*this, StepChoice::read(archive));
  }

  Gecode::ExecStatus commit(Space& home, const Gecode::Choice& choice,
                            unsigned alternative) override {
    last_ = step_of(choice);
    last_late_ = last_.late(alternative);
    unrated_ = true;
    at_root_ = false;
    depth_ = last_.depth + (last_.split.rated >= 0 ? 1 : 0);
    IntView view = views_[last_.split.task];
    GECODE_ME_CHECK(last_late_ ? view.gq(home, last_.split.time) : view.le(home, last_.split.time));
    return Gecode::ES_OK;
  }

  Gecode::NGL* ngl(Space& home, const Gecode::Choice& choice, unsigned alternative) const override {
    if (alternative == 1) return nullptr;  // implied by the first one's no-good
    const Split& split = step_of(choice).split;
    using Kind = BoundLiteral::Kind;
    return split.late_first
               ? new (home) BoundLiteral(home, views_[split.task], Kind::at_least, split.time)
               : new (home) BoundLiteral(home, views_[split.task], Kind::at_most, split.time - 1);
  }

  void print(const Space&, const Gecode::Choice& choice, unsigned alternative,
             std::ostream& out) const override {
    const Step& step = step_of(choice);
    if (step.split.task == views_.size() - 1) {
      out << "makespan";
    } else {
      out << "start[" << step.split.task << ']';
    }
    out << (step.late(alternative) ? " >= " : " < ") << step.split.time;
  }

 private:
  static const Step& step_of(const Gecode::Choice& choice) {
    return static_cast<const StepChoice&>(choice).step;
  }

  void rate(std::optional<float> gain) {
    learning_->splits.rate(last_.split, last_late_, last_.depth, gain);
    unrated_ = false;
  }

  Gecode::ViewArray<IntView> views_;  ///< the starts, then the makespan
  LearningHandle learning_;
  mutable int first_open_ = 0;
  bool at_root_ = true;
  int depth_ = 0;
  Step last_;
  bool last_late_ = false;
  bool unrated_ = false;
};

}  // namespace

void branch_failure_directed(Gecode::Home home, const Gecode::IntVarArgs& start,
                             const ShopProblem& problem, const Gecode::IntVar& makespan) {
  if (start.size() != problem.size()) {
    throw Gecode::Int::ArgumentSizeMismatch("Disjunctive::branch_failure_directed");
  }
  (void)ShopState(problem, 0);  // throws if the problem is malformed
  if (home.failed()) return;
  Gecode::IntVarArgs variables = start;
  variables << makespan;
  (void)new (home) FailureBrancher(home, variables, problem);
}

void branch_failure_directed(Gecode::Home home, const Shop& shop) {
  if (home.failed()) return;
  Gecode::IntVarArgs variables;
  for (int task = 0; task <= shop.state().size(); ++task)
    variables << Gecode::IntVar(shop.start(task));
  (void)new (home) FailureBrancher(home, variables, shop.state().problem());
}

void use_failure_directed_restarts(Gecode::Search::Options& options) {
  options.cutoff = Gecode::Search::Cutoff::geometric(100, 1.15);
  options.nogoods_limit = options.expand().threads > 1 ? 0 : 1024;
}

}  // namespace Disjunctive
