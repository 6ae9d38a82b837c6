#include "one_machine/time_windows.hh"

#include <disjunctive/one_machine/jackson.hh>

#include <algorithm>

namespace Disjunctive::OneMachine {
namespace {

/// An empty `from` gives an empty `to`.
template <class Item>
void gather(std::span<const Item> from, std::span<const int> order, std::vector<Item>& to) {
  to.resize(from.empty() ? 0 : order.size());
  for (std::size_t place = 0; place < to.size(); ++place) to[place] = from[order[place]];
}

}  // namespace

void TimeWindows::split(const Tasks& tasks, const Orders& orders) {
  horizon_ = tasks.horizon;
  gather(tasks.head, orders.by_head, head_);
  gather(tasks.duration, orders.by_head, duration_);
  gather(tasks.tail, orders.by_head, tail_);
  gather(tasks.head_to_end, orders.by_head, head_to_end_);
  gather(tasks.tail_to_start, orders.by_head, tail_to_start_);
  gather(tasks.optional, orders.by_head, optional_);

  begin_.clear();
  window_of_.resize(tasks.size());
  number_of_.resize(tasks.size());
  const int listed = static_cast<int>(orders.by_head.size());
  by_head_.resize(listed);
  Time latest_end = minus_infinity;
  for (int place = 0; place < listed; ++place) {
    if (head_[place] >= latest_end) begin_.push_back(place);
    latest_end = std::max(latest_end, horizon_ - tail_[place]);
    const int task = orders.by_head[place];
    window_of_[task] = static_cast<int>(begin_.size()) - 1;
    number_of_[task] = by_head_[place] = place - begin_.back();
  }
  begin_.push_back(listed);

  split_order(orders.by_tail, by_tail_);
  split_order(orders.by_earliest_end, by_earliest_end_);
  split_order(orders.by_latest_start, by_latest_start_);
}

void TimeWindows::split_order(std::span<const int> order, std::vector<int>& result) {
  result.resize(order.size());
  next_place_ = begin_;
  for (const int task : order) result[next_place_[window_of_[task]]++] = number_of_[task];
}

template <class Item>
std::span<const Item> TimeWindows::part(const std::vector<Item>& all, int window) const {
  if (all.empty()) return {};
  return {all.data() + begin_[window], all.data() + begin_[window + 1]};
}

Tasks TimeWindows::tasks(int window) const {
  return {
      part(head_, window),        part(duration_, window),      part(tail_, window),    horizon_,
      part(head_to_end_, window), part(tail_to_start_, window), part(optional_, window)};
}

Orders TimeWindows::orders(int window) const {
  return {part(by_head_, window), part(by_tail_, window), part(by_earliest_end_, window),
          part(by_latest_start_, window)};
}

}  // namespace Disjunctive::OneMachine
