#pragma once

#include <disjunctive/shop.hh>

#include <gecode/search.hh>

namespace Disjunctive {

/// Posts failure-directed search (Vilím, Laborie and Shaw 2015) on the shop's start variables: it
/// learns which splits `start >= t` fail soonest, and takes those first. It ends with every start
/// and the makespan assigned, and loses no solution. Clones and threads share what it has learnt.
/// It is made for proofs, and for a restart engine set up by `use_failure_directed_restarts`.
void branch_failure_directed(Gecode::Home home, const Shop& shop);

/// The same for a model that enforces `problem` by other constraints than `shop`.
void branch_failure_directed(Gecode::Home home, const Gecode::IntVarArgs& start,
                             const ShopProblem& problem, const Gecode::IntVar& makespan);

/// Sets the cutoff sequence and the no-good depth that suit this brancher under `Gecode::RBS`. The
/// engine takes ownership of the cutoff.
///
/// Set `options.threads` first: with several, this turns no-goods off. Gecode's parallel engines
/// can record a no-good for a subtree that another thread is still searching, and so lose
/// solutions.
void use_failure_directed_restarts(Gecode::Search::Options& options);

}  // namespace Disjunctive
