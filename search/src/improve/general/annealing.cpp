#include "improve/general/annealing.hh"

#include <algorithm>
#include <cmath>

namespace Disjunctive::LocalSearch {
namespace {

constexpr std::int64_t steps_per_patience = 10;
// Temperatures, in the cost of delaying a job by a mean duration.
constexpr double fresh_temperature = 4;
constexpr double blend_temperature = 2.5;
constexpr double last_temperature = 0.5;
/// A largest cost follows only one job at a time, and takes this share of those temperatures.
constexpr double share_for_largest = 0.08;
/// The chance that a shift goes one place further.
constexpr double further = 0.3;
/// Moves drawn from a path before another is traced, unless one is taken.
constexpr int draws_per_path = 3;

}  // namespace

Annealing::Annealing(Lineup& lineup, Random& random) : Walk(lineup, random) {
  const TaskGraph& graph = lineup.graph();
  double weights = 0;
  for (const Cost::Term& term : graph.cost.terms) weights += static_cast<double>(term.weight);
  const bool sums = graph.cost.kind == Cost::Kind::sum && weights > 0;
  unit_ = graph.mean_duration *
          (sums ? weights / static_cast<double>(graph.cost.terms.size()) : share_for_largest);
  penalty_ = sums ? 2 * weights : 4;
}

double Annealing::energy_of(Time cost, Time excess) const {
  return static_cast<double>(cost) + penalty_ * static_cast<double>(excess);
}

void Annealing::start(std::int64_t patience, bool fresh) {
  const auto steps = steps_per_patience * patience;
  give_up_at_ = now_ + steps;
  temperature_ = unit_ * (fresh ? fresh_temperature : blend_temperature);
  cooling_ = std::pow(unit_ * last_temperature / temperature_, 1 / static_cast<double>(steps));
  settle(lineup_.cost(), lineup_.excess());
  keep_as_best(cost_, excess_);
}

void Annealing::settle(Time cost, Time excess) {
  const TaskGraph& graph = lineup_.graph();
  ends_.assign(lineup_.reach(earlier), lineup_.reach(earlier) + lineup_.none());
  draws_left_ = 0;
  cost_ = cost;
  excess_ = excess;
  culprits_.clear();
  for (const auto& [task, end] : graph.deadlines) {
    if (ends_[task] > end) culprits_.push_back(task);
  }
  if (graph.cost.kind != Cost::Kind::sum) {
    culprits_.push_back(any_last_task(cost));
  } else {
    for (const Cost::Term& term : graph.cost.terms) {
      if (ends_[term.task] > term.due) culprits_.push_back(term.task);
    }
  }
  work_ += ends_.size() / 8 + 2 * graph.finals.size();
}

/// To a random other option, the quicker of two, at about the time that the task is ready.
Insertion Annealing::draw_transfer(int task) {
  const std::span<const TaskGraph::Option> options = lineup_.graph().options[task];
  const int count = static_cast<int>(options.size());
  const auto any_other = [&] {
    return (lineup_.options()[task] + 1 + random_.below(count - 1)) % count;
  };
  int option = any_other();
  if (const int rival = any_other(); options[rival].duration < options[option].duration)
    option = rival;
  const Time ready = lineup_.reach_without(earlier, task, 0);
  const Time time =
      ready + static_cast<Time>(random_.fraction() * static_cast<double>(ends_[task] - ready));
  const std::vector<int>& line = lineup_.line(options[option].resource);
  const auto next =
      std::ranges::partition_point(line, [&](int other) { return ends_[other] <= time; });
  return {task, 0, option, static_cast<int>(next - line.begin())};
}

std::optional<Insertion> Annealing::draw_move() {
  constexpr int tries = 8;
  if (draws_left_-- <= 0) {
    trace_path(culprits_[random_.below(static_cast<int>(culprits_.size()))]);
    draws_left_ = draws_per_path;
  }
  for (int attempt = 0; attempt < tries && !path_.empty(); ++attempt) {
    const auto [task, use] = path_[random_.below(static_cast<int>(path_.size()))];
    if (lineup_.graph().options[task].size() > 1 && random_.below(3) == 0)
      return draw_transfer(task);
    if (use < 0) continue;
    const int resource = lineup_.resource(task, use);
    int shift = 1;
    while (random_.fraction() < further) ++shift;
    // The task goes forward, or the one that holds it up goes back.
    const bool forward = random_.below(2) == 0;
    const int mover = forward ? task : lineup_.arcs(earlier, task)[use].task;
    Insertion move = lineup_.place_of(mover, lineup_.use_of(mover, resource));
    move.position = std::clamp(move.position + (forward ? -shift : shift), 0,
                               static_cast<int>(lineup_.line(resource).size()) - 1);
    return move;
  }
  return std::nullopt;
}

void Annealing::step() {
  ++now_;
  temperature_ *= cooling_;
  work_ += 80 + lineup_.graph().finals.size();
  if (culprits_.empty()) {
    give_up_at_ = now_;
    return;
  }
  const std::optional<Insertion> move = draw_move();
  if (!move) return;
  const Insertion back = lineup_.place_of(move->task, move->use);
  if (!lineup_.apply(*move)) return;
  lineup_.update(earlier);
  const Time cost = lineup_.cost();
  const Time excess = lineup_.excess();
  const double rise = energy_of(cost, excess) - energy_of(cost_, excess_);
  if (rise > 0 &&
      (rise > 12 * temperature_ || random_.fraction() >= std::exp(-rise / temperature_))) {
    static_cast<void>(lineup_.apply(back));
    lineup_.restore_ends(ends_);
    return;
  }
  settle(cost, excess);
  if (std::pair(excess, cost) < std::pair(best_.excess, best_.cost)) keep_as_best(cost, excess);
}

}  // namespace Disjunctive::LocalSearch
