#pragma once

#include <disjunctive/one_machine/orders.hh>
#include <disjunctive/rules.hh>

#include <span>

namespace Disjunctive::OneMachine {

inline constexpr Time unmarked = Time{1} << 62;

/// One pass of `rules` over heads and tails, with the contract of `vector_pass`, by any algorithm.
/// A big resource is split into independent time windows, and `Algorithm::automatic` chooses for
/// each of them. On the scalar algorithms, each task that `tasks.arcs` touches costs O(n) more.
/// An optional task that cannot fit is left too small a window, though not always the same one.
///
/// `kept_orders` makes sorting cheap when little has changed since the last call: it is empty, or
/// `orders_size(n)` integers that were given to `reset_orders` once. Scratch is thread-local.
///
/// `kept_marks` confines the pass to the tasks near those that have changed since the last call. It
/// is empty, or n times that were set to `unmarked` once. The rules must then stay the same,
/// windows may only shrink, and each present task must have been given its new bounds.
[[nodiscard]] bool filter(const Tasks& tasks, const Rules& rules, Algorithm algorithm,
                          std::span<Time> new_heads, std::span<Time> new_tails,
                          std::span<int> kept_orders = {}, std::span<Time> kept_marks = {});

/// Whether `filter` sorts so many tasks. If not, it is a call of `vector_pass`, and has no use for
/// `kept_orders`.
[[nodiscard]] bool filter_sorts(int tasks, Algorithm algorithm);

}  // namespace Disjunctive::OneMachine
