// Vectors of (head, tail) pairs, compiled once for each of Highway's targets.

#if defined(DISJUNCTIVE_LANE_PAIRS_INL_HH) == defined(HWY_TARGET_TOGGLE)
#ifdef DISJUNCTIVE_LANE_PAIRS_INL_HH
#undef DISJUNCTIVE_LANE_PAIRS_INL_HH
#else
#define DISJUNCTIVE_LANE_PAIRS_INL_HH
#endif

#include <disjunctive/one_machine/tasks.hh>

#include <hwy/highway.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>

// The solver spends most of its time in 16-bit lanes, where AVX-512 has permutations and masked
// comparisons that Highway 1.0 does not offer. Each use has a portable form beside it.
#undef DISJUNCTIVE_HAS_AVX512
#define DISJUNCTIVE_HAS_AVX512 (HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3)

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

  /// Sets each lane of `to` to the lane of `from` that has its side, and the task that `tasks`
  /// names in its place. All three hold `count` pairs, and have room for whole vectors.
  static HWY_INLINE void gather(const Lane* from, const Lane* tasks, int count, Lane* to) {
#if DISJUNCTIVE_HAS_AVX512
    if constexpr (sizeof(Lane) == 2) {
      if (count <= max_width) {
        const Vector low = hn::Load(d, from);
        const Vector high = hn::Load(d, from + (2 * count > max_width ? max_width : 0));
        const Vector side = hn::And(hn::Iota(d, 0), hn::Set(d, 1));
        for (int first = 0; first < 2 * count; first += max_width) {
          const Vector task = hn::Load(d, tasks + first);
          const Vector lane = hn::Add(hn::Add(task, task), side);
          hn::Store(Vector{_mm512_permutex2var_epi16(low.raw, lane.raw, high.raw)}, d, to + first);
        }
        return;
      }
    }
#elif HWY_TARGET != HWY_SCALAR
    if constexpr (sizeof(Lane) == 2) {
      if (count <= max_width) return gather_bytes(from, tasks, count, to);
    }
#endif
    for (int lane = 0; lane < 2 * count; lane += 2) {
      to[lane] = from[2 * tasks[lane]];
      to[lane + 1] = from[2 * tasks[lane + 1] + 1];
    }
  }

  /// Gives each of `count` tasks a pair in `to`: the bits of its successors and of its
  /// predecessors, among the `max_width / 2` tasks from `first_task`.
  static HWY_INLINE void take_bits(const Arcs& arcs, int count, int first_task, Lane* to) {
#if DISJUNCTIVE_HAS_AVX512
    if constexpr (sizeof(Lane) == 2) {
      if (arcs.row_words == 1) {
        const Vector quarter = hn::Set(d, static_cast<Lane>(first_task / 16));
        const Vector lanes = hn::Add(hn::LoadU(d, lowest_quarters.data()), quarter);
        for (int task = 0; task < count; task += 8) {
          const auto some = static_cast<__mmask8>(_bzhi_u32(0xFF, count - task));
          const Vector pairs{_mm512_permutex2var_epi16(
              _mm512_maskz_loadu_epi64(some, arcs.successors + task), lanes.raw,
              _mm512_maskz_loadu_epi64(some, arcs.predecessors + task))};
          hn::Store(hn::LowerHalf(pairs), hn::Half<Tag>(), to + 2 * task);
        }
        return;
      }
    }
#endif
    for (std::ptrdiff_t task = 0; task < count; ++task) {
      const std::ptrdiff_t word = task * arcs.row_words + first_task / 64;
      to[2 * task] = static_cast<Lane>(arcs.successors[word] >> first_task % 64);
      to[2 * task + 1] = static_cast<Lane>(arcs.predecessors[word] >> first_task % 64);
    }
  }

  /// The lanes in which `a < b` and `one != other`.
  static HWY_INLINE hn::Mask<Tag> less_if_different(Vector a, Vector b, Vector one, Vector other) {
#if DISJUNCTIVE_HAS_AVX512
    if constexpr (sizeof(Lane) == 2) {
      return {_mm512_mask_cmplt_epi16_mask(hn::Ne(one, other).raw, a.raw, b.raw)};
    }
#endif
    return hn::AndNot(hn::Eq(one, other), hn::Lt(a, b));
  }

  /// A blend is free with AVX-512, and elsewhere dearer than zeroing.
  static HWY_INLINE Vector add_where(hn::Mask<Tag> where, Vector sum, Vector term) {
#if DISJUNCTIVE_HAS_AVX512
    return hn::IfThenElse(where, hn::Add(sum, term), sum);
#else
    return hn::Add(sum, hn::IfThenElseZero(where, term));
#endif
  }

  /// In each lane, the largest value on its side. None may be negative.
  static HWY_INLINE Vector max_of_pairs(Vector values, int first) {
#if DISJUNCTIVE_HAS_AVX512
    if constexpr (sizeof(Lane) == 2) {
      values = hn::Max(values, Vector{_mm512_shuffle_i32x4(values.raw, values.raw, _MM_PERM_BADC)});
      values = hn::Max(values, Vector{_mm512_shuffle_i32x4(values.raw, values.raw, _MM_PERM_CDAB)});
      values = hn::Max(values, Vector{_mm512_shuffle_epi32(values.raw, _MM_PERM_BADC)});
      return hn::Max(values, Vector{_mm512_shuffle_epi32(values.raw, _MM_PERM_CDAB)});
    }
#endif
    alignas(64) Lane lanes[max_width];
    hn::Store(values, d, lanes);
    Lane largest[2] = {};
    for (int lane = 0; lane < width(); ++lane) {
      Lane& side = largest[(first + lane) % 2];
      side = std::max(side, lanes[lane]);
    }
    return broadcast_pair(largest, first);
  }

  /// 1 in the lanes of the tasks after this one, counted within the vector, and otherwise 0.
  static HWY_INLINE Vector ones_after(int task) {
    return hn::LoadU(d, zeros_then_ones.data() + 30 - 2 * task);
  }
  /// 0, 0, 1, 1, 2, 2 …
  static HWY_INLINE Vector task_in_vector() {
    return hn::LoadU(d, task_numbers.data());
  }
  /// 1, 1, 2, 2, 4, 4 …, anew every `max_width` lanes.
  static HWY_INLINE Vector task_bit(int first) {
    return hn::LoadU(d, task_bits.data() + first % max_width);
  }

  static HWY_INLINE std::uint32_t bits_of(hn::Mask<Tag> mask) {
    std::uint8_t bytes[8] = {};
    hn::StoreMaskBits(d, mask, bytes);
    return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | std::uint32_t{bytes[3]} << 24;
  }

 private:
#if HWY_TARGET != HWY_SCALAR
  /// `gather` for 16-bit lanes. A shuffle of bytes reaches only four pairs, so each four take a
  /// turn.
  static HWY_INLINE void gather_bytes(const Lane* from, const Lane* tasks, int count, Lane* to) {
    const hn::Repartition<std::uint8_t, Tag> bytes;
    const auto in_pair = hn::And(hn::Iota(bytes, 0), hn::Set(bytes, 3));
    for (int first = 0; first < 2 * count; first += width()) {
      const Vector pair_starts = hn::Mul(hn::Load(d, tasks + first), hn::Set(d, 0x0404));
      auto places = hn::Add(hn::BitCast(bytes, pair_starts), in_pair);
      Vector found = hn::Zero(d);
      for (int lane = 0; lane < 2 * count; lane += 8) {
        // Only places below 16 keep their top bit clear, and the others give zero. Outside x86,
        // the bits between must be clear too.
        const auto near =
            hn::And(hn::SaturatedAdd(places, hn::Set(bytes, 0x70)), hn::Set(bytes, 0x8F));
        found = hn::Or(
            found, hn::TableLookupBytesOr0(hn::LoadDup128(d, from + lane), hn::BitCast(d, near)));
        places = hn::Sub(places, hn::Set(bytes, 16));
      }
      hn::Store(found, d, to + first);
    }
  }
#endif

  /// In two vectors of 64-bit words, the first 16-bit lane of each word, from the two in turn.
  static constexpr std::array<Lane, 32> lowest_quarters = {0,  32, 4,  36, 8,  40, 12, 44,
                                                           16, 48, 20, 52, 24, 56, 28, 60};
  static constexpr std::array<Lane, 64> zeros_then_ones = [] {
    std::array<Lane, 64> lanes{};
    for (int lane = 32; lane < 64; ++lane) lanes[lane] = 1;
    return lanes;
  }();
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
