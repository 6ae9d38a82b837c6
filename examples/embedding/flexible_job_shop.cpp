// A flexible job shop: each operation runs on one machine of its choice, and its duration depends
// on that choice. It is an optional task on each machine, and exactly one of those is present.

#include <disjunctive/unary.hh>

#include <gecode/minimodel.hh>
#include <gecode/search.hh>

#include <iostream>
#include <memory>

constexpr int jobs = 3;
constexpr int steps = 2;
constexpr int operations = jobs * steps;
constexpr int machines = 2;
constexpr int horizon = 40;

class FlexibleJobShop : public Gecode::IntMinimizeSpace {
 public:
  FlexibleJobShop()
      : start_(*this, operations, 0, horizon),
        machine_(*this, operations, 0, machines - 1),
        makespan_(*this, 0, horizon) {
    // Both have a row for each operation and a column for each machine.
    const Gecode::Matrix<Gecode::IntArgs> duration({3, 5, 4, 2, 2, 4, 6, 3, 5, 4, 1, 3}, machines,
                                                   operations);
    const Gecode::Matrix<Gecode::BoolVarArgs> present(
        Gecode::BoolVarArgs(*this, operations * machines, 0, 1), machines, operations);

    for (int operation = 0; operation < operations; ++operation) {
      Gecode::channel(*this, present.row(operation), machine_[operation]);
      const Gecode::IntVar next = (operation + 1) % steps == 0 ? makespan_ : start_[operation + 1];
      const Gecode::IntArgs choices = duration.row(operation);
      Gecode::rel(*this, start_[operation] + Gecode::element(choices, machine_[operation]) <= next);
    }
    for (int machine = 0; machine < machines; ++machine) {
      Disjunctive::unary(*this, start_, duration.col(machine), present.col(machine));
    }
    Gecode::branch(*this, machine_, Gecode::INT_VAR_NONE(), Gecode::INT_VAL_MIN());
    Gecode::branch(*this, start_, Gecode::INT_VAR_MIN_MIN(), Gecode::INT_VAL_MIN());
    Gecode::branch(*this, makespan_, Gecode::INT_VAL_MIN());
  }
  FlexibleJobShop(FlexibleJobShop& other) : IntMinimizeSpace(other) {
    start_.update(*this, other.start_);
    machine_.update(*this, other.machine_);
    makespan_.update(*this, other.makespan_);
  }
  Gecode::Space* copy() override { return new FlexibleJobShop(*this); }
  Gecode::IntVar cost() const override { return makespan_; }
  void print() const {
    std::cout << "optimal makespan " << makespan_ << ": " << start_ << " on " << machine_ << '\n';
  }

 private:
  Gecode::IntVarArray start_;
  Gecode::IntVarArray machine_;
  Gecode::IntVar makespan_;
};

int main() {
  FlexibleJobShop model;
  const std::unique_ptr<FlexibleJobShop> best(Gecode::bab(&model));
  best->print();
}
