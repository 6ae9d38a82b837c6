// A flexible job shop: each operation runs on one machine of its choice, and its duration depends
// on that choice. A machine needs a setup when it changes from one family of parts to the other.

#include <disjunctive/shop_search.hh>

#include <iostream>
#include <memory>

constexpr int operations = 6;  // three jobs of two
constexpr int machines = 2;
constexpr int horizon = 40;

class FlexibleJobShop : public Gecode::IntMinimizeSpace {
 public:
  FlexibleJobShop()
      : start_(*this, operations, 0, horizon),
        machine_(*this, operations, 0, machines - 1),
        makespan_(*this, 0, horizon) {
    constexpr int duration[operations][machines] = {{3, 5}, {4, 2}, {2, 4}, {6, 3}, {5, 4}, {1, 3}};
    Disjunctive::ShopProblem problem{
        .durations = std::vector<int>(operations),  // the modes give them
        .precedences = {{0, 1}, {2, 3}, {4, 5}},
        .resources = std::vector<std::vector<int>>(machines),
        .families = {0, 0, 1, 1, 0, 0},
        .setups = {{.from = 0, .to = 1, .time = 2}, {.from = 1, .to = 0, .time = 1}},
    };
    Disjunctive::ShopChoices choices;
    for (int operation = 0; operation < operations; ++operation) {
      for (int machine = 0; machine < machines; ++machine) {
        problem.modes.push_back({operation, machine, duration[operation][machine]});
      }
      const Gecode::BoolVarArgs runs_on(*this, machines, 0, 1);
      Gecode::channel(*this, runs_on, machine_[operation]);
      choices.modes << runs_on;
    }
    shop_ = Disjunctive::shop(*this, start_, choices, problem, makespan_);
    Gecode::rel(*this, machine_[4] == machine_[5]);  // the last job stays on its machine
  }
  FlexibleJobShop(FlexibleJobShop& other) : IntMinimizeSpace(other) {
    start_.update(*this, other.start_);
    machine_.update(*this, other.machine_);
    makespan_.update(*this, other.makespan_);
    shop_.update(*this, other.shop_);
  }
  Gecode::Space* copy() override { return new FlexibleJobShop(*this); }
  Gecode::IntVar cost() const override { return makespan_; }
  const Disjunctive::Shop& shop() const { return shop_; }
  void print() const {
    std::cout << "optimal makespan " << makespan_ << ": " << start_ << " on " << machine_ << '\n';
  }

 private:
  Gecode::IntVarArray start_;
  Gecode::IntVarArray machine_;
  Gecode::IntVar makespan_;
  Disjunctive::Shop shop_;
};

int main() {
  FlexibleJobShop model;
  Disjunctive::ShopSearch<FlexibleJobShop> engine(&model, &FlexibleJobShop::shop);
  std::unique_ptr<FlexibleJobShop> best;
  while (FlexibleJobShop* better = engine.next()) best.reset(better);
  best->print();
}
