// An open shop: each job visits each machine, in any order. So each task is on two resources, its
// job and its machine. One `shop` holds them all, and shaving narrows the windows at every node.

#include <disjunctive/failure_directed.hh>
#include <disjunctive/global_operations.hh>
#include <disjunctive/shop.hh>

#include <gecode/minimodel.hh>

#include <iostream>
#include <memory>
#include <vector>

constexpr int jobs = 3;
constexpr int machines = 3;
constexpr int horizon = 100;

class OpenShop : public Gecode::IntMinimizeSpace {
 public:
  OpenShop() : start_(*this, jobs * machines, 0, horizon), makespan_(*this, 0, horizon) {
    const Gecode::IntArgs duration{13, 1, 6, 2, 11, 7, 5, 8, 7};  // job by job
    std::vector<std::vector<int>> resources(jobs + machines);
    for (int task = 0; task < start_.size(); ++task) {
      resources[task / machines].push_back(task);
      resources[jobs + task % machines].push_back(task);
    }
    const Disjunctive::Shop shop =
        Disjunctive::shop(*this, start_, duration, {}, resources, makespan_);
    Disjunctive::shave(*this, shop, Disjunctive::Where::every_node);
    Disjunctive::branch_failure_directed(*this, shop);
  }
  OpenShop(OpenShop& other) : IntMinimizeSpace(other) {
    start_.update(*this, other.start_);
    makespan_.update(*this, other.makespan_);
  }
  Gecode::Space* copy() override { return new OpenShop(*this); }
  Gecode::IntVar cost() const override { return makespan_; }
  void print() const { std::cout << "optimal makespan " << makespan_ << ": " << start_ << '\n'; }

 private:
  Gecode::IntVarArray start_;
  Gecode::IntVar makespan_;
};

int main() {
  OpenShop model;
  Gecode::Search::Options options;
  Disjunctive::use_failure_directed_restarts(options);
  Gecode::RBS<OpenShop, Gecode::BAB> engine(&model, options);
  std::unique_ptr<OpenShop> best;
  while (OpenShop* better = engine.next()) best.reset(better);
  best->print();
}
