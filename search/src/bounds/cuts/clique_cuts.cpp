// Balas's clique cuts, and the two-job two-machine cuts: both are faces of the hull of the earliest
// schedules of a few tasks, found by a small linear program.

#include <algorithm>
#include <array>
#include <functional>
#include <limits>
#include <numeric>

#include "bounds/cuts/separator.hh"
#include "bounds/cuts/set_sums.hh"

namespace Disjunctive {
namespace {

constexpr std::size_t max_clique = 5;
/// The tasks of a cut lie within this many places on their machine, and steps in their job.
constexpr int window = 10;
/// Sets for each machine that get a linear program: those closest to breaking their basic cut.
constexpr std::size_t cliques_per_machine = 20;

/// One time for each task of a set; zero past its size.
using Times = std::array<double, max_clique>;

bool no_later(const Times& a, const Times& b) {
  return std::equal(a.begin(), a.end(), b.begin(), std::less_equal<>());
}

/// The earliest starts if the tasks start in this order; nothing if that goes against a job.
std::optional<Times> earliest_starts(const Separator& separator, std::span<const int> set,
                                     std::span<const int> order) {
  const Formulation& formulation = separator.formulation();
  Times starts = {};
  for (std::size_t place = 0; place < order.size(); ++place) {
    const int task = set[order[place]];
    double start = separator.head(task);
    for (const int earlier : order.first(place)) {
      const int other = set[earlier];
      if (separator.job_distance(task, other)) return std::nullopt;
      if (const auto distance = separator.job_distance(other, task)) {
        start = std::max(start, starts[earlier] + *distance);
      } else if (formulation.place(other).machine == formulation.place(task).machine) {
        start = std::max(start, starts[earlier] + separator.duration(other));
      }
    }
    starts[order[place]] = start;
  }
  return starts;
}

/// The paper's matrix K, less the rows that another is no later than. Empty if `point` is no
/// earlier than some row, and so breaks no cut.
std::vector<Times> earliest_schedules(const Separator& separator, std::span<const int> set,
                                      const Times& point) {
  std::vector<Times> rows;
  std::vector<int> order(set.size());
  std::iota(order.begin(), order.end(), 0);
  do {
    const std::optional<Times> starts = earliest_starts(separator, set, order);
    if (!starts) continue;
    if (no_later(*starts, point)) return {};
    const auto is_earlier = [&](const Times& row) { return no_later(row, *starts); };
    if (std::any_of(rows.begin(), rows.end(), is_earlier)) continue;
    std::erase_if(rows, [&](const Times& row) { return no_later(*starts, row); });
    rows.push_back(*starts);
  } while (std::next_permutation(order.begin(), order.end()));
  return rows;
}

/// Finds the weights, adding up to at most 1, under which every earliest schedule of the set lies
/// furthest beyond the point.
void offer_hull_cut(Separator& separator, std::span<const int> set) {
  const auto size = static_cast<int>(set.size());
  Times point = {};
  for (int i = 0; i < size; ++i) point[i] = separator.start(set[i]) + Separator::tolerance;
  const std::vector<Times> schedules = earliest_schedules(separator, set, point);
  if (schedules.empty()) return;

  std::vector<LpColumn> columns(size, {0, 1});
  columns.push_back({0, separator.formulation().upper_bound(), -1});
  std::vector<Inequality> rows = {{{}, -1}};
  for (int i = 0; i < size; ++i) rows.front().terms.push_back({i, -1});
  for (const Times& starts : schedules) {
    Inequality& row = rows.emplace_back(Inequality{{{size, -1}}});
    for (int i = 0; i < size; ++i) row.terms.push_back({i, starts[i] - point[i]});
  }
  LinearProgram program(std::move(columns));
  program.add(std::move(rows));
  if (!program.solve(separator.stop())) return;

  // Any weights that are not negative give a valid cut, with the right-hand side taken from K.
  Times weights = {};
  Cut cut{{}, {}, std::numeric_limits<double>::infinity()};
  for (int i = 0; i < size; ++i) {
    weights[i] = program.point()[i] > Separator::tolerance ? program.point()[i] : 0;
    cut.starts.push_back({set[i], weights[i]});
  }
  for (const Times& starts : schedules) {
    cut.at_least = std::min(cut.at_least,
                            std::inner_product(starts.begin(), starts.end(), weights.begin(), 0.0));
  }
  separator.offer(cut);
}

/// Keeps the sets of three tasks or more whose basic cuts have the least slack.
class TightSets {
 public:
  explicit TightSets(const Separator& separator) : separator_(separator) {}

  /// Visits the sets of `task`, those on the current path, and any of `others`.
  void visit(int task, std::span<const int> others, SetSums sums, double head) {
    sums = sums.with(separator_, task);
    head = std::min(head, separator_.head(task));
    set_.push_back(task);
    if (set_.size() > 2) keep(-sums.earliness() - head);
    for (std::size_t next = 0; next < others.size() && set_.size() < max_clique; ++next) {
      visit(others[next], others.subspan(next + 1), sums, head);
    }
    set_.pop_back();
  }

  /// Pairs of slack and set.
  [[nodiscard]] const auto& sets() const { return heap_; }

 private:
  void keep(double slack) {
    if (heap_.size() == cliques_per_machine) {
      if (slack >= heap_.front().first) return;
      std::pop_heap(heap_.begin(), heap_.end());
      heap_.pop_back();
    }
    heap_.emplace_back(slack, set_);
    std::push_heap(heap_.begin(), heap_.end());
  }

  const Separator& separator_;
  std::vector<int> set_;
  std::vector<std::pair<double, std::vector<int>>> heap_;
};

std::span<const int> next_few(std::span<const int> tasks, std::size_t place) {
  return tasks.subspan(place + 1, std::min<std::size_t>(window - 1, tasks.size() - place - 1));
}

/// The nearby tasks of the same job that are on a machine of higher number.
std::vector<int> job_mates(const Formulation& formulation, int task) {
  std::vector<int> mates;
  const int end = std::min(task + window, formulation.outline().problem.size());
  for (int mate = std::max(0, task - window + 1); mate < end; ++mate) {
    if (formulation.place(mate).job == formulation.place(task).job &&
        formulation.place(mate).machine > formulation.place(task).machine) {
      mates.push_back(mate);
    }
  }
  return mates;
}

}  // namespace

void separate_clique(Separator& separator, std::span<const int> tasks) {
  TightSets tight(separator);
  for (std::size_t place = 0; place < tasks.size() && !separator.stop().reached(); ++place) {
    tight.visit(tasks[place], next_few(tasks, place), {}, separator.head(tasks[place]));
  }
  for (const auto& entry : tight.sets()) offer_hull_cut(separator, entry.second);
}

void separate_two_job_two_machine(Separator& separator, std::span<const int> tasks) {
  const Formulation& formulation = separator.formulation();
  for (std::size_t place = 0; place < tasks.size() && !separator.stop().reached(); ++place) {
    const int a = tasks[place];
    const std::vector<int> mates_of_a = job_mates(formulation, a);
    for (const int b : next_few(tasks, place)) {
      if (formulation.place(a).job == formulation.place(b).job) continue;
      for (const int d : job_mates(formulation, b)) {
        for (const int c : mates_of_a) {
          if (formulation.place(c).machine != formulation.place(d).machine) continue;
          offer_hull_cut(separator, std::array{a, b, c, d});
        }
      }
    }
  }
}

}  // namespace Disjunctive
