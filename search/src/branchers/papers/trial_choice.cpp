#include "branchers/papers/trial_choice.hh"

#include <ostream>
#include <utility>

#include "branchers/decision_choice.hh"

namespace Disjunctive {

TrialChoice::TrialChoice(const Gecode::Brancher& brancher, Trial trial)
    : Choice(brancher, 2), trial_(std::move(trial)) {}

Trial TrialChoice::read(Gecode::Archive& archive) {
  Trial trial;
  int size = 0;
  archive >> trial.limit >> trial.earliest >> size;
  trial.starts.resize(size);
  for (int& start : trial.starts) archive >> start;
  return trial;
}

void TrialChoice::archive(Gecode::Archive& archive) const {
  Choice::archive(archive);
  archive << static_cast<int>(ChoiceKind::trial) << trial_.limit << trial_.earliest
          << static_cast<int>(trial_.starts.size());
  for (const int start : trial_.starts) archive << start;
}

Gecode::ExecStatus TrialChoice::commit(Gecode::Space& home, const Shop& shop,
                                       unsigned int alternative) const {
  Gecode::IntVarArgs starts(shop.state().size());
  for (int task = 0; task < starts.size(); ++task) starts[task] = Gecode::IntVar(shop.start(task));
  Gecode::rel(home, starts, alternative == 0 ? Gecode::IRT_EQ : Gecode::IRT_NQ,
              Gecode::IntArgs(trial_.starts));
  return home.failed() ? Gecode::ES_FAILED : Gecode::ES_OK;
}

void TrialChoice::print(unsigned int alternative, std::ostream& out) const {
  out << "start " << (alternative == 0 ? "=" : "!=") << " the "
      << (trial_.earliest ? "earliest" : "dispatched") << " schedule";
}

}  // namespace Disjunctive
