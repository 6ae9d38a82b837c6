// An ordinary Gecode model of one machine with release dates. One word in it has changed.

#include <disjunctive/unary.hh>

#include <gecode/minimodel.hh>
#include <gecode/search.hh>

#include <iostream>
#include <memory>

class OneMachine : public Gecode::IntMinimizeSpace {
 public:
  OneMachine() : start_(*this, 5, 0, 100), makespan_(*this, 0, 100) {
    const Gecode::IntArgs release{10, 0, 11, 4, 20};
    const Gecode::IntArgs duration{5, 6, 7, 3, 2};
    for (int task = 0; task < start_.size(); ++task) {
      Gecode::rel(*this, start_[task] >= release[task]);
      Gecode::rel(*this, start_[task] + duration[task] <= makespan_);
    }
    Disjunctive::unary(*this, start_, duration);  // was Gecode::unary
    Gecode::branch(*this, start_, Gecode::INT_VAR_MIN_MIN(), Gecode::INT_VAL_MIN());
    Gecode::branch(*this, makespan_, Gecode::INT_VAL_MIN());
  }
  OneMachine(OneMachine& other) : IntMinimizeSpace(other) {
    start_.update(*this, other.start_);
    makespan_.update(*this, other.makespan_);
  }
  Gecode::Space* copy() override { return new OneMachine(*this); }
  Gecode::IntVar cost() const override { return makespan_; }
  void print() const { std::cout << "optimal makespan " << makespan_ << ": " << start_ << '\n'; }

 private:
  Gecode::IntVarArray start_;
  Gecode::IntVar makespan_;
};

int main() {
  OneMachine model;
  const std::unique_ptr<OneMachine> best(Gecode::bab(&model));
  best->print();
}
