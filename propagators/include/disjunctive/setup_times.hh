#pragma once

#include <disjunctive/shop_problem.hh>

#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <vector>

namespace Disjunctive {

/// The setups of a well-formed problem, for look-up in constant time.
class SetupTimes {
 public:
  /// Stands for the beginning of time, as the task before a resource's first.
  static constexpr int nothing = -1;

  explicit SetupTimes(const ShopProblem& problem);

  /// Whether the resource has any setup of positive time.
  [[nodiscard]] bool on(int resource) const { return table_of_[resource] >= 0; }
  /// Tasks with the same key have the same setups.
  [[nodiscard]] int key_of(int task) const { return keys_[task + 1]; }
  /// The least gap between two tasks that are neighbours on a resource.
  [[nodiscard]] int between(int resource, int before, int after) const {
    const int table = table_of_[resource];
    if (table < 0) return 0;
    const std::size_t cell = cell_of(table, keys_[before + 1], keys_[after + 1]);
    return dense_.empty() ? sparse_time(cell) : dense_[cell];
  }

 private:
  [[nodiscard]] std::size_t cell_of(std::size_t table, std::size_t from, std::size_t to) const {
    return (table * width_ + from) * width_ + to;
  }
  [[nodiscard]] int sparse_time(std::size_t cell) const;

  /// By task + 1: 0 for `nothing`, 1 for a task that no setup names, and else its family's own.
  std::vector<int> keys_;
  std::size_t width_ = 2;
  /// By resource, or -1. Table 0 has the setups for `Setup::everywhere`.
  std::vector<int> table_of_;
  std::vector<bool> inherits_;  ///< by table: whether table 0 fills its gaps
  std::vector<int> dense_;
  std::unordered_map<std::size_t, int> sparse_;
};

}  // namespace Disjunctive
