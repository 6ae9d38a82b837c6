// How `ShopSearch` behaves as an engine. Its optima are checked by the differential tester of
// models.

#include <disjunctive/shop_search.hh>

#include <atomic>
#include <stdexcept>
#include <thread>

#include "support/catch.hh"
#include "support/small_shops.hh"

using namespace Disjunctive;
using namespace Disjunctive::Testing;
using Gecode::IntVar;

namespace {

constexpr int highest = Gecode::Int::Limits::max;

/// The cost is the makespan, until a test sets another.
template <class Base>
struct Workshop : Base {
  static inline std::atomic<int> alive = 0;

  Gecode::IntVarArray starts;
  IntVar makespan;
  IntVar objective;
  IntVar spare;  ///< of no concern to the shop
  Shop shop;
  Gecode::PropagatorGroup group;
  std::function<void()> on_copy = [] {};

  explicit Workshop(const ShopProblem& problem, int earliest = 0, int horizon = 5000)
      : starts(*this, problem.size(), earliest, horizon),
        makespan(*this, earliest, horizon),
        objective(makespan),
        spare(*this, 0, 9) {
    shop = Disjunctive::shop((*this)(group), starts, problem, makespan);
    ++alive;
  }
  Workshop(Workshop& other) : Base(other), group(other.group), on_copy(other.on_copy) {
    starts.update(*this, other.starts);
    makespan.update(*this, other.makespan);
    objective.update(*this, other.objective);
    spare.update(*this, other.spare);
    shop.update(*this, other.shop);
    ++alive;
  }
  ~Workshop() override { --alive; }
  Gecode::Space* copy() override {
    on_copy();
    return new Workshop(*this);
  }
  [[nodiscard]] IntVar cost() const override { return objective; }
};

using Model = Workshop<Gecode::IntMinimizeSpace>;
using Maximised = Workshop<Gecode::IntMaximizeSpace>;

ShopProblem square(int size) {
  Draw draw(size);
  return to_shop_problem(random_square_instance(draw, size, size));
}

/// Three tasks on one resource, which take 9 together.
ShopProblem three_tasks() {
  return {{2, 3, 4}, {}, {{0, 1, 2}}};
}

Gecode::Search::Options on_threads(int threads, Gecode::Search::Stop* stop = nullptr) {
  Gecode::Search::Options options;
  options.threads = threads;
  options.stop = stop;
  return options;
}

/// Of the solutions up to the next null.
template <class Space>
std::vector<int> costs_of(ShopSearch<Space>& engine) {
  std::vector<int> costs;
  while (const std::unique_ptr<Space> found{engine.next()}) costs.push_back(found->cost().val());
  return costs;
}

/// Stops a search that creeps, so that a test fails rather than hangs.
struct Patience : Gecode::Search::Stop {
  long calls_left = 200'000;
  bool stop(const Gecode::Search::Statistics&, const Gecode::Search::Options&) override {
    return --calls_left < 0;
  }
};

template <class Space>
int optimum_of(Space& model, int threads = 1) {
  Patience patience;
  ShopSearch<Space> engine(&model, &Space::shop, on_threads(threads, &patience));
  const std::vector<int> costs = costs_of(engine);
  REQUIRE((!costs.empty() && !engine.stopped()));
  REQUIRE(engine.bound() == costs.back());
  REQUIRE(engine.next() == nullptr);
  return costs.back();
}

/// Calls a function at each propagation.
class Watcher : public Gecode::UnaryPropagator<Gecode::Int::IntView, Gecode::Int::PC_INT_BND> {
 public:
  Watcher(Gecode::Space& home, const IntVar& variable, const std::function<void()>& call)
      : UnaryPropagator(home, variable), call_(&call) {}
  Watcher(Gecode::Space& home, Watcher& other) : UnaryPropagator(home, other), call_(other.call_) {}
  Actor* copy(Gecode::Space& home) override { return new (home) Watcher(home, *this); }
  Gecode::ExecStatus propagate(Gecode::Space&, const Gecode::ModEventDelta&) override {
    (*call_)();
    return Gecode::ES_FIX;
  }

 private:
  const std::function<void()>* call_;
};

}  // namespace

TEST_CASE("one thread and one seed repeat a run") {
  const auto run = [](std::uint64_t seed) {
    Model model(square(7));
    model.objective = expr(model, model.starts[6] + 2 * model.starts[20] + model.makespan);
    ShopSearch<Model> engine(&model, &Model::shop, {}, seed);
    std::vector<int> trace = costs_of(engine);
    trace.push_back(static_cast<int>(engine.statistics().propagate));
    return trace;
  };
  CHECK(run(3) == run(3));
  CHECK(run(3) != run(4));
}

TEST_CASE("a stopped search claims no proof, and goes on to the same optimum") {
  Model model(square(9));
  const int optimum = optimum_of(model);
  for (const int threads : {1, 3}) {
    Patience patience;
    patience.calls_left = 0;
    ShopSearch<Model> engine(&model, &Model::shop, on_threads(threads, &patience));
    CHECK((engine.next() == nullptr && engine.stopped()));
    int best = highest;
    int stops = 0;
    for (; engine.stopped(); ++stops) {
      patience.calls_left = 5 + stops;
      for (const int cost : costs_of(engine)) REQUIRE(cost < std::exchange(best, cost));
      REQUIRE(engine.bound() <= optimum);
    }
    CHECK((best == optimum && stops > 2));
  }
}

TEST_CASE("the engine owns the model only without cloning, and leaves no Space behind") {
  Gecode::Search::Options options = on_threads(2);
  options.clone = false;
  for (const int horizon : {5, 50}) {
    ShopSearch<Model> engine(new Model(three_tasks(), 0, horizon), &Model::shop, options);
    CHECK(costs_of(engine).empty() == (horizon == 5));
  }
  CHECK(Model::alive == 0);
  auto model = std::make_unique<Model>(square(6));
  {
    ShopSearch<Model> engine(model.get(), &Model::shop, on_threads(3));
    CHECK((model->starts[0].min() == 0 && !model->starts[0].assigned()));
    model.reset();
    CHECK(std::unique_ptr<Model>(engine.next()) != nullptr);
  }
  CHECK(Model::alive == 0);
}

TEST_CASE("a failed root is a proof") {
  Model model(three_tasks(), 0, 8);
  ShopSearch<Model> engine(&model, &Model::shop);
  CHECK((engine.next() == nullptr && !engine.stopped() && engine.statistics().fail == 1));
  CHECK(engine.bound() > highest);
}

TEST_CASE("an exception from the model's code, on any thread, comes out of next") {
  enum Source { in_copy, in_propagator, in_brancher };
  const int source = GENERATE(in_copy, in_propagator, in_brancher);
  const auto [threads, elsewhere] =
      GENERATE(std::pair(1, false), std::pair(3, false), std::pair(3, true));
  CAPTURE(source, threads, elsewhere);
  const std::thread::id own = std::this_thread::get_id();
  std::atomic<bool> armed = false;
  const std::function<void()> trap = [&, elsewhere = elsewhere] {
    if (!armed) return;
    if ((std::this_thread::get_id() != own) == elsewhere) throw std::domain_error("the user's");
    std::this_thread::sleep_for(std::chrono::milliseconds(1));  // lets the other threads work
  };
  {
    Model model(square(12));
    if (source == in_copy) model.on_copy = trap;
    if (source == in_propagator) (void)new (model) Watcher(model, model.makespan, trap);
    if (source == in_brancher) Gecode::branch(model, [&](Gecode::Space&) { trap(); });
    ShopSearch<Model> engine(&model, &Model::shop, on_threads(threads));
    delete engine.next();
    armed = true;
    CHECK_THROWS_AS(costs_of(engine), std::domain_error);
    CHECK((engine.next() == nullptr && engine.stopped()));
  }
  CHECK(Model::alive == 0);
}

TEST_CASE("a handle that the model does not update is named as the cause") {
  struct Forgetful : Gecode::Space {
    IntVar makespan{*this, 0, 9};
    Shop shop = Disjunctive::shop(*this, {}, ShopProblem(), makespan);

    Forgetful() = default;
    Forgetful(Forgetful& other) : Space(other), makespan(), shop() {
      makespan.update(*this, other.makespan);
    }
    Space* copy() override { return new Forgetful(*this); }
    [[nodiscard]] IntVar cost() const { return makespan; }
  } model;
  CHECK_THROWS_WITH(ShopSearch<Forgetful>(&model, &Forgetful::shop), Catch::Contains("update"));
}

TEST_CASE("a cost that nothing bounds goes to Gecode's limit") {
  Model down(three_tasks());
  down.objective = IntVar(down, -highest, highest);
  CHECK(optimum_of(down) == -highest);
  Maximised up(three_tasks());
  up.objective = IntVar(up, -highest, highest);
  CHECK(optimum_of(up) == highest);
}

TEST_CASE("horizons may reach Gecode's limits, whichever way the cost pulls") {
  ShopProblem problem = three_tasks();
  if (GENERATE(false, true)) problem.modes = {{0, 1, 2}, {0, 2, 3}};
  problem.resources.resize(3);
  const int earliest = GENERATE(0, -highest, highest - 20);
  const int threads = GENERATE(1, 2);
  CAPTURE(problem.modes.size(), earliest, threads);
  Model shortest(problem, earliest, highest);
  CHECK(optimum_of(shortest, threads) == earliest + 9);
  Maximised latest(problem, earliest, highest);
  latest.objective = IntVar(latest, -highest, highest);
  min(latest, latest.starts, latest.objective);
  CHECK(optimum_of(latest, threads) == highest - 9);
}

TEST_CASE("other variables are assigned by the model's branchers, or else left open") {
  const bool has_brancher = GENERATE(false, true);
  Model model(three_tasks());
  if (has_brancher) Gecode::branch(model, model.spare, Gecode::INT_VAL_MAX());
  ShopSearch<Model> engine(&model, &Model::shop);
  const std::unique_ptr<Model> found(engine.next());
  CHECK((found->starts.assigned() && found->makespan.assigned()));
  CHECK((found->spare.min() == (has_brancher ? 9 : 0) && found->spare.max() == 9));
}

TEST_CASE("a shop that is disabled, settled or empty leaves the search to the rest of the model") {
  Model disabled(three_tasks(), 0, 20);
  rel(disabled, disabled.makespan > disabled.starts[0] + 3);
  disabled.group.disable(disabled);
  CHECK(optimum_of(disabled) == 4);
  Model settled({{5}}, 0, 5);
  settled.objective = expr(settled, 3 - settled.spare);
  CHECK(optimum_of(settled, 2) == -6);
  Model empty(ShopProblem{}, 2, 9);
  CHECK(optimum_of(empty, 2) == 2);
}

TEST_CASE("after an offer, only better solutions come") {
  Model model(square(8));
  std::vector<std::unique_ptr<Model>> known;
  ShopSearch<Model> first(&model, &Model::shop);
  while (Model* found = first.next()) known.emplace_back(found);
  REQUIRE(known.size() > 1);
  for (const auto& offered : {std::cref(known.front()), std::cref(known.back())}) {
    for (const bool under_way : {false, true}) {
      ShopEngine engine(&model,
                        {[](Gecode::Space& space) { return static_cast<Model&>(space).shop; },
                         [](Gecode::Space& space) { return static_cast<Model&>(space).cost(); }},
                        {});
      if (under_way) delete engine.next();
      engine.offer(*offered.get());
      engine.offer(*known.front());
      int best = offered.get()->cost().val();
      while (const std::unique_ptr<Model> found{static_cast<Model*>(engine.next())}) {
        REQUIRE(found->cost().val() < best);
        best = found->cost().val();
      }
      CHECK((best == known.back()->cost().val() && engine.bound() == best && !engine.stopped()));
    }
  }
}
