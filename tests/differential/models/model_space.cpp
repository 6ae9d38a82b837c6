#include "model_space.hh"

#include <gecode/minimodel.hh>

namespace Disjunctive::Testing {

ModelSpace::ModelSpace(const SmallModel& model, const ShopOptions& options, int crowd)
    : times_(*this, model.problem.size() + 1, model.earliest, model.horizon),
      choices_(*this, model.variable_count() - times_.size(), 0, 1),
      extras_(*this, static_cast<int>(model.extras.size()), 0, 3),
      maximise_(model.maximise) {
  for (const auto& [first, second] : model.twins) {
    if (first < times_.size()) {
      times_[second] = times_[first];
    } else {
      choices_[second - times_.size()] = choices_[first - times_.size()];
    }
  }
  ShopProblem problem = model.problem;
  Gecode::IntVarArgs starts = times_.slice(0, 1, problem.size());
  ShopChoices given;
  for (int choice = 0; choice < choices_.size(); ++choice) {
    (choice < std::ssize(problem.modes) ? given.modes : given.present) << choices_[choice];
  }
  for (int number = 0; number < crowd; ++number) {
    const int task = problem.add_task(1);
    const int start = model.earliest - 1 - number;
    starts << Gecode::IntVar(*this, start, start);
    if (!problem.releases.empty()) problem.releases.back() = start;
    problem.resources[0].insert(problem.resources[0].begin(), task);
    if (number % 16 != 15) continue;
    problem.optional.push_back(task);
    given.present << Gecode::BoolVar(*this, 0, 0);
  }
  shop = Disjunctive::shop(*this, starts, given, problem, times_[model.problem.size()], options);
  post_side_constraints(model);
  post_cost(model);
}

ModelSpace::ModelSpace(ModelSpace& other) : Space(other), maximise_(other.maximise_) {
  shop.update(*this, other.shop);
  cost.update(*this, other.cost);
  times_.update(*this, other.times_);
  choices_.update(*this, other.choices_);
  extras_.update(*this, other.extras_);
}

void ModelSpace::post_side_constraints(const SmallModel& model) {
  for (const auto& [time, value] : model.holes) rel(*this, times_[time] != value);
  for (const auto& [first, second] : model.links) rel(*this, times_[first] + 2 == times_[second]);
  if (model.crew > 0) {
    // Gecode's cumulative takes no variable twice.
    Gecode::IntVarArgs copies;
    for (int task = 0; task < model.problem.size(); ++task) copies << expr(*this, times_[task] + 5);
    if (failed()) return;  // the copies are then unbounded
    cumulative(*this, model.crew, copies, Gecode::IntArgs::create(copies.size(), 2, 0),
               Gecode::IntArgs::create(copies.size(), 1, 0));
  }
  for (int number = 0; number < extras_.size(); ++number) {
    rel(*this, extras_[number] + times_[model.extras[number].task] >= model.extras[number].least);
  }
  if (extras_.size() < 2) return;
  distinct(*this, extras_, Gecode::IPL_VAL);
  branch(*this, extras_, Gecode::INT_VAR_NONE(), Gecode::INT_VAL_MAX());
}

void ModelSpace::post_cost(const SmallModel& model) {
  Gecode::LinIntExpr sum = 0;
  for (int number = 0; number < extras_.size(); ++number) {
    sum = sum + model.extras[number].price * extras_[number];
  }
  for (int variable = 0; variable < std::ssize(model.terms); ++variable) {
    const auto [slope, bend, knee] = model.terms[variable];
    const Gecode::IntVar value = variable < times_.size()
                                     ? times_[variable]
                                     : channel(*this, choices_[variable - times_.size()]);
    if (slope != 0) sum = sum + slope * value;
    if (bend != 0) sum = sum + bend * abs(value - knee);
  }
  cost = expr(*this, sum);
}

void ModelSpace::constrain(const Gecode::Space& best) {
  rel(*this, cost, maximise_ ? Gecode::IRT_GR : Gecode::IRT_LE,
      static_cast<const ModelSpace&>(best).cost.val());
}

void ModelSpace::branch_plainly(Draw& draw) {
  const bool times_first = draw.one_in(2);
  const Gecode::IntValBranch values[] = {Gecode::INT_VAL_MIN(), Gecode::INT_VAL_SPLIT_MAX(),
                                         Gecode::INT_VAL_MED()};
  if (times_first) branch(*this, times_, Gecode::INT_VAR_SIZE_MIN(), values[draw.between(0, 2)]);
  branch(*this, choices_, Gecode::BOOL_VAR_NONE(),
         draw.one_in(2) ? Gecode::BOOL_VAL_MIN() : Gecode::BOOL_VAL_MAX());
  branch(*this, times_, Gecode::INT_VAR_NONE(), values[draw.between(0, 2)]);
  branch(*this, extras_, Gecode::INT_VAR_NONE(), Gecode::INT_VAL_MIN());
}

Values ModelSpace::values() const {
  Values all;
  for (const Gecode::IntVar& time : times_) all.push_back(time.val());
  for (const Gecode::BoolVar& choice : choices_) all.push_back(choice.val());
  return all;
}

std::vector<int> ModelSpace::extra_values() const {
  std::vector<int> all;
  for (const Gecode::IntVar& extra : extras_) all.push_back(extra.val());
  return all;
}

}  // namespace Disjunctive::Testing
