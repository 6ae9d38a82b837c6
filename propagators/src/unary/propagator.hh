#pragma once

#include <disjunctive/unary.hh>

#include <algorithm>
#include <memory>
#include <numeric>
#include <span>
#include <type_traits>
#include <vector>

#include "one_machine/adaptive_sort.hh"
#include "unary/pairs.hh"
#include "unary/passes.hh"
#include "unary/time_tabling.hh"

namespace Disjunctive::Unary {

/// The propagator behind every `unary`. Its memory is linear in its variables. It makes one pass a
/// run: letting the precedences follow each pass is faster than looping here, and a fixpoint is
/// then claimed only by a pass that changed nothing, whatever the holes and the shared variables.
template <class Task>
class Propagator : public Gecode::Propagator {
 public:
  /// `make_task(i)` gives each of the `size` tasks.
  template <class MakeTask>
  Propagator(Gecode::Home home, int size, MakeTask make_task, const UnaryOptions& options)
      : Gecode::Propagator(home),
        tasks_(allocate<Task>(home, size)),
        rules_(options.rules),
        algorithm_(options.algorithm),
        time_tabling_(options.time_tabling) {
    for (int i = 0; i < size; ++i) {
      std::construct_at(&tasks_[i], make_task(i));
      each_view(tasks_[i], [&](auto& view, Gecode::PropCond condition) {
        view.subscribe(home, *this, condition);
      });
    }
    if (options.order.size() > 0) {
      order_ = Gecode::ViewArray<BoolView>(home, options.order);
      order_.subscribe(home, *this, Gecode::Int::PC_BOOL_VAL);
    }
    if (OneMachine::filter_sorts(size, algorithm_)) {
      kept_orders_ = allocate<int>(home, OneMachine::orders_size(size));
      OneMachine::reset_orders(kept_orders_);
      kept_marks_ = allocate<Time>(home, size);
      std::fill(kept_marks_.begin(), kept_marks_.end(), OneMachine::unmarked);
    }
  }

  Propagator(Space& home, Propagator& other)
      : Gecode::Propagator(home, other),
        tasks_(allocate<Task>(home, other.size())),
        rules_(other.rules_),
        algorithm_(other.algorithm_),
        time_tabling_(other.time_tabling_),
        assigned_(other.assigned_) {
    for (int i = 0; i < size(); ++i) {
      std::construct_at(&tasks_[i], other.tasks_[i]);
      tasks_[i].each_view(other.tasks_[i], [&](auto& view, auto& old) { view.update(home, old); });
    }
    order_.update(home, other.order_);
    if (!other.kept_orders_.empty()) {
      kept_orders_ = allocate<int>(home, OneMachine::orders_size(size()));
      std::copy(other.kept_orders_.begin(), other.kept_orders_.end(), kept_orders_.begin());
      kept_marks_ = allocate<Time>(home, size());
      std::copy(other.kept_marks_.begin(), other.kept_marks_.end(), kept_marks_.begin());
    }
  }

  Gecode::Actor* copy(Space& home) override { return new (home) Propagator(home, *this); }

  /// The class of Gecode's `unary`: after precedences, which are far cheaper.
  [[nodiscard]] Gecode::PropCost cost(const Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::linear(Gecode::PropCost::HI, size());
  }

  void reschedule(Space& home) override {
    for (Task& task : tasks_) {
      each_view(task, [&](auto& view, Gecode::PropCond condition) {
        view.reschedule(home, *this, condition);
      });
    }
    order_.reschedule(home, *this, Gecode::Int::PC_BOOL_VAL);
  }

  std::size_t dispose(Space& home) override {
    for (Task& task : tasks_) cancel(home, task);
    order_.cancel(home, *this, Gecode::Int::PC_BOOL_VAL);
    Gecode::Propagator::dispose(home);
    return sizeof(*this);
  }

  Gecode::ExecStatus propagate(Space& home, const Gecode::ModEventDelta&) override {
    Progress progress;
    if (!pass(home, rules_, progress)) return Gecode::ES_FAILED;
    if (progress.changed()) return Gecode::ES_NOFIX;
    if (count_assigned() == assigned_) return Gecode::ES_FIX;
    // Order variables are found by their tasks' numbers, so with them all tasks stay.
    if (order_.size() == 0) drop_idle_tasks(home);
    assigned_ = count_assigned();
    if (assigned_ < size()) return Gecode::ES_FIX;
    // Only this rule is sure to reject a task of zero duration that lies inside another.
    if (!rules_.disjunctions && !pass(home, Rules{}, progress)) return Gecode::ES_FAILED;
    return home.ES_SUBSUMED(*this);
  }

 private:
  template <class Item>
  static std::span<Item> allocate(Space& home, int size) {
    return {static_cast<Item*>(home.ralloc(sizeof(Item) * size)), static_cast<std::size_t>(size)};
  }

  template <class Visit>
  static void each_view(Task& task, Visit visit) {
    task.each_view(task, [&]<class View>(View& view, View&) {
      visit(view,
            std::is_same_v<View, BoolView> ? Gecode::Int::PC_BOOL_VAL : Gecode::Int::PC_INT_BND);
    });
  }

  void cancel(Space& home, Task& task) {
    each_view(task,
              [&](auto& view, Gecode::PropCond condition) { view.cancel(home, *this, condition); });
  }

  [[nodiscard]] int size() const { return static_cast<int>(tasks_.size()); }
  [[nodiscard]] int count_assigned() const {
    int count = 0;
    for (const Task& task : tasks_) count += task.assigned() ? 1 : 0;
    return count;
  }

  [[nodiscard]] bool pass(Space& home, const Rules& rules, Progress& progress) {
    const std::span<const Task> tasks = tasks_;
    if (order_.size() > 0 && !propagate_order(home, tasks, order_, progress)) return false;
    if constexpr (std::is_base_of_v<TypedTask, Task>) {
      if (!propagate_negative_lengths(home, tasks, progress)) return false;
    }
    if (!filter(home, rules, progress)) return false;
    return !time_tabling_ || progress.changed() || cut_holes(home, tasks, progress);
  }

  [[nodiscard]] bool filter(Space& home, const Rules& rules, Progress& progress) {
    if constexpr (std::is_same_v<Task, FixedTask>) {
      if (kept_orders_.empty() && order_.size() == 0 && size() <= OneMachine::max_fixed_tasks) {
        return small_fixed_pass(home, tasks_, rules, progress);
      }
    }
    const std::span<Time> marks = rules == rules_ ? kept_marks_ : std::span<Time>();
    return general_pass<Task>(home, tasks_, order_, rules, algorithm_, kept_orders_, marks,
                              progress);
  }

  /// Drops the tasks that are absent, and those whose window meets no other.
  void drop_idle_tasks(Space& home) {
    Gecode::Region region;
    const std::span<int> by_start(region.alloc<int>(size()), tasks_.size());
    std::iota(by_start.begin(), by_start.end(), 0);
    if (!kept_orders_.empty()) std::copy_n(kept_orders_.begin(), size(), by_start.begin());
    OneMachine::adaptive_sort(by_start, [&](int i) { return tasks_[i].earliest_start(); });
    const auto last =
        std::remove_if(by_start.begin(), by_start.end(), [&](int i) { return tasks_[i].absent(); });

    constexpr int dropped = -1;
    int* const new_number = region.alloc<int>(size());
    std::fill_n(new_number, size(), dropped);
    Time busy_until = -max_time;
    for (auto place = by_start.begin(); place != last; ++place) {
      const Task& task = tasks_[*place];
      const bool meets_next =
          place + 1 != last && task.latest_end() > tasks_[place[1]].earliest_start();
      if (meets_next || task.earliest_start() < busy_until) new_number[*place] = 0;
      busy_until = std::max(busy_until, task.latest_end());
    }

    int kept = 0;
    for (int i = 0; i < size(); ++i) {
      if (new_number[i] == dropped) {
        cancel(home, tasks_[i]);
      } else {
        tasks_[kept] = tasks_[i];
        if (!kept_marks_.empty()) kept_marks_[kept] = kept_marks_[i];
        new_number[i] = kept++;
      }
    }
    tasks_ = tasks_.first(kept);
    std::size_t length = 0;
    for (const int i : kept_orders_) {
      if (new_number[i] != dropped) kept_orders_[length++] = new_number[i];
    }
    kept_orders_ = kept_orders_.first(OneMachine::filter_sorts(kept, algorithm_) ? length : 0);
    kept_marks_ = kept_marks_.first(kept_orders_.empty() ? 0 : kept);
  }

  std::span<Task> tasks_;
  Gecode::ViewArray<BoolView> order_;
  /// These two are empty while `filter` does not sort.
  std::span<int> kept_orders_;
  std::span<Time> kept_marks_;
  Rules rules_;
  Algorithm algorithm_;
  bool time_tabling_;
  /// How many tasks were assigned when idle ones were last dropped.
  int assigned_ = -1;
};

}  // namespace Disjunctive::Unary
