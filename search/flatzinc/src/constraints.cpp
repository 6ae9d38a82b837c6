#include <disjunctive/flatzinc.hh>
#include <disjunctive/unary.hh>

#include "corrections.hh"
#include "resource.hh"
#include "shop_space.hh"

#include <gecode/flatzinc/registry.hh>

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

}  // namespace
}  // namespace FlatZinc

void register_flatzinc() {
  FlatZinc::register_corrections();
  for (const char* name :
       {"disjunctive_unary", "gecode_schedule_unary", "gecode_schedule_unary_optional"}) {
    Gecode::FlatZinc::registry().add(name, FlatZinc::post_resource);
  }
}

}  // namespace Disjunctive
