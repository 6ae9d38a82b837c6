// Applegate and Cook's basic cuts (10), and their sharper forms (12) and (14).

#include <algorithm>
#include <limits>

#include "bounds/cuts/separator.hh"
#include "bounds/cuts/set_sums.hh"

namespace Disjunctive {
namespace {

/// On a larger machine only some of the heads are tried as E, so that its cuts stay this small.
constexpr std::size_t terms_per_machine = 4096;
/// Two-job cuts pair each task with this many of those that start next.
constexpr std::size_t max_cut_partners = 16;

/// Among the tasks whose head is at least `head`, the set that starts furthest too early. The set
/// that breaks (10) most is always made of those that start first (Queyranne).
std::vector<int> earliest_set(const Separator& separator, std::span<const int> tasks, double head) {
  std::vector<int> set;
  SetSums sums;
  std::size_t best_size = 0;
  double best = -std::numeric_limits<double>::infinity();
  for (const int task : tasks) {
    if (separator.head(task) < head) continue;
    set.push_back(task);
    sums = sums.with(separator, task);
    if (set.size() > 1 && sums.earliness() <= best) continue;
    best = set.size() > 1 ? sums.earliness() : best;
    best_size = set.size();
  }
  set.resize(best_size);
  return set;
}

/// Inequality (10) with `head` for E, divided by the set's work.
Cut basic_cut(const Separator& separator, const std::vector<int>& set, double head) {
  SetSums sums;
  for (const int task : set) sums = sums.with(separator, task);
  Cut cut{{}, {}, head + sums.pairs / sums.work};
  for (const int task : set) cut.starts.push_back({task, separator.duration(task) / sums.work});
  return cut;
}

/// Moves single tasks into and out of `set` while that breaks (14) more. `penalty` is by task.
template <class Penalty>
void improve_set(const Separator& separator, std::span<const int> tasks, Penalty penalty,
                 std::vector<int>& set) {
  const auto score = [&](const std::vector<int>& members) {
    SetSums sums;
    double paid = 0;
    for (const int task : members) {
      sums = sums.with(separator, task);
      paid += penalty(task);
    }
    return sums.earliness() - paid;
  };
  double best = score(set);
  for (bool improved = true; improved;) {
    improved = false;
    for (const int task : tasks) {
      std::vector<int> other = set;
      if (std::erase(other, task) == 0) other.push_back(task);
      if (other.empty() || score(other) <= best + Separator::tolerance) continue;
      best = score(other);
      set = std::move(other);
      improved = true;
    }
  }
}

}  // namespace

void separate_basic(Separator& separator, std::span<const int> tasks) {
  std::vector<double> heads;
  for (const int task : tasks) heads.push_back(separator.head(task));
  std::sort(heads.begin(), heads.end());
  heads.erase(std::unique(heads.begin(), heads.end()), heads.end());
  const std::size_t stride = 1 + heads.size() * tasks.size() / terms_per_machine;
  for (std::size_t next = 0; next < heads.size(); next += stride) {
    const std::vector<int> set = earliest_set(separator, tasks, heads[next]);
    double least_head = separator.head(set.front());
    for (const int task : set) least_head = std::min(least_head, separator.head(task));
    // Otherwise a later head gives the same set.
    if (stride > 1 || least_head == heads[next]) {
      separator.offer(basic_cut(separator, set, least_head));
    }
  }
}

void separate_two_job(Separator& separator, std::span<const int> tasks) {
  for (std::size_t place = 0; place < tasks.size(); ++place) {
    const int i = tasks[place];
    const auto later = tasks.subspan(place + 1);
    for (const int j : later.first(std::min(later.size(), max_cut_partners))) {
      const double end_i = separator.head(i) + separator.duration(i);
      const double end_j = separator.head(j) + separator.duration(j);
      if (end_i <= separator.head(j) || end_j <= separator.head(i)) continue;
      // The line through the earliest starts of the two orders.
      const double work = separator.duration(i) + separator.duration(j);
      const double on_i = (end_i - separator.head(j)) / work;
      const double on_j = (end_j - separator.head(i)) / work;
      separator.offer({{{i, on_i}, {j, on_j}}, {}, on_i * separator.head(i) + on_j * end_i});
    }
  }
}

void separate_basic_plus_epsilon(Separator& separator, std::span<const int> tasks) {
  for (const int k : tasks) {
    const auto lead = [&](int task) { return separator.head(k) - separator.head(task); };
    const auto penalty = [&](int task) {
      return lead(task) > 0 ? separator.order(task, k) * lead(task) : 0;
    };
    std::vector<int> set = earliest_set(separator, tasks, separator.head(k));
    improve_set(separator, tasks, penalty, set);
    Cut cut = basic_cut(separator, set, separator.head(k));
    for (const int task : set) {
      if (lead(task) > 0) cut.orders.push_back({task, k, lead(task)});
    }
    // Without a penalty it is a basic cut.
    if (!cut.orders.empty()) separator.offer(cut);
  }
}

}  // namespace Disjunctive
