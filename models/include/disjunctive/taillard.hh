#pragma once

#include <disjunctive/instance.hh>

#include <optional>
#include <string_view>

namespace Disjunctive {

/// The job shop that Taillard's generator (EJOR 64, 1993) draws from two seeds: each job visits
/// each machine once, for 1 to 99. Throws `InputError` for a size that is not positive or is past
/// `max_operations`, or a seed outside 1 to 2³¹ − 2.
[[nodiscard]] Instance taillard(int jobs, int machines, int time_seed, int machine_seed);

/// One of his benchmarks, "ta01" to "ta80"; nothing for any other name.
[[nodiscard]] std::optional<Instance> taillard(std::string_view name);

}  // namespace Disjunctive
