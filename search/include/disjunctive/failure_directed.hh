#pragma once

#include <disjunctive/shop.hh>

#include <gecode/search.hh>

namespace Disjunctive {

/// Posts failure-directed search (Vilím, Laborie and Shaw 2015) on any shop: it learns which orders
/// of pairs and which modes fail soonest, and takes those first. It ends with every start, mode and
/// optional task and the makespan assigned, and loses no solution. Clones and threads share what it
/// has learnt. It is made for proofs, and for a restart engine set up by
/// `use_failure_directed_restarts`. For good schedules too, use `ShopSearch`.
void branch_failure_directed(Gecode::Home home, const Shop& shop);

/// The same for a model that enforces `problem` by other constraints than `shop`. It has no orders
/// to select, and learns on splits `start >= t`. Throws `std::invalid_argument` for a problem that
/// is malformed, or has modes or optional tasks.
void branch_failure_directed(Gecode::Home home, const Gecode::IntVarArgs& start,
                             const ShopProblem& problem, const Gecode::IntVar& makespan);

/// Sets the cutoff sequence and the no-good depth that suit this brancher under `Gecode::RBS`. The
/// engine takes ownership of the cutoff.
///
/// Set `options.threads` first: with several, this turns no-goods off. Gecode's parallel engines
/// can record a no-good for a subtree that another thread is still searching, and so lose
/// solutions.
///
/// `RBS` also posts at the root the no-goods of a run that `slave` has narrowed to a neighbourhood.
/// Our branchers give none from such a run, provided that ours is the Space's first brancher and
/// that the neighbourhood narrows a variable of the shop. Otherwise set `options.nogoods_limit = 0`
/// after this call, or the optimum may be lost.
void use_failure_directed_restarts(Gecode::Search::Options& options);

}  // namespace Disjunctive
