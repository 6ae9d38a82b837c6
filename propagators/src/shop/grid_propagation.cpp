// `Local` on a `JobGrid`, compiled once for each of Highway's targets.

#include <array>
#include <utility>

#include "shop/job_grid.hh"
#include "shop/shop_graph.hh"
#include "shop/watchdog.hh"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shop/grid_propagation.cpp"
#include <hwy/foreach_target.h>  // NOLINT(bugprone-suspicious-include)

#include <hwy/highway.h>

#include "one_machine/lane_rules-inl.hh"
#include "one_machine/vector_dispatch.hh"

HWY_BEFORE_NAMESPACE();
namespace Disjunctive::OneMachine::HWY_NAMESPACE {
namespace {

/// A set of machines, a bit each.
using Machines = std::uint32_t;

template <int Blocks>
class GridPropagation {
  using Lane = std::int16_t;
  using Pairs = LanePairs<Lane>;
  using Kernel = LaneRules<Lane, false>;
  static constexpr typename Pairs::Tag d{};
  static constexpr int stride = Blocks * JobGrid::block_lanes;

 public:
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init): only the rows in use are filled
  HWY_INLINE GridPropagation(const ShopGraph& graph, const ShopState& state)
      : graph_(graph), grid_(graph.grid), state_(state), end_(state.max_makespan()) {}

  /// Sweeps over the machines. One that changes after its turn waits for the next sweep.
  HWY_INLINE bool run(std::int32_t* bounds, WorkQueue& queue, Watchdog& watchdog) {
    take(bounds);
    const Kernel kernel(memory_, stride, grid_.jobs, span());
    std::fill_n(kernel.new_heads(), stride, Lane{0});
    Machines now = 0;
    Machines later = 0;
    while (!queue.empty()) {
      if (const int machine = queue.pop(); machine < grid_.machines) now |= Machines{1} << machine;
    }
    for (; now != 0; now = now != 0 ? now : std::exchange(later, 0)) {
      if (const auto verdict = watchdog.check(); verdict != Watchdog::Verdict::go_on) {
        if (verdict == Watchdog::Verdict::failed) return false;
        break;
      }
      const int machine = std::countr_zero(now);
      now &= now - 1;
      watchdog.count(grid_.jobs);
      load_row(machine, kernel);
      if (!kernel.run(watchdog.rules(), state_.arcs_on(machine))) return false;
      if (!has_raised(kernel)) continue;
      if (has_closed_window(kernel)) return false;
      later |= spread(machine, kernel.new_heads()) & ~now;
    }
    for (now |= later; now != 0; now &= now - 1) queue.push(std::countr_zero(now));
    give(bounds);
    return true;
  }

 private:
  [[nodiscard]] HWY_INLINE Lane span() const { return static_cast<Lane>(end_ - graph_.earliest); }

  HWY_INLINE void take(const std::int32_t* bounds) {
    for (int machine = 0; machine < grid_.machines; ++machine) {
      Lane* lane = rows_[machine];
      std::fill_n(lane + stride - JobGrid::block_lanes, JobGrid::block_lanes, Lane{0});
      for (const int task : graph_.problem.resources[machine]) {
        *lane++ = static_cast<Lane>(bounds[2 * task] - graph_.earliest);
        *lane++ = static_cast<Lane>(bounds[2 * task + 1] + end_);
      }
    }
  }

  HWY_INLINE void give(std::int32_t* bounds) const {
    for (int machine = 0; machine < grid_.machines; ++machine) {
      const Lane* lane = rows_[machine];
      for (const int task : graph_.problem.resources[machine]) {
        bounds[2 * task] = static_cast<std::int32_t>(*lane++ + graph_.earliest);
        bounds[2 * task + 1] = static_cast<std::int32_t>(*lane++ - end_);
      }
    }
    std::int32_t& makespan = bounds[2 * state_.size()];
    for (const int task : grid_.last_tasks) {
      const Time end = bounds[2 * task] + graph_.links[2 * task].gap;
      makespan = std::max(makespan, static_cast<std::int32_t>(end));
    }
  }

  HWY_INLINE void load_row(int machine, const Kernel& kernel) const {
    const Lane* durations = &grid_.durations[machine * stride];
    for (int first = 0; first < stride; first += Pairs::width()) {
      hn::Store(hn::Load(d, rows_[machine] + first), d, kernel.heads() + first);
      hn::Store(hn::Load(d, durations + first), d, kernel.durations() + first);
    }
  }

  [[nodiscard]] static HWY_INLINE bool has_raised(const Kernel& kernel) {
    auto raised = hn::FirstN(d, 0);
    for (int first = 0; first < stride; first += Pairs::width()) {
      raised = hn::Or(raised, hn::Gt(hn::Load(d, kernel.new_heads() + first),
                                     hn::Load(d, kernel.heads() + first)));
    }
    return !hn::AllFalse(d, raised);
  }

  /// If none closes here, none closes further along the jobs.
  [[nodiscard]] HWY_INLINE bool has_closed_window(const Kernel& kernel) const {
    auto closed = hn::FirstN(d, 0);
    for (int first = 0; first < stride; first += Pairs::width()) {
      const auto room = hn::Sub(hn::Set(d, span()), hn::Load(d, kernel.durations() + first));
      const auto latest_start = hn::Sub(room, Pairs::load_partners(kernel.new_heads(), first));
      closed = hn::Or(closed, hn::Gt(hn::Load(d, kernel.new_heads() + first), latest_start));
    }
    return !hn::AllFalse(d, closed);
  }

  /// Carries one machine's new bounds along the jobs, and returns the machines that change.
  HWY_INLINE Machines spread(int machine, const Lane* new_heads) {
    const Lane* distances = &grid_.distances[machine * grid_.machines * stride];
    Machines changed = 0;
    for (int other = grid_.machines - 1; other >= 0; --other) {
      auto raised = hn::FirstN(d, 0);
      for (int first = 0; first < stride; first += Pairs::width()) {
        const auto old = hn::Load(d, rows_[other] + first);
        const auto head = hn::Add(hn::Load(d, new_heads + first),
                                  hn::Load(d, distances + other * stride + first));
        raised = hn::Or(raised, hn::Gt(head, old));
        hn::Store(hn::Max(head, old), d, rows_[other] + first);
      }
      changed = 2 * changed + (hn::AllFalse(d, raised) ? 0 : 1);
    }
    return changed;
  }

  const ShopGraph& graph_;
  const JobGrid& grid_;
  const ShopState& state_;
  const Time end_;
  alignas(64) Lane rows_[JobGrid::max_machines][stride];
  alignas(64) Lane memory_[Kernel::memory_size(stride)];
};

template <int Blocks>
HWY_NOINLINE bool run_with(const ShopGraph& graph, const ShopState& state, std::int32_t* bounds,
                           WorkQueue& queue, Watchdog& watchdog) {
  return GridPropagation<Blocks>(graph, state).run(bounds, queue, watchdog);
}

bool grid_fixpoint(const ShopGraph& graph, const ShopState& state, std::int32_t* bounds,
                   WorkQueue& queue, Watchdog& watchdog) {
  constexpr std::array by_blocks{run_with<1>, run_with<2>, run_with<3>, run_with<4>};
  static_assert(by_blocks.size() * JobGrid::block_lanes == std::size_t{2} * JobGrid::max_jobs);
  return by_blocks[graph.grid.blocks - 1](graph, state, bounds, queue, watchdog);
}

}  // namespace
}  // namespace Disjunctive::OneMachine::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace Disjunctive {

bool propagate_in_grid(const ShopGraph& graph, const ShopState& state, std::int32_t* bounds,
                       WorkQueue& queue, Watchdog& watchdog) {
  using namespace OneMachine;
  return DISJUNCTIVE_DISPATCH(grid_fixpoint)(graph, state, bounds, queue, watchdog);
}

}  // namespace Disjunctive
#endif
