#pragma once

#include <disjunctive/branchers.hh>
#include <disjunctive/failure_directed.hh>
#include <disjunctive/global_operations.hh>

#include <gecode/search.hh>

#include <array>
#include <memory>
#include <numeric>
#include <vector>

#include "support/constrained_shops.hh"

namespace Disjunctive::Testing {

/// A user's Space: a `shop` with side constraints, and no brancher yet.
class Model : public Gecode::Space {
 public:
  enum class Objective { makespan, sum_of_starts, latest_first_start };

  explicit Model(const ConstrainedShop& input, Objective goal = Objective::makespan)
      : variables(*this, input.problem.size() + 1, input.earliest, input.max_makespan),
        objective(goal) {
    const int size = input.problem.size();
    shop = Disjunctive::shop(*this, variables.slice(0, 1, size), input.problem, variables[size]);
    const std::vector<int>& duration = input.problem.durations;
    for (const auto& [task, time] : input.deadlines) {
      rel(*this, variables[task], Gecode::IRT_LQ, time - duration[task]);
    }
    for (const auto& [task, time] : input.holes) rel(*this, variables[task], Gecode::IRT_NQ, time);
    for (const auto& [first, second] : input.no_waits) {
      linear(*this, Gecode::IntArgs({1, -1}),
             Gecode::IntVarArgs({variables[second], variables[first]}), Gecode::IRT_EQ,
             duration[first]);
    }
  }
  Model(Model& other) : Space(other), objective(other.objective) {
    variables.update(*this, other.variables);
    shop.update(*this, other.shop);
  }
  Space* copy() override { return new Model(*this); }

  void constrain(const Space& best) override {
    linear(*this, Gecode::IntArgs(weights()), variables, Gecode::IRT_LE,
           cost(static_cast<const Model&>(best).solution()));
  }

  /// Throws unless all variables are assigned.
  [[nodiscard]] ShopValues solution() const {
    ShopValues values;
    for (const Gecode::IntVar& variable : variables) values.push_back(variable.val());
    return values;
  }

  [[nodiscard]] int cost(const ShopValues& values) const {
    const std::vector<int> factors = weights();
    return std::inner_product(factors.begin(), factors.end(), values.begin(), 0);
  }

  Gecode::IntVarArray variables;  ///< the starts, then the makespan
  Shop shop;
  Objective objective;

 private:
  [[nodiscard]] std::vector<int> weights() const {
    std::vector<int> factors(variables.size(), objective == Objective::sum_of_starts ? 1 : 0);
    factors.back() = objective == Objective::makespan ? 1 : 0;
    if (objective == Objective::latest_first_start) factors.front() = -1;
    return factors;
  }
};

/// Something to post on a model.
struct Posting {
  const char* name;
  void (*post)(Model&);
};

inline constexpr std::array<Posting, 4> paper_branchers{{
    {"block", [](Model& model) { branch_block(model, model.shop); }},
    {"carlier-pinson", [](Model& model) { branch_carlier_pinson(model, model.shop); }},
    {"edge-finder", [](Model& model) { branch_edge_finder(model, model.shop); }},
    {"greedy", [](Model& model) { branch_greedy(model, model.shop); }},
}};

inline constexpr std::array<Posting, 6> all_branchers{{
    paper_branchers[0],
    paper_branchers[1],
    paper_branchers[2],
    paper_branchers[3],
    {"failure", [](Model& model) { branch_failure_directed(model, model.shop); }},
    {"shaving",
     [](Model& model) {
       branch_shaving(model, model.variables, {{}, 6, false});
     }},
}};

inline constexpr std::array<Posting, 8> global_operations{{
    {"none", [](Model&) {}},
    {"root shaving", [](Model& model) { shave(model, model.shop, Where::root); }},
    {"node shaving", [](Model& model) { shave(model, model.shop, Where::every_node); }},
    {"root probing", [](Model& model) { probe_disjunctions(model, model.shop, Where::root); }},
    {"node probing",
     [](Model& model) { probe_disjunctions(model, model.shop, Where::every_node); }},
    {"both, one pass",
     [](Model& model) {
       shave(model, model.shop, Where::every_node, {.to_fixpoint = false});
       probe_disjunctions(model, model.shop, Where::every_node, {.to_fixpoint = false});
     }},
    {"both, three probes",
     [](Model& model) {
       shave(model, model.shop, Where::every_node, {.max_probes = 3});
       probe_disjunctions(model, model.shop, Where::every_node, {.max_probes = 3});
     }},
    {"general shaving", [](Model& model) { shave(model, model.variables); }},
}};

/// The solutions that `engine` returns, in its order.
template <class Engine>
std::vector<ShopValues> solutions_of(Engine& engine) {
  std::vector<ShopValues> solutions;
  while (const std::unique_ptr<Model> found{engine.next()}) solutions.push_back(found->solution());
  return solutions;
}

}  // namespace Disjunctive::Testing
