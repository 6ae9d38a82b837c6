// Compares users' models around a general `shop`, and `ShopSearch` on them, with the definition.

#include "checks.hh"
#include "differential/cases.hh"

int main(int argc, char** argv) {
  using namespace Disjunctive::Testing;
  constexpr Kind kinds[] = {
      {"solutions of shop", 3'500, check_shop_solutions, 3, 5},
      {"solutions of shop, past 64 slots a resource", 300, check_crowded_shop_solutions, 3, 4},
      {"solutions of unary with setups", 1'000, check_unary_solutions, 1, 4},
      {"ShopSearch against brute force", 4'500, check_search_by_brute_force, 2, 4},
      {"ShopSearch against Gecode::BAB", 700, check_search_by_gecode, 6, 9},
  };
  return run_cases(argc, argv, kinds, 50);
}
