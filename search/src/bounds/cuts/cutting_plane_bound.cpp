#include <disjunctive/bounds.hh>

#include <disjunctive/input_error.hh>

#include <algorithm>
#include <array>
#include <cmath>

#include "bounds/cuts/clp.hh"
#include "bounds/cuts/separator.hh"

namespace Disjunctive {
namespace {

struct CutClass {
  Separation separate;
  CutPool pool;  ///< the smallest that has it
  /// Sought only when the others are used up, as each candidate takes a linear program.
  bool costly = false;
};

constexpr std::array<CutClass, 9> cut_classes = {{
    {separate_basic, CutPool::basic},
    {separate_two_job, CutPool::disjunctive},
    {separate_clique, CutPool::disjunctive, true},
    {separate_two_job_two_machine, CutPool::disjunctive, true},
    {separate_disjunctions, CutPool::all},
    {separate_triangle, CutPool::all},
    {separate_basic_plus_epsilon, CutPool::all},
    {separate_half, CutPool::all},
    {separate_late_job, CutPool::all},
}};

/// Past this, one pivot and its factorisation take too long to stop in time.
constexpr int max_cut_operations = 200'000;
constexpr std::size_t max_terms_per_round = 100'000;
constexpr std::size_t max_terms = 2'000'000;
/// A pool is given up after this many rounds in a row that do not raise the objective.
constexpr int max_idle_rounds = 50;

class CuttingPlanes {
 public:
  CuttingPlanes(const Formulation& formulation, const Stop& stop)
      : formulation_(formulation), stop_(stop), program_(formulation.columns()) {
    std::vector<Inequality> rows = formulation.precedence_rows();
    permanent_rows_ = rows.size();
    program_.add(std::move(rows));
    solve();
  }

  [[nodiscard]] Time bound() const { return bound_; }

  /// Adds cuts until none is broken.
  void exhaust(CutPool pool) {
    for (int idle = 0; solved_ && idle < max_idle_rounds && program_.term_count() < max_terms;) {
      std::vector<Inequality> cuts = separate(pool, false);
      if (cuts.empty()) cuts = separate(pool, true);
      if (cuts.empty() || stop_.reached()) return;
      // While the objective stands still, a dropped row would only come back.
      if (const double objective = program_.point()[formulation_.makespan_column()];
          objective > objective_ + Separator::tolerance) {
        objective_ = objective;
        program_.drop_slack_rows(permanent_rows_);
        idle = 0;
      }
      ++idle;
      program_.add(std::move(cuts));
      solve();
    }
  }

 private:
  void solve() {
    solved_ = program_.solve(stop_);
    const double minimum = program_.certified_minimum() * formulation_.unit();
    if (minimum > static_cast<double>(bound_)) bound_ = static_cast<Time>(std::ceil(minimum));
  }

  [[nodiscard]] std::vector<Inequality> separate(CutPool pool, bool costly) const {
    std::vector<Inequality> cuts;
    std::size_t counted = 0;
    std::size_t terms = 0;
    for (const int machine : formulation_.outline().machines) {
      if (terms >= max_terms_per_round || stop_.reached()) break;
      for (const bool reversed : {false, true}) {
        Separator separator(formulation_, program_.point(), reversed, cuts, stop_);
        const std::vector<int> tasks = separator.tasks_by_start(machine);
        for (const CutClass& entry : cut_classes) {
          if (entry.pool > pool || entry.costly != costly) continue;
          if (entry.pool == CutPool::all && !formulation_.has_orders(machine)) continue;
          entry.separate(separator, tasks);
        }
      }
      for (; counted < cuts.size(); ++counted) terms += cuts[counted].terms.size();
    }
    // One large machine can overshoot by itself.
    for (; terms > 4 * max_terms_per_round; cuts.pop_back()) terms -= cuts.back().terms.size();
    return cuts;
  }

  const Formulation& formulation_;
  const Stop& stop_;
  LinearProgram program_;
  std::size_t permanent_rows_ = 0;
  bool solved_ = false;
  double objective_ = 0;
  Time bound_ = 0;
};

}  // namespace

Time cutting_plane_bound(const Instance& instance, CutPool pool, const Stop& stop) {
  static_cast<void>(Clp::get());
  if (instance.operation_count() > max_cut_operations) {
    throw InputError("the cutting-plane bounds take at most 200,000 operations");
  }
  const Outline outline(instance, "the cutting-plane bound");
  const Time upper = upper_bound(instance, outline);
  if (upper == outline.preemptive_bound || stop.reached()) return outline.preemptive_bound;
  const Formulation formulation(instance, outline, upper, pool == CutPool::all);
  CuttingPlanes planes(formulation, stop);
  for (const CutPool stage : {CutPool::basic, CutPool::disjunctive, CutPool::all}) {
    if (stage <= pool) planes.exhaust(stage);
  }
  return std::max(outline.preemptive_bound, planes.bound());
}

}  // namespace Disjunctive
