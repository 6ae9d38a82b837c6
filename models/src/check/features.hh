#pragma once

#include <disjunctive/instance.hh>

#include <string_view>

namespace Disjunctive {

/// The name of something that keeps a well-formed instance from being a textbook job shop, such as
/// "setup times"; empty if there is nothing.
[[nodiscard]] std::string_view first_feature(const Instance& instance);

/// The tasks with their shortest durations and the precedences that hold in every schedule, on no
/// resource.
[[nodiscard]] ShopProblem precedence_skeleton(const Instance& instance);

}  // namespace Disjunctive
