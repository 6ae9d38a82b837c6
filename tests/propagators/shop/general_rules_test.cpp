// That each rule of a general shop prunes all that its definition says. That none prunes more is
// checked by the differential tester of models.

#include <disjunctive/shop_state.hh>

#include <algorithm>
#include <map>
#include <set>

#include "support/catch.hh"
#include "support/general_problems.hh"
#include "support/setups.hh"

using namespace Disjunctive;
using namespace Disjunctive::Testing;

namespace {

/// Calls `check` at each fixpoint of random dives, and returns how often it said that it applied.
template <class Check>
int count_at_fixpoints(Check check) {
  int applied = 0;
  for (int seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    const ShopProblem problem = random_general_problem(draw, 6);
    ShopState state(problem, draw.between(2, 4) * problem.size());
    const auto any_place = [&](const auto& all) {
      return draw.between(1, static_cast<int>(all.size())) - 1;
    };
    bool alive = true;
    for (int step = 0; step < 12 && alive && state.propagate(); ++step) {
      applied += check(state) ? 1 : 0;
      const std::vector<int>& members = state.members()[any_place(state.members())];
      if (members.empty()) continue;
      const auto any_member = [&] { return members[any_place(members)]; };
      const int one = any_member();
      const int other = any_member();
      if (state.presence(one) == Presence::open) {
        alive = draw.one_in(2) ? state.include(one) : state.exclude(one);
      } else if (one != other && state.is_present(one) && state.is_present(other) &&
                 !state.precedes(other, one)) {
        alive = state.select(one, other);
      }
    }
  }
  return applied;
}

std::vector<int> tasks_on(const ShopState& state, int resource) {
  std::vector<int> slots = state.members()[resource];
  std::erase_if(slots, [&](int slot) { return state.task_of(slot) < 0; });
  return slots;
}

/// The least time from the end of one slot to the start of another, over any in between.
class Gaps {
 public:
  Gaps(const ShopState& state, int resource) : slots(tasks_on(state, resource)) {
    const ShopProblem& problem = state.problem();
    const auto setups = setups_on(problem, resource);
    const ShopState unpropagated(problem, max_time);
    for (const int slot : slots) families[slot] = problem.families[state.task_of(slot)];
    for (const int from : slots) {
      for (const int to : slots) {
        between[{from, to}] = setup_time(setups, resource, families[from], families[to]);
      }
    }
    for (const int via : slots) {
      for (auto& [pair, gap] : between) {
        gap = std::min(gap, between[{pair.first, via}] + unpropagated.duration(via) +
                                between[{via, pair.second}]);
      }
    }
  }

  [[nodiscard]] Time least_exit(int from) const {
    Time least = max_time;
    for (const int to : slots) {
      if (families.at(to) != families.at(from)) least = std::min(least, between.at({from, to}));
    }
    return least;
  }

  std::vector<int> slots;
  std::map<int, int> families;
  std::map<std::pair<int, int>, Time> between;
};

/// Calls `check(state, gaps)` for each resource with setups.
template <class Check>
int count_on_setups(Check check) {
  return count_at_fixpoints([&](const ShopState& state) {
    bool applied = false;
    for (int resource = 0; resource < std::ssize(state.members()); ++resource) {
      if (state.problem().setups.empty() || setups_on(state.problem(), resource).empty()) continue;
      applied = check(state, Gaps(state, resource)) || applied;
    }
    return applied;
  });
}

bool is_alive(const ShopProblem& problem, Time max_makespan) {
  return ShopState(problem, max_makespan).propagate();
}

}  // namespace

TEST_CASE("two tasks keep their gap, if they are ordered or it leaves them only one order") {
  CHECK(
      300 < count_on_setups([](const ShopState& state, const Gaps& gaps) {
        bool applied = false;
        for (const auto& [pair, gap] : gaps.between) {
          const auto [first, second] = pair;
          if (first == second || state.presence(first) == Presence::absent ||
              state.presence(second) == Presence::absent) {
            continue;
          }
          const Time opposite_start = state.earliest_end(second) + gaps.between.at({second, first});
          if (!state.selected(first, second) && opposite_start <= state.latest_start(first))
            continue;
          if (state.is_present(first))
            REQUIRE(state.earliest_start(second) >= state.earliest_end(first) + gap);
          if (state.is_present(second))
            REQUIRE(state.latest_end(first) <= state.latest_start(second) - gap);
          applied = applied || gap > 0;
        }
        return applied;
      }));
}

TEST_CASE("a task follows any set of its predecessors, and a setup out of each other family") {
  CHECK(100 < count_on_setups([](const ShopState& state, const Gaps& gaps) {
          bool applied = false;
          for (const int task : gaps.slots) {
            if (state.presence(task) == Presence::absent) continue;
            std::vector<int> before = gaps.slots;
            std::erase_if(before, [&](int other) {
              return other == task || !state.is_present(other) || !state.precedes(other, task);
            });
            for (unsigned subset = 1; subset < 1U << before.size(); ++subset) {
              Time begin = max_time;
              Time work = 0;
              std::set<int> families{gaps.families.at(task)};
              for (std::size_t place = 0; place < before.size(); ++place) {
                if ((subset >> place & 1) == 0) continue;
                const int other = before[place];
                begin = std::min(begin, state.earliest_start(other));
                work += state.duration(other);
                if (families.insert(gaps.families.at(other)).second) work += gaps.least_exit(other);
              }
              REQUIRE(state.earliest_start(task) >= begin + work);
              applied = applied || families.size() > 2;
            }
          }
          return applied;
        }));
}

TEST_CASE(
    "padding shows an overload of setups before any order is known, but not beside downtime") {
  ShopProblem problem{
      .durations = {1, 1, 1, 1}, .resources = {{0, 1, 2, 3}}, .families = {0, 1, 2, 3}};
  for (const int from : problem.families) {
    for (const int to : problem.families) problem.setups.push_back({from, to, 5});
  }
  CHECK(is_alive(problem, 4 + 3 * 5));
  CHECK_FALSE(is_alive(problem, 4 + 3 * 5 - 1));
  problem.downtime = {{0, 1, 6}, {0, 7, 12}};
  CHECK(is_alive(problem, 4 + 3 * 5));
}

TEST_CASE("once all is chosen and ordered, the earliest starts keep the neighbours' true setups") {
  CHECK(300 < count_at_fixpoints([](const ShopState& state) {
          for (int slot = 0; slot < state.slots(); ++slot) {
            if (state.presence(slot) == Presence::open) return false;
          }
          for (const std::vector<int>& members : state.members()) {
            for (const int one : members) {
              for (const int other : members) {
                const bool meet = one < other && state.is_present(one) && state.is_present(other) &&
                                  state.duration(one) + state.duration(other) > 0;
                if (meet && !state.precedes(one, other) && !state.precedes(other, one))
                  return false;
              }
            }
          }
          const ShopProblem& problem = state.problem();
          Assignment earliest{.makespan = state.min_makespan()};
          for (int task = 0; task < state.size(); ++task)
            earliest.starts.push_back(state.earliest_start(task));
          for (int mode = 0; mode < std::ssize(problem.modes); ++mode) {
            earliest.runs.push_back(state.is_present(state.slot_of_mode(mode)));
          }
          for (const int task : problem.optional) earliest.runs.push_back(state.is_present(task));
          REQUIRE(satisfies(problem, earliest));
          return !problem.setups.empty();
        }));
}

TEST_CASE("a task's window is the hull of its modes' windows") {
  CHECK(300 < count_at_fixpoints([](const ShopState& state) {
          bool applied = false;
          for (int task = 0; task < state.size(); ++task) {
            if (state.modes_of(task).empty() || state.presence(task) == Presence::absent) continue;
            std::multiset<Time> starts, last_starts, ends, durations;
            for (const int mode : state.modes_of(task)) {
              if (state.presence(mode) == Presence::absent) continue;
              REQUIRE(state.earliest_end(mode) <= state.latest_end(mode));
              starts.insert(state.earliest_start(mode));
              last_starts.insert(state.latest_start(mode));
              ends.insert(state.latest_end(mode));
              durations.insert(state.duration(mode));
            }
            REQUIRE(!starts.empty());
            REQUIRE((state.earliest_start(task) == *starts.begin() &&
                     state.last_start(task) == *last_starts.rbegin() &&
                     state.latest_end(task) == *ends.rbegin() &&
                     state.duration(task) == *durations.begin()));
            REQUIRE((state.running_slot(task) != task) ==
                    (state.is_present(task) && starts.size() == 1));
            applied = applied || *starts.begin() < *starts.rbegin();
          }
          return applied;
        }));
}

TEST_CASE("the least work of the tasks fits their machines, and no mode adds more than is spare") {
  int refuted = 0;
  int dropped = 0;
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    const int machines = draw.between(2, 3);
    ShopProblem problem{.resources = std::vector<std::vector<int>>(machines)};
    std::vector<int> least(draw.between(6, 9), 99);
    int work = 0;
    for (int& shortest : least) {
      const int task = problem.add_task(0);
      for (int machine = 0; machine < machines; ++machine) {
        problem.modes.push_back({task, machine, draw.between(2, 6)});
        shortest = std::min(shortest, problem.modes.back().duration);
      }
      work += shortest;
    }
    const int limit = work / machines + draw.between(0, 1);
    const int spare = machines * limit - work;
    ShopState state(problem, limit);
    const bool alive = state.propagate();
    refuted += spare < 0 ? 1 : 0;
    REQUIRE((spare >= 0 || !alive));
    for (int number = 0; alive && number < std::ssize(problem.modes); ++number) {
      const Mode& mode = problem.modes[number];
      if (mode.duration - least[mode.task] <= spare) continue;
      REQUIRE(state.presence(state.slot_of_mode(number)) == Presence::absent);
      ++dropped;
    }
  }
  CHECK((refuted > 30 && dropped > 100));
}

TEST_CASE("the load rule weighs a slow machine less, and counts downtime") {
  ShopProblem problem{.resources = {{}, {}}};
  for (int count = 0; count < 40; ++count) {
    const int task = problem.add_task(0);
    problem.modes.insert(problem.modes.end(), {{task, 0, 1}, {task, 1, 3}});
  }
  CHECK(is_alive(problem, 30));
  CHECK_FALSE(is_alive(problem, 29));
  problem.downtime = {{0, 10, 14}};
  CHECK(is_alive(problem, 33));
  CHECK_FALSE(is_alive(problem, 32));
}

TEST_CASE("a slot knows its resources") {
  const ShopState state(
      {.durations = {1, 1, 1}, .resources = {{0}, {}, {0, 1}}, .modes = {{1, 1, 2}}}, 9);
  const auto resources_of = [&](int slot) {
    return std::vector(state.resources_of(slot).begin(), state.resources_of(slot).end());
  };
  CHECK(resources_of(0) == std::vector{0, 2});
  CHECK(resources_of(1) == std::vector{2});
  CHECK(resources_of(2).empty());
  CHECK(resources_of(state.size()).empty());
  CHECK(resources_of(state.slot_of_mode(0)) == std::vector{1});
}
