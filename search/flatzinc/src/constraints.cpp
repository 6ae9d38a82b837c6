#include <disjunctive/flatzinc.hh>
#include <disjunctive/unary.hh>

#include "resource.hh"
#include "shop_space.hh"
#include "stock_registry.hh"

#include <utility>
#include <vector>

namespace Disjunctive {
namespace FlatZinc {
namespace {

using Gecode::FlatZinc::ConExpr;
using Gecode::FlatZinc::FlatZincSpace;
using Gecode::FlatZinc::AST::Node;

/// Reads `(start, duration)` or `(start, duration, present)`, and trims the domains to what `unary`
/// and `shop` accept.
Resource read_resource(FlatZincSpace& space, const ConExpr& call) {
  if (call.size() != 2 && call.size() != 3) {
    throw Gecode::FlatZinc::Error(call.id, "expected starts, durations and presences");
  }
  const Gecode::IntVarArgs start = space.arg2intvarargs(call[0]);
  const Gecode::IntVarArgs duration = space.arg2intvarargs(call[1]);
  const Gecode::BoolVarArgs present = call.size() == 3
                                          ? space.arg2boolvarargs(call[2])
                                          : Gecode::BoolVarArgs(space, start.size(), 1, 1);
  if (duration.size() != start.size() || present.size() != start.size()) {
    throw Gecode::FlatZinc::Error(call.id, "the arrays differ in length");
  }
  Resource resource;
  Gecode::rel(space, duration, Gecode::IRT_GQ, 0);
  for (int task = 0; task < start.size() && !space.failed(); ++task) {
    if (present[task].zero()) continue;
    Gecode::rel(space, start[task], Gecode::IRT_LQ,
                Gecode::Int::Limits::max - duration[task].min());
    resource.start << start[task];
    resource.duration << duration[task];
    resource.present << present[task];
  }
  return resource;
}

void post_unary(FlatZincSpace& space, Resource resource, Gecode::IntPropLevel level) {
  Gecode::unshare(space, resource.start);
  if (resource.duration.assigned()) {
    Gecode::IntArgs duration;
    for (const Gecode::IntVar& fixed : resource.duration) duration << fixed.val();
    Disjunctive::unary(space, resource.start, duration, resource.present, level);
    return;
  }
  Gecode::IntVarArgs end(space, resource.start.size(), Gecode::Int::Limits::min,
                         Gecode::Int::Limits::max);
  for (int task = 0; task < end.size(); ++task) {
    Gecode::linear(space, {1, 1, -1},
                   Gecode::IntVarArgs{resource.start[task], resource.duration[task], end[task]},
                   Gecode::IRT_EQ, 0);
  }
  Disjunctive::unary(space, resource.start, resource.duration, end, resource.present, level);
}

void post_resource(FlatZincSpace& space, const ConExpr& call, Node* annotation) {
  if (space.failed()) return;
  const Resource resource = read_resource(space, call);
  if (space.failed() || resource.start.size() < 2) return;
  if (auto* gathering = dynamic_cast<ShopSpace*>(&space)) {
    gathering->gather(resource);
    if (resource.fixed()) return;
  }
  post_unary(space, resource, space.ann2ipl(annotation));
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

/// Given a variable twice, some of Gecode 6.2's constraints throw, and `table` is wrong.
void post_unshared(FlatZincSpace& space, const ConExpr& call, Node* /*annotation*/) {
  if (space.failed()) return;
  namespace AST = Gecode::FlatZinc::AST;
  const auto integers = std::exchange(space.iv, unshared<AST::IntVar>(space, call, space.iv));
  const auto booleans = std::exchange(space.bv, unshared<AST::BoolVar>(space, call, space.bv));
  stock_registry().post(space, call);
  space.iv = integers;
  space.bv = booleans;
}

}  // namespace
}  // namespace FlatZinc

void register_flatzinc() {
  FlatZinc::stock_registry();
  for (const char* name :
       {"gecode_table_int", "gecode_table_bool", "gecode_cumulatives", "gecode_nooverlap",
        "gecode_maximum_arg_int_offset", "gecode_minimum_arg_int_offset"}) {
    Gecode::FlatZinc::registry().add(name, FlatZinc::post_unshared);
  }
  for (const char* name :
       {"disjunctive_unary", "gecode_schedule_unary", "gecode_schedule_unary_optional"}) {
    Gecode::FlatZinc::registry().add(name, FlatZinc::post_resource);
  }
}

}  // namespace Disjunctive
