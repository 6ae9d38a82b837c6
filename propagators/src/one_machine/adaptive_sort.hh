#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

namespace Disjunctive::OneMachine {

/// Sorts `order` by rising `key(task)`. Insertion sort makes a nearly sorted order cheap; a budget
/// of moves keeps the worst case at O(n log n).
template <class Key>
void adaptive_sort(std::span<int> order, Key key) {
  std::ptrdiff_t moves_left = 16 * std::ssize(order);
  for (std::ptrdiff_t next = 1; next < std::ssize(order); ++next) {
    const int task = order[next];
    const auto value = key(task);
    std::ptrdiff_t place = next;
    for (; place > 0 && key(order[place - 1]) > value; --place) order[place] = order[place - 1];
    order[place] = task;
    moves_left -= next - place;
    if (moves_left < 0) {
      std::sort(order.begin(), order.end(), [&](int a, int b) { return key(a) < key(b); });
      return;
    }
  }
}

}  // namespace Disjunctive::OneMachine
