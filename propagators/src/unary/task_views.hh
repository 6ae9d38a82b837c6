#pragma once

#include <disjunctive/time.hh>

#include <gecode/int.hh>

// The kinds of task that `unary` takes, behind one interface. `start_from` and `end_by` tighten a
// bound; `each_view(other, visit)` pairs each variable with the same one of another task.

namespace Disjunctive::Unary {

using Gecode::ModEvent;
using Gecode::Space;
using Gecode::Int::BoolView;
using Gecode::Int::IntView;

inline ModEvent at_least(Space& home, IntView view, Time value) {
  return view.gq(home, static_cast<long long>(value));
}
inline ModEvent at_most(Space& home, IntView view, Time value) {
  return view.lq(home, static_cast<long long>(value));
}
inline ModEvent require(bool holds) {
  return holds ? Gecode::Int::ME_INT_NONE : Gecode::Int::ME_INT_FAILED;
}

struct Mandatory {
  static constexpr bool optional = false;
  [[nodiscard]] static bool present() { return true; }
  [[nodiscard]] static bool absent() { return false; }
  static ModEvent exclude(Space&) { return require(false); }
};

struct FixedTask : Mandatory {
  static constexpr bool fixed_duration = true;
  IntView start;
  int duration = 0;

  [[nodiscard]] Time earliest_start() const { return start.min(); }
  [[nodiscard]] Time latest_start() const { return start.max(); }
  [[nodiscard]] Time earliest_end() const { return earliest_start() + duration; }
  [[nodiscard]] Time latest_end() const { return latest_start() + duration; }
  [[nodiscard]] Time least_duration() const { return duration; }
  [[nodiscard]] bool assigned() const { return start.assigned(); }
  ModEvent start_from(Space& home, Time time) const { return at_least(home, start, time); }
  ModEvent end_by(Space& home, Time time) const { return at_most(home, start, time - duration); }
  template <class Visit>
  void each_view(FixedTask& other, Visit visit) {
    visit(start, other.start);
  }
};

/// Its duration may be negative, unless it is of type `TT_FIXP`.
struct TypedTask : Mandatory {
  static constexpr bool fixed_duration = false;
  IntView flexible;
  int fixed = 0;
  Gecode::TaskType type = Gecode::TT_FIXP;

  [[nodiscard]] Time earliest_start() const { return start_at(flexible.min()); }
  [[nodiscard]] Time latest_start() const { return start_at(flexible.max()); }
  [[nodiscard]] Time earliest_end() const { return end_at(flexible.min()); }
  [[nodiscard]] Time latest_end() const { return end_at(flexible.max()); }
  [[nodiscard]] Time least_duration() const {
    const Time value = type == Gecode::TT_FIXE ? flexible.max() : flexible.min();
    return end_at(value) - start_at(value);
  }
  [[nodiscard]] bool assigned() const { return flexible.assigned(); }
  ModEvent start_from(Space& home, Time time) const {
    return type == Gecode::TT_FIXS ? require(fixed >= time) : at_least(home, flexible, time);
  }
  ModEvent end_by(Space& home, Time time) const {
    if (type == Gecode::TT_FIXE) return require(fixed <= time);
    return at_most(home, flexible, type == Gecode::TT_FIXS ? time : time - fixed);
  }
  template <class Visit>
  void each_view(TypedTask& other, Visit visit) {
    visit(flexible, other.flexible);
  }

  [[nodiscard]] Time start_at(Time value) const { return type == Gecode::TT_FIXS ? fixed : value; }
  [[nodiscard]] Time end_at(Time value) const {
    if (type == Gecode::TT_FIXE) return fixed;
    return type == Gecode::TT_FIXS ? value : value + fixed;
  }
};

struct FlexibleTask : Mandatory {
  static constexpr bool fixed_duration = false;
  IntView start;
  IntView duration;
  IntView end;

  [[nodiscard]] Time earliest_start() const { return start.min(); }
  [[nodiscard]] Time latest_start() const { return start.max(); }
  [[nodiscard]] Time earliest_end() const { return end.min(); }
  [[nodiscard]] Time latest_end() const { return end.max(); }
  [[nodiscard]] Time least_duration() const { return duration.min(); }
  [[nodiscard]] bool assigned() const {
    return start.assigned() && duration.assigned() && end.assigned();
  }
  ModEvent start_from(Space& home, Time time) const { return at_least(home, start, time); }
  ModEvent end_by(Space& home, Time time) const { return at_most(home, end, time); }
  template <class Visit>
  void each_view(FlexibleTask& other, Visit visit) {
    visit(start, other.start);
    visit(duration, other.duration);
    visit(end, other.end);
  }
};

template <class Task>
struct Optional : Task {
  static constexpr bool optional = true;
  BoolView presence;

  [[nodiscard]] bool present() const { return presence.one(); }
  [[nodiscard]] bool absent() const { return presence.zero(); }
  [[nodiscard]] bool assigned() const { return absent() || (present() && Task::assigned()); }
  ModEvent exclude(Space& home) const { return BoolView(presence).zero(home); }
  template <class Visit>
  void each_view(Optional& other, Visit visit) {
    Task::each_view(other, visit);
    visit(presence, other.presence);
  }
};

/// What a pass did to the variables.
class Progress {
 public:
  /// Returns false on failure. A new hole is no change, as no rule reads holes.
  [[nodiscard]] bool note(ModEvent event) {
    changed_ |= event != Gecode::Int::ME_INT_NONE && event != Gecode::Int::ME_INT_DOM;
    return !Gecode::me_failed(event);
  }
  [[nodiscard]] bool changed() const { return changed_; }

 private:
  bool changed_ = false;
};

/// If `task` is present, it lies between `begin` and `end`. Returns false on failure.
template <class Task>
[[nodiscard]] bool confine(Space& home, const Task& task, Time begin, Time end,
                           Progress& progress) {
  if (task.present()) {
    return progress.note(task.start_from(home, begin)) && progress.note(task.end_by(home, end));
  }
  const bool fits = begin <= task.latest_start() && task.earliest_end() <= end &&
                    begin + task.least_duration() <= end;
  return fits || progress.note(task.exclude(home));
}

}  // namespace Disjunctive::Unary
