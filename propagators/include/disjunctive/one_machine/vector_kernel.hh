#pragma once

#include <disjunctive/one_machine/tasks.hh>
#include <disjunctive/rules.hh>

#include <span>
#include <string>
#include <vector>

namespace Disjunctive::OneMachine {

/// Bits per lane. A width too narrow for the tasks' window is widened.
enum class LaneWidth { bits16, bits32, bits64 };

/// One pass of `rules` over heads and tails at once, in O(n² / lanes) steps and O(n) memory.
/// Writes every element of `new_heads` and `new_tails`, never below the old value; they must not
/// alias the input. All deductions are made from the input, so a second pass may find more.
/// Returns false if the tasks that are present cannot fit, even with preemption.
///
/// With E(S) the preemptive earliest end of a set S of present tasks:
/// - disjunctions: head[i] >= E({j != i : earliest_end(i) > latest_start(j), or arc j -> i});
/// - edge finding: head[i] >= E(S), if i is not in S and E(S + i) > the latest end of S;
/// - not-last: if E(S) > latest_start(i) for S = {j != i : latest_start(j) < latest_end(i)},
///   then i ends by the largest latest start in S.
[[nodiscard]] bool vector_pass(const Tasks& tasks, const Rules& rules, std::span<Time> new_heads,
                               std::span<Time> new_tails, LaneWidth narrowest = LaneWidth::bits16);

/// The instruction sets that this build and this processor offer the kernel, best first.
[[nodiscard]] std::vector<std::string> vector_targets();

/// Makes the whole process use one of `vector_targets()`, for tests and benchmarks. Call it while
/// nothing propagates. Throws `std::invalid_argument` for another name.
void use_vector_target(const std::string& name);

}  // namespace Disjunctive::OneMachine
