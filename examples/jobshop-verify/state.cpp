#include "jobshop-verify/state.hh"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace Verify {
namespace {

constexpr Time long_ago = -(Time{1} << 60);
/// A cycle of arcs pushes heads round and round, so a long propagation looks for one. Not-last too
/// can creep, and is left out in the end. Leaving out a rule never accepts a false certificate.
constexpr Time rounds_before_cycle_check = 32;
constexpr Time rounds_with_not_last = 16384;

}  // namespace

State::State(const Shop& shop, Time target)
    : shop_(&shop),
      head_waits_(2 * shop.operations.size()),
      group_waits_(shop.groups.size()),
      is_predecessor_(shop.size()) {
  for (const int side : {0, 1}) {
    heads_[side].assign(shop.size(), long_ago);
    arcs_[side].resize(shop.size());
  }
  for (int number = 0; number < shop.size(); ++number) {
    raise(0, number, shop.operations[number].release);
  }
  lower_target(target);
  for (const auto& [before, after, delay] : shop.precedences) add_arc(before, after, delay);
}

void State::lower_target(Time target) {
  for (int number = shop_->size() - 1; number >= 0; --number) {
    raise(1, number, shop_->operations[number].delivery - target);
  }
}

State::Task State::task(int side, int operation) const {
  return {operation, heads_[side][operation], shop_->operations[operation].duration,
          -heads_[1 - side][operation]};
}

bool State::holds(const Fact& fact) const {
  const Task own = task(0, fact.operation);
  if (fact.kind == Fact::early) return own.latest_start() <= fact.value;
  if (fact.kind == Fact::late) return own.head >= fact.value;
  // One of two rivals comes first, and it is not the one that cannot end in time for the other.
  const Task rival = task(0, static_cast<int>(fact.value));
  return rival.head + rival.duration > own.latest_start() ||
         std::ranges::count(arcs_[0][fact.operation], rival.operation, &Arc::other) > 0;
}

bool State::impose(const Fact& fact) {
  if (failed_ || holds(fact)) return false;
  if (holds(fact.opposite())) {
    fail();
  } else if (fact.kind == Fact::early) {
    raise(1, fact.operation, -(fact.value + shop_->operations[fact.operation].duration));
  } else if (fact.kind == Fact::late) {
    raise(0, fact.operation, fact.value);
  } else {
    if (orders_.size() == max_entries) throw std::length_error("too many orders are held");
    orders_.push_back(fact);
    add_arc(fact.operation, static_cast<int>(fact.value), 0);
  }
  return true;
}

void State::add_arc(int before, int after, Time delay) {
  arcs_[0][before].push_back({after, delay});
  arcs_[1][after].push_back({before, delay});
  wake(0, before);
  wake(1, after);
}

void State::raise(int side, int operation, Time head) {
  if (failed_ || head <= heads_[side][operation]) return;
  if (head > task(side, operation).latest_start()) return fail();
  if (changes_.size() == max_entries) throw std::length_error("too many changes are held");
  if (!saved_.empty()) changes_.push_back({side, operation, heads_[side][operation]});
  heads_[side][operation] = head;
  wake(side, operation);
}

void State::wake(int side, int operation) {
  const int head = 2 * operation + side;
  if (std::exchange(head_waits_[head], 1) == 0) waiting_heads_.push_back(head);
  for (const int group : shop_->operations[operation].groups) {
    if (std::exchange(group_waits_[group], 1) == 0) waiting_groups_.push_back(group);
  }
}

void State::propagate() {
  const auto take = [](std::deque<int>& waiting, std::vector<char>& waits) {
    const int item = waiting.front();
    waiting.pop_front();
    waits[item] = 0;
    return item;
  };
  const Time round = shop_->size();
  Time next_cycle_check = rounds_before_cycle_check * round;
  for (Time work = 0; !waiting_heads_.empty() || !waiting_groups_.empty(); ++work) {
    if (!waiting_heads_.empty()) {
      const int head = take(waiting_heads_, head_waits_);
      const int side = head % 2;
      const Task own = task(side, head / 2);
      for (const auto& [other, delay] : arcs_[side][own.operation]) {
        raise(side, other, own.head + own.duration + delay);
      }
    } else if (const int group = take(waiting_groups_, group_waits_); !failed_) {
      filter(group, work < rounds_with_not_last * round);
      work += std::ssize(shop_->groups[group]);
    }
    if (work < next_cycle_check) continue;
    next_cycle_check *= 2;
    if (has_cycle()) fail();
  }
}

/// Removes operations without a predecessor for as long as there are any. A cycle that remains has
/// an order in it, as the instance itself has none, and so takes time.
bool State::has_cycle() const {
  std::vector<std::size_t> predecessors(shop_->size());
  std::vector<int> removed;
  for (int number = 0; number < shop_->size(); ++number) {
    predecessors[number] = arcs_[1][number].size();
    if (predecessors[number] == 0) removed.push_back(number);
  }
  for (std::size_t next = 0; next < removed.size(); ++next) {
    for (const Arc& arc : arcs_[0][removed[next]]) {
      if (--predecessors[arc.other] == 0) removed.push_back(arc.other);
    }
  }
  return std::ssize(removed) < shop_->size();
}

void State::save() {
  saved_.push_back({changes_.size(), orders_.size(), failed_});
}

void State::restore() {
  const Saved saved = saved_.back();
  saved_.pop_back();
  for (; changes_.size() > saved.changes; changes_.pop_back()) {
    const auto [side, operation, old_head] = changes_.back();
    heads_[side][operation] = old_head;
  }
  for (; orders_.size() > saved.orders; orders_.pop_back()) {
    arcs_[0][orders_.back().operation].pop_back();
    arcs_[1][orders_.back().value].pop_back();
  }
  failed_ = saved.failed;
}

}  // namespace Verify
