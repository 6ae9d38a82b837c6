#include "shop/setup_gaps.hh"

#include <algorithm>
#include <limits>
#include <unordered_map>

namespace Disjunctive {
namespace {

/// Shortest paths take cubic time. With more kinds, any detour counts as the cheapest one.
constexpr int max_kinds_for_paths = 200;
constexpr int unbounded = std::numeric_limits<int>::max();

void allow_detours(std::vector<int>& gaps, std::span<const int> durations) {
  const auto kinds = std::ssize(durations);
  const auto lower = [&](std::ptrdiff_t cell, Time detour) {
    gaps[cell] = static_cast<int>(std::min<Time>(gaps[cell], detour));
  };
  if (kinds <= max_kinds_for_paths) {
    for (int via = 0; via < kinds; ++via) {
      for (int from = 0; from < kinds; ++from) {
        const Time first_leg = Time{gaps[from * kinds + via]} + durations[via];
        for (int to = 0; to < kinds; ++to) {
          lower(from * kinds + to, first_leg + gaps[via * kinds + to]);
        }
      }
    }
    return;
  }
  std::vector<int> least_out(kinds, unbounded);
  std::vector<int> least_in(kinds, unbounded);
  for (std::ptrdiff_t cell = 0; cell < kinds * kinds; ++cell) {
    least_out[cell / kinds] = std::min(least_out[cell / kinds], gaps[cell]);
    least_in[cell % kinds] = std::min(least_in[cell % kinds], gaps[cell]);
  }
  const Time shortest = std::ranges::min(durations);
  for (std::ptrdiff_t cell = 0; cell < kinds * kinds; ++cell) {
    lower(cell, least_out[cell / kinds] + shortest + least_in[cell % kinds]);
  }
}

}  // namespace

SetupGaps::SetupGaps(const SetupTimes& times, int resource, std::span<const Member> members,
                     Time earliest) {
  std::unordered_map<int, int> kind_of_family;
  std::vector<int> samples;  // by kind, as the next two
  std::vector<int> durations;
  std::vector<int> counts;
  for (const auto& [task, family, duration] : members) {
    const auto [entry, is_new] = kind_of_family.try_emplace(family, kinds);
    if (is_new) {
      ++kinds;
      samples.push_back(task);
      durations.push_back(duration);
      counts.push_back(0);
    }
    kind_of.push_back(entry->second);
    durations[entry->second] = std::min(durations[entry->second], duration);
    ++counts[entry->second];
  }
  std::vector<int> direct;
  std::vector<Time> firsts;
  for (const int from : samples) {
    for (const int to : samples) direct.push_back(times.between(resource, from, to));
    const int initial = times.between(resource, SetupTimes::nothing, from);
    firsts.push_back(initial > 0 ? std::max<Time>(initial, earliest) : earliest);
  }
  gaps = {direct, direct};
  allow_detours(gaps[0], durations);

  longest = std::ranges::max(gaps[0]);
  openings = firsts;
  exits.fill(std::vector<int>(kinds, kinds > 1 ? unbounded : 0));
  for (std::ptrdiff_t from = 0; from < kinds; ++from) {
    for (std::ptrdiff_t to = 0; to < kinds; ++to) {
      const int gap = gaps[1][to * kinds + from] = gaps[0][from * kinds + to];
      openings[to] = std::min(openings[to], firsts[from] + durations[from] + gap);
      if (from == to) continue;
      exits[0][from] = std::min(exits[0][from], gap);
      exits[1][to] = std::min(exits[1][to], gap);
    }
  }
  for (std::ptrdiff_t kind = 0; kind < kinds; ++kind) {
    const int within = counts[kind] > 1 ? gaps[0][kind * kinds + kind] : unbounded;
    paddings.push_back(std::min(within, exits[0][kind]));
  }
  exact = gaps[0] == direct && openings == firsts;
}

}  // namespace Disjunctive
