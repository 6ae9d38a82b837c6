#pragma once

#include <disjunctive/stop.hh>
#include <disjunctive/time.hh>

#include <array>
#include <span>
#include <vector>

#include "improve/sweeps/calendar.hh"
#include "improve/sweeps/soft_sums.hh"
#include "improve/tabu/sequencing.hh"
#include "support/random.hh"

namespace Disjunctive::LocalSearch {

/// Metropolis steps on the soft makespan, which is the soft length of all paths.
/// It falls when any nearly critical path gets shorter, of which a large shop has thousands.
///
/// A sweep takes the nodes in time order, and computes their soft heads. The soft tails of the rest
/// are still those of the last sweep, which ran the other way. So where the next two tasks of a
/// machine are both ready, their swap closes no cycle and is judged in constant time.
class SoftSweep {
 public:
  /// Both in units of time, and positive.
  struct Climate {
    double softness;
    double temperature;
  };

  /// Takes the orders of `sequencing`. Call `set_climate` next.
  SoftSweep(const Sequencing& sequencing, double mean_duration);

  /// It costs one sweep. This and the next return false if stopped, which leaves the object
  /// useless.
  [[nodiscard]] bool set_climate(const Climate& climate, const Stop& stop);
  /// A sweep backwards, and one forwards. Linear time.
  [[nodiscard]] bool round(Random& random, const Stop& stop);

  /// Of the orders after the last round, as are the next two.
  [[nodiscard]] Time makespan() const { return makespan_; }
  /// A path begins and ends at a missing neighbour.
  [[nodiscard]] double soft_makespan() const { return all_paths_ * unit_; }
  /// Writes the earliest starts of the first `starts.size()` nodes.
  void copy_starts(std::span<Time> starts) const;

 private:
  struct alignas(64) Node {
    std::array<Neighbours, 2> links;
    /// The soft length and the longest of the paths from the end that it was last swept from,
    /// itself included.
    Soft soft = 0;
    Time reach = 0;
    Soft weight = 0;
    int duration = 0;
    bool on_machine = false;
    Side swept_from = later;
  };

  template <Side from>
  [[nodiscard]] bool sweep(Random* random, const Stop& stop);
  template <Side from>
  [[nodiscard]] int take_first_of_two(int first, float allowance);

  std::vector<Node> nodes_;  ///< the last stands for a missing neighbour
  std::array<std::vector<int>, 2> job_ends_;
  Calendar ready_;
  SoftSums sums_;
  /// By what share a swap may raise the sum over all paths: equally likely values.
  std::array<float, 1024> allowances_{};
  double unit_ = 1;       ///< of a soft length
  double all_paths_ = 0;  ///< their soft length, kept up through the swaps
  Time makespan_ = 0;
};

}  // namespace Disjunctive::LocalSearch
