#pragma once

#include <disjunctive/shop.hh>

#include <gecode/int.hh>

#include "contenders.hh"
#include "workload.hh"

namespace Disjunctive::Compare {

/// `shop` takes only mandatory tasks of fixed duration.
[[nodiscard]] bool supports(const Contender& contender, Form form);

/// Posts one resource by a contender other than `shop`. Only the variable form reads
/// `variable_duration` and `end`, and only the optional one `present`.
struct ResourceTasks {
  Gecode::IntVarArgs start;
  Gecode::IntArgs duration;
  Gecode::IntVarArgs variable_duration;
  Gecode::IntVarArgs end;
  Gecode::BoolVarArgs present;
};
void post_resource(Gecode::Space& home, const Contender& contender, Form form,
                   const ResourceTasks& tasks);

/// A workload under one contender: `linear` precedences and a `unary` a resource, or one `shop`.
class Model : public Gecode::Space {
 public:
  Model(const Workload& workload, const Contender& contender);
  Model(Model& other);
  Space* copy() override { return new Model(*this); }

  /// Posts the workload's search, which is the same for all contenders.
  void branch(const Workload& workload);

  Gecode::IntVarArray start;

 private:
  void post_constraints(const Workload& workload, const Contender& contender);

  Gecode::IntVar makespan_;
  /// What the optional and variable forms add, to be assigned last.
  Gecode::IntVarArray other_times_;
  Gecode::BoolVarArray twins_present_;
};

}  // namespace Disjunctive::Compare
