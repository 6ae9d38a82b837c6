#pragma once

#include <disjunctive/instance.hh>

#include <cstdint>
#include <vector>

namespace Verify {

using Time = std::int64_t;

/// What a schedule must satisfy. Operations are numbered from 0, job by job.
struct Shop {
  /// Throws `Disjunctive::InputError` for a feature that certificates do not cover.
  explicit Shop(const Disjunctive::Instance& instance);

  struct Operation {
    Time duration;
    Time release;             ///< its earliest start
    Time delivery;            ///< the time that must pass between its end and the makespan
    std::vector<int> groups;  ///< those that it is in
  };
  /// `after` starts at least `delay` after `before` ends.
  struct Precedence {
    int before;
    int after;
    Time delay;
  };

  [[nodiscard]] int size() const { return static_cast<int>(operations.size()); }
  /// Whether two different operations are in one group, so that one must precede the other.
  [[nodiscard]] bool are_rivals(int one, int other) const;
  /// Whether each schedule, run backwards in time, is a schedule too.
  [[nodiscard]] bool is_reversible() const;

  std::vector<Operation> operations;
  std::vector<Precedence> precedences;
  /// Operations of positive duration that run one at a time: those of a machine, or of a job in an
  /// open shop.
  std::vector<std::vector<int>> groups;
};

}  // namespace Verify
