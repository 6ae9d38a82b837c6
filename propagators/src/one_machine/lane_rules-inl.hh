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
    arcs_row,
    deadline_row,
    latest_start_row,
    sorted_task,
    sorted_head,
    sorted_duration,
    sorted_end,
    sorted_deadline,
    sorted_latest_start,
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

  /// Fills `new_heads`. Returns false on overload. The lanes that pad its last vector become zero.
  [[nodiscard]] HWY_INLINE bool run(const Rules& rules, const Arcs& arcs) const {
    const int lanes = 2 * tasks_;
    for (int first = 0; first < lanes; first += width()) prepare(first);
    sort();
    for (int first = 0; first < lanes; first += width()) {
      if (!arcs.empty() && first % Pairs::max_width == 0) sort_arcs(first, arcs);
      if (arcs.empty() ? !walk<false>(first, rules) : !walk<true>(first, rules)) return false;
    }
    if (rules.not_first_not_last) {
      for (int first = 0; first < lanes; first += width()) walk_rivals(first);
    }
    for (int first = 0; first < lanes; first += width()) {
      Vector head = load(result_row, first);
      if (rules.not_first_not_last) head = hn::Max(head, load_partners(row(not_last_row), first));
      store(hn::IfThenElseZero(hn::FirstN(d, lanes - first), head), result_row, first);
    }
    return true;
  }

  /// After `run`: calls `on_raise(lane)` for each lane whose new head is higher.
  template <class OnRaise>
  HWY_INLINE void for_each_raise(OnRaise on_raise) const {
    for (int first = 0; first < 2 * tasks_; first += width()) {
      const auto raised = hn::Gt(load(result_row, first), load(head_row, first));
      for (auto bits = bits_of(raised); bits != 0; bits &= bits - 1) {
        on_raise(first + std::countr_zero(bits));
      }
    }
  }

 private:
  [[nodiscard]] HWY_INLINE Lane* row(int number) const {
    return memory_ + std::ptrdiff_t{number} * stride_;
  }
  [[nodiscard]] HWY_INLINE Vector load(Row number, int first) const {
    return hn::Load(d, row(number) + first);
  }
  HWY_INLINE void store(Vector value, Row number, int first) const {
    hn::Store(value, d, row(number) + first);
  }
  [[nodiscard]] HWY_INLINE Vector pair(Row number, int position, int first) const {
    return broadcast_pair(row(number) + 2 * position, first);
  }
  [[nodiscard]] HWY_INLINE Vector own_task(int first) const {
    return hn::Add(Pairs::task_in_vector(), hn::Set(d, static_cast<Lane>(first / 2)));
  }

  /// Derives the other ends of the windows, and ranks the tasks by head and then by number.
  HWY_INLINE void prepare(int first) const {
    const Vector head = load(head_row, first);
    const Vector deadline = own_deadline(first);
    store(head, result_row, first);
    if constexpr (General) {
      const auto is_absent = hn::Ne(load(absent_row, first), hn::Zero(d));
      const Vector latest_start = hn::Sub(hn::Set(d, span_), load_partners(earliest_ends(), first));
      store(hn::IfThenElse(is_absent, hn::Set(d, never), deadline), deadline_row, first);
      store(hn::IfThenElse(is_absent, hn::Set(d, never), latest_start), latest_start_row, first);
    } else {
      store(deadline, deadline_row, first);
    }

    const Vector one = hn::Set(d, 1);
    Vector rank = hn::Zero(d);
    const auto count_below = [&](int task, Vector key) HWY_ATTR {
      rank = Pairs::add_where(hn::Lt(pair(head_row, task, first), key), rank, one);
    };
    // An equal head counts if its task has the lower number.
    const int own_end = std::min(tasks_, (first + width() + 1) / 2);
    int task = 0;
    for (; task < first / 2; ++task) count_below(task, hn::Add(head, one));
    for (; task < own_end; ++task)
      count_below(task, hn::Add(head, Pairs::ones_after(task - first / 2)));
    for (; task < tasks_; ++task) count_below(task, head);
    store(rank, rank_row, first);
  }

  /// Fills the sorted rows, each side in its own order.
  HWY_INLINE void sort() const {
    for (int task = 0; task < tasks_; ++task) {
      for (int side = 0; side < 2; ++side) {
        row(sorted_task)[2 * row(rank_row)[2 * task + side] + side] = static_cast<Lane>(task);
      }
    }
    gather(head_row, sorted_head);
    gather(duration_row, sorted_duration);
    gather(deadline_row, sorted_deadline);
    if constexpr (General) gather(latest_start_row, sorted_latest_start);
    for (int first = 0; first < 2 * tasks_; first += width()) {
      const Vector duration = load(sorted_duration, first);
      store(hn::Add(load(sorted_head, first), duration), sorted_end, first);
      if constexpr (!General)
        store(hn::Sub(load(sorted_deadline, first), duration), sorted_latest_start, first);
    }
  }

  HWY_INLINE void gather(Row from, Row to) const {
    Pairs::gather(row(from), row(sorted_task), tasks_, row(to));
  }

  /// Lays out, for each step, the bits of the tasks in the next `max_width` lanes that it precedes.
  HWY_INLINE void sort_arcs(int first, const Arcs& arcs) const {
    Pairs::take_bits(arcs, tasks_, first / 2, row(arcs_row));
    if constexpr (General) {
      for (int lane = 0; lane < 2 * tasks_; lane += width()) {
        const auto is_present = hn::Eq(load(absent_row, lane), hn::Zero(d));
        store(hn::IfThenElseZero(is_present, load(arcs_row, lane)), arcs_row, lane);
      }
    }
    gather(arcs_row, sorted_arcs);
  }

  [[nodiscard]] HWY_INLINE Vector own_deadline(int first) const {
    return hn::Sub(hn::Set(d, span_), load_partners(heads(), first));
  }

  /// Overload, edge finding and disjunctions. A lane has two sets: the tasks that are due by its
  /// deadline, and those that must precede its own.
  template <bool WithArcs>
  HWY_INLINE bool walk(int first, const Rules& rules) const {
    const Vector deadline = own_deadline(first);
    const Vector after_deadline = hn::Add(deadline, hn::Set(d, 1));
    // A task that cannot end by the lane's deadline has all of its set among its predecessors.
    const Vector undetected_below = rules.disjunctions ? after_deadline : hn::Set(d, never);
    const Vector end =
        General ? load(end_row, first) : hn::Add(load(head_row, first), load(duration_row, first));
    const Vector own = own_task(first);
    const Vector own_bit = Pairs::task_bit(first);
    Vector due_end = hn::Zero(d);
    Vector due_work = hn::Zero(d);
    Vector latest_insertion = hn::Zero(d);
    Vector predecessors_end = hn::Zero(d);
    HWY_UNROLL(2)
    for (int step = 0; step < tasks_; ++step) {
      const Vector head = pair(sorted_head, step, first);
      const Vector duration = pair(sorted_duration, step, first);

      const auto due = hn::Lt(pair(sorted_deadline, step, first), after_deadline);
      const Vector with_step = hn::Add(hn::Max(due_end, head), duration);
      due_end = hn::IfThenElse(due, with_step, due_end);
      due_work = Pairs::add_where(due, due_work, duration);
      const auto undetected = hn::Lt(pair(sorted_end, step, first), undetected_below);
      const Vector inserted = hn::IfThenElseZero(undetected, hn::Sub(with_step, due_work));
      hn::Store(inserted, d, insertion(step));
      latest_insertion = hn::Max(latest_insertion, inserted);

      auto precedes = Pairs::less_if_different(pair(sorted_latest_start, step, first), end, own,
                                               pair(sorted_task, step, first));
      if constexpr (WithArcs) {
        precedes = hn::Or(precedes, hn::TestBit(pair(sorted_arcs, step, first), own_bit));
      }
      predecessors_end = hn::IfThenElse(
          precedes, hn::Add(hn::Max(predecessors_end, head), duration), predecessors_end);
    }
    if (!hn::AllFalse(d, hn::Gt(due_end, deadline))) return false;
    if (rules.disjunctions) {
      store(hn::Max(load(result_row, first), predecessors_end), result_row, first);
    }
    const Vector room = hn::Sub(deadline, due_work);
    if (rules.edge_finding && !hn::AllFalse(d, hn::Gt(latest_insertion, room))) {
      find_edges(first, due_end, room);
    }
    return true;
  }

  /// Not-last. A lane's *rivals* must start before its own task has to end. One walk for all three
  /// sets would not fit into the 16 registers of AVX2.
  HWY_INLINE void walk_rivals(int first) const {
    const Vector deadline = own_deadline(first);
    const Vector own = own_task(first);
    Vector rivals_end = hn::Set(d, nothing);
    Vector rivals_latest_start = hn::Set(d, nothing);
    HWY_UNROLL(2)
    for (int step = 0; step < tasks_; ++step) {
      const Vector latest_start = pair(sorted_latest_start, step, first);
      const auto rival =
          Pairs::less_if_different(latest_start, deadline, own, pair(sorted_task, step, first));
      const Vector with_step = hn::Add(hn::Max(rivals_end, pair(sorted_head, step, first)),
                                       pair(sorted_duration, step, first));
      rivals_end = hn::IfThenElse(rival, with_step, rivals_end);
      rivals_latest_start =
          hn::IfThenElse(rival, hn::Max(rivals_latest_start, latest_start), rivals_latest_start);
    }
    const Vector span = hn::Set(d, span_);
    const Vector latest_start = General ? hn::Sub(span, load_partners(earliest_ends(), first))
                                        : hn::Sub(deadline, load(duration_row, first));
    store(hn::IfThenElseZero(hn::Gt(rivals_end, latest_start), hn::Sub(span, rivals_latest_start)),
          not_last_row, first);
  }

  /// For each lane: the end of its set so far with this step's task added, less the set's work.
  [[nodiscard]] HWY_INLINE Lane* insertion(int step) const {
    return row(row_count) + std::ptrdiff_t{step} * width();
  }

  /// A task that would make a lane's set late starts after that set. Few do, so the steps are first
  /// sifted without a branch.
  HWY_INLINE void find_edges(int first, Vector due_end, Vector room) const {
    const auto ascendant = [&](int step)
                               HWY_ATTR { return hn::Gt(hn::Load(d, insertion(step)), room); };
    int flagged = 0;
    for (int step = 0; step < tasks_; ++step) {
      row(flagged_steps)[flagged] = static_cast<Lane>(step);
      flagged += hn::AllFalse(d, ascendant(step)) ? 0 : 1;
    }
    for (int index = 0; index < flagged; ++index) {
      const auto step = static_cast<int>(row(flagged_steps)[index]);
      const Vector ends = Pairs::max_of_pairs(hn::IfThenElseZero(ascendant(step), due_end), first);
      // The scalar target keeps to its own side.
      for (int lane = first % 2; lane < 2 * tasks_; lane += std::max(width(), 2)) {
        const auto is_own = hn::Eq(own_task(lane), pair(sorted_task, step, lane));
        const Vector head = load(result_row, lane);
        store(hn::IfThenElse(is_own, hn::Max(head, ends), head), result_row, lane);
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
