// Shaving and probing of a `shop` as a propagator.

#include <disjunctive/global_operations.hh>

namespace Disjunctive {
namespace {

using Gecode::ExecStatus;
using Gecode::Space;
using Gecode::Int::PC_INT_BND;

using GlobalOperation = bool (*)(ShopState&, const Effort&, std::uint64_t*);

/// Redundant and sound, but not monotonic when its effort is limited: a recomputed Space may come
/// out weaker or stronger than the original. Both have the same solutions, which is all that
/// Gecode's engines need.
class GlobalPropagator : public Gecode::Propagator {
 public:
  static void post(Gecode::Home& home, const Shop& shop, GlobalOperation operation, Where where,
                   const Effort& effort) {
    GECODE_POST;
    (void)new (home) GlobalPropagator(home, shop, operation, where, effort);
  }

  Actor* copy(Space& home) override { return new (home) GlobalPropagator(home, *this); }
  std::size_t dispose(Space& home) override {
    for_each_view([&](auto view, Gecode::PropCond when) { view.cancel(home, *this, when); });
    (void)Propagator::dispose(home);
    return sizeof(*this);
  }

  /// The highest cost, so that the shop's state is up to date whenever this runs.
  [[nodiscard]] Gecode::PropCost cost(const Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::crazy(Gecode::PropCost::HI, enough_for_highest_cost);
  }
  void reschedule(Space& home) override {
    for_each_view([&](auto view, Gecode::PropCond when) { view.reschedule(home, *this, when); });
  }

  ExecStatus propagate(Space& home, const Gecode::ModEventDelta&) override {
    if (shop_.is_enforced() && !effort_.stop.reached()) {
      ShopState state = shop_.state();
      if (!operation_(state, effort_, nullptr)) return Gecode::ES_FAILED;
      GECODE_ES_CHECK(shop_.adopt(home, state));
    }
    bool assigned = shop_.choices().assigned();
    for (int task = 0; assigned && task <= shop_.state().size(); ++task) {
      assigned = shop_.start(task).assigned();
    }
    // ES_FIX even short of a fixpoint: running again at once would undo the limit on the effort.
    return where_ == Where::root || assigned ? home.ES_SUBSUMED(*this) : Gecode::ES_FIX;
  }

 private:
  /// Gecode lowers the cost of a propagator with fewer than four views.
  static constexpr int enough_for_highest_cost = 4;

  GlobalPropagator(Gecode::Home home, const Shop& shop, GlobalOperation operation, Where where,
                   const Effort& effort)
      : Propagator(home), shop_(shop), operation_(operation), where_(where), effort_(effort) {
    for_each_view([&](auto view, Gecode::PropCond when) { view.subscribe(home, *this, when); });
  }
  GlobalPropagator(Space& home, GlobalPropagator& other)
      : Propagator(home, other),
        operation_(other.operation_),
        where_(other.where_),
        effort_(other.effort_) {
    shop_.update(home, other.shop_);
  }

  template <class Visit>
  void for_each_view(Visit visit) const {
    for (int task = 0; task <= shop_.state().size(); ++task) visit(shop_.start(task), PC_INT_BND);
    visit(shop_.selections(), PC_INT_BND);
    for (const auto choice : shop_.choices()) visit(choice, Gecode::Int::PC_BOOL_VAL);
  }

  Shop shop_;
  GlobalOperation operation_;
  Where where_;
  Effort effort_;
};

}  // namespace

void shave(Gecode::Home home, const Shop& shop, Where where, const Effort& effort) {
  GlobalPropagator::post(home, shop, shave, where, effort);
}

void probe_disjunctions(Gecode::Home home, const Shop& shop, Where where, const Effort& effort) {
  GlobalPropagator::post(home, shop, probe_disjunctions, where, effort);
}

}  // namespace Disjunctive
