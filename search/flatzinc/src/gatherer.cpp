#include "gatherer.hh"

#include "recognise/mentions.hh"
#include "shop_space.hh"

#include <gecode/flatzinc/registry.hh>

#include <algorithm>

namespace Disjunctive::FlatZinc {
namespace {

using Gecode::FlatZinc::FlatZincSpace;

/// The registry with our corrections, from before the first diversion.
Gecode::FlatZinc::Registry& undiverted() {
  static Gecode::FlatZinc::Registry copy = Gecode::FlatZinc::registry();
  return copy;
}

}  // namespace

const std::unordered_map<std::string_view, Gatherer::Reader>& Gatherer::readers() {
  static const std::unordered_map<std::string_view, Reader> table{
      {"int_le", {2, read_comparison}},          {"int_lt", {2, read_comparison}},
      {"int_eq", {2, read_comparison}},          {"int_le_reif", {3, read_comparison}},
      {"int_lt_reif", {3, read_comparison}},     {"int_eq_reif", {3, read_comparison}},
      {"int_ne_reif", {3, read_comparison}},     {"int_le_imp", {3, read_comparison}},
      {"int_lt_imp", {3, read_comparison}},      {"int_lin_le", {3, read_comparison}},
      {"int_lin_eq", {3, read_comparison}},      {"int_lin_le_reif", {4, read_comparison}},
      {"int_lin_eq_reif", {4, read_comparison}}, {"int_lin_ne_reif", {4, read_comparison}},
      {"int_lin_le_imp", {4, read_comparison}},  {"bool_clause", {2, read_clause}},
      {"bool_clause_reif", {3, read_clause}},    {"array_bool_or", {2, read_clause}},
      {"array_bool_and", {2, read_conjunction}}, {"bool2int", {2, read_equivalence}},
      {"bool_eq", {2, read_equivalence}},        {"bool_not", {2, read_equivalence}},
      {"bool_xor", {3, read_equivalence}},       {"int_max", {3, read_maximum}},
      {"array_int_maximum", {2, read_maximum}},  {"array_int_element", {3, read_lookup}}};
  return table;
}

Gatherer::Gatherer(FlatZincSpace& space) : space_(space) {
  undiverted();
  for (const auto& [name, reader] : readers()) {
    Gecode::FlatZinc::registry().add(std::string(name), post_or_hold);
  }
}

void Gatherer::post_or_hold(FlatZincSpace& space, const Call& call, Node* /*notes*/) {
  Gatherer* const self = ShopSpace::gatherer_of(space);
  if (self != nullptr && space.failed()) return;
  const auto reader = readers().find(call.id);
  if (self == nullptr || reader == readers().end() || reader->second.arity != call.size() ||
      !reader->second.read(*self, call)) {
    undiverted().post(space, call);
    return;
  }
  // The parser deletes the call next, so it gets empty arguments in exchange for its own.
  namespace AST = Gecode::FlatZinc::AST;
  auto held = std::make_unique<Call>(call.id, new AST::Array(),
                                     call.ann != nullptr ? new AST::Array() : nullptr);
  held->args->a.swap(call.args->a);
  if (call.ann != nullptr) held->ann->a.swap(call.ann->a);
  self->calls_.push_back(std::move(held));
}

int Gatherer::number(const Gecode::IntVar& variable) {
  const auto [entry, added] = numbers_.try_emplace(variable.varimp(), integers_.size());
  if (added) {
    integers_.push_back(variable);
    Integer& domain = model_.integers.emplace_back(Integer{variable.min(), variable.max()});
    // Gecode's size() overflows on a domain that is wider than the largest int.
    const bool narrow = std::int64_t{variable.max()} - variable.min() < Gecode::Int::Limits::max;
    if (narrow && variable.size() <= Integer::max_listed) {
      for (Gecode::IntVarValues value(variable); value(); ++value) {
        domain.values.push_back(value.val());
      }
    }
  }
  return entry->second;
}

Literal Gatherer::literal(const Gecode::BoolVar& variable) {
  if (variable.assigned()) return variable.one() ? always : never;
  const auto [entry, added] = numbers_.try_emplace(variable.varimp(), 2 * model_.atoms.size());
  if (added) {
    model_.atoms.emplace_back();
    booleans_.emplace(entry->second, variable);
  }
  return entry->second;
}

Literal Gatherer::literal(Node* node) {
  return literal(space_.arg2BoolVar(node));
}

Gecode::BoolVar Gatherer::boolean(Literal literal) {
  if (const auto known = booleans_.find(literal); known != booleans_.end()) return known->second;
  const Gecode::BoolVar made(space_, literal == always ? 1 : 0, 1);
  const Atom& atom = model_.atoms[literal / 2];
  if (literal % 2 == 1) {
    Gecode::rel(space_, made, Gecode::IRT_NQ, boolean(negation_of(literal)));
  } else if (atom.variable != none) {
    Gecode::rel(space_, integers_[atom.variable], Gecode::IRT_EQ, atom.value, made);
  }
  return booleans_.emplace(literal, made).first->second;
}

void Gatherer::add_term(Linear& sum, int factor, Node* node) {
  sum.terms.push_back({factor, number(node)});
}

bool Gatherer::read_comparison(Gatherer& self, const Call& call) {
  const std::string_view name = call.id;
  Linear sum;
  const bool linear = name.starts_with("int_lin_");
  if (linear) {
    const std::vector<Node*>& factors = call[0]->getArray()->a;
    const std::vector<Node*>& terms = call[1]->getArray()->a;
    const auto is_integer = [](Node* term) { return term->isIntVar() || term->isInt(); };
    if (factors.size() != terms.size() || !call[2]->isInt() ||
        !std::ranges::all_of(terms, is_integer)) {
      return false;
    }
    for (std::size_t term = 0; term < terms.size(); ++term) {
      self.add_term(sum, factors[term]->getInt(), terms[term]);
    }
    sum.bound = call[2]->getInt();
  } else {
    self.add_term(sum, 1, call[0]);
    self.add_term(sum, -1, call[1]);
  }
  const std::string_view relation = name.substr(linear ? 8 : 4, 2);
  if (relation == "lt") --sum.bound;
  const bool inequality = relation == "le" || relation == "lt";
  FlatModel& model = self.model_;
  if (name.ends_with(relation)) {
    return inequality ? model.add_inequality(std::move(sum)) : model.add_equation(std::move(sum));
  }
  const Literal holds = self.literal(call[call.size() - 1]);
  if (inequality) return model.add_inequality(std::move(sum), holds, name.ends_with("_reif"));
  return model.add_equation(std::move(sum), relation == "eq" ? holds : negation_of(holds));
}

bool Gatherer::read_clause(Gatherer& self, const Call& call) {
  std::vector<Literal> literals;
  for (Node* term : call[0]->getArray()->a) literals.push_back(self.literal(term));
  if (call.id != "array_bool_or") {
    for (Node* term : call[1]->getArray()->a) literals.push_back(negation_of(self.literal(term)));
  }
  const Literal holds = call.id == "bool_clause" ? always : self.literal(call[call.size() - 1]);
  if (holds == always) return self.model_.add_clause(std::move(literals));
  literals.push_back(negation_of(holds));
  self.model_.clauses.push_back({std::move(literals)});
  return false;
}

bool Gatherer::read_conjunction(Gatherer& self, const Call& call) {
  const Literal fails = negation_of(self.literal(call[1]));
  for (Node* term : call[0]->getArray()->a) {
    self.model_.clauses.push_back({{fails, self.literal(term)}});
  }
  return false;
}

bool Gatherer::read_equivalence(Gatherer& self, const Call& call) {
  const Literal one = self.literal(call[0]);
  Literal other =
      call.id == "bool2int" ? self.model_.equals(self.number(call[1]), 1) : self.literal(call[1]);
  const Literal differ = call.id == "bool_xor"   ? self.literal(call[2])
                         : call.id == "bool_not" ? always
                                                 : never;
  if (differ == always) other = negation_of(other);
  if (differ == always || differ == never) self.model_.equivalences.emplace_back(one, other);
  return false;
}

bool Gatherer::read_maximum(Gatherer& self, const Call& call) {
  const bool binary = call.id == "int_max";
  const int maximum = self.number(call[binary ? 2 : 0]);
  for (Node* term : binary ? std::vector{call[0], call[1]} : call[1]->getArray()->a) {
    self.model_.differences.push_back({{self.number(term), maximum}});
  }
  return false;
}

bool Gatherer::read_lookup(Gatherer& self, const Call& call) {
  const int index = self.number(call[0]);
  const std::vector<Node*>& entries = call[1]->getArray()->a;
  const auto is_constant = [](Node* entry) { return entry->isInt(); };
  if (self.model_.integers[index].values.empty() || !std::ranges::all_of(entries, is_constant)) {
    return false;
  }
  FlatModel::Lookup lookup{index, {}, self.number(call[2])};
  for (Node* entry : entries) lookup.table.push_back(entry->getInt());
  self.model_.lookups.push_back(std::move(lookup));
  return false;
}

void Gatherer::hold(const UnaryCall& call) {
  Resource resource;
  for (int task = 0; task < call.start.size(); ++task) {
    const Gecode::IntVar& duration = call.duration[task];
    resource.uses.push_back({number(call.start[task]), duration.assigned() ? duration.val() : 0,
                             duration.assigned() ? none : number(duration),
                             literal(call.present[task])});
  }
  model_.resources.push_back(std::move(resource));
  resources_.push_back(call);
}

FlatModel& Gatherer::finish(std::string_view text, const Gecode::FlatZinc::Printer& printer) {
  if (space_.method() == FlatZincSpace::MIN && space_.optVarIsInt()) {
    model_.objective = number(space_.iv[space_.optVar()]);
  }
  if (model_.conditionals.empty()) return model_;
  const std::unordered_map<std::string_view, int> mentions = count_mentions(text);
  for (int variable = 0; variable < space_.bv.size(); ++variable) {
    const auto known = numbers_.find(space_.bv[variable].varimp());
    if (known == numbers_.end() || space_.bv[variable].assigned()) continue;
    Atom& atom = model_.atoms[known->second / 2];
    const auto count = mentions.find(printer.boolVarName(variable));
    atom.hidden = count != mentions.end() && count->second == atom.uses;
  }
  return model_;
}

int Gatherer::release(const std::vector<bool>& replaced_calls,
                      const std::vector<bool>& replaced_resources) {
  for (std::size_t call = 0; call < calls_.size() && !space_.failed(); ++call) {
    if (!replaced_calls[call]) undiverted().post(space_, *calls_[call]);
  }
  for (std::size_t call = 0; call < resources_.size() && !space_.failed(); ++call) {
    if (!replaced_resources[call]) post_unary(space_, resources_[call]);
  }
  return static_cast<int>(std::ranges::count(replaced_calls, true) +
                          std::ranges::count(replaced_resources, true));
}

}  // namespace Disjunctive::FlatZinc
