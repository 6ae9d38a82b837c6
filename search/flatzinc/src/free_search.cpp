#include "free_search.hh"

#include <disjunctive/failure_directed.hh>
#include <disjunctive/stop.hh>

#include <atomic>
#include <csignal>
#include <cstdint>
#include <memory>
#include <sstream>

namespace Disjunctive::FlatZinc {
namespace {

using Gecode::FlatZinc::FlatZincOptions;
using Gecode::FlatZinc::FlatZincSpace;
using Gecode::Search::Statistics;

constexpr std::uint64_t probe_failures = 1000;
constexpr std::uint64_t unlimited = UINT64_MAX;

std::atomic<bool> interrupted = false;

/// The user's limits, over all engines, and the failures allowed to the current one.
class Limits : public Gecode::Search::Stop {
 public:
  explicit Limits(const FlatZincOptions& options) : options_(options) {
    const std::chrono::milliseconds time(static_cast<std::int64_t>(options.time()));
    if (time.count() > 0) time_ = Disjunctive::Stop::after(time);
    time_.cancelled = &interrupted;
  }

  void begin_engine(std::uint64_t failures) {
    allowed_failures_ = failures;
    cut_short_ = false;
  }
  void end_engine(const Statistics& statistics) { spent_ += statistics; }

  bool stop(const Statistics& current, const Gecode::Search::Options& /*options*/) override {
    if (current.fail > allowed_failures_ || reached(current)) cut_short_ = true;
    return cut_short_;
  }
  [[nodiscard]] bool reached(const Statistics& current = {}) const {
    return (options_.node() > 0 && spent_.node + current.node > options_.node()) ||
           (options_.fail() > 0 && spent_.fail + current.fail > options_.fail()) || time_.reached();
  }
  /// `RBS::stopped` will not do: it is also true when no-goods complete the proof at a restart.
  [[nodiscard]] bool cut_short() const { return cut_short_; }
  [[nodiscard]] const Statistics& spent() const { return spent_; }

 private:
  const FlatZincOptions& options_;
  Disjunctive::Stop time_;
  Statistics spent_;
  std::uint64_t allowed_failures_ = unlimited;
  std::atomic<bool> cut_short_ = false;
};

class FreeSearch {
 public:
  FreeSearch(ShopSpace& root, Gecode::FlatZinc::Printer& printer, FlatZincOptions& options,
             std::ostream& out)
      : root_(root), printer_(printer), options_(options), out_(out), limits_(options) {}

  void solve(const Shop& shop) {
    const bool enumerate = !optimising() && wanted() != 1;
    if (finished()) return;
    if (!enumerate || !root_.has_introduced_start()) branch_failure_directed(root_, shop);
    root_.createBranchers(printer_, nullptr, options_, true);
    root_.shrinkArrays(printer_);
    if (optimising() && root_.optVarIsInt()) bisect();
    if (finished()) return;

    const Outcome outcome = enumerate      ? search<Plain>(root_, unlimited, Take::all)
                            : optimising() ? search<Improving>(root_, unlimited, Take::all)
                                           : search<Restarting>(root_, unlimited, Take::first);
    if (outcome == Outcome::exhausted) root_.fail();
  }

  void print_answer() {
    out_ << held_back_;
    if (root_.failed() && !has_enough()) {
      out_ << (solutions_ > 0 ? "==========\n" : "=====UNSATISFIABLE=====\n");
    } else if (solutions_ == 0) {
      out_ << "=====UNKNOWN=====\n";
    }
  }

  void print_statistics(double setup_seconds, double solve_seconds) {
    const auto line = [&](const char* name, auto value) {
      out_ << "%%%mzn-stat: " << name << '=' << value << '\n';
    };
    line("initTime", setup_seconds);
    line("solveTime", solve_seconds);
    line("solutions", solutions_);
    line("propagations", limits_.spent().propagate);
    line("nodes", limits_.spent().node);
    line("failures", limits_.spent().fail);
    line("restarts", limits_.spent().restart);
    line("nogoods", limits_.spent().nogood);
    line("peakDepth", limits_.spent().depth);
    out_ << "%%%mzn-stat-end\n";
  }

 private:
  using Plain = Gecode::DFS<FlatZincSpace>;
  using Restarting = Gecode::RBS<FlatZincSpace, Gecode::DFS>;
  using Improving = Gecode::RBS<FlatZincSpace, Gecode::BAB>;
  enum class Take { first, all };
  enum class Outcome { found, exhausted, cut_short };

  [[nodiscard]] bool optimising() const { return root_.method() != FlatZincSpace::SAT; }
  /// How many solutions to find; zero for no limit.
  [[nodiscard]] int wanted() const {
    return options_.solutions() >= 0 ? options_.solutions() : optimising() ? 0 : 1;
  }
  [[nodiscard]] bool has_enough() const { return wanted() > 0 && solutions_ >= wanted(); }
  /// The root holds what is left to search: it fails once the search is complete.
  [[nodiscard]] bool finished() {
    return root_.status() == Gecode::SS_FAILED || has_enough() || limits_.reached();
  }

  void report(const FlatZincSpace& solution) {
    ++solutions_;
    std::ostringstream text;
    solution.print(text, printer_);
    text << "----------\n";
    if (optimising() && !options_.allSolutions() && wanted() == 0) {
      held_back_ = text.str();
    } else {
      out_ << text.str() << std::flush;
    }
    if (optimising()) root_.constrain(solution);
  }

  template <class Engine>
  Outcome search(FlatZincSpace& start, std::uint64_t failures, Take take) {
    if (start.status() == Gecode::SS_FAILED) return Outcome::exhausted;
    Gecode::Search::Options settings;
    settings.c_d = options_.c_d();
    settings.a_d = options_.a_d();
    settings.threads = failures == unlimited ? options_.threads() : 1;
    if constexpr (!std::is_same_v<Engine, Plain>) use_failure_directed_restarts(settings);
    settings.stop = &limits_;
    limits_.begin_engine(failures);

    Engine engine(&start, settings);
    std::optional<Outcome> outcome;
    while (!outcome) {
      const std::unique_ptr<FlatZincSpace> solution(engine.next());
      if (solution == nullptr) {
        outcome = limits_.cut_short() ? Outcome::cut_short : Outcome::exhausted;
        continue;
      }
      report(*solution);
      if (take == Take::first || has_enough()) outcome = Outcome::found;
    }
    limits_.end_engine(engine.statistics());
    return *outcome;
  }

  /// Asks for any solution, then for one that is better by `step`, which halves when that is hard.
  void bisect() {
    if (search<Restarting>(root_, probe_failures, Take::first) == Outcome::exhausted) root_.fail();
    const bool minimising = root_.method() == FlatZincSpace::MIN;
    const Gecode::IntRelType as_good = minimising ? Gecode::IRT_LQ : Gecode::IRT_GQ;
    const Gecode::IntVar objective = root_.iv[root_.optVar()];
    for (Time step = max_time; !finished();) {
      step = std::min(step, (Time{objective.max()} - objective.min()) / 2);
      if (step < 2) return;
      const auto target =
          static_cast<int>(minimising ? objective.max() - step : objective.min() + step);
      const std::unique_ptr<FlatZincSpace> probe(static_cast<FlatZincSpace*>(root_.clone()));
      Gecode::rel(*probe, probe->iv[probe->optVar()], as_good, target);
      const Outcome outcome = search<Restarting>(*probe, probe_failures, Take::first);
      if (outcome == Outcome::exhausted)
        Gecode::rel(root_, objective, Gecode::neg(as_good), target);
      if (outcome == Outcome::cut_short) step /= 2;
    }
  }

  ShopSpace& root_;
  Gecode::FlatZinc::Printer& printer_;
  FlatZincOptions& options_;
  std::ostream& out_;
  Limits limits_;
  int solutions_ = 0;
  /// The best solution, if only the last is to be printed.
  std::string held_back_;
};

}  // namespace

void run_free_search(ShopSpace& root, const Shop& shop, Gecode::FlatZinc::Printer& printer,
                     FlatZincOptions& options, std::ostream& out,
                     Gecode::Support::Timer& since_start) {
  const double setup_seconds = since_start.stop() / 1000;
#ifdef GECODE_HAS_FLOAT_VARS
  root.step = options.step();
#endif
  interrupted = false;
  if (options.interrupt()) std::signal(SIGINT, [](int /*signal*/) { interrupted = true; });
  FreeSearch search(root, printer, options, out);
  search.solve(shop);
  if (options.interrupt()) std::signal(SIGINT, SIG_DFL);
  search.print_answer();
  if (options.mode() == Gecode::SM_STAT) {
    search.print_statistics(setup_seconds, since_start.stop() / 1000 - setup_seconds);
  }
}

}  // namespace Disjunctive::FlatZinc
