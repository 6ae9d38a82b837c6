#pragma once

#include <cstddef>
#include <new>
#include <vector>

namespace Disjunctive::OneMachine {

/// Aligns to the widest vector. Highway's allocator would link its library: see vector_dispatch.hh.
template <class Lane>
struct LaneAllocator {
  using value_type = Lane;
  static constexpr std::align_val_t alignment{64};

  LaneAllocator() = default;
  template <class Other>
  explicit LaneAllocator(const LaneAllocator<Other>&) {}

  [[nodiscard]] Lane* allocate(std::size_t count) {
    return static_cast<Lane*>(::operator new(count * sizeof(Lane), alignment));
  }
  void deallocate(Lane* lanes, std::size_t) { ::operator delete(lanes, alignment); }
  bool operator==(const LaneAllocator&) const = default;
};

template <class Lane>
using AlignedLanes = std::vector<Lane, LaneAllocator<Lane>>;

}  // namespace Disjunctive::OneMachine
