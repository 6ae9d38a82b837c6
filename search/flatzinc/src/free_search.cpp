#include "free_search.hh"

#include <disjunctive/failure_directed.hh>
#include <disjunctive/shop_search.hh>
#include <disjunctive/stop.hh>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdint>
#include <memory>
#include <sstream>

namespace Disjunctive::FlatZinc {
namespace {

using Gecode::FlatZinc::FlatZincSpace;
using Gecode::Search::Statistics;
using Clock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;

/// The model's own search goes first, for this long.
constexpr Seconds opening{0.02};
/// The turns of `ShopEngine` grow with the run, since a stop costs it the step that it is in.
constexpr Seconds shortest_turn{0.2};
constexpr double turn_growth = 0.25;
/// The model's own search gets this part of the time unless `ShopEngine` has the best solution.
constexpr double leading_share = 0.5;
/// And this part if the shop is a small part of the model.
constexpr double marginal_share = 0.95;

std::atomic<bool> interrupted = false;

/// The user's limits, over both engines, and the end of the current turn.
class Limits : public Gecode::Search::Stop {
 public:
  explicit Limits(const Options& options) : options_(options) {
    const std::chrono::milliseconds time(static_cast<std::int64_t>(options.time()));
    if (time.count() > 0) time_ = Disjunctive::Stop::after(time);
    time_.cancelled = &interrupted;
  }

  /// `own` is what the engine has done so far, and `others` what the other one has.
  void begin_turn(std::optional<Seconds> length, const Statistics& own, const Statistics& others) {
    end_ = length ? Clock::now() + std::chrono::duration_cast<Clock::duration>(*length)
                  : Clock::time_point::max();
    own_ = own;
    others_ = others;
    cut_short_ = false;
  }

  /// A turn lasts until the engine has got somewhere, so its preparations are not cut short.
  bool stop(const Statistics& current, const Gecode::Search::Options& /*options*/) override {
    Statistics total = others_;
    total += current;
    const bool moved = current.node > 0 || current.propagate > own_.propagate;
    if (reached(total) || (moved && Clock::now() >= end_)) cut_short_ = true;
    return cut_short_;
  }
  [[nodiscard]] bool reached(const Statistics& total) const {
    return (options_.node() > 0 && total.node > options_.node()) ||
           (options_.fail() > 0 && total.fail > options_.fail()) || time_.reached();
  }
  /// `RBS::stopped` will not do: it is also true when no-goods complete the proof at a restart.
  [[nodiscard]] bool cut_short() const { return cut_short_; }

 private:
  const Options& options_;
  Disjunctive::Stop time_;
  Clock::time_point end_;
  Statistics own_;
  Statistics others_;
  std::atomic<bool> cut_short_ = false;
};

class FreeSearch {
 public:
  FreeSearch(ShopSpace& root, Gecode::FlatZinc::Printer& printer, Options& options,
             std::ostream& out)
      : root_(root), printer_(printer), options_(options), out_(out), limits_(options) {}

  void solve(const Findings& findings, Gecode::FlatZinc::AST::Node* annotation) {
    complete_ = root_.status() == Gecode::SS_FAILED;
    if (complete_) return;
    const bool one_tree = optimising() ? !root_.optVarIsInt() : wanted() != 1;
    const bool directed = one_tree && (optimising() || !findings.has_introduced_start) &&
                          !root_.shop().state().is_general();
    if (directed) branch_failure_directed(root_, root_.shop());
    // Under restarts, a neighbourhood annotation would make the search incomplete.
    root_.createBranchers(printer_, directed && optimising() ? nullptr : annotation, options_,
                          true);
    root_.shrinkArrays(printer_);

    Gecode::Search::Options settings;
    settings.c_d = options_.c_d();
    settings.a_d = options_.a_d();
    settings.threads = options_.threads();
    settings.stop = &limits_;
    if (one_tree) {
      if (directed && optimising()) use_failure_directed_restarts(settings);
      plant_tree(settings);
      run_tree(std::nullopt);
      return;
    }
    const auto own = [](Gecode::Space& space) { return static_cast<ShopSpace*>(&space); };
    engine_.emplace(&root_,
                    ShopEngine::Access{[own](Gecode::Space& space) { return own(space)->shop(); },
                                       [own](Gecode::Space& space) { return own(space)->cost(); },
                                       root_.method() == FlatZincSpace::MAX},
                    settings, static_cast<std::uint64_t>(options_.seed()) + 1);
    const bool only_shop = Gecode::PropagatorGroup::all.size(root_) <= 1;
    if (options_.annotation_share() == 0 || (annotation == nullptr && only_shop)) {
      run_engine(std::nullopt);
      return;
    }
    settings.threads = 1;
    plant_tree(settings);
    take_turns(std::max(options_.annotation_share(), findings.is_marginal ? marginal_share : 0));
  }

  void print_answer() {
    out_ << held_back_;
    if (complete_) {
      out_ << (solutions_ > 0 ? "==========\n" : "=====UNSATISFIABLE=====\n");
    } else if (solutions_ == 0) {
      out_ << "=====UNKNOWN=====\n";
    }
  }

  void print_statistics(double setup_seconds, double solve_seconds) {
    const Statistics total = spent();
    print_statistic(out_, "initTime", setup_seconds);
    print_statistic(out_, "solveTime", solve_seconds);
    print_statistic(out_, "solutions", solutions_);
    if (best_) print_statistic(out_, "objective", *best_);
    if (engine_ && optimising() && (best_ || !complete_)) {
      print_statistic(out_, "objectiveBound", complete_ && best_ ? *best_ : engine_->bound());
    }
    print_statistic(out_, "propagations", total.propagate);
    print_statistic(out_, "nodes", total.node);
    print_statistic(out_, "failures", total.fail);
    print_statistic(out_, "restarts", total.restart);
    print_statistic(out_, "nogoods", total.nogood);
    print_statistic(out_, "peakDepth", total.depth);
    out_ << "%%%mzn-stat-end\n";
  }

 private:
  using Solution = std::unique_ptr<Gecode::Space>;

  [[nodiscard]] bool optimising() const { return root_.method() != FlatZincSpace::SAT; }
  /// How many solutions to find; zero for no limit.
  [[nodiscard]] int wanted() const {
    return options_.solutions() >= 0 ? options_.solutions() : optimising() ? 0 : 1;
  }
  [[nodiscard]] bool has_enough() const { return wanted() > 0 && solutions_ >= wanted(); }
  [[nodiscard]] bool finished() const {
    return complete_ || has_enough() || limits_.reached(spent());
  }
  [[nodiscard]] Statistics spent() const {
    Statistics total = tree_ ? tree_->statistics() : Statistics();
    if (engine_) total += engine_->statistics();
    return total;
  }

  void plant_tree(const Gecode::Search::Options& settings) {
    using Gecode::Search::build;
    if (settings.cutoff != nullptr) {
      using Restarting = Gecode::RBS<FlatZincSpace, Gecode::BAB>;
      tree_.reset(build<FlatZincSpace, Restarting>(&root_, settings));
    } else if (optimising()) {
      tree_.reset(build<FlatZincSpace, Gecode::BAB>(&root_, settings));
    } else {
      tree_.reset(build<FlatZincSpace, Gecode::DFS>(&root_, settings));
    }
  }

  void take_turns(double least_share) {
    const Clock::time_point begin = Clock::now();
    run_tree(opening);
    while (!finished()) {
      const Clock::time_point now = Clock::now();
      run_engine(std::max<Seconds>(shortest_turn, (now - begin) * turn_growth));
      if (finished()) return;
      const double share = std::max(least_share, engine_leads_ ? 0 : leading_share);
      run_tree((Clock::now() - now) * (share / (1 - share)));
    }
  }

  void run_tree(std::optional<Seconds> length) {
    limits_.begin_turn(length, tree_->statistics(), engine_ ? engine_->statistics() : Statistics());
    if (news_) tree_->constrain(*std::exchange(news_, nullptr));
    while (!has_enough()) {
      const Solution solution(tree_->next());
      complete_ = !solution && !limits_.cut_short();
      if (!solution) return;
      if (!report(*solution) || !engine_) continue;
      engine_->offer(*solution);
      engine_leads_ = false;
    }
  }

  void run_engine(std::optional<Seconds> length) {
    limits_.begin_turn(length, engine_->statistics(), tree_ ? tree_->statistics() : Statistics());
    while (!has_enough()) {
      Solution solution(engine_->next());
      complete_ = !solution && !engine_->stopped();
      if (!solution) return;
      if (!report(*solution)) continue;
      news_ = std::move(solution);
      engine_leads_ = true;
    }
  }

  /// Returns false for a solution that improves nothing.
  bool report(const Gecode::Space& solved) {
    const auto& solution = static_cast<const ShopSpace&>(solved);
    if (optimising() && root_.optVarIsInt()) {
      const int cost = solution.cost().val();
      if (best_ && (root_.method() == FlatZincSpace::MIN ? cost >= *best_ : cost <= *best_)) {
        return false;
      }
      best_ = cost;
    }
    ++solutions_;
    std::ostringstream text;
    solution.print(text, printer_);
    text << "----------\n";
    if (optimising() && !options_.allSolutions() && wanted() == 0) {
      held_back_ = text.str();
    } else {
      out_ << text.str() << std::flush;
    }
    return true;
  }

  ShopSpace& root_;
  Gecode::FlatZinc::Printer& printer_;
  Options& options_;
  std::ostream& out_;
  Limits limits_;
  std::optional<ShopEngine> engine_;
  std::unique_ptr<Gecode::Search::Engine> tree_;
  /// The best solution of `engine_`, until `tree_` has heard of it.
  Solution news_;
  bool engine_leads_ = false;
  bool complete_ = false;
  int solutions_ = 0;
  std::optional<int> best_;
  /// The best solution, if only the last is to be printed.
  std::string held_back_;
};

}  // namespace

void run_free_search(ShopSpace& root, const Findings& findings,
                     Gecode::FlatZinc::AST::Node* annotation, Gecode::FlatZinc::Printer& printer,
                     Options& options, std::ostream& out, Gecode::Support::Timer& since_start) {
  const double setup_seconds = since_start.stop() / 1000;
#ifdef GECODE_HAS_FLOAT_VARS
  root.step = options.step();
#endif
  interrupted = false;
  if (options.interrupt()) std::signal(SIGINT, [](int /*signal*/) { interrupted = true; });
  FreeSearch search(root, printer, options, out);
  search.solve(findings, annotation);
  if (options.interrupt()) std::signal(SIGINT, SIG_DFL);
  search.print_answer();
  if (options.mode() == Gecode::SM_STAT) {
    search.print_statistics(setup_seconds, since_start.stop() / 1000 - setup_seconds);
  }
}

}  // namespace Disjunctive::FlatZinc
