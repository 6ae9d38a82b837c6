#include <disjunctive/failure_directed.hh>
#include <disjunctive/job_shop.hh>

#include <atomic>
#include <memory>
#include <thread>

#include "support/catch.hh"
#include "support/small_shops.hh"

using namespace Disjunctive;

namespace {

/// Never stops, but holds threads up, so that they steal each other's work even in a small tree.
struct Dawdling : Gecode::Search::Stop {
  std::atomic<int> calls = 0;

  bool stop(const Gecode::Search::Statistics&, const Gecode::Search::Options&) override {
    if (++calls % 5 == 0) std::this_thread::sleep_for(std::chrono::microseconds(100));
    return false;
  }
};

}  // namespace

TEST_CASE("restarts on two threads keep the optimum, which Gecode's no-goods would lose") {
  const Instance instance{4,
                          {{{{3, 4}, {1, 9}, {0, 4}, {2, 6}}},
                           {{{0, 7}, {3, 3}, {1, 1}, {2, 5}}},
                           {{{1, 9}, {3, 9}, {2, 5}, {0, 9}}},
                           {{{3, 1}, {1, 6}, {0, 8}, {2, 9}}}}};
  const auto optimum = Testing::brute_force_optimum(to_shop_problem(instance));
  for (int run = 0; run < 60; ++run) {
    const auto root = std::make_unique<JobShop>(instance);
    branch_failure_directed(*root, root->shop());
    Dawdling dawdling;
    Gecode::Search::Options options;
    options.stop = &dawdling;
    options.threads = run == 0 ? 1 : 2;
    use_failure_directed_restarts(options);
    Gecode::RBS<JobShop, Gecode::BAB> engine(root.get(), options);
    Time best = max_time;
    while (const std::unique_ptr<JobShop> found{engine.next()}) best = found->makespan().val();
    REQUIRE(best == optimum);
    REQUIRE((options.nogoods_limit > 0) == (run == 0));
  }
}
