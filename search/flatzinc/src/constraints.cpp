#include <disjunctive/flatzinc.hh>
#include <disjunctive/unary.hh>

#include "corrections.hh"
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
UnaryCall read_resource(FlatZincSpace& space, const ConExpr& call) {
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
  UnaryCall resource;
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

void post_resource(FlatZincSpace& space, const ConExpr& call, Node* annotation) {
  if (space.failed()) return;
  UnaryCall resource = read_resource(space, call);
  if (space.failed() || resource.start.size() < 2) return;
  resource.level = space.ann2ipl(annotation);
  if (Gatherer* gatherer = ShopSpace::gatherer_of(space)) {
    gatherer->hold(resource);
  } else {
    post_unary(space, resource);
  }
}

}  // namespace

void post_unary(Gecode::Space& space, UnaryCall call) {
  Gecode::unshare(space, call.start);
  if (call.duration.assigned()) {
    Gecode::IntArgs duration;
    for (const Gecode::IntVar& fixed : call.duration) duration << fixed.val();
    Disjunctive::unary(space, call.start, duration, call.present, call.level);
    return;
  }
  Gecode::IntVarArgs end(space, call.start.size(), Gecode::Int::Limits::min,
                         Gecode::Int::Limits::max);
  for (int task = 0; task < end.size(); ++task) {
    Gecode::linear(space, {1, 1, -1},
                   Gecode::IntVarArgs{call.start[task], call.duration[task], end[task]},
                   Gecode::IRT_EQ, 0);
  }
  Disjunctive::unary(space, call.start, call.duration, end, call.present, call.level);
}

}  // namespace FlatZinc

void register_flatzinc() {
  FlatZinc::register_corrections();
  for (const char* name :
       {"disjunctive_unary", "gecode_schedule_unary", "gecode_schedule_unary_optional"}) {
    Gecode::FlatZinc::registry().add(name, FlatZinc::post_resource);
  }
}

}  // namespace Disjunctive
