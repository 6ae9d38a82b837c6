#pragma once

#include <disjunctive/shop.hh>

#include <array>

namespace Disjunctive {

/// The no-good literal "`before` ends by the time `after` starts". The tasks share a resource and
/// are not both of zero duration, so its negation is the opposite arc.
class ArcLiteral : public Gecode::NGL {
 public:
  ArcLiteral(Gecode::Space& home, const Shop& shop, int before, int after)
      : NGL(home), shop_(shop), before_(before), after_(after) {}
  ArcLiteral(Gecode::Space& home, ArcLiteral& other)
      : NGL(home, other), before_(other.before_), after_(other.after_) {
    shop_.update(home, other.shop_);
  }
  NGL* copy(Gecode::Space& home) override { return new (home) ArcLiteral(home, *this); }

  [[nodiscard]] Status status(const Gecode::Space&) const override {
    if (holds(after_, before_)) return FAILED;
    return holds(before_, after_) ? SUBSUMED : NONE;
  }
  Gecode::ExecStatus prune(Gecode::Space& home) override {
    return shop_.select(home, after_, before_);
  }

  void subscribe(Gecode::Space& home, Gecode::Propagator& propagator) override {
    for (auto view : views()) view.subscribe(home, propagator, Gecode::Int::PC_INT_BND);
  }
  void cancel(Gecode::Space& home, Gecode::Propagator& propagator) override {
    for (auto view : views()) view.cancel(home, propagator, Gecode::Int::PC_INT_BND);
  }
  void reschedule(Gecode::Space& home, Gecode::Propagator& propagator) override {
    for (auto view : views()) view.reschedule(home, propagator, Gecode::Int::PC_INT_BND);
  }
  std::size_t dispose(Gecode::Space& home) override {
    (void)NGL::dispose(home);
    return sizeof(*this);
  }

 private:
  [[nodiscard]] std::array<Gecode::Int::IntView, 3> views() const {
    return {start_of(before_), start_of(after_), shop_.selections()};
  }
  /// Downtime has no variable, and never moves.
  [[nodiscard]] Gecode::Int::IntView start_of(int slot) const {
    const int task = shop_.state().task_of(slot);
    return task < 0 ? shop_.selections() : shop_.start(task);
  }

  /// Reads the views, which the state may lag behind during propagation. The slots of a general
  /// shop have no views of their own, and there a lag only delays a deduction.
  [[nodiscard]] bool holds(int first, int second) const {
    if (shop_.state().is_general()) return shop_.state().precedes(first, second);
    return shop_.start(second).min() + shop_.state().duration(second) > shop_.start(first).max() ||
           shop_.state().selected(first, second);
  }

  Shop shop_;
  int before_;
  int after_;
};

}  // namespace Disjunctive
