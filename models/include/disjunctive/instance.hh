#pragma once

#include <disjunctive/shop_problem.hh>
#include <disjunctive/time.hh>

#include <string>
#include <vector>

namespace Disjunctive {

/// One step of a job. With zero duration it takes no machine time: the job skips the machine.
struct Operation {
  int machine = 0;
  int duration = 0;
  bool operator==(const Operation&) const = default;
};

/// Operations that run one after the other. A job may visit a machine more than once.
struct Job {
  std::vector<Operation> operations = {};
  int release = 0;        ///< the earliest start of the first operation
  int delivery = 0;       ///< time after the last operation that counts towards the makespan
  std::string name = {};  ///< UTF-8; empty if the job has only its number
  bool operator==(const Job&) const = default;
};

struct OperationId {
  int job = 0;
  int step = 0;
  bool operator==(const OperationId&) const = default;
};

/// `after` starts at least `delay` (zero or more) after `before` ends.
struct DelayedPrecedence {
  OperationId before;
  OperationId after;
  int delay = 0;
  bool operator==(const DelayedPrecedence&) const = default;
};

/// A job shop: minimise the latest end of a job, delivery time included.
struct Instance {
  int machine_count = 0;
  std::vector<Job> jobs = {};
  std::vector<DelayedPrecedence> precedences = {};  ///< besides those within each job; no cycle
  std::vector<std::string> machine_names = {};      ///< UTF-8; one per machine, or empty
  std::string name = {};

  [[nodiscard]] int operation_count() const;
  bool operator==(const Instance&) const = default;
};

/// The instance as tasks, numbered job by job, with one resource per machine. Releases and
/// deliveries are filled in for every task. Operations of zero duration are on no resource.
[[nodiscard]] ShopProblem to_shop_problem(const Instance& instance);

}  // namespace Disjunctive
