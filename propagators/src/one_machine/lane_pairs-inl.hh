// Vectors of (head, tail) pairs, compiled once for each of Highway's targets.

#if defined(DISJUNCTIVE_LANE_PAIRS_INL_HH) == defined(HWY_TARGET_TOGGLE)
#ifdef DISJUNCTIVE_LANE_PAIRS_INL_HH
#undef DISJUNCTIVE_LANE_PAIRS_INL_HH
#else
#define DISJUNCTIVE_LANE_PAIRS_INL_HH
#endif

#include <hwy/highway.h>

#include <array>
#include <cstdint>
#include <cstring>

HWY_BEFORE_NAMESPACE();
namespace Disjunctive::OneMachine::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// `first` is the number of the vector's first lane. It matters only to the scalar target, whose
/// one lane holds half a pair.
template <class Lane>
struct LanePairs {
  static constexpr int max_width = 64 / sizeof(Lane);
  using Tag = hn::CappedTag<Lane, max_width>;
  using Vector = hn::Vec<Tag>;
  static constexpr Tag d{};

  static HWY_INLINE int width() { return static_cast<int>(hn::Lanes(d)); }

  /// `pair[0]` in the even lanes and `pair[1]` in the odd ones.
  static HWY_INLINE Vector broadcast_pair(const Lane* pair, [[maybe_unused]] int first) {
#if HWY_TARGET == HWY_SCALAR
    return hn::Set(d, pair[first % 2]);
#else
    if constexpr (sizeof(Lane) == 8) {
      return hn::LoadDup128(d, pair);
    } else {
      hwy::MakeWide<Lane> both;
      std::memcpy(&both, pair, sizeof both);
      return hn::BitCast(d, hn::Set(hn::RepartitionToWide<Tag>(), both));
    }
#endif
  }

  /// The vector at `lanes + first`, with the two halves of each pair exchanged.
  static HWY_INLINE Vector load_partners(const Lane* lanes, int first) {
#if HWY_TARGET == HWY_SCALAR
    return hn::Set(d, lanes[first ^ 1]);
#else
    return hn::Reverse2(d, hn::Load(d, lanes + first));
#endif
  }

  /// 0, 0, 1, 1, 2, 2 …
  static HWY_INLINE Vector task_in_vector() {
    return hn::LoadU(d, task_numbers.data());
  }
  /// 1, 1, 2, 2, 4, 4 …
  static HWY_INLINE Vector task_bit() {
    return hn::LoadU(d, task_bits.data());
  }

  static HWY_INLINE std::uint32_t bits_of(hn::Mask<Tag> mask) {
    std::uint8_t bytes[8] = {};
    hn::StoreMaskBits(d, mask, bytes);
    return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | std::uint32_t{bytes[3]} << 24;
  }

 private:
  static constexpr std::array<Lane, 32> task_numbers = {0,  0,  1,  1,  2,  2,  3,  3,  4,  4,  5,
                                                        5,  6,  6,  7,  7,  8,  8,  9,  9,  10, 10,
                                                        11, 11, 12, 12, 13, 13, 14, 14, 15, 15};
  static constexpr std::array<Lane, 32> task_bits = [] {
    std::array<Lane, 32> bits{};
    for (int lane = 0; lane < 32; ++lane)
      bits[lane] = static_cast<Lane>(std::int64_t{1} << lane / 2);
    return bits;
  }();
};

}  // namespace Disjunctive::OneMachine::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
