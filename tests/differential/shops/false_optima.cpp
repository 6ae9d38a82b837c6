// Counts the false optima of the tree search on seeded shops, and what the checker says of them.
// scripts/mutate runs it with faults planted in the solver. It fails if one is accepted.

#include <disjunctive/check.hh>
#include <disjunctive/local_search.hh>

#include <iostream>

#include "checks.hh"
#include "support/small_shops.hh"

int main() {
  using namespace Disjunctive;
  using namespace Disjunctive::Testing;
  int false_optima = 0;
  int accepted = 0;
  int true_ones_rejected = 0;
  for (int seed = 0; seed < 200; ++seed) {
    Draw draw(seed);
    const Instance instance =
        random_square_instance(draw, draw.between(5, 7), 6, seed % 2 == 0 ? 9 : 99);
    const Schedule known = tabu_search(instance, {.work_limit = 300'000});
    if (!check(instance, known).empty()) continue;
    const auto [tree, fault] =
        certify_tree_alone(instance, known.makespan + known.makespan / 9, 20'000, draw);
    if (tree.lower_bound > known.makespan) {
      ++false_optima;
      accepted += fault.empty() ? 1 : 0;
    } else {
      true_ones_rejected += fault.empty() ? 0 : 1;
    }
  }
  std::cout << false_optima << " false optima, " << accepted << " of them accepted; "
            << true_ones_rejected << " true ones rejected\n";
  return accepted == 0 ? 0 : 1;
}
