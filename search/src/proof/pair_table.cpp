#include "proof/pair_table.hh"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "proof/pair_table.cpp"
#include <hwy/foreach_target.h>  // NOLINT(bugprone-suspicious-include)

#include <hwy/highway.h>

#include "one_machine/vector_dispatch.hh"
#include "proof/task_columns-inl.hh"

HWY_BEFORE_NAMESPACE();
namespace Disjunctive::HWY_NAMESPACE {
namespace {

/// What the windows add to the expected score of "`a` before `b`": less if the order leaves little
/// room, if the windows are narrow, and if it pushes them far.
class WindowScore {
 public:
  WindowScore(const ScoreWeights& weights, float looseness)
      : room_(weights.room.at(looseness)),
        room_offset_(weights.room_offset),
        slack_(weights.slack),
        push_(weights.push.at(looseness)),
        push_offset_(weights.push_offset),
        bias_(log2_bias *
              (weights.room.at(looseness) + weights.slack + weights.push.at(looseness))) {}

  template <class A, class B>
  [[nodiscard]] HWY_INLINE Floats of_order(A a, B b) const {
    return weigh(room(a, b), slack(a, b), push(a, b));
  }
  /// The sum for the two orders, at little more than the cost of one.
  template <class A, class B>
  [[nodiscard]] HWY_INLINE Floats of_both_orders(A a, B b) const {
    const Floats width = slack(a, b);
    return weigh(hn::Mul(room(a, b), room(b, a)), hn::Mul(width, width),
                 hn::Mul(push(a, b), push(b, a)));
  }

 private:
  template <class A, class B>
  [[nodiscard]] HWY_INLINE Floats room(A a, B b) const {
    return hn::Add(excess(b[latest_start], a[earliest_end]), hn::Set(df, room_offset_));
  }
  template <class A, class B>
  [[nodiscard]] static HWY_INLINE Floats slack(A a, B b) {
    return hn::Add(a[padded_slack], b[padded_slack]);
  }
  template <class A, class B>
  [[nodiscard]] HWY_INLINE Floats push(A a, B b) const {
    const Floats of_head = hn::MulAdd(excess(a[earliest_end], b[earliest_start]), b[head_push],
                                      hn::Set(df, push_offset_));
    return hn::MulAdd(excess(a[latest_end], b[latest_start]), a[tail_push], of_head);
  }
  [[nodiscard]] HWY_INLINE Floats weigh(Floats rooms, Floats slacks, Floats pushes) const {
    return push_.add(pushes, slack_.add(slacks, room_.add(rooms, hn::Set(df, bias_))));
  }

  LogWeight room_;
  float room_offset_;
  LogWeight slack_;
  LogWeight push_;
  float push_offset_;
  float bias_;
};

/// The lanes from `first` that `row` is not to be paired with: itself and those after it, and those
/// to which it has an arc.
HWY_INLINE hn::Mask<FloatTag> excluded_lanes(const OneMachine::Arcs& arcs, int row, int first) {
  std::uint64_t bits = ~std::uint64_t{0} << std::min(row - first, PairTable::lanes);
  if (!arcs.empty()) {
    const int word = row * arcs.row_words + first / 64;
    bits |= (arcs.successors[word] | arcs.predecessors[word]) >> (first % 64);
  }
  const std::uint8_t bytes[8] = {static_cast<std::uint8_t>(bits),
                                 static_cast<std::uint8_t>(bits >> 8)};
  return hn::LoadMaskBits(df, bytes);
}

/// The pair in a cell, counted over all machines, with the order that is likelier to fail first.
HWY_INLINE Branching branching_at(int cell, const PairTable& table, const ShopState& state,
                                  const TaskColumns& columns, const TaskBlock* blocks,
                                  const WindowScore& window_score) {
  int machine = 0;
  for (; cell >= std::ssize(table.machines[machine].row_first); ++machine) {
    cell -= static_cast<int>(table.machines[machine].row_first.size());
    blocks += TaskColumns::blocks_of(table.machines[machine]);
  }
  const PairTable::Machine& ratings = table.machines[machine];
  const std::vector<int>& slots = state.members()[machine];
  const auto context = [&](int before, int after) HWY_ATTR {
    return columns.bound_score(2 * slots[before] + 1) + columns.bound_score(2 * slots[after]) +
           hn::GetLane(window_score.of_order(TaskLanes<true>(blocks, before),
                                             TaskLanes<true>(blocks, after)));
  };
  const int row = cell / ratings.stride;
  const int column = cell % ratings.stride;
  const float one = context(row, column);
  const float two = context(column, row);
  const Condition arc = Condition::before(slots[row], slots[column]);
  return ratings.row_first[cell] + one <= ratings.column_first[cell] + two
             ? Branching{arc, machine, {row, column}, {one, two}}
             : Branching{arc.negated(), machine, {column, row}, {two, one}};
}

ScoredBranching scan_pairs(const PairTable& table, const ShopState& state, float looseness) {
  thread_local TaskColumns::Memory memory;
  const TaskColumns columns(table, state, looseness, memory);
  const WindowScore window_score(table.weights, looseness);
  Floats best = hn::Set(df, ScoredBranching::none);
  Ints best_cell = hn::Set(di, -1);
  const TaskBlock* blocks = memory.blocks.data();
  int cells = 0;
  for (int machine = 0; machine < std::ssize(table.machines); ++machine) {
    const PairTable::Machine& ratings = table.machines[machine];
    const float* row_first = ratings.row_first.data();
    const float* column_first = ratings.column_first.data();
    const int stride = ratings.stride;
    const int count = static_cast<int>(state.members()[machine].size());
    const OneMachine::Arcs arcs = state.arcs_on(machine);
    for (int first = 0; first < count - 1; first += width()) {
      const TaskLanes<false> others(blocks, first);
      for (int row = first + 1; row < count; ++row) {
        const TaskLanes<true> own(blocks, row);
        if (!own.is_present()) continue;
        const int cell = row * stride + first;
        const Floats learnt =
            hn::Add(hn::LoadU(df, row_first + cell), hn::LoadU(df, column_first + cell));
        const Floats score = hn::Add(hn::Add(learnt, hn::Add(own[task_score], others[task_score])),
                                     window_score.of_both_orders(own, others));
        const auto ordered = hn::Or(hn::Gt(own.exact_earliest_end(), others.exact_latest_start()),
                                    hn::Gt(others.exact_earliest_end(), own.exact_latest_start()));
        const auto closed = hn::Or(hn::RebindMask(df, ordered), excluded_lanes(arcs, row, first));
        const Floats open_score = hn::IfThenElse(closed, hn::Set(df, ScoredBranching::none), score);
        best_cell = hn::IfThenElse(hn::RebindMask(di, hn::Lt(open_score, best)),
                                   hn::Set(di, cells + cell), best_cell);
        best = hn::Min(best, open_score);
      }
    }
    blocks += TaskColumns::blocks_of(ratings);
    cells += static_cast<int>(ratings.row_first.size());
  }
  const auto lane = static_cast<int>(hn::FindFirstTrue(df, hn::Eq(best, hn::MinOfLanes(df, best))));
  const int cell = hn::ExtractLane(best_cell, lane);
  if (cell < 0) return {};
  return {branching_at(cell + lane, table, state, columns, memory.blocks.data(), window_score),
          hn::ExtractLane(best, lane)};
}

}  // namespace
}  // namespace Disjunctive::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace Disjunctive {

ScoredBranching best_pair(const PairTable& table, const ShopState& state, float looseness) {
  return DISJUNCTIVE_DISPATCH(scan_pairs)(table, state, looseness);
}

}  // namespace Disjunctive
#endif
