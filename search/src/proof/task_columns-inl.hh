// What the scan of pairs needs to know of each task, compiled once for each of Highway's targets.

#if defined(DISJUNCTIVE_TASK_COLUMNS_INL_HH) == defined(HWY_TARGET_TOGGLE)
#ifdef DISJUNCTIVE_TASK_COLUMNS_INL_HH
#undef DISJUNCTIVE_TASK_COLUMNS_INL_HH
#else
#define DISJUNCTIVE_TASK_COLUMNS_INL_HH
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <limits>
#include <span>
#include <vector>

#include "proof/pair_table.hh"

HWY_BEFORE_NAMESPACE();
namespace Disjunctive::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using FloatTag = hn::CappedTag<float, PairTable::lanes>;
using IntTag = hn::RebindToSigned<FloatTag>;
using Floats = hn::Vec<FloatTag>;
using Ints = hn::Vec<IntTag>;
inline constexpr FloatTag df;
inline constexpr IntTag di;

HWY_INLINE int width() {
  return static_cast<int>(hn::Lanes(df));
}

/// A float's bits are a piecewise linear logarithm, less this.
inline constexpr float log2_bias = -127;

/// A weight for a rough base-2 logarithm, which is finite for any value.
class LogWeight {
 public:
  explicit LogWeight(float weight) : per_bit_(weight * 0x1p-23F) {}

  /// `sum + weight × (log2(value) − log2_bias)`.
  [[nodiscard]] HWY_INLINE Floats add(Floats value, Floats sum) const {
    return hn::MulAdd(hn::ConvertTo(df, hn::BitCast(di, value)), hn::Set(df, per_bit_), sum);
  }

 private:
  float per_bit_;
};

HWY_INLINE Floats excess(Floats value, Floats over) {
  return hn::Max(hn::Sub(value, over), hn::Zero(df));
}

/// Times are in mean durations. A *push* weighs a move of that bound, and `task_score` is what the
/// two bounds add to the scores of a pair's two orders.
enum Field {
  earliest_start,
  earliest_end,
  latest_start,
  latest_end,
  padded_slack,
  head_push,
  tail_push,
  task_score,
  field_count
};

/// So many tasks of one machine, field by field.
struct alignas(64) TaskBlock {
  float fields[field_count][PairTable::lanes];
  // Exact times, which tell whether a pair is open.
  std::int32_t earliest_ends[PairTable::lanes];
  std::int32_t latest_starts[PairTable::lanes];
  std::int32_t durations[PairTable::lanes];
};

/// As a latest start, it makes a slot that is not present count as ordered with every other.
inline constexpr std::int32_t not_present = std::numeric_limits<std::int32_t>::min();

/// A vector's worth of a machine's tasks, or one task in all lanes. Some instruction sets do not
/// allow a vector as a member.
template <bool OneTask>
class TaskLanes {
 public:
  HWY_INLINE TaskLanes(const TaskBlock* machine, unsigned position)
      : block_(machine[position / PairTable::lanes]), lane_(position % PairTable::lanes) {}

  HWY_INLINE Floats operator[](Field field) const { return read(df, block_.fields[field]); }
  [[nodiscard]] HWY_INLINE bool is_present() const {
    return block_.latest_starts[lane_] != not_present;
  }
  [[nodiscard]] HWY_INLINE Ints exact_earliest_end() const {
    return read(di, block_.earliest_ends);
  }
  [[nodiscard]] HWY_INLINE Ints exact_latest_start() const {
    return read(di, block_.latest_starts);
  }

 private:
  template <class Tag>
  HWY_INLINE hn::Vec<Tag> read(Tag tag, const hn::TFromD<Tag>* lanes) const {
    return OneTask ? hn::Set(tag, lanes[lane_]) : hn::Load(tag, lanes + lane_);
  }

  const TaskBlock& block_;
  std::size_t lane_;
};

/// The blocks of all machines, one machine after another. Their fields are worked out by slot
/// first, where the steps of a job lie side by side.
class TaskColumns {
 public:
  struct Memory {
    std::vector<std::int32_t> ints;
    std::vector<float> floats;
    std::vector<TaskBlock> blocks;
  };

  /// Keeps using `memory`.
  HWY_INLINE TaskColumns(const PairTable& table, const ShopState& state, float looseness,
                         Memory& memory)
      : stride_(state.slots() + 2 * PairTable::lanes), scale_(table.scale) {
    std::size_t blocks = 0;
    for (const PairTable::Machine& machine : table.machines) blocks += blocks_of(machine);
    memory.blocks.resize(std::max(memory.blocks.size(), blocks));
    memory.ints.resize(std::max<std::size_t>(memory.ints.size(), int_rows * stride_));
    memory.floats.resize(std::max<std::size_t>(memory.floats.size(), float_rows * stride_));
    ints_ = memory.ints.data();
    floats_ = memory.floats.data();
    read_windows(state);
    find_tight_links(table, state.slots());
    score_bounds(table, state.slots(), looseness);
    TaskBlock* block = memory.blocks.data();
    for (const std::span<const int> slots : state.members()) {
      for (std::size_t first = 0; first < slots.size(); first += PairTable::lanes) {
        fill(*block++, slots.data() + first,
             static_cast<int>(std::min<std::size_t>(PairTable::lanes, slots.size() - first)));
      }
    }
    // A vector that is loaded right after its lanes were stored has to wait for them.
    for (TaskBlock& filled : std::span(memory.blocks).first(blocks)) derive_times(filled);
  }

  [[nodiscard]] static int blocks_of(const PairTable::Machine& machine) {
    return machine.stride / PairTable::lanes;
  }
  /// What raising a bound adds to an order's score.
  [[nodiscard]] HWY_INLINE float bound_score(int bound) const {
    return floats(scores + bound % 2)[bound / 2];
  }

 private:
  static constexpr int chain_steps = 4;
  // Rows by slot. Those of floats come in twos, for heads and for tails.
  static constexpr int earliest_ends = 0, latest_starts = 1, durations = 2, int_rows = 3;
  static constexpr int links = 0, scores = 2, pushes = 4, float_rows = 6;

  [[nodiscard]] HWY_INLINE std::int32_t* ints(int row) const { return ints_ + row * stride_; }
  [[nodiscard]] HWY_INLINE float* floats(int row) const { return floats_ + row * stride_; }
  [[nodiscard]] HWY_INLINE Floats time(const std::int32_t* first) const {
    return hn::Mul(hn::ConvertTo(df, hn::LoadU(di, first)), hn::Set(df, scale_));
  }

  HWY_INLINE void read_windows(const ShopState& state) const {
    std::int32_t* HWY_RESTRICT ends = ints(earliest_ends);
    std::int32_t* HWY_RESTRICT starts = ints(latest_starts);
    std::int32_t* HWY_RESTRICT lengths = ints(durations);
    if (state.is_general()) {
      for (int slot = 0; slot < state.slots(); ++slot) {
        ends[slot] = static_cast<std::int32_t>(state.earliest_end(slot));
        starts[slot] = state.is_present(slot) ? static_cast<std::int32_t>(state.latest_start(slot))
                                              : not_present;
        lengths[slot] = static_cast<std::int32_t>(state.duration(slot));
      }
      return;
    }
    // The same, in a loop that vectorises.
    const std::int32_t* bounds = state.bounds().data();
    const std::span<const int> given = state.problem().durations;
    for (std::size_t task = 0; task < given.size(); ++task) {
      ends[task] = bounds[2 * task] + given[task];
      starts[task] = -bounds[2 * task + 1] - given[task];
      lengths[task] = given[task];
    }
  }

  /// Rates the link from each slot to the next: 1 if a move of one's bound moves the other's, and 0
  /// if there is much idle time between them or no such precedence.
  HWY_INLINE void find_tight_links(const PairTable& table, int slots) const {
    const Floats one = hn::Set(df, 1);
    const Floats per_idle = hn::Set(df, 1 / table.weights.chain_reach);
    for (int first = 0; first < slots; first += width()) {
      const Floats lag = hn::LoadU(df, &table.lags_to_next[first]);
      const auto store = [&](int side, int bound_row, int length_offset) HWY_ATTR {
        const Floats apart =
            hn::Sub(time(ints(bound_row) + first + 1), time(ints(bound_row) + first));
        const Floats least = hn::Add(time(ints(durations) + first + length_offset), lag);
        hn::StoreU(excess(one, hn::Mul(excess(apart, least), per_idle)), df,
                   floats(links + side) + first);
      };
      store(0, earliest_ends, 1);
      store(1, latest_starts, 0);
    }
    std::fill_n(floats(links + 1) - chain_steps, chain_steps, 0.0F);
  }

  HWY_INLINE void score_bounds(const PairTable& table, int slots, float looseness) const {
    const ScoreWeights& weights = table.weights;
    const float duration_weight = weights.duration.at(looseness);
    const float chain_weight = weights.chain.at(looseness);
    const LogWeight for_slack(weights.own_slack), for_duration(duration_weight),
        for_chain(chain_weight);
    const Floats bias =
        hn::Set(df, log2_bias * (weights.own_slack + duration_weight + chain_weight));
    const Floats one = hn::Set(df, 1);
    for (int first = 0; first < slots; first += width()) {
      const Floats length = time(ints(durations) + first);
      const Floats slack = excess(hn::Add(time(ints(latest_starts) + first), length),
                                  time(ints(earliest_ends) + first));
      const Floats common =
          for_slack.add(hn::Add(slack, hn::Set(df, weights.own_slack_offset)),
                        for_duration.add(hn::Add(length, hn::Set(df, 0.3F)), bias));
      for (int side = 0; side < 2; ++side) {
        const float* tightness = floats(links + side) + first;
        Floats chain = hn::Zero(df);
        for (int step = chain_steps - 1; step >= 0; --step) {
          const Floats link = hn::LoadU(df, tightness + (side == 0 ? step : -1 - step));
          chain = hn::MulAdd(link, chain, link);
        }
        const Floats rated = hn::Add(common, hn::LoadU(df, &table.bound_ratings[side][first]));
        hn::StoreU(for_chain.add(hn::Add(chain, hn::Set(df, 0.5F)), rated), df,
                   floats(scores + side) + first);
        hn::StoreU(hn::MulAdd(chain, hn::Set(df, weights.push_per_chain), one), df,
                   floats(pushes + side) + first);
      }
    }
  }

  HWY_INLINE void fill(TaskBlock& block, const int* slots, int count) const {
    for (int lane = 0; lane < count; ++lane) {
      const int slot = slots[lane];
      block.earliest_ends[lane] = ints(earliest_ends)[slot];
      block.latest_starts[lane] = ints(latest_starts)[slot];
      block.durations[lane] = ints(durations)[slot];
      block.fields[head_push][lane] = floats(pushes)[slot];
      block.fields[tail_push][lane] = floats(pushes + 1)[slot];
      block.fields[task_score][lane] = floats(scores)[slot] + floats(scores + 1)[slot];
    }
  }

  HWY_INLINE void derive_times(TaskBlock& block) const {
    for (int first = 0; first < PairTable::lanes; first += width()) {
      const auto store = [&](Field field, Floats value)
                             HWY_ATTR { hn::Store(value, df, block.fields[field] + first); };
      const Floats length = time(block.durations + first);
      const Floats end = time(block.earliest_ends + first);
      const Floats start = time(block.latest_starts + first);
      store(earliest_start, hn::Sub(end, length));
      store(earliest_end, end);
      store(latest_start, start);
      store(latest_end, hn::Add(start, length));
      store(padded_slack, hn::Add(excess(hn::Add(start, length), end), hn::Set(df, 0.25F)));
    }
  }

  std::int32_t* ints_ = nullptr;
  float* floats_ = nullptr;
  std::ptrdiff_t stride_;
  float scale_;
};

}  // namespace Disjunctive::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
