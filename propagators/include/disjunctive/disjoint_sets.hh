#pragma once

#include <numeric>
#include <vector>

namespace Disjunctive {

/// A partition of the numbers below `count`, at first into single ones.
class DisjointSets {
 public:
  explicit DisjointSets(int count) : parent_(count) {
    std::iota(parent_.begin(), parent_.end(), 0);
  }

  /// The number that stands for the set.
  [[nodiscard]] int find(int member) {
    while (parent_[member] != member) member = parent_[member] = parent_[parent_[member]];
    return member;
  }
  void join(int one, int other) {
    const int root = find(one);
    parent_[find(other)] = root;
  }

 private:
  std::vector<int> parent_;
};

}  // namespace Disjunctive
