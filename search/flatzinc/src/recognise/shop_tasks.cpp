#include "shop_tasks.hh"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

namespace Disjunctive::FlatZinc {
namespace {

/// An optional task that copies its start from another variable starts at that one.
void share_starts(std::vector<Resource>& resources, const Facts& facts) {
  std::set<int> optional_starts;
  for (const Resource& resource : resources) {
    for (const Use& use : resource.uses) {
      if (use.present != always) optional_starts.insert(use.start);
    }
  }
  for (Resource& resource : resources) {
    for (Use& use : resource.uses) {
      const int twin = use.present == always ? none : facts.twin(use.start, use.present);
      if (twin != none && !optional_starts.contains(twin)) use.start = twin;
    }
  }
}

class Builder {
 public:
  Builder(const FlatModel& model, const Facts& facts) : model_(model), facts_(facts) {}

  ShopTasks build(const std::vector<Resource>& resources) {
    add_choices(resources);
    shop_.problem.resources.resize(resources.size());
    for (int number = 0; number < std::ssize(resources); ++number) {
      add_resource(resources[number], number);
    }
    ShopProblem& problem = shop_.problem;
    for (int number = 0; number < std::ssize(shop_.tasks); ++number) {
      const Task& task = shop_.tasks[number];
      problem.durations.push_back(task.ways[0].duration);
      if (task.is_optional()) problem.optional.push_back(number);
      if (task.has_modes()) add_modes(task, number);
    }
    if (!problem.setups.empty()) problem.families.resize(shop_.tasks.size(), no_family);
    return std::move(shop_);
  }

 private:
  [[nodiscard]] int length(const Use& use, Literal given) const {
    const Time least = use.weight + facts_.least(use.duration, given).value;
    return static_cast<int>(std::clamp<Time>(least, 0, max_time));
  }

  void add_choices(const std::vector<Resource>& resources) {
    std::map<int, std::map<Literal, Use>> options;
    for (const Resource& resource : resources) {
      for (const Use& use : resource.uses) {
        if (use.present > never) options[use.start].emplace(use.present, use);
      }
    }
    std::map<int, int> durations;
    for (const auto& [from, to, weight, duration] : model_.all_differences()) {
      if (facts_.least(duration, always).value > 0) durations.emplace(from, duration);
    }
    for (const auto& [start, uses] : options) {
      std::vector<Literal> literals;
      const Use* shortest = &uses.begin()->second;
      for (const auto& [present, use] : uses) {
        literals.push_back(present);
        if (length(use, present) < length(*shortest, shortest->present)) shortest = &use;
      }
      // On a machine that no other task needs, any duration is right. The successors' fits best.
      const Use alone = durations.contains(start) ? Use{start, 0, durations[start]} : *shortest;
      Task task{start, {}};
      for (const Literal when : facts_.choice_among(std::move(literals))) {
        const auto known = uses.find(when);
        task.ways.push_back({when, length(known != uses.end() ? known->second : alone, when)});
      }
      if (!task.has_modes() || std::ranges::count(task.ways, 0, &Task::Way::duration) > 0) continue;
      choosers_.emplace(start, shop_.tasks.size());
      shop_.tasks.push_back(std::move(task));
    }
  }

  void add_modes(const Task& task, int number) {
    for (const Task::Way& way : task.ways) {
      int resource = way.resource;
      if (resource == none) {
        resource = static_cast<int>(shop_.problem.resources.size());
        shop_.problem.resources.emplace_back();
      }
      shop_.problem.modes.push_back({number, resource, way.duration});
    }
  }

  /// Where a use went: its task or `none`, and whether that is always as long as the use.
  struct Placed {
    int task = none;
    bool exact = false;
  };

  Placed place(const Use& use, int resource, std::set<int>& taken) {
    const auto is_exact = [&](const Task::Way& way) {
      const Facts::Least least = facts_.least(use.duration, way.when);
      return least.fixed && use.weight + least.value == way.duration;
    };
    const auto has_length = [&](const Task::Way& way) {
      return length(use, way.when) == way.duration;
    };
    const auto chooser = choosers_.find(use.start);
    if (chooser != choosers_.end() && use.present != always) {
      std::vector<Task::Way>& ways = shop_.tasks[chooser->second].ways;
      Task::Way& way = *std::ranges::lower_bound(ways, use.present, {}, &Task::Way::when);
      if (way.resource != none || !has_length(way) || !taken.insert(chooser->second).second) {
        return {};
      }
      way.resource = resource;
      return {chooser->second, is_exact(way)};
    }
    const int task = chooser != choosers_.end() &&
                             std::ranges::all_of(shop_.tasks[chooser->second].ways, has_length)
                         ? chooser->second
                         : plain_task(use);
    if (!taken.insert(task).second) {
      const Task& twice = shop_.tasks[task];
      shop_.infeasible |= !twice.has_modes() && !twice.is_optional() && twice.longest() > 0;
      return {};
    }
    shop_.problem.resources[resource].push_back(task);
    return {task, std::ranges::all_of(shop_.tasks[task].ways, is_exact)};
  }

  int plain_task(const Use& use) {
    const int duration = length(use, use.present);
    const auto [entry, added] = numbers_.try_emplace({use.start, duration, use.present},
                                                     static_cast<int>(shop_.tasks.size()));
    if (added) shop_.tasks.push_back({use.start, {{use.present, duration}}});
    return entry->second;
  }

  void add_resource(const Resource& resource, int number) {
    bool enforced = true;
    std::set<int> taken;
    std::vector<int> tasks;
    for (const Use& use : resource.uses) {
      const Placed placed = use.present == never ? Placed{none, true} : place(use, number, taken);
      enforced &= placed.exact;
      tasks.push_back(placed.task);
    }
    std::ranges::sort(shop_.problem.resources[number]);
    if (!resource.setups.empty()) enforced &= add_setups(resource, number, tasks);
    shop_.enforced.push_back(enforced);
  }

  /// The shop counts a resource's first setup from time 0, so it takes no earlier start.
  bool add_setups(const Resource& resource, int number, const std::vector<int>& tasks) {
    const auto may_be_early = [&](const Use& use) { return model_.integers[use.start].min < 0; };
    if (std::ranges::any_of(resource.uses, may_be_early)) return false;
    for (std::size_t from = 0; from < tasks.size(); ++from) {
      for (std::size_t to = 0; to < tasks.size(); ++to) {
        const Time time = resource.setups[from * tasks.size() + to];
        if (tasks[from] == none || tasks[to] == none || time == 0) continue;
        shop_.problem.setups.push_back(
            {family_of(tasks[from]), family_of(tasks[to]), static_cast<int>(time), number});
      }
    }
    return true;
  }

  int family_of(int task) {
    std::vector<int>& families = shop_.problem.families;
    families.resize(shop_.tasks.size(), no_family);
    if (families[task] == no_family) families[task] = family_count_++;
    return families[task];
  }

  const FlatModel& model_;
  const Facts& facts_;
  ShopTasks shop_;
  /// The task with modes at each start.
  std::map<int, int> choosers_;
  std::map<std::tuple<int, int, Literal>, int> numbers_;
  int family_count_ = 0;
};

}  // namespace

int Task::longest() const {
  return std::ranges::max(ways, {}, &Way::duration).duration;
}

ShopTasks make_tasks(std::vector<Resource> resources, const FlatModel& model, const Facts& facts) {
  share_starts(resources, facts);
  return Builder(model, facts).build(resources);
}

}  // namespace Disjunctive::FlatZinc
