#pragma once

#include <disjunctive/shaving.hh>
#include <disjunctive/shop.hh>

#include <gecode/int.hh>

// Shaving and probing in a Space. They remove no solution, whatever the effort, so they are safe
// under every engine and recomputation distance. What an `Effort`'s `stop` points to must outlive
// the Space and its clones.

namespace Disjunctive {

/// When a global operation runs.
enum class Where {
  root,        ///< once, when the Space is next propagated
  every_node,  ///< whenever the shop has changed; best with a copying distance `c_d` of 1
};

/// Posts shaving of the shop's windows, modes and optional tasks, to run after the cheaper
/// propagators. Its probes see only the `shop` constraint, and it does nothing while that is not
/// enforced. `effort` applies to each run.
void shave(Gecode::Home home, const Shop& shop, Where where, const Effort& effort = {});

/// Posts probing of the shop's unordered pairs, in the same way.
void probe_disjunctions(Gecode::Home home, const Shop& shop, Where where,
                        const Effort& effort = {});

/// Shaves the bounds of any variables now, through all of the Space's propagators: each probe is a
/// clone. Fails `home` if it has no solution. Call it where `status` and `clone` are allowed: on a
/// fully built Space, and not from a propagator or a `commit`.
void shave(Gecode::Space& home, const Gecode::IntVarArgs& variables, const Effort& effort = {});

/// The same at every node, as a brancher: it shaves `variables`, then halves the narrowest of
/// them, lower half first, until all are assigned.
void branch_shaving(Gecode::Home home, const Gecode::IntVarArgs& variables,
                    const Effort& effort = {});

}  // namespace Disjunctive
