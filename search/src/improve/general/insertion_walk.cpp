#include "improve/general/insertion_walk.hh"

#include <algorithm>
#include <cmath>

namespace Disjunctive::LocalSearch {
namespace {

constexpr int max_shift = 30;
/// With setups, a move may pay this far outside the block, or outside the safe positions.
constexpr int setup_margin = 2;
/// Of more safe positions than this, a random stretch is tried. A step cannot be stopped.
constexpr int max_positions = 64;

}  // namespace

/// Where load decides, moves to slower machines must pay for it; elsewhere that only misleads. So
/// each weight is scored by where its walks end, and the best one gets most walks.
void InsertionWalk::choose_work_weight(bool fresh) {
  constexpr double memory = 8;
  if (now_ > 0) {
    std::optional<double>& usual = usual_costs_[was_fresh_ ? 1 : 0];
    const double excess = static_cast<double>(best_.cost) - usual.value_or(best_.cost);
    usual = usual.value_or(best_.cost) + excess / memory;
    weight_scores_[weight_] += (excess - weight_scores_[weight_]) / memory;
  }
  was_fresh_ = fresh;
  weight_ =
      random_.below(3) == 0
          ? random_.below(std::ssize(work_weights))
          : static_cast<int>(std::ranges::min_element(weight_scores_) - weight_scores_.begin());
}

void InsertionWalk::start(std::int64_t patience, bool fresh) {
  choose_work_weight(fresh);
  // Few choices call for short tenures and many for long ones.
  transfer_tenure_ = static_cast<int>(5 * std::pow(10, random_.fraction()));
  now_ += TabuList::longest_tenure;
  patience_ = patience;
  give_up_at_ = now_ + patience_;
  cost_ = lineup_.cost();
  keep_as_best(cost_, 0);
}

void InsertionWalk::offer(const Insertion& move, Time estimate, Time added_work, bool tabu,
                          int partner) {
  // A transfer is judged by one path alone, too hopefully to overrule a tabu.
  const bool allowed =
      !tabu || (aspires_ && estimate < best_.cost && move.option == lineup_.options()[move.task]);
  Candidate& rival = allowed ? allowed_ : forbidden_;
  const double score = allowed ? static_cast<double>(estimate) +
                                     work_weights[weight_] * static_cast<double>(added_work)
                               : 0;
  if (rival.ties == 0 || score < rival.score) {
    rival = {move, score, 1, partner};
  } else if (score == rival.score && random_.below(++rival.ties) == 0) {
    rival = {move, score, rival.ties, partner};
  }
}

/// Moves `task` past one after another of its neighbours on `side`. Without setups, only a move to
/// the block's end, or from its other end, can pay. The names are for the later side.
template <bool Simple>
void InsertionWalk::collect_shifts(Side side, int task, int resource, int to_block_end,
                                   bool at_other_end) {
  const Side back = opposite(side);
  const bool setups = !Simple && lineup_.graph().setups.on(resource);
  const Time* const tails = lineup_.reach(side);
  const int use = Simple ? 0 : lineup_.use_of(task, resource);
  const Time own_head = lineup_.reach_without<Simple>(back, task, use);
  const Time own_tail = lineup_.reach_without<Simple>(side, task, use);
  const std::span<const Lineup::Arc> onward = lineup_.arcs(side, task);
  // A task that another successor leads to has at most this tail.
  Time blocked = TaskGraph::no_tail;
  for (int arc = 0; arc < std::ssize(onward); ++arc) {
    if (arc != use)
      blocked = std::max(blocked, tails[onward[arc].task] - lineup_.duration(onward[arc].task));
  }
  const auto setup = [&](Side towards, int one, int neighbour) {
    return setups ? lineup_.setup(resource, towards, one, neighbour) : 0;
  };
  Insertion move = lineup_.place_of(task, use);
  int last = lineup_.arcs(back, task)[use].task;
  Time end = lineup_.reach(back)[last];
  Time longest = TaskGraph::no_tail;
  bool tabu = false;
  int other = onward[use].task;
  const int furthest = std::min(max_shift, to_block_end + (setups ? setup_margin : 0));
  for (int shift = 1; shift <= furthest && other != lineup_.none(); ++shift) {
    if (other == onward.back().task || (tails[other] <= blocked && shift > 1)) break;
    const int its_use = Simple ? 0 : lineup_.use_of(other, resource);
    const int next = lineup_.arcs(side, other)[its_use].task;
    end = std::max(end + setup(back, other, last),
                   lineup_.reach_without<Simple>(back, other, its_use)) +
          lineup_.duration(other);
    longest = std::max(longest, end + lineup_.reach_without<Simple>(side, other, its_use));
    tabu = tabu || tabu_.until(task, other, side) > now_;
    move.position += side == later ? 1 : -1;
    if (setups || at_other_end || shift == to_block_end) {
      const Time head = std::max(own_head, end + setup(back, task, other));
      const Time tail = std::max(own_tail, tails[next] + setup(side, task, next));
      offer(move, std::max(longest, head + lineup_.duration(task) + tail), 0, tabu);
    }
    last = other;
    other = next;
    work_ += 18;
  }
  work_ += 30;
}

/// -1 if the task cannot run there.
int InsertionWalk::option_on(int task, int resource) const {
  const std::span<const TaskGraph::Option> options = lineup_.graph().options[task];
  const auto option = std::ranges::find(options, resource, &TaskGraph::Option::resource);
  return option == options.end() ? -1 : static_cast<int>(option - options.begin());
}

/// Two tasks trade places. Where all machines are full, one move alone cannot balance them.
/// `estimate` is for the task that `move` brings to the partner's place.
void InsertionWalk::collect_exchange(const Insertion& move, Time estimate, int partner) {
  const int left = lineup_.resource(move.task, 0);
  const int option = option_on(partner, left);
  work_ += 15;
  if (option < 0) return;
  const auto reach_there = [&](Side side) {
    const int neighbour = lineup_.arcs(side, move.task)[0].task;
    return std::max(lineup_.reach_without(side, partner, 0),
                    lineup_.reach(side)[neighbour] + lineup_.setup(left, side, partner, neighbour));
  };
  const TaskGraph::Option& taken = lineup_.graph().options[move.task][move.option];
  const int duration = lineup_.graph().options[partner][option].duration;
  const Time added =
      taken.duration + duration - lineup_.duration(move.task) - lineup_.duration(partner);
  const bool tabu =
      tabu_.until(move.task, -1 - taken.resource) > now_ || tabu_.until(partner, -1 - left) > now_;
  offer(move, std::max(estimate, reach_there(earlier) + duration + reach_there(later)), added, tabu,
        partner);
  work_ += 25;
}

template <bool Simple>
void InsertionWalk::collect_transfers(int task) {
  const std::span<const TaskGraph::Option> options = lineup_.graph().options[task];
  if (options.size() < 2) return;
  const Time* const ends = lineup_.reach(earlier);
  const Time* const tails = lineup_.reach(later);
  const Time head = lineup_.reach_without<Simple>(earlier, task, 0);
  const Time tail = lineup_.reach_without<Simple>(later, task, 0);
  for (int option = 0; option < std::ssize(options); ++option) {
    const auto [resource, duration, slot] = options[option];
    const Time added = duration - lineup_.duration(task);
    if (option == lineup_.options()[task]) continue;
    const double least = static_cast<double>(head + duration + tail) +
                         work_weights[weight_] * static_cast<double>(added);
    if (allowed_.ties > 0 && least > allowed_.score) continue;
    const std::vector<int>& line = lineup_.line(resource);
    const int size = static_cast<int>(line.size());
    // Two binary searches at once, without branches.
    int ends_later = 0;
    int has_less_tail = 0;
    for (int count = size; count > 0; count /= 2) {
      const int step = (count + 1) / 2;
      ends_later += step & -static_cast<int>(ends[line[ends_later + count / 2]] <= head);
      has_less_tail += step & -static_cast<int>(tails[line[has_less_tail + count / 2]] > tail);
    }
    const bool setups = !Simple && lineup_.graph().setups.on(resource);
    const int margin = setups ? setup_margin : 0;
    int from = std::max(0, std::min(ends_later, has_less_tail) - margin);
    int to = std::min(size, std::max(ends_later, has_less_tail) + margin);
    if (to - from > max_positions) {
      from += random_.below(to - from - max_positions + 1);
      to = from + max_positions;
    }
    Time best = unlimited_cost;
    int best_position = from;
    int before = from > 0 ? line[from - 1] : lineup_.none();
    for (int position = from; position <= to; ++position) {
      const int after = position < size ? line[position] : lineup_.none();
      const Time free_from =
          ends[before] + (setups ? lineup_.setup(resource, earlier, task, before) : 0);
      const Time busy_after =
          tails[after] + (setups ? lineup_.setup(resource, later, task, after) : 0);
      const Time estimate = std::max(head, free_from) + duration + std::max(tail, busy_after);
      best_position = estimate < best ? position : best_position;
      best = std::min(best, estimate);
      if (position < size) {
        const int next = position + 1 < size ? line[position + 1] : lineup_.none();
        const Time instead =
            std::max(head, free_from) + duration +
            std::max(tail, tails[next] + (setups ? lineup_.setup(resource, later, task, next) : 0));
        if (instead <= cost_ && (Simple || lineup_.resource(after, 0) == resource)) {
          collect_exchange({task, 0, option, position}, instead, after);
        }
      }
      before = after;
    }
    offer({task, 0, option, best_position}, best, added, tabu_.until(task, -1 - resource) > now_);
    work_ += 60 + 4 * (to - from);
  }
}

template <bool Simple>
void InsertionWalk::collect() {
  allowed_.ties = forbidden_.ties = 0;
  trace_path(any_last_task(cost_));
  const int length = static_cast<int>(path_.size());
  for (int last = 0; last < length;) {
    if (path_[last].use < 0) {
      ++last;
      continue;
    }
    const int resource = lineup_.resource(path_[last].task, path_[last].use);
    int first = last + 1;
    while (path_[first].use >= 0 &&
           lineup_.resource(path_[first].task, path_[first].use) == resource)
      ++first;
    for (int step = last; step <= first; ++step) {
      if (step > last)
        collect_shifts<Simple>(later, path_[step].task, resource, step - last, step == first);
      if (step < first)
        collect_shifts<Simple>(earlier, path_[step].task, resource, first - step, step == last);
    }
    last = first;
  }
  for (const PathStep& step : path_) collect_transfers<Simple>(step.task);
}

void InsertionWalk::forbid_undoing(const Insertion& back, int old_resource) {
  const int task = back.task;
  if (lineup_.resource(task, back.use) != old_resource) {
    tabu_.until(task, -1 - old_resource) = now_ + 2 + random_.below(transfer_tenure_);
    return;
  }
  const std::int64_t until = now_ + TabuList::draw_tenure(random_);
  const int position = lineup_.place_of(task, back.use).position;
  const Side came_from = back.position < position ? earlier : later;
  for (int passed = back.position; passed != position; passed += came_from == earlier ? 1 : -1) {
    tabu_.until(task, lineup_.line(old_resource)[passed], came_from) = until;
  }
}

/// A move may close a cycle that heads and tails did not show. It is then tabu for a moment.
bool InsertionWalk::make(const Insertion& move) {
  const Insertion back = lineup_.place_of(move.task, move.use);
  const int old_resource = lineup_.resource(move.task, move.use);
  if (lineup_.apply(move)) {
    forbid_undoing(back, old_resource);
    return true;
  }
  const int resource = lineup_.graph().options[move.task][move.option].resource;
  (move.option != back.option ? tabu_.until(move.task, -1 - resource)
                              : tabu_.until(move.task, lineup_.line(old_resource)[move.position],
                                            move.position > back.position ? later : earlier)) =
      now_ + 3;
  return false;
}

void InsertionWalk::step() {
  lineup_.is_simple() ? collect<true>() : collect<false>();
  ++now_;
  work_ += 100;
  if (allowed_.ties + forbidden_.ties == 0) {
    give_up_at_ = now_;
    return;
  }
  const Candidate& chosen = allowed_.ties > 0 ? allowed_ : forbidden_;
  const Insertion back = lineup_.place_of(chosen.move.task, chosen.move.use);
  const int left = lineup_.resource(back.task, back.use);
  aspires_ = make(chosen.move);
  if (!aspires_) return;
  if (chosen.partner >= 0)
    static_cast<void>(make({chosen.partner, 0, option_on(chosen.partner, left), back.position}));
  lineup_.update(earlier);
  lineup_.update(later);
  cost_ = lineup_.cost();
  if (cost_ >= best_.cost) return;
  keep_as_best(cost_, 0);
  give_up_at_ = now_ + patience_;
}

}  // namespace Disjunctive::LocalSearch
