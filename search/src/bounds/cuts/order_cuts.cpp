// The inequalities that tie starts to order variables: Applegate and Cook's (6), (13), (15), (16).

#include <algorithm>

#include "bounds/cuts/separator.hh"

namespace Disjunctive {
namespace {

/// For each task k, offers the most broken of the cuts `x_k + Σ terms >= head(l)` that
/// `build(k, l, orders)` makes for the tasks l; it returns false to make none.
template <class Build>
void offer_best_for_each_task(Separator& separator, std::span<const int> tasks, Build build) {
  std::vector<Cut::Order> orders;
  for (const int k : tasks) {
    Cut best;
    double latest = separator.start(k);
    for (const int l : tasks) {
      orders.clear();
      if (!build(k, l, orders)) continue;
      double earliest = separator.head(l);
      for (const auto& [before, after, coefficient] : orders) {
        earliest -= coefficient * separator.order(before, after);
      }
      if (earliest <= latest) continue;
      latest = earliest;
      best = {{{k, 1}}, orders, separator.head(l)};
    }
    if (!best.starts.empty()) separator.offer(best);
  }
}

}  // namespace

void separate_disjunctions(Separator& separator, std::span<const int> tasks) {
  if (separator.reversed()) return;
  const Formulation& formulation = separator.formulation();
  for (const int i : tasks) {
    const double latest_end =
        formulation.upper_bound() - formulation.scaled(formulation.outline().paths.tails[i]);
    for (const int j : tasks) {
      if (i == j) continue;
      const double big = std::max(0.0, latest_end - separator.head(j));
      separator.offer({{{j, 1}, {i, -1}}, {{j, i, big}}, separator.duration(i)});
    }
  }
}

void separate_triangle(Separator& separator, std::span<const int> tasks) {
  if (separator.reversed()) return;
  const auto offer_cycle = [&](int i, int j, int k) {
    if (separator.order(i, j) + separator.order(j, k) + separator.order(k, i) <= 2) return;
    separator.offer({{}, {{i, j, -1}, {j, k, -1}, {k, i, -1}}, -2});
  };
  for (std::size_t i = 0; i < tasks.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      for (std::size_t k = 0; k < j; ++k) {
        offer_cycle(tasks[i], tasks[j], tasks[k]);
        offer_cycle(tasks[k], tasks[j], tasks[i]);
      }
    }
  }
}

// With head(l) for E, the best set has every task whose head is no less.
void separate_half(Separator& separator, std::span<const int> tasks) {
  offer_best_for_each_task(separator, tasks, [&](int k, int l, std::vector<Cut::Order>& orders) {
    for (const int j : tasks) {
      if (j == k || separator.head(j) < separator.head(l)) continue;
      orders.push_back({j, k, -separator.duration(j)});
    }
    return separator.head(k) >= separator.head(l);
  });
}

// The best set has k, and every task that adds more work than penalty.
void separate_late_job(Separator& separator, std::span<const int> tasks) {
  offer_best_for_each_task(separator, tasks, [&](int k, int l, std::vector<Cut::Order>& orders) {
    bool has_penalty = false;
    for (const int j : tasks) {
      const double lead = separator.head(l) - separator.head(j);
      if (j != k && lead > 0 &&
          separator.order(j, l) * lead >= separator.order(j, k) * separator.duration(j)) {
        continue;
      }
      if (j != k) orders.push_back({j, k, -separator.duration(j)});
      if (lead > 0) orders.push_back({j, l, lead});
      has_penalty |= lead > 0;
    }
    // Without a penalty it is a half cut.
    return has_penalty;
  });
}

}  // namespace Disjunctive
