#pragma once

#include <bit>
#include <cstdint>
#include <vector>

namespace Disjunctive {

/// A first-in, first-out queue of small numbers, each held at most once. Pushing has no branch.
class WorkQueue {
 public:
  /// Empties the queue, and makes room for the numbers below `count`.
  void reset(int count) {
    while (!empty()) pop();
    if (std::ssize(held_) >= count) return;
    held_.resize(count);
    ring_.resize(std::bit_ceil(held_.size() + 1));
    mask_ = ring_.size() - 1;
  }

  [[nodiscard]] bool empty() const { return front_ == back_; }

  void push(int item) {
    ring_[back_ & mask_] = item;
    back_ += 1 - held_[item];
    held_[item] = 1;
  }

  int pop() {
    const int item = ring_[front_++ & mask_];
    held_[item] = 0;
    return item;
  }

 private:
  std::vector<int> ring_;
  std::vector<std::uint16_t> held_;  // not bytes, whose stores may alias everything
  std::size_t mask_ = 0;
  std::size_t front_ = 0;
  std::size_t back_ = 0;
};

}  // namespace Disjunctive
