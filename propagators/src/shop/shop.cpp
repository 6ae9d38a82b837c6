// The `shop` constraint: keeps a ShopState and Gecode's variables in step.

#include <disjunctive/shop.hh>

#include <algorithm>
#include <stdexcept>

#include "shop/shop_fault.hh"

namespace Disjunctive {

using Gecode::ExecStatus;
using Gecode::Space;
using Gecode::Int::BoolView;
using Gecode::Int::IntView;

/// Shared, within one Space, by the propagator and all handles.
class Shop::Data : public Gecode::LocalObject {
 public:
  Data(Space& home, const Gecode::IntVarArgs& variables, const Gecode::BoolVarArgs& decisions,
       ShopState initial)
      : LocalObject(home),
        views(home, variables),
        choices(home, decisions),
        selections(Gecode::IntVar(home, 0, Gecode::Int::Limits::max)),
        state(std::move(initial)),
        has_shared_views(views.same()) {
    home.notice(*this, Gecode::AP_DISPOSE);
  }
  Data(Space& home, Data& other)
      : LocalObject(home, other), state(other.state), has_shared_views(other.has_shared_views) {
    views.update(home, other.views);
    choices.update(home, other.choices);
    selections.update(home, other.selections);
  }
  Actor* copy(Space& home) override { return new (home) Data(home, *this); }
  std::size_t dispose(Space& home) override {
    home.ignore(*this, Gecode::AP_DISPOSE);
    state.~ShopState();
    return sizeof(*this);
  }

  [[nodiscard]] bool read_views() {
    if (state.is_general()) return read_general_views();
    const std::int32_t* bounds = state.bounds().data();
    for (int task = 0; task < views.size(); ++task) {
      if (!agrees(task, bounds) && !read_view(task)) return false;
    }
    return true;
  }

  /// A bound that lands in a hole, or on a shared variable, moves further than the state asked.
  /// Then the state follows, and is no longer at its fixpoint.
  [[nodiscard]] ExecStatus write_views(Space& home) {
    if (state.is_general()) return write_general_views(home);
    const std::int32_t* bounds = state.bounds().data();
    for (int task = 0; task < views.size(); ++task) {
      if (agrees(task, bounds)) continue;
      GECODE_ME_CHECK(views[task].gq(home, static_cast<long long>(state.earliest_start(task))));
      GECODE_ME_CHECK(views[task].lq(home, static_cast<long long>(state.latest_start(task))));
      if (!agrees(task, bounds) && !read_view(task)) return Gecode::ES_FAILED;
    }
    return !has_shared_views || read_views() ? Gecode::ES_OK : Gecode::ES_FAILED;
  }

  [[nodiscard]] ExecStatus announce_selection(Space& home) {
    GECODE_ME_CHECK(selections.gr(home, selections.min()));
    return Gecode::ES_OK;
  }

  Gecode::ViewArray<IntView> views;  ///< the starts, then the makespan
  Gecode::ViewArray<BoolView> choices;
  IntView selections;
  ShopState state;
  bool has_shared_views;
  const Gecode::Propagator* propagator = nullptr;

 private:
  [[nodiscard]] int slot_of_choice(int choice) const {
    const int modes = static_cast<int>(state.problem().modes.size());
    return choice < modes ? state.slot_of_mode(choice) : state.problem().optional[choice - modes];
  }
  [[nodiscard]] bool read_general_views() {
    for (int choice = 0; choice < choices.size(); ++choice) {
      if (choices[choice].none()) continue;
      const int slot = slot_of_choice(choice);
      if (!(choices[choice].one() ? state.include(slot) : state.exclude(slot))) return false;
    }
    for (int task = 0; task < views.size(); ++task) {
      if (state.presence(task) != Presence::absent && !read_view(task)) return false;
    }
    return true;
  }
  /// The start of a task that may be absent is left alone.
  [[nodiscard]] ExecStatus write_general_views(Space& home) {
    for (int choice = 0; choice < choices.size(); ++choice) {
      const Presence presence = state.presence(slot_of_choice(choice));
      if (presence == Presence::open) continue;
      GECODE_ME_CHECK(choices[choice].eq(home, presence == Presence::present ? 1 : 0));
    }
    for (int task = 0; task < views.size(); ++task) {
      if (!state.is_present(task)) continue;
      GECODE_ME_CHECK(views[task].gq(home, static_cast<long long>(state.earliest_start(task))));
      GECODE_ME_CHECK(views[task].lq(home, static_cast<long long>(state.last_start(task))));
    }
    return read_general_views() ? Gecode::ES_OK : Gecode::ES_FAILED;
  }

  [[nodiscard]] bool agrees(int task, const std::int32_t* bounds) const {
    const Time end = views[task].max() + state.duration(task);
    return ((views[task].min() ^ bounds[2 * task]) | (end + bounds[2 * task + 1])) == 0;
  }
  [[nodiscard]] bool read_view(int task) {
    return state.start_at_or_after(task, views[task].min()) &&
           state.start_at_or_before(task, views[task].max());
  }
};

class ShopPropagator : public Gecode::Propagator {
 public:
  ShopPropagator(Gecode::Home home, const Shop& posted) : Propagator(home), shop_(posted) {
    shop_.data().views.subscribe(home, *this, Gecode::Int::PC_INT_BND);
    shop_.data().selections.subscribe(home, *this, Gecode::Int::PC_INT_BND);
    shop_.data().choices.subscribe(home, *this, Gecode::Int::PC_BOOL_VAL);
    shop_.data().propagator = this;
  }
  ShopPropagator(Space& home, ShopPropagator& other) : Propagator(home, other) {
    shop_.update(home, other.shop_);
    shop_.data().propagator = this;
  }
  Actor* copy(Space& home) override { return new (home) ShopPropagator(home, *this); }

  [[nodiscard]] Gecode::PropCost cost(const Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::quadratic(Gecode::PropCost::LO, shop_.data().views.size());
  }
  void reschedule(Space& home) override {
    shop_.data().views.reschedule(home, *this, Gecode::Int::PC_INT_BND);
    shop_.data().selections.reschedule(home, *this, Gecode::Int::PC_INT_BND);
    shop_.data().choices.reschedule(home, *this, Gecode::Int::PC_BOOL_VAL);
  }
  std::size_t dispose(Space& home) override {
    shop_.data().views.cancel(home, *this, Gecode::Int::PC_INT_BND);
    shop_.data().selections.cancel(home, *this, Gecode::Int::PC_INT_BND);
    shop_.data().choices.cancel(home, *this, Gecode::Int::PC_BOOL_VAL);
    shop_.data().propagator = nullptr;
    (void)Propagator::dispose(home);
    return sizeof(*this);
  }

  ExecStatus propagate(Space& home, const Gecode::ModEventDelta&) override {
    Shop::Data& data = shop_.data();
    if (!data.read_views()) return Gecode::ES_FAILED;
    while (!data.state.at_fixpoint()) {
      if (!data.state.propagate()) return Gecode::ES_FAILED;
      GECODE_ES_CHECK(data.write_views(home));
    }
    return data.views.assigned() && data.choices.assigned() ? home.ES_SUBSUMED(*this)
                                                            : Gecode::ES_FIX;
  }

 private:
  Shop shop_;
};

Shop::Shop(Data* data) : LocalHandle(data) {}

Shop::Data& Shop::data() const {
  if (object() == nullptr) {
    throw std::logic_error(
        "a Shop is empty: post it, and update it in the Space's copy constructor");
  }
  return *static_cast<Data*>(object());
}

void Shop::update(Space& home, Shop& other) {
  if (other.object() != nullptr) LocalHandle::update(home, other);
}

const ShopState& Shop::state() const {
  return data().state;
}

IntView Shop::start(int task) const {
  return data().views[task];
}

IntView Shop::makespan() const {
  return start(state().size());
}

BoolView Shop::mode(int number) const {
  return choices()[number];
}

BoolView Shop::present(int number) const {
  return choices()[static_cast<int>(state().problem().modes.size()) + number];
}

BoolView Shop::runs(int slot) const {
  if (slot > state().size()) return mode(slot - state().slot_of_mode(0));
  const std::vector<int>& optional = state().problem().optional;
  return present(static_cast<int>(std::ranges::find(optional, slot) - optional.begin()));
}

const Gecode::ViewArray<BoolView>& Shop::choices() const {
  return data().choices;
}

bool Shop::is_enforced() const {
  return data().propagator != nullptr && !data().propagator->disabled();
}

IntView Shop::selections() const {
  return data().selections;
}

ExecStatus Shop::select(Space& home, int before, int after) {
  // In a general shop, the two may since have met on a further resource.
  if (!state().is_general() && state().selected(before, after)) return Gecode::ES_OK;
  if (!data().state.select(before, after)) return Gecode::ES_FAILED;
  return data().announce_selection(home);
}

ExecStatus Shop::adopt(Space& home, const ShopState& tighter) {
  const bool new_arcs = !state().has_arcs_of(tighter);
  data().state = tighter;
  GECODE_ES_CHECK(data().write_views(home));
  return new_arcs || !state().at_fixpoint() ? data().announce_selection(home) : Gecode::ES_OK;
}

Shop shop(Gecode::Home home, const Gecode::IntVarArgs& start, ShopProblem problem,
          const Gecode::IntVar& makespan, const ShopOptions& options) {
  return shop(home, start, ShopChoices(), std::move(problem), makespan, options);
}

Shop shop(Gecode::Home home, const Gecode::IntVarArgs& start, const ShopChoices& choices,
          ShopProblem problem, const Gecode::IntVar& makespan, const ShopOptions& options) {
  if (start.size() != problem.size()) throw Gecode::Int::ArgumentSizeMismatch("Disjunctive::shop");
  Gecode::BoolVarArgs decisions;
  for (const auto& [given, count] :
       {std::pair(&choices.modes, static_cast<int>(problem.modes.size())),
        std::pair(&choices.present, static_cast<int>(problem.optional.size()))}) {
    if (given->size() != 0 && given->size() != count) {
      throw Gecode::Int::ArgumentSizeMismatch("Disjunctive::shop");
    }
    decisions << (given->size() == count ? *given : Gecode::BoolVarArgs(home, count, 0, 1));
  }
  if (const auto fault = find_fault(problem)) {
    const std::string where = "Disjunctive::shop: " + fault->message;
    switch (fault->kind) {
      case ShopFault::Kind::size_mismatch:
        throw Gecode::Int::ArgumentSizeMismatch(where.c_str());
      case ShopFault::Kind::out_of_limits:
        throw Gecode::Int::OutOfLimits(where.c_str());
      case ShopFault::Kind::repeated_task:
        throw Gecode::Int::ArgumentSame(where.c_str());
    }
  }
  Gecode::IntVarArgs variables = start;
  variables << makespan;
  int earliest = makespan.min();
  for (const Gecode::IntVar& variable : start) earliest = std::min(earliest, variable.min());
  Shop posted(new (home) Shop::Data(home, variables, decisions,
                                    {std::move(problem), makespan.max(), options, earliest}));
  if (home.failed()) return posted;
  const Gecode::PostInfo info(home);
  (void)new (home) ShopPropagator(home, posted);
  return posted;
}

Shop shop(Gecode::Home home, const Gecode::IntVarArgs& start, const Gecode::IntArgs& duration,
          const std::vector<Precedence>& precedences,
          const std::vector<std::vector<int>>& resources, const Gecode::IntVar& makespan,
          const ShopOptions& options) {
  return shop(home, start, {{duration.begin(), duration.end()}, precedences, resources}, makespan,
              options);
}

}  // namespace Disjunctive
