#include "branchers/shop_conditions.hh"

#include <gecode/int/branch.hh>

#include "branchers/arc_literal.hh"
#include "branchers/decision_choice.hh"

namespace Disjunctive {

Gecode::ExecStatus impose(Gecode::Space& home, Shop& shop, const Condition& condition) {
  if (condition.is_on_time()) return impose_bound(home, shop.start(condition.task), condition);
  if (condition.kind == Condition::Kind::before)
    return shop.select(home, condition.task, condition.operand);
  Gecode::Int::BoolView runs = shop.runs(condition.task);
  GECODE_ME_CHECK(runs.eq(home, condition.kind == Condition::Kind::runs ? 1 : 0));
  return Gecode::ES_OK;
}

Gecode::NGL* no_good_literal(Gecode::Space& home, const Shop& shop, const Condition& condition) {
  if (condition.is_on_time()) return bound_literal(home, shop.start(condition.task), condition);
  if (condition.kind == Condition::Kind::before) {
    return new (home) ArcLiteral(home, shop, condition.task, condition.operand);
  }
  using Gecode::Int::BoolView;
  return new (home) Gecode::Int::Branch::EqNGL<BoolView>(
      home, shop.runs(condition.task), condition.kind == Condition::Kind::runs ? 1 : 0);
}

std::uint64_t size_of(const Shop& shop) {
  std::uint64_t size = shop.selections().size();
  for (int task = 0; task <= shop.state().size(); ++task) size += shop.start(task).size();
  for (const auto choice : shop.choices()) size += choice.size();
  return size;
}

}  // namespace Disjunctive
