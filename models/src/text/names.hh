#pragma once

#include <disjunctive/instance.hh>

#include <string>

namespace Disjunctive {

/// The name of a job or a machine, or its number from 0 if it has none.
[[nodiscard]] std::string job_name(const Instance& instance, int job);
[[nodiscard]] std::string machine_name(const Instance& instance, int machine);

/// An operation's label, or its number from 0 within its job if it has none.
[[nodiscard]] std::string step_name(const Instance& instance, OperationId operation);
[[nodiscard]] bool has_labels(const Instance& instance);

/// Of the operator that an operation holds; null if it holds none.
[[nodiscard]] const std::string* operator_name(const Instance& instance, OperationId operation);

/// For messages: "job 3 operation 2".
[[nodiscard]] std::string describe(const Instance& instance, OperationId operation);

}  // namespace Disjunctive
