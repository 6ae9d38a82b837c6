#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/schedule.hh>
#include <disjunctive/shop.hh>

#include <gecode/int.hh>

#include <iosfwd>
#include <memory>
#include <optional>

namespace Disjunctive {

/// The constraints that keep a machine's operations apart.
enum class Propagation {
  shop,    ///< one `shop` constraint for everything
  unary,   ///< linear precedences, and `Disjunctive::unary` on each machine
  gecode,  ///< linear precedences, and `Gecode::unary` on each machine
};

struct JobShopOptions {
  Propagation propagation = Propagation::shop;
  Gecode::IntPropLevel level = Gecode::IPL_DEF;  ///< for each `unary`
  /// Only schedules up to this makespan, or up to `max_time` if that is less. The default is
  /// `horizon(instance)`: raise it if your own constraints may force a longer schedule.
  std::optional<Time> max_makespan = {};
  /// Makes `shop()` available with `unary` and `gecode` too. It posts a `shop` beside them, without
  /// edge finding and not-first/not-last.
  bool with_shop_handle = false;
  Objective objective = Objective::makespan;
};

/// The job-shop model, for `ShopSearch` or `Gecode::BAB`. It has no brancher, and takes any further
/// constraints.
class JobShop : public Gecode::Space {
 public:
  /// Throws `InputError` unless `instance` passes `validate`, or if the objective may pass
  /// `Gecode::Int::Limits`. Only `Propagation::shop` takes more than a plain job shop.
  explicit JobShop(Instance instance, const JobShopOptions& options = {});
  JobShop(JobShop& other);
  Gecode::Space* copy() override;
  /// Asks for a lower cost than that of `best`.
  void constrain(const Gecode::Space& best) override;

  [[nodiscard]] const Instance& instance() const;
  /// Job by job, as in `to_shop_problem`.
  [[nodiscard]] const Gecode::IntVarArray& starts() const { return starts_; }
  [[nodiscard]] Gecode::IntVar start(OperationId operation) const;
  /// At least the end of each job, delivery time included.
  [[nodiscard]] Gecode::IntVar makespan() const { return makespan_; }
  /// The objective. Other than the makespan, it follows from the starts and the modes.
  [[nodiscard]] Gecode::IntVar cost() const { return cost_; }
  /// Throws `std::logic_error` if no `shop` was posted.
  [[nodiscard]] const Shop& shop() const;

  /// Throws `Gecode::Int::ValOfUnassignedVar` unless every start is assigned.
  [[nodiscard]] Schedule schedule() const;
  /// The makespan's domain, and a line of start domains for each job.
  virtual void print(std::ostream& out) const;

 private:
  struct Shared;
  void post_machine_by_machine(const ShopProblem& problem, const JobShopOptions& options);
  void post_cost(const ShopProblem& problem, const Gecode::BoolVarArgs& modes, Objective objective);

  std::shared_ptr<const Shared> shared_;
  Gecode::IntVarArray starts_;
  Gecode::IntVar makespan_;
  Gecode::IntVar cost_;
  std::optional<Shop> shop_;
};

}  // namespace Disjunctive
