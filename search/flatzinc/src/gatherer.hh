#pragma once

#include "recognise/flat_model.hh"

#include <gecode/flatzinc.hh>

#include <memory>
#include <string_view>

namespace Disjunctive::FlatZinc {

/// The tasks of one unary constraint in a FlatZinc model, without those known to be absent.
struct UnaryCall {
  Gecode::IntVarArgs start;
  Gecode::IntVarArgs duration;
  Gecode::BoolVarArgs present;
  Gecode::IntPropLevel level = Gecode::IPL_DEF;
};

/// Posts `Disjunctive::unary`, also if a start occurs twice.
void post_unary(Gecode::Space& space, UnaryCall call);

/// Reads the constraints of a Space that is being parsed into a `FlatModel`, and holds back those
/// that a shop may replace.
class Gatherer {
 public:
  /// Diverts the registry's entries for what it reads. They reach it through `ShopSpace`; other
  /// Spaces get them as before.
  explicit Gatherer(Gecode::FlatZinc::FlatZincSpace& space);

  void hold(const UnaryCall& call);
  /// Call it after parsing, with the text that was parsed.
  FlatModel& finish(std::string_view text, const Gecode::FlatZinc::Printer& printer);
  /// Posts what was held back and is not replaced. Returns how many constraints are.
  int release(const std::vector<bool>& replaced_calls, const std::vector<bool>& replaced_resources);

  [[nodiscard]] Gecode::IntVar integer(int number) const { return integers_[number]; }
  /// A variable that equals `literal`, made if the model has none.
  [[nodiscard]] Gecode::BoolVar boolean(Literal literal);

 private:
  using Call = Gecode::FlatZinc::ConExpr;
  using Node = Gecode::FlatZinc::AST::Node;
  /// Notes a call of the right arity, and returns whether to hold it back.
  struct Reader {
    int arity;
    bool (*read)(Gatherer&, const Call&);
  };

  static const std::unordered_map<std::string_view, Reader>& readers();
  static void post_or_hold(Gecode::FlatZinc::FlatZincSpace& space, const Call& call, Node* notes);
  static bool read_comparison(Gatherer& self, const Call& call);
  static bool read_clause(Gatherer& self, const Call& call);
  static bool read_conjunction(Gatherer& self, const Call& call);
  static bool read_equivalence(Gatherer& self, const Call& call);
  static bool read_maximum(Gatherer& self, const Call& call);
  static bool read_lookup(Gatherer& self, const Call& call);

  int number(const Gecode::IntVar& variable);
  int number(Node* node) { return number(space_.arg2IntVar(node)); }
  Literal literal(const Gecode::BoolVar& variable);
  Literal literal(Node* node);
  void add_term(Linear& sum, int factor, Node* node);

  Gecode::FlatZinc::FlatZincSpace& space_;
  FlatModel model_;
  std::vector<std::unique_ptr<Call>> calls_;
  std::vector<UnaryCall> resources_;
  std::vector<Gecode::IntVar> integers_;
  std::unordered_map<Literal, Gecode::BoolVar> booleans_;
  /// The number of an integer variable, or the literal of a Boolean one.
  std::unordered_map<const void*, int> numbers_;
};

}  // namespace Disjunctive::FlatZinc
