#pragma once

#include <disjunctive/shop_problem.hh>
#include <disjunctive/time.hh>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace Disjunctive {

/// One step of a job. With zero duration it takes no machine time: the job skips the machine.
struct Operation {
  int machine = 0;
  int duration = 0;
  bool operator==(const Operation&) const = default;
};

/// What a real shop may add to an operation. One of zero duration has no choice, holds no operator,
/// and takes no part in setups or downtime.
struct OperationDetails {
  /// Further machines that may run it instead, each with its positive duration and each once.
  std::vector<Operation> alternatives = {};
  /// Limits on its start less the end of its job's previous operation. They mean nothing for a
  /// first operation, and an open shop has none.
  int min_wait = 0;
  std::optional<int> max_wait = {};
  int family = no_family;  ///< below `Instance::family_names.size()`
  /// A second unary resource, held for the duration; below `Instance::operator_names.size()`.
  std::optional<int> operator_index = {};
  /// Limits on its start. When replanning, they keep what has begun and hold back the rest.
  int earliest_start = 0;
  std::optional<int> latest_start = {};
  std::string label = {};  ///< UTF-8; the user's name for the step, if any
  bool operator==(const OperationDetails&) const = default;
};

/// Operations that run one after the other. A job may visit a machine more than once.
struct Job {
  std::vector<Operation> operations = {};
  int release = 0;        ///< the earliest start of the first operation
  int delivery = 0;       ///< time after the last operation that counts towards the makespan
  std::string name = {};  ///< UTF-8; empty if the job has only its number
  /// A job *ends* when its last operation does, plus its delivery time. It must end by this.
  std::optional<int> deadline = {};
  std::optional<int> due = {};  ///< for the objective; without one the job is never late
  int weight = 1;               ///< for the objective; zero or more
  std::vector<OperationDetails> details = {};  ///< one for each operation, or empty

  /// The details of an operation; the defaults if the job has none.
  [[nodiscard]] const OperationDetails& details_of(int step) const;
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

/// What to minimise. Jobs without operations do not count.
enum class Objective {
  makespan,    ///< the latest end of a job
  tardiness,   ///< the sum of weight × max(0, end − due)
  completion,  ///< the sum of weight × end
  lateness,    ///< the largest end − due, which may be negative; some job must have a due date
};

/// How an instance's whole numbers, its *ticks*, stand for the times that its file gave. Only the
/// readers, the writers and messages use it; see <disjunctive/units.hh>.
struct Units {
  int ticks_per_unit = 1;  ///< 4 if the finest time is 0.25; at most 1,000,000
  int unit_seconds = 0;    ///< 3600 for hours; 0 if the file names no unit
  bool clock = false;      ///< times are written h:mm
  /// The date of time 0, in seconds from 1970-01-01 00:00 on the shop's own clock.
  std::optional<std::int64_t> origin = {};
  int weight_divisor = 1;  ///< 2 if the finest weight is 0.5; at most 1,000
  bool operator==(const Units&) const = default;
};

/// A job shop, perhaps with the further features of a real one.
struct Instance {
  int machine_count = 0;
  std::vector<Job> jobs = {};
  std::vector<DelayedPrecedence> precedences = {};  ///< besides those within each job; no cycle
  std::vector<std::string> machine_names = {};      ///< UTF-8; one per machine, or empty
  std::string name = {};
  /// A job's operations run one at a time, but in any order.
  bool open_shop = false;
  /// Between operations on a machine, which `Setup::resource` numbers; each pair at most once.
  std::vector<Setup> setups = {};
  std::vector<Downtime> downtime = {};           ///< of machines; the intervals may overlap
  std::vector<std::string> family_names = {};    ///< UTF-8; one per family
  std::vector<std::string> operator_names = {};  ///< UTF-8; one per operator
  Units units = {};

  [[nodiscard]] int operation_count() const;
  bool operator==(const Instance&) const = default;
};

/// A valid instance as tasks, numbered job by job. The resources are the machines, then the
/// operators, then the jobs of an open shop. Releases and deliveries are filled in for every task.
/// Operations of zero duration are on no resource. An operation with a choice has a mode for its
/// listed machine, and then one for each alternative.
[[nodiscard]] ShopProblem to_shop_problem(const Instance& instance);

/// The same without the resources that have nothing to order, so that a search never pays for them.
/// Tasks keep their numbers. So do all resources if the problem is general.
[[nodiscard]] ShopProblem to_compact_problem(const Instance& instance);

}  // namespace Disjunctive
