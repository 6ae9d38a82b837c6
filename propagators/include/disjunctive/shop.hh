#pragma once

#include <disjunctive/shop_problem.hh>
#include <disjunctive/shop_state.hh>

#include <gecode/int.hh>

namespace Disjunctive {

/// The variables for what a general shop leaves to choose. An empty array stands for new ones.
struct ShopChoices {
  /// One for each of `ShopProblem::modes`: whether the task runs that way. `Gecode::channel` ties
  /// a task's modes to one integer, and `Gecode::linear` to its duration.
  Gecode::BoolVarArgs modes = {};
  /// One for each of `ShopProblem::optional`: whether the task runs.
  Gecode::BoolVarArgs present = {};
};

/// A posted `shop` constraint, as branchers and global operations see it. Like a variable, it
/// belongs to one Space: a Space or an actor that keeps one calls `update` when it is copied.
/// It is valid even if posting failed the Space.
class Shop : public Gecode::LocalHandle {
 public:
  Shop() = default;
  void update(Gecode::Space& home, Shop& other);

  /// The flat state. It agrees with the variables' bounds whenever the Space is stable; otherwise
  /// it may lag behind them. Copy it to try things out.
  [[nodiscard]] const ShopState& state() const;
  /// The start of `task`. Number `state().size()` is the makespan.
  [[nodiscard]] Gecode::Int::IntView start(int task) const;
  [[nodiscard]] Gecode::Int::IntView makespan() const;
  /// Whether a mode runs, by its place in `ShopProblem::modes`.
  [[nodiscard]] Gecode::Int::BoolView mode(int number) const;
  /// Whether an optional task runs, by its place in `ShopProblem::optional`.
  [[nodiscard]] Gecode::Int::BoolView present(int number) const;
  /// The same for the mode or optional task in this slot of the state.
  [[nodiscard]] Gecode::Int::BoolView runs(int slot) const;
  /// The modes' variables, then those of the optional tasks.
  [[nodiscard]] const Gecode::ViewArray<Gecode::Int::BoolView>& choices() const;
  /// False once the propagator's group is disabled or killed, or it has nothing left to do. The
  /// state then follows the variables no longer, and arcs have no effect.
  [[nodiscard]] bool is_enforced() const;

  /// Selects an arc between two tasks that share a resource, and schedules the propagator.
  /// The Space need not be stable, so `commit` may call it. Returns `ES_OK` or `ES_FAILED`.
  [[nodiscard]] Gecode::ExecStatus select(Gecode::Space& home, int before, int after);
  /// Takes over the bounds and arcs of `tighter`, a copy of `state()` that was tightened since.
  [[nodiscard]] Gecode::ExecStatus adopt(Gecode::Space& home, const ShopState& tighter);
  /// A view whose lower bound rises with each new arc: subscribe to it to be woken by selections.
  [[nodiscard]] Gecode::Int::IntView selections() const;

 private:
  class Data;
  friend class ShopPropagator;
  friend Shop shop(Gecode::Home, const Gecode::IntVarArgs&, const ShopChoices&, ShopProblem,
                   const Gecode::IntVar&, const ShopOptions&);
  explicit Shop(Data* data);
  [[nodiscard]] Data& data() const;
};

/// Posts all of `problem` as one propagator: its precedences, its unary resources, and
/// `makespan >= start[i] + duration[i] + delivery[i]` for each task. A cycle of positive length
/// fails at once. Other constraints may share the variables, and a variable may occur twice.
///
/// Throws `Gecode::Int::ArgumentSizeMismatch` if the arrays differ in size,
/// `Gecode::Int::OutOfLimits` for a negative time or an unknown task or resource, and
/// `Gecode::Int::ArgumentSame` for a task listed twice on one resource.
Shop shop(Gecode::Home home, const Gecode::IntVarArgs& start, ShopProblem problem,
          const Gecode::IntVar& makespan, const ShopOptions& options = {});

/// The same, with the caller's own variables for the modes and the optional tasks.
Shop shop(Gecode::Home home, const Gecode::IntVarArgs& start, const ShopChoices& choices,
          ShopProblem problem, const Gecode::IntVar& makespan, const ShopOptions& options = {});

/// A plain shop, from its parts.
Shop shop(Gecode::Home home, const Gecode::IntVarArgs& start, const Gecode::IntArgs& duration,
          const std::vector<Precedence>& precedences,
          const std::vector<std::vector<int>>& resources, const Gecode::IntVar& makespan,
          const ShopOptions& options = {});

}  // namespace Disjunctive
