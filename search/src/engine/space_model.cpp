#include "engine/space_model.hh"

#include <algorithm>
#include <numeric>

namespace Disjunctive {
namespace {

using Gecode::Space;
using Gecode::Int::IntView;

/// After each so many visits that added nothing, one more node is skipped between visits.
constexpr int idle_visits_per_skip = 16;
constexpr int max_skipped = 63;
constexpr std::uint64_t propagation_work = 50;

/// Gecode's own halving overflows near the limits.
void branch_by_halves(Space& home, const Gecode::IntVarArgs& variables, bool upper_first) {
  const auto middle = [](const Space&, const Gecode::IntVar& variable, int) {
    return std::midpoint(variable.min(), variable.max());
  };
  const auto commit = [upper_first](Space& space, unsigned alternative,
                                    const Gecode::IntVar& variable, int, int value) {
    Gecode::rel(space, variable,
                (alternative == 0) == upper_first ? Gecode::IRT_GR : Gecode::IRT_LQ, value);
  };
  Gecode::branch(home, variables, Gecode::INT_VAR_NONE(), Gecode::INT_VAL(middle, commit));
}

}  // namespace

/// Depth-first search by the user's branchers, and then on the cost and on what the shop has left:
/// the makespan, and the starts of absent tasks.
class SpaceModel::Rest : public Completion, public Gecode::Search::Stop {
 public:
  /// Null stands for a Space that has failed.
  Rest(SpaceModel& model, SpaceHolder space) : model_(model) {
    if (!space) return;
    const Shop shop = model.access_.shop(*space);
    branch_by_halves(*space, {model.access_.cost(*space)}, model.access_.maximise);
    Gecode::BoolVarArgs choices;
    for (const auto choice : shop.choices()) choices << Gecode::BoolVar(choice);
    Gecode::branch(*space, choices, Gecode::BOOL_VAR_NONE(), Gecode::BOOL_VAL_MAX());
    Gecode::IntVarArgs times;
    for (int task = 0; task <= shop.state().size(); ++task) {
      if (!shop.start(task).assigned()) times << Gecode::IntVar(shop.start(task));
    }
    branch_by_halves(*space, times, false);
    Gecode::Search::Options options;
    options.clone = false;
    options.stop = this;
    engine_ = std::make_unique<Gecode::DFS<Space>>(space.release(), options);
  }

  Progress advance(std::uint64_t failures, const Disjunctive::Stop& stop) override {
    if (!engine_) return {.exhausted = true, .failures = 1};
    const Gecode::Search::Statistics before = engine_->statistics();
    failure_limit_ = before.fail + failures;
    stop_ = &stop;
    SpaceHolder solved(engine_->next());
    const Gecode::Search::Statistics after = engine_->statistics();
    Progress progress{
        {}, !solved && !engine_->stopped(), after.node - before.node, after.fail - before.fail};
    model_.propagations_ += after.propagate - before.propagate;
    model_.work_ += propagation_work * (after.propagate - before.propagate);
    if (solved) {
      progress.solution = read_solution(*solved, model_.access_, model_.follows_shop_);
      progress.solution->space = std::make_shared<SpaceHolder>(std::move(solved));
    }
    return progress;
  }

 private:
  bool stop(const Gecode::Search::Statistics& done, const Gecode::Search::Options&) override {
    model_.poll_();
    return done.fail >= failure_limit_ || stop_->reached();
  }

  SpaceModel& model_;
  std::unique_ptr<Gecode::DFS<Space>> engine_;
  std::uint64_t failure_limit_ = 0;
  const Disjunctive::Stop* stop_ = nullptr;
};

Solution read_solution(Space& solved, const ShopEngine::Access& access, bool follows_shop) {
  Solution solution =
      follows_shop ? Solution::earliest_in(access.shop(solved).state()) : Solution();
  const Time value = access.cost(solved).val();
  solution.cost = access.maximise ? -value : value;
  return solution;
}

SpaceModel::SpaceModel(SpaceHolder root, const ShopEngine::Access& access, bool follows_shop,
                       std::function<void()> poll)
    : root_(std::move(root)),
      access_(access),
      follows_shop_(follows_shop),
      poll_(std::move(poll)),
      clone_work_(500 + 25 * (Gecode::PropagatorGroup::all.size(*root_) +
                              access.shop(*root_).state().slots())) {}

Space& SpaceModel::space_of(const SearchNode& node) const {
  return node.memo ? *static_cast<Space*>(node.memo.get()) : *root_;
}

bool SpaceModel::catch_up(Space& space, const ShopState& state, Time cost_limit) {
  poll_();
  IntView cost = access_.cost(space);
  const auto limit = static_cast<long long>(cost_limit);
  if (Gecode::me_failed(access_.maximise ? cost.gq(space, -limit) : cost.lq(space, limit)) ||
      (follows_shop_ && access_.shop(space).adopt(space, state) == Gecode::ES_FAILED)) {
    return false;
  }
  Gecode::StatusStatistics done;
  const bool alive = space.status(done) != Gecode::SS_FAILED;
  propagations_ += done.propagate;
  work_ += clone_work_ + propagation_work * done.propagate;
  return alive;
}

bool SpaceModel::refine(SearchNode& node, bool thorough) {
  if (!thorough && skipped_++ < idle_visits_ / idle_visits_per_skip) return true;
  skipped_ = 0;
  if (node.memo.use_count() != 1) node.memo = std::shared_ptr<Space>(space_of(node).clone());
  Space& space = space_of(node);
  const bool alive = catch_up(space, node.state, node.cost_limit);
  if (!follows_shop_) return alive;
  const Shop shop = access_.shop(space);
  if (alive && node.state.is_as_tight_as(shop.state())) {
    idle_visits_ = std::min(idle_visits_ + 1, max_skipped * idle_visits_per_skip);
    return true;
  }
  // A thorough visit brings a new limit on the cost, which says nothing about the other nodes.
  if (!thorough) idle_visits_ = 0;
  if (alive) node.state = shop.state();
  return alive;
}

std::unique_ptr<Completion> SpaceModel::complete(const SearchNode& node) {
  ShopState fixed = node.state;
  bool alive = true;
  for (int task = 0; task < fixed.size(); ++task) {
    if (fixed.is_present(task))
      alive = alive && fixed.start_at_or_before(task, fixed.earliest_start(task));
  }
  SpaceHolder space(space_of(node).clone());
  if (!alive || !catch_up(*space, fixed, node.cost_limit)) {
    idle_visits_ = 0;
    space.reset();
  }
  return std::make_unique<Rest>(*this, std::move(space));
}

Time SpaceModel::least_cost(const SearchNode& node) const {
  const Gecode::IntVar cost = access_.cost(space_of(node));
  return access_.maximise ? -cost.max() : cost.min();
}

}  // namespace Disjunctive
