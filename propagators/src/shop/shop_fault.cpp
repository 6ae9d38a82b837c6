#include "shop/shop_fault.hh"

#include <disjunctive/setup_times.hh>
#include <disjunctive/time.hh>

#include <algorithm>
#include <stdexcept>
#include <tuple>

namespace Disjunctive {
namespace {

using Kind = ShopFault::Kind;

/// Each check throws the first `ShopFault` that it finds, and relies on those before it.
class Inspection {
 public:
  explicit Inspection(const ShopProblem& problem) : problem_(problem) {}

  void run() const {
    check_tasks();
    check_uses();
    check_setups();
    check_downtime();
  }

 private:
  static void require(bool holds, Kind kind, const char* noun, int number, const char* fault) {
    if (!holds) throw ShopFault{kind, noun + (' ' + std::to_string(number)) + ' ' + fault};
  }
  void require_task(int task, const char* fault) const {
    require(task >= 0 && task < problem_.size(), Kind::out_of_limits, "task", task, fault);
  }
  void require_resource(int resource, const char* fault) const {
    require(resource >= 0 && resource < std::ssize(problem_.resources), Kind::out_of_limits,
            "resource", resource, fault);
  }

  void check_tasks() const {
    for (const auto* values : {&problem_.releases, &problem_.deliveries, &problem_.deadlines,
                               &problem_.latest_starts, &problem_.families}) {
      if (!values->empty() && values->size() != problem_.durations.size()) {
        throw ShopFault{
            Kind::size_mismatch,
            "releases, deliveries, deadlines, latest starts and families need one value per task"};
      }
    }
    for (int task = 0; task < problem_.size(); ++task) {
      require(problem_.durations[task] >= 0, Kind::out_of_limits, "task", task,
              "has a negative duration");
      require(problem_.delivery(task) >= 0, Kind::out_of_limits, "task", task,
              "has a negative delivery time");
      require(problem_.families.empty() || problem_.families[task] >= no_family,
              Kind::out_of_limits, "task", task, "has a negative family");
    }
    for (const Precedence& arc : problem_.precedences) {
      for (const int task : {arc.before, arc.after})
        require_task(task, "of a precedence does not exist");
    }
    for (const MaxWait& wait : problem_.max_waits) {
      for (const int task : {wait.before, wait.after})
        require_task(task, "of a wait does not exist");
    }
    std::vector<bool> optional(problem_.optional.empty() ? 0 : problem_.size());
    for (const int task : problem_.optional) {
      require_task(task, "is optional but does not exist");
      require(!optional[task], Kind::repeated_task, "task", task, "is listed twice as optional");
      optional[task] = true;
    }
  }

  void check_uses() const {
    std::vector<std::vector<int>> choosers(problem_.modes.empty() ? 0 : problem_.resources.size());
    for (const auto& [task, resource, duration] : problem_.modes) {
      require_task(task, "of a mode does not exist");
      require_resource(resource, "of a mode does not exist");
      require(duration > 0, Kind::out_of_limits, "task", task, "has a mode that takes no time");
      choosers[resource].push_back(task);
    }
    std::vector<int> last_seen_on(problem_.size(), -1);
    for (int resource = 0; resource < std::ssize(problem_.resources); ++resource) {
      const auto use = [&](int task) {
        require_task(task, "of a resource does not exist");
        require(last_seen_on[task] != resource, Kind::repeated_task, "task", task,
                "is listed twice on one resource");
        last_seen_on[task] = resource;
      };
      std::ranges::for_each(problem_.resources[resource], use);
      if (!choosers.empty()) std::ranges::for_each(choosers[resource], use);
    }
  }

  void check_setups() const {
    for (const int resource : problem_.setup_resources) {
      require_resource(resource, "of the setups does not exist");
    }
    if (problem_.setups.empty()) return;
    if (problem_.families.empty() && problem_.size() > 0) {
      throw ShopFault{Kind::size_mismatch, "setups need a family for each task"};
    }
    std::vector<std::tuple<int, int, int>> keys;
    for (const auto& [from, to, time, resource] : problem_.setups) {
      if (resource != Setup::everywhere) require_resource(resource, "of a setup does not exist");
      require(from >= Setup::initial && to >= 0 && time >= 0, Kind::out_of_limits, "setup",
              static_cast<int>(keys.size()), "has a negative family or time");
      keys.emplace_back(to, from, resource);
    }
    std::ranges::sort(keys);
    if (const auto twice = std::ranges::adjacent_find(keys); twice != keys.end()) {
      require(false, Kind::repeated_task, "family", std::get<0>(*twice), "has one setup twice");
    }
    std::vector<bool> has_modes(problem_.size());
    for (const Mode& mode : problem_.modes) has_modes[mode.task] = true;
    const SetupTimes setups(problem_);
    for (int resource = 0; resource < std::ssize(problem_.resources); ++resource) {
      for (const int task : problem_.resources[resource]) {
        require(!setups.on(resource) || has_modes[task] || problem_.durations[task] > 0,
                Kind::out_of_limits, "task", task, "takes no time on a resource with setups");
      }
    }
  }

  void check_downtime() const {
    for (const auto& [resource, start, end] : problem_.downtime) {
      require_resource(resource, "of a downtime does not exist");
      require(
          start <= end && start >= -max_time && end <= max_time && Time{end} - start <= max_time,
          Kind::out_of_limits, "resource", resource, "has downtime that is reversed or too long");
    }
  }

  const ShopProblem& problem_;
};

}  // namespace

std::optional<ShopFault> find_fault(const ShopProblem& problem) {
  try {
    Inspection(problem).run();
  } catch (const ShopFault& fault) {
    return fault;
  }
  return std::nullopt;
}

void ShopProblem::validate() const {
  if (const auto fault = find_fault(*this)) throw std::invalid_argument(fault->message);
}

}  // namespace Disjunctive
