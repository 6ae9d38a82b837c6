#include "improve/tabu/tabu_walk.hh"

#include <algorithm>
#include <limits>

namespace Disjunctive::LocalSearch {

TabuWalk::TabuWalk(Sequencing& sequencing, Random& random)
    : sequencing_(sequencing), random_(random), neighbourhood_(sequencing) {}

void TabuWalk::start(std::int64_t patience) {
  now_ += TabuList::longest_tenure;
  patience_ = patience;
  keep_as_best();
}

void TabuWalk::keep_as_best() {
  best_makespan_ = sequencing_.makespan();
  sequencing_.copy_starts(best_starts_);
  give_up_at_ = now_ + patience_;
  work_ += best_starts_.size() / 2;
}

bool TabuWalk::is_tabu(const Move& move) {
  const Neighbours* const ahead = sequencing_.neighbours(move.side);
  for (int other = move.task; other != move.past;) {
    other = ahead[other].machine;
    work_ += 2;
    if (tabu_.until(move.task, other, move.side) > now_) return true;
  }
  return false;
}

void TabuWalk::forbid_undoing(const Move& move) {
  const Neighbours* const ahead = sequencing_.neighbours(move.side);
  const std::int64_t until = now_ + TabuList::draw_tenure(random_);
  for (int other = move.task; other != move.past;) {
    other = ahead[other].machine;
    tabu_.until(move.task, other, opposite(move.side)) = until;
  }
}

/// The move of least estimate that is not tabu or promises a new best; failing that, any.
const Move& TabuWalk::choose() {
  constexpr Time refused = std::numeric_limits<Time>::max();
  const auto moves = neighbourhood_.moves();
  const auto estimates = neighbourhood_.estimates();
  const int count = static_cast<int>(moves.size());
  const Time tie = static_cast<Time>(random_.next() & 1);
  while (true) {
    int best = 0;
    Time least = refused;
    for (int index = 0; index < count; ++index) {
      best = estimates[index] - tie < least ? index : best;
      least = std::min(least, estimates[index]);
    }
    work_ += count;
    if (least == refused) return moves[random_.below(count)];
    if (least < best_makespan_ || !is_tabu(moves[best])) return moves[best];
    estimates[best] = refused;
  }
}

void TabuWalk::step() {
  neighbourhood_.collect(random_);
  work_ += 120 + 18 * neighbourhood_.path_length();
  if (neighbourhood_.moves().empty()) {
    give_up_at_ = now_;
    return;
  }
  const Move& move = choose();
  ++now_;
  forbid_undoing(move);
  sequencing_.apply(move);
  sequencing_.update();
  if (sequencing_.makespan() < best_makespan_) keep_as_best();
}

}  // namespace Disjunctive::LocalSearch
