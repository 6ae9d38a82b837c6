#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/schedule.hh>
#include <disjunctive/stop.hh>

namespace Disjunctive {

/// The dispatching rule of Brucker, Jurisch and Sievers (1994, §7): of the operations that compete
/// for a machine, start the one that leaves the lowest preemptive bound on it. Always returns a
/// whole schedule: when stopped, or after about a second's work, it places the remaining
/// operations by most work remaining, in O(n log n). Throws `InputError`, naming the cause, for
/// an instance that is malformed or no plain job shop.
[[nodiscard]] Schedule dispatch_schedule(const Instance& instance, const Stop& stop = {});

}  // namespace Disjunctive
