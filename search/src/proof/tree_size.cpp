#include "proof/tree_size.hh"

#include <algorithm>
#include <numeric>

namespace Disjunctive {
namespace {

constexpr std::size_t fewest_samples = 8;
constexpr std::size_t most_samples = 2000;
constexpr double widest_level = 1e100;

}  // namespace

std::uint64_t TreeSize::sample(SearchNode node, NodeModel& model, const Chooser& chooser,
                               const Stop& stop) {
  std::uint64_t nodes = 1;
  double width = 1;
  double size = 1;
  for (bool alive = node.propagate(model, stop); alive && !stop.reached(); nodes += 2) {
    const std::optional<Branching> choice = chooser.preview(node.state);
    if (!choice) break;
    size += 2 * width;
    SearchNode other = node;
    alive = choice->first.impose(node.state) && node.propagate(model, stop);
    if (!choice->first.negated().impose(other.state) || !other.propagate(model, stop)) continue;
    if (alive) width = std::min(2 * width, widest_level);
    if (!alive || random_.below(2) == 0) node = std::move(other);
    alive = true;
  }
  // Early ratings make far larger trees, so only the later half of the samples count.
  samples_.push_back(size);
  if (++taken_ % 2 == 0 || samples_.size() > most_samples) samples_.pop_front();
  return nodes;
}

std::optional<double> TreeSize::estimate() const {
  if (samples_.size() < fewest_samples) return std::nullopt;
  return std::accumulate(samples_.begin(), samples_.end(), 0.0) /
         static_cast<double>(samples_.size());
}

}  // namespace Disjunctive
