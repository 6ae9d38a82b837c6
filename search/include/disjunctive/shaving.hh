#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/shop_state.hh>
#include <disjunctive/stop.hh>
#include <disjunctive/time.hh>

#include <cstdint>
#include <limits>

// The global operations of Carlier and Pinson (1994, §4), without Gecode. A *probe* makes an
// assumption on a copy of the state and propagates it. If that fails, the opposite holds.

namespace Disjunctive {

/// How much one run of a global operation may do. Running out only leaves the result weaker.
struct Effort {
  Stop stop = {};
  std::uint64_t max_probes = std::numeric_limits<std::uint64_t>::max();
  /// Repeat until no probe fails. Otherwise visit each task or pair once, as the paper does.
  bool to_fixpoint = true;
};

/// Cuts from both ends of each task's window the starts that `propagate` refutes (§4.2), longest
/// task first, and the same for the makespan. Also tries each open mode, and each optional task
/// both ways. `state` need not be propagated. Returns false if it has no solution. Adds the number
/// of probes made to `*probes`.
[[nodiscard]] bool shave(ShopState& state, const Effort& effort = {},
                         std::uint64_t* probes = nullptr);

/// Tries both orders of each unordered pair of present tasks on a resource, and selects one if the
/// other is refuted (§4.3). Otherwise like `shave`. A shop with more than two million pairs is only
/// propagated.
[[nodiscard]] bool probe_disjunctions(ShopState& state, const Effort& effort = {},
                                      std::uint64_t* probes = nullptr);

/// The destructive lower bound (§4.4): the least makespan that `propagate` cannot refute.
/// When stopped, returns the best bound proved so far. Throws `InputError`, naming the cause, for
/// an instance that is malformed or no plain job shop.
[[nodiscard]] Time local_bound(const Instance& instance, const Stop& stop = {});

/// The least makespan that shaving to a fixpoint cannot refute; at least `local_bound`.
/// It stops and throws as that does.
[[nodiscard]] Time shaving_bound(const Instance& instance, const Stop& stop = {});

}  // namespace Disjunctive
