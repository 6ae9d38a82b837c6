#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/schedule.hh>
#include <disjunctive/stop.hh>

// The heuristics of Applegate and Cook (1991, §3). Each returns a valid schedule, however early it
// is stopped, and the same one every time unless it is stopped. All throw `InputError`
// for an instance that `validate` refuses, or that is no plain job shop; the message names the
// feature.

namespace Disjunctive {

/// The shifting bottleneck with reoptimisation. As "Bottle-T", it tries every order for the last
/// `backtrack` machines, at a cost that grows with its factorial; 0 and 1 are the plain procedure.
[[nodiscard]] Schedule bottleneck_schedule(const Instance& instance, int backtrack = 0,
                                           const Stop& stop = {});

/// Improves `initial` by keeping the order on a few machines and solving the rest again, for as
/// long as that helps. Throws `InputError` unless `initial` is a schedule of `instance`.
[[nodiscard]] Schedule shuffle_schedule(const Instance& instance, const Schedule& initial,
                                        const Stop& stop = {});

/// The same from the schedule of Bottle-5, as in the paper.
[[nodiscard]] Schedule shuffle_schedule(const Instance& instance, const Stop& stop = {});

}  // namespace Disjunctive
