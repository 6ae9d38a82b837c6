#pragma once

#include "shop_space.hh"

#include <ostream>

namespace Disjunctive::FlatZinc {

/// Solves `root`, which has no branchers yet, and answers as `FlatZincSpace::run` does.
///
/// Short failure-directed searches first bisect the objective, since branch and bound alone would
/// come down from a loose horizon a few units at a time. One with restarts does the rest. Several
/// solutions of a satisfaction problem are enumerated in one tree instead, so that each comes once.
void run_free_search(ShopSpace& root, const Shop& shop, Gecode::FlatZinc::Printer& printer,
                     Gecode::FlatZinc::FlatZincOptions& options, std::ostream& out,
                     Gecode::Support::Timer& since_start);

}  // namespace Disjunctive::FlatZinc
