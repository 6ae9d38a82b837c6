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
};

/// The job-shop model, for `Gecode::BAB`. It has no brancher: post one, and any further
/// constraints.
class JobShop : public Gecode::Space {
 public:
  /// Throws `InputError` unless `instance` passes `validate`.
  explicit JobShop(Instance instance, const JobShopOptions& options = {});
  JobShop(JobShop& other);
  Gecode::Space* copy() override;
  /// Asks for a shorter makespan than that of `best`.
  void constrain(const Gecode::Space& best) override;

  [[nodiscard]] const Instance& instance() const;
  /// Job by job, as in `to_shop_problem`.
  [[nodiscard]] const Gecode::IntVarArray& starts() const { return starts_; }
  [[nodiscard]] Gecode::IntVar start(OperationId operation) const;
  /// At least the end of each job, delivery time included.
  [[nodiscard]] Gecode::IntVar makespan() const { return makespan_; }
  /// Throws `std::logic_error` if no `shop` was posted.
  [[nodiscard]] const Shop& shop() const;

  /// Throws `Gecode::Int::ValOfUnassignedVar` unless every start is assigned.
  [[nodiscard]] Schedule schedule() const;
  /// The makespan's domain, and a line of start domains for each job.
  virtual void print(std::ostream& out) const;

 private:
  struct Shared;
  void post_machine_by_machine(const ShopProblem& problem, const JobShopOptions& options);

  std::shared_ptr<const Shared> shared_;
  Gecode::IntVarArray starts_;
  Gecode::IntVar makespan_;
  std::optional<Shop> shop_;
};

}  // namespace Disjunctive
