#include "corrections.hh"

#include "stock_registry.hh"

#include <gecode/flatzinc.hh>

#include <algorithm>
#include <bit>
#include <string>
#include <utility>
#include <vector>

namespace Disjunctive::FlatZinc {
namespace {

using Gecode::BoolVar;
using Gecode::IntVar;
using Gecode::IntVarArgs;
using Gecode::FlatZinc::ConExpr;
using Gecode::FlatZinc::FlatZincSpace;
using Gecode::FlatZinc::AST::Node;

void expect_arguments(const ConExpr& call, int count) {
  if (call.size() == count) return;
  throw Gecode::FlatZinc::Error(call.id, "expected " + std::to_string(count) + " arguments");
}

IntVar any_integer(FlatZincSpace& space) {
  return {space, Gecode::Int::Limits::min, Gecode::Int::Limits::max};
}

BoolVar holds(FlatZincSpace& space, const IntVar& x, Gecode::IntRelType relation, int constant) {
  const BoolVar result(space, 0, 1);
  Gecode::rel(space, x, relation, constant, result);
  return result;
}

BoolVar combine(FlatZincSpace& space, const BoolVar& a, Gecode::BoolOpType operation,
                const BoolVar& b) {
  const BoolVar result(space, 0, 1);
  Gecode::rel(space, a, operation, b, result);
  return result;
}

BoolVar negation(FlatZincSpace& space, const BoolVar& a) {
  return combine(space, a, Gecode::BOT_XOR, BoolVar(space, 1, 1));
}

/// The variables of one type in `call`, with a fresh equal for each repeat. Renumbers `call` to
/// index the result instead of `all`.
template <class Reference, class Array>
Array unshared(FlatZincSpace& space, const ConExpr& call, const Array& all) {
  typename Gecode::ArrayTraits<Array>::ArgsType used;
  for (Node* argument : call.args->a) {
    for (Node* node : argument->isArray() ? argument->getArray()->a : std::vector{argument}) {
      if (auto* reference = dynamic_cast<Reference*>(node)) {
        used << all[std::exchange(reference->i, used.size())];
      }
    }
  }
  Gecode::unshare(space, used);
  return Array(space, used);
}

/// Given a variable twice, some constraints throw, and others are wrong.
void post_unshared(FlatZincSpace& space, const ConExpr& call, Node* /*annotation*/) {
  if (space.failed()) return;
  namespace AST = Gecode::FlatZinc::AST;
  const auto integers = std::exchange(space.iv, unshared<AST::IntVar>(space, call, space.iv));
  const auto booleans = std::exchange(space.bv, unshared<AST::BoolVar>(space, call, space.bv));
  stock_registry().post(space, call);
  space.iv = integers;
  space.bv = booleans;
}

/// Gecode's reified `!=` on a sum of Booleans is wrong if the coefficients share a divisor. Its
/// reified `=` is right.
void post_unequal_sum(FlatZincSpace& space, const ConExpr& call, Node* annotation) {
  expect_arguments(call, 4);
  if (space.failed()) return;
  int only_integer = -1;
  if (!space.isBoolArray(call[1], only_integer) || only_integer >= 0 || !call[2]->isInt()) {
    stock_registry().post(space, call);
    return;
  }
  const Gecode::Reify equal(negation(space, space.arg2BoolVar(call[3])),
                            call.id.ends_with("_imp") ? Gecode::RM_PMI : Gecode::RM_EQV);
  Gecode::linear(space, space.arg2intargs(call[0]), space.arg2boolvarargs(call[1]), Gecode::IRT_EQ,
                 call[2]->getInt(), equal, space.ann2ipl(annotation));
}

/// Gecode's domain propagation for `global_cardinality` loses solutions.
void post_cardinality(FlatZincSpace& space, const ConExpr& call, Node* /*annotation*/) {
  ConExpr unannotated(call.id, new Gecode::FlatZinc::AST::Array(0), nullptr);
  // A call owns its arguments, so they go back also if posting throws.
  struct Loan {
    std::vector<Node*>&from, &to;
    ~Loan() { from.swap(to); }
  } const loan{call.args->a, unannotated.args->a};
  loan.from.swap(loan.to);
  post_unshared(space, unannotated, nullptr);
}

/// Gecode's `sorted` can loop for ever. This is Batcher's merge exchange, a network of
/// O(n log^2 n) comparisons.
void post_sort(FlatZincSpace& space, const ConExpr& call, Node* /*annotation*/) {
  expect_arguments(call, 2);
  IntVarArgs wires = space.arg2intvarargs(call[0]);
  const IntVarArgs sorted = space.arg2intvarargs(call[1]);
  const int n = wires.size();
  if (sorted.size() != n) throw Gecode::FlatZinc::Error(call.id, "the arrays differ in length");
  if (n == 0 || space.failed()) return;
  // The network alone deduces little from the sorted side.
  Gecode::rel(space, sorted, Gecode::IRT_LQ);
  for (const IntVar& value : wires) Gecode::member(space, sorted, value);

  const auto compare = [&](int low, int high) {
    const IntVar least = any_integer(space);
    const IntVar greatest = any_integer(space);
    Gecode::min(space, wires[low], wires[high], least);
    Gecode::max(space, wires[low], wires[high], greatest);
    wires[low] = least;
    wires[high] = greatest;
  };
  const int top = static_cast<int>(std::bit_floor(static_cast<unsigned>(n - 1)));
  for (int bit = top; bit > 0; bit /= 2) {
    for (int low = 0; low + bit < n; ++low) {
      if ((low & bit) == 0) compare(low, low + bit);
    }
    for (int span = top; span > bit; span /= 2) {
      for (int low = 0; low + span - bit < n; ++low) {
        if ((low & bit) != 0) compare(low, low + span - bit);
      }
    }
  }
  for (int i = 0; i < n; ++i) Gecode::rel(space, wires[i], Gecode::IRT_EQ, sorted[i]);
}

/// `int_pow(x, y, z)` as at most 32 products. For a negative `y`, `z` is `1 div pow(x, -y)`.
void post_power(FlatZincSpace& space, const ConExpr& call, Node* /*annotation*/) {
  expect_arguments(call, 3);
  if (space.failed()) return;
  // Only the powers of -1, 0 and 1 get this far, and of those only the exponent's parity matters.
  constexpr int most_factors = 32;
  const auto choose = [&](const BoolVar& condition, const IntVar& then, int otherwise) {
    const IntVar result = any_integer(space);
    Gecode::ite(space, condition, then, IntVar(space, otherwise, otherwise), result);
    return result;
  };
  const auto magnitude = [&](const IntVar& x) {
    const IntVar result = any_integer(space);
    Gecode::abs(space, x, result);
    return result;
  };
  const IntVar x = space.arg2IntVar(call[0]);
  const IntVar y = space.arg2IntVar(call[1]);
  const BoolVar natural = holds(space, y, Gecode::IRT_GQ, 0);
  Gecode::rel(space, natural, Gecode::BOT_OR, holds(space, x, Gecode::IRT_NQ, 0), 1);
  const BoolVar unit = holds(space, magnitude(x), Gecode::IRT_EQ, 1);
  const IntVar base = choose(combine(space, natural, Gecode::BOT_OR, unit), x, 0);

  const int largest = std::max(-y.min(), y.max());
  IntVar factors = magnitude(y);
  if (largest > most_factors) {
    const IntVar parity(space, 0, 1);
    const IntVar cap(space, most_factors - 1, most_factors);
    const IntVar capped(space, 0, most_factors);
    Gecode::mod(space, factors, IntVar(space, 2, 2), parity);
    Gecode::linear(space, IntVarArgs{cap, parity}, Gecode::IRT_EQ, most_factors);
    Gecode::min(space, factors, cap, capped);
    factors = capped;
  }
  IntVar power(space, 1, 1);
  for (int count = 1; count <= std::min(largest, most_factors); ++count) {
    const IntVar next = any_integer(space);
    Gecode::mult(space, power, choose(holds(space, factors, Gecode::IRT_GQ, count), base, 1), next);
    power = next;
  }
  Gecode::rel(space, power, Gecode::IRT_EQ, space.arg2IntVar(call[2]));
}

#ifdef GECODE_HAS_SET_VARS
/// MiniZinc compares the sorted lists of elements; Gecode, the characteristic functions.
void post_set_order(FlatZincSpace& space, const ConExpr& call, Node* /*annotation*/) {
  constexpr unsigned most_elements = 1'000'000;
  const bool reified = call.id.ends_with("_reif");
  expect_arguments(call, reified ? 3 : 2);
  if (space.failed()) return;
  const Gecode::SetVar x = space.arg2SetVar(call[0]);
  const Gecode::SetVar y = space.arg2SetVar(call[1]);
  if (std::max(x.lubSize(), y.lubSize()) > most_elements) {
    throw Gecode::FlatZinc::Error(call.id, "a set has over a million possible elements");
  }
  std::vector<int> elements;
  for (const Gecode::SetVar& set : {x, y}) {
    for (Gecode::SetVarLubValues value(set); value(); ++value) elements.push_back(value.val());
  }
  std::sort(elements.rbegin(), elements.rend());
  elements.erase(std::unique(elements.begin(), elements.end()), elements.end());

  // These three describe the sets cut down to the elements seen so far, which are the largest.
  const int if_equal = call.id.find("set_le") != std::string::npos ? 1 : 0;
  BoolVar ordered(space, if_equal, if_equal);
  BoolVar x_has_any(space, 0, 0);
  BoolVar y_has_any(space, 0, 0);
  const auto choose = [&](const BoolVar& condition, const BoolVar& then, const BoolVar& otherwise) {
    return combine(space, combine(space, condition, Gecode::BOT_IMP, then), Gecode::BOT_AND,
                   combine(space, condition, Gecode::BOT_OR, otherwise));
  };
  for (const int element : elements) {
    const BoolVar in_x(space, 0, 1);
    const BoolVar in_y(space, 0, 1);
    Gecode::dom(space, x, Gecode::SRT_SUP, element, in_x);
    Gecode::dom(space, y, Gecode::SRT_SUP, element, in_y);
    ordered = choose(combine(space, in_x, Gecode::BOT_EQV, in_y), ordered,
                     choose(in_x, y_has_any, negation(space, x_has_any)));
    x_has_any = combine(space, x_has_any, Gecode::BOT_OR, in_x);
    y_has_any = combine(space, y_has_any, Gecode::BOT_OR, in_y);
  }
  Gecode::rel(space, ordered, Gecode::IRT_EQ,
              reified ? space.arg2BoolVar(call[2]) : BoolVar(space, 1, 1));
}
#endif

void replace(std::initializer_list<const char*> names, Gecode::FlatZinc::Registry::poster poster) {
  for (const char* name : names) Gecode::FlatZinc::registry().add(name, poster);
}

}  // namespace

void register_corrections() {
  stock_registry();
  replace({"gecode_table_int", "gecode_table_bool", "gecode_table_int_reif",
           "gecode_table_bool_reif", "cumulatives", "gecode_nooverlap", "inverse_offsets",
           "gecode_maximum_arg_int_offset", "gecode_minimum_arg_int_offset",
           "gecode_maximum_arg_bool_offset", "gecode_minimum_arg_bool_offset", "int_div", "int_mod",
           "increasing_bool", "decreasing_bool"},
          post_unshared);
  replace({"int_lin_ne_reif", "int_lin_ne_imp"}, post_unequal_sum);
  replace({"gecode_global_cardinality", "gecode_global_cardinality_closed",
           "global_cardinality_low_up", "global_cardinality_low_up_closed"},
          post_cardinality);
  register_float_corrections();
  replace({"sort"}, post_sort);
  replace({"int_pow"}, post_power);
#ifdef GECODE_HAS_SET_VARS
  replace({"set_le", "set_lt", "set_le_reif", "set_lt_reif"}, post_set_order);
#endif
}

}  // namespace Disjunctive::FlatZinc
