#pragma once

#include <disjunctive/shop.hh>

#include "extract_shop.hh"
#include "resource.hh"

#include <gecode/flatzinc.hh>

#include <optional>
#include <unordered_map>
#include <vector>

namespace Disjunctive::FlatZinc {

/// A Space to parse into. It holds back resources and differences, and posts them afterwards as one
/// `shop`. Its clones are plain `FlatZincSpace`s.
class ShopSpace : public Gecode::FlatZinc::FlatZincSpace {
 public:
  /// Diverts the registry's linear and maximum constraints; other Spaces get them as before.
  explicit ShopSpace(Gecode::Rnd& random);

  /// Takes the tasks that are known to be present, with their least durations. That enforces the
  /// whole resource only if it is `fixed`.
  void gather(const Resource& resource);

  /// Posts what was gathered; call it once, after parsing. Returns nothing if there is no resource
  /// or the Space has failed. The handle is for this Space only.
  std::optional<Shop> post_shop();

  /// Whether the shop has a start that the flattener introduced, which must not tell two solutions
  /// apart.
  [[nodiscard]] bool has_introduced_start() const { return has_introduced_start_; }

 private:
  static void post_or_gather(FlatZincSpace& space, const Gecode::FlatZinc::ConExpr& call,
                             Gecode::FlatZinc::AST::Node* annotation);
  /// Notes the differences in `call`. Returns true if nothing more needs posting for it.
  bool gather(const Gecode::FlatZinc::ConExpr& call);
  std::optional<Difference> linear_difference(const Gecode::FlatZinc::ConExpr& call);
  void note_objective();
  int number(const Gecode::IntVar& variable);
  int number(Gecode::FlatZinc::AST::Node* argument) { return number(arg2IntVar(argument)); }

  ScheduleModel model_;
  std::vector<Gecode::IntVar> variables_;
  std::unordered_map<const void*, int> numbers_;
  bool has_introduced_start_ = false;
};

}  // namespace Disjunctive::FlatZinc
