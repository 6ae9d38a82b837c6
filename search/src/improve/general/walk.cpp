#include "improve/general/walk.hh"

#include <bit>

namespace Disjunctive::LocalSearch {

void Walk::keep_as_best(Time cost, Time excess) {
  best_.ends.assign(lineup_.reach(earlier), lineup_.reach(earlier) + lineup_.none());
  best_.options = lineup_.options();
  best_.cost = cost;
  best_.excess = excess;
  work_ += best_.ends.size() / 4;
}

/// Downtime may have pushed a task further than its latest predecessor did; that one still counts.
void Walk::trace_path(int task) {
  const Time* const ends = lineup_.reach(earlier);
  const int uses = lineup_.uses();
  std::uint64_t coins = random_.next();
  path_.clear();
  while (task != lineup_.none()) {
    Time latest = 2 * lineup_.graph().margins[earlier][task];
    int holder = lineup_.none();
    int held_on = -1;
    const auto consider = [&](const Lineup::Arc& arc, int use) {
      coins = std::rotr(coins, 1);
      const Time ready = 2 * (ends[arc.task] + arc.gap) + static_cast<Time>(coins & 1);
      const bool holds = ready >= latest;
      latest = std::max(latest, ready);
      holder = holds ? arc.task : holder;
      held_on = holds ? use : held_on;
    };
    const Lineup::Arc* const own = lineup_.arcs(earlier, task).data();
    for (int use = 0; use < uses; ++use) consider(own[use], use);
    consider(own[uses], -1);
    for (const Lineup::Arc& arc : lineup_.further_arcs(earlier, task)) consider(arc, -1);
    path_.push_back({task, holder == lineup_.none() ? -1 : held_on});
    task = holder;
  }
  work_ += 8 * path_.size();
}

int Walk::any_last_task(Time cost) {
  const TaskGraph& graph = lineup_.graph();
  int chosen = lineup_.none();
  int ties = 0;
  for (const int task : graph.finals) {
    if (lineup_.reach(earlier)[task] + graph.margins[later][task] < cost) continue;
    if (random_.below(++ties) == 0) chosen = task;
  }
  work_ += 2 * graph.finals.size();
  return chosen;
}

}  // namespace Disjunctive::LocalSearch
