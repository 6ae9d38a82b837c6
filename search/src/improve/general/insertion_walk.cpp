#include "improve/general/insertion_walk.hh"

#include <algorithm>
#include <cmath>

#include "support/tune.hh"

namespace Disjunctive::LocalSearch {
namespace {

constexpr int max_shift = 30;
/// With setups, a move may pay this far outside the block, or outside the safe positions.
constexpr int setup_margin = 2;

}  // namespace

void InsertionWalk::start(std::int64_t patience, bool) {
  now_ += TabuList::longest_tenure;
  patience_ = static_cast<std::int64_t>(static_cast<double>(patience) * TUNE(pat, 2));
  give_up_at_ = now_ + patience_;
  cost_ = lineup_.cost();
  work_weight_ = TUNE(ww, 1) * std::exp2(TUNE(wws, 0) * (2 * random_.fraction() - 1));
  keep_as_best(cost_, 0);
}

void InsertionWalk::offer(const Insertion& move, Time estimate, Time added_work, bool tabu) {
  const bool allowed = !tabu || (aspires_ && estimate < best_.cost && TUNE(asp, 1) > 0);
  Candidate& rival = allowed ? allowed_ : forbidden_;
  const double score =
      allowed ? static_cast<double>(estimate) + work_weight_ * static_cast<double>(added_work) : 0;
  if (rival.ties == 0 || score < rival.score) {
    rival = {move, score, 1};
  } else if (score == rival.score && random_.below(++rival.ties) == 0) {
    rival.move = move;
  }
}

/// Moves `task` past one after another of its neighbours on `side`. Without setups, only a move to
/// the block's end, or from its other end, can pay. The names are for the later side.
void InsertionWalk::collect_shifts(Side side, int task, int resource, int to_block_end,
                                   bool at_other_end) {
  const Side back = opposite(side);
  const bool setups = lineup_.graph().setups.on(resource);
  const Time* const tails = lineup_.reach(side);
  const int use = lineup_.use_of(task, resource);
  const Time own_head = lineup_.reach_without(back, task, use);
  const Time own_tail = lineup_.reach_without(side, task, use);
  const std::span<const Lineup::Arc> onward = lineup_.arcs(side, task);
  // A task that another successor leads to has at most this tail.
  Time blocked = TaskGraph::no_tail;
  for (int arc = 0; arc < std::ssize(onward); ++arc) {
    if (arc != use)
      blocked = std::max(blocked, tails[onward[arc].task] - lineup_.duration(onward[arc].task));
  }
  Insertion move = lineup_.place_of(task, use);
  int last = lineup_.arcs(back, task)[use].task;
  Time end = lineup_.reach(back)[last];
  Time longest = TaskGraph::no_tail;
  bool tabu = false;
  int other = onward[use].task;
  const int furthest = std::min(max_shift, to_block_end + (setups ? setup_margin : 0));
  for (int shift = 1; shift <= furthest && other != lineup_.none(); ++shift) {
    if (other == onward.back().task || (tails[other] <= blocked && shift > 1)) break;
    const int its_use = lineup_.use_of(other, resource);
    const int next = lineup_.arcs(side, other)[its_use].task;
    end = std::max(end + lineup_.setup(resource, back, other, last),
                   lineup_.reach_without(back, other, its_use)) +
          lineup_.duration(other);
    longest = std::max(longest, end + lineup_.reach_without(side, other, its_use));
    tabu = tabu || tabu_.until(task, other, side) > now_;
    move.position += side == later ? 1 : -1;
    if (setups || at_other_end || shift == to_block_end) {
      const Time head = std::max(own_head, end + lineup_.setup(resource, back, task, other));
      const Time tail = std::max(own_tail, tails[next] + lineup_.setup(resource, side, task, next));
      offer(move, std::max(longest, head + lineup_.duration(task) + tail), 0, tabu);
    }
    last = other;
    other = next;
    work_ += 12;
  }
  work_ += 15;
}

void InsertionWalk::collect_transfers(int task) {
  const std::span<const TaskGraph::Option> options = lineup_.graph().options[task];
  if (options.size() < 2) return;
  const Time* const ends = lineup_.reach(earlier);
  const Time* const tails = lineup_.reach(later);
  const Time head = lineup_.reach_without(earlier, task, 0);
  const Time tail = lineup_.reach_without(later, task, 0);
  const int left_before = lineup_.arcs(earlier, task)[0].task;
  const int left_after = lineup_.arcs(later, task)[0].task;
  const Time closed_up = TUNE(cu, 0) > 0 ? ends[left_before] + tails[left_after] +
                                               lineup_.setup(lineup_.resource(task, 0), earlier,
                                                             left_after, left_before)
                                         : TaskGraph::no_tail;
  for (int option = 0; option < std::ssize(options); ++option) {
    const auto [resource, duration, slot] = options[option];
    const Time added = duration - lineup_.duration(task);
    if (option == lineup_.options()[task]) continue;
    const double least =
        static_cast<double>(head + duration + tail) + work_weight_ * static_cast<double>(added);
    if (allowed_.ties > 0 && least > allowed_.score) continue;
    const std::vector<int>& line = lineup_.line(resource);
    const int size = static_cast<int>(line.size());
    const auto first_that = [&](auto test) {
      int first = 0;
      for (int count = size; count > 0; count /= 2) {
        first += test(line[first + count / 2]) ? 0 : (count + 1) / 2;
      }
      return first;
    };
    const int ends_later = first_that([&](int other) { return ends[other] > head; });
    const int has_less_tail = first_that([&](int other) { return tails[other] <= tail; });
    const int margin = lineup_.graph().setups.on(resource) ? setup_margin : 0;
    const int from = std::max(0, std::min(ends_later, has_less_tail) - margin);
    const int to = std::min(size, std::max(ends_later, has_less_tail) + margin);
    Time best = 0;
    int best_position = -1;
    for (int position = from; position <= to; ++position) {
      const int before = position > 0 ? line[position - 1] : lineup_.none();
      const int after = position < size ? line[position] : lineup_.none();
      const Time estimate =
          std::max(head, ends[before] + lineup_.setup(resource, earlier, task, before)) + duration +
          std::max(tail, tails[after] + lineup_.setup(resource, later, task, after));
      if (best_position >= 0 && estimate >= best) continue;
      best = estimate;
      best_position = position;
    }
    offer({task, 0, option, best_position}, std::max(best, closed_up), added,
          tabu_.until(task, -1 - resource) > now_);
    work_ += 45 + 3 * (to - from);
  }
}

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
        collect_shifts(later, path_[step].task, resource, step - last, step == first);
      if (step < first)
        collect_shifts(earlier, path_[step].task, resource, first - step, step == last);
    }
    last = first;
  }
  for (const PathStep& step : path_) collect_transfers(step.task);
}

void InsertionWalk::forbid_undoing(const Insertion& back, int old_resource) {
  const int task = back.task;
  if (lineup_.resource(task, back.use) != old_resource) {
    tabu_.until(task, -1 - old_resource) = now_ + TUNEI(mt0, 5) + random_.below(TUNEI(mt1, 15));
    return;
  }
  std::int64_t until = now_ + TUNEI(st0, 4) + random_.below(TUNEI(st1, 10));
  if (random_.below(10) == 0) until += random_.below(40);
  const int position = lineup_.place_of(task, back.use).position;
  const Side came_from = back.position < position ? earlier : later;
  for (int passed = back.position; passed != position; passed += came_from == earlier ? 1 : -1) {
    tabu_.until(task, lineup_.line(old_resource)[passed], came_from) = until;
  }
}

void InsertionWalk::step() {
  collect();
  ++now_;
  work_ += 100;
  if (allowed_.ties + forbidden_.ties == 0) {
    give_up_at_ = now_;
    return;
  }
  const Insertion move = (allowed_.ties > 0 ? allowed_ : forbidden_).move;
  const Insertion back = lineup_.place_of(move.task, move.use);
  const int old_resource = lineup_.resource(move.task, move.use);
  if (!lineup_.apply(move)) {
    // A cycle that heads and tails did not show. Keep the move from being chosen again at once.
    const int resource = lineup_.graph().options[move.task][move.option].resource;
    (move.option != back.option ? tabu_.until(move.task, -1 - resource)
                                : tabu_.until(move.task, lineup_.line(old_resource)[move.position],
                                              move.position > back.position ? later : earlier)) =
        now_ + 3;
    aspires_ = false;
    return;
  }
  aspires_ = true;
  forbid_undoing(back, old_resource);
  lineup_.update(earlier);
  lineup_.update(later);
  cost_ = lineup_.cost();
  if (cost_ >= best_.cost) return;
  keep_as_best(cost_, 0);
  give_up_at_ = now_ + patience_;
}

}  // namespace Disjunctive::LocalSearch
