// A job shop with constraints of its own, solved with Brucker's block brancher. They are ordinary
// Gecode constraints on the same variables, and the brancher loses no optimum to them.

#include <disjunctive/branchers.hh>
#include <disjunctive/shop.hh>

#include <gecode/minimodel.hh>
#include <gecode/search.hh>

#include <iostream>
#include <memory>

constexpr int horizon = 40;

class Workshop : public Gecode::IntMinimizeSpace {
 public:
  Workshop() : start_(*this, 8, 0, horizon), makespan_(*this, 0, horizon) {
    // The jobs are tasks 0-2, 3-5 and 6-7.
    const Disjunctive::ShopProblem problem{
        .durations = {3, 2, 2, 2, 1, 4, 4, 3},
        .precedences = {{0, 1}, {1, 2}, {3, 4}, {4, 5}, {6, 7}},
        .resources = {{0, 3}, {1, 5, 6}, {2, 4, 7}},
    };
    const Disjunctive::Shop shop = Disjunctive::shop(*this, start_, problem, makespan_);

    Gecode::rel(*this, start_[2] + 2 <= 8);                 // the first job has a deadline
    Gecode::rel(*this, start_[7] == start_[6] + 4);         // the last one cannot wait
    Gecode::rel(*this, start_[5] <= 4 || start_[5] >= 12);  // task 5 avoids a break from 8 to 12

    Disjunctive::branch_block(*this, shop);
  }
  Workshop(Workshop& other) : IntMinimizeSpace(other) {
    start_.update(*this, other.start_);
    makespan_.update(*this, other.makespan_);
  }
  Gecode::Space* copy() override { return new Workshop(*this); }
  Gecode::IntVar cost() const override { return makespan_; }
  void print() const { std::cout << "optimal makespan " << makespan_ << ": " << start_ << '\n'; }

 private:
  Gecode::IntVarArray start_;
  Gecode::IntVar makespan_;
};

int main() {
  Workshop model;
  const std::unique_ptr<Workshop> best(Gecode::bab(&model));
  best->print();
}
