#include "improve/elite_pool.hh"

#include <algorithm>

namespace Disjunctive {
namespace {

constexpr int max_members = 32;
constexpr std::int64_t max_growth = 100'000;  ///< of the patience, from round to round
/// The distance that members must keep at the start of a round, as a share of their mean distance.
constexpr double spacing_share = 0.3;
/// A member this far above the best, as a share of it, is polished half as often as the best.
constexpr double polishing_margin = 0.002;

}  // namespace

ElitePool::ElitePool(int tasks, Distance distance) : tasks_(tasks), distance_(distance) {
  begin_round();
}

bool ElitePool::record(const Solution& solution) {
  const std::lock_guard lock(mutex_);
  if (solution.cost >= best_cost_) return false;
  best_ = {solution.starts, solution.slots, solution.cost};
  best_cost_ = solution.cost;
  return true;
}

Solution ElitePool::best() const {
  const std::lock_guard lock(mutex_);
  return best_;
}

void ElitePool::admit(Ranks ranks, Time cost, bool polished) {
  Member entrant{std::make_shared<const Ranks>(std::move(ranks)), cost, polished ? 1 : 0, {}};
  const std::lock_guard lock(mutex_);
  for (Member& member : members_) {
    entrant.distances.push_back(distance_(*member.ranks, *entrant.ranks));
    member.distances.push_back(entrant.distances.back());
  }
  entrant.distances.push_back(0);
  members_.push_back(std::move(entrant));
  if (std::ssize(members_) > capacity_) remove(least_useful());
}

/// The worse of the closest two members if they are too close, or else the worst of all. Among
/// equals, the older.
int ElitePool::least_useful() const {
  const double left = 1 - static_cast<double>(walks_) / round_length_;
  auto closest = std::max<std::int64_t>(static_cast<std::int64_t>(first_spacing_ * left), 1);
  int crowded = -1;
  int worst = 0;
  for (int one = 0; one < std::ssize(members_); ++one) {
    if (members_[one].cost > members_[worst].cost) worst = one;
    for (int older = 0; older < one; ++older) {
      if (members_[one].distances[older] >= closest) continue;
      closest = members_[one].distances[older];
      crowded = members_[one].cost > members_[older].cost ? one : older;
    }
  }
  return crowded >= 0 ? crowded : worst;
}

void ElitePool::remove(int member) {
  members_.erase(members_.begin() + member);
  for (Member& other : members_) other.distances.erase(other.distances.begin() + member);
}

double ElitePool::mean_distance() const {
  double sum = 0;
  for (const Member& member : members_) {
    for (const std::int64_t apart : member.distances) sum += static_cast<double>(apart);
  }
  const auto count = static_cast<double>(members_.size());
  return sum / std::max(1.0, count * (count - 1));
}

std::int64_t ElitePool::first_patience() const {
  return 100 + 3 * std::int64_t{tasks_};
}

std::shared_ptr<const ElitePool::Ranks> ElitePool::next_to_polish() {
  const std::lock_guard lock(mutex_);
  const auto best = static_cast<double>(best_cost_);
  const auto cost = [&](const Member& member) {
    return (static_cast<double>(member.cost) - (1 - polishing_margin) * best) *
           (1 + member.polishings);
  };
  const auto next = std::ranges::min_element(members_, {}, cost);
  if (next == members_.end()) return nullptr;
  ++next->polishings;
  return next->ranks;
}

void ElitePool::begin_round() {
  ++round_;
  capacity_ = round_ == 0 ? 4 : std::min(capacity_ + capacity_ / 4 + 1, max_members);
  patience_ = round_ == 0 ? first_patience() : patience_ + std::min(patience_ * 3 / 10, max_growth);
  round_length_ = capacity_ * (10 + 8 * round_);
  walks_ = 0;
}

ElitePool::Plan ElitePool::next_plan(Random& random) {
  const std::lock_guard lock(mutex_);
  if (walks_ == round_length_) begin_round();
  const int walk = walks_++;
  const int count = static_cast<int>(members_.size());
  if (walk < capacity_ || count < 2) return {{}, {}, patience_};
  if (walk == capacity_) first_spacing_ = spacing_share * mean_distance();
  const int from = random.below(count);
  const int towards = (from + 1 + random.below(count - 1)) % count;
  return {members_[from].ranks, members_[towards].ranks, patience_};
}

}  // namespace Disjunctive
