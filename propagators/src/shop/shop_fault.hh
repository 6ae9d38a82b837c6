#pragma once

#include <disjunctive/shop_problem.hh>

#include <optional>
#include <string>

namespace Disjunctive {

/// What is wrong with a malformed problem. The kinds match Gecode's exceptions.
struct ShopFault {
  enum class Kind { size_mismatch, out_of_limits, repeated_task };
  Kind kind;
  std::string message;
};

[[nodiscard]] std::optional<ShopFault> find_fault(const ShopProblem& problem);

}  // namespace Disjunctive
