#include <disjunctive/shaving.hh>

#include <algorithm>
#include <vector>

#include "shaving/shave_state.hh"
#include "support/pairs.hh"

namespace Disjunctive {
namespace {

class Prober {
 public:
  Prober(BareState& subject, const Effort& effort, std::uint64_t* probes)
      : subject_(subject),
        state_(subject.state()),
        copy_(state_),
        effort_(effort),
        budget_(effort, probes) {}

  [[nodiscard]] bool run() {
    do {
      selected_ = false;
      if (!probe_presence(subject_, budget_, selected_)) return false;
      for (const std::vector<int>& tasks : state_.members()) {
        for (const int task : tasks) {
          if (!state_.is_present(task)) continue;
          if (!probe_before_each(task, tasks)) return false;
          if (spent_) return true;
        }
      }
    } while (selected_ && effort_.to_fixpoint);
    return true;
  }

 private:
  /// Tries `task` before each of the `others` on its resource.
  [[nodiscard]] bool probe_before_each(int task, std::span<const int> others) {
    // A copy that survived answers the probe of each arc that holds in it, until the state changes.
    witnessed_.assign(others.size(), false);
    for (std::size_t place = 0; place < others.size(); ++place) {
      const int other = others[place];
      if (other == task || witnessed_[place] || !state_.is_present(other) ||
          !is_open(state_, task, other))
        continue;
      spent_ = !budget_.take();
      if (spent_) break;
      copy_ = state_;
      if (copy_.select(task, other) && copy_.propagate(effort_.stop)) {
        for (std::size_t later = place + 1; later < others.size(); ++later) {
          if (others[later] != task && copy_.precedes(task, others[later]))
            witnessed_[later] = true;
        }
        continue;
      }
      if (!state_.select(other, task) || !state_.propagate(effort_.stop)) return false;
      selected_ = true;
      witnessed_.assign(others.size(), false);
    }
    return true;
  }

  BareState& subject_;
  ShopState& state_;
  ShopState copy_;
  const Effort& effort_;
  ProbeBudget budget_;
  std::vector<bool> witnessed_;
  bool selected_ = false;
  bool spent_ = false;
};

}  // namespace

bool probe_disjunctions(ShopState& state, const Effort& effort, std::uint64_t* probes) {
  BareState subject(std::move(state), effort.stop);
  const bool alive = subject.propagate() && (!pairs_are_affordable(subject.state().members()) ||
                                             Prober(subject, effort, probes).run());
  state = std::move(subject.state());
  return alive;
}

}  // namespace Disjunctive
