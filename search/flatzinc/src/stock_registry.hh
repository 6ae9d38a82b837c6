#pragma once

#include <gecode/flatzinc/registry.hh>

namespace Disjunctive::FlatZinc {

/// A copy of Gecode's registry, made on the first call. Call it before replacing an entry that the
/// replacement passes work on to.
inline Gecode::FlatZinc::Registry& stock_registry() {
  static Gecode::FlatZinc::Registry stock = Gecode::FlatZinc::registry();
  return stock;
}

}  // namespace Disjunctive::FlatZinc
