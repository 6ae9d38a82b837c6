#include "proof/pair_table.hh"

#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "proof/pair_table.cpp"
#include <hwy/foreach_target.h>  // NOLINT(bugprone-suspicious-include)

#include <hwy/highway.h>

#include "one_machine/vector_dispatch.hh"

HWY_BEFORE_NAMESPACE();
namespace Disjunctive::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using FloatTag = hn::CappedTag<float, PairTable::lanes>;
using IntTag = hn::RebindToSigned<FloatTag>;
using Floats = hn::Vec<FloatTag>;
using Ints = hn::Vec<IntTag>;
constexpr FloatTag df;
constexpr IntTag di;

// Fitted by an evolution strategy on proof sizes: see docs/solver.md.
constexpr float room_weight = 0.24F;
constexpr float slack_weight = 0.19F;
constexpr float push_weight = -0.18F;

/// A float's bits are a piecewise linear logarithm.
HWY_INLINE Floats log2_of(Floats value) {
  const Ints bits = hn::Sub(hn::BitCast(di, value), hn::BitCast(di, hn::Set(df, 1)));
  return hn::Mul(hn::ConvertTo(df, bits), hn::Set(df, 0x1p-23F));
}

/// What is known of a task: its window, in mean durations, and the ratings of its head and tail.
enum Field { earliest_start, latest_start, duration, head_rating, tail_rating };

/// The fields of a vector's worth of tasks, or of one task in all lanes. Some instruction sets do
/// not allow a vector as a member.
template <bool OneTask>
struct TaskLanes {
  const float* first;
  std::ptrdiff_t stride;

  HWY_INLINE Floats operator[](Field field) const {
    return OneTask ? hn::Set(df, first[field * stride]) : hn::LoadU(df, first + field * stride);
  }
};

/// As a latest start, it makes a slot that is not present count as ordered with every other.
constexpr std::int32_t not_present = std::numeric_limits<std::int32_t>::min();

/// One machine's tasks, an array for each field.
class Columns {
 public:
  HWY_INLINE void fill(const PairTable& table, const ShopState& state,
                       const std::vector<int>& tasks, int stride) {
    stride_ = stride;
    if (std::ssize(floats_) < 5 * stride) {
      floats_.resize(5 * stride);
      ints_.resize(3 * stride);
    }
    std::int32_t* ints = ints_.data();
    float* floats = floats_.data();
    for (int position = 0; position < std::ssize(tasks); ++position) {
      const int task = tasks[position];
      ints[position] = static_cast<std::int32_t>(state.earliest_end(task));
      ints[stride + position] = state.is_present(task)
                                    ? static_cast<std::int32_t>(state.latest_start(task))
                                    : not_present;
      ints[2 * stride + position] = static_cast<std::int32_t>(state.duration(task));
      floats[head_rating * stride + position] = table.bound_ratings[2 * task];
      floats[tail_rating * stride + position] = table.bound_ratings[2 * task + 1];
    }
    for (int first = 0; first < std::ssize(tasks); first += static_cast<int>(hn::Lanes(df))) {
      const Ints length = hn::LoadU(di, ints + 2 * stride + first);
      const auto store = [&](Ints time, Field field) HWY_ATTR {
        hn::StoreU(hn::Mul(hn::ConvertTo(df, time), hn::Set(df, table.scale)), df,
                   floats + field * stride + first);
      };
      store(hn::Sub(hn::LoadU(di, ints + first), length), earliest_start);
      store(hn::LoadU(di, ints + stride + first), latest_start);
      store(length, duration);
    }
  }

  [[nodiscard]] HWY_INLINE TaskLanes<false> from(int first) const {
    return {&floats_[first], stride_};
  }
  [[nodiscard]] HWY_INLINE TaskLanes<true> all(int position) const {
    return {&floats_[position], stride_};
  }
  [[nodiscard]] HWY_INLINE bool is_present(int position) const {
    return ints_[stride_ + position] != not_present;
  }
  /// The lanes from `first` whose order with `position` the windows rule out. This is exact.
  [[nodiscard]] HWY_INLINE hn::Mask<IntTag> ordered(int position, int first) const {
    return hn::Or(hn::Gt(hn::Set(di, ints_[position]), hn::LoadU(di, &ints_[stride_ + first])),
                  hn::Gt(hn::LoadU(di, &ints_[first]), hn::Set(di, ints_[stride_ + position])));
  }

 private:
  std::vector<std::int32_t> ints_;
  std::vector<float> floats_;
  int stride_ = 0;
};

/// What the windows add to the expected score of "`a` before `b`": less if the order leaves little
/// room, if the windows are narrow, and if it pushes them far.
template <class A, class B>
HWY_INLINE Floats context(A a, B b) {
  const auto constant = [](float value) HWY_ATTR { return hn::Set(df, value); };
  const auto positive = [](Floats value) HWY_ATTR { return hn::Max(value, hn::Zero(df)); };
  const Floats earliest_end = hn::Add(a[earliest_start], a[duration]);
  const Floats room = positive(hn::Sub(b[latest_start], earliest_end));
  const Floats slack = hn::Add(hn::Sub(a[latest_start], a[earliest_start]),
                               hn::Sub(b[latest_start], b[earliest_start]));
  const Floats push =
      hn::Add(positive(hn::Sub(earliest_end, b[earliest_start])),
              positive(hn::Sub(hn::Add(a[latest_start], a[duration]), b[latest_start])));
  Floats sum = hn::Add(a[tail_rating], b[head_rating]);
  sum = hn::MulAdd(constant(room_weight), log2_of(hn::Add(room, constant(0.35F))), sum);
  sum = hn::MulAdd(constant(slack_weight), log2_of(hn::Add(slack, constant(0.5F))), sum);
  return hn::MulAdd(constant(push_weight), log2_of(hn::Add(push, constant(0.5F))), sum);
}

ScoredBranching scan_pairs(const PairTable& table, const ShopState& state) {
  thread_local Columns thread_columns;
  Columns& columns = thread_columns;
  const auto& resources = state.members();
  const int width = static_cast<int>(hn::Lanes(df));
  const Ints lane_bit = hn::Shl(hn::Set(di, 1), hn::Iota(di, 0));
  Floats best = hn::Set(df, ScoredBranching::none);
  Ints best_machine = hn::Set(di, -1);
  Ints best_cell = hn::Zero(di);
  for (int machine = 0; machine < std::ssize(resources); ++machine) {
    const PairTable::Machine& ratings = table.machines[machine];
    const int count = static_cast<int>(resources[machine].size());
    const OneMachine::Arcs arcs = state.arcs_on(machine);
    columns.fill(table, state, resources[machine], ratings.stride);
    for (int first = 0; first < count - 1; first += width) {
      const auto others = columns.from(first);
      for (int row = first + 1; row < count; ++row) {
        if (!columns.is_present(row)) continue;
        std::uint64_t excluded = row - first < width ? ~std::uint64_t{0} << (row - first) : 0;
        if (!arcs.empty()) {
          const int word = row * arcs.row_words + first / 64;
          excluded |= (arcs.successors[word] | arcs.predecessors[word]) >> (first % 64);
        }
        const auto closed = hn::Or(columns.ordered(row, first),
                                   hn::TestBit(hn::Set(di, static_cast<int>(excluded)), lane_bit));
        const auto own = columns.all(row);
        const int cell = row * ratings.stride + first;
        const Floats one = hn::Add(hn::LoadU(df, &ratings.row_first[cell]), context(own, others));
        const Floats two =
            hn::Add(hn::LoadU(df, &ratings.column_first[cell]), context(others, own));
        const Floats score = hn::Add(one, two);
        const auto better = hn::AndNot(hn::RebindMask(df, closed), hn::Lt(score, best));
        best = hn::IfThenElse(better, score, best);
        best_machine =
            hn::IfThenElse(hn::RebindMask(di, better), hn::Set(di, machine), best_machine);
        best_cell = hn::IfThenElse(hn::RebindMask(di, better), hn::Set(di, cell), best_cell);
      }
    }
  }
  const auto lane = static_cast<int>(hn::FindFirstTrue(df, hn::Eq(best, hn::MinOfLanes(df, best))));
  const int machine = hn::ExtractLane(best_machine, lane);
  if (machine < 0) return {};

  const PairTable::Machine& ratings = table.machines[machine];
  const int cell = hn::ExtractLane(best_cell, lane) + lane;
  const int row = cell / ratings.stride;
  const int column = cell % ratings.stride;
  columns.fill(table, state, resources[machine], ratings.stride);
  const float one = hn::GetLane(context(columns.all(row), columns.all(column)));
  const float two = hn::GetLane(context(columns.all(column), columns.all(row)));
  const Condition arc = Condition::before(resources[machine][row], resources[machine][column]);
  return {ratings.row_first[cell] + one <= ratings.column_first[cell] + two
              ? Branching{arc, machine, {row, column}, {one, two}}
              : Branching{arc.negated(), machine, {column, row}, {two, one}},
          hn::ExtractLane(best, lane)};
}

}  // namespace
}  // namespace Disjunctive::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace Disjunctive {

ScoredBranching best_pair(const PairTable& table, const ShopState& state) {
  return DISJUNCTIVE_DISPATCH(scan_pairs)(table, state);
}

}  // namespace Disjunctive
#endif
