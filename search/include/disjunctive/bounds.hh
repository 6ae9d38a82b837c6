#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/stop.hh>
#include <disjunctive/time.hh>

// Lower bounds on the makespan of a job shop. Each one that takes a `Stop` returns the best that it
// has proved by then, and never less than `preemptive_bound`. All functions of an instance throw
// `InputError` if `validate` refuses it, or if it is no plain job shop; the message names the
// feature.

namespace Disjunctive {

/// The longest chain of precedences, or the longest of Jackson's preemptive schedules of the
/// machines. O(n log n).
[[nodiscard]] Time preemptive_bound(const Instance& instance);

/// The same without preemption: each machine is solved exactly, by Carlier's branch and bound.
[[nodiscard]] Time one_machine_bound(const Instance& instance, const Stop& stop = {});

/// Gharbi and Labidi's LB₁: each machine is solved exactly, together with the delays that the
/// instance's precedences put between its operations.
[[nodiscard]] Time delayed_bound(const Instance& instance, const Stop& stop = {});

/// Gharbi and Labidi's LB_K: the least makespan that survives propagation on the whole shop and
/// leaves a schedule for every set of `machines` machines, the others being relaxed. With one
/// machine it is `delayed_bound`; with all of them, or more, it is the optimum. The sets are spread
/// over `threads`, which does not change the result. Both numbers must be positive.
[[nodiscard]] Time machines_bound(const Instance& instance, int machines, int threads = 1,
                                  const Stop& stop = {});

/// Applegate and Cook's pools of inequalities, each with their reverse forms.
enum class CutPool {
  basic = 1,        ///< Cuts 1: basic cuts
  disjunctive = 2,  ///< Cuts 2: also two-job, clique and two-job two-machine cuts
  all = 3,          ///< Cuts 3: also triangle, basic plus epsilon, half and late job cuts
};

/// Whether the library was built with Clp, and can load it.
[[nodiscard]] bool has_cutting_planes();

/// The bound of a linear program tightened with cuts from `pool`, certified from its dual values.
/// Throws `std::runtime_error`, which says why, unless `has_cutting_planes()`, and `InputError`
/// past 200,000 operations.
[[nodiscard]] Time cutting_plane_bound(const Instance& instance, CutPool pool,
                                       const Stop& stop = {});

/// Gharbi and Labidi's Theorem 1: an instance with the same optimum that has no release dates, no
/// delivery times and no delays, only plain precedences. Its first jobs are those of `instance`;
/// each such time becomes a further job, of one operation on a machine of its own.
[[nodiscard]] Instance to_plain_precedences(const Instance& instance);

}  // namespace Disjunctive
