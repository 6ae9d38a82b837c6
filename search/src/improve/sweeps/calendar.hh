#pragma once

#include <disjunctive/time.hh>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <vector>

namespace Disjunctive::LocalSearch {

/// A queue of numbers, roughly by time, with constant cost and no branches. It looks 64 pages
/// ahead; an earlier or later time counts as the nearest that it can hold.
class Calendar {
 public:
  /// For the numbers below `count`. A page is `page` long, rounded down to a power of two.
  Calendar(int count, double page) : shift_(std::ilogb(std::max(page, 1.0))), next_(count) {
    first_.fill(no_number);
  }

  /// Goes back to time 0. It must be empty.
  void rewind() { today_ = 0; }

  /// The number must not be in the queue, even if it is not `wanted`.
  void push_if(bool wanted, int number, Time time) {
    const int page =
        static_cast<int>(std::clamp(time >> shift_, today_, today_ + pages - 1) & (pages - 1));
    int& first = first_[wanted ? page : pages];
    next_[number] = first;
    first = number;
    filled_ |= std::uint64_t{wanted} << page;
  }

  /// It must not be empty.
  int pop() {
    today_ += std::countr_zero(std::rotr(filled_, static_cast<int>(today_ & (pages - 1))));
    const auto page = static_cast<int>(today_ & (pages - 1));
    const int number = first_[page];
    first_[page] = next_[number];
    filled_ ^= std::uint64_t{first_[page] == no_number} << page;
    return number;
  }

 private:
  static constexpr int pages = 64;
  static constexpr int no_number = -1;

  int shift_;
  Time today_ = 0;
  std::uint64_t filled_ = 0;            ///< a bit for each page
  std::array<int, pages + 1> first_{};  ///< the last takes what is not wanted
  std::vector<int> next_;
};

}  // namespace Disjunctive::LocalSearch
