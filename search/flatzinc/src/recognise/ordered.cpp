#include "ordered.hh"

#include <algorithm>
#include <queue>

namespace Disjunctive::FlatZinc {

Ordered::Ordered(const FlatModel& model, const Facts& facts)
    : model_(model), facts_(facts), leaving_(model.integers.size()) {
  for (const Difference& difference : model.all_differences()) {
    leaving_[difference.from].push_back(difference);
  }
}

Time Ordered::room(const Use& use, int start) {
  constexpr int max_steps = 500;
  const Time longest = use.duration == none ? 0 : model_.integers[use.duration].max;
  const auto [entry, added] = rooms_.try_emplace(key_of(use.start, use.duration));
  std::unordered_map<int, Time>& rooms = entry->second;
  std::queue<std::pair<int, Time>> open;
  if (added) open.emplace(use.start, -longest);
  for (int steps = 0; !open.empty(); open.pop()) {
    const auto [variable, room] = open.front();
    for (const auto& [from, to, weight, duration] : leaving_[variable]) {
      if (++steps > max_steps) break;
      const bool is_own = from == use.start && duration == use.duration;
      const Time further = is_own ? weight : room + weight + facts_.least(duration, always).value;
      const auto [known, is_new] = rooms.try_emplace(to, further);
      if (!is_new && known->second >= further) continue;
      known->second = further;
      open.emplace(to, further);
    }
  }
  const Time by_domains =
      Time{model_.integers[start].min} - model_.integers[use.start].max - longest;
  const auto known = rooms.find(start);
  return known == rooms.end() ? by_domains : std::max(by_domains, known->second);
}

Time Ordered::longest_wait(const Use& use) const {
  Time longest = 0;
  for (const Difference& next : leaving_[use.start]) {
    longest = std::max(longest, next.weight + facts_.least(next.duration, use.present).value);
  }
  return longest;
}

}  // namespace Disjunctive::FlatZinc
