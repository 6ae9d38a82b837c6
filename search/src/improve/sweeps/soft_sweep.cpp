#include "improve/sweeps/soft_sweep.hh"

#include <algorithm>
#include <cmath>

namespace Disjunctive::LocalSearch {
namespace {

/// Keeps the sum along any path within 64 bits.
constexpr double max_weight = 0x1p40;
constexpr double pages_per_duration = 8;
constexpr int nodes_between_checks = 1 << 16;

}  // namespace

SoftSweep::SoftSweep(const Sequencing& sequencing, double mean_duration)
    : nodes_(sequencing.none() + 1),
      ready_(sequencing.none() + 1, mean_duration / pages_per_duration) {
  const FixedGraph& graph = sequencing.graph();
  const int none = sequencing.none();
  nodes_[none].links = {{{none, none}, {none, none}}};
  for (int node = 0; node < none; ++node) {
    nodes_[node].duration = graph.durations[node];
    nodes_[node].on_machine = graph.machines[node] >= 0;
    for (const Side side : {earlier, later}) {
      nodes_[node].links[side] = sequencing.neighbours(side)[node];
      if (nodes_[node].links[side].job == none) job_ends_[side].push_back(node);
    }
  }
}

bool SoftSweep::set_climate(const Climate& climate, const Stop& stop) {
  unit_ = climate.softness / SoftSums::units_per_softness;
  for (Node& node : nodes_) {
    node.weight = std::llround(std::min(node.duration / unit_, max_weight));
    node.swept_from = later;
  }
  for (int index = 0; index < std::ssize(allowances_); ++index) {
    const double chance = (index + 0.5) / static_cast<double>(allowances_.size());
    const double rise = -climate.temperature * std::log(chance);
    allowances_[index] = static_cast<float>(std::expm1(rise / climate.softness));
  }
  return sweep<earlier>(nullptr, stop);
}

bool SoftSweep::round(Random& random, const Stop& stop) {
  return sweep<later>(&random, stop) && sweep<earlier>(&random, stop);
}

/// Swaps `first` with the next on its machine if that is ready, and if the sum over all paths grows
/// by less than the share `allowance`. Returns the one that now comes first.
template <Side from>
inline int SoftSweep::take_first_of_two(int first, float allowance) {
  constexpr Side to = opposite(from);
  Node* const nodes = nodes_.data();
  Node& one = nodes[first];
  const int second = one.links[to].machine;
  Node& two = nodes[second];
  if (!one.on_machine || !two.on_machine || nodes[two.links[from].job].swept_from != from) {
    return first;
  }

  const int previous = one.links[from].machine;
  const int next = two.links[to].machine;
  const Soft machine_head = nodes[previous].soft;
  const Soft one_head = nodes[one.links[from].job].soft;
  const Soft two_head = nodes[two.links[from].job].soft;
  const Soft one_tail = one.weight + sums_.add(nodes[one.links[to].job].soft, nodes[next].soft);
  const Soft two_tail = two.weight + sums_.add(nodes[two.links[to].job].soft, one_tail);
  const auto share = [&, all = static_cast<Soft>(all_paths_)](Soft part) {
    return sums_.share(part, all);
  };
  const float kept =
      share(machine_head + one.soft) + share(one_head + one.soft) + share(two_head + two.soft);
  if (kept > 1) {
    // Rounding has carried the running sum below one of its parts.
    all_paths_ += SoftSums::units_per_softness * std::log(kept);
    return first;
  }
  const float growth = share(machine_head + two_tail) + share(two_head + two_tail) +
                       share(one_head + one_tail) - kept;
  if (growth >= allowance) return first;

  all_paths_ += SoftSums::units_per_softness * growth / (1 + growth / 2);  // about log1p
  one.soft = one_tail;
  nodes[previous].links[to].machine = second;
  two.links[from].machine = previous;
  two.links[to].machine = first;
  one.links[from].machine = second;
  one.links[to].machine = next;
  nodes[next].links[from].machine = first;
  return second;
}

/// Without `random`, it swaps nothing.
template <Side from>
bool SoftSweep::sweep(Random* random, const Stop& stop) {
  Node* const nodes = nodes_.data();
  const int none = static_cast<int>(nodes_.size()) - 1;
  const auto push_if_ready = [&](int number) {
    const Node& node = nodes[number];
    const Node& job = nodes[node.links[from].job];
    const Node& machine = nodes[node.links[from].machine];
    const int ready = (number != none) & (job.swept_from == from) & (machine.swept_from == from);
    ready_.push_if(ready != 0, number, std::max(job.reach, machine.reach) + node.duration);
  };
  nodes[none].swept_from = from;
  ready_.rewind();
  for (const int node : job_ends_[from]) push_if_ready(node);
  Soft all_paths = SoftSums::no_path;
  Time makespan = 0;
  for (int count = 1; count <= none; ++count) {
    if (count % nodes_between_checks == 0 && stop.reached()) return false;
    int number = ready_.pop();
    if (random != nullptr) {
      number = take_first_of_two<from>(number, allowances_[random->next() % allowances_.size()]);
    }
    Node& node = nodes[number];
    const Node& job = nodes[node.links[from].job];
    const Node& machine = nodes[node.links[from].machine];
    node.soft = node.weight + sums_.add(job.soft, machine.soft);
    node.reach = node.duration + std::max(job.reach, machine.reach);
    node.swept_from = from;
    makespan = std::max(makespan, node.reach);
    const auto [next_of_job, next_of_machine] = node.links[opposite(from)];
    if (next_of_job == none) all_paths = sums_.add(all_paths, node.soft);
    if (next_of_machine == none) all_paths = sums_.add(all_paths, node.soft);
    push_if_ready(next_of_job);
    push_if_ready(next_of_machine == next_of_job ? none : next_of_machine);
  }
  makespan_ = makespan;
  all_paths_ = static_cast<double>(all_paths);
  return true;
}

void SoftSweep::copy_starts(std::span<Time> starts) const {
  for (std::size_t node = 0; node < starts.size(); ++node) {
    starts[node] = nodes_[node].reach - nodes_[node].duration;
  }
}

}  // namespace Disjunctive::LocalSearch
