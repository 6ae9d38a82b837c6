#include "shop/gap_pass.hh"

#include <algorithm>
#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shop/gap_pass.cpp"
#include <hwy/foreach_target.h>  // NOLINT(bugprone-suspicious-include)

#include <hwy/highway.h>

#include "one_machine/vector_dispatch.hh"

HWY_BEFORE_NAMESPACE();
namespace Disjunctive::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
constexpr int max_lanes = 16;

template <class Lane>
HWY_INLINE Lane bit_of(int kind) {
  return static_cast<Lane>(std::int64_t{1} << (kind % 32));
}

/// Each lane is a task, and the steps are the present tasks by falling head.
template <class Lane>
void pass_in_lanes(const GapTasks& tasks, const SetupGaps& gaps, int side, GapResult& result) {
  const hn::CappedTag<Lane, max_lanes> d;
  const hn::Rebind<std::int32_t, decltype(d)> d32;
  const int width = static_cast<int>(hn::Lanes(d));
  const int count = static_cast<int>(tasks.kinds.size());
  const std::int32_t* const heads = tasks.bounds + side;
  const std::int32_t* const tails = tasks.bounds + (1 - side);
  const OneMachine::Arcs arcs = side == 0 ? tasks.arcs : tasks.arcs.mirrored();
  const auto lane_bit = hn::Shl(hn::Set(d, 1), hn::Iota(d, 0));
  for (int first = 0; first < count; first += width) {
    const int lanes = std::min(width, count - first);
    Lane own[3][max_lanes] = {};
    std::int32_t own_kinds[max_lanes] = {};
    for (int lane = 0; lane < lanes; ++lane) {
      own_kinds[lane] = tasks.kinds[first + lane];
      own[0][lane] = heads[2 * (first + lane)];
      own[1][lane] = own[0][lane] + tasks.durations[first + lane];
      own[2][lane] = bit_of<Lane>(own_kinds[lane]);
    }
    const auto kinds = hn::LoadU(d32, own_kinds);
    const auto gaps_with = [&](int direction, int kind) HWY_ATTR {
      const auto row = hn::GatherIndex(
          d32, &gaps.gaps[direction][static_cast<std::size_t>(kind) * gaps.kinds], kinds);
      if constexpr (sizeof(Lane) == 4) {
        return row;
      } else {
        return hn::PromoteTo(d, row);
      }
    };
    auto head = hn::LoadU(d, own[0]);
    const auto end = hn::LoadU(d, own[1]);
    auto counted = hn::LoadU(d, own[2]);
    auto work = hn::Zero(d);
    auto predecessors = hn::Zero(d);
    for (const int other : tasks.present) {
      const int kind = tasks.kinds[other];
      const auto duration = hn::Set(d, tasks.durations[other]);
      const auto latest_start = hn::Set(d, -(Lane{tails[2 * other]} + tasks.durations[other]));
      const std::uint64_t selected =
          arcs.empty() ? 0
                       : arcs.successors[std::ptrdiff_t{other} * arcs.row_words + first / 64] >>
                             (first % 64);
      const auto known = hn::Or(hn::Gt(end, latest_start),
                                hn::TestBit(hn::Set(d, static_cast<Lane>(selected)), lane_bit));
      const auto is_other =
          hn::AndNot(hn::Eq(hn::Iota(d, first), hn::Set(d, other)), hn::FirstN(d, lanes));
      const auto precedes = hn::And(
          is_other, hn::Or(known, hn::Gt(hn::Add(end, gaps_with(1 - side, kind)), latest_start)));
      if (const auto forced = hn::AndNot(known, precedes); !hn::AllFalse(d, forced)) {
        hn::StoreU(hn::VecFromMask(d, forced), d, own[1]);
        for (int lane = 0; lane < lanes; ++lane) {
          if (own[1][lane] != 0) result.forced.emplace_back(other, first + lane);
        }
      }
      const auto bit = hn::Set(d, bit_of<Lane>(kind));
      const auto exit = hn::IfThenElseZero(hn::Eq(hn::And(counted, bit), hn::Zero(d)),
                                           hn::Set(d, gaps.exits[side][kind]));
      work = hn::Add(work, hn::IfThenElseZero(precedes, hn::Add(duration, exit)));
      counted = hn::Or(counted, hn::IfThenElseZero(precedes, bit));
      const auto after = hn::Add(hn::Set(d, heads[2 * other]),
                                 hn::Max(work, hn::Add(duration, gaps_with(side, kind))));
      head = hn::IfThenElse(precedes, hn::Max(head, after), head);
      predecessors = hn::Sub(predecessors, hn::VecFromMask(d, precedes));
    }
    hn::StoreU(head, d, own[0]);
    hn::StoreU(predecessors, d, own[1]);
    for (int lane = 0; lane < lanes; ++lane) {
      result.heads[first + lane] = own[0][lane];
      result.predecessors[first + lane] = static_cast<int>(own[1][lane]);
    }
  }
}

void pass_in_narrowest_lanes(const GapTasks& tasks, const SetupGaps& gaps, int side,
                             GapResult& result) {
  Time furthest = 0;
  Time work = 0;
  for (std::size_t task = 0; task < tasks.kinds.size(); ++task) {
    furthest = std::max({furthest, std::abs(Time{tasks.bounds[2 * task]}),
                         std::abs(Time{tasks.bounds[2 * task + 1]})});
    work += Time{tasks.durations[task]} + gaps.longest;
  }
  if (furthest + work < std::numeric_limits<std::int32_t>::max()) {
    return pass_in_lanes<std::int32_t>(tasks, gaps, side, result);
  }
  pass_in_lanes<std::int64_t>(tasks, gaps, side, result);
}

}  // namespace
}  // namespace Disjunctive::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace Disjunctive {

void gap_pass(const GapTasks& tasks, const SetupGaps& gaps, int side, GapResult& result) {
  std::ranges::sort(tasks.present, std::greater(),
                    [&](int task) { return tasks.bounds[2 * task + side]; });
  result.heads.resize(tasks.kinds.size());
  result.predecessors.resize(tasks.kinds.size());
  result.forced.clear();
  DISJUNCTIVE_DISPATCH(pass_in_narrowest_lanes)(tasks, gaps, side, result);
}

}  // namespace Disjunctive
#endif
