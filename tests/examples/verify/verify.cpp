#include <disjunctive/input_error.hh>
#include <disjunctive/read.hh>
#include <disjunctive/shop_state.hh>
#include <disjunctive/solve.hh>

#include <sstream>

#include "jobshop-verify/replay.hh"
#include "jobshop-verify/state.hh"
#include "proof/condition.hh"
#include "support/catch.hh"
#include "support/mailboxes.hh"
#include "support/scratch_file.hh"
#include "support/small_shops.hh"

using namespace Disjunctive;
using namespace Disjunctive::Testing;

namespace {

Verify::Verdict replayed(const Instance& instance, const std::string& certificate) {
  std::istringstream text(certificate);
  return Verify::verify(Verify::Shop(instance), text);
}

Instance random_coverable(Draw& draw) {
  Instance instance = random_instance(draw, 9);
  instance.open_shop =
      instance.precedences.empty() && instance.operation_count() <= 7 && draw.one_in(2);
  return instance;
}

Verify::Fact random_fact(Draw& draw, const Verify::Shop& shop, const ShopState& state) {
  const int one = draw.between(0, shop.size() - 1);
  const int other = draw.between(0, shop.size() - 1);
  if (shop.are_rivals(one, other)) return {Verify::Fact::order, one, other};
  return {draw.one_in(2) ? Verify::Fact::early : Verify::Fact::late, one,
          draw.between(static_cast<int>(state.earliest_start(one)),
                       static_cast<int>(state.latest_start(one)))};
}

bool is_true_of(const Verify::Fact& fact, const Verify::Shop& shop,
                const std::vector<Time>& starts) {
  const Time start = starts[fact.operation];
  if (fact.kind == Verify::Fact::early) return start <= fact.value;
  if (fact.kind == Verify::Fact::late) return start >= fact.value;
  return start + shop.operations[fact.operation].duration <= starts[fact.value];
}

}  // namespace

TEST_CASE("the checker's rules keep every schedule, and deduce what the solver's do") {
  for (int seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    const Instance instance = random_coverable(draw);
    const Verify::Shop shop(instance);
    const ShopProblem problem = to_shop_problem(instance);
    const Time target = *brute_force_optimum(problem) + draw.between(0, 6);
    if (shop.size() == 0 || target > 1000) continue;
    std::vector<std::vector<Time>> schedules;
    for_each_selection(problem, [&](const std::vector<Time>& starts, Time makespan) {
      if (makespan <= target) schedules.push_back(starts);
    });
    Verify::State state(shop, target);
    ShopState solver(problem, target);
    for (int depth = 0; depth < 8; ++depth) {
      state.propagate();
      REQUIRE((!state.failed() || schedules.empty()));
      if (state.failed()) break;
      REQUIRE(solver.propagate());
      for (int task = 0; task < shop.size(); ++task) {
        REQUIRE(state.holds({Verify::Fact::late, task, solver.earliest_start(task)}));
        REQUIRE(state.holds({Verify::Fact::early, task, solver.latest_start(task)}));
        for (const std::vector<Time>& starts : schedules) {
          if (state.holds({Verify::Fact::late, task, starts[task] + 1}) ||
              state.holds({Verify::Fact::early, task, starts[task] - 1})) {
            FAIL("a schedule is lost");
          }
        }
      }
      const Verify::Fact fact = random_fact(draw, shop, solver);
      std::erase_if(schedules, [&](const auto& starts) { return !is_true_of(fact, shop, starts); });
      state.impose(fact);
      const auto kind = fact.kind == Verify::Fact::order   ? Condition::Kind::before
                        : fact.kind == Verify::Fact::early ? Condition::Kind::at_most
                                                           : Condition::Kind::at_least;
      if (Condition{kind, fact.operation, static_cast<int>(fact.value)}.impose(solver)) continue;
      state.propagate();
      REQUIRE(state.failed());
      break;
    }
  }
}

TEST_CASE("certificates of job shops and open shops hold") {
  const ScratchFile file;
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    Instance instance =
        seed % 10 == 0 ? random_square_instance(draw, 5, 5) : random_coverable(draw);
    instance.open_shop = instance.open_shop || seed % 10 == 0;
    const Result result = solve(instance, {.threads = 1 + seed % 3, .certificate = file.path()});
    const Verify::Verdict verdict = replayed(instance, file.read());
    REQUIRE(verdict.fault.empty());
    REQUIRE(verdict.lower_bound == result.schedule->makespan);
  }
}

TEST_CASE("a certificate spans runs that are cut short, on any threads and processes") {
  for (int seed = 0; seed < 4; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    const Instance instance = random_square_instance(draw, 11, 11);
    const ScratchFile file;
    SolveOptions options{.node_limit = 700, .certificate = file.path()};
    if (seed % 2 == 1) options.refute = solve(instance).lower_bound - 1;
    std::string saved;
    options.checkpoints = {
        {}, [&](std::string_view bytes) { saved = bytes; }, std::chrono::milliseconds(1)};
    for (Result result; result.status == Status::unknown || result.status == Status::feasible;) {
      options.threads = draw.between(1, 2);
      result = Mailboxes(draw.between(1, 3)).solve(instance, options);
      const Verify::Verdict verdict = replayed(instance, file.read());
      REQUIRE_THAT(verdict.fault, Catch::Equals(""));
      REQUIRE(verdict.lower_bound == result.lower_bound);
      options.checkpoints.resume_from = saved;
      std::ofstream(file.path(), std::ios::app) << "o 1";  // as a kill might leave it
    }
    std::ofstream(file.path()) << "disjunctive certificate 1\n";
    CHECK_THROWS_WITH(solve(instance, options), Catch::Contains("not the certificate"));
  }
}

TEST_CASE("no damage, and no easier shop, makes a certificate prove too much") {
  Draw draw(5);
  const Instance instance = random_square_instance(draw, 8, 8);
  const ScratchFile file;
  const Time optimum = solve(instance, {.certificate = file.path()}).lower_bound;
  const std::string whole = file.read();
  const std::size_t body = whole.find('\n') + 1;
  const std::string boastful =
      whole.substr(0, whole.rfind("bound")) + "bound " + std::to_string(optimum + 1) + "\n";
  int refused = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const auto at = static_cast<std::size_t>(
        draw.between(static_cast<int>(body), static_cast<int>(whole.size()) - 1));
    CHECK_FALSE(replayed(instance, whole.substr(0, at)).fault.empty());
    std::string damaged = trial % 2 == 0 ? whole : boastful;
    damaged[at] = "0123456789oelx \n-"[draw.between(0, 16)];
    const Verify::Verdict verdict = replayed(instance, damaged);
    CHECK(verdict.lower_bound <= optimum);
    refused += verdict.fault.empty() ? 0 : 1;
  }
  CHECK(refused > 120);

  int easier_shops = 0;
  for (int job = 0; job < 8; ++job) {
    Instance easier = instance;
    for (Operation& operation : easier.jobs[job].operations)
      operation.duration = (operation.duration + 1) / 2;
    if (solve(easier).lower_bound == optimum) continue;
    ++easier_shops;
    CHECK_FALSE(replayed(easier, whole).fault.empty());
  }
  CHECK(easier_shops > 0);
}

TEST_CASE("each step of a certificate is checked") {
  // Two jobs that need machine 0 and then machine 1. The optimum is 8.
  const Instance shop = parse_instance("2 2\n0 2 1 3\n0 3 1 3\n");
  const auto fault = [&](const std::string& lines, const Instance& instance) {
    return replayed(instance, "disjunctive certificate 1\n" + lines).fault;
  };
  using Catch::Contains;
  CHECK(fault("target 8\no 2 0\nx\nbound 8\n", shop).empty());
  CHECK_THAT(fault("bound 9\n", shop), Contains("line 2: propagation finds no"));
  CHECK_THAT(fault("target 8\no 0 2\nx\n", shop), Contains("line 4"));
  CHECK_THAT(fault("target 8\no 0 3\n", shop), Contains("may overlap"));
  CHECK_THAT(fault("target 8\no 0 0\n", shop), Contains("may overlap"));
  CHECK_THAT(fault("target 8\ne 4 0\n", shop), Contains("no such operation"));
  CHECK_THAT(fault("target 99999999999999999999\n", shop), Contains("malformed"));
  CHECK_THAT(fault("o 0 2\n", shop), Contains("before the first target"));
  CHECK_THAT(fault("bound 8\nx\n", shop), Contains("follows"));
  CHECK_THAT(fault(std::string(1000, 'x'), shop), Contains("too long"));
  // What holds under a low target does not under a higher one.
  CHECK_THAT(fault("target 8\no 2 0\nx\ntarget 9\no 2 0\nx\n", shop), Contains("line 7"));
  CHECK_THAT(fault("mirror 2 0\nbound 9\n", shop), Contains("not the same backwards"));
  Instance open = shop;
  open.open_shop = true;
  CHECK_THAT(fault("mirror 2 0\nmirror 0 2\nbound 99\n", open), Contains("only once"));
  open.jobs[0].release = 1;
  CHECK_THAT(fault("mirror 2 0\nbound 1\n", open), Contains("not the same backwards"));
  CHECK_THROWS_AS(replayed(shop, "disjunctive certificate 2\nbound 1\n"), InputError);
}

TEST_CASE("the checker neither creeps round a cycle nor grows without end") {
  const Instance shop = parse_instance("2 2\n0 1 1 1\n1 1 0 1\n");
  const std::string begin = "disjunctive certificate 1\ntarget 1000000000000\n";
  CHECK(replayed(shop, begin + "o 1 2\no 3 0\nx\nbound 2\n").fault.empty());
  // Each assumption keeps its own list of the no-goods that are still open.
  std::string deep = begin;
  for (int start = 1; start <= 1000; ++start) {
    deep.append("l 0 ").append(std::to_string(start)).append("\ne 0 0\nx\ntarget 1000000000000\n");
  }
  for (int depth = 0; depth < 20'000; ++depth) deep += "l 2 0\n";
  CHECK_THAT(replayed(shop, deep).fault, Catch::Contains("too many steps"));
}

TEST_CASE("solver and checker name the features that certificates do not cover") {
  Instance instance = parse_instance("2 2\n0 2 1 3\n0 3 1 3\n");
  const ScratchFile file;
  CHECK_THROWS_WITH(
      solve(instance, {.objective = Objective::completion, .certificate = file.path()}),
      Catch::Contains("only the makespan"));
  instance.jobs[0].deadline = 9;
  CHECK_THROWS_WITH(solve(instance, {.certificate = file.path()}), Catch::Contains("deadlines"));
  CHECK_THROWS_WITH(Verify::Shop(instance), Catch::Contains("deadlines"));
  CHECK(file.read().empty());
}
