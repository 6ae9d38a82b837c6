#include <disjunctive/input_error.hh>
#include <disjunctive/solve.hh>

#include "engine/cluster/messages.hh"
#include "support/catch.hh"
#include "support/mailboxes.hh"
#include "support/real_shops.hh"
#include "support/small_shops.hh"

using namespace Disjunctive;
using namespace Disjunctive::Testing;

namespace {

/// Keeps the last checkpoint for the next run.
struct Saves {
  std::optional<std::string> last;
  std::vector<std::string> all;

  Checkpoints next(int interval_ms = 60'000) {
    return {last, [this](std::string_view bytes) { last = all.emplace_back(bytes); },
            std::chrono::milliseconds(interval_ms)};
  }
};

/// Its proof takes some thousands of nodes.
struct ProvableShop {
  explicit ProvableShop(int seed) {
    Draw draw(seed);
    for (std::uint64_t nodes = 0; nodes < 3000;) {
      instance = random_square_instance(draw, 12, 12);
      optimum = solve(instance).lower_bound;
      nodes = solve(instance, {.refute = optimum - 1}).nodes;
    }
  }
  Instance instance;
  Time optimum;
};

}  // namespace

TEST_CASE("refute answers as brute force does, for every objective, alone or in a cluster") {
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    const Instance instance = random_real_shop(draw);
    const auto objective = static_cast<Objective>(draw.between(0, has_due_date(instance) ? 3 : 2));
    const std::optional<Time> optimum = brute_force_optimum(instance, objective);
    const Time limit = optimum.value_or(100) - draw.between(0, 1);
    const Result result =
        Mailboxes(1 + seed % 3).solve(instance, {.objective = objective, .refute = limit});
    if (optimum && *optimum <= limit) {
      REQUIRE(result.schedule);
      REQUIRE(objective_value(instance, *result.schedule, objective) == limit);
    } else {
      REQUIRE(result.status == Status::infeasible);
      REQUIRE(result.lower_bound > limit);
    }
    REQUIRE(result.lower_bound <= optimum.value_or(result.lower_bound));
  }
}

TEST_CASE("a search that is resumed again and again ends at brute force's optimum") {
  for (int seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    const Instance instance = random_real_shop(draw, 8);
    const auto objective = static_cast<Objective>(draw.between(0, 2));
    Saves saves;
    Result result;
    for (int runs = 0; result.status == Status::unknown || result.status == Status::feasible;
         ++runs) {
      REQUIRE(runs < 2000);
      result = solve(instance, {.threads = draw.between(1, 2),
                                .node_limit = 1,
                                .objective = objective,
                                .checkpoints = saves.next()});
    }
    const std::optional<Time> optimum = brute_force_optimum(instance, objective);
    REQUIRE(result.status == (optimum ? Status::optimal : Status::infeasible));
    if (optimum) REQUIRE(objective_value(instance, *result.schedule, objective) == optimum);
  }
}

TEST_CASE("a refutation goes on where it stopped, on any threads and processes") {
  const ProvableShop shop(2);
  const SolveOptions whole{.refute = shop.optimum - 1};
  const std::uint64_t nodes = solve(shop.instance, whole).nodes;
  REQUIRE(nodes > 2000);
  for (const int most : {1, 3}) {
    Draw draw(most);
    Saves saves;
    Result result;
    std::uint64_t total = 0;
    while (result.status == Status::unknown) {
      SolveOptions part = whole;
      part.threads = draw.between(1, most);
      part.node_limit = nodes / 6;
      part.checkpoints = saves.next();
      result = Mailboxes(draw.between(1, most)).solve(shop.instance, part);
      total += result.nodes;
      REQUIRE(total < (most == 1 ? 2 : 50) * nodes);
    }
    REQUIRE(result.status == Status::infeasible);
  }
}

TEST_CASE("every checkpoint on the way leads to the optimum, and none refutes it") {
  const ProvableShop shop(3);
  Saves saves;
  const Result first =
      Mailboxes(2).solve(shop.instance, {.threads = 2, .checkpoints = saves.next(2)});
  REQUIRE(first.lower_bound == shop.optimum);
  REQUIRE(saves.all.size() >= 2);
  for (std::size_t index = 0; index < saves.all.size(); index += 1 + saves.all.size() / 5) {
    const Result result = solve(shop.instance, {.checkpoints = {saves.all[index]}});
    REQUIRE(result.status == Status::optimal);
    REQUIRE(result.lower_bound == shop.optimum);
  }
}

TEST_CASE("a checkpoint that does not suit the run is refused") {
  const ProvableShop shop(2);
  Saves saves;
  const SolveOptions begun{
      .node_limit = 300, .refute = shop.optimum - 1, .checkpoints = saves.next()};
  REQUIRE(solve(shop.instance, begun).status == Status::unknown);
  const std::string bytes = *saves.last;
  const auto resume = [&](const Instance& instance, std::string from, auto change) {
    SolveOptions options = begun;
    options.checkpoints.resume_from = std::move(from);
    change(options);
    saves.all.clear();
    try {
      static_cast<void>(solve(instance, options));
    } catch (const InputError& error) {
      CHECK(saves.all.empty());
      return std::string(error.what());
    }
    return std::string("accepted");
  };
  const auto same = [](SolveOptions&) {};
  using Catch::Contains;
  CHECK(resume(shop.instance, bytes, same) == "accepted");
  for (std::size_t at = 0; at < bytes.size(); at += 1 + at / 4) {
    std::string flipped = bytes;
    flipped[at] ^= 1;
    CHECK_THAT(resume(shop.instance, flipped, same), Contains("checkpoint"));
    CHECK_THAT(resume(shop.instance, bytes.substr(0, at), same), Contains("checkpoint"));
  }
  Instance other = shop.instance;
  ++other.jobs[3].operations[4].duration;
  CHECK_THAT(resume(other, bytes, same), Contains("another instance"));
  CHECK_THAT(resume(shop.instance, bytes,
                    [](SolveOptions& run) { run.objective = Objective::completion; }),
             Contains("or objective"));
  for (const Time limit : {shop.optimum, shop.optimum - 2}) {
    CHECK_THAT(resume(shop.instance, bytes, [&](SolveOptions& run) { run.refute = limit; }),
               Contains("unfinished proof"));
  }
  CHECK_THAT(resume(shop.instance, bytes, [](SolveOptions& run) { run.certificate = "/dev/null"; }),
             Contains("without a certificate"));
}

TEST_CASE("a finished refutation says nothing of a higher limit") {
  const ProvableShop shop(4);
  Saves saves;
  for (const Time limit : {shop.optimum - 9, shop.optimum - 1, shop.optimum}) {
    const Result result = solve(shop.instance, {.refute = limit, .checkpoints = saves.next()});
    REQUIRE(result.status == (limit < shop.optimum ? Status::infeasible : Status::optimal));
  }
}

TEST_CASE("a subtree that a process loses leaves the proof open") {
  const ProvableShop shop(2);
  std::atomic<bool> enough = false;
  int lost = 0;
  int counts_since = 0;
  Mailboxes cluster(2, [&](std::string& bytes) {
    const auto topic = static_cast<Topic>(bytes.front());
    counts_since += lost > 0 && topic == Topic::count ? 1 : 0;
    if (counts_since > 20) enough = true;
    return (topic != Topic::refute && topic != Topic::abandon) || lost++ > 0;
  });
  const Stop patience = Stop::after(std::chrono::seconds(1));
  const Result result = cluster.solve(
      shop.instance,
      {.stop = {.cancelled = &enough, .outer = &patience}, .refute = shop.optimum - 1});
  CHECK(result.status != (lost > 0 ? Status::infeasible : Status::feasible));
  CHECK(result.lower_bound <= shop.optimum - (lost > 0 ? 1 : 0));
}

TEST_CASE("guesses at the share that is done are shares, and change nothing") {
  Draw draw(1);
  Instance instance;
  SolveOptions options{.node_limit = 70'000};
  Result quiet;
  while (quiet.nodes < 60'000) {
    instance = random_square_instance(draw, 20, 20);
    options.refute = solve(instance, {.node_limit = 3000}).schedule->makespan - 50;
    quiet = solve(instance, options);
  }
  std::vector<double> shares;
  options.on_share_done = [&](double share) { shares.push_back(share); };
  REQUIRE(solve(instance, options).failures == quiet.failures);
  REQUIRE_FALSE(shares.empty());
  CHECK(std::ranges::all_of(shares, [](double share) { return share > 0 && share < 1; }));
}
