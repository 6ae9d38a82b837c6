// Compares every way of solving a whole shop with brute force or with stock Gecode.

#include <disjunctive/check.hh>
#include <disjunctive/local_search.hh>

#include "checks.hh"
#include "differential/cases.hh"
#include "support/small_shops.hh"

namespace {

using namespace Disjunctive;
using namespace Disjunctive::Testing;

std::string check_all(const KnownShop& shop, Draw& draw) {
  for (const auto check : {check_solver, check_branchers, check_bounds_and_heuristics}) {
    if (std::string fault = check(shop, draw); !fault.empty()) return fault;
  }
  return {};
}

/// Longest durations that lead to ties, and to each lane width.
int draw_longest(Draw& draw, int operations) {
  const int widest = static_cast<int>(max_time / 4) / operations;
  const int choices[] = {4, 99, 99, 100'000 / operations, widest};
  return choices[draw.between(0, 4)];
}

std::string against_brute_force(Draw& draw, int operations) {
  const Instance instance = random_instance(draw, operations);
  return check_all({instance, *brute_force_optimum(to_shop_problem(instance)), true}, draw);
}

/// Times stay short: in a cycle of orders, Gecode's bounds creep all the way to the horizon.
std::string against_gecode(Draw& draw, int jobs) {
  const Instance instance =
      random_square_instance(draw, jobs, draw.between(4, 7), draw.one_in(3) ? 4 : 99);
  return check_all({instance, optimum_by_gecode(instance), true}, draw);
}

std::string against_a_good_schedule(Draw& draw, int jobs) {
  const int machines = draw.between(2, 4);
  const Instance instance =
      random_square_instance(draw, jobs, machines, draw_longest(draw, jobs * machines));
  const Schedule schedule = tabu_search(instance, {.work_limit = 1'000'000});
  if (!check(instance, schedule).empty()) return "tabu: an invalid schedule";
  return check_all({instance, schedule.makespan, false}, draw);
}

constexpr Kind kinds[] = {
    {"with all features, against brute force", 6'000, check_real_shop, 4, 9},
    {"against brute force", 3'760, against_brute_force, 4, 13},
    {"against stock Gecode", 160, against_gecode, 5, 7},
    {"against a checked schedule, 8 to 34 tasks a machine", 68, against_a_good_schedule, 8, 34},
    {"against a checked schedule, 62 to 66 tasks a machine", 12, against_a_good_schedule, 62, 66},
};

}  // namespace

int main(int argc, char** argv) {
  return run_cases(argc, argv, kinds, 100);
}
