#pragma once

#include "options.hh"
#include "shop_space.hh"

#include <ostream>

namespace Disjunctive::FlatZinc {

/// Solves `root`, which has a shop and no branchers yet, and answers as `FlatZincSpace::run` does.
///
/// `ShopEngine` takes turns with Gecode's search on `annotation`, which is complete or null, and
/// each hears of the other's solutions. A float objective gets failure-directed search with
/// restarts instead. Several solutions of a satisfaction problem are enumerated in one tree, so
/// that each comes once.
void run_free_search(ShopSpace& root, const Findings& findings,
                     Gecode::FlatZinc::AST::Node* annotation, Gecode::FlatZinc::Printer& printer,
                     Options& options, std::ostream& out, Gecode::Support::Timer& since_start);

}  // namespace Disjunctive::FlatZinc
