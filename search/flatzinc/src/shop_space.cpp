#include "shop_space.hh"

#include "stock_registry.hh"

#include <algorithm>
#include <unordered_set>

namespace Disjunctive::FlatZinc {

using Gecode::FlatZinc::ConExpr;
using Gecode::FlatZinc::AST::Node;

ShopSpace::ShopSpace(Gecode::Rnd& random) : FlatZincSpace(random) {
  stock_registry();
  for (const char* name :
       {"int_le", "int_lt", "int_eq", "int_lin_le", "int_lin_eq", "int_max", "array_int_maximum"}) {
    Gecode::FlatZinc::registry().add(name, post_or_gather);
  }
}

void ShopSpace::post_or_gather(FlatZincSpace& space, const ConExpr& call, Node* /*annotation*/) {
  auto* gathering = dynamic_cast<ShopSpace*>(&space);
  if (gathering != nullptr && (space.failed() || gathering->gather(call))) return;
  stock_registry().post(space, call);
}

int ShopSpace::number(const Gecode::IntVar& variable) {
  const auto [entry, added] = numbers_.try_emplace(variable.varimp(), model_.variables);
  if (added) {
    variables_.push_back(variable);
    ++model_.variables;
  }
  return entry->second;
}

void ShopSpace::gather(const Resource& resource) {
  std::vector<Task> tasks;
  for (int task = 0; task < resource.start.size(); ++task) {
    if (!resource.present[task].one()) continue;
    tasks.push_back({number(resource.start[task]), resource.duration[task].min()});
  }
  if (tasks.size() > 1) model_.resources.push_back(std::move(tasks));
}

std::optional<Difference> ShopSpace::linear_difference(const ConExpr& call) {
  const Gecode::IntArgs factors = arg2intargs(call[0]);
  const std::vector<Node*>& terms = call[1]->getArray()->a;
  if (factors.size() != 2 || terms.size() != 2) return std::nullopt;
  const int plus = factors[0] == 1 ? 0 : 1;
  if (factors[plus] != 1 || factors[1 - plus] != -1) return std::nullopt;
  return Difference{number(terms[plus]), number(terms[1 - plus]), -Time{call[2]->getInt()}};
}

bool ShopSpace::gather(const ConExpr& call) {
  const std::string& name = call.id;
  if (name == "int_le" || name == "int_lt") {
    if (!call[0]->isIntVar() || !call[1]->isIntVar()) return false;
    model_.required.push_back({number(call[0]), number(call[1]), name == "int_lt" ? 1 : 0});
    return true;
  }
  if (name == "int_lin_le" || name == "int_lin_eq") {
    const std::optional<Difference> difference = linear_difference(call);
    if (!difference) return false;
    (name == "int_lin_le" ? model_.required : model_.offsets).push_back(*difference);
    return name == "int_lin_le";
  }
  if (name == "int_eq") {
    model_.offsets.push_back({number(call[0]), number(call[1])});
  } else if (name == "int_max") {
    for (const int side : {0, 1}) model_.implied.push_back({number(call[side]), number(call[2])});
  } else if (name == "array_int_maximum") {
    const int maximum = number(call[0]);
    for (Node* term : call[1]->getArray()->a) model_.implied.push_back({number(term), maximum});
  }
  return false;
}

void ShopSpace::note_objective() {
  if (method() != MIN || !optVarIsInt()) return;
  const Gecode::IntVar objective = iv[optVar()];
  model_.objective = number(objective);
  // The flattener drops a precedence that the domains imply.
  for (const std::vector<Task>& resource : model_.resources) {
    for (const Task& task : resource) {
      const Time gap = Time{objective.min()} - variables_[task.start].max();
      if (gap >= 0) model_.implied.push_back({task.start, *model_.objective, gap});
    }
  }
}

std::optional<Shop> ShopSpace::post_shop() {
  if (failed()) return std::nullopt;
  note_objective();
  ExtractedShop extracted = extract_shop(model_);
  if (extracted.infeasible) fail();
  for (const auto& [from, to, weight] : extracted.remaining) {
    Gecode::linear(*this, {1, -1}, Gecode::IntVarArgs{variables_[from], variables_[to]},
                   Gecode::IRT_LQ, static_cast<int>(-weight));
  }
  if (failed() || extracted.starts.empty()) return std::nullopt;

  std::unordered_set<const void*> introduced;
  for (int variable = 0; variable < iv.size(); ++variable) {
    if (iv_introduced[2 * variable]) introduced.insert(iv[variable].varimp());
  }
  Gecode::IntVarArgs start;
  int horizon = Gecode::Int::Limits::min;
  for (int task = 0; task < extracted.problem.size(); ++task) {
    start << variables_[extracted.starts[task]];
    horizon = std::max(horizon, start[task].max() + extracted.problem.durations[task]);
    has_introduced_start_ |= introduced.contains(start[task].varimp());
  }
  // A makespan that is not the model's is a constant: a free one would multiply the solutions.
  const Gecode::IntVar makespan = extracted.makespan ? variables_[*extracted.makespan]
                                                     : Gecode::IntVar(*this, horizon, horizon);
  const Shop posted = shop(*this, start, std::move(extracted.problem), makespan);
  return failed() ? std::nullopt : std::optional(posted);
}

}  // namespace Disjunctive::FlatZinc
