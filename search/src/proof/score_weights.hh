#pragma once

#include <disjunctive/shop_state.hh>

namespace Disjunctive {

/// A weight that changes with how loose a node is: see `Looseness`.
struct SlidingWeight {
  float usual = 0;
  float per_looseness = 0;

  [[nodiscard]] float at(float looseness) const { return usual + per_looseness * looseness; }
};

/// All numbers of the failure-directed search that were fitted to proof sizes: see docs/solver.md.
/// Times are in mean durations. Most weights are those of a base-2 logarithm, whose argument has an
/// offset.
struct ScoreWeights {
  // What the windows add to the expected score of an order.
  SlidingWeight room;  ///< that the order leaves
  float room_offset = 0;
  float slack = 0;     ///< of both windows
  SlidingWeight push;  ///< how far it moves the two bounds
  float push_offset = 0;

  // What each of the two bounds adds. Its *chain* is about how many further steps of its job would
  // move with it.
  float own_slack = 0;
  float own_slack_offset = 1;
  SlidingWeight duration;
  SlidingWeight chain;
  float push_per_chain = 0;
  float chain_reach = 1;  ///< a step that has this much idle time before it does not count

  // The first rating of a pair.
  float total_duration = 0;
  float shorter_duration = 0;

  // An outcome's score.
  float size = 0;
  float size_exponent = 0;
  float size_offset = 0;  ///< added to each window
  float depth_memory = 0;

  // Learning. A rating is a plain mean, in which the first rating counts as `first_visits`, until
  // it has had `max_visits`.
  float context = 0;
  float bound_rate = 0;
  float first_visits = 0;
  float max_visits = 0;
  float kept_by_fading = 0;
};

/// One set is for shops whose tasks mostly follow one another in jobs, and one for all others.
[[nodiscard]] const ScoreWeights& weights_for(const ShopState& root);

}  // namespace Disjunctive
