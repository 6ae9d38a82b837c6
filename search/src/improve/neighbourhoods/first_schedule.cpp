#include "improve/neighbourhoods/first_schedule.hh"

#include <algorithm>
#include <bit>
#include <numeric>

#include "improve/neighbourhoods/free_tasks.hh"
#include "proof/conflict_chooser.hh"

namespace Disjunctive {
namespace {

constexpr int styles = 3;
constexpr int enough_dives = 60;
constexpr int max_failures = 2000;

/// Settles one group of tasks after another: the task that can start first gets its quickest mode,
/// and then starts as early as it can. With `modes_first`, all of a group's modes come before that.
class GreedyChooser : public ConflictChooser {
 public:
  GreedyChooser(const ShopState& root, std::vector<std::vector<int>> groups, bool modes_first)
      : ConflictChooser(root), groups_(std::move(groups)), modes_first_(modes_first) {}

  std::optional<Branching> choose(const ShopState& state) override {
    const auto key = [&](int task) {
      return std::tuple(modes_first_ && !is_undecided(state, task), state.earliest_start(task),
                        state.latest_start(task));
    };
    for (const std::vector<int>& group : groups_) {
      int first = -1;
      for (const int task : group) {
        if (!is_undecided(state, task) && !has_open_start(state, task)) continue;
        if (first < 0 || key(task) < key(first)) first = task;
      }
      if (first < 0) continue;
      return is_undecided(state, first) ? Branching{Condition::runs(quickest_slot(state, first))}
                                        : start_early(state, first);
    }
    return std::nullopt;
  }

 private:
  std::vector<std::vector<int>> groups_;
  bool modes_first_;
};

}  // namespace

Time serial_length(const ShopState& root) {
  const ShopProblem& problem = root.problem();
  Time longest_setup = 0;
  for (const Setup& setup : problem.setups)
    longest_setup = std::max<Time>(longest_setup, setup.time);
  Time length = 1;
  Time longest_delivery = 0;
  for (int task = 0; task < root.size(); ++task) {
    Time longest = root.duration(task);
    for (const int mode : root.modes_of(task)) longest = std::max(longest, root.duration(mode));
    length += longest + longest_setup;
    longest_delivery = std::max<Time>(longest_delivery, problem.delivery(task));
  }
  for (const Precedence& arc : problem.precedences) length += std::max(0, arc.lag);
  return std::min(length + longest_delivery, 2 * max_time);
}

FirstSchedule::FirstSchedule(const ShopState& root, NodeModel& model, std::uint64_t seed)
    : root_(root),
      model_(model),
      random_(seed),
      last_release_(root.min_makespan()),
      length_(serial_length(root)) {
  for (const Downtime& down : root.problem().downtime)
    last_release_ = std::max<Time>(last_release_, down.end);
}

Time FirstSchedule::horizon_at(int level) const {
  Time length = length_;
  for (; level > 0 && length < 2 * max_time; --level) length *= 4;
  return std::min(root_.max_makespan(), last_release_ + length);
}

bool FirstSchedule::has_tried_enough() const {
  return dives_ >= enough_dives || horizon_at(lowest_level_ + 1) == root_.max_makespan();
}

/// After the first dive, with more and more noise.
std::vector<std::vector<int>> FirstSchedule::urgent_jobs_first(const ShopState& state) {
  std::vector<std::pair<double, std::vector<int>>> keyed;
  for (std::vector<int>& job : jobs_of(state.problem())) {
    Time latest = max_time;
    for (const int task : job) latest = std::min(latest, state.latest_start(task));
    const double noise =
        static_cast<double>(length_) / state.size() * (dives_ - 1) * random_.fraction();
    keyed.emplace_back(static_cast<double>(latest) + noise, std::move(job));
  }
  std::ranges::sort(keyed);
  std::vector<std::vector<int>> jobs(keyed.size());
  for (std::size_t job = 0; job < jobs.size(); ++job) jobs[job] = std::move(keyed[job].second);
  return jobs;
}

FindResult FirstSchedule::dive(Time cost_limit, const Stop& stop) {
  const int style = dives_ % styles;
  const int round = dives_++ / styles;
  const int level = lowest_level_ + std::countr_one(static_cast<unsigned>(round));
  SearchNode node{.state = root_, .cost_limit = cost_limit};
  FindResult result{.best = {}, .exhausted = true, .nodes = 1};
  if (node.state.limit_makespan(horizon_at(level)) && node.propagate(model_, stop)) {
    const FindOptions options{stop,
                              static_cast<std::uint64_t>(std::min(20 + 20 * round, max_failures))};
    std::vector<std::vector<int>> all(1, std::vector<int>(root_.size()));
    std::iota(all[0].begin(), all[0].end(), 0);
    const std::unique_ptr<Chooser> chooser =
        style == 2 ? std::make_unique<ConflictChooser>(node.state)
                   : std::make_unique<GreedyChooser>(
                         node.state, style == 0 ? all : urgent_jobs_first(node.state), style == 1);
    result = find_schedule(std::move(node), model_, *chooser, options);
  }
  if (result.exhausted && horizon_at(level) < root_.max_makespan()) {
    lowest_level_ = level + 1;
    result.exhausted = false;
  }
  return result;
}

}  // namespace Disjunctive
