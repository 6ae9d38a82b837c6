// A job shop that minimises weighted tardiness, with only two workers for its three machines. The
// cost and the workers are ordinary Gecode constraints, and the model has no brancher.

#include <disjunctive/shop_search.hh>

#include <iostream>
#include <memory>

using namespace Gecode;

struct Workshop : IntMinimizeSpace {
  IntVarArray start{*this, 9, 0, 100};
  IntVar tardiness;
  Disjunctive::Shop shop;

  Workshop() {
    const IntArgs duration{3, 2, 2, 2, 1, 4, 4, 3, 1};  // three jobs of three tasks
    shop = Disjunctive::shop(*this, start, duration,
                             /*precedences=*/{{0, 1}, {1, 2}, {3, 4}, {4, 5}, {6, 7}, {7, 8}},
                             /*resources=*/{{0, 3, 8}, {1, 5, 6}, {2, 4, 7}},
                             /*makespan=*/IntVar(*this, 0, 100));
    cumulative(*this, 2, start, duration, /*workers=*/{1, 2, 1, 1, 1, 2, 2, 1, 1});
    const auto late = [&](int task, int due) { return max(start[task] + duration[task] - due, 0); };
    tardiness = expr(*this, 4 * late(2, 7) + 2 * late(5, 10) + late(8, 11));
  }
  Workshop(Workshop& other) : IntMinimizeSpace(other) {
    start.update(*this, other.start);
    tardiness.update(*this, other.tardiness);
    shop.update(*this, other.shop);
  }
  Space* copy() override { return new Workshop(*this); }
  IntVar cost() const override { return tardiness; }
};

int main() {
  Workshop model;
  Disjunctive::ShopSearch<Workshop> engine(&model, &Workshop::shop);
  std::unique_ptr<Workshop> best;
  while (Workshop* better = engine.next()) best.reset(better);
  std::cout << "optimal tardiness " << best->tardiness << ": " << best->start << '\n';
}
