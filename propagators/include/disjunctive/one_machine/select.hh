#pragma once

#include <disjunctive/one_machine/orders.hh>

#include <cstdint>

namespace Disjunctive::OneMachine {

/// `Select` (Brucker, Jurisch and Sievers 1994, §5) for one task. Overwrites `predecessors`, a bit
/// row of `Arcs::words_per_row(n)` words, with the present tasks that must precede `task`: by a
/// direct arc, as `task` cannot end by their latest start, or by one of `tasks.arcs`. O(n).
void select(const Tasks& tasks, int task, std::span<std::uint64_t> predecessors);

/// The head that a set of predecessors gives (their §4): the largest "least head + durations" of
/// any subset of the bit row, or `minus_infinity` for an empty row. O(n).
[[nodiscard]] Time head_after(const Tasks& tasks, const Orders& orders,
                              std::span<const std::uint64_t> predecessors);

}  // namespace Disjunctive::OneMachine
