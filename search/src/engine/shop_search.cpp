#include <disjunctive/shop_search.hh>

#include <deque>
#include <limits>
#include <mutex>

#include "engine/cost_probe.hh"
#include "engine/hidden_waits.hh"
#include "engine/space_model.hh"
#include "engine/worker.hh"
#include "support/threads.hh"

namespace Disjunctive {

class ShopEngine::Search {
 public:
  Search(Gecode::Space* model, Access access, const Gecode::Search::Options& options,
         std::uint64_t seed)
      : access_(std::move(access)),
        options_(options.expand()),
        board_(-max_time, max_time, {.cancelled = &interrupted_},
               [&](const Solution* news) { collect(news); }),
        team_{.board = board_, .seed = seed, .side_constraints = true} {
    SpaceHolder owned(options.clone ? nullptr : model);
    if (model == nullptr || model->status(at_root_) == Gecode::SS_FAILED) {
      board_.count(0, 1);
      board_.raise_lower_bound(max_time + 1);
      return;
    }
    root_ = owned ? std::move(owned) : SpaceHolder(model->clone());
    follows_shop_ = access_.shop(*root_).is_enforced();
    const Gecode::IntVar cost = access_.cost(*root_);
    board_.raise_lower_bound(access_.maximise ? -cost.max() : cost.min());
  }

  Gecode::Space* next() {
    if (found_.empty() && !board_.is_settled() && !broken_) {
      broken_ = true;
      search();
      broken_ = false;
    }
    stopped_ = broken_ || (found_.empty() && !board_.is_settled());
    if (broken_ || found_.empty()) return nullptr;
    Gecode::Space* const solution = found_.front().release();
    found_.pop_front();
    return solution;
  }

  void offer(Gecode::Space& solved) {
    const Solution solution = read_solution(solved, access_, follows_shop_);
    const auto is_no_better = [&](SpaceHolder& other) {
      return read_solution(*other, access_, false).cost >= solution.cost;
    };
    while (!found_.empty() && is_no_better(found_.front())) found_.pop_front();
    if (board_.offer(solution) && team_.surrogate) team_.surrogate->offer(solution);
  }

  [[nodiscard]] bool stopped() const { return stopped_ || broken_; }
  [[nodiscard]] int bound() const {
    return static_cast<int>(access_.maximise ? -board_.lower_bound() : board_.lower_bound());
  }
  [[nodiscard]] Gecode::Search::Statistics statistics() const {
    Gecode::Search::Statistics done;
    done.node = board_.nodes();
    done.fail = board_.failures();
    done.propagate = at_root_.propagate + propagations_;
    if (team_.proofs) done.restart = team_.proofs->closing->restarts();
    return done;
  }

 private:
  /// Called by the board, so on one thread at a time.
  void collect(const Solution* news) {
    if (news == nullptr || !news->space) return;
    found_.push_back(std::move(*static_cast<SpaceHolder*>(news->space.get())));
    has_news_ = true;
  }

  void poll() {
    if (options_.stop == nullptr) return;
    const std::unique_lock lock(polling_, std::try_to_lock);
    if (lock && options_.stop->stop(statistics(), options_)) interrupted_ = true;
  }

  void search() {
    interrupted_ = has_news_ = false;
    poll();
    if (interrupted_) return;
    if (workers_.empty()) assemble();
    const auto waits_are_due = [&](int thread) {
      return workers_[thread].effort() > effort_for_waits_;
    };
    const auto work = [&](int thread) {
      while (!has_news_ && !board_.stop().reached() && !waits_are_due(thread)) {
        const std::uint64_t before = models_[thread].propagations();
        workers_[thread].take_turn();
        propagations_ += models_[thread].propagations() - before;
        poll();
      }
    };
    while (!has_news_ && !board_.stop().reached()) {
      if (waits_are_due(0)) adopt_hidden_waits();
      run_on_threads(team_.threads, work, [&] { interrupted_ = true; });
    }
  }

  /// Begins again with the waits that the model hides, once the search has cost about as much as
  /// proving them will.
  void adopt_hidden_waits() {
    constexpr double never = std::numeric_limits<double>::infinity();
    const double spent = std::exchange(effort_for_waits_, never);
    SearchNode root{.state = *team_.root, .cost_limit = board_.target() + 1};
    if (!root.propagate(models_.front(), board_.stop())) return;
    const HiddenWaits hidden(std::move(root), models_.front(), board_.stop());
    if (hidden.effort() == 0) return;
    const bool affordable = static_cast<double>(hidden.effort()) < 2 * spent;
    const auto waits = affordable ? hidden.prove(board_.stop()) : std::nullopt;
    if (!waits) {
      effort_for_waits_ = 2 * spent;
      return;
    }
    ShopState tied = *team_.root;
    tied.add_max_waits(*waits);
    if (!tied.propagate()) return;
    workers_.clear();
    team_.root = std::move(tied);
    hire_workers();
  }

  /// A shop that is not enforced is left to the model, like any other constraint.
  void assemble() {
    const ShopState& root =
        team_.root.emplace(follows_shop_ ? access_.shop(*root_).state() : ShopState({}, 0));
    static_cast<void>(team_.root->propagate());
    team_.threads = useful_threads(static_cast<int>(options_.threads), root.size());
    for (int thread = 0; thread < team_.threads; ++thread) {
      models_.emplace_back(SpaceHolder(root_->clone()), access_, follows_shop_, [&] { poll(); });
    }
    team_.aim = probe_cost(root, [&](ShopState state) {
      SearchNode node{std::move(state)};
      const bool alive = !interrupted_ && node.propagate(models_.front(), {});
      return alive ? std::optional(models_.front().least_cost(node)) : std::nullopt;
    });
    if (root.size() > 0) team_.surrogate = Surrogate::of_model(root, team_.aim);
    if (team_.surrogate) {
      if (board_.has_solution()) team_.surrogate->offer(*board_.best());
      team_.surrogate->team().dispatch();
    }
    hire_workers();
  }

  void hire_workers() {
    team_.proofs =
        std::make_unique<Proofs>(team_, *team_.root, team_.aim.kind == Cost::Kind::makespan);
    for (int thread = 0; thread < team_.threads; ++thread)
      workers_.emplace_back(team_, models_[thread], thread);
  }

  const Access access_;
  const Gecode::Search::Options options_;
  Gecode::StatusStatistics at_root_;
  SpaceHolder root_;
  bool follows_shop_ = false;
  std::deque<SpaceHolder> found_;  ///< and not yet returned, each better than the last
  std::atomic<bool> has_news_ = false;
  std::atomic<bool> interrupted_ = false;
  std::atomic<std::uint64_t> propagations_ = 0;
  std::mutex polling_;
  double effort_for_waits_ = 5000;
  bool stopped_ = false;
  bool broken_ = false;  ///< by an exception
  Board board_;
  Team team_;
  std::deque<SpaceModel> models_;  ///< by thread, as the next
  std::deque<Worker> workers_;
};

ShopEngine::ShopEngine(Gecode::Space* model, Access access, const Gecode::Search::Options& options,
                       std::uint64_t seed)
    : search_(std::make_unique<Search>(model, std::move(access), options, seed)) {}

ShopEngine::~ShopEngine() = default;

Gecode::Space* ShopEngine::next() {
  return search_->next();
}

bool ShopEngine::stopped() const {
  return search_->stopped();
}

Gecode::Search::Statistics ShopEngine::statistics() const {
  return search_->statistics();
}

int ShopEngine::bound() const {
  return search_->bound();
}

void ShopEngine::offer(Gecode::Space& solution) {
  search_->offer(solution);
}

}  // namespace Disjunctive
