#pragma once

#include <disjunctive/shaving.hh>

#include <cstdint>

namespace Disjunctive {

/// Counts the probes of one run against its `Effort`, and adds them to `*total` if there is one.
class ProbeBudget {
 public:
  ProbeBudget(const Effort& effort, std::uint64_t* total)
      : stop_(effort.stop), left_(effort.max_probes), total_(total) {}

  /// Whether one more probe may be made. If so, it is counted.
  [[nodiscard]] bool take() {
    if (left_ == 0 || stop_.reached()) return false;
    --left_;
    if (total_ != nullptr) ++*total_;
    return true;
  }

 private:
  const Stop& stop_;
  std::uint64_t left_;
  std::uint64_t* total_;
};

}  // namespace Disjunctive
