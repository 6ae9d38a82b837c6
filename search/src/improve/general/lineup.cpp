#include "improve/general/lineup.hh"

namespace Disjunctive::LocalSearch {

Lineup::Lineup(const TaskGraph& graph)
    : graph_(graph),
      size_(graph.size()),
      uses_(graph.max_uses),
      durations_(size_ + 1),
      resources_(static_cast<std::size_t>(size_) * uses_, -1),
      positions_(resources_.size()),
      lines_(graph.problem.resources.size()),
      place_(size_ + 1),
      dragged_(size_ + 1) {
  for (const Side side : {earlier, later}) {
    arcs_[side].assign(static_cast<std::size_t>(size_) * (uses_ + 1), {none(), 0});
    reach_[side].assign(size_ + 1, side == earlier ? 0 : TaskGraph::no_tail);
    for (int task = 0; task < size_; ++task) {
      const auto own = graph.arcs[side][task];
      if (!own.empty()) arcs_[side][task * (uses_ + 1) + uses_] = own.front();
      forks_[side] = forks_[side] || own.size() > 1;
    }
  }
  for (int task = 0; task < size_; ++task) {
    std::ranges::copy(graph.further[task], resources_.data() + task * uses_ + 1);
  }
}

void Lineup::link(int resource, int before, int after) {
  const int gap = setup(resource, earlier, after, before);
  if (before != none())
    arcs_[later][before * (uses_ + 1) + use_of(before, resource)] = {after, gap};
  if (after != none())
    arcs_[earlier][after * (uses_ + 1) + use_of(after, resource)] = {before, gap};
}

void Lineup::load(const TaskList& list) {
  order_ = list.order;
  options_ = list.options;
  for (std::vector<int>& line : lines_) line.clear();
  for (int place = 0; place < size_; ++place) {
    const int task = order_[place];
    const TaskGraph::Option& option = graph_.options[task][options_[task]];
    place_[task] = place;
    durations_[task] = option.duration;
    resources_[task * uses_] = option.resource;
    for (int use = 0; use < uses_ && resource(task, use) >= 0; ++use) {
      std::vector<int>& line = lines_[resource(task, use)];
      link(resource(task, use), line.empty() ? none() : line.back(), task);
      link(resource(task, use), task, none());
      positions_[task * uses_ + use] = static_cast<int>(line.size());
      line.push_back(task);
    }
  }
  work_ += 25 * order_.size();
  stale_from_ = {0, size_ - 1};
  update(earlier);
  update(later);
}

void Lineup::renumber(int resource, int from, int to) {
  const std::vector<int>& line = lines_[resource];
  for (int position = from; position < to; ++position) {
    positions_[line[position] * uses_ + use_of(line[position], resource)] = position;
  }
  work_ += to - from;
}

void Lineup::relocate(const Insertion& move) {
  const int task = move.task;
  const int from = resource(task, move.use);
  const int left = positions_[task * uses_ + move.use];
  link(from, arcs(earlier, task)[move.use].task, arcs(later, task)[move.use].task);
  lines_[from].erase(lines_[from].begin() + left);
  const TaskGraph::Option& option = graph_.options[task][move.option];
  options_[task] = move.option;
  durations_[task] = option.duration;
  resources_[task * uses_] = option.resource;
  const int to = resource(task, move.use);
  std::vector<int>& line = lines_[to];
  line.insert(line.begin() + move.position, task);
  link(to, move.position > 0 ? line[move.position - 1] : none(), task);
  link(to, task, move.position + 1 < std::ssize(line) ? line[move.position + 1] : none());
  if (from == to)
    return renumber(to, std::min(left, move.position), std::max(left, move.position) + 1);
  renumber(from, left, static_cast<int>(lines_[from].size()));
  renumber(to, move.position, static_cast<int>(line.size()));
}

/// Carries `task`, and all that it drags along, beyond `past` in the topological order. If it drags
/// `past` itself there is a cycle, and nothing changes.
bool Lineup::reorder(Side side, int task, int past) {
  const int step = side == later ? 1 : -1;
  const int from = place_[task];
  const int end = place_[past] + step;
  dragged_[task] = 1;
  for (int at = from + step; at != end; at += step) {
    const int node = order_[at];
    int drag = 0;
    for (const Arc& arc : arcs(opposite(side), node)) drag |= dragged_[arc.task];
    for (const Arc& arc : further_arcs(opposite(side), node)) drag |= dragged_[arc.task];
    dragged_[node] = drag;
  }
  const bool acyclic = dragged_[past] == 0;
  carried_.clear();
  int free = from;
  const auto put = [&](int node) {
    order_[free] = node;
    place_[node] = free;
    free += step;
  };
  for (int at = from; at != end; at += step) {
    const int node = order_[at];
    if (acyclic && dragged_[node] != 0) {
      carried_.push_back(node);
    } else {
      put(node);
    }
    dragged_[node] = 0;
  }
  std::ranges::for_each(carried_, put);
  work_ += 5 * static_cast<std::uint64_t>(step * (end - from));
  return acyclic;
}

bool Lineup::apply(const Insertion& move) {
  const int task = move.task;
  const Insertion back = place_of(task, move.use);
  relocate(move);
  work_ += 40;
  int first = place_[task];
  int last = first;
  for (const Side side : {earlier, later}) {
    const int past = arcs(opposite(side), task)[move.use].task;
    if (past == none() || (place_[past] > place_[task]) != (side == later)) continue;
    first = std::min(first, place_[past]);
    last = std::max(last, place_[past]);
    if (reorder(side, task, past)) break;
    relocate(back);
    return false;
  }
  stale_from_ = {std::min(stale_from_[earlier], first), std::max(stale_from_[later], last)};
  return true;
}

/// `Uses` is 0 if it is not known beforehand. A `Plain` sweep has no further arcs and no downtime.
template <int Uses, bool Plain>
void Lineup::sweep(Side side) {
  const std::ptrdiff_t width = (Uses > 0 ? Uses : uses_) + 1;
  const std::ptrdiff_t step = side == earlier ? 1 : -1;
  const std::ptrdiff_t end = side == earlier ? size_ : -1;
  const Arc* const all_arcs = arcs_[side].data();
  const Time* const margins = graph_.margins[side].data();
  const int* const order = order_.data();
  const int* const durations = durations_.data();
  Time* const reach = reach_[side].data();
  const bool has_downtime = side == earlier && !graph_.problem.downtime.empty();
  for (std::ptrdiff_t at = stale_from_[side]; at != end; at += step) {
    const int task = order[at];
    const Arc* const own = all_arcs + task * width;
    Time start = margins[task];
    for (int arc = 0; arc < width; ++arc)
      start = std::max(start, reach[own[arc].task] + own[arc].gap);
    if constexpr (!Plain) {
      for (const auto& [next, gap] : further_arcs(side, task))
        start = std::max(start, reach[next] + gap);
      for (int use = 0; has_downtime && use < uses_ && resource(task, use) >= 0;) {
        const Time clear = graph_.clear_of_downtime(resource(task, use), start, durations[task]);
        use = clear > start && use > 0 ? 0 : use + 1;
        start = clear;
      }
    }
    reach[task] = start + durations[task];
  }
  work_ += step * (end - stale_from_[side]) * (Plain ? width : has_downtime ? 8 : width + 2);
  stale_from_[side] = static_cast<int>(end);
}

void Lineup::update(Side side) {
  if (forks_[side] || !graph_.problem.downtime.empty() || uses_ > 2) return sweep<0, false>(side);
  return uses_ == 1 ? sweep<1, true>(side) : sweep<2, true>(side);
}

void Lineup::restore_ends(std::span<const Time> ends) {
  std::ranges::copy(ends, reach_[earlier].begin());
  stale_from_[earlier] = size_;
  work_ += ends.size() / 8;
}

Time Lineup::cost() const {
  const Time* const ends = reach(earlier);
  if (graph_.cost.kind == Cost::Kind::sum) {
    return graph_.cost.of_ends([&](int task) { return std::min(ends[task], max_time); });
  }
  Time largest = graph_.cost.kind == Cost::Kind::makespan ? 0 : -unlimited_cost;
  for (const int task : graph_.finals)
    largest = std::max(largest, ends[task] + graph_.margins[later][task]);
  return largest;
}

Time Lineup::excess() const {
  Time sum = 0;
  for (const auto& [task, end] : graph_.deadlines) {
    sum += std::clamp<Time>(reach_[earlier][task] - end, 0, max_time);
  }
  return sum;
}

}  // namespace Disjunctive::LocalSearch
