// Packs tasks into the narrowest lanes that hold them, for the rules on vectors.

#include <disjunctive/one_machine/vector_kernel.hh>

#include <algorithm>
#include <limits>

#include "one_machine/aligned_lanes.hh"
#include "one_machine/lanes.hh"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "one_machine/vector_kernel.cpp"
#include <hwy/foreach_target.h>  // NOLINT(bugprone-suspicious-include)

#include <hwy/highway.h>

#include "one_machine/lane_rules-inl.hh"
#include "one_machine/vector_dispatch.hh"

HWY_BEFORE_NAMESPACE();
namespace Disjunctive::OneMachine::HWY_NAMESPACE {
namespace {

/// The interval that becomes 0 … end - begin in the lanes.
struct Frame {
  Time begin;
  Time end;
  Time work;

  template <class Lane>
  [[nodiscard]] bool fits() const {
    return end - begin + work < std::numeric_limits<Lane>::max();
  }
};

template <class Lane>
bool pass_in_lanes(const Tasks& tasks, const Rules& rules, const Frame& frame,
                   std::span<Time> new_heads, std::span<Time> new_tails) {
  using Kernel = LaneRules<Lane, true>;
  const int stride = Kernel::padded(tasks.size());
  thread_local AlignedLanes<Lane> memory;
  memory.resize(std::max(memory.size(), Kernel::memory_size(stride)));
  const Kernel kernel(memory.data(), stride, tasks.size(),
                      static_cast<Lane>(frame.end - frame.begin));
  for (int task = 0; task < tasks.size(); ++task) {
    const int lane = 2 * task;
    kernel.heads()[lane] = static_cast<Lane>(tasks.head[task] - frame.begin);
    kernel.heads()[lane + 1] = static_cast<Lane>(frame.end - tasks.latest_end(task));
    kernel.earliest_ends()[lane] = static_cast<Lane>(tasks.earliest_end(task) - frame.begin);
    kernel.earliest_ends()[lane + 1] = static_cast<Lane>(frame.end - tasks.latest_start(task));
    std::fill_n(kernel.durations() + lane, 2, static_cast<Lane>(tasks.duration[task]));
    std::fill_n(kernel.absent() + lane, 2, tasks.present(task) ? Lane{0} : Lane{1});
    new_heads[task] = tasks.head[task];
    new_tails[task] = tasks.tail[task];
  }
  for (Lane* row : {kernel.heads(), kernel.earliest_ends(), kernel.durations()}) {
    std::fill(row + 2 * tasks.size(), row + stride, Lane{0});
  }
  if (!kernel.run(rules, tasks.arcs)) return false;
  kernel.for_each_raise([&](int lane) {
    (lane % 2 == 0 ? new_heads : new_tails)[lane / 2] +=
        kernel.new_heads()[lane] - kernel.heads()[lane];
  });
  return true;
}

bool general_pass(const Tasks& tasks, const Rules& rules, std::span<Time> new_heads,
                  std::span<Time> new_tails, LaneWidth narrowest) {
  Frame frame{tasks.head[0], tasks.head[0], tasks.size()};  // ranks must fit as well
  for (int task = 0; task < tasks.size(); ++task) {
    const auto [low, high] = std::minmax({tasks.head[task], tasks.earliest_end(task),
                                          tasks.latest_start(task), tasks.latest_end(task)});
    frame = {std::min(frame.begin, low), std::max(frame.end, high),
             frame.work + tasks.duration[task]};
  }
  if (narrowest == LaneWidth::bits16 && frame.fits<std::int16_t>()) {
    return pass_in_lanes<std::int16_t>(tasks, rules, frame, new_heads, new_tails);
  }
  if (narrowest != LaneWidth::bits64 && frame.fits<std::int32_t>()) {
    return pass_in_lanes<std::int32_t>(tasks, rules, frame, new_heads, new_tails);
  }
  return pass_in_lanes<std::int64_t>(tasks, rules, frame, new_heads, new_tails);
}

template <class Lane, bool Optional>
HWY_NOINLINE int fixed_pass_in_lanes(const FixedTasks& tasks, const Rules& rules, Time begin,
                                     Time end, Raise* raises) {
  using Kernel = LaneRules<Lane, Optional>;
  constexpr int stride = Kernel::padded(max_fixed_tasks);
  alignas(64) Lane memory[Kernel::memory_size(stride)];
  const int count = static_cast<int>(tasks.members.size());
  const Kernel kernel(memory, stride, count, static_cast<Lane>(end - begin));
  const int last_vector = Kernel::padded(count) - LanePairs<Lane>::max_width;
  std::fill_n(kernel.heads() + last_vector, LanePairs<Lane>::max_width, Lane{0});
  std::fill_n(kernel.durations() + last_vector, LanePairs<Lane>::max_width, Lane{0});
  for (int position = 0; position < count; ++position) {
    const int task = tasks.members[position];
    kernel.heads()[2 * position] = static_cast<Lane>(tasks.bounds[2 * task] - begin);
    kernel.heads()[2 * position + 1] = static_cast<Lane>(tasks.bounds[2 * task + 1] + end);
    std::fill_n(kernel.durations() + 2 * position, 2, static_cast<Lane>(tasks.durations[task]));
  }
  if constexpr (Optional) {
    std::fill_n(kernel.earliest_ends() + last_vector, LanePairs<Lane>::max_width, Lane{0});
    for (int lane = 0; lane < 2 * count; ++lane) {
      kernel.earliest_ends()[lane] =
          static_cast<Lane>(kernel.heads()[lane] + kernel.durations()[lane]);
      kernel.absent()[lane] = tasks.optional[lane / 2];
    }
  }
  const Time offsets[2] = {begin, -end};
  int raised = 0;
  if (!kernel.run(rules, tasks.arcs)) return -1;
  kernel.for_each_raise([&](int lane) {
    const int side = lane & 1;
    raises[raised++] = {2 * tasks.members[lane >> 1] + side,
                        kernel.new_heads()[lane] + offsets[side]};
  });
  return raised;
}

int fixed_duration_pass(const FixedTasks& tasks, const Rules& rules, Raise* raises) {
  Frame frame{tasks.begin, tasks.end, tasks.work};
  if (!frame.fits<std::int16_t>()) {
    std::swap(frame.begin, frame.end);
    for (const int task : tasks.members) {
      const Time start = tasks.bounds[2 * task];
      const Time end = -Time{tasks.bounds[2 * task + 1]};
      frame = {std::min({frame.begin, start, end}), std::max({frame.end, start, end}), frame.work};
    }
  }
  const auto run = [&]<class Lane>(Lane) HWY_ATTR {
    return tasks.optional.empty()
               ? fixed_pass_in_lanes<Lane, false>(tasks, rules, frame.begin, frame.end, raises)
               : fixed_pass_in_lanes<Lane, true>(tasks, rules, frame.begin, frame.end, raises);
  };
  if (frame.fits<std::int16_t>()) return run(std::int16_t{});
  return frame.fits<std::int32_t>() ? run(std::int32_t{}) : run(std::int64_t{});
}

}  // namespace
}  // namespace Disjunctive::OneMachine::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace Disjunctive::OneMachine {

bool vector_pass(const Tasks& tasks, const Rules& rules, std::span<Time> new_heads,
                 std::span<Time> new_tails, LaneWidth narrowest) {
  if (tasks.size() == 0) return true;
  return DISJUNCTIVE_DISPATCH(general_pass)(tasks, rules, new_heads, new_tails, narrowest);
}

int fixed_pass(const FixedTasks& tasks, const Rules& rules, Raise* raises) {
  if (tasks.members.empty()) return 0;
  return DISJUNCTIVE_DISPATCH(fixed_duration_pass)(tasks, rules, raises);
}

}  // namespace Disjunctive::OneMachine
#endif
