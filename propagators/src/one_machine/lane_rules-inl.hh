// The rules on vectors, compiled once for each of Highway's targets: hence the toggling guard.
//
// Task i has two lanes: 2i for its head and 2i + 1 for its tail, which is the head of the mirrored
// task. Broadcasting a *pair* of values therefore steps both directions with one instruction.
// Tasks are walked in order of their heads, and each lane keeps the earliest end of its own set.

#if defined(DISJUNCTIVE_LANE_RULES_INL_HH) == defined(HWY_TARGET_TOGGLE)
#ifdef DISJUNCTIVE_LANE_RULES_INL_HH
#undef DISJUNCTIVE_LANE_RULES_INL_HH
#else
#define DISJUNCTIVE_LANE_RULES_INL_HH
#endif

#include <disjunctive/one_machine/tasks.hh>
#include <disjunctive/rules.hh>

#include <hwy/highway.h>

#include <algorithm>
#include <bit>
#include <limits>

#include "one_machine/lane_pairs-inl.hh"

HWY_BEFORE_NAMESPACE();
namespace Disjunctive::OneMachine::HWY_NAMESPACE {

/// One pass of the rules. The caller fills the input lanes, with times shifted into 0 … `span`,
/// and zeros up to a whole vector. `span` plus all durations must stay below the largest Lane.
/// `General` tasks may be optional or of variable duration.
template <class Lane, bool General>
class LaneRules : LanePairs<Lane> {
  using Pairs = LanePairs<Lane>;
  using Pairs::bits_of, Pairs::broadcast_pair, Pairs::d, Pairs::load_partners, Pairs::width;
  using Vector = typename Pairs::Vector;
  static constexpr Lane never = std::numeric_limits<Lane>::max();
  static constexpr Lane nothing = std::numeric_limits<Lane>::min();

  enum Row {
    head_row,
    duration_row,
    end_row,
    absent_row,
    result_row,
    rank_row,
    not_last_row,
    sorted_head,
    sorted_duration,
    sorted_deadline,
    sorted_latest_start,
    sorted_task,
    sorted_arcs,
    flagged_steps,
    row_count
  };

 public:
  static constexpr int padded(int tasks) {
    return (2 * tasks + Pairs::max_width - 1) / Pairs::max_width * Pairs::max_width;
  }
  /// The lanes of memory needed with rows of `stride` lanes, at least `padded(tasks)`.
  static constexpr std::size_t memory_size(int stride) {
    return std::size_t{row_count + Pairs::max_width / 2} * stride;
  }

  /// `memory` is aligned to 64 bytes.
  HWY_INLINE LaneRules(Lane* memory, int stride, int tasks, Lane span)
      : memory_(memory), stride_(stride), tasks_(tasks), span_(span) {}

  [[nodiscard]] HWY_INLINE Lane* heads() const { return row(head_row); }
  [[nodiscard]] HWY_INLINE Lane* durations() const { return row(duration_row); }
  [[nodiscard]] HWY_INLINE Lane* earliest_ends() const { return row(end_row); }  // General only
  [[nodiscard]] HWY_INLINE Lane* absent() const { return row(absent_row); }      // General only
  [[nodiscard]] HWY_INLINE Lane* new_heads() const { return row(result_row); }

  /// Calls `on_raise(lane)` for each lane whose new head is higher. Returns false on overload.
  template <class OnRaise>
  HWY_INLINE bool run(const Rules& rules, const Arcs& arcs, OnRaise on_raise) const {
    const int lanes = 2 * tasks_;
    for (int first = 0; first < lanes; first += width()) rank(first);
    sort();
    for (int first = 0; first < lanes; first += width()) {
      if (arcs.empty() ? !walk<false>(first, rules) : !walk_with_arcs(first, rules, arcs)) {
        return false;
      }
    }
    for (int first = 0; first < lanes; first += width()) {
      const Vector head = hn::Max(load(result_row, first), load_partners(row(not_last_row), first));
      hn::Store(head, d, row(result_row) + first);
      const auto raised =
          hn::And(hn::Gt(head, load(head_row, first)), hn::FirstN(d, lanes - first));
      for (auto bits = bits_of(raised); bits != 0; bits &= bits - 1) {
        on_raise(first + std::countr_zero(bits));
      }
    }
    return true;
  }

 private:
  [[nodiscard]] HWY_INLINE Lane* row(int number) const {
    return memory_ + std::ptrdiff_t{number} * stride_;
  }
  [[nodiscard]] HWY_INLINE Vector load(Row number, int first) const {
    return hn::Load(d, row(number) + first);
  }
  [[nodiscard]] HWY_INLINE Vector pair(Row number, int position, int first) const {
    return broadcast_pair(row(number) + 2 * position, first);
  }

  /// Counts the tasks before each lane's own, by head and then by number. Also resets the result.
  HWY_INLINE void rank(int first) const {
    const Vector head = load(head_row, first);
    const Vector one = hn::Set(d, 1);
    Vector later = hn::Add(Pairs::task_in_vector(), hn::Set(d, static_cast<Lane>(first / 2)));
    Vector count = hn::Zero(d);
    for (int task = 0; task < tasks_; ++task) {
      const Vector key = hn::Add(head, hn::Min(later, one));
      count = hn::IfThenElse(hn::Lt(pair(head_row, task, first), hn::Max(key, head)),
                             hn::Add(count, one), count);
      later = hn::Sub(later, one);
    }
    hn::Store(count, d, row(rank_row) + first);
    hn::Store(head, d, row(result_row) + first);
  }

  HWY_INLINE void sort() const {
    for (int task = 0; task < tasks_; ++task) {
      for (int side = 0; side < 2; ++side) {
        const int lane = 2 * task + side;
        const std::ptrdiff_t place = 2 * row(rank_row)[lane] + side;
        row(sorted_head)[place] = heads()[lane];
        row(sorted_duration)[place] = durations()[lane];
        row(sorted_task)[place] = static_cast<Lane>(task);
        row(sorted_deadline)[place] = static_cast<Lane>(span_ - heads()[lane ^ 1]);
        if constexpr (General) {
          row(sorted_latest_start)[place] = static_cast<Lane>(span_ - earliest_ends()[lane ^ 1]);
          if (absent()[lane] != 0) {
            row(sorted_deadline)[place] = row(sorted_latest_start)[place] = never;
          }
        }
      }
    }
  }

  /// Lays out, for each step, the bits of this vector's tasks that the step's task precedes.
  HWY_INLINE bool walk_with_arcs(int first, const Rules& rules, const Arcs& arcs) const {
    const int word = first / 2 / 64;
    const int shift = first / 2 % 64;
    for (int place = 0; place < 2 * tasks_; ++place) {
      const std::uint64_t* rows = place % 2 == 0 ? arcs.successors : arcs.predecessors;
      const std::ptrdiff_t task = row(sorted_task)[place];
      const bool present = !General || absent()[2 * task] == 0;
      row(sorted_arcs)[place] =
          present ? static_cast<Lane>(rows[task * arcs.row_words + word] >> shift) : Lane{0};
    }
    return walk<true>(first, rules);
  }

  template <bool WithArcs>
  HWY_INLINE bool walk(int first, const Rules& rules) const {
    const Vector span = hn::Set(d, span_);
    const Vector head = load(head_row, first);
    const Vector deadline = hn::Sub(span, load_partners(heads(), first));
    const Vector end = General ? load(end_row, first) : hn::Add(head, load(duration_row, first));
    const Vector latest_start = General ? hn::Sub(span, load_partners(earliest_ends(), first))
                                        : hn::Sub(deadline, load(duration_row, first));
    const Vector rank = load(rank_row, first);
    const Vector none = hn::Set(d, nothing);

    // The three sets: tasks due by the lane's deadline, tasks that must precede the lane's own, and
    // tasks that must start before the lane's own can end.
    Vector due_end = hn::Zero(d);
    Vector due_work = hn::Zero(d);
    Vector predecessors_end = hn::Zero(d);
    Vector rivals_end = none;
    Vector rivals_latest_start = none;
    Vector position = hn::Zero(d);
    for (int step = 0; step < tasks_; ++step) {
      const Vector step_head = pair(sorted_head, step, first);
      const Vector step_duration = pair(sorted_duration, step, first);
      const Vector step_deadline = pair(sorted_deadline, step, first);
      const Vector step_latest_start =
          General ? pair(sorted_latest_start, step, first) : hn::Sub(step_deadline, step_duration);

      const auto outside = hn::Gt(step_deadline, deadline);
      const Vector with_step = hn::Add(hn::Max(due_end, step_head), step_duration);
      hn::Store(hn::IfThenElse(outside, hn::Sub(with_step, due_work), none), d, insertion(step));
      due_end = hn::IfThenElse(outside, due_end, with_step);
      due_work = hn::IfThenElse(outside, due_work, hn::Add(due_work, step_duration));

      const Vector other_start =
          hn::IfThenElse(hn::Eq(rank, position), hn::Set(d, never), step_latest_start);
      position = hn::Add(position, hn::Set(d, 1));
      auto precedes = hn::Lt(other_start, end);
      if constexpr (WithArcs) {
        precedes = hn::Or(precedes, hn::TestBit(pair(sorted_arcs, step, first), Pairs::task_bit()));
      }
      predecessors_end = hn::IfThenElse(
          precedes, hn::Add(hn::Max(predecessors_end, step_head), step_duration), predecessors_end);

      const auto rival = hn::Lt(other_start, deadline);
      rivals_end =
          hn::IfThenElse(rival, hn::Add(hn::Max(rivals_end, step_head), step_duration), rivals_end);
      rivals_latest_start = hn::IfThenElse(rival, hn::Max(rivals_latest_start, step_latest_start),
                                           rivals_latest_start);
    }
    if (!hn::AllFalse(d, hn::Gt(due_end, deadline))) return false;

    if (rules.disjunctions) {
      hn::Store(hn::Max(load(result_row, first), predecessors_end), d, row(result_row) + first);
    }
    const Vector not_last_tail =
        hn::IfThenElseZero(hn::Gt(rivals_end, latest_start), hn::Sub(span, rivals_latest_start));
    hn::Store(rules.not_first_not_last ? not_last_tail : hn::Zero(d), d, row(not_last_row) + first);
    if (rules.edge_finding) find_edges(first, due_end, hn::Sub(deadline, due_work));
    return true;
  }

  /// For each lane: the end of its set so far with this step's task added, less the set's work.
  [[nodiscard]] HWY_INLINE Lane* insertion(int step) const {
    return row(row_count) + std::ptrdiff_t{step} * width();
  }

  /// A task that would make a lane's set late starts after that set. This is rare, so the steps are
  /// first sifted without a branch.
  HWY_INLINE void find_edges(int first, Vector due_end, Vector room) const {
    const auto ascendant = [&](int step) HWY_ATTR {
      return hn::And(hn::Gt(hn::Load(d, insertion(step)), room),
                     hn::Gt(due_end, pair(sorted_head, step, first)));
    };
    int flagged = 0;
    for (int step = 0; step < tasks_; ++step) {
      row(flagged_steps)[flagged] = static_cast<Lane>(step);
      flagged += hn::AllFalse(d, ascendant(step)) ? 0 : 1;
    }
    if (flagged == 0) return;
    HWY_ALIGN Lane ends[Pairs::max_width];
    hn::Store(due_end, d, ends);
    for (int index = 0; index < flagged; ++index) {
      const auto step = static_cast<int>(row(flagged_steps)[index]);
      for (auto bits = bits_of(ascendant(step)); bits != 0; bits &= bits - 1) {
        const int lane = std::countr_zero(bits);
        const int side = (first + lane) % 2;
        Lane& head = new_heads()[2 * row(sorted_task)[2 * step + side] + side];
        head = std::max(head, ends[lane]);
      }
    }
  }

  Lane* memory_;
  int stride_;
  int tasks_;
  Lane span_;
};

}  // namespace Disjunctive::OneMachine::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
