#pragma once

#include <disjunctive/shop.hh>

#include "gatherer.hh"

#include <gecode/flatzinc.hh>

#include <memory>
#include <ostream>
#include <string_view>

namespace Disjunctive::FlatZinc {

/// Writes one line of statistics as MiniZinc reads it.
template <class Value>
void print_statistic(std::ostream& out, const char* name, Value value) {
  out << "%%%mzn-stat: " << name << '=' << value << '\n';
}

/// What `ShopSpace::post_shop` found.
struct Findings {
  /// False also if the Space has failed.
  bool has_shop = false;
  /// Whether the shop has a start that the flattener introduced, which must not tell two solutions
  /// apart.
  bool has_introduced_start = false;
  /// Whether the shop's tasks are few beside the model's own integer variables.
  bool is_marginal = false;
  std::vector<std::pair<const char*, std::size_t>> statistics;
};

/// A Space to parse into, which then finds the model's shop and posts it.
class ShopSpace : public Gecode::FlatZinc::FlatZincSpace {
 public:
  explicit ShopSpace(Gecode::Rnd& random);
  Gecode::Space* copy() override { return new ShopSpace(*this); }

  /// Null unless `space` is a `ShopSpace` that is being parsed into.
  static Gatherer* gatherer_of(FlatZincSpace& space);

  /// Posts what was held back; call it once, with the text that was parsed.
  Findings post_shop(std::string_view text, const Gecode::FlatZinc::Printer& printer);

  [[nodiscard]] const Shop& shop() const { return shop_; }
  /// The integer objective, or a constant for a satisfaction problem.
  [[nodiscard]] Gecode::IntVar cost() const { return method() == SAT ? constant_ : iv[optVar()]; }

 private:
  ShopSpace(ShopSpace& other);

  std::unique_ptr<Gatherer> gatherer_;
  Shop shop_;
  Gecode::IntVar constant_;
};

}  // namespace Disjunctive::FlatZinc
