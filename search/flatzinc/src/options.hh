#pragma once

#include <gecode/flatzinc.hh>

namespace Disjunctive::FlatZinc {

/// Gecode's options, and ours.
class Options : public Gecode::FlatZinc::FlatZincOptions {
 public:
  Options() : FlatZincOptions("fzn-disjunctive") { add(annotation_share_); }

  /// See `use_failure_directed_restarts`.
  void keep_no_goods_sound() {
    if (threads() != 1) _nogoods.value(false);
  }
  [[nodiscard]] double annotation_share() const { return annotation_share_.value(); }

 private:
  Gecode::Driver::DoubleOption annotation_share_{
      "annotation-share", "the least part of a free search that goes to the model's own", 0.15};
};

}  // namespace Disjunctive::FlatZinc
