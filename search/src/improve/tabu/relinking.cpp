#include "improve/tabu/relinking.hh"

#include <cstdlib>
#include <utility>

namespace Disjunctive::LocalSearch {

std::int64_t distance(const Ranks& one, const Ranks& other) {
  std::int64_t sum = 0;
  for (std::size_t task = 0; task < one.size(); ++task) sum += std::abs(one[task] - other[task]);
  return sum;
}

void Relinking::start(const Ranks& from, const Ranks& target, double share) {
  sequencing_.load(from);
  ranks_ = from;
  target_ = target;
  to_cover_ = static_cast<std::int64_t>(share * static_cast<double>(distance(from, target)));
}

// While the orders differ, some pair of neighbours is the wrong way round and can be swapped: take
// one that is closest in a topological order. So the path always gets to its end.
void Relinking::step() {
  constexpr int tries = 16;
  const auto misplacement = [&](int task) { return std::abs(ranks_[task] - target_[task]); };
  for (int attempt = 0; attempt < tries && !over(); ++attempt) {
    const int task = random_.below(static_cast<int>(ranks_.size()));
    const int next = sequencing_.neighbours(later)[task].machine;
    work_ += 6;
    if (next == sequencing_.none() || target_[task] < target_[next]) continue;
    work_ += 30;
    if (!sequencing_.try_swap(task)) continue;
    to_cover_ -= misplacement(task) + misplacement(next);
    std::swap(ranks_[task], ranks_[next]);
    to_cover_ += misplacement(task) + misplacement(next);
  }
}

}  // namespace Disjunctive::LocalSearch
