#include "branchers/decision_choice.hh"

#include <algorithm>
#include <ostream>
#include <utility>

#include "branchers/bound_literal.hh"

namespace Disjunctive {
namespace {

int next_int(Gecode::Archive& archive) {
  int value = 0;
  archive >> value;
  return value;
}

}  // namespace

DecisionChoice::DecisionChoice(const Gecode::Brancher& brancher, Decision decision)
    : Choice(brancher, std::max(1U, static_cast<unsigned int>(decision.alternatives.size()))),
      decision_(std::move(decision)) {}

Decision DecisionChoice::read(Gecode::Archive& archive) {
  Decision decision;
  archive >> decision.binary;
  decision.alternatives.resize(next_int(archive));
  for (Alternative& alternative : decision.alternatives) {
    alternative.resize(next_int(archive));
    for (Condition& condition : alternative) {
      condition.kind = static_cast<Condition::Kind>(next_int(archive));
      archive >> condition.task >> condition.operand;
    }
  }
  return decision;
}

void DecisionChoice::archive(Gecode::Archive& archive) const {
  Choice::archive(archive);
  archive << static_cast<int>(ChoiceKind::decision) << decision_.binary
          << static_cast<int>(decision_.alternatives.size());
  for (const Alternative& alternative : decision_.alternatives) {
    archive << static_cast<int>(alternative.size());
    for (const Condition& condition : alternative) {
      archive << static_cast<int>(condition.kind) << condition.task << condition.operand;
    }
  }
}

void DecisionChoice::print(unsigned int alternative, const char* array, int makespan,
                           std::ostream& out) const {
  if (decision_.alternatives.empty()) {
    out << "no solution";
    return;
  }
  const char* separator = "";
  for (const Condition& condition : decision_.alternatives[alternative]) {
    print_condition(condition, array, makespan, out << std::exchange(separator, ", "));
  }
}

void print_condition(const Condition& condition, const char* array, int makespan,
                     std::ostream& out) {
  const auto [kind, task, operand] = condition;
  if (kind == Condition::Kind::before) {
    out << task << " before " << operand;
  } else if (!condition.is_on_time()) {
    out << (task > makespan ? "mode " : "task ") << (task > makespan ? task - makespan - 1 : task)
        << (kind == Condition::Kind::runs ? " runs" : " does not run");
  } else {
    out << (task == makespan ? "makespan" : array + ('[' + std::to_string(task) + ']'))
        << (kind == Condition::Kind::at_least ? " >= " : " <= ") << operand;
  }
}

Gecode::ExecStatus impose_bound(Gecode::Space& home, Gecode::Int::IntView view,
                                const Condition& condition) {
  GECODE_ME_CHECK(condition.kind == Condition::Kind::at_least ? view.gq(home, condition.operand)
                                                              : view.lq(home, condition.operand));
  return Gecode::ES_OK;
}

Gecode::NGL* bound_literal(Gecode::Space& home, Gecode::Int::IntView view,
                           const Condition& condition) {
  const auto kind = condition.kind == Condition::Kind::at_least ? BoundLiteral::Kind::at_least
                                                                : BoundLiteral::Kind::at_most;
  return new (home) BoundLiteral(home, view, kind, condition.operand);
}

}  // namespace Disjunctive
