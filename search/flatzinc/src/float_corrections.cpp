#include "corrections.hh"

#include "stock_registry.hh"

#include <gecode/flatzinc.hh>

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <unordered_set>

namespace Disjunctive::FlatZinc {

#ifdef GECODE_HAS_FLOAT_VARS
namespace {

using Gecode::FloatVar;
using Gecode::FlatZinc::ConExpr;
using Gecode::FlatZinc::FlatZincSpace;
using Gecode::FlatZinc::AST::Node;
using Gecode::Float::FloatView;

/// x0 * x1 = x2. Gecode's own infers signs that do not follow when a factor may be zero.
class Product : public Gecode::TernaryPropagator<FloatView, Gecode::Float::PC_FLOAT_BND> {
 public:
  Product(Gecode::Space& home, FloatView x, FloatView y, FloatView product)
      : TernaryPropagator(home, x, y, product) {}
  Product(Gecode::Space& home, Product& other) : TernaryPropagator(home, other) {}

  Gecode::Actor* copy(Gecode::Space& home) override { return new (home) Product(home, *this); }

  Gecode::ExecStatus propagate(Gecode::Space& home,
                               const Gecode::ModEventDelta& /*delta*/) override {
    const bool decided = x0.assigned() && x1.assigned();
    GECODE_ME_CHECK(x2.eq(home, x0.domain() * x1.domain()));
    if (decided) return home.ES_SUBSUMED(*this);
    if (!x1.zero_in()) GECODE_ME_CHECK(x0.eq(home, x2.domain() / x1.domain()));
    if (!x0.zero_in()) GECODE_ME_CHECK(x1.eq(home, x2.domain() / x0.domain()));
    return Gecode::ES_NOFIX;
  }
};

/// Moves a bound that was probably rounded in `direction`, which is 1 or -1.
double loosened(double bound, double direction) {
  constexpr double rounding_error = 1e-14;
  int exponent = 0;
  const double leading_bits = std::ldexp(std::frexp(bound, &exponent), 24);
  if (leading_bits == std::trunc(leading_bits)) return bound;
  return bound + direction * rounding_error * std::abs(bound);
}

/// Replaces the float variables, once, before the first constraint on them.
/// - The flattener rounds the bounds that it derives to the nearest number, which would cut off the
///   solutions at a bound.
/// - Near the largest number, Gecode's sums are rejected and its midpoints overflow.
void prepare_domains(FlatZincSpace& space) {
  constexpr double largest = 1e290;
  // The Space has two flags for each variable, and no other place for ours.
  if (space.fv_introduced.size() % 2 == 1) return;
  space.fv_introduced.push_back(true);

  std::unordered_set<const void*> declared;
  for (int i = 0; i < space.fv.size(); ++i) {
    if (!space.fv_introduced[2L * i]) declared.insert(space.fv[i].varimp());
  }
  std::unordered_map<const void*, FloatVar> replacements;
  for (FloatVar& variable : space.fv) {
    if (variable.varimp() == nullptr || variable.assigned() || variable.degree() > 0) continue;
    if (variable.min() >= largest || variable.max() <= -largest) continue;
    const auto [entry, added] = replacements.try_emplace(variable.varimp());
    if (added) {
      const double slack = declared.contains(variable.varimp()) ? 0 : 1;
      entry->second = FloatVar(space, loosened(std::max(variable.min(), -largest), -slack),
                               loosened(std::min(variable.max(), largest), slack));
    }
    variable = entry->second;
  }
}

/// Gecode's reified comparison with a constant forgets that it is strict once the Boolean is known.
/// That of two variables does not.
void post_reified_sum(FlatZincSpace& space, const ConExpr& call, Gecode::FloatRelType relation) {
  constexpr double largest_sum = 1e307;
  const FloatVar sum(space, -largest_sum, largest_sum);
  Gecode::linear(space, space.arg2floatargs(call[0]), space.arg2floatvarargs(call[1]),
                 Gecode::FRT_EQ, sum);
  Gecode::rel(space, sum, relation, space.arg2FloatVar(call[2]), space.arg2BoolVar(call[3]));
}

void post_float(FlatZincSpace& space, const ConExpr& call, Node* /*annotation*/) {
  if (space.failed()) return;
  prepare_domains(space);
  const bool strict = call.id.ends_with("lin_lt_reif");
  if (call.size() == 4 && (strict || call.id.ends_with("lin_le_reif"))) {
    post_reified_sum(space, call, strict ? Gecode::FRT_LE : Gecode::FRT_LQ);
    return;
  }
  const bool division = call.id.ends_with("float_div");
  if (call.size() != 3 || !(division || call.id.ends_with("float_times"))) {
    stock_registry().post(space, call);
    return;
  }
  const FloatVar x = space.arg2FloatVar(call[division ? 2 : 0]);
  const FloatVar y = space.arg2FloatVar(call[1]);
  const FloatVar product = space.arg2FloatVar(call[division ? 0 : 2]);
  if (x.varimp() == y.varimp()) {
    Gecode::sqr(space, x, product);
  } else {
    (void)new (space) Product(space, x, y, product);
  }
  if (division) Gecode::rel(space, y, Gecode::FRT_NQ, 0.0);
}

}  // namespace
#endif

void register_float_corrections() {
#ifdef GECODE_HAS_FLOAT_VARS
  Gecode::FlatZinc::registry().add("int2float", post_float);
  for (const char* name :
       {"eq",          "eq_reif", "le",          "le_reif", "lt",          "lt_reif",
        "ne",          "lin_eq",  "lin_eq_reif", "lin_le",  "lin_le_reif", "lin_lt",
        "lin_lt_reif", "plus",    "times",       "div",     "abs",         "sqrt",
        "min",         "max",     "exp",         "ln",      "log2",        "log10",
        "sin",         "cos",     "tan",         "asin",    "acos",        "atan"}) {
    Gecode::FlatZinc::registry().add(std::string("float_") + name, post_float);
  }
#endif
}

}  // namespace Disjunctive::FlatZinc
