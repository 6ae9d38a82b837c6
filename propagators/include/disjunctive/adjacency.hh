#pragma once

#include <span>
#include <utility>
#include <vector>

namespace Disjunctive {

/// Many short lists, numbered from 0, stored back to back.
template <class Item>
class Adjacency {
 public:
  Adjacency() = default;

  /// From (list, item) pairs, keeping their order within each list. O(lists + pairs).
  Adjacency(int lists, const std::vector<std::pair<int, Item>>& entries)
      : begin_(lists + 2), items_(entries.size()) {
    for (const auto& entry : entries) ++begin_[entry.first + 2];
    for (int list = 0; list < lists; ++list) begin_[list + 2] += begin_[list + 1];
    for (const auto& [list, item] : entries) items_[begin_[list + 1]++] = item;
  }

  [[nodiscard]] std::span<const Item> operator[](int list) const {
    return {items_.data() + begin_[list], items_.data() + begin_[list + 1]};
  }

 private:
  std::vector<int> begin_;
  std::vector<Item> items_;
};

}  // namespace Disjunctive
